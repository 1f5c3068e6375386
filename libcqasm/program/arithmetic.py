"""What each classical instruction computes, on Python's exact integers.

Constant folding calls this, and the tests hold the simulator's compiled arithmetic equal to it.
"""

from __future__ import annotations

import math
import operator
import struct
from collections.abc import Callable, Sequence
from fractions import Fraction

from libcqasm.program import Literal
from libcqasm.program.types import Fixed, Float, Numeric


class UndefinedResultError(Exception):
    """An operation has no result; the message says why."""


class Overflowed(Literal):
    """A result that had to wrap. It equals the plain literal; only `--strict` tells them apart."""

    __slots__ = ()
    __hash__ = Literal.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Literal) and (self.type, self.value) == (other.type, other.value)


class FromOverflow(Overflowed):
    """A value computed from an overflowed one, which a later cast does not excuse."""

    __slots__ = ()


# Operations that may skip an operand. For each operand after the first: the truth of the first for
# which the result depends on it.
SHORT_CIRCUIT = {"land": (True,), "lor": (False,), "slct": (True, False)}

# Operations whose fixed-point result `--strict` refuses if it had to wrap.
OVERFLOWING = frozenset("add sub neg inc dec mul sq div rcp idiv floor ceil round abs".split())  # noqa: SIM905


def evaluate(name: str, operands: Sequence[Literal], result: Numeric) -> Literal:
    """Run the instruction `name` on operands typed as in a flat `Instruction`."""
    values = [operand.value for operand in operands]
    if name == "mov":
        return cast(operands[0], result)
    if name == "slct":
        return Literal(result, values[1] if values[0] else values[2])
    if name in _TESTS:
        return Literal(result, int(_TESTS[name](*values)))
    if isinstance(result, Float):
        return Literal(result, round_to(result, _FLOAT[name](*map(float, values))))
    if name in _SHIFTS and values[1] < 0:
        raise UndefinedResultError(f"`{name}` by a negative amount, {values[1]}")
    try:
        raw = (_SHIFTS.get(name) or _FIXED[name])(result, *values)
    except ZeroDivisionError:
        raise UndefinedResultError("division by zero") from None
    wrapped = wrap(result, raw)
    return (Overflowed if wrapped != raw and name in OVERFLOWING else Literal)(result, wrapped)


def arity(name: str) -> int:
    """How many operands the arithmetic instruction `name` has."""
    return 3 if name == "slct" else 2 if name in _BINARY else 1


def cast(literal: Literal, to: Numeric) -> Literal:
    """Convert, rounding down and dropping the bits that do not fit, but keeping the sign."""
    if isinstance(to, Float):
        fraction = literal.type.fraction if isinstance(literal.type, Fixed) else 0
        return Literal(to, round_to(to, math.ldexp(literal.value, -fraction)))
    if not math.isfinite(literal.value):
        raise UndefinedResultError(f"cannot convert {literal.value} to {to}")
    raw = math.floor(exact(literal) * Fraction(2) ** to.fraction)
    return Literal(to, _keep_sign(to, raw, raw < 0))


def exact(literal: Literal) -> Fraction:
    """The value of a finite literal."""
    fraction = literal.type.fraction if isinstance(literal.type, Fixed) else 0
    return Fraction(literal.value) / Fraction(2) ** fraction


def wrap(to: Fixed, raw: int) -> int:
    """A raw integer reduced to the range of `to`, as two's complement overflow does."""
    return (raw - to.lowest) % (1 << to.width) + to.lowest


def round_to(to: Float, value: float) -> float:
    """The nearest value of the type `to`, or an infinity if it is out of range."""
    if to.width == 64:
        return value
    try:
        return float(struct.unpack("=f", struct.pack("=f", value))[0])
    except OverflowError:
        return math.copysign(math.inf, value)


def _keep_sign(to: Fixed, raw: int, negative: bool) -> int:
    return (raw & to.highest) + (to.lowest if negative else 0)


def _scale(t: Fixed, value: Fraction | int) -> int:
    return math.floor(value * Fraction(2) ** t.fraction)


def _value(t: Fixed, raw: int) -> Fraction:
    return exact(Literal(t, raw))


def _rotate(t: Fixed, raw: int, left: int) -> int:
    bits = raw % (1 << t.width) << left % t.width
    return bits | bits >> t.width


def _bit(t: Fixed, number: int) -> int:
    return 1 << min(number, t.width)


