"""Terms: constants, or cQASM expressions for what is known only at run time.

At run time a truth value is a `boolean`, a real is a `double`, and an integer is an `int<64>`,
unless it needs all the bits of a `uint<64>`.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, TypeGuard

from libcqasm.base.reporting import CompileError
from libcqasm.program import Literal
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64, UINT64
from libcqasm.syntax import ast

Constant = bool | int | float
Term = Constant | ast.Expression

_FOLDS: dict[str, Callable[[Any, Any], Constant]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "**": math.pow,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<<": lambda a, b: a << min(b, 64),
    ">>": lambda a, b: a >> min(b, 64),
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_FUNCTIONS: dict[str, Callable[[Any], Constant]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    "exp": math.exp,
    "ln": math.log,
    "sqrt": math.sqrt,
    "abs": abs,
    "floor": lambda a: float(math.floor(a)),
    "ceil": lambda a: float(math.ceil(a)),
    "round": lambda a: float(round(a)),
}
# The right operand that leaves the left one as it is.
_NEUTRAL = {"+": 0, "-": 0, "*": 1, "/": 1, "//": 1, "|": 0, "^": 0, "<<": 0, ">>": 0}
_OPPOSITE = {"==": "!=", "!=": "=="}


def is_constant(term: object) -> TypeGuard[Constant]:
    """Whether the value is known during assembly."""
    return isinstance(term, int | float)


def is_place(term: Term) -> bool:
    """Whether an instruction can read it without computing anything first."""
    if isinstance(term, ast.Index):
        return isinstance(term.indices[0], ast.Number)
    return isinstance(term, ast.Name | ast.Member)


def node(term: Term) -> ast.Expression:
    """The term as a cQASM expression."""
    if isinstance(term, float):
        return ast.Number(Literal(DOUBLE, term))
    if isinstance(term, bool):
        return ast.Number(Literal(BOOLEAN, int(term)))
    if isinstance(term, int):
        return ast.Number(Literal(INT64 if term <= INT64.highest else UINT64, term))
    return term


def apply(symbol: str, left: Term, right: Term) -> Term:
    """A cQASM operator on numbers. Constant integers are exact, and the caller wraps them."""
    if is_constant(right):
        if symbol in ("/", "//", "%") and not right:
            raise CompileError("division by zero")
        if is_constant(left):
            return _finite(symbol, _FOLDS[symbol], left, right)
        if _NEUTRAL.get(symbol) == right:
            return left
    elif is_constant(left) and symbol in ("+", "*", "|", "^") and _NEUTRAL[symbol] == left:
        return right
    return ast.Operator(symbol, (node(left), node(right)))


def call(function: str, term: Term) -> Term:
    """A cQASM function of one number."""
    if is_constant(term):
        return _finite(function, _FUNCTIONS[function], term)
    return ast.Call(function, (node(term),))


def _finite(name: str, function: Callable[..., Constant], *operands: Constant) -> Constant:
    try:
        if isinstance(result := function(*operands), int) or math.isfinite(result):
            return result
    except (ValueError, OverflowError):
        pass
    shown = " and ".join(f"{operand:g}" for operand in operands)
    raise CompileError(f"`{name}` has no finite, real result for {shown}")


def minus(term: Term) -> Term:
    """The term with the other sign."""
    return -term if is_constant(term) else ast.Operator("-", (node(term),))


def negation(truth: Term) -> Term:
    """The opposite of a truth value."""
    match truth:
        case int() | float():
            return not truth
        case ast.Operator("!", (operand,)):
            return operand
        case ast.Operator("==" | "!=" as symbol, operands):
            return ast.Operator(_OPPOSITE[symbol], operands)
    return ast.Operator("!", (truth,))


def logic(symbol: str, left: Term, right: Term) -> Term:
    """`&&`, `||` or `^^` on truth values."""
    for known, other in ((left, right), (right, left)):
        if is_constant(known):
            if symbol == "^^":
                return negation(other) if known else other
            return other if bool(known) == (symbol == "&&") else bool(known)
    return ast.Operator(symbol, (node(left), node(right)))


def select(truth: Term, chosen: Term, otherwise: Term) -> Term:
    """`truth ? chosen : otherwise`."""
    if is_constant(truth):
        return chosen if truth else otherwise
    return ast.Operator("?", (node(truth), node(chosen), node(otherwise)))


def type_name(name: str, width: int | None = None) -> ast.TypeName:
    """A cQASM type such as `double` or `int<64>`."""
    return ast.TypeName(name, (node(width),) if width else ())


def cast(to: ast.TypeName, term: Term) -> ast.Expression:
    """A cQASM cast, which rounds down and keeps the sign."""
    return ast.Cast(to, node(term))


TRUTH, REAL = type_name("boolean"), type_name("double")
SIGNED, UNSIGNED = type_name("int", 64), type_name("uint", 64)
