"""The types and values of OpenQASM's classical expressions."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm.terms import Term
from libcqasm.program.types import MAX_WIDTH
from libcqasm.syntax import ast


class Type(NamedTuple):
    """A type other than an array. A single `bit` is a `bool`, and `bits` is a register."""

    kind: str  # bool, bits, int, uint, angle, float, complex or duration
    width: int
    sized: bool = True  # whether the program gave the width

    def __str__(self) -> str:
        name = "bit" if self.kind == "bits" else self.kind
        return f"{name}[{self.width}]" if self.sized else name

    @property
    def has_bits(self) -> bool:
        """Whether its terms are integers. That of an angle counts steps of 2 pi / 2^width."""
        return self.kind in ("int", "uint", "angle")

    @property
    def in_cqasm(self) -> ast.TypeName:
        """The cQASM type of its terms."""
        if self.has_bits:
            fills_word = self.kind != "int" and self.width == MAX_WIDTH
            return terms.UNSIGNED if fills_word else terms.SIGNED
        return terms.TRUTH if self.kind in ("bool", "bits") else terms.REAL


BOOL, INT, FLOAT = Type("bool", 1, False), Type("int", 64, False), Type("float", 64, False)
COMPLEX, DURATION = Type("complex", 64, False), Type("duration", 64, False)
# With 63 bits a `uint` promotes to `int`, so that `-n * pi` is negative and not huge.
UINT = Type("uint", 63, False)
ANGLE = Type("angle", 52, False)  # as fine as a double can tell angles apart
UNSIZED = {each.kind: each for each in (BOOL, INT, UINT, ANGLE, FLOAT, COMPLEX, DURATION)}


@dataclass(slots=True)
class Scalar:
    """A truth value, an integer, an angle, a real, or a duration in cycles.

    The steps of an angle have no derivative. Its `slope` is a real whose value is 0, and whose
    derivative is that of the angle in radians, as if it had never been rounded.
    """

    type: Type
    term: Term
    slope: Term = 0.0


@dataclass(slots=True)
class Complex:
    """A complex number."""

    type: Type
    real: Term
    imaginary: Term


@dataclass(slots=True)
class Bits:
    """The value of a register of any width, as a truth value for each bit, the lowest first."""

    items: tuple[Term, ...]

    @property
    def type(self) -> Type:
        return Type("bits", len(self.items))


Single = Scalar | Complex | Bits


@dataclass(slots=True)
class Array:
    """The value of an array, with its last index running fastest."""

    shape: tuple[int, ...]
    items: tuple[Single, ...]

    @property
    def type(self) -> str:
        return f"array of shape {list(self.shape)}"


Value = Single | Array


def terms_of(value: Value) -> tuple[Term, ...]:
    """All the terms that make up a value, in the order in which they are stored."""
    match value:
        case Scalar():
            return (value.term,)
        case Complex():
            return value.real, value.imaginary
        case Bits():
            return value.items
    return tuple(term for item in value.items for term in terms_of(item))


def is_static(value: Value) -> bool:
    """Whether the whole value is known during assembly."""
    return all(map(terms.is_constant, terms_of(value)))


def integer(value: int) -> Scalar:
    """An integer literal. One of over 64 bits can only meet a register."""
    if value.bit_length() < MAX_WIDTH:
        return Scalar(INT, value)
    return Scalar(Type("uint", value.bit_length()), value)
