"""Compiling with Numba. No compiled function allocates, so none pays for reference counts."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from qx.support.jit_cache import DiskCache

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Compile a function that Python calls: on first use, cached on disk, without the GIL."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = DiskCache(function)
    return cast(Function, dispatcher)


def inner(function: Function) -> Function:
    """Compile a function that only other compiled functions call."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """As `inner`, but never really called. Passing a `Machine` copies a hundred words."""
    options = {"no_cpython_wrapper": True, "forceinline": True, **_OPTIONS}
    return cast(Function, numba.njit(**options)(function))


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


notice = _Notice()
event.register("numba:compile", notice)
