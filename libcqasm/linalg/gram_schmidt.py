"""The Gram-Schmidt procedure, which makes a written matrix unitary."""

from __future__ import annotations

import math
from collections.abc import Sequence
from operator import mul

from libcqasm.base.reporting import CompileError
from libcqasm.program import Matrix

_ROUNDING = 1e-14  # a matrix this close to unitary is left alone, so that printing it is stable
_DEPENDENT = 1e-10


def orthonormalize(rows: Sequence[Sequence[complex]]) -> tuple[Matrix, float]:
    """The matrix with orthonormal columns, and the largest overlap that had to be removed."""
    done: list[list[complex]] = []
    duals: list[list[complex]] = []
    worst = 0.0
    for written in zip(*rows, strict=True):
        column = _normalized(list(written))
        for _ in range(3):  # each round removes what rounding left over from the one before
            overlaps = [sum(map(mul, dual, column)) for dual in duals]
            largest = max(map(abs, overlaps), default=0.0)
            if largest <= _ROUNDING:
                break
            worst = max(worst, largest)
            for overlap, earlier in zip(overlaps, done, strict=True):
                column = [z - overlap * e for z, e in zip(column, earlier, strict=True)]
            column = _normalized(column, _DEPENDENT)
        done.append(column)
        duals.append([z.conjugate() for z in column])
    # Adding zero turns -0.0 into 0.0.
    return tuple(tuple([z + 0j for z in row]) for row in zip(*done, strict=True)), worst


def _normalized(column: list[complex], least: float = 0.0) -> list[complex]:
    length = math.hypot(*[z.real for z in column], *[z.imag for z in column])
    if not math.isfinite(length):
        raise CompileError("the entries of a matrix must be finite")
    if length <= least:
        raise CompileError("this matrix is singular, so it cannot be made unitary")
    return column if abs(length - 1) <= _ROUNDING else [z / length for z in column]
