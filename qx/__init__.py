"""A cycle-accurate simulator: `Program` in, `Result` out."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qx.exact import estimate, probabilities
    from qx.runtime.exact.estimation import Estimate
    from qx.runtime.result import Result
    from qx.simulation import simulate
    from qx.support.errors import RunError

__all__ = ["Estimate", "Result", "RunError", "estimate", "probabilities", "simulate"]

_HOMES = {
    "Estimate": "qx.runtime.exact.estimation",
    "Result": "qx.runtime.result",
    "RunError": "qx.support.errors",
    "estimate": "qx.exact",
    "probabilities": "qx.exact",
    "simulate": "qx.simulation",
}


def __getattr__(name: str) -> Any:
    # Late, so that `cqasm assemble` does not wait for Numba to load.
    if name not in _HOMES:
        raise AttributeError(f"module 'qx' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