_TESTS: dict[str, Callable[..., bool]] = {
    "ceq": operator.eq,
    "cne": operator.ne,
    "cgt": operator.gt,
    "clt": operator.lt,
    "cge": operator.ge,
    "cle": operator.le,
    "not": operator.not_,
    "land": lambda a, b: bool(a) and bool(b),
    "lor": lambda a, b: bool(a) or bool(b),
    "lxor": lambda a, b: bool(a) != bool(b),
}

_SHIFTS: dict[str, Callable[..., int]] = {
    "shl": lambda t, a, n: _keep_sign(t, a << min(n, t.width), a < 0),
    "shr": lambda t, a, n: a % (1 << t.width) >> min(n, t.width),
    "ashr": lambda t, a, n: a >> min(n, t.width),
    "rol": _rotate,
    "ror": lambda t, a, n: _rotate(t, a, -n),
    "sbit": lambda t, a, n: a | _bit(t, n),
    "cbit": lambda t, a, n: a & ~_bit(t, n),
    "tbit": lambda t, a, n: a ^ _bit(t, n),
}

_FIXED: dict[str, Callable[..., int]] = {
    "add": lambda t, a, b: a + b,
    "sub": lambda t, a, b: a - b,
    "neg": lambda t, a: -a,
    "inc": lambda t, a: a + _scale(t, 1),
    "dec": lambda t, a: a + _scale(t, -1),
    "mul": lambda t, a, b: _scale(t, _value(t, a) * _value(t, b)),
    "sq": lambda t, a: _scale(t, _value(t, a) ** 2),
    "div": lambda t, a, b: _scale(t, Fraction(a, b)),
    "rcp": lambda t, a: _scale(t, 1 / _value(t, a)),
    "idiv": lambda t, a, b: _scale(t, a // b),
    "mod": lambda t, a, b: a % b,
    "floor": lambda t, a: _scale(t, math.floor(_value(t, a))),
    "ceil": lambda t, a: _scale(t, math.ceil(_value(t, a))),
    "round": lambda t, a: _scale(t, round(_value(t, a))),
    "min": lambda t, a, b: min(a, b),
    "max": lambda t, a, b: max(a, b),
    "abs": lambda t, a: abs(a),
    "inv": lambda t, a: ~a,
    "and": lambda t, a, b: a & b,
    "or": lambda t, a, b: a | b,
    "xor": lambda t, a, b: a ^ b,
}


# Python raises where IEEE 754 gives an infinity or a NaN; these give what the hardware does.
def _divide(a: float, b: float) -> float:
    return a / b if b else a * math.copysign(math.inf, b)


def _total(function: Callable[[float], float]) -> Callable[[float], float]:
    def total(a: float) -> float:
        try:
            return function(a)
        except ValueError:
            return math.nan
        except OverflowError:
            return math.inf

    return total


def _ln(a: float) -> float:
    return -math.inf if a == 0 else _total(math.log)(a)


def _power(a: float, b: float) -> float:
    try:
        return math.pow(a, b)
    except (ValueError, OverflowError):
        if a < 0 and not b.is_integer():
            return math.nan
        return math.copysign(math.inf, a) if b % 2 == 1 else math.inf


def _whole(function: Callable[[float], int]) -> Callable[[float], float]:
    return lambda a: math.copysign(function(a), a) if math.isfinite(a) else a


_FLOAT: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "neg": operator.neg,
    "inc": lambda a: a + 1,
    "dec": lambda a: a - 1,
    "mul": operator.mul,
    "sq": lambda a: a * a,
    "div": _divide,
    "rcp": lambda a: _divide(1.0, a),
    "idiv": lambda a, b: a // b if b else _divide(a, b),
    "mod": lambda a, b: a % b if b else math.nan,
    "floor": _whole(math.floor),
    "ceil": _whole(math.ceil),
    "round": _whole(round),
    "min": min,
    "max": max,
    "abs": abs,
    "pow": _power,
    "ln": _ln,
    "log": lambda base, a: _divide(_ln(a), _ln(base)),
    **{
        name: _total(getattr(math, name))
        for name in ("sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan")
    },
}

LOGICAL = frozenset({"not", "land", "lor", "lxor"})
COMPARISONS = frozenset(_TESTS) - LOGICAL
SHIFTS = frozenset(_SHIFTS)  # with rotations and bit changes: the second operand counts bits
_BINARY = (COMPARISONS | SHIFTS | LOGICAL - {"not"}).union(
    ("add", "sub", "mul", "div", "idiv", "mod", "min", "max", "and", "or", "xor", "pow", "log")
)
