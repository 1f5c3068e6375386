"""Numbers as `print` writes them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from libcqasm.program import Literal
from libcqasm.program.types import BOOLEAN, Fixed, Float


def format_number(number: Literal) -> str:
    """A float in the shortest form that reads back; a fixed-point value as its exact decimal."""
    if isinstance(number.type, Float):
        single = number.type.width == 32
        return repr(float(str(np.float32(number.value))) if single else number.value)
    raw, places = int(number.value), number.type.fraction
    if places <= 0:
        return str(raw << -places)
    whole, part = divmod(abs(raw) * 5**places, 10**places)
    return f"{'-' if raw < 0 else ''}{whole}.{part:0{places}}".rstrip("0").rstrip(".")


def plain_value(number: Literal) -> bool | int | float:
    """The value as a Python number. A fixed-point fraction is rounded to a double."""
    if not isinstance(number.type, Fixed):
        return number.value
    raw, places = int(number.value), number.type.fraction
    return (
        bool(raw)
        if number.type == BOOLEAN
        else raw / (1 << places)
        if places > 0
        else raw << -places
    )


def format_text(layout: str, operands: Sequence[object]) -> str:
    """Fill in a format as C's printf does; raises ValueError if the operands do not fit."""
    numbers = [plain_value(operand) for operand in operands if isinstance(operand, Literal)]
    try:
        if len(numbers) == len(operands):
            return layout % tuple(numbers)
    except (TypeError, ValueError, OverflowError) as misfit:
        raise ValueError(f"the operands do not fit the format {layout!r}: {misfit}") from None
    raise ValueError("with a format, each operand must be one number")


def format_bits(index: int, width: int) -> str:
    """A basis state's index as a bit string, the highest qubit leftmost."""
    return f"{index:0{width}b}" if width else ""
