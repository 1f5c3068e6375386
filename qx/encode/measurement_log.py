"""Rows that add each measurement to a shot's transcript, without waiting for its outcome.

An outcome stays in its qubit's bit until that is written again. So an entry of the log has the
value that the bit had *before*, and the last outcome of each qubit is read at the end of the shot.
A program that measures each qubit once can thus still be sampled.
"""

from __future__ import annotations

from libcqasm.program import Bit, Bundle, Instruction, accesses
from qx.encode.code import Code, Site
from qx.encode.transcript import append
from qx.machine import events
from qx.machine import opcodes as op


class MeasurementLog:
    """Writes a negative word for each write to a measurement bit; `read_entry` takes it apart."""

    def __init__(self, code: Code) -> None:
        self._code, memory = code, code.memory
        self._written = memory.reserve(memory.width)  # a flag for each qubit
        self._word = memory.reserve()

    def ahead_of(self, bundle: Bundle) -> None:
        """Write the rows that log the bundle which is encoded next."""
        code, memory = self._code, self._code.memory
        for instruction in bundle.instructions:
            if not (qubits := self._qubits(instruction)):
                continue
            code.site = Site(instruction, bundle)
            if any(isinstance(condition, Bit) for condition in instruction.conditions):
                code.emit(op.YIELD, events.DRAIN, op.FOR_OUTCOMES)
            with code.only_if(map(memory.address, instruction.conditions)):
                for qubit in qubits:
                    self._entry(qubit)

    def _qubits(self, instruction: Instruction) -> list[int]:
        memory = self._code.memory
        if instruction.definition.name == "measure_all":
            return list(range(memory.width))
        bits = (place for place in accesses.writes(instruction) if isinstance(place, Bit))
        return list(dict.fromkeys(memory.addresses(bits)))

    def _entry(self, qubit: int) -> None:
        code, memory, word = self._code, self._code.memory, self._word
        code.emit(op.MOVE, memory.constant(~(len(code) * memory.width + qubit) * 2), d=word)
        with code.only_if([self._written + qubit]):
            code.emit(op.YIELD, events.DRAIN, op.FOR_OUTCOMES)
            code.emit(op.ADD, word, qubit, word)
        code.emit(op.MOVE, memory.constant(1), d=self._written + qubit)
        append(code, [word])


def read_entry(word: int, width: int) -> tuple[int, int, int]:
    """A row of the instruction, the qubit, and the value that its bit had before."""
    return *divmod(~(word >> 1), width), word & 1
