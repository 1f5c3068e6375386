"""The operators and functions of the dialects, each as Python and as cQASM 2.0."""

from __future__ import annotations

import cmath
import math
import operator
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from libcqasm.base.reporting import CompileError
from libcqasm.languages.dialects.values import Kind

_LETTERS = {"b": Kind.BOOL, "i": Kind.INT, "r": Kind.REAL, "c": Kind.COMPLEX, "s": Kind.STRING}
_WORD = 64


class Overload(NamedTuple):
    """One signature of an operator or a function, with `fold` to compute it on constants.

    `formulas` give the parts of a run-time result in cQASM 2.0, if there can be one. They call the
    arguments a, b and c, and the imaginary parts of complex ones ai, bi and ci.
    """

    parameters: tuple[Kind, ...]
    result: Kind
    fold: Callable[..., Any]
    formulas: tuple[str, ...]


Functions = dict[str, list[Overload]]  # the first overload that fits is the one meant
_Row = tuple[str, str, Callable[..., Any], *tuple[str, ...]]


def _table(rows: Iterable[_Row]) -> Functions:
    """A row has a name, signatures like `ii>b rr>b`, and the last two fields of `Overload`."""
    table: Functions = {}
    for name, signatures, fold, *formulas in rows:
        for signature in signatures.split():
            *parameters, result = (_LETTERS[letter] for letter in signature.replace(">", ""))
            overload = Overload(tuple(parameters), result, fold, tuple(formulas))
            table.setdefault(name, []).append(overload)
    return table


def _amount(bits: int) -> int:
    if bits < 0:
        raise CompileError(f"a shift cannot be negative, but is {bits}")
    return min(bits, _WORD)


def _quotient(a: int, b: int) -> int:
    """As in C, towards zero."""
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def _select(condition: bool, a: object, b: object) -> object:
    return a if condition else b


_HYPERBOLIC = {
    "sinh": "(exp(a) - exp(-a)) / 2.0",
    "cosh": "(exp(a) + exp(-a)) / 2.0",
    "tanh": "1.0 - 2.0 / (exp(2.0 * a) + 1.0)",
    "asinh": "(a < 0.0 ? -1.0 : 1.0) * ln(abs(a) + sqrt(a * a + 1.0))",
    "acosh": "ln(a + sqrt(a * a - 1.0))",
    "atanh": "ln((1.0 + a) / (1.0 - a)) / 2.0",
}
_ANALYTIC = {
    **{name: f"{name}(a)" for name in ("sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan")},
    **_HYPERBOLIC,
    "log": "ln(a)",
}


def _shared() -> Iterator[_Row]:
    yield "+", "i>i r>r", operator.pos, "a"
    yield "-", "i>i r>r", operator.neg, "-a"
    yield "!", "b>b", operator.not_, "!a"
    yield "~", "i>i", operator.invert, "~a"
    yield "**", "rr>r", math.pow, "a ** b"
    yield "<<", "ii>i", lambda a, b: a << _amount(b), "a << b"
    yield ">>", "ii>i", lambda a, b: a >> _amount(b), "a >> b"
    yield "?", "bbb>b bii>i brr>r", _select, "a ? b : c"
    yield "abs", "i>i r>r", abs, "abs(a)"
    for signatures, folds in (
        ("ii>i rr>r", {"+": operator.add, "-": operator.sub, "*": operator.mul}),
        ("ii>i", {"&": operator.and_, "^": operator.xor, "|": operator.or_}),
        ("bb>b", {"&&": operator.and_, "^^": operator.xor, "||": operator.or_}),
        ("bb>b ii>b rr>b", {"==": operator.eq, "!=": operator.ne}),
        ("bb>b ii>b rr>b", {"<": operator.lt, "<=": operator.le}),
        ("bb>b ii>b rr>b", {">": operator.gt, ">=": operator.ge}),
    ):
        yield from ((symbol, signatures, fold, f"a {symbol} b") for symbol, fold in folds.items())
    yield from ((name, "r>r", getattr(math, name), text) for name, text in _ANALYTIC.items())


def _only_v1() -> Iterator[_Row]:
    yield "/", "rr>r", operator.truediv, "a / b"
    yield "//", "ii>i", operator.floordiv, "a // b"
    yield "%", "ii>i", operator.mod, "a % b"
    logical_shift = "b == 0 ? a : (int<64>)((uint<64>)a >> b)"
    yield ">>>", "ii>i", lambda a, b: a % (1 << _WORD) >> _amount(b), logical_shift
    yield "+", "ss>s", operator.add
    yield "==", "ss>b", operator.eq
    yield "!=", "ss>b", operator.ne
    yield "int", "b>i", int, "(int<64>)a"  # OpenQL's, like the next
    yield "bool", "i>b", bool, "a != 0"


def _complex() -> Iterator[_Row]:
    yield "+", "c>c", operator.pos, "a", "ai"
    yield "-", "c>c", operator.neg, "-a", "-ai"
    yield "+", "cc>c", operator.add, "a + b", "ai + bi"
    yield "-", "cc>c", operator.sub, "a - b", "ai - bi"
    yield "*", "cc>c", operator.mul, "a * b - ai * bi", "a * bi + ai * b"
    norm = "(b * b + bi * bi)"
    quotient = f"(a * b + ai * bi) / {norm}", f"(ai * b - a * bi) / {norm}"
    yield "/", "cc>c", operator.truediv, *quotient
    yield "**", "cc>c", operator.pow
    yield "==", "cc>b", operator.eq, "a == b && ai == bi"
    yield "!=", "cc>b", operator.ne, "a != b || ai != bi"
    yield "?", "bcc>c", _select, "a ? b : c", "a ? bi : ci"
    yield "complex", "rr>c", complex, "a", "b"
    yield "polar", "rr>c", cmath.rect, "a * cos(b)", "a * sin(b)"
    yield "real", "c>r", lambda z: z.real, "a"
    yield "imag", "c>r", lambda z: z.imag, "ai"
    yield "conj", "c>c", complex.conjugate, "a", "-ai"
    yield "norm", "c>r", lambda z: z.real**2 + z.imag**2, "a * a + ai * ai"
    yield "abs", "c>r", abs, "sqrt(a * a + ai * ai)"
    angle = "ai == 0.0 ? (a < 0.0 ? pi : 0.0) : 2.0 * atan(ai / (sqrt(a * a + ai * ai) + a))"
    yield "arg", "c>r", cmath.phase, angle
    yield "exp", "c>c", cmath.exp, "exp(a) * cos(ai)", "exp(a) * sin(ai)"
    yield from ((name, "c>c", getattr(cmath, name)) for name in _ANALYTIC if name != "exp")


def _only_v3() -> Iterator[_Row]:
    yield "/", "ii>i", _quotient
    yield "/", "rr>r", operator.truediv
    yield "%", "ii>i", lambda a, b: a - b * _quotient(a, b)


V1_FUNCTIONS = _table([*_shared(), *_only_v1(), *_complex()])
V3_FUNCTIONS = _table([*_shared(), *_only_v3()])
