"""The error models that a program may ask for by name. A new one is a new row of `ERROR_MODELS`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.json_text import is_number
from libcqasm.program.noise import (
    Channel,
    Decoherence,
    Depolarizing,
    PauliChannel,
    Position,
    ReadoutError,
    Rule,
)

NO_NOISE = "none"  # the model that turns all others off

_ROUNDING = 1e-12  # by which probabilities written as decimals may add up to more than 1


class ModelDefinition(NamedTuple):
    """How an error model is written, and what it does.

    An argument whose name starts with `p` is a probability, and any other a time in cycles.
    """

    forms: tuple[tuple[str, ...], ...]  # the ways to give the arguments
    position: Position
    channel: Callable[..., Channel]  # takes the arguments; may raise ValueError


def _depolarizing(*chances: float) -> Channel:
    if len(chances) == 1:
        return Depolarizing(*chances)
    if (total := sum(chances)) > 1 + _ROUNDING:
        raise ValueError(f"px + py + pz of `depolarizing_channel` must be at most 1, not {total:g}")
    return PauliChannel(tuple(zip("XYZ", chances, strict=True)))


def _decoherence(t1: float, t2: float) -> Channel:
    if t2 > 2 * t1:
        raise ValueError(f"T2 of `decoherence` must be at most 2 * T1 = {2 * t1}, not {t2}")
    return Decoherence(t1, t2)


ERROR_MODELS: dict[str, ModelDefinition] = {
    "depolarizing_channel": ModelDefinition(
        (("p",), ("px", "py", "pz")), Position.BEFORE_BUNDLE, _depolarizing
    ),
    "depolarizing_per_operation": ModelDefinition(
        (("p",),), Position.BEFORE_OPERATION, Depolarizing
    ),
    "decoherence": ModelDefinition((("T1", "T2"),), Position.IDLE, _decoherence),
    "readout": ModelDefinition((("p01", "p10"),), Position.READOUT, ReadoutError),
}


def model_forms() -> dict[str, tuple[tuple[str, ...], ...]]:
    """The ways to give the arguments of each model, `none` included."""
    return {name: model.forms for name, model in ERROR_MODELS.items()} | {NO_NOISE: ((),)}


class ErrorModel(NamedTuple):
    """An error model as a program or a user asks for it."""

    name: str
    args: tuple[float, ...] = ()

    @classmethod
    def parse(cls, text: str) -> ErrorModel:
        """Read `NAME:ARG,...`, raising ValueError if it is no valid model."""
        name, _, rest = text.partition(":")
        try:
            args = [float(arg) for arg in rest.split(",")] if rest.strip() else []
        except ValueError:
            raise ValueError(f"the arguments of an error model are numbers, not {rest!r}") from None
        name = name.strip().lower()
        check_error_model(name, args)
        return cls(name, tuple(args))

    @property
    def rule(self) -> Rule | None:
        """What the model does; None for `none`."""
        model = ERROR_MODELS.get(self.name)
        return Rule(model.position, model.channel(*self.args)) if model else None


def check_error_model(name: str, args: Sequence[float]) -> None:
    """Raise `ValueError`, saying what is wrong, unless this is a model that can be simulated."""
    known = model_forms()
    if name not in known:
        hint = did_you_mean(name, known) or f"the models are {', '.join(known)}"
        raise ValueError(f"unknown error model `{name}`; {hint}")
    form = next((form for form in known[name] if len(form) == len(args)), None)
    if form is None:
        wanted = " or ".join(f"({', '.join(f)})" if f else "no arguments" for f in known[name])
        raise ValueError(f"`{name}` takes {wanted}, but was given {len(args)}")
    for parameter, value in zip(form, args, strict=True):
        if not (is_number(value) or isinstance(value, float)):
            raise ValueError(f"{parameter} of `{name}` must be a number, not {value!r}")
        if not parameter.startswith("p") and not value > 0:
            raise ValueError(f"{parameter} of `{name}` must be more than 0 cycles, not {value}")
        if parameter.startswith("p") and not 0 <= value <= 1:
            raise ValueError(f"{parameter} of `{name}` must lie between 0 and 1, not {value}")
    if name in ERROR_MODELS:
        ERROR_MODELS[name].channel(*args)
