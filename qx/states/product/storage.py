"""Memory for a state vector that grows and shrinks in place, where the system allows it."""

from __future__ import annotations

import mmap
from contextlib import suppress

import numpy as np

from qx.kernels.bits import Amplitudes
from qx.kernels.tiling import private_pages
from qx.states.base import StateError
from qx.support.memory import describe_shortfall, format_bytes, shortfall

_MAPPED = 2 << 20  # bytes from which a vector has pages of its own
_SLACK = 32 << 20  # bytes kept after shrinking, as a measured qubit is often entangled again


class Storage:
    """`amplitudes` is the only lasting view of the memory; others stop it from moving."""

    def __init__(self, amplitudes: Amplitudes) -> None:
        """Take over an array."""
        self.amplitudes = amplitudes
        self._pages: mmap.mmap | None = None  # if there are any, `amplitudes` is at their start

    def resize(self, size: int) -> None:
        """Keep the amplitudes that fit in `size`; any beyond them are undefined."""
        dtype = self.amplitudes.dtype
        needed = size * dtype.itemsize
        try:
            if self._pages is not None and self._fit_pages(self._pages, needed):
                self.amplitudes = np.frombuffer(self._pages, dtype, size)
            elif size > len(self.amplitudes):
                self._require_growth(needed)
                self._move(size)
            else:
                self._shrink(size)
        except (MemoryError, OSError) as error:
            raise StateError(f"the system refused {format_bytes(needed)} of memory") from error

    def _fit_pages(self, pages: mmap.mmap, needed: int) -> bool:
        """Make the pages hold `needed` bytes and not many more, if that takes no copy."""
        if needed <= len(pages) <= needed + _SLACK:
            return True
        if not hasattr(mmap, "MAP_PRIVATE"):
            return False  # Windows resizes by copying, and loses the pages if that fails.
        dtype, size = self.amplitudes.dtype, len(self.amplitudes)
        self.amplitudes = np.empty(0, dtype)
        try:
            pages.resize(max(needed, _MAPPED))
        except (BufferError, SystemError, AttributeError):
            return False  # Someone still holds a view, or the system cannot move pages.
        finally:
            self.amplitudes = np.frombuffer(pages, dtype, min(size, len(pages) // dtype.itemsize))
        return True

    def _require_growth(self, needed: int) -> None:
        # New pages take memory only once they are written, and the old ones go after the copy.
        held = self.amplitudes.nbytes
        freed = min(held, needed - held)
        if needed >= _MAPPED and (free := shortfall(needed - freed)) is not None:
            raise StateError(describe_shortfall("the state vector", needed, free + freed))

    def _shrink(self, size: int) -> None:
        """Give memory back by moving, unless there is little to give or no room for the copy."""
        self.amplitudes = self.amplitudes[:size]
        needed = self.amplitudes.nbytes
        if (self._pages is not None or needed >= _MAPPED) and shortfall(needed) is None:
            with suppress(MemoryError, OSError):
                self._move(size)

    def _move(self, size: int) -> None:
        old = self.amplitudes[:size]
        needed = size * old.itemsize
        pages = private_pages(needed) if needed >= _MAPPED else None
        new = np.empty(size, old.dtype) if pages is None else np.frombuffer(pages, old.dtype)
        new[: len(old)] = old
        self.amplitudes, self._pages = new, pages
