"""Compiling with Numba, and the on-disk cache of the compiled code."""

from __future__ import annotations

import os
import sys
import tempfile
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import config, event

Function = TypeVar("Function", bound=Callable[..., Any])

_ROOT = Path(__file__).parent


def compiled(function: Function) -> Function:
    """Compile a function that Python calls: on first use, cached on disk, without the GIL."""
    return _cached(function, _nrt=False)


def compiled_with_allocation(function: Function) -> Function:
    """As `compiled`, for a function that makes arrays and so pays for reference counts."""
    return _cached(function)


def inner(function: Function) -> Function:
    """Compile a function that only other compiled functions call, and that allocates nothing."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(error_model="numpy", **options)(function))


def _cached(function: Function, **options: bool) -> Function:
    options |= {"nogil": True, "no_cfunc_wrapper": True}
    dispatcher = numba.njit(error_model="numpy", **options)(function)
    if (root := _cache_root()) and not config.DISABLE_JIT:
        # Numba reads this setting as caching is enabled. Other code in the process keeps its own.
        theirs, config.CACHE_DIR = config.CACHE_DIR, str(root / _stamp(function.__module__))
        try:
            dispatcher.enable_caching()
        finally:
            config.CACHE_DIR = theirs
    return cast(Function, dispatcher)


@cache
def _cache_root() -> Path | None:
    """The first folder that can be written to; the package's own may be read-only."""
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folders = [os.environ.get("CQASM_CACHE_DIR"), config.CACHE_DIR, os.path.join(home, "cqasm")]
    for folder in (*filter(None, folders), _ROOT / "__pycache__"):
        try:
            os.makedirs(folder, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return Path(folder)
    return None


@cache
def _stamp(module: str) -> str:
    """A checksum of a module and of the modules of ours that it imports.

    Numba notices a change only in the file of the cached function itself, and would go on using
    code into which an old version of another file was compiled.
    """
    seen, waiting, checksum = {module}, [module], 0
    while waiting:
        path = _ROOT.joinpath(*waiting.pop().split(".")[1:]).with_suffix(".py")
        if not path.is_file():
            continue
        text = path.read_bytes()
        checksum = zlib.crc32(text, checksum)
        for line in text.decode().splitlines():
            if line.startswith("from qx"):
                _, package, _, *names = line.replace(",", " ").split()
                found = {package, *(f"{package}.{name}" for name in names)} - seen
                seen |= found
                waiting += sorted(found)
    return f"{checksum:08x}"


class _Notice(event.Listener):  # type: ignore[misc]
    """Explains, once, the pause of a first run."""

    shown = False

    def on_start(self, compiling: Any) -> None:
        ours = compiling.data["dispatcher"].py_func.__module__.startswith("qx.")
        if ours and not self.shown:
            self.shown = True
            print(
                "cqasm: compiling kernels for this machine; later runs reuse them", file=sys.stderr
            )

    def on_end(self, compiling: Any) -> None:
        pass


event.register("numba:compile", _Notice())
