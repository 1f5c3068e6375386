"""From an error model's name and arguments to the parameters that the channels read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from libcqasm.error_models import check_error_model
from qx.noise import parameters as noise


class ErrorModel(NamedTuple):
    name: str
    args: Sequence[float] = ()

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

    def parameters(self) -> dict[int, float]:
        match self.name, self.args:
            case "depolarizing_channel", [p]:
                return ErrorModel(self.name, [p / 3] * 3).parameters()
            case "depolarizing_channel", [x, y, z]:
                total = x + y + z
                return {
                    noise.ANY_PAULI: min(total, 1.0),
                    noise.X_SHARE: total and x / total,
                    noise.XY_SHARE: total and (x + y) / total,
                    noise.GAP: 0.0,
                }
            case "depolarizing_per_operation", [p]:
                return {noise.PER_OPERATION: p}
            case "decoherence", [t1, t2]:
                return {
                    noise.RELAXATION_RATE: 1 / t1,
                    noise.DEPHASING_RATE: max(1 / t2 - 1 / (2 * t1), 0.0),
                }
            case "readout", [zero_as_one, one_as_zero]:
                return {noise.ZERO_AS_ONE: zero_as_one, noise.ONE_AS_ZERO: one_as_zero}
        assert self.name == "none"
        return dict.fromkeys(range(noise.PARAMETERS), 0.0)
