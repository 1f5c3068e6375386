"""Deciding, for a batch of gates, which factors they act on and which factors have to merge.

`links` has a row for each wire. It is a union-find forest, in which a factor is known by one of its
wires, its root.
"""

from __future__ import annotations

from qx.kernels.bits import Integers, Matrices
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.support.intrinsics import non_literal
from qx.support.jit import compiled, inner

# The columns of `links`.
ROOT = 0  # of the wire's factor, or UNENTANGLED
SIZE = 1  # of the factor whose root the wire is
_PARENT = 2  # These are scratch space for `partition`, and zero between its calls.
_GAINED = 3
_WAITING = 4
COLUMNS = 5

UNENTANGLED = -1  # in place of a root: the wire is in no factor
LATER = -1  # in place of an owner: the gate has to wait
VANISHING = 1e-14  # an unentangled qubit with an amplitude below this is in a basis state

_SWAP = 0x8241  # the ones of the matrix, with entry k as bit k


@compiled
def count_operands(rows: Integers) -> int:
    """The total number of controls and targets of the gates."""
    total = 0
    for gate in range(len(rows)):
        total += rows[gate, TARGETS] + rows[gate, CONTROLS]
    return total


@inner
def _definite_value(links: Integers, unentangled: Matrices, wire: int) -> int:
    """The value of an unentangled wire in a basis state, else -1."""
    if links[wire, ROOT] == UNENTANGLED:
        for value in range(2):
            other = unentangled[wire, 1 - value]
            if abs(other.real) + abs(other.imag) < VANISHING:
                return value
    return -1


@compiled
def apply_unentangled(
    rows: Integers,
    qubits: Integers,
    matrices: Matrices,
    wire_of: Integers,
    links: Integers,
    unentangled: Matrices,
    remaining: Integers,
    wires: Integers,
    origins: Integers,
) -> int:
    """Carry out the gates that need no factor, and return the number of the others.

    Swaps change `wire_of`, and gates on an unentangled wire its two amplitudes in `unentangled`.
    The others go to `remaining` and `wires`, without their definite controls, and their row numbers
    to `origins`. An unentangled wire that one of them names becomes the root of a factor of one.
    """
    count = used = 0
    for gate in range(len(rows)):
        targets, named, at = rows[gate, TARGETS], rows[gate, QUBITS_AT], rows[gate, MATRIX_AT]
        controls, first_target, cancelled = 0, named + rows[gate, CONTROLS], False
        for k in range(named, first_target):
            wire = wires[used + controls] = wire_of[qubits[k]]
            value = _definite_value(links, unentangled, wire)
            cancelled |= value == 0
            controls += value < 0
        if cancelled:
            continue
        for k in range(targets):
            wires[used + controls + k] = wire_of[qubits[first_target + k]]
        wire = wires[used + controls]

        if targets == 1 and controls and matrices[at] == 1:
            # A controlled phase is symmetric, so a definite target drops out as a control would.
            value = _definite_value(links, unentangled, wire)
            if value >= 0 and matrices[at + 1] == 0 and matrices[at + 2] == 0:
                if value == 0:
                    continue
                controls -= 1
                wire = wires[used + controls]
        if targets == 1 and not controls and links[wire, ROOT] == UNENTANGLED:
            a, b = unentangled[wire, 0], unentangled[wire, 1]
            unentangled[wire, 0] = matrices[at] * a + matrices[at + 1] * b
            unentangled[wire, 1] = matrices[at + 2] * a + matrices[at + 3] * b
            continue
        if targets == 2 and not controls:
            is_swap = True
            for k in range(16):
                is_swap &= matrices[at + k] == _SWAP >> k & 1
            if is_swap:
                wire_of[qubits[first_target]] = wires[used + 1]
                wire_of[qubits[first_target + 1]] = wire
                continue

        for k in range(used, used + controls + targets):
            if links[wires[k], ROOT] == UNENTANGLED:
                links[wires[k], ROOT], links[wires[k], SIZE] = wires[k], 1
        remaining[count, TARGETS], remaining[count, CONTROLS] = targets, controls
        remaining[count, QUBITS_AT], remaining[count, MATRIX_AT] = used, at
        origins[count] = gate
        used += controls + targets
        count += 1
    return count


@inner
def _find(links: Integers, wire: int) -> int:
    """The root of the wire's factor after the merges so far. A parent is stored plus one."""
    root: int = links[wire, ROOT]
    while links[root, _PARENT]:
        root = links[root, _PARENT] - 1
    return root


@compiled
def partition(
    rows: Integers, wires: Integers, links: Integers, limit: int, owners: Integers, merges: Integers
) -> tuple[int, bool]:
    """Find the merges that let the gates run, making no factor of more than `limit` wires.

    `owners[g]` becomes the root of the factor for gate g, or LATER if the gate has to wait. Each
    row of `merges` becomes a root and the root that takes its factor over. Returns the number
    of merges, and whether all the gates have the same owning factor.
    """
    count = non_literal(0)
    for gate in range(len(rows)):
        first = rows[gate, QUBITS_AT]
        stop = first + rows[gate, CONTROLS] + rows[gate, TARGETS]
        before, waits, owner = count, False, _find(links, wires[first])
        for k in range(first, stop):
            waits |= links[wires[k], _WAITING] != 0
            other = _find(links, wires[k])
            if other != owner:
                # The larger factor takes over, which keeps the chains of parents short.
                size = links[other, SIZE] + links[other, _GAINED]
                own = links[owner, SIZE] + links[owner, _GAINED]
                waits |= size + own > limit
                if size > own:
                    owner, other = other, owner
                links[other, _PARENT] = owner + 1
                links[owner, _GAINED] += min(size, own)
                merges[count, 0] = other
                count += 1
        owners[gate] = LATER if waits else owner
        if waits:
            for k in range(first, stop):
                links[wires[k], _WAITING] = 1
            while count > before:
                count -= 1
                other = merges[count, 0]
                links[links[other, _PARENT] - 1, _GAINED] -= (
                    links[other, SIZE] + links[other, _GAINED]
                )
                links[other, _PARENT] = 0

    alike = True
    for gate in range(len(rows)):
        if owners[gate] == LATER:
            for k in range(rows[gate, CONTROLS] + rows[gate, TARGETS]):
                links[wires[rows[gate, QUBITS_AT] + k], _WAITING] = 0
        else:
            owners[gate] = _find(links, owners[gate])
        alike &= owners[gate] == owners[0]
    for k in range(count):
        merges[k, 1] = _find(links, merges[k, 0])
    for k in range(count):
        links[merges[k, 0], _PARENT] = 0
        links[merges[k, 0], _GAINED] = links[merges[k, 1], _GAINED] = 0
    return count, alike
