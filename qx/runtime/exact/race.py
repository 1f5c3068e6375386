"""The budget under which `auto` tries a density matrix: the work that shots would have taken.

The number of branches is not known beforehand. So both sides' work is counted as the program goes
on, and the attempt ends as soon as the density matrix falls behind.
"""

from __future__ import annotations

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.bits import Reals
from qx.kernels.gate_batch import MATRIX_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.exact.limits import STEP_WORK, Budget, TooLarge
from qx.runtime.exact.roles import APPLY, ROLE
from qx.runtime.representations import COMPILED_WIDTH

_QUBITS, _BYTES = 12, 1 << 29  # so that `auto` fits any machine, whose memory it may not ask for
_HEAD_START = 10 * STEP_WORK  # about what the other strategies take to set up
_SHARE = 0.75  # of the shots' work; an attempt that fails at the very end then costs as much
# Work that is done counts for less, so that a close race is not lost at its last step.
_SUNK = 0.75

# Work as measured on two cores. Every shot has its own draws: to begin, and for each collapse.
_SHOT, _NOISY_SHOT, _DRAW = 15, 80, 5
# Shots with the same history share the rest: each entry, and each amplitude in a gate.
_ENTRY, _AMPLITUDE = 40, 0.3
_FROM_PYTHON = 30_000  # for a drain or a collapse of a state too wide for compiled shots
_FRAME, _FRAME_WITH_FEEDBACK = 1, 10  # for each entry of a shot that is a Pauli frame
_AT_A_PLACE = 6  # histories with one error: X, Y and Z, each followed by both cores
_UNREAD = 0.3  # a guess at how often a measurement that nothing reads parts two shots


class Race(Budget):
    """Raises TooLarge once more work is done than running shots would have taken so far."""

    def __init__(
        self, executable: Executable, shots: int, is_compiled: bool, has_frames: bool
    ) -> None:
        """The flags say whether the shots could run in compiled code, and as Pauli frames."""
        super().__init__(qubits=_QUBITS, nbytes=_BYTES)
        to_begin = _NOISY_SHOT if executable.is_noisy else _SHOT
        self._shots, self._allowed = shots, _HEAD_START + _SHARE * to_begin * shots
        self._least, self._most = 0.0, np.inf
        self._errors = 0.0  # that a shot has had so far, on average
        width = min(executable.width, COMPILED_WIDTH if is_compiled else _QUBITS)
        self._sweep, self._overhead = _AMPLITUDE * 2**width, 0 if is_compiled else _FROM_PYTHON
        has_feedback = (executable.code[:, op.OP] == op.AWAIT).any()
        self._frame = (_FRAME_WITH_FEEDBACK if has_feedback else _FRAME) if has_frames else np.inf

    def bound(self, least: float, most: float) -> None:
        """Count on the shots taking this much work in all, whatever they have taken so far."""
        self._least, self._most = _SHARE * least, _SHARE * _SUNK * most

    def note(self, machine: Machine, weight: float, histories: float) -> None:
        entries, shots = machine.queue[: machine.registers[reg.QUEUED]], self._shots * weight
        kinds, probabilities = entries[:, col.KIND], _error_probabilities(machine)
        is_collapse = (kinds >= col.GATE_KINDS) & (kinds < col.MIXTURE)
        # The shots that an error has parted from the others by each entry. Those with only one
        # error share again, as there are only so many places for it.
        errors = self._errors + np.cumsum(probabilities)
        once = errors * np.exp(-errors)
        places = _AT_A_PLACE * errors / max(probabilities.max(initial=0), 1e-300)
        parted = np.minimum(shots * once, histories * places) + shots * (-np.expm1(-errors) - once)
        distinct = np.minimum(histories + parted, shots)
        passes = (kinds < col.GATE_KINDS) + 2 * is_collapse
        shared = distinct @ (_ENTRY + self._sweep * passes + self._overhead * is_collapse)
        shared += 3 * self._overhead * distinct.max(initial=0)
        branching = shared + shots * _DRAW * np.count_nonzero(is_collapse)
        frames = self._frame * shots * (len(entries) + 1)
        self._allowed += _SHARE * min(branching, frames)
        self._errors += weight * probabilities.sum()

    def spend(self, work: float) -> None:
        self.foresee(work)
        super().spend(work)

    def foresee(self, work: float) -> None:
        if _SUNK * self.work + work > min(max(self._allowed, self._least), self._most):
            raise TooLarge("it would take longer than the shots themselves")


def _error_probabilities(machine: Machine) -> Reals:
    """For each queued entry, how many errors a shot can expect from it."""
    entries = machine.queue[: machine.registers[reg.QUEUED]]
    kinds, at = entries[:, col.KIND], entries[:, MATRIX_AT]
    probabilities = _UNREAD * ((kinds == col.MEASURE) & (entries[:, ROLE] == APPLY))
    of_channel = machine.channels.view(np.float64)[:, table.ERROR]
    is_mixture = (kinds >= col.MIXTURE) & (kinds <= col.MIXTURE_ON_ONE)
    times = np.where(kinds == col.MIXTURE_ON_EACH, entries[:, TARGETS], 1)[is_mixture]
    probabilities[is_mixture] = of_channel[at[is_mixture]] * times
    for kind, share in ((col.RELAX, 0.5), (col.DEPHASE, 1.0)):
        probabilities[kinds == kind] = share * machine.matrices[at[kinds == kind]].real
    kraus = machine.matrices[at[kinds == col.KRAUS]].real.astype(np.int64)
    probabilities[kinds == col.KRAUS] = of_channel[kraus]
    return np.asarray(probabilities)
