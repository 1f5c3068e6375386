"""Sampling the final measurements of a group on a plain vector, without touching the vector again.

The weights of the outcomes form a binary tree in an array. Node 1 is the whole state, and the
children 2k and 2k + 1 are the parts of node k in which the next measurement gives 0 and 1. A shot
draws the same outcomes as if it had collapsed the state.
"""

from __future__ import annotations

from qx.kernels.bits import Reals
from qx.kernels.gate_batch import QUBITS_AT
from qx.kernels.small import LANES, Vector
from qx.machine import events
from qx.machine import registers as reg
from qx.machine.collapse import choose
from qx.machine.layout import Machine
from qx.runtime.branching.group import CHOICE, NODE, UNKNOWN, Group
from qx.runtime.branching.outcomes import list_outcomes
from qx.runtime.branching.steps import SPLIT, is_shared, must_split
from qx.support.intrinsics import Words, unsigned_index
from qx.support.jit import inlined, inner


@inner
def _write_weights(vector: Vector, queue: Words, first: int, end: int, weights: Reals) -> None:
    """Fill the tree for the measurements from the entry `first` up to `end`."""
    leaves, leaf_of, reals = 1 << end - first, vector.offsets, vector.reals
    leaf_of[0], known, qubit = leaves, 1, 0
    while known < len(leaf_of):
        bit = 0
        for entry in range(first, end):
            bit = 2 * bit + (queue[entry, QUBITS_AT] == qubit)
        for index in range(known):
            leaf_of[unsigned_index(known + index)] = leaf_of[index] + bit
        known, qubit = 2 * known, qubit + 1
    for leaf in range(leaves, 2 * leaves):
        weights[unsigned_index(leaf)] = 0.0
    for index in range(len(leaf_of)):
        at = index + (index & -LANES)
        real, imaginary = reals[unsigned_index(at)], reals[unsigned_index(at + LANES)]
        weights[unsigned_index(leaf_of[index])] += real * real + imaginary * imaginary
    for node in range(leaves - 1, 0, -1):
        zero = unsigned_index(2 * node)
        weights[unsigned_index(node)] = weights[zero] + weights[unsigned_index(2 * node + 1)]


@inlined
def sample(machine: Machine, group: Group, vector: Vector, weights: Reals) -> int:
    """Record the outcomes on which the shots agree; returns SPLIT if they come to differ."""
    registers, status = machine.registers, group.status
    if not status[NODE]:
        _write_weights(
            vector, machine.queue, registers[reg.DRAINED], registers[reg.QUEUED], weights
        )
        status[NODE] = 1
    for entry in range(registers[reg.DRAINED], registers[reg.QUEUED]):
        node = status[NODE]
        one = weights[2 * node + 1] / weights[node]
        if is_shared(group):
            if status[CHOICE] == UNKNOWN:
                list_outcomes(machine, group, one)
            if must_split(group):
                return SPLIT
        status[NODE] = 2 * node + choose(machine, entry, one, node > 0)
        registers[reg.DRAINED] += 1
    return events.NONE
