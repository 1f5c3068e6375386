"""Whether frames can run a program, and whether they are worth it. This needs no kernel."""

from __future__ import annotations

from functools import cached_property, partial
from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.runtime import faults
from qx.runtime.clifford_analysis import CliffordAnalysis
from qx.runtime.representations import (
    AMPLITUDES_WIDTH,
    COMPILED_WIDTH,
    INSTALL_STIM,
    Offer,
    stabilizer_states,
)
from qx.runtime.requirements import Unsupported
from qx.runtime.settings import Settings

if TYPE_CHECKING:
    from qx.runtime.frames.common_part import CommonPart

SEEDED_WIDTH = 20  # up to here, ideal programs that measure only at the end keep their results
# A random outcome costs a tableau this wide as much as a small factor; it grows with the square.
_EVEN_WIDTH = 256
_WIDEST = 1 << 14  # for a program that needs no tableau otherwise; one of these takes 128 MiB

# Seconds, measured on two cores. Only their ratios matter.
_SET_UP = 8e-4  # of a run on frames
_FROM_PYTHON = 3e-6  # for each operation of a reference, and of the last shot
_NEW_PATH = 6e-5  # for a shot that needs a new reference, apart from its operations
_PROCESSOR = 1.2e-8  # for each operation of a shot that has its own processor
_AMPLITUDE = 2.5e-10  # for each operation and amplitude of a plain vector
_TURNS = 8  # a guess at how often a loop runs


