"""The processor of a waiting branch: a small copy, and a key that says when two are alike."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qx.encode.executable import Executable
from qx.kernels.gate_batch import TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.processor import LAST_CYCLE
from qx.runtime import final_values
from qx.runtime.exact.roles import Flags
from qx.support.intrinsics import Words

_TOTALS = {
    final_values.STALL: reg.STALL_CYCLES,
    final_values.UNDERRUN: reg.UNDERRUN_CYCLES,
    final_values.HAZARD: reg.HAZARD_CYCLES,
}


class Saved:
    """What a run has changed in a machine whose queue has been taken out."""

    def __init__(self, machine: Machine, is_strict: bool) -> None:
        registers = self.registers = machine.registers.copy()
        self.addresses = np.flatnonzero(machine.cells)  # A compiled program's heap is mostly zeros.
        self.words = machine.cells[self.addresses]
        self.shadow = machine.shadow[: len(machine.shadow) * is_strict].copy()
        self.stack = machine.stack[: registers[reg.STACK_TOP]].copy()
        self.staged = machine.staged[: registers[reg.STAGED]].copy()
        self.qubits, self.starts = machine.qubits.copy(), machine.starts.copy()
        self.matrices = machine.matrices[
            registers[reg.FIXED_MATRICES] : registers[reg.MATRIX_TOP]
        ].copy()
        self.nbytes: int = sum(array.nbytes for array in vars(self).values())

    def restore_matrices(self, machine: Machine) -> None:
        """Put back only the matrices that the branch's entries name."""
        machine.matrices[self.registers[reg.FIXED_MATRICES] :][: len(self.matrices)] = self.matrices

    def restore(self, machine: Machine) -> None:
        """Make the machine as it was, but for the matrices."""
        machine.cells.fill(0)
        machine.cells[self.addresses] = self.words
        machine.registers[:], machine.shadow[: len(self.shadow)] = self.registers, self.shadow
        machine.stack[: len(self.stack)] = self.stack
        machine.staged[: len(self.staged)] = self.staged
        machine.qubits[:], machine.starts[:] = self.qubits, self.starts


class Keys:
    """Two processors at the same row with equal keys go on to the same answer."""

    def __init__(
        self, executable: Executable, machine: Machine, wanted: Words, averages: bool
    ) -> None:
        """`wanted` is as in `Records`; `averages` says whether measurements are counted."""
        self._machine, self._averages = machine, averages
        code, figures = executable.code, (~wanted[wanted < 0]).tolist()
        totals = {_TOTALS.get(figure, reg.CLOCK) for figure in figures}
        is_limited = machine.registers[reg.MAX_CYCLES] < LAST_CYCLE
        if is_limited or (code[:, op.OP] == op.READ_CLOCK).any():
            totals.add(reg.CLOCK)
        self._totals = sorted(totals)
        self._has_idle_noise = bool(executable.noise_positions >> table.IDLE & 1)
        self._is_timed = bool(totals) or self._has_idle_noise or executable.hazards_fail
        # A bundle that is running may have started this many cycles before the clock.
        timed = np.isin(code[:, op.OP], (op.AWAIT, op.ISSUE))
        self._longest_bundle = int(code[timed, op.POINT].max(initial=0))

    def of(self, saved: Saved, live: Flags, is_finished: bool) -> Hashable:
        """The key of the machine as it has just been `saved`, given which cells are live."""
        kept = live[saved.addresses]
        parts: list[NDArray[Any]] = [saved.addresses[kept], saved.words[kept]]
        parts.append(saved.registers[self._totals])
        if self._averages:
            parts.append(saved.qubits[:, [col.ZEROS, col.MEASUREMENTS]])
        if not is_finished:
            parts += [saved.stack, saved.shadow, saved.staged[:, col.STAGED_OPERATION]]
            for operation, at in saved.staged.tolist():
                if at >= saved.registers[reg.FIXED_MATRICES]:
                    size = 4 ** self._machine.operations[operation, TARGETS]
                    is_gate = self._machine.operations[operation, col.KIND] == col.GATE
                    parts.append(self._machine.matrices[at : at + size * is_gate])
        if self._totals if is_finished else self._is_timed:
            parts += self._clocks(saved)
        return tuple(part.tobytes() for part in parts)

    def _clocks(self, saved: Saved) -> list[Words]:
        """Every clock, counted from now. One that is too far back to hold anything up is capped."""
        registers, qubits, machine = saved.registers, saved.qubits, self._machine
        now, quantum = registers[reg.CLOCK], registers[reg.QUANTUM_CLOCK]
        starts = np.roll(saved.starts, -registers[reg.SENT]) if len(saved.starts) else saved.starts
        waits = np.concatenate([qubits[:, col.MEASURED_AT], starts])
        clocks = [
            np.array([quantum, max(registers[reg.GATES_END], quantum)]) - now,
            registers[[reg.QWAIT, reg.QWAIT_TAKEN]],
            np.maximum(qubits[:, col.BUSY_UNTIL], quantum) - now,
            np.maximum(waits - now, -self._longest_bundle),
        ]
        if self._has_idle_noise:
            started = qubits[:, col.LAST_START] >= 0
            coupled = machine.cells[machine.couplings[:, table.CLOCK_CELL]]
            pairs = machine.couplings[:, table.PAIR_AT]
            acts = started[machine.operands[pairs]] & started[machine.operands[pairs + 1]]
            clocks += [started, qubits[started, col.LAST_START] - now]
            clocks.append(np.where(acts, coupled, np.maximum(coupled, quantum)) - now)
        return clocks
