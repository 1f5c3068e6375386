"""A shot's measurements as one line, each under the name of its register in the source."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from libcqasm.program import Instruction, accesses
from libcqasm.program.source_names import Element, elements_by_qubit
from qx.encode.executable import Executable


class BitWrite(NamedTuple):
    """An instruction wrote the bit of a qubit, which had the value `before`."""

    instruction: Instruction
    qubit: int
    before: int


Log = Sequence[BitWrite | Element]  # An element says what the next unnamed qubit stands for.


class _Reading(NamedTuple):
    """The outcomes of consecutive qubits of a register."""

    register: str
    size: int | None
    first: int
    bits: list[int]

    def spell(self) -> str:
        last = self.first + len(self.bits) - 1
        part = f"[{self.first}..{last}]" if last > self.first else f"[{last}]"
        is_whole = self.first == 0 and len(self.bits) == self.size
        return f"{self.register}{'' if is_whole else part}={''.join(map(str, self.bits))}"


class OutcomeNames:
    """Spells measurements as in `alice=01 bob[1]=1`, with a register's first qubit leftmost."""

    def __init__(self, executable: Executable) -> None:
        self._elements = elements_by_qubit(executable.program)
        self._own_names = executable.program.qubits
        self._sizes: dict[str, int] = {}
        for register, place in (each for listed in self._elements.values() for each in listed):
            self._sizes[register] = max(self._sizes.get(register, 0), place + 1)

    def describe(self, log: Log, final_bits: str) -> str:
        """`final_bits` is the shot's key of the counts."""
        readings: list[_Reading] = []
        latest: dict[tuple[str, int | None], _Reading] = {}
        for (register, place), size, bit in self._outcomes(log, final_bits):
            reading = latest.get((register, size))
            if not reading or place != reading.first + len(reading.bits):
                reading = latest[register, size] = _Reading(register, size, place, [])
                readings.append(reading)
            reading.bits.append(bit)
        return " ".join(reading.spell() for reading in readings)

    def _outcomes(self, log: Log, final_bits: str) -> Iterator[tuple[Element, int | None, int]]:
        """Each measurement's element, the size of its register if that is known, and its bit."""
        after: dict[int, int] = {}
        bits = []
        for write in (entry for entry in reversed(log) if isinstance(entry, BitWrite)):
            bits.append(after.get(write.qubit, int(final_bits[~write.qubit])))
            after[write.qubit] = write.before
        announced = None
        for entry in log:
            if isinstance(entry, Element):
                announced = entry
                continue
            bit = bits.pop()
            if entry.instruction.definition.kind != "measure":
                continue
            if element := self._element(entry):
                yield element, self._sizes.get(element.register), bit
            elif announced:
                yield announced, None, bit
                announced = Element(announced.register, announced.place + 1)
            else:
                yield Element(self._own_names[entry.qubit], 0), 1, bit

    def _element(self, write: BitWrite) -> Element | None:
        if (note := accesses.qx_annotation(write.instruction, "outcome")) and note.data:
            return Element(note.data["name"], note.data["index"])
        elements = self._elements.get(write.qubit, ())
        return elements[0] if len(elements) == 1 else None
