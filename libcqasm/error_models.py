"""The names and arguments of the noise models that a program may ask for."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.diagnostics import did_you_mean
from libcqasm.json_text import is_number

# The ways to give each model's arguments. All but those of `decoherence` are probabilities.
ERROR_MODELS: dict[str, tuple[tuple[str, ...], ...]] = {
    "depolarizing_channel": (("p",), ("px", "py", "pz")),
    "depolarizing_per_operation": (("p",),),
    "decoherence": (("T1", "T2"),),
    "readout": (("p01", "p10"),),
    "none": ((),),
}

_ROUNDING = 1e-12


def check_error_model(name: str, args: Sequence[float]) -> None:
    """Raise `ValueError`, saying what is wrong, unless this is a model that can be simulated."""
    if name not in ERROR_MODELS:
        hint = did_you_mean(name, ERROR_MODELS) or f"the models are {', '.join(ERROR_MODELS)}"
        raise ValueError(f"unknown error model `{name}`; {hint}")
    forms = ERROR_MODELS[name]
    form = next((form for form in forms if len(form) == len(args)), None)
    if form is None:
        wanted = " or ".join(f"({', '.join(form)})" if form else "no arguments" for form in forms)
        raise ValueError(f"`{name}` takes {wanted}, but was given {len(args)}")
    for parameter, value in zip(form, args, strict=True):
        if not (is_number(value) or isinstance(value, float)):
            raise ValueError(f"{parameter} of `{name}` must be a number, not {value!r}")
        if name == "decoherence" and not value > 0:
            raise ValueError(f"{parameter} of `{name}` must be more than 0 cycles, not {value}")
        if name != "decoherence" and not 0 <= value <= 1:
            raise ValueError(f"{parameter} of `{name}` must lie between 0 and 1, not {value}")
    if name == "depolarizing_channel" and sum(args) > 1 + _ROUNDING:
        raise ValueError(f"px + py + pz of `{name}` must be at most 1, not {sum(args):g}")
    if name == "decoherence" and args[1] > 2 * args[0]:
        raise ValueError(f"T2 of `{name}` must be at most 2 * T1 = {2 * args[0]}, not {args[1]}")
