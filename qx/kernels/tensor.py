"""The tensor product of two state vectors, in the memory of the larger."""

from __future__ import annotations

from functools import partial

import numpy as np

from qx.kernels.bits import Amplitudes
from qx.kernels.workers import share
from qx.support.jit import compiled

_STRETCH = 1 << 10  # amplitudes that stay in the level-1 cache while their multiples are written
_WRITES_A_CALL = 1 << 18  # enough work to outweigh the cost of handing it to a thread
_HUGE_PAGE = 1 << 17  # amplitudes; two threads that fault on one page would both clear it


def extend(state: Amplitudes, size: int, factor: Amplitudes, threads: int) -> None:
    """Make `state` the product of its first `size` amplitudes with `factor`, as the higher bits."""
    grain = max(_WRITES_A_CALL // len(factor), min(_HUGE_PAGE, size // 8), _STRETCH)
    share(partial(_extend, state, size, factor), size, grain, threads)


@compiled
def _extend(state: Amplitudes, size: int, factor: Amplitudes, first: int, stop: int) -> None:
    for start in range(first, stop, _STRETCH):
        for high in range(len(factor) - 1, -1, -1):  # The original is overwritten last.
            multiple, to = factor[high], high * size
            for at in range(start, min(start + _STRETCH, stop)):
                state[np.uint64(to + at)] = state[np.uint64(at)] * multiple
