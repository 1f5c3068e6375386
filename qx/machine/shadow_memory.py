"""Watching writes: what --strict knows of each cell, and a bundle's simultaneous writes."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.machine import opcodes as op
from qx.support.intrinsics import Words
from qx.support.jit import inner


@inner
def mark(shadow: NDArray[np.uint8], exclusive: Words, address: int, state: int) -> None:
    """Record the state of a written cell, and invalidate the cells that this write excludes."""
    shadow[address] = state
    for pair in range(len(exclusive)):
        if exclusive[pair, 0] == address:
            shadow[exclusive[pair, 1]] = op.INVALIDATED


@inner
def commit(cells: Words, shadow: NDArray[np.uint8], exclusive: Words, at: int, count: int) -> int:
    """Write `count` pairs of (address, value); returns an address that comes twice, or -1."""
    for pair in range(count):
        address = cells[at + 2 * pair]
        if address >= 0:
            if shadow[address] == op.CLAIMED:
                return int(address)
            shadow[address] = op.CLAIMED
    for pair in range(count):
        address, value = cells[at + 2 * pair], at + 2 * pair + 1
        if address >= 0:
            cells[address] = cells[value]
            mark(shadow, exclusive, address, int(shadow[value]))
    return -1
