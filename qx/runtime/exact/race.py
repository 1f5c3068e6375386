"""The budget under which `auto` tries a density matrix: the work that shots would have taken.

The number of branches is not known beforehand. So both sides' work is counted as the program goes
on, and the attempt ends as soon as the density matrix falls behind.
"""

from __future__ import annotations

import numpy as np

from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.runtime.exact.limits import STEP_WORK, Budget, TooLarge
from qx.runtime.representations import COMPILED_WIDTH
from qx.support.intrinsics import Words

_QUBITS, _BYTES = 12, 1 << 29  # so that `auto` fits any machine, whose memory it may not ask for
_HEAD_START = 6 * STEP_WORK  # as much as it takes to start threads for shots
_SHARE = 0.75  # of the shots' work; an attempt that fails at the very end has then cost less

# The work of one shot, as measured on two cores: to begin, and for an entry of the queue.
_SHOT, _GATE, _COLLAPSE, _DRAW = 30, 10, 25, 5
_AMPLITUDE = 0.12  # for each amplitude in a gate; a collapse takes two passes
_FROM_PYTHON = 30_000  # for a drain or a collapse of a state too wide for compiled shots


class Race(Budget):
    """Raises TooLarge once more work is done than running shots would have taken so far."""

    def __init__(
        self, executable: Executable, shots: int, is_compiled: bool, has_frames: bool
    ) -> None:
        """The flags say whether the shots could run in compiled code, and as Pauli frames."""
        super().__init__(qubits=_QUBITS, nbytes=_BYTES)
        self._shots, self._allowed = shots, float(_HEAD_START)
        width = min(executable.width, COMPILED_WIDTH if is_compiled else _QUBITS)
        sweep, overhead = _AMPLITUDE * 2**width, 0 if is_compiled else _FROM_PYTHON
        self._drain = _SHOT + 3 * overhead
        self._by_kind = np.full(col.DEPHASE + 1, _COLLAPSE + 2 * sweep + overhead)
        self._by_kind[: col.GATE_KINDS] = _GATE + sweep
        self._by_kind[col.MIXTURE :] = _DRAW

    def is_worth_starting(self) -> bool:
        """Whether the shots may take longer than even a small density matrix."""
        return self._shots > 300

    def note(self, entries: Words, weight: float, histories: float) -> None:
        a_shot = self._drain + self._by_kind[entries[:, col.KIND]].sum()
        self._allowed += _SHARE * self._shots * weight * a_shot

    def spend(self, work: float) -> None:
        super().spend(work)
        if self.work > self._allowed:
            raise TooLarge("it would take longer than the shots themselves")
