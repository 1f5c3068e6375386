"""Runs a module on Linux with what macOS or Windows lacks taken away.

python -m tests.emulation macos pytest tests/qx/states
python -m tests.emulation windows qx simulate examples/bell.cq
"""

import mmap
import os
import runpy
import sys
from pathlib import Path

# These choose their system calls as they load, so they must see the real system.
import numba  # noqa: F401
import psutil  # noqa: F401
import pytest

from qx.kernels import tiling
from qx.support import memory

_MMAP, _PRIVATE = mmap.mmap, getattr(mmap, "MAP_PRIVATE", None)


class _MacPages(_MMAP):
    def resize(self, size):
        raise SystemError("there is no mremap")


class _WindowsPages(_MMAP):
    def __new__(cls, descriptor, size):
        return super().__new__(cls, descriptor, size, _PRIVATE)

    def resize(self, size):
        """As on Windows, a failure leaves the map closed."""
        try:
            super().resize(size)
        except OSError:
            self.close()
            raise


def _without_linux(patch):
    patch.delattr(os, "sched_getaffinity", raising=False)
    patch.delattr(mmap, "MADV_HUGEPAGE", raising=False)
    for module, name in ((memory, "_PROC"), (memory, "_CGROUPS"), (tiling, "_LEVEL_TWO")):
        patch.setattr(module, name, Path("/nonexistent"))


def macos(patch):
    _without_linux(patch)
    patch.setattr(mmap, "mmap", _MacPages)


def windows(patch):
    _without_linux(patch)
    for name in ("sysconf", "sched_yield", "register_at_fork"):
        patch.delattr(os, name, raising=False)
    patch.delattr(mmap, "MAP_PRIVATE", raising=False)
    patch.setattr(mmap, "mmap", _WindowsPages)
    patch.setattr(memory, "_HAS_RESOURCE_LIMITS", False)


SYSTEMS = {"macos": macos, "windows": windows}

if __name__ == "__main__":
    _, system, *sys.argv = sys.argv
    SYSTEMS[system](pytest.MonkeyPatch())
    for stream in (sys.stdout, sys.stderr):
        if system == "windows" and not stream.isatty():
            stream.reconfigure(encoding="cp1252", errors=stream.errors)
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
