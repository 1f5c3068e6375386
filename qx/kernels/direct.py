"""Applying gates one by one, straight to a state vector.

This beats a sweep on a small state, and where controls leave few amplitudes to touch. It also takes
the matrices that are too wide for a tile.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from qx.jit import compiled
from qx.kernels.bits import Amplitudes, Integers, Matrices, deposit, position_of
from qx.kernels.workers import share
from qx.states.base import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates

_PRODUCTS_A_CALL = 1 << 22


@compiled
def survey(rows: Integers) -> tuple[float, int]:
    """The products an amplitude that `apply_directly` takes, and the most targets of a gate."""
    products, widest = 0.0, 0
    for gate in range(len(rows)):
        products += (1 << rows[gate, TARGETS]) / (1 << rows[gate, CONTROLS])
        widest = max(widest, rows[gate, TARGETS])
    return products, widest


def apply_directly(state: Amplitudes, wires: Integers, gates: Gates, threads: int) -> None:
    """Apply `gates`; `wires[k]` is the qubit that has bit k of an amplitude's index."""
    products, widest = survey(gates.rows)

    def task(rows: Integers, first: int, stop: int) -> None:
        places, inputs = np.empty(1 << widest, np.int64), np.empty(1 << widest, np.complex128)
        _apply(state, wires, rows, gates.qubits, gates.matrices, places, inputs, first, stop)

    if products * len(state) <= _PRODUCTS_A_CALL:
        task(gates.rows, 0, len(state))
        return
    for gate, (targets, controls, _, _) in enumerate(gates.rows.tolist()):
        grain = max(_PRODUCTS_A_CALL >> 2 * targets, 1)
        blocks = len(state) >> targets + controls
        share(partial(task, gates.rows[gate : gate + 1]), blocks, grain, threads)


@compiled
def _apply(
    state: Amplitudes,
    wires: Integers,
    rows: Integers,
    qubits: Integers,
    matrices: Matrices,
    places: Integers,
    inputs: Matrices,
    first: int,
    stop: int,
) -> None:
    """Apply each gate to its blocks `first` to `stop`: the sets of amplitudes that it mixes."""
    for gate in range(len(rows)):
        targets, controls = rows[gate, TARGETS], rows[gate, CONTROLS]
        named, matrix = rows[gate, QUBITS_AT], rows[gate, MATRIX_AT]
        places[0], size = 0, 1
        for k in range(controls):
            places[0] |= 1 << position_of(wires, qubits[named + k])
        for k in range(targets):
            bit = 1 << position_of(wires, qubits[named + controls + targets - 1 - k])
            for line in range(size):
                places[size + line] = places[line] | bit
            size *= 2
        free = len(state) - 1 & ~places[size - 1]
        block = deposit(first, free)
        for _ in range(first, min(stop, len(state) >> targets + controls)):
            if size == 2:
                at, other = np.uint64(block + places[0]), np.uint64(block + places[1])
                a, b = state[at], state[other]
                state[at] = matrices[matrix] * a + matrices[matrix + 1] * b
                state[other] = matrices[matrix + 2] * a + matrices[matrix + 3] * b
            else:
                for line in range(size):
                    inputs[line] = state[block + places[line]]
                for line in range(size):
                    total = 0j
                    for k in range(size):
                        total += matrices[np.uint64(matrix + line * size + k)] * inputs[k]
                    state[block + places[line]] = total
            block = block - free & free
