"""A cycle-accurate simulator: `Program` in, `Result` out."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qx.runtime.result import Result
    from qx.simulation import simulate
    from qx.support.errors import RunError

__all__ = ["Result", "RunError", "simulate"]

_HOMES = {
    "Result": "qx.runtime.result",
    "RunError": "qx.support.errors",
    "simulate": "qx.simulation",
}


def __getattr__(name: str) -> Any:
    # Late, so that `cqasm assemble` does not wait for Numba to load.
    if name not in _HOMES:
        raise AttributeError(f"module 'qx' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
