"""Reading the values of the command line's flags."""

from __future__ import annotations

import math
from argparse import ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from functools import partial

from libcqasm.base import limits
from libcqasm.base.options import checked_layout
from libcqasm.program.error_models import ErrorModel

MOST_POINTS = 10_000  # of a sweep; more than any plot can show


def whole(least: int, most: int) -> Callable[[str], int]:
    """A reader of flag values that takes whole numbers from `least` to `most`."""

    def convert(text: str) -> int:
        try:
            if least <= (value := int(text)) <= most:
                return value
        except ValueError:
            pass
        raise ArgumentTypeError(f"needs a whole number from {least} to {most}, not {text!r}")

    return convert


def read_layout(text: str) -> tuple[int, ...]:
    """The qubit numbers of `--layout`."""
    try:
        return checked_layout([int(number) for number in text.split(",")])
    except ValueError:
        raise ArgumentTypeError(f"give distinct qubit numbers like 4,5,9, not {text!r}") from None


def read_limit(text: str) -> tuple[str, int]:
    """The field of `Limits` that `--limit` names, and its value."""
    name, _, value = text.partition("=")
    if name not in limits.ADJUSTABLE:
        raise ArgumentTypeError(f"the limits are {', '.join(limits.ADJUSTABLE)}, not {name!r}")
    return name.replace("-", "_"), whole(1, limits.LARGEST_LIMIT)(value)


def _number(text: str) -> int | Decimal:
    """A decimal, since a fixed-point type can have more digits than a double."""
    for convert in ({"true": True, "false": False}.__getitem__, int, partial(int, base=0), Decimal):
        with suppress(KeyError, ValueError, InvalidOperation):
            return convert(text.strip().lower())
    raise ValueError(text)


def read_input(text: str) -> tuple[str, int | Decimal | list[int | Decimal]]:
    """The name and the value or values of `--set`."""
    name, _, value = text.partition("=")
    with suppress(ValueError):
        numbers = [_number(part) for part in value.split(",")]
        return name.strip(), numbers if len(numbers) > 1 else numbers[0]
    raise ArgumentTypeError(f"needs a name and a number, as in theta=0.3, not {text!r}")


def read_sweep(text: str) -> tuple[str, list[Fraction]]:
    """The name, and its values as exact fractions, so that whole numbers stay whole."""
    name, _, span = text.partition("=")
    try:
        first, last, points = span.split(":")
        ends = [_number(first), _number(last)]
        if not all(end == 0 or 0 < abs(float(end)) < math.inf for end in ends):
            raise ValueError(span)
    except (ValueError, ArithmeticError):
        example = "a name and three numbers, as in theta=0:3.14:20"
        raise ArgumentTypeError(f"needs {example}, not {text!r}") from None
    start, end = (Fraction(end) if end else Fraction() for end in ends)
    steps = whole(1, MOST_POINTS)(points) - 1
    return name.strip(), [start + (end - start) * k / (steps or 1) for k in range(steps + 1)]


def read_error_model(text: str) -> ErrorModel:
    """The model that `--error-model` names."""
    try:
        return ErrorModel.parse(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
