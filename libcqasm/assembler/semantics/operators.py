"""Types the operands of a classical operation, and folds it where they are all static."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache

from libcqasm.assembler.semantics.conversions import (
    common_type,
    convert,
    fit,
    integer_forms,
    promote,
    promotes,
    rounded_down,
    with_quotient,
)
from libcqasm.assembler.semantics.values import (
    Compute,
    Element,
    Numbers,
    Shifted,
    Term,
    constant,
    lanes,
)
from libcqasm.base.reporting import CompileError, EvaluationError
from libcqasm.isa.table import Entry, builtin
from libcqasm.program import Literal, arithmetic
from libcqasm.program.arithmetic import SHORT_CIRCUIT, FromOverflow, Overflowed
from libcqasm.program.types import BOOLEAN, DOUBLE, FLOAT, INT64, MAX_WIDTH, Fixed, Float, Numeric
from libcqasm.syntax.literals import Pattern, write_value

Warn = Callable[[CompileError], None]

_SHARED = ("number", "real", "bits")  # operands of these kinds have one type
_FIXED_TYPES: dict[str, Numeric] = {
    "boolean": BOOLEAN,
    "angle": DOUBLE,
    "double": DOUBLE,
    "float": FLOAT,
    "integer": INT64,
}
_DIVISIONS = ("div", "idiv", "mod", "rcp")
_SHIFTS = ("shl", "shr", "ashr")
# For each operand, the values with which the operation cannot wrap a boolean.
_WRAPPING = {"add": ((0,), (0,)), "sub": ((1,), (0,)), "mul": ((0, 1), (0, 1))}
_SIMPLE = frozenset({"neg", "add", "sub", "mul", "idiv", "mod"})


@cache
def operators() -> dict[tuple[str, int], Entry]:
    """The instruction behind each symbol, by its number of operands."""
    return {(e.symbol, len(e.operands)): e for e in builtin().entries if e.symbol}


@cache
def functions() -> dict[str, Entry]:
    """The instruction behind each function that an expression may call, by name."""
    return {entry.name: entry for entry in builtin().entries if entry.function}


def type_operands(
    kinds: Sequence[str], values: Sequence[Numbers], preferred: Numeric | None = None
) -> tuple[list[Numbers], Numeric]:
    """The operands converted as their kinds demand, and the type that they share."""
    shared = [value for kind, value in zip(kinds, values, strict=True) if kind in _SHARED]
    type_: Numeric = BOOLEAN
    if shared:
        type_ = common_type(shared, next(kind for kind in kinds if kind in _SHARED), preferred)
    typed = [
        promote(value, type_) if kind in _SHARED else type_operand(kind, value)
        for kind, value in zip(kinds, values, strict=True)
    ]
    return typed, type_


def type_operand(kind: str, value: Numbers) -> Numbers:
    """`value` converted for an operand whose kind in the table does not share a type."""
    if kind in _FIXED_TYPES:
        return promote(value, _FIXED_TYPES[kind])
    if kind == "truth":
        return promote(value, common_type([value], "bits"))
    if kind == "any":
        return promote(value, value.type)
    amount = whole_numbers(value, "an amount")
    for term in amount.items if amount.static else ():
        if isinstance(term, Literal) and term.value < 0:
            raise EvaluationError(f"this amount is {term.value}, but cannot be negative")
    return amount


def whole_numbers(value: Numbers, what: str) -> Numbers:
    """`value` in a fixed-point type without a fraction."""
    if value.static:
        for term in value.items:
            if isinstance(term, Literal) and fit(term, INT64) is None:
                raise CompileError(
                    f"{what} must be a whole number within int<64>, not {write_value(term)}"
                )
        return promote(value, INT64)
    value = rounded_down(value)
    if not isinstance(value.type, Fixed) or value.type.fraction > 0:
        raise CompileError(
            f"{what} must be an integer, not {value.type}", hint="cast it with `(int<64>)`"
        )
    return promote(value, INT64) if value.type.fraction else value


def result_type(entry: Entry, shared: Numeric) -> Numeric:
    """The type that `entry` gives, when its operands share the type `shared`."""
    return _FIXED_TYPES.get(entry.results[0], shared)


def compute(
    entry: Entry,
    values: Sequence[Numbers],
    warn: Warn,
    preferred: Numeric | None = None,
    guarded: bool = False,
) -> Numbers:
    """The terms that run `entry` on each lane of `values`.

    A `guarded` operation may never run, so a division by zero in it is left to fail at run time.
    """
    reals = _as_reals(values) if entry.name == "div" else None
    result = _compute(entry, reals or values, preferred, guarded)
    if reals or any(value.quotient for value in values):
        return with_quotient(
            result, lambda: _compute(entry, integer_forms(values), preferred, guarded), warn
        )
    if entry.name in _WRAPPING and result.type == BOOLEAN and not _is_exact(entry.name, result):
        hint = f"cast one to count with them, as in `(int<64>)a {entry.symbol} b`; "
        hint += "`^` and `&` are for logic"
        warn(
            CompileError(
                f"`{entry.symbol}` on two booleans gives a boolean, which wraps at 2", hint=hint
            )
        )
    return result


def _as_reals(values: Sequence[Numbers]) -> list[Numbers] | None:
    """The operands of a division as reals, if they are a dynamic integer and a static real."""
    real, integer = values if values[0].static else values[::-1]
    if integer.static or not isinstance(integer.type, Fixed) or integer.type.fraction:
        return None
    if not (real.static and isinstance(real.type, Float)):
        return None
    type_ = real.type if promotes(integer.type, real.type) else DOUBLE
    return [promote(value, type_) if value.static else convert(value, type_) for value in values]


def _is_exact(name: str, result: Numbers) -> bool:
    """Whether a literal keeps arithmetic on booleans from wrapping, as in `1 - q.b`."""
    harmless = _WRAPPING[name]
    return all(
        isinstance(term, Compute)
        and any(
            isinstance(operand, Literal) and operand.value in values
            for operand, values in zip(term.operands, harmless, strict=True)
        )
        for term in result.items
    )


def _compute(
    entry: Entry, values: Sequence[Numbers], preferred: Numeric | None, guarded: bool
) -> Numbers:
    typed, shared = type_operands(entry.operands, values, preferred)
    divides = entry.name in _DIVISIONS and isinstance(shared, Fixed) and typed[-1].static
    if divides and not guarded and Literal(shared, 0) in typed[-1].items:
        raise EvaluationError("division by zero")
    type_ = result_type(entry, shared)
    operands = lanes(*[value.items for value in typed])
    return Numbers(type_, [Compute(entry.name, lane, type_) for lane in operands])


def can_fail(term: Term) -> bool:
    """Whether computing it can end the run."""
    if isinstance(term, Shifted):
        return can_fail(term.term)
    if not isinstance(term, Compute):
        return isinstance(term, Element)
    if term.operands and isinstance(term.type, Fixed):
        last = term.operands[-1]
        if isinstance(last, Literal):
            risky = term.name in _DIVISIONS and not last.value
        elif isinstance(last.type, Fixed):
            risky = term.name in _DIVISIONS or (term.name in _SHIFTS and last.type.signed)
        else:
            risky = term.name == "mov"  # of an infinity or a NaN
        if risky:
            return True
    return any(map(can_fail, term.operands))


def apply(entry: Entry, values: Sequence[Numbers], warn: Warn, guarded: bool = False) -> Numbers:
    """The value of an operator or a function in an expression."""
    if quick := _fold_simple(entry, values):
        return quick
    if entry.name == "neg" and values[0].static:
        values = [_with_room_for_a_sign(values[0])]
    result = compute(entry, values, warn, guarded=guarded)
    if entry.name == "shr" and isinstance(result.type, Fixed) and result.type.signed:
        result = compute(builtin().require("ashr"), values, warn)
    return fold(result, warn) if values and all(value.static for value in values) else result


def fold(value: Numbers, warn: Warn) -> Numbers:
    """Evaluate what `compute` made of static operands. What would fail is left to run time."""
    if any(map(can_fail, value.items)):
        return value
    return Numbers(value.type, [_fold(term, warn) for term in value.items], True)


def _fold_simple(entry: Entry, values: Sequence[Numbers]) -> Numbers | None:
    """Most static expressions are signs, indices and angles, whose types need no working out."""
    if entry.name not in _SIMPLE or (type_ := values[0].type) not in (INT64, DOUBLE):
        return None
    operands = []
    for value in values:
        term = value.items[0] if len(value.items) == 1 else None
        if not isinstance(term, Literal) or term.type is not type_ or value.type is not type_:
            return None
        if isinstance(term, Overflowed):
            return None
        operands.append(term)
    if entry.name in _DIVISIONS and not operands[-1].value:
        return None
    return constant(arithmetic.evaluate(entry.name, operands, type_))


def _with_room_for_a_sign(value: Numbers) -> Numbers:
    """`0xFF` is 255, so `-0xFF` is -255 although that takes a ninth bit."""
    type_ = value.type
    if (
        isinstance(type_, Fixed)
        and not type_.signed
        and all(isinstance(t, Pattern) for t in value.items)
    ):
        return promote(value, Fixed(True, min(type_.width + 1, MAX_WIDTH)))
    return value


def _fold(term: Term, warn: Warn) -> Literal:
    assert isinstance(term, Compute)
    operands = [operand for operand in term.operands if isinstance(operand, Literal)]
    result = arithmetic.evaluate(term.name, operands, term.type)
    if term.name == "div" and isinstance(term.type, Fixed) and term.type.fraction == 0:
        a, b = (operand.value for operand in operands)
        if a % b:
            hint = f"write `{a}.0 / {b}` for the fraction, or `//` if rounding down is meant"
            warn(CompileError(f"{a} / {b} is {result.value}, because both are integers", hint=hint))
    if truths := SHORT_CIRCUIT.get(term.name):
        guard, *rest = operands
        chosen = zip(rest, truths, strict=True)
        operands = [guard, *(operand for operand, truth in chosen if bool(guard.value) == truth)]
    if any(isinstance(operand, Overflowed) for operand in operands):
        return FromOverflow(result.type, result.value)
    return result
