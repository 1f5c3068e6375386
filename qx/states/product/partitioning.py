"""Deciding, for a batch of gates, which groups they act on and which groups have to merge.

`links` has a row for each wire. A group is known by one of its wires, its leader.
"""

from __future__ import annotations

from qx.kernels.bits import Integers, Matrices
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.support.intrinsics import plain
from qx.support.jit import compiled, inner

# The columns of `links`.
LEADER = 0  # of the wire's group, or LONE
SIZE = 1  # of the group that the wire leads
_PARENT = 2  # These are scratch space for `partition`, and zero between its calls.
_GAINED = 3
_WAITING = 4
COLUMNS = 5

LONE = -1
LATER = -1
VANISHING = 1e-14  # a lone qubit with an amplitude below this is in a basis state

_SWAP = 0x8241  # the ones of the matrix, with entry k as bit k


@compiled
def count_operands(rows: Integers) -> int:
    total = 0
    for gate in range(len(rows)):
        total += rows[gate, TARGETS] + rows[gate, CONTROLS]
    return total


@inner
def _definite_value(links: Integers, lone: Matrices, wire: int) -> int:
    """The value of a lone wire in a basis state, else -1."""
    if links[wire, LEADER] == LONE:
        for value in range(2):
            other = lone[wire, 1 - value]
            if abs(other.real) + abs(other.imag) < VANISHING:
                return value
    return -1


@compiled
def route(
    rows: Integers,
    qubits: Integers,
    matrices: Matrices,
    wire_of: Integers,
    links: Integers,
    lone: Matrices,
    routed: Integers,
    wires: Integers,
    origins: Integers,
) -> int:
    """Carry out the gates that need no group, and return the number of the others.

    Swaps change `wire_of`, and gates on a lone wire its two amplitudes in `lone`. The others go to
    `routed` and `wires`, without their definite controls, and their row numbers to `origins`. A
    lone wire that one of them names becomes the leader of a group of one.
    """
    count = used = 0
    for gate in range(len(rows)):
        targets, named, at = rows[gate, TARGETS], rows[gate, QUBITS_AT], rows[gate, MATRIX_AT]
        controls, first_target, cancelled = 0, named + rows[gate, CONTROLS], False
        for k in range(named, first_target):
            wire = wires[used + controls] = wire_of[qubits[k]]
            value = _definite_value(links, lone, wire)
            cancelled |= value == 0
            controls += value < 0
        if cancelled:
            continue
        for k in range(targets):
            wires[used + controls + k] = wire_of[qubits[first_target + k]]
        wire = wires[used + controls]

        if targets == 1 and controls and matrices[at] == 1:
            # A controlled phase is symmetric, so a definite target drops out as a control would.
            value = _definite_value(links, lone, wire)
            if value >= 0 and matrices[at + 1] == 0 and matrices[at + 2] == 0:
                if value == 0:
                    continue
                controls -= 1
                wire = wires[used + controls]
        if targets == 1 and not controls and links[wire, LEADER] == LONE:
            a, b = lone[wire, 0], lone[wire, 1]
            lone[wire, 0] = matrices[at] * a + matrices[at + 1] * b
            lone[wire, 1] = matrices[at + 2] * a + matrices[at + 3] * b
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
            if links[wires[k], LEADER] == LONE:
                links[wires[k], LEADER], links[wires[k], SIZE] = wires[k], 1
        routed[count, TARGETS], routed[count, CONTROLS] = targets, controls
        routed[count, QUBITS_AT], routed[count, MATRIX_AT] = used, at
        origins[count] = gate
        used += controls + targets
        count += 1
    return count


@inner
def _root(links: Integers, wire: int) -> int:
    """The leader of the wire's group after the merges so far. A parent is stored plus one."""
    leader: int = links[wire, LEADER]
    while links[leader, _PARENT]:
        leader = links[leader, _PARENT] - 1
    return leader


@compiled
def partition(
    rows: Integers, wires: Integers, links: Integers, limit: int, homes: Integers, merges: Integers
) -> tuple[int, bool]:
    """Find the merges that let the gates run, making no group of more than `limit` wires.

    `homes[g]` becomes the leader of the group for gate g, or LATER if the gate has to wait. Each
    row of `merges` becomes a leader and the leader that takes its group over. Returns the number
    of merges, and whether all the gates have the same home.
    """
    count = plain(0)
    for gate in range(len(rows)):
        first = rows[gate, QUBITS_AT]
        stop = first + rows[gate, CONTROLS] + rows[gate, TARGETS]
        before, waits, home = count, False, _root(links, wires[first])
        for k in range(first, stop):
            waits |= links[wires[k], _WAITING] != 0
            other = _root(links, wires[k])
            if other != home:
                # The larger group takes over, which keeps the chains of parents short.
                size = links[other, SIZE] + links[other, _GAINED]
                own = links[home, SIZE] + links[home, _GAINED]
                waits |= size + own > limit
                if size > own:
                    home, other = other, home
                links[other, _PARENT] = home + 1
                links[home, _GAINED] += min(size, own)
                merges[count, 0] = other
                count += 1
        homes[gate] = LATER if waits else home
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
        if homes[gate] == LATER:
            for k in range(rows[gate, CONTROLS] + rows[gate, TARGETS]):
                links[wires[rows[gate, QUBITS_AT] + k], _WAITING] = 0
        else:
            homes[gate] = _root(links, homes[gate])
        alike &= homes[gate] == homes[0]
    for k in range(count):
        merges[k, 1] = _root(links, merges[k, 0])
    for k in range(count):
        links[merges[k, 0], _PARENT] = 0
        links[merges[k, 0], _GAINED] = links[merges[k, 1], _GAINED] = 0
    return count, alike
