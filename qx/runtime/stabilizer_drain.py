"""Emptying the quantum queue into a stabilizer state.

A tableau is so quick that the calls from Python are the cost. So each gate of the program is
translated once, gates go to Stim in batches, and the outcomes that are certain, which in error
correction are nearly all, are recorded together with the next one that is not.
"""

from __future__ import annotations

import numpy as np

from qx.kernels.gate_batch import MATRIX_AT
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.collapse import EFFECTS, FLIP, UNDECIDED, decide_all
from qx.machine.layout import Machine
from qx.runtime.drain import SelfDraining
from qx.states.base import StateError
from qx.states.stabilizer.state import StabilizerState, translate


class QueuedStabilizerState(StabilizerState, SelfDraining):
    """The state of a shot. All the shots of a program share `lines`, its translated gates."""

    def __init__(self, width: int, lines: dict[tuple[int, ...], str]) -> None:
        super().__init__(width)
        self._lines = lines

    def drain(self, machine: Machine, may_draw: bool) -> bool:
        registers, lines = machine.registers, self._lines
        first, end = int(registers[reg.DRAINED]), int(registers[reg.QUEUED])
        # Until a shot has drawn, any measurement with a readout error may be left undecided.
        may_defer = may_draw or bool(registers[reg.DRAWS])
        text: list[str] = []
        entries: list[int] = []
        probabilities: list[float] = []
        columns = machine.queue[first:end, : col.KIND + 1].T.tolist()
        for entry, row in enumerate(zip(*columns, strict=True), first):
            targets, _, at, _, kind = row
            if kind < col.GATE_KINDS:
                text.append(lines.get(row) or self._translate(machine, entry, row))
                continue
            if text:
                self.run("".join(text))
                text.clear()
            qubits = [at] if at < self.width else machine.operands[at : at + targets].tolist()
            one = 0.0 if kind == col.RESET_AVERAGES else self.probability(qubits)
            entries.append(entry)
            probabilities.append(one)
            outcome = int(one)
            if outcome != one or not may_defer:
                outcome = decide_all(machine, np.array(entries), np.array(probabilities), may_draw)
                if outcome == UNDECIDED:
                    registers[reg.DRAINED] = entry
                    return False
                entries, probabilities = [], []
                if outcome != one:
                    self.collapse(qubits, outcome, one)
            if EFFECTS[kind][outcome] & FLIP:
                text.append(f"X {qubits[0]}\n")
        self.run("".join(text))
        if entries:
            decide_all(machine, np.array(entries), np.array(probabilities), may_draw)
        registers[reg.DRAINED] = end
        return True

    def _translate(self, machine: Machine, entry: int, row: tuple[int, ...]) -> str:
        try:
            line = translate(row[: col.KIND], machine.operands, machine.matrices)
        except StateError:
            machine.registers[reg.DRAINED] = entry
            raise
        # A rotation's matrix is written as it runs, in a place that others reuse.
        if row[MATRIX_AT] < machine.registers[reg.FIXED_MATRICES]:
            self._lines[row] = line
        return line
