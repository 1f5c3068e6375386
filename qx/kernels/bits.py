"""Bit tricks on amplitude indices, for compiled code."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.support.intrinsics import lowest_bit
from qx.support.jit import inner

Amplitudes = NDArray[np.complexfloating]
Matrices = NDArray[np.complex128]
Integers = NDArray[np.int64]
Reals = NDArray[np.float64]


@inner
def deposit(number: int, mask: int) -> int:
    """Spread the bits of `number` over the set bits of `mask`, lowest first."""
    result = 0
    while number and mask:
        result |= (number & 1) << lowest_bit(mask)
        number >>= 1
        mask &= mask - 1
    return result


@inner
def move_bits(mask: int, places: Integers) -> int:
    """Move each bit k of `mask` to bit `places[k]`."""
    result = 0
    while mask:
        result |= 1 << places[lowest_bit(mask)]
        mask &= mask - 1
    return result


@inner
def position_of(wires: Integers, wire: int) -> int:
    """The index of `wire` in `wires`, which must contain it."""
    position = 0
    while wires[position] != wire:
        position += 1
    return position
