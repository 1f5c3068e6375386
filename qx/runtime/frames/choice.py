"""Whether frames can run a program, and whether it is of a kind that they suit."""

from __future__ import annotations

from functools import cached_property, partial
from importlib.util import find_spec
from typing import TYPE_CHECKING

from qx.encode.executable import Executable
from qx.encode.long_arrays import COPIED_CELLS
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime import faults
from qx.runtime.facts import facts_of
from qx.runtime.representations import (
    AMPLITUDES_WIDTH,
    COMPILED_WIDTH,
    INSTALL_STIM,
    Offer,
    fits_plain_vector,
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


class FramesChoice:
    """What can be told about frames before the first shot."""

    def __init__(self, executable: Executable, settings: Settings) -> None:
        self._executable, self._settings = executable, settings
        self._facts = facts_of(executable)

    def require(self) -> None:
        """Raise RunError if frames cannot run the program."""
        if obstacle := self._obstacle():
            raise faults.strategy_refusal(self._executable, "frames", *obstacle)

    @cached_property
    def suits(self) -> bool:
        """Whether frames can run the program, and no rule speaks for whole states."""
        executable, shots = self._executable, self._settings.shots
        is_sampled = not executable.is_noisy and not self._facts.measures_midway
        if (is_sampled and executable.width <= SEEDED_WIDTH) or self._obstacle():
            return False
        is_narrow = executable.width <= _WIDEST and (executable.width / _EVEN_WIDTH) ** 2 < shots
        if fits_plain_vector(executable, self._settings) or (is_narrow and not is_sampled):
            return True
        return self._settings.backend == "stabilizer" or self._has_many_amplitudes

    def common_part(self, first: Machine | None = None) -> CommonPart:
        """Record the tape and run its reference."""
        from qx.runtime.frames import common_part

        return common_part.CommonPart(self._facts.clifford, self._settings, first)

    def offer(self) -> Offer | None:
        """How to hold the first shot's state, unless the usual choice is quick enough."""
        executable = self._executable
        if fits_plain_vector(executable, self._settings):
            return None
        if self._settings.strategy == "auto" and not self.suits:
            return None
        has_tableau = executable.width > AMPLITUDES_WIDTH or self._settings.backend == "stabilizer"
        if not (has_tableau or self._has_many_amplitudes):
            return None
        make, reason = stabilizer_states(executable)
        if executable.is_noisy:  # Otherwise a tableau finds out whether anything is random at all.
            from qx.runtime.frames.frame_state import FrameState

            make = partial(FrameState, executable.width, self.common_part)
        return make, reason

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
        if executable.memory.declared > COPIED_CELLS:
            reason = "its classical memory is too large to copy for each shot"
            return Unsupported(reason, automatic, faults.NO_ROW)
        if gate := self._facts.first_non_clifford:
            return Unsupported("this is not a Clifford gate", automatic, gate.row)
        if (analysis := self._facts.clifford).has_dynamic_angles:
            operations = analysis.operations
            is_dynamic = (operations[:, col.KIND] < col.GATE_KINDS) & ~analysis.is_gate
            reason = "the angle of this gate is known only at run time"
            return Unsupported(reason, automatic, int(operations[is_dynamic][0, col.ROW]))
        if not find_spec("stim"):
            return Unsupported("it needs Stim, which is not installed", INSTALL_STIM, faults.NO_ROW)
        return (
            None if executable.width else Unsupported("it has no qubits", automatic, faults.NO_ROW)
        )

    @cached_property
    def _has_many_amplitudes(self) -> bool:
        is_wide = self._executable.width > COMPILED_WIDTH
        return is_wide and self._facts.largest_log_support > COMPILED_WIDTH
