"""Copying a paused machine, so that many shots can go on from the same point."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.intrinsics import Words, non_literal, unsigned_index
from qx.support.jit import compiled, inner


@inner
def copy_items(to: NDArray[np.generic], source: NDArray[np.generic], first: int, end: int) -> None:
    """Copy the items from `first` up to `end` to the same places in another array."""
    for k in range(first, end):
        to[unsigned_index(k)] = source[unsigned_index(k)]


@inner
def _copy_rows(to: Words, source: Words, first: int, end: int) -> None:
    for row in range(first, end):
        for column in range(source.shape[1]):
            to[unsigned_index(row), unsigned_index(column)] = source[
                unsigned_index(row), unsigned_index(column)
            ]


@compiled
def restore(machine: Machine, snapshot: Machine) -> None:
    """Copy the parts of `snapshot` that are in use."""
    registers, start = snapshot.registers, non_literal(0)
    copy_items(machine.registers, registers, start, len(registers))
    copy_items(machine.cells, snapshot.cells, start, len(snapshot.cells))
    copy_items(machine.shadow, snapshot.shadow, start, len(snapshot.shadow))
    copy_items(machine.starts, snapshot.starts, start, len(snapshot.starts))
    first, end = registers[reg.FIXED_MATRICES], registers[reg.MATRIX_TOP]
    copy_items(machine.matrices, snapshot.matrices, first, end)
    _copy_rows(machine.stack, snapshot.stack, start, registers[reg.STACK_TOP])
    _copy_rows(machine.qubits, snapshot.qubits, start, len(snapshot.qubits))
    _copy_rows(machine.staged, snapshot.staged, start, registers[reg.STAGED])
    _copy_rows(machine.queue, snapshot.queue, registers[reg.DRAINED], registers[reg.QUEUED])
