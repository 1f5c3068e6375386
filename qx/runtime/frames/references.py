"""The reference runs of a program: one for each sequence of operations that a shot has taken.

They form a tree of steps. Each step is a row with an operation and its outcome, and is followed by
the next row. Where a shot runs some other operation, the column OTHER leads to the alternatives.
An outcome follows from the steps before it alone, so no result depends on what the tree has kept.
"""

from __future__ import annotations

from bisect import bisect_right, insort

import numpy as np

from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.clifford_analysis import CliffordAnalysis
from qx.runtime.frames.gate_table import (
    IS_STEP,
    NONE,
    OPERATION,
    OTHER,
    OUTCOME,
    STEP_COLUMNS,
    GateTable,
)
from qx.states.stabilizer import state as stabilizer
from qx.states.stabilizer.state import StabilizerState
from qx.support.intrinsics import Words

# The tree's memory. Beyond it, new paths are worked out for each shot that takes them.
MOST_STEPS = 1 << 22  # 48 MiB
MOST_SAVED_BYTES = 64 << 20  # of tableaux at the places where shots have branched off
MOST_BRANCHES = 1 << 17  # each takes some Python objects; 16 MiB in all


class References:
    """The tree, and the tableau that extends it. Only one thread may use it while it grows."""

    def __init__(
        self, analysis: CliffordAnalysis, gates: GateTable, trunk: Words, longest_queue: int
    ) -> None:
        """`trunk` lists the operations of the steps that all shots begin with."""
        self._operations, self._operands = analysis.operations, analysis.executable.operands
        self._width, self._lines = analysis.width, _lines(analysis, gates)
        # The two rows at the end are for the negative numbers that noise has as its operation.
        self._is_step = np.append(gates.actions[:, IS_STEP] != 0, [False, False])
        self._collapses: dict[int, tuple[list[int], bool]] | None = None

        self.steps = np.empty(
            (max(MOST_STEPS, len(trunk)) + longest_queue + 2, STEP_COLUMNS), np.int32
        )
        self._write(0, trunk, 0)
        collapses = np.flatnonzero(self._operations[trunk, col.KIND] >= col.GATE_KINDS)
        circuit = "".join(self._lines[trunk].tolist())
        self.steps[collapses, OUTCOME] = stabilizer.reference_outcomes(circuit, self._width)
        self._last, self._is_full = len(trunk), False  # the row that ends the newest branch
        self._starts, self._parents = [0], [NONE]  # each branch's first row, and where it leaves
        self._saved: dict[int, StabilizerState] = {}
        self._saved_at: list[int] = []
        self._position = NONE  # the row before which `_state` stands, once there is one

    def extend(self, position: int, machine: Machine) -> int:
        """Add the steps in the queue of a shot that is at `position`; returns the first's row."""
        registers = machine.registers
        waiting = machine.queue[registers[reg.DRAINED] : registers[reg.QUEUED], col.OPERATION]
        operations = waiting[self._is_step[waiting]]
        self._move_to(position)
        self._is_full |= (
            self._last + len(operations) >= MOST_STEPS or len(self._starts) >= MOST_BRANCHES
        )
        continues = position == self._last and not self._is_full
        first = self._last if continues else self._last + 1
        self._write(first, operations, self._run(operations))
        self._position = first + len(operations)
        if self._is_full:  # Nothing leads to the new rows, and they are used again.
            return first
        self._last = self._position
        if not continues:
            self._starts.append(first)
            self._parents.append(position)
            self.steps[first, OTHER] = self.steps[position, OTHER]
            self.steps[position, OTHER] = first
        return first

    def state_at(self, position: int) -> StabilizerState:
        """A copy of the reference's state for a shot that has come to this row."""
        self._move_to(position)
        return self._state.copy()

    def _write(self, first: int, operations: Words, outcomes: list[int] | int) -> None:
        rows = self.steps[first : first + len(operations) + 1]
        rows[:] = NONE
        rows[:-1, OPERATION], rows[:-1, OUTCOME] = operations, outcomes

    def _move_to(self, position: int) -> None:
        """Remake the tableau before a row, from the latest one that is known on the way there."""
        if not self._saved:
            self._state, self._position = StabilizerState(self._width), 0
            self._save()
        stretches, end = [self.steps[:0, OPERATION]], position
        while end != self._position:
            branch = bisect_right(self._starts, end) - 1
            saved = self._saved_at[bisect_right(self._saved_at, end) - 1]
            start = max(self._starts[branch], saved, self._position if self._position < end else 0)
            stretches.append(self.steps[start:end, OPERATION])
            if start == saved != self._position:
                self._state, self._position = self._saved[saved].copy(), saved
            end = start if start == self._position else self._parents[branch]
        self._position = position
        if sum(map(len, stretches)):
            self._run(np.concatenate(stretches[::-1]))
            if (len(self._saved) + 1) * self._state.nbytes <= MOST_SAVED_BYTES:
                self._save()

    def _save(self) -> None:
        self._saved[self._position] = self._state.copy()
        insort(self._saved_at, self._position)

    def _run(self, operations: Words) -> list[int]:
        """Apply steps to the tableau, and return the outcome of each; 0 for a gate."""
        state, collapses = self._state, self._collapses or self._list_collapses()
        lines, outcomes = self._lines[operations].tolist(), [0] * len(operations)
        unapplied = 0  # the first of the lines that the tableau has yet to be given
        for step, operation in enumerate(operations.tolist()):
            if operation not in collapses:
                continue
            if unapplied < step:
                state.run("".join(lines[unapplied:step]))
            (qubits, resets), unapplied = collapses[operation], step + 1
            one = state.probability(qubits)
            if one == 1:
                outcomes[step], unapplied = 1, step if resets else step + 1
            elif one:
                state.collapse(qubits, 0, 1 - one)
        if unapplied < len(lines):
            state.run("".join(lines[unapplied:]))
        return outcomes

    def _list_collapses(self) -> dict[int, tuple[list[int], bool]]:
        """The qubits of each measurement and reset, and whether it is a reset."""
        kinds, operands = self._operations[:, col.KIND], self._operands.tolist()
        rows = np.flatnonzero(self._is_step[:-2] & (kinds >= col.GATE_KINDS))
        columns = self._operations[rows][:, [QUBITS_AT, TARGETS, col.KIND]].tolist()
        self._collapses = {
            row: (operands[at : at + count], kind != col.MEASURE)
            for row, (at, count, kind) in zip(rows.tolist(), columns, strict=True)
        }
        return self._collapses


def _lines(analysis: CliffordAnalysis, gates: GateTable) -> np.ndarray:
    """Each operation that is a step, as the text of a Stim circuit."""
    operations, operands = analysis.operations, analysis.executable.operands
    kinds, sizes = operations[:, col.KIND], operations[:, TARGETS] + operations[:, CONTROLS]
    templates = [stabilizer.template(clifford) for clifford in analysis.cliffords if clifford]
    forms = np.full(len(operations), len(templates))
    forms[analysis.is_gate] = analysis.forms
    templates.append(stabilizer.RESET_TEMPLATE)
    for size in np.unique(sizes[kinds == col.MEASURE]).tolist():
        forms[(kinds == col.MEASURE) & (sizes == size)] = len(templates)
        templates.append(stabilizer.measurement_template(size))
    lines, names = np.empty(len(operations), object), np.arange(analysis.width).astype(str)
    steps = np.flatnonzero(gates.actions[:, IS_STEP])
    for form in np.unique(forms[steps]).tolist():
        rows = steps[forms[steps] == form]
        qubits = operands[operations[rows, QUBITS_AT] + np.arange(sizes[rows[0]])[:, None]]
        lines[rows] = list(map(templates[form].format, *names.astype(object)[qubits].tolist()))
    return lines
