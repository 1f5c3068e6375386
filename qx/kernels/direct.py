"""Applying gates one by one, straight to a state vector.

This beats a sweep on a small state, and where controls leave few amplitudes to touch. It also takes
the matrices that are too wide for a tile. An X gate moves nothing: it joins a mask of `flips` that
is laid over every later index, and one pass at the end carries them all out.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from qx.kernels.bits import Amplitudes, Integers, Matrices, Reals, deposit, position_of
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates
from qx.kernels.workers import share
from qx.support.jit import compiled, inner

# Bounds one compiled call, so that threads share the work and Python sees Ctrl-C.
_PRODUCTS_A_CALL = 1 << 20


@inner
def _is_x(rows: Integers, matrices: Matrices, gate: int) -> bool:
    is_x = bool(rows[gate, TARGETS] + rows[gate, CONTROLS] == 1)
    for k in range(4):
        is_x &= matrices[rows[gate, MATRIX_AT] + k] == (k == 1 or k == 2)
    return is_x


@compiled
def estimate_costs(rows: Integers, matrices: Matrices, costs: Reals) -> tuple[float, int]:
    """Fill `costs` with each gate's complex products for each amplitude of the state.

    Returns their sum, and the most targets of a gate.
    """
    total, widest = 0.0, 0
    for gate in range(len(rows)):
        cost = (1 << rows[gate, TARGETS]) / (1 << rows[gate, CONTROLS])
        costs[gate] = 0 if _is_x(rows, matrices, gate) else cost
        total += costs[gate]
        widest = max(widest, rows[gate, TARGETS])
    return total, widest


def apply_directly(state: Amplitudes, wires: Integers, gates: Gates, threads: int) -> None:
    """Apply `gates`; `wires[k]` is the qubit that has bit k of an amplitude's index."""
    rows, qubits, matrices = gates
    costs = np.empty(len(rows))
    total, widest = estimate_costs(rows, matrices, costs)

    def task(rows: Integers, flips: int, first: int, stop: int) -> int:
        places, inputs = np.empty(1 << widest, np.int64), np.empty(1 << widest, np.complex128)
        return _apply(state, wires, rows, qubits, matrices, places, inputs, flips, first, stop)

    budget = _PRODUCTS_A_CALL / len(state)
    if total <= budget:
        flips = task(rows, 0, 0, len(state))
    else:
        spent, gate, flips = np.cumsum(costs), 0, 0
        while gate < len(rows):
            if costs[gate] <= budget:
                stop = max(int(np.searchsorted(spent, spent[gate] + budget, "right")), gate + 1)
                flips = task(rows[gate:stop], flips, 0, len(state))
            else:
                stop, (targets, controls, _, _) = gate + 1, rows[gate].tolist()
                blocks, grain = len(state) >> targets + controls, _PRODUCTS_A_CALL >> 2 * targets
                share(partial(task, rows[gate:stop], flips), blocks, max(grain, 1), threads)
            gate = stop
    if flips:
        pivot = 1 << flips.bit_length() - 1
        share(partial(_flip, state, flips, pivot), len(state) // 2, _PRODUCTS_A_CALL, threads)


@compiled
def _apply(
    state: Amplitudes,
    wires: Integers,
    rows: Integers,
    qubits: Integers,
    matrices: Matrices,
    places: Integers,
    inputs: Matrices,
    flips: int,
    first: int,
    stop: int,
) -> int:
    """Apply each gate to its blocks `first` to `stop`, and return the new `flips`.

    A block is a set of amplitudes that the gate mixes; they lie at `places` from its start.
    """
    for gate in range(len(rows)):
        targets, controls = rows[gate, TARGETS], rows[gate, CONTROLS]
        named, matrix = rows[gate, QUBITS_AT], rows[gate, MATRIX_AT]
        involved = 0
        for k in range(controls + targets):
            involved |= 1 << position_of(wires, qubits[named + k])
        if _is_x(rows, matrices, gate):
            flips ^= involved
            continue
        places[0], size = involved & ~flips, 1
        for k in range(targets):
            bit = 1 << position_of(wires, qubits[named + controls + targets - 1 - k])
            for line in range(size):
                places[size + line] = places[line]
                places[line] ^= bit
            size *= 2

        free, blocks = len(state) - 1 & ~involved, min(stop, len(state) >> targets + controls)
        block = deposit(first, free)
        if size == 2:
            m00, m01 = matrices[matrix], matrices[matrix + 1]
            m10, m11 = matrices[matrix + 2], matrices[matrix + 3]
            at_0, at_1 = places[0], places[1]
            for _ in range(first, blocks):
                a, b = state[np.uint64(block + at_0)], state[np.uint64(block + at_1)]
                state[np.uint64(block + at_0)] = m00 * a + m01 * b
                state[np.uint64(block + at_1)] = m10 * a + m11 * b
                block = block - free & free
            continue
        for _ in range(first, blocks):
            for line in range(size):
                inputs[line] = state[block + places[line]]
            for line in range(size):
                total = 0j
                for k in range(size):
                    total += matrices[np.uint64(matrix + line * size + k)] * inputs[k]
                state[block + places[line]] = total
            block = block - free & free
    return flips


@compiled
def _flip(state: Amplitudes, flips: int, pivot: int, first: int, stop: int) -> None:
    """Swap the amplitudes whose indices differ by `flips`, of which `pivot` is one bit."""
    for pair in range(first, stop):
        at = pair + (pair & -pivot)  # with a zero inserted at the pivot
        one, other = np.uint64(at), np.uint64(at ^ flips)
        state[one], state[other] = state[other], state[one]
