"""Kets and bras that are made of constants, such as `0.6|0> + 0.8|1>`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from libcqasm.compiler.ir.nodes import Const
from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.ir.types import TENSOR
from libcqasm.compiler.optimiser.gates import Dense, as_constant, dense, phase_gates
from libcqasm.compiler.optimiser.operators import Operator
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.synthesis.circuits import tidied
from libcqasm.linalg.synthesis.rounding import unrounded
from libcqasm.linalg.synthesis.states import prepare

MOST_AMPLITUDES = 4096  # of a sum; preparing it may take four gates for each
_MOST_PARTS = 100  # of the formula for a start; a longer one was made by a loop


def fold_vector(formula: Operator) -> Const | None:
    """The constant for a ket or a bra whose operands are all constants.

    It has the factors that the run-time library would give it.
    """
    operands = formula.operands
    vectors = [operand for operand in operands if isinstance(operand, Operator)]
    if 1 not in formula.shape or any(vector.semantics is not None for vector in vectors):
        return None
    factors = [factor for vector in vectors for factor in vector.operands]
    with np.errstate(all="ignore"):
        match formula.semantics:
            case Semantics.KRONECKER:
                pass
            case Semantics.TRANSPOSE:
                factors = [(cols, rows, entries) for rows, cols, entries in factors]
            case Semantics.CONJUGATE:
                factors = [as_constant(dense(factor).conj() + 0) for factor in factors]
            case Semantics.SCALE:
                factors[0] = as_constant(dense(factors[0]) * operands[1])
            case Semantics.SUM if max(formula.shape) <= MOST_AMPLITUDES:
                a, b = (_expanded(vector.operands) for vector in vectors)
                factors = [as_constant(a - b if operands[2] else a + b)]
            case _:
                return None
    return Const(TENSOR, (*formula.shape, tuple(factors)))


def fold_sum(formula: Operator) -> Const | None:
    """The constant for a sum of kets such as `H * |1>`, which is how programs spell |->."""
    rows, cols = formula.shape
    if formula.semantics is not Semantics.SUM or cols != 1 or rows > MOST_AMPLITUDES:
        return None
    if not _is_start(formula) or (entries := formula.entries) is None:
        return None
    entries = entries + 0  # which turns -0 into 0
    return Const(TENSOR, (rows, cols, (as_constant(entries),)))


def _is_start(ket: Operator) -> bool:
    """Whether its only gates turn single qubits of basis states.

    Any others are the algorithm itself, and folding them would leave them out of the circuit.
    """
    parts = [ket]
    for part in parts:
        if len(parts) > _MOST_PARTS:
            return False
        if part.semantics is Semantics.PRODUCT:
            gate, start = part.operands
            if start.semantics or not is_basis_state(Const(TENSOR, (*start.shape, start.operands))):
                return False
            if not gate.circuit or any(len(matrix) > 2 for _, matrix in gate.circuit.steps):
                return False
        else:
            parts += (each for each in part.operands if isinstance(each, Operator))
    return True


def _expanded(factors: Sequence[Any]) -> Dense:
    # Adding 0 turns -0 into 0, which is what the library leaves where it skips a product.
    return reduce(lambda a, b: np.asarray(np.kron(a, b) + 0, np.complex128), map(dense, factors))


def is_basis_state(ket: Const) -> bool:
    """Whether a constant is a column with a single 1."""
    return all(
        cols == 1 and entries.count((0, 0)) == rows - 1 and (1, 0) in entries
        for rows, cols, entries in ket.value[2]
    )


@lru_cache(256)  # each pass over the kets asks again
def preparation(ket: Const) -> list[Gate] | str:
    """The gates that make a constant ket from all zeros, or else why there are none."""
    rows, cols, factors = ket.value
    if cols != 1 or rows < 2 or rows.bit_count() != 1:
        return f"a {rows} by {cols} matrix is not the state of any qubits"
    gates, first, scale = [], 0, 1 + 0j
    with np.errstate(all="ignore"):
        for factor in factors:
            state, width = unrounded(dense(factor)).ravel(), factor[0].bit_length() - 1
            norm = float(np.linalg.norm(state))
            scale *= norm if width else complex(state[0])
            if width and 0 < norm < math.inf:
                gates += prepare(state / norm, range(first, first + width))
            first += width
    phase = phase_gates(scale)
    if phase is None:
        return f"it starts with norm {math.hypot(scale.real, scale.imag):.6g}, not 1"
    return tidied(gates + phase)
