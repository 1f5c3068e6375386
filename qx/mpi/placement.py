"""Choosing which wires of a sharded factor are global, and what a gate means to one rank.

A global wire has one value on each rank. That is enough for a control, for a target on which the
matrix is diagonal, and for an X or Y, after which the ranks just stand for the other value. Any
other target has to be local. Masks have bit k for `wires[k]`, and nothing here sees an amplitude.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qx.kernels.bits import Integers, Matrices, position_of
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates
from qx.support.jit import compiled

_ROUNDING = 1e-15  # a matrix entry this small is zero but for rounding

# The columns of a table of demands, which has a row of masks for each gate.
NAMED = 0  # its controls and targets
CHANGED = 1  # the targets on which it is not diagonal
NEEDED = 2  # those that have to be local
_COLUMNS = 3


def demands_of(gates: Gates, wires: Integers) -> Integers:
    """For each gate, the masks of the wires that it names, changes, and needs to be local."""
    demands = np.zeros((len(gates.rows), _COLUMNS), np.int64)
    _fill_demands(*gates, wires, demands)
    return demands


@compiled
def _fill_demands(
    rows: Integers, qubits: Integers, matrices: Matrices, wires: Integers, demands: Integers
) -> None:
    for gate in range(len(rows)):
        targets, count = rows[gate, TARGETS], rows[gate, TARGETS] + rows[gate, CONTROLS]
        moved, stays = 0, False  # the bits in which a non-zero entry's row and column differ
        for entry in range(1 << 2 * targets):
            if abs(matrices[rows[gate, MATRIX_AT] + entry]) > _ROUNDING:
                difference = (entry >> targets ^ entry) & (1 << targets) - 1
                moved |= difference
                stays |= difference == 0
        for k in range(count):
            bit = 1 << position_of(wires, qubits[rows[gate, QUBITS_AT] + count - 1 - k])
            demands[gate, NAMED] |= bit
            demands[gate, CHANGED] |= bit * (moved >> k & 1)
        if stays or count > 1:
            demands[gate, NEEDED] = demands[gate, CHANGED]


def obstacles_of(demands: Integers) -> Integers:
    """For each gate, the wires that hold it up if they are global, or hold up one before it."""
    obstacles = np.empty(len(demands), np.int64)
    _fill_obstacles(demands, np.zeros(64, np.int64), np.zeros(64, np.int64), obstacles)
    return obstacles


@compiled
def _fill_obstacles(
    demands: Integers, of_changes: Integers, of_uses: Integers, obstacles: Integers
) -> None:
    """A gate may overtake another unless one of them changes a wire that the other names."""
    for gate in range(len(demands)):
        named, changed, found = demands[gate, NAMED], demands[gate, CHANGED], demands[gate, NEEDED]
        for wire in range(63):
            if named >> wire & 1:
                found |= of_uses[wire] if changed >> wire & 1 else of_changes[wire]
        for wire in range(63):
            if named >> wire & 1:
                of_uses[wire] |= found
            if changed >> wire & 1:
                of_changes[wire] = found
        obstacles[gate] = found


class _Choice(NamedTuple):
    """The least of these is the best."""

    held_up: int  # gates
    moved: int  # wires
    mask: int


def choose_global(obstacles: Integers, width: int, count: int, current: int) -> int:
    """A mask of `count` wires under which the most gates can run, and the first for certain.

    From each wire in turn, it adds the one that holds up the fewest more gates.
    """
    kinds, numbers = np.unique(obstacles, return_counts=True)
    barred = int(obstacles[0]) if len(obstacles) else 0
    bits = [1 << k for k in reversed(range(width)) if not barred >> k & 1]
    bits.sort(key=lambda bit: not bit & current)  # Ties go to the first.
    holds = (kinds & np.array(bits)[:, None] != 0).astype(np.float64)

    def grow(first: int) -> _Choice:
        taken, free = [first], numbers * (1 - holds[first])
        while len(taken) < count:
            losses = holds @ free
            losses[taken] = np.inf
            taken.append(int(losses.argmin()))
            free *= 1 - holds[taken[-1]]
        mask = sum(bits[k] for k in taken)
        return _Choice(len(obstacles) - int(free.sum()), (mask & ~current).bit_count(), mask)

    return min(map(grow, range(len(bits))), key=lambda choice: choice[:2]).mask


def localise(gates: Gates, involved: Integers, values: dict[int, int], spare: int) -> Gates:
    """The gates for a rank whose global wires have `values`, which an X or Y among them changes.

    `involved` lists the gates that name a global wire. `spare` is any local wire.
    """
    if not len(involved):
        return gates
    rows, kept = gates.rows.copy(), np.ones(len(gates.rows), np.bool_)
    qubits: list[int] = []
    entries: list[complex] = []
    factor = 1 + 0j

    def add(matrix: Matrices, targets: list[int], controls: list[int]) -> list[int]:
        places = len(gates.qubits) + len(qubits), len(gates.matrices) + len(entries)
        qubits.extend(controls + targets)
        entries.extend(matrix.ravel().tolist())
        return [len(targets), len(controls), *places]

    for gate in involved.tolist():
        size, count, first, at = rows[gate].tolist()
        named = gates.qubits[first : first + count + size].tolist()
        controls, targets = named[:count], named[count:]
        matrix = gates.matrices[at : at + (1 << 2 * size)].reshape([2] * 2 * size)
        kept[gate] = False
        if any(values.get(wire) == 0 for wire in controls):
            continue
        if len(named) == 1 and abs(matrix.diagonal()).max() <= _ROUNDING:
            values[named[0]] ^= 1
            factor *= matrix[values[named[0]], 1 - values[named[0]]]
            continue
        matrix = matrix[tuple(values.get(wire, slice(None)) for wire in targets * 2)]
        controls, targets = ([w for w in wires if w not in values] for wires in (controls, targets))
        if targets:
            rows[gate], kept[gate] = add(matrix, targets, controls), True
        elif not controls:
            factor *= complex(matrix)
        elif matrix != 1:
            rows[gate], kept[gate] = add(np.diag([1, matrix]), controls[:1], controls[1:]), True
    rows = rows[kept]
    if factor != 1:
        rows = np.vstack([rows, add(np.diag([factor, factor]), [spare], [])])
    return Gates(
        rows,
        np.concatenate([gates.qubits, np.array(qubits, np.int64)]),
        np.concatenate([gates.matrices, np.array(entries, np.complex128)]),
    )