class FramesChoice:
    """What can be told about frames before the first shot."""

    def __init__(self, executable: Executable, settings: Settings) -> None:
        self._executable, self._settings = executable, settings

    @cached_property
    def analysis(self) -> CliffordAnalysis:
        return CliffordAnalysis(self._executable)

    def require(self) -> None:
        """Raise RunError if frames cannot run the program."""
        if obstacle := self._obstacle():
            reason, hint, row = obstacle
            message = f"the strategy `frames` cannot run this program, since {reason}"
            raise faults.refusal(self._executable, message, hint, row)

    def suits(self) -> bool:
        """Whether frames can run the program, and are likely to be quicker than whole states."""
        executable, shots = self._executable, self._settings.shots
        is_sampled = not executable.is_noisy and not self._measures_midway()
        if is_sampled and executable.width <= SEEDED_WIDTH:
            return False
        if self._fits_plain_vector and self.affordable_paths() < 1:
            return False
        if self._obstacle():
            return False
        is_narrow = executable.width <= _WIDEST and (executable.width / _EVEN_WIDTH) ** 2 < shots
        if self._fits_plain_vector or (is_narrow and not is_sampled):
            return True
        return self._settings.backend == "stabilizer" or self._has_many_amplitudes

    def common_part(self) -> CommonPart:
        """Record the tape and run its reference."""
        from qx.runtime.frames import common_part

        return common_part.CommonPart(self.analysis, self._settings)

    def offer(self) -> Offer | None:
        """How to hold the first shot's state, unless the usual choice is quick enough."""
        executable = self._executable
        has_tableau = executable.width > AMPLITUDES_WIDTH or self._settings.backend == "stabilizer"
        if not (has_tableau or self._has_many_amplitudes):
            return None
        make, reason = stabilizer_states(executable)
        if executable.is_noisy:  # Otherwise a tableau finds out whether anything is random at all.
            from qx.runtime.frames.frame_state import FrameState

            make = partial(FrameState, executable.width, self.common_part)
        return make, reason

    def needs_trial(self) -> bool:
        """Whether shots that each need a reference of their own would be slower than on vectors."""
        return self._fits_plain_vector and self._has_feedback

    def affordable_paths(self) -> float:
        """How many new references the time would pay for that frames save over plain vectors."""
        executable, operations = self._executable, self._operations_a_shot
        saved = _AMPLITUDE * 2**executable.width + (0 if self._has_feedback else _PROCESSOR)
        gain = operations * (self._settings.shots * saved - _FROM_PYTHON) - _SET_UP
        return float(gain / (_NEW_PATH + operations * _FROM_PYTHON))

    def _obstacle(self) -> Unsupported | None:
        executable, backend = self._executable, self._settings.backend
        automatic = "leave the choice to `auto`"
        if backend not in ("auto", "stabilizer"):
            reason = f"frames need a stabilizer state, and the backend is `{backend}`"
            return Unsupported(reason, "leave out --backend", faults.NO_ROW)
        if executable.non_pauli_noise:
            row, name = executable.non_pauli_noise[0]
            hint = "with --backend stabilizer, its Pauli twirl takes its place"
            return Unsupported(f"{name} is not Pauli noise", hint, row)
        if executable.acts_on_state.any():
            reason = "this needs the quantum state of every shot"
            return Unsupported(reason, automatic, int(executable.acts_on_state.argmax()))
        if gate := self.analysis.first_non_clifford():
            return Unsupported("this is not a Clifford gate", automatic, gate.row)
        if self.analysis.has_dynamic_angles:
            operations = self.analysis.operations
            is_dynamic = (operations[:, col.KIND] < col.GATE_KINDS) & ~self.analysis.is_gate
            reason = "the angle of this gate is known only at run time"
            return Unsupported(reason, automatic, int(operations[is_dynamic][0, col.ROW]))
        if not find_spec("stim"):
            return Unsupported("it needs Stim, which is not installed", INSTALL_STIM, faults.NO_ROW)
        return (
            None if executable.width else Unsupported("it has no qubits", automatic, faults.NO_ROW)
        )

    @property
    def _fits_plain_vector(self) -> bool:
        return self._executable.width <= COMPILED_WIDTH and self._settings.backend == "auto"

    @cached_property
    def _has_many_amplitudes(self) -> bool:
        is_wide = self._executable.width > COMPILED_WIDTH
        return is_wide and self.analysis.largest_log_support() > COMPILED_WIDTH

    @cached_property
    def _has_feedback(self) -> bool:
        """Whether some choice is made after a bit has been read, and before an operation."""
        code, lowest = self._executable.code, self._executable.lowest_target
        opcodes = code[:, op.OP]
        reads = (opcodes == op.AWAIT) | (opcodes == op.RANDOM)
        reads |= (opcodes == op.YIELD) & (code[:, op.A] == events.DRAIN)
        if not reads.any():
            return False
        row = int(reads.argmax())
        while lowest[row] < row:
            row = lowest[row]
        choices = row + np.flatnonzero(np.isin(opcodes[row:], (op.JUMP_IF, op.REAL_JUMP_IF)))
        return len(choices) > 0 and op.STAGE in opcodes[min(choices[0], lowest[choices[0]]) :]

    def _measures_midway(self) -> bool:
        """Whether there is feedback, or a qubit may be used again after it has been measured."""
        executable = self._executable
        operations = executable.operations
        kinds = operations[:, col.KIND]
        if not (measurements := np.flatnonzero(kinds == col.MEASURE)).size:
            return False
        row = operations[measurements[0], col.ROW]
        if self._has_feedback or executable.lowest_target[row] <= row:
            return True
        later, measured = operations[measurements[0] :], set[int]()
        columns = later[:, [col.KIND, QUBITS_AT, TARGETS, CONTROLS]].tolist()
        for kind, at, targets, controls in columns:
            qubits = executable.operands[at : at + targets + controls].tolist()
            if kind == col.MEASURE:
                measured.update(qubits)
            elif kind in (col.GATE, col.RESET, col.RESET_AND_CLEAR) and measured.intersection(
                qubits
            ):
                return True
        return False

    @cached_property
    def _operations_a_shot(self) -> int:
        executable = self._executable
        rows = executable.operations[executable.operations[:, col.KIND] < col.DELAY, col.ROW]
        return len(rows) + (_TURNS - 1) * int((executable.lowest_target[rows] <= rows).sum())
