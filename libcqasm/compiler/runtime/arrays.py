"""Making, checking and comparing arrays."""

from typing import Any

from libcqasm.compiler.runtime.complex_numbers import weight
from libcqasm.compiler.runtime.intrinsics import (
    Fraction,
    Matrix,
    Register,
    fail,
    inline,
    register,
    zeros,
)

TOLERANCE = 1e-6  # within which Quark's floats are equal


@inline
def check_subscript(index: int, length: int) -> None:
    if index < 0 or index >= length:
        fail("subscript %d is out of range for a length of %d", index, length)


@inline
def new_array(length: int, like: list[Any]) -> list[Any]:
    if length < 0:
        fail("an array cannot have length %d", length)
    items = zeros(length, like)
    if isinstance(like[0], Fraction):
        for k in range(length):
            items[k] = Fraction(0, 1)
    if isinstance(like[0], Register):
        for k in range(length):
            items[k] = register()
    return items


@inline
def close(a: Any, b: Any) -> bool:
    if isinstance(a, int):
        return bool(a == b)
    return bool(a == b or weight(a - b) < TOLERANCE * TOLERANCE)


@inline
def same(a: Any, b: Any) -> bool:
    """Exact equality, of all but matrices."""
    if isinstance(a, Matrix):
        return close_matrices(a, b)
    if isinstance(a, list) or isinstance(a, str):  # noqa: SIM101
        return same_items(a, b)
    if isinstance(a, Fraction):
        return bool(a.numerator == b.numerator and a.denominator == b.denominator)
    return bool(a == b)


def same_items(a: Any, b: Any) -> bool:
    if len(a) != len(b):
        return False
    for k in range(len(a)):
        if not same(a[k], b[k]):
            return False
    return True


def close_matrices(a: Any, b: Any) -> bool:
    if a.rows != b.rows or a.cols != b.cols:
        return False
    for k in range(len(a.entries)):
        if not close(a.entries[k], b.entries[k]):
            return False
    return True


def contains(items: list[Any], wanted: Any) -> bool:
    for item in items:
        if same(item, wanted):
            return True
    return False


@inline
def in_range(x: float, start: float, end: float, step: float) -> bool:
    inside = start <= x < end if step > 0 else end < x <= start
    return inside and (x == start or (step != 0 and (x - start) % step == 0))


def string_order(a: str, b: str) -> int:
    for k in range(min(len(a), len(b))):
        if a[k] != b[k]:
            return 1 if a[k] > b[k] else -1
    return len(a) - len(b)
