"""Compiling with Numba. No compiled function allocates, so none pays for reference counts."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from qx.support.jit_cache import DiskCache
from qx.support.jit_parts import PartCompiler

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_INNER = {"no_cpython_wrapper": True, "pipeline_class": PartCompiler, **_OPTIONS}


def compiled(function: Function) -> Function:
    """Compile a function that Python calls: on first use, cached on disk, without the GIL."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = DiskCache(function)
    return cast(Function, dispatcher)


def inner(function: Function) -> Function:
    """Compile a function that only other compiled functions call."""
    return cast(Function, numba.njit(**_INNER)(function))


def inlined(function: Function) -> Function:
    """As `inner`, but never really called. Passing a `Machine` copies a hundred words."""
    return cast(Function, numba.njit(forceinline=True, **_INNER)(function))


def is_compiled(function: Any, *arguments: object) -> bool:
    """Whether a `compiled` function of one signature is loaded, or can be from the cache."""
    if function.overloads:
        return True
    signature = tuple(map(function.typeof_pyval, arguments))
    return bool(function._cache.holds(signature, function.targetctx))


class _CollectorPause(event.Listener):  # type: ignore[misc]
    """Holds off the garbage collector, whose searches take an eighth of the time of compiling."""

    depth, was_enabled = 0, False

    def on_start(self, compiling: Any) -> None:
        if self.depth or _is_ours(compiling):
            if not self.depth:
                self.was_enabled = gc.isenabled()
                gc.disable()
            self.depth += 1

    def on_end(self, compiling: Any) -> None:
        if self.depth:
            self.depth -= 1
            if not self.depth and self.was_enabled:
                gc.enable()


def _is_ours(compiling: Any) -> bool:
    return str(compiling.data["dispatcher"].py_func.__module__).startswith("qx.")


class _Notice(event.Listener):  # type: ignore[misc]
    """Explains, once, the pause of a first run."""

    shown = False

    def on_start(self, compiling: Any) -> None:
        if _is_ours(compiling) and not self.shown:
            self.shown = True
            print(
                "cqasm: compiling kernels for this machine; later runs reuse them", file=sys.stderr
            )

    def on_end(self, compiling: Any) -> None:
        pass


notice = _Notice()
event.register("numba:compile", notice)
event.register("numba:compile", _CollectorPause())
