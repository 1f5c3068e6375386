"""Running the source of a compiled function as plain Python.

NumPy's integers do not widen and wrap as Numba's do, and most intrinsics exist only as machine
code. So this serves only for paths that the caller knows to be free of both.
"""

from __future__ import annotations

import sys
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any, cast

import numpy as np
from numba.core.dispatcher import Dispatcher

from qx.support.hints import assume, rarely
from qx.support.intrinsics import as_real, non_literal, unsigned_index
from qx.support.jit import Function

_MODULES: dict[str, dict[str, Any]] = {}


def uncompiled(function: Function) -> Function:
    """A twin of a compiled function, in which it and all that it calls are interpreted."""
    return cast(Function, _twin(function))


def _twin(value: Any) -> Any:
    if value is non_literal or value is unsigned_index:  # These change only a number's type.
        return int
    if value is assume or value is rarely:  # These only advise the compiler.
        return bool
    if value is as_real:
        return lambda word: float(np.int64(word).view(np.float64))
    if isinstance(value, Dispatcher):
        source = value.py_func
        return FunctionType(source.__code__, _names(source.__module__), None, source.__defaults__)
    if isinstance(value, ModuleType) and value.__name__.startswith("qx."):
        return SimpleNamespace(**_names(value.__name__))
    return value


def _names(module: str) -> dict[str, Any]:
    """The globals of a module's twin. They are noted first, since its functions refer to them."""
    if module not in _MODULES:
        names = _MODULES[module] = {}
        names.update({name: _twin(value) for name, value in vars(sys.modules[module]).items()})
    return _MODULES[module]
