"""A stack of words on which groups wait in compiled code, each with its machine and its vector."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qx.kernels.small import Vector
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.branching.group import NODE, Group
from qx.support.intrinsics import Words, unsigned_index
from qx.support.jit import inner

# The arrays that a group changes. Those before _STACK are in use from end to end.
_STATUS, _REGISTERS, _CELLS, _MARKS, _STARTS, _QUBITS = range(6)
_STACK, _STAGED, _QUEUE, _MATRICES, _VECTOR = range(6, 11)


class Waiting(NamedTuple):
    """Each saved array takes the words that are in use, and then their two bounds."""

    words: Words
    top: Words  # one word: how many are in use
    arrays: tuple[Words, ...]  # flat views, in the order above


def new_waiting(size: int, machine: Machine, group: Group, vector: Vector) -> Waiting:
    """An empty stack of so many words."""
    whole = group.status, machine.registers, machine.cells, machine.shadow, machine.starts
    others = machine.qubits, machine.stack, machine.staged, machine.queue, machine.matrices
    arrays = tuple(each.ravel().view(np.int64) for each in (*whole, *others, vector.reals))
    return Waiting(np.empty(size, np.int64), np.zeros(1, np.int64), arrays)


@inner
def _copy(to: Words, at: int, source: Words, first: int, count: int) -> None:
    for k in range(count):
        to[unsigned_index(at + k)] = source[unsigned_index(first + k)]


@inner
def _bounds(number: int, size: int, registers: Words, status: Words) -> tuple[int, int]:
    """The words that are in use of the array with this number."""
    if number == _STACK:
        return 0, registers[reg.STACK_TOP] * col.STACK_COLUMNS
    if number == _STAGED:
        return 0, registers[reg.STAGED] * col.STAGED_COLUMNS
    if number == _QUEUE:
        return registers[reg.DRAINED] * col.QUEUE_COLUMNS, registers[reg.QUEUED] * col.QUEUE_COLUMNS
    if number == _MATRICES:
        return 2 * registers[reg.FIXED_MATRICES], 2 * registers[reg.MATRIX_TOP]
    return 0, 0 if number == _VECTOR and status[NODE] else size


@inner
def push(waiting: Waiting) -> bool:
    """Save the running group; False if the stack is full."""
    words, top, arrays = waiting
    for number in range(len(arrays)):
        first, end = _bounds(number, len(arrays[number]), arrays[_REGISTERS], arrays[_STATUS])
        bounds_at = top[0] + end - first
        if bounds_at + 2 > len(words):
            return False
        _copy(words, top[0], arrays[number], first, end - first)
        words[bounds_at], words[bounds_at + 1], top[0] = first, end, bounds_at + 2
    return True


@inner
def pop(waiting: Waiting) -> bool:
    """Make the latest saved group the running one; False if there is none."""
    words, top, arrays = waiting
    if top[0] == 0:
        return False
    for number in range(len(arrays) - 1, -1, -1):
        first, end = words[top[0] - 2], words[top[0] - 1]
        top[0] -= end - first + 2
        _copy(arrays[number], first, words, top[0], end - first)
    return True
