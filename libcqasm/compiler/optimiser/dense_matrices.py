"""Quark's routines on constant complex matrices, which take too long statement by statement.

Each does the library's arithmetic in the library's order, so it gives the same digits.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from libcqasm.compiler.ir.nodes import Const
from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.ir.types import OPERATOR
from libcqasm.compiler.optimiser.gates import Dense, as_constant, dense

_WIDEST = 8  # qubits; the 65,536 entries of such a constant take a moment each time they are read


def fold_dense(semantics: Semantics | None, args: Sequence[Const]) -> Const | None:
    """The result of a routine, unless it is too large or the routine would fail."""
    matrices = [dense(arg.value) for arg in args if arg.type == OPERATOR]
    if not all(matrix.size and np.abs(matrix).max() < 1e100 for matrix in matrices):
        return None
    match semantics, matrices:
        case Semantics.FOURIER_MATRIX, [] if 0 <= args[0].value <= _WIDEST:
            side = 1 << args[0].value
            angles = [2 * math.pi * k / side for k in range(side)]
            turns = np.array([[math.cos(t), math.sin(t)] for t in angles]) * (1 / math.sqrt(side))
            result = turns.view(np.complex128)[np.outer(range(side), range(side)) % side, 0]
        case Semantics.DENSE_TRANSPOSE, [a]:
            result = a.T
        case Semantics.DENSE_CONJUGATE, [a]:
            result = a.copy()
            result.imag = 0 - a.imag
        case Semantics.DENSE_PRODUCT, [a, b] if a.shape[1] == len(b) and _fits(len(a), b.shape[1]):
            result = np.zeros((len(a), b.shape[1]), np.complex128)
            for column, row in zip(a.T, b, strict=True):
                result += _outer(column, row)
        case Semantics.DENSE_KRONECKER, [a, b] if _fits(a.size, b.size):
            blocks = _outer(a, b)
            blocks[a == 0] = 0
            result = blocks.transpose(0, 2, 1, 3).reshape(len(a) * len(b), -1)
        case _:
            return None
    return Const(OPERATOR, as_constant(result))


def _fits(rows: int, columns: int) -> bool:
    return rows * columns <= 1 << 2 * _WIDEST


def _outer(a: Dense, b: Dense) -> Dense:
    """Part by part, since NumPy's complex product may fuse a multiplication with an addition."""
    times, product = np.multiply.outer, np.empty(a.shape + b.shape, np.complex128)
    product.real = times(a.real, b.real) - times(a.imag, b.imag)
    product.imag = times(a.real, b.imag) + times(a.imag, b.real)
    return product
