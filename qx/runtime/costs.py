"""What each strategy is expected to take for a run.

The figures are nanoseconds as measured on two cores by `python -m benchmarks --suites choice`. Only
their ratios matter, and nothing is asked of the machine, so a seed means the same everywhere.
"""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cached_property

import numpy as np

from qx.kernels.gate_batch import MATRIX_AT
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.runtime.facts import facts_of
from qx.runtime.job import Job
from qx.runtime.representations import COMPILED_WIDTH
from qx.runtime.shot import Shot
from qx.states.vector import VectorState
from qx.support.errors import RunError

# In compiled code: a row of the processor's, an operation on a frame, one on a plain vector, and
# each amplitude of that.
_ROW, _ON_FRAME, _ON_VECTOR, _AMPLITUDE = 1.5, 12, 20, 0.15
_SHOT, _DRAW = 40, 2.5  # to begin and count a shot, and for its own number at a collapse
_WITH_DECAY = 8  # times a plain shot, since every idle qubit draws against its amplitudes
_ON_TAPE = 0.3  # for an operation that is applied to a whole block of frames
# From Python: a shot, and a drain of a plain vector or a collapse of any other state.
_PYTHON_SHOT, _PYTHON_STEP = 5e4, 3e4
_COMPILED_SET_UP, _BRANCH_SET_UP, _FRAMES_SET_UP, _DENSITY_SET_UP = 12e5, 11e5, 6e5, 8e5
_DENSITY_BIT = 7e5  # to split a density matrix at a bit that is read, and run on both parts
_DENSITY_ROW = 5000  # to find, for each row of the code, what is live where it splits
_NEW_STEP = 2000  # for each operation of a new reference of the frames

_TRIAL_SHOTS = 10  # A shot is run just to learn from it only if the others take so many times that.
_COUNTLESS = 64  # random outcomes, which make more histories than there can be shots
_STAGES = 8  # of a program, at each of which the histories so far are estimated
_ERROR_KINDS = 3  # at each place: X, Y and Z
_UNCOUNTED_NOISE = 1 << table.IDLE | 1 << table.AT_READOUT  # by `expected_errors`


