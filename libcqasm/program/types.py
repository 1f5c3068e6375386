"""The types that a resource can have."""

from __future__ import annotations

from dataclasses import dataclass

MAX_WIDTH = 64  # bits of a fixed-point type; a value fills at most one machine word
MAX_POINT = 512  # the largest size of `i` or `f` in fixed<i,f>; keeps every value a finite double


@dataclass(frozen=True, slots=True)
class Fixed:
    """A fixed-point type. A value is held as its *raw* integer, which is value * 2**fraction."""

    signed: bool
    integer: int
    fraction: int = 0

    @property
    def width(self) -> int:
        return self.integer + self.fraction

    @property
    def lowest(self) -> int:
        return -(1 << (self.width - 1)) if self.signed else 0

    @property
    def highest(self) -> int:
        return (1 << (self.width - self.signed)) - 1

    def __str__(self) -> str:
        if self == BOOLEAN:
            return "boolean"
        sign = "" if self.signed else "u"
        if self.fraction == 0:
            return f"{sign}int<{self.integer}>"
        return f"{sign}fixed<{self.integer},{self.fraction}>"


@dataclass(frozen=True, slots=True)
class Float:
    """An IEEE 754 type, 32 or 64 bits wide."""

    width: int

    def __str__(self) -> str:
        return "float" if self.width == 32 else "double"


@dataclass(frozen=True, slots=True)
class QubitType:
    """The type of a qubit resource. `QUBIT` is its one value."""

    def __str__(self) -> str:
        return "qubit"


Numeric = Fixed | Float
Type = Fixed | Float | QubitType

BOOLEAN = Fixed(False, 1)
INT64 = Fixed(True, 64)
UINT64 = Fixed(False, 64)
FLOAT = Float(32)
DOUBLE = Float(64)
QUBIT = QubitType()
