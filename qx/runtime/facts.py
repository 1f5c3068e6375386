"""What the plan reads off an encoded program. Each fact is found once, when it is first needed."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from libcqasm.program import Subcircuit
from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.runtime import dependence
from qx.runtime.requirements import Unsupported

if TYPE_CHECKING:
    from qx.runtime.clifford_analysis import CliffordAnalysis

_LAPS = 8  # a guess at how often a loop runs that a jump closes
_JUMPS = op.JUMP, op.JUMP_IF, op.REAL_JUMP_IF


class ShotSize(NamedTuple):
    """About how much one shot runs, if all its conditions hold."""

    rows: float  # of the code
    gates: float
    collapses: float  # measurements and resets
    midway: float  # the measurements that a gate follows
    awaited: float  # the bits that are read before a gate


class Facts:
    """They depend on the encoding alone, and so are kept for as long as it is."""

    def __init__(self, executable: Executable) -> None:
        self._executable = executable

    @cached_property
    def clifford(self) -> CliffordAnalysis:
        """The gates as Clifford gates."""
        from qx.runtime.clifford_analysis import CliffordAnalysis  # slow to load

        return CliffordAnalysis(self._executable)

    @cached_property
    def first_non_clifford(self) -> Unsupported | None:
        """A gate that is sure to be no Clifford gate."""
        return self.clifford.first_non_clifford()

    @cached_property
    def largest_log_support(self) -> float:
        """A bound on the logarithm of the number of non-zero amplitudes of any factor."""
        return self.clifford.largest_log_support()

    @cached_property
    def measures_midway(self) -> bool:
        """Whether there is feedback, or a qubit may be used again after it has been measured."""
        return dependence.measures_midway(self._executable)

    @cached_property
    def has_feedback(self) -> bool:
        """Whether an operation can follow a random choice."""
        return dependence.has_feedback(self._executable)

    @cached_property
    def shot_size(self) -> ShotSize:
        """The size of a shot, from the repeats of subcircuits and a guess at other loops."""
        executable = self._executable
        opcodes, targets = executable.code[:, op.OP], executable.code[:, op.D]
        runs, in_loop = np.ones(len(opcodes)), np.zeros(len(opcodes), bool)
        for row in np.flatnonzero(opcodes == op.REPEAT).tolist():
            subcircuit = executable.sites[row].statement
            assert isinstance(subcircuit, Subcircuit)
            runs[targets[row] : row + 1] = subcircuit.repeats
        is_jump = np.logical_or.reduce([opcodes == jump for jump in _JUMPS])
        for row in np.flatnonzero(is_jump & (targets <= np.arange(len(opcodes)))).tolist():
            in_loop[targets[row] : row + 1] = True
        runs[in_loop] *= _LAPS

        kinds, rows = executable.operations[:, col.KIND], executable.operations[:, col.ROW]
        gates = rows[kinds < col.GATE_KINDS]
        last = gates.max(initial=0)
        midway = runs * ((np.arange(len(runs)) < last) | (runs > 1))
        return ShotSize(
            rows=float(runs.sum()),
            gates=float(runs[gates].sum()),
            collapses=float(runs[rows[(kinds >= col.MEASURE) & (kinds < col.DELAY)]].sum()),
            midway=float(midway[rows[kinds == col.MEASURE]].sum()),
            awaited=float(midway[opcodes == op.AWAIT].sum()),
        )


@lru_cache(maxsize=1)
def facts_of(executable: Executable) -> Facts:
    """The facts about an encoding. As with encodings, only the latest are kept."""
    return Facts(executable)
