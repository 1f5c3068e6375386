"""Whether frames can run a program, and whether they are worth it. This needs no kernel."""

from __future__ import annotations

from functools import cached_property, partial
from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np

from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine.layout import Machine
from qx.runtime import faults
from qx.runtime.clifford_analysis import CliffordAnalysis
from qx.runtime.frames import dependence
from qx.runtime.representations import (
    AMPLITUDES_WIDTH,
    COMPILED_WIDTH,
    INSTALL_STIM,
    Offer,
    stabilizer_states,
)
from qx.runtime.requirements import Unsupported
from qx.runtime.settings import Settings
from qx.support.intrinsics import Words

if TYPE_CHECKING:
    from qx.runtime.frames.common_part import CommonPart

SEEDED_WIDTH = 20  # up to here, ideal programs that measure only at the end keep their results
# A random outcome costs a tableau this wide as much as a small factor; it grows with the square.
_EVEN_WIDTH = 256
_WIDEST = 1 << 14  # for a program that needs no tableau otherwise; one of these takes 128 MiB

# Nanoseconds, measured on two cores. Only their ratios matter.
_SET_UP = 6e5  # of a run on frames
_NEW_STEP, _NEW_DRAIN = 2000, 30_000  # for each operation and each drain of a new reference
_PROCESSOR = 15  # for each operation of a shot that has its own processor...
_AMPLITUDE = 0.25  # ...and for each amplitude, if it runs on a plain vector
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
            raise faults.error(self._executable, message, hint, row)

    def suits(self) -> bool:
        """Whether frames can run the program, and are likely to be quicker than whole states."""
        executable, shots = self._executable, self._settings.shots
        is_sampled = not executable.is_noisy and not dependence.measures_midway(executable)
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

    def common_part(self, first: Machine | None = None) -> CommonPart:
        """Record the tape and run its reference."""
        from qx.runtime.frames import common_part

        return common_part.CommonPart(self.analysis, self._settings, first)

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
        """Whether shots may need references of their own, which would be slower than vectors."""
        if not self._fits_plain_vector:
            return False
        from qx.runtime.frames.gate_table import IS_STEP, gate_table

        steps = self.analysis.operations[gate_table(self.analysis).actions[:, IS_STEP] != 0]
        return dependence.choices_decide_on(self._executable, steps[:, col.ROW])

    def affordable_paths(self) -> float:
        """How many new references the time would pay for that frames save over plain vectors."""
        executable, kinds = self._executable, self._executable.operations[:, col.KIND]
        operations = self._runs_a_shot(executable.operations[kinds < col.DELAY, col.ROW])
        drains = 1 + self._runs_a_shot(np.flatnonzero(executable.code[:, op.OP] == op.AWAIT))
        saved = _AMPLITUDE * 2**executable.width
        saved += 0 if dependence.has_feedback(executable) else _PROCESSOR
        gain = operations * self._settings.shots * saved - _SET_UP
        return float(gain / (operations * _NEW_STEP + min(drains, operations + 1) * _NEW_DRAIN))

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

    def _runs_a_shot(self, rows: Words) -> int:
        """A guess at how often these rows of the code run in all."""
        return len(rows) + (_TURNS - 1) * int((self._executable.lowest_target[rows] <= rows).sum())
