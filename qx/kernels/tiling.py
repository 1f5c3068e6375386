"""The size of a tile, and each thread's buffer for one."""

from __future__ import annotations

import contextlib
import mmap
import threading
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from qx.kernels.bits import Amplitudes

_HUGE_PAGE = 2 << 20  # bytes, on x86-64 and most ARM systems
_LARGEST_TILE = 1 << 20  # bytes; a tile and its scratch space must fit in one huge page
_RUN_BYTES = 1 << 10  # memory delivers shorter stretches than this slowly
_LEVEL_TWO = Path("/sys/devices/system/cpu/cpu0/cache/index2/size")

_local = threading.local()


class Tiling(NamedTuple):
    """The shape of a tile: the part of a state vector that is worked on within the cache."""

    tile_bits: int  # a tile holds this many qubits...
    run_bits: int  # ...always with this many of the lowest, so that it is read in long runs


@cache
def tiling_for(amplitude_bytes: int) -> Tiling:
    """Tiles that fill half of the level-2 cache."""
    try:
        level_two = int(_LEVEL_TWO.read_text().strip().removesuffix("K")) << 10
    except (OSError, ValueError):
        level_two = 512 << 10
    tile_bytes = min(max(level_two // 2, 128 << 10), _LARGEST_TILE)
    return Tiling(
        *((size // amplitude_bytes).bit_length() - 1 for size in (tile_bytes, _RUN_BYTES))
    )


def private_pages(size: int) -> mmap.mmap:
    """Zeroed memory straight from the system, in huge pages where it has them."""
    if not hasattr(mmap, "MAP_PRIVATE"):
        return mmap.mmap(-1, size)
    pages = mmap.mmap(-1, size, mmap.MAP_PRIVATE)
    with contextlib.suppress(AttributeError, OSError):
        pages.madvise(mmap.MADV_HUGEPAGE)
    return pages


def workspace(like: Amplitudes) -> Amplitudes:
    """This thread's buffer: one huge page, over which a tile spreads evenly in the cache."""
    if not hasattr(_local, "page"):
        pages = np.frombuffer(private_pages(2 * _HUGE_PAGE), np.uint8)
        _local.page = pages[-pages.ctypes.data % _HUGE_PAGE :][:_HUGE_PAGE]
    page: Amplitudes = _local.page.view(like.dtype)
    return page
