"""Promotions, casts, and the type that the operands of an operation have in common."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import reduce

from libcqasm.assembler.semantics.values import Compute, Numbers, Quotient, Term
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.program import Literal, arithmetic
from libcqasm.program.arithmetic import FromOverflow, Overflowed
from libcqasm.program.types import (
    BOOLEAN,
    DOUBLE,
    FLOAT,
    INT64,
    MAX_POINT,
    MAX_WIDTH,
    Fixed,
    Float,
    Numeric,
)
from libcqasm.syntax.literals import Pattern, Written, write_value

_SIGNIFICAND = {32: 24, 64: 53}  # bits of precision, by the width of an IEEE 754 type
_FLOAT_EXPONENT = 128  # a 32-bit float holds magnitudes below 2**128


def promotes(source: Numeric, to: Numeric) -> bool:
    """Whether every value of `source` is also a value of `to`."""
    if isinstance(source, Float):
        return isinstance(to, Float) and source.width <= to.width
    if isinstance(to, Float):
        in_range = to.width == 64 or max(source.integer, source.fraction) < _FLOAT_EXPONENT
        return source.width - source.signed <= _SIGNIFICAND[to.width] and in_range
    return (
        source.signed <= to.signed
        and source.fraction <= to.fraction
        and source.integer - source.signed <= to.integer - to.signed
    )


def fit(literal: Literal, to: Numeric) -> Literal | None:
    """The same value in another type, if that has it. A double rounds to a float."""
    source, value = literal.type, literal.value
    if source is to:
        return Literal(to, value)
    if isinstance(to, Float):
        converted = arithmetic.cast(literal, to)
        if isinstance(source, Float):
            return converted if math.isfinite(converted.value) or not math.isfinite(value) else None
        return converted if converted.value == _exact(literal) else None
    if not math.isfinite(value):
        return None
    if isinstance(literal, Pattern) and to == Fixed(True, source.width):
        return Literal(to, arithmetic.wrap(to, int(value)))
    raw = _exact(literal) * Fraction(2) ** to.fraction if to.fraction else _exact(literal)
    return (
        Literal(to, int(raw)) if raw.denominator == 1 and to.lowest <= raw <= to.highest else None
    )


def promote(value: Numbers, to: Numeric) -> Numbers:
    """`value` as a `to`, without loss: a static one by its value, a dynamic one by its type."""
    quotient = value.quotient
    if quotient and not promotes(value.type, to) and promotes(quotient.rounded.type, to):
        if isinstance(to, Float) or to.fraction > 0:
            return convert(value, to)
        value = rounded_down(value)
    if value.static or (value.type is not to and value.type != to):
        return Numbers(to, [promote_term(term, to) for term in value.items], value.static)
    return value


def as_condition(value: Numbers, span: Span) -> Numbers:
    """`value` as booleans. Raises `CompileError` at `span` if it does not promote to them."""
    try:
        return promote(value, BOOLEAN)
    except CompileError:
        message = f"a condition must be a boolean, not {value.type}"
        raise CompileError(message, span, "compare it, as in `n != 0`") from None


def promote_term(term: Term, to: Numeric) -> Term:
    """One term as a `to`, without loss, or a `CompileError` that suggests a cast."""
    if isinstance(term, Literal):
        if (fitted := fit(term, to)) is None:
            hint = "write a value that it holds, or a cast" + (
                " to round" if _rounds(term, to) else ""
            )
            raise CompileError(f"{to} cannot hold {write_value(term)}", hint=hint)
        if isinstance(term, Overflowed):
            return term if term.type == to else FromOverflow(to, fitted.value)
        return fitted
    if term.type == to:
        return term
    if promotes(term.type, to):
        return Compute("mov", (term,), to, implicit=True)
    if _chooses_literals(term):
        assert isinstance(term, Compute)
        condition, *choices = term.operands
        return Compute("slct", (condition, *(promote_term(c, to) for c in choices)), to)
    hint = f"if losing range or precision is fine, cast it with `({to})`"
    raise CompileError(f"cannot promote {term.type} to {to}", hint=hint)


def convert(value: Numbers, to: Numeric) -> Numbers:
    """A dynamic value as a `to`, by a cast that the program did not write."""
    return Numbers(to, [Compute("mov", (term,), to, implicit=True) for term in value.items])


def rounded_down(value: Numbers) -> Numbers:
    """`value` for a place that takes no real: itself, unless it was made from a real quotient."""
    if value.quotient is None:
        return value
    hint = "divide with `//` if that is meant, or cast the result; "
    hint += "to keep the fraction, make the integers around it doubles"
    message = "a quotient is rounded down, because it must be an integer here"
    value.quotient.warn(CompileError(message, hint=hint))
    return value.quotient.rounded


def with_quotient(
    result: Numbers, rounded: Callable[[], Numbers], warn: Callable[[CompileError], None]
) -> Numbers:
    """`result`, with what `rounded` gives as its `Quotient` if that works and differs in type."""
    if isinstance(result.type, Float):
        with suppress(CompileError):
            if (other := rounded()).type != result.type:
                return replace(result, quotient=Quotient(other, warn))
    return result


def inherit_quotient(
    held: Numbers, source: Numbers, warn: Callable[[CompileError], None]
) -> Numbers:
    """`held`, a copy or an element of `source`, with a `Quotient` like that of `source`."""
    if source.quotient is None:
        return held
    return replace(held, quotient=Quotient(convert(held, source.quotient.rounded.type), warn))


def integer_forms(values: Iterable[Numbers]) -> list[Numbers]:
    """The values, with each that has a `Quotient` replaced by its integer form, silently."""
    return [value.quotient.rounded if value.quotient else value for value in values]


def cast(value: Numbers, to: Numeric) -> Numbers:
    """The explicit cast `(to)value`, which may round and wrap."""
    return Numbers(to, [cast_term(term, to) for term in value.items], value.static)


def cast_term(term: Term, to: Numeric) -> Term:
    """One term after an explicit cast. A literal is converted at once."""
    if not isinstance(term, Literal):
        return Compute("mov", (term,), to)
    if isinstance(term, FromOverflow):
        return FromOverflow(to, _cast_literal(term, to).value)
    return _cast_literal(term, to)


def _cast_literal(term: Literal, to: Numeric) -> Literal:
    if fitted := fit(term, to):
        return fitted
    if isinstance(term, Written) and not _rounds(term, to):
        raise CompileError(f"{write_value(term)} is out of range for {to}")
    try:
        return arithmetic.cast(term, to)
    except arithmetic.UndefinedResultError as fault:
        raise CompileError(str(fault)) from None


def common_type(values: Sequence[Numbers], kind: str, preferred: Numeric | None = None) -> Numeric:
    """The one type for the operands of a `kind` in the instruction table: number, real or bits.

    Static operands take the type of the dynamic ones, or else `preferred`, if they fit it.
    """
    dynamic = [value.type for value in values if not value.static]
    literals = [t for v in values if v.static for t in v.items if isinstance(t, Literal)]
    for type_ in _candidates(values, dynamic, literals, preferred):
        if kind == "real" and isinstance(type_, Fixed):
            type_ = FLOAT if preferred == FLOAT and promotes(type_, FLOAT) else DOUBLE
        if (
            type_ is not None
            and not (kind == "bits" and isinstance(type_, Float))
            and all(own is type_ or promotes(own, type_) for own in dynamic)
            and all(fit(literal, type_) for literal in literals)
        ):
            return type_
    if any(value.quotient for value in values):
        with suppress(CompileError):
            return common_type(integer_forms(values), kind, preferred)
    types = " and ".join(dict.fromkeys(str(value.type) for value in values))
    if kind == "bits" and any(isinstance(value.type, Float) for value in values):
        raise CompileError(f"this works on the bits of fixed-point values, not on {types}")
    if kind == "real":
        raise CompileError(f"cannot promote {types} to double", hint="cast with `(double)`")
    raise CompileError(
        f"no type holds both {types} without loss", hint="cast one operand to the other's type"
    )


def _candidates(
    values: Sequence[Numbers],
    dynamic: Sequence[Numeric],
    literals: Sequence[Literal],
    preferred: Numeric | None,
) -> Iterator[Numeric | None]:
    yield _join_all(dynamic) if dynamic else preferred
    types = [value.type for value in values]
    if not dynamic and len(values) > 1 and _outgrows_its_digits(literals):
        yield INT64
    yield _join_all(types)
    if not dynamic:
        # A float leads, so that `1 / 2.0` is 0.5, and the type of plain integers comes last.
        yield from sorted(types, key=lambda t: (t != DOUBLE, t != FLOAT, t == INT64))
        if not any(isinstance(literal, Written) for literal in literals):
            yield INT64  # as in `~(2 ** k)`
    if any(isinstance(type_, Fixed) for type_ in types):
        narrowest = _join_all([*dynamic, *map(_narrowest, literals)])
        if isinstance(narrowest, Fixed) and not dynamic:  # a constant has no reason to wrap early
            yield Fixed(True, MAX_WIDTH - narrowest.fraction, narrowest.fraction)
        yield narrowest


def _outgrows_its_digits(literals: Sequence[Literal]) -> bool:
    """`0xFF` is too large for an int<8>, so `0xFF + 0x01` has no width to wrap to."""
    return all(
        isinstance(literal, Pattern) and literal.type.width < MAX_WIDTH for literal in literals
    ) and any(isinstance(literal.type, Fixed) and not literal.type.signed for literal in literals)


def _join_all(types: Iterable[Numeric | None]) -> Numeric | None:
    return reduce(_join, types)


def _join(a: Numeric | None, b: Numeric | None) -> Numeric | None:
    """The narrowest type that both promote to."""
    if a is b or a is None or b is None:
        return a and b
    if isinstance(a, Float) or isinstance(b, Float):
        return next((t for t in (FLOAT, DOUBLE) if promotes(a, t) and promotes(b, t)), None)
    signed = a.signed or b.signed
    integer = max(a.integer - a.signed, b.integer - b.signed) + signed
    joined = Fixed(signed, integer, max(a.fraction, b.fraction))
    return joined if joined.width <= MAX_WIDTH else None


def _narrowest(literal: Literal) -> Fixed | None:
    if not math.isfinite(literal.value):
        return None
    value = _exact(literal)
    raw, fraction = value.numerator, value.denominator.bit_length() - 1
    width = (~raw).bit_length() + 1 if raw < 0 else max(raw.bit_length(), 1)
    return Fixed(raw < 0, width - fraction, fraction) if fraction <= MAX_POINT else None


def _exact(literal: Literal) -> Fraction | int:
    whole = isinstance(literal.type, Fixed) and not literal.type.fraction
    return int(literal.value) if whole else arithmetic.exact(literal)


def _rounds(literal: Literal, to: Numeric) -> bool:
    """Whether a cast would only lose precision."""
    if isinstance(to, Float):
        return math.isfinite(arithmetic.cast(literal, to).value)
    if not math.isfinite(literal.value):
        return False
    return to.lowest <= math.floor(_exact(literal) * Fraction(2) ** to.fraction) <= to.highest


def _chooses_literals(term: Term) -> bool:
    return (
        isinstance(term, Compute)
        and term.name == "slct"
        and all(isinstance(t, Literal) or _chooses_literals(t) for t in term.operands[1:])
    )
