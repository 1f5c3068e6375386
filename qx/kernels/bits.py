"""Bit tricks on amplitude indices, for compiled code."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from qx.jit import inner

Amplitudes = NDArray[np.complexfloating]
Matrices = NDArray[np.complex128]
Integers = NDArray[np.int64]
Reals = NDArray[np.float64]


def _instruction(emit: Callable[[Any, Any], Any]) -> Callable[[int], int]:
    def declare(_: Any, mask: Any) -> Any:
        return types.int64(types.int64), lambda _, builder, __, values: emit(builder, values[0])

    return cast(Callable[[int], int], intrinsic(declare))


count_bits = _instruction(lambda builder, mask: builder.ctpop(mask))
lowest_bit = _instruction(lambda builder, mask: builder.cttz(mask, cgutils.false_bit))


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
    position = 0
    while wires[position] != wire:
        position += 1
    return position
