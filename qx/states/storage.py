"""Memory for a state vector that grows and shrinks without being copied."""

from __future__ import annotations

import mmap
from typing import Any

import numpy as np

from qx.kernels.bits import Amplitudes
from qx.kernels.tiling import private_pages
from qx.states.base import StateError
from qx.states.memory import format_bytes, require

_MAPPED = 2 << 20  # bytes from which a vector has pages of its own
_SLACK = 32 << 20  # bytes kept after shrinking, as a measured qubit is often entangled again


class Storage:
    """`amplitudes` is the only lasting view of the memory; others stop it from moving."""

    def __init__(self, amplitudes: Amplitudes) -> None:
        """Take over an array."""
        self.amplitudes = amplitudes
        self._pages: mmap.mmap | None = None

    def resize(self, size: int) -> None:
        """Keep the amplitudes that fit in `size`; any beyond them are undefined."""
        dtype, kept = self.amplitudes.dtype, min(size, len(self.amplitudes))
        needed = size * dtype.itemsize
        try:
            if self._pages is not None and self._remap(self._pages, needed, dtype, kept):
                self.amplitudes = np.frombuffer(self._pages, dtype, size)
            elif size == kept and (self._pages or needed < _MAPPED):
                self.amplitudes = self.amplitudes[:size]
            else:
                self._move(size, kept)
        except (MemoryError, OSError) as error:
            raise StateError(f"the system refused {format_bytes(needed)} of memory") from error

    def _remap(self, pages: mmap.mmap, needed: int, dtype: np.dtype[Any], kept: int) -> bool:
        if needed <= len(pages) <= needed + _SLACK:
            return True
        self.amplitudes = np.empty(0, dtype)
        try:
            pages.resize(max(needed, _MAPPED))
        except (BufferError, SystemError, AttributeError):
            return False  # Someone still holds a view, or the system cannot move pages.
        finally:
            self.amplitudes = np.frombuffer(pages, dtype, kept)
        return True

    def _move(self, size: int, kept: int) -> None:
        old = self.amplitudes
        needed = size * old.itemsize
        if needed < _MAPPED:
            self.amplitudes = np.empty(size, old.dtype)
        else:
            require(needed, "the state vector")
            self._pages = private_pages(needed)
            self.amplitudes = np.frombuffer(self._pages, old.dtype)
        self.amplitudes[:kept] = old[:kept]
