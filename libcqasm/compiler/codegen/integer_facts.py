"""What is known of the integers at one point of a program: their ranges, and their order."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from libcqasm.compiler.ir.nodes import Const, Operand, Var
from libcqasm.program.types import INT64

_REMEMBERED = 128  # facts of each kind; each branch copies them, so they must stay few
_K = TypeVar("_K")
_V = TypeVar("_V")


class Range(NamedTuple):
    """The integers from `low` to `high`, with both of them."""

    low: int
    high: int

    def hull(self, other: Range) -> Range:
        """The least range that holds both."""
        return Range(min(self.low, other.low), max(self.high, other.high))

    def fits(self) -> bool:
        """Whether a word holds each of the integers, so that none wraps round."""
        return ANY.low <= self.low and self.high <= ANY.high


ANY = Range(INT64.lowest, INT64.highest)  # the range of an integer that nothing is known of


class Value(NamedTuple):
    """An unknown plus a constant, wrapped to a word. A constant alone has None for its unknown.

    An unknown is any object. It stands for one value for good, so no fact about it goes stale.
    """

    unknown: object
    offset: int = 0


@dataclass
class Facts:
    """The value of each variable, the range of each value, and bounds on differences."""

    values: dict[Var, Value] = field(default_factory=dict)
    ranges: dict[Value, Range] = field(default_factory=dict)
    # For two unknowns, the most that the first minus the second can be.
    differences: dict[tuple[object, object], int] = field(default_factory=dict)

    def copy(self) -> Facts:
        return Facts(self.values.copy(), self.ranges.copy(), self.differences.copy())

    def value(self, operand: Operand) -> Value:
        if isinstance(operand, Const):
            return Value(None, int(operand.value))
        return _remember(self.values, operand, self.values.get(operand) or Value(object()))

    def assign(self, variable: Var, value: Value | Range) -> None:
        """Give a variable a value, or a new unknown in a range."""
        if isinstance(value, Range):
            within, value = value, Value(object())
            if within.fits() and within != ANY:
                _remember(self.ranges, value, within)
        _remember(self.values, variable, value)

    def range(self, value: Value) -> Range:
        shifted, own = self._shifted(value), self.ranges.get(value, ANY)
        if not shifted.fits():
            return own
        return Range(max(shifted.low, own.low), min(shifted.high, own.high))

    def _shifted(self, value: Value) -> Range:
        """The range of the sum of the unknown and the offset, before any wrapping."""
        unknown, offset = value
        low, high = (0, 0) if unknown is None else self.ranges.get(Value(unknown), ANY)
        return Range(low + offset, high + offset)

    def most(self, a: Value, b: Value) -> int:
        """The most that `a` minus `b` can be."""
        most = self.range(a).high - self.range(b).low
        known = 0 if a.unknown is b.unknown else self.differences.get((a.unknown, b.unknown))
        if known is None or not (self._shifted(a).fits() and self._shifted(b).fits()):
            return most
        return min(most, known + a.offset - b.offset)

    def limit(self, a: Value, b: Value, most: int) -> None:
        """Learn that `a` minus `b` is at most so much."""
        (a_low, a_high), (b_low, b_high) = self.range(a), self.range(b)
        self._narrow(a, Range(a_low, min(a_high, b_high + most)))
        self._narrow(b, Range(max(b_low, a_low - most), b_high))
        if all(v.unknown is not None and self._shifted(v).fits() for v in (a, b)):
            most = min(most, self.most(a, b)) - a.offset + b.offset
            _remember(self.differences, (a.unknown, b.unknown), most)

    def _narrow(self, value: Value, within: Range) -> None:
        if value.unknown is None:
            return
        if self._shifted(value).fits():
            within = Range(within.low - value.offset, within.high - value.offset)
            value = Value(value.unknown)
        _remember(self.ranges, value, within)

    def meet(self, other: Facts) -> Facts:
        """What holds whichever of two paths was taken."""
        both = Facts()
        for value in self.ranges:
            both.ranges[value] = self.range(value).hull(other.range(value))
        both.ranges = {value: within for value, within in both.ranges.items() if within != ANY}
        for pair, most in self.differences.items():
            if pair in other.differences:
                both.differences[pair] = max(most, other.differences[pair])
        for variable, value in self.values.items():
            if theirs := other.values.get(variable):
                same = value == theirs
                both.assign(
                    variable, value if same else self.range(value).hull(other.range(theirs))
                )
        return both


def _remember(table: dict[_K, _V], key: _K, fact: _V) -> _V:
    """Put a fact last in its table, and drop the oldest if the table is full."""
    table.pop(key, None)
    table[key] = fact
    if len(table) > _REMEMBERED:
        del table[next(iter(table))]
    return fact
