"""Foreseeing a state that outgrows the memory step by step, between measurements or noise.

The processor runs the program ahead without amplitudes, so jumps, calls, conditions and angles are
the real ones. Only the outcomes of entangled qubits have to be guessed.
"""

from __future__ import annotations

import random

from libcqasm.program import Directive
from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.random import stream
from qx.runtime.settings import Settings
from qx.runtime.superpositions import Superpositions

# For each run ahead, the chance with which an entangled qubit is taken to be found in 1.
_GUESSES = 0.0, 1.0, 0.5, 0.5, 0.5, 0.5
_FITS, _HOPELESS = 24, 64  # log supports that need no second opinion, and no further counting
# A run ahead ends after about a second: so many queue entries, or slices of classical work.
_MOST_ENTRIES, _MOST_SLICES = 50_000, 10
_COLLAPSES = col.MEASURE, col.RESET, col.RESET_AND_CLEAR


def peak_log_support(executable: Executable, settings: Settings) -> int:
    """An estimate of the largest log support that a factor has at a measurement, or at the end.

    Where the path through the program depends on chance, it is the least of several runs.
    """
    peak = _HOPELESS
    for number, guess in enumerate(_GUESSES):
        peak = _RunAhead(executable, settings, number, guess).peak(up_to=peak)
        if peak <= _FITS:
            break
    return peak


class _RunAhead:
    """One shot, on a count of superpositions in place of a state."""

    def __init__(
        self, executable: Executable, settings: Settings, number: int, guess: float
    ) -> None:
        self._executable, self._guess, self._random = executable, guess, random.Random(number)
        machine = executable.interpreting_machine(settings.max_cycles, settings.max_stack)
        self._machine = machine
        machine.registers[reg.WHOLE_CHANNELS] = machine.registers[reg.QUIET] = 1
        machine.registers[reg.RANDOM] = stream(0, number)
        self._state, self._peak = Superpositions(), 0

    def peak(self, up_to: int) -> int:
        """The largest log support, as far as the shot can be followed."""
        machine, entries, slices = self._machine, 0, 0
        while self._peak < up_to and entries < _MOST_ENTRIES and slices < _MOST_SLICES:
            event = processor.run(machine)
            if event == events.SLICE_OVER:
                slices += 1
            elif event in (events.DRAIN, events.FINISHED):
                entries += self._drain() + 1
                if event == events.FINISHED:
                    self._note_peak()
                    break
            elif event == events.ACTION and self._loads_state():
                self._state.lose_track(list(range(self._executable.width)))
            else:  # The program fails here, or goes on with what it reads of the amplitudes.
                break
        return min(self._peak, up_to)

    def _loads_state(self) -> bool:
        statement = self._executable.sites[self._machine.registers[reg.PC] - 1].statement
        return isinstance(statement, Directive) and statement.name == "load_state"

    def _note_peak(self) -> None:
        self._peak = max(self._peak, self._state.largest())

    def _drain(self) -> int:
        """Carry out the queue, and return its length."""
        machine, registers = self._machine, self._machine.registers
        entries = machine.queue[registers[reg.DRAINED] : registers[reg.QUEUED]]
        columns = [col.KIND, QUBITS_AT, CONTROLS, TARGETS, MATRIX_AT]
        for kind, at, controls, targets, start in entries[:, columns].tolist():
            qubits = machine.operands[at : at + controls + targets].tolist()
            if kind < col.GATE_KINDS:
                matrix = machine.matrices[start : start + 4**targets].reshape(1 << targets, -1)
                self._state.apply(matrix, qubits[:controls], qubits[controls:])
            elif kind in _COLLAPSES:
                self._collapse(kind, qubits)
            elif self._random.random() < self._chance_of_collapse(kind, start):
                self._state.lose_track(qubits)
        registers[reg.DRAINED], machine.qubits[:, col.PENDING] = registers[reg.QUEUED], 0
        return len(entries)

    def _collapse(self, kind: int, qubits: list[int]) -> None:
        self._note_peak()
        known = self._state.probability(qubits[0]) if len(qubits) == 1 else None
        one = self._guess if known is None else known
        value = int(kind == col.MEASURE and self._random.random() < one)
        self._state.collapse(qubits, value)
        if kind != col.RESET:
            self._machine.cells[qubits] = value

    def _chance_of_collapse(self, kind: int, matrix_at: int) -> float:
        """Strong decay keeps a state small, as measurements do."""
        if kind not in (col.RELAX, col.KRAUS):
            return 0.0
        first = self._machine.matrices.item(matrix_at).real
        errors = self._machine.channels.view(float)[:, table.ERROR]
        return float(first if kind == col.RELAX else errors[int(first)])
