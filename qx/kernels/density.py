"""Loops over a density matrix that are not gates: partial traces, sums and diagonals."""

from __future__ import annotations

from qx.kernels.bits import Amplitudes, Integers, Matrices
from qx.support.intrinsics import lowest_bit, unsigned_index
from qx.support.jit import compiled


@compiled
def gather(
    target: Amplitudes,
    kept: float,
    source: Amplitudes,
    steps: Integers,
    offsets: Integers,
    factors: Matrices,
    first: int,
    stop: int,
) -> None:
    """Set `target[i]` to `kept` times itself, plus each `factors[k] * source[at(i) ^ offsets[k]]`.

    Each bit of i stands for some bits of at(i), and `steps[k]` has those of its k + 1 lowest.
    """
    at = 0
    for bit in range(len(steps) - 1):
        if (first ^ first >> 1) >> bit & 1:
            at ^= steps[bit]
    for i in range(first, stop):
        total = complex(target[unsigned_index(i)]) * kept
        for k in range(len(offsets)):
            total += factors[k] * source[unsigned_index(at ^ offsets[k])]
        target[unsigned_index(i)] = total
        at ^= steps[lowest_bit(i + 1)]


@compiled
def add_on_each(
    target: Amplitudes,
    source: Amplitudes,
    rows: Integers,
    columns: Integers,
    superoperator: Matrices,
    first: int,
    stop: int,
) -> None:
    """Add what a 4x4 matrix makes of `source`, once for each pair of a row and a column bit."""
    for k in range(len(rows)):
        row, column = rows[k], columns[k]
        for i in range(first, stop):
            line, base = 8 * (i & row != 0) + 4 * (i & column != 0), i & ~(row | column)
            target[unsigned_index(i)] += (
                superoperator[unsigned_index(line)] * source[unsigned_index(base)]
                + superoperator[unsigned_index(line + 1)] * source[unsigned_index(base | column)]
                + superoperator[unsigned_index(line + 2)] * source[unsigned_index(base | row)]
                + superoperator[unsigned_index(line + 3)]
                * source[unsigned_index(base | row | column)]
            )
