"""The superoperator of a queued gate or channel: its matrix on the entries of rho."""

from __future__ import annotations

import math

from qx.kernels.bits import Matrices
from qx.kernels.gate_batch import MATRIX_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.support.intrinsics import Words, as_real, non_literal, unsigned_index
from qx.support.jit import compiled, inlined, inner

_DIAGONAL = (0b0000, 0b0011, 0b1100, 0b1111)  # the wire indices of the diagonal of rho


@inner
def _line(index: int, side: int) -> int:
    """The row (1) or column (0) of a density matrix on one or two qubits, from a wire index."""
    return (index >> side & 1) | (index >> side + 1 & 2)


@inner
def _add_conjugation(into: Matrices, count: int, weight: float, k: Matrices, at: int) -> None:
    """Add `weight` times the map from rho to K rho K†, for the K on `count` qubits at `k[at]`."""
    side, size, row, column = 1 << count, 1 << 2 * count, non_literal(1), non_literal(0)
    for i in range(size):
        for j in range(size):
            left = k[unsigned_index(at + _line(i, row) * side + _line(j, row))]
            if left != 0:
                right = k[unsigned_index(at + _line(i, column) * side + _line(j, column))]
                into[unsigned_index(i * size + j)] += weight * left * right.conjugate()


@inner
def set_diagonal(matrix: Matrices, size: int, value: float) -> None:
    """Make a matrix with `size` rows this multiple of the identity."""
    for k in range(size * size):
        matrix[unsigned_index(k)] = 0
    for k in range(size):
        matrix[unsigned_index(k * (size + 1))] = value


@inner
def multiply(by: Matrices, matrix: Matrices, size: int, scratch: Matrices) -> None:
    """Replace `matrix` by the product `by @ matrix`, in which `by` is mostly zeros."""
    for k in range(size * size):
        scratch[unsigned_index(k)], matrix[unsigned_index(k)] = matrix[unsigned_index(k)], 0
    for i in range(size):
        for k in range(size):
            factor = by[unsigned_index(i * size + k)]
            for j in range(size if factor != 0 else 0):
                term = factor * scratch[unsigned_index(k * size + j)]
                matrix[unsigned_index(i * size + j)] += term


@inner
def _pauli_entry(matrices: Matrices, pauli: int, row: int, column: int) -> complex:
    if pauli == 0:
        return 1 + 0j if row == column else 0j
    return complex(matrices[col.PAULI_X + col.SMALL_MATRIX * (pauli - 1) + 2 * row + column])


@inlined
def _write_channel(
    machine: Machine, channel: int, count: int, into: Matrices, scratch: Matrices
) -> None:
    kind, first = machine.channels[channel, table.KIND], machine.channels[channel, table.FIRST_TERM]
    probability = as_real(machine.channels[channel, table.PROBABILITY])
    side, size, earlier = 1 << count, 1 << 2 * count, 0.0
    if kind == table.DEPOLARIZING:
        forgets = (
            probability * size / (size - 1)
        )  # the probability that the qubits are left fully mixed
        set_diagonal(into, size, 1 - forgets)
        for i in range(side):
            for j in range(side):
                into[_DIAGONAL[i] * size + _DIAGONAL[j]] += forgets / side
        return
    set_diagonal(into, size, 1 - probability)
    for term in range(first, first + machine.channels[channel, table.TERMS]):
        up_to = as_real(machine.terms[term, table.WEIGHT])
        weight = 1.0 if kind >= table.DIAGONAL_KRAUS else probability * (up_to - earlier)
        operator, earlier = machine.terms[term, table.OPERATOR], up_to
        if kind != table.PAULI:
            _add_conjugation(into, count, weight, machine.matrices, operator)
            continue
        for k in range(size):
            scratch[k] = 1
            for operand in range(count):
                bit, pauli = count - 1 - operand, operator >> 2 * operand & 3
                scratch[k] *= _pauli_entry(
                    machine.matrices, pauli, k >> count + bit & 1, k >> bit & 1
                )
        _add_conjugation(into, count, weight, scratch, non_literal(0))


@compiled
def write_superoperator(
    machine: Machine, entries: Words, entry: int, count: int, into: Matrices, scratch: Matrices
) -> None:
    """Write what an entry does to one or two qubits, over all its outcomes.

    The index has two bits for each qubit, the first qubit highest and the row above the column.
    """
    kind, at, matrices = entries[entry, col.KIND], entries[entry, MATRIX_AT], machine.matrices
    if kind == col.KRAUS or col.MIXTURE <= kind <= col.MIXTURE_ON_ONE:
        channel = int(matrices[at].real) if kind == col.KRAUS else at
        _write_channel(machine, channel, count, into, scratch)
        return
    set_diagonal(into, 1 << 2 * count, 0.0)
    if kind < col.GATE_KINDS:
        set_diagonal(scratch, 1 << count, 1.0)
        side, own = 1 << count, 1 << entries[entry, TARGETS]
        for k in range(own * own):  # A control leaves the gate only the lower right corner.
            scratch[(side - own + k // own) * side + side - own + k % own] = matrices[at + k]
        _add_conjugation(into, count, 1.0, scratch, non_literal(0))
        return
    decay, coherence = 1.0, 0.0  # of a reset
    if kind == col.MEASURE:
        decay = 0.0
    elif kind == col.RELAX:
        decay, coherence = matrices[at].real, math.sqrt(1 - matrices[at].real)
    elif kind == col.DEPHASE:
        decay, coherence = 0.0, 1 - 2 * matrices[at].real
    into[0], into[3], into[5], into[10], into[15] = 1, decay, coherence, coherence, 1 - decay