class Costs:
    """The estimates for the shots after the `first`, which has paused or is over."""

    def __init__(self, job: Job, first: Shot, is_compiled: bool) -> None:
        """`is_compiled` says whether whole shots can run on a plain vector in compiled code."""
        self._job, self._first, self.is_compiled = job, first, is_compiled
        self._facts, self._shots = facts_of(job.executable), job.settings.shots - 1
        size = self._size = self._facts.shot_size
        self._operations = size.gates + size.collapses
        # A wider state matters here only beside frames, and is then a tableau or has small factors.
        width = job.executable.width
        amplitudes = (1 << min(width, COMPILED_WIDTH)) * (first.state.backend != "stabilizer")
        work = _ROW * size.rows + self._operations * (_ON_VECTOR + _AMPLITUDE * amplitudes)
        is_vector = isinstance(first.state, VectorState)
        steps = min(size.awaited, size.midway) if is_vector else size.collapses + width
        self._python_shot = _PYTHON_SHOT + _PYTHON_STEP * steps + 2 * work  # on one core
        self._whole_shot = work if is_compiled else self._python_shot

    @property
    def from_python(self) -> float:
        """One by one, driven from Python."""
        return self._shots * self._python_shot

    @property
    def compiled(self) -> float:
        """One by one, in compiled code."""
        if not self.is_compiled:
            return math.inf
        decays = self._job.executable.noise_positions & 1 << table.IDLE
        each = self._whole_shot * (_WITH_DECAY if decays else 1)
        return _COMPILED_SET_UP + self._shots * (_SHOT + each)

    @property
    def one_by_one(self) -> float:
        """The quicker of those two."""
        return min(self.from_python, self.compiled)

    def branch(self, histories: float | None = None) -> float:
        """Branching, if the shots have so many histories at the average operation."""
        histories = self._histories if histories is None else histories
        draws = self._shots * (_SHOT + _DRAW * self._size.collapses)
        return _BRANCH_SET_UP + self._python_shot + draws + histories * self._whole_shot

    @property
    def frames(self) -> float:
        """Pauli frames, if one reference serves all the shots."""
        each = _ON_TAPE * self._operations
        if self._facts.has_feedback:
            each = _ON_FRAME * self._operations + _ROW * self._size.rows
        return _FRAMES_SET_UP + self._python_shot + self._shots * (_SHOT + each)

    @property
    def reference(self) -> float:
        """One more reference, for a frame that takes a path of its own."""
        return _NEW_STEP * self._operations + _PYTHON_STEP * (1 + self._size.awaited)

    @property
    def least_density(self) -> float:
        """A density matrix at its best, when it is small and its branches merge at once."""
        bits = min(self._size.awaited, self._size.midway)
        analysis = _DENSITY_ROW * len(self._job.executable.code) if bits else 0
        return _DENSITY_SET_UP + self._python_shot + _DENSITY_BIT * bits + analysis

    @cached_property
    def errors(self) -> float | None:
        """The errors of gates and bundles that a shot can expect, if the first shows that."""
        return expected_errors(self._first) if self._first.is_over else None

    @cached_property
    def outcomes(self) -> float:
        """At most about so many random outcomes of a shot come before a gate."""
        if not (shot := self._finished_shot):
            return _COUNTLESS
        registers = shot.machine.registers
        if registers[reg.PROGRAM_DRAWS]:
            return _COUNTLESS
        drawn = int(registers[reg.MEASUREMENT_DRAWS])
        return min(min(drawn, self._size.midway) + int(registers[reg.RESET_DRAWS]), _COUNTLESS)

    @cached_property
    def _histories(self) -> float:
        """An estimate that errs on the high side. Outcomes and errors are spread evenly."""
        executable, shot = self._job.executable, self._finished_shot
        if not shot or executable.noise_positions & _UNCOUNTED_NOISE:
            return self._shots
        errors = expected_errors(shot) if executable.is_noisy else 0.0
        places, total = _ERROR_KINDS * self._operations * executable.width, 0.0
        for stage in range(_STAGES):
            part = (stage + 0.5) / _STAGES
            ideal, mean = 2 ** (part * self.outcomes), part * errors
            # Shots with one error share again, as there are only so many places for it.
            once = mean * math.exp(-mean)
            parted = min(self._shots * once, ideal * part * places)
            parted += self._shots * (-math.expm1(-mean) - once)
            total += min(ideal + parted, self._shots)
        return total / _STAGES

    @cached_property
    def _finished_shot(self) -> Shot | None:
        """The first shot, or a quiet twin of it that has run to the end."""
        if self._first.is_over:
            return self._first
        if self.one_by_one > _TRIAL_SHOTS * self._python_shot:
            with suppress(RunError):  # The run itself will meet it.
                shot = self._job.new_shot(None)
                shot.run()
                return shot
        return None


def expected_errors(shot: Shot) -> float:
    """Roughly how many errors the gates and bundles of a finished shot could expect."""
    machine, operations = shot.machine, shot.executable.operations
    errors = machine.channels.view(np.float64)[:, table.ERROR]
    after = operations[operations[:, col.KIND] == col.CHANNEL, MATRIX_AT]
    total, noisy = errors[machine.cells[after]].sum(), operations[:, col.NOISY].sum()
    bundles = np.count_nonzero(machine.code[:, op.OP] == op.ISSUE)
    probabilities = {
        table.BEFORE_BUNDLE: bundles * len(machine.qubits),
        table.BEFORE_OPERATION: noisy,
    }
    for position, cell in machine.rules[:, [table.POSITION, table.CHANNEL_CELL]].tolist():
        total += probabilities.get(position, 0) * errors[machine.cells[cell]]
    # Loops and conditions are taken to repeat or skip all operations alike.
    return float(total * machine.registers[reg.SENT] / max(noisy, 1))
