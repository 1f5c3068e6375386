"""Conversions between OpenQASM's classical types, for casts, assignments and operands."""

from __future__ import annotations

import math

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import registers, terms
from libcqasm.languages.openqasm.emitter import Emitter
from libcqasm.languages.openqasm.terms import Term, apply, is_constant
from libcqasm.languages.openqasm.values import (
    BOOL,
    FLOAT,
    INT,
    Array,
    Bits,
    Complex,
    Scalar,
    Single,
    Type,
    Value,
)
from libcqasm.program import arithmetic
from libcqasm.program.types import MAX_WIDTH, Fixed, Float

_SINGLE = terms.type_name("float")
_FINE = 2.0**1000  # times this, a fraction of a turn is whole, so rounding keeps its value


class Conversions:
    """Converts values, adding to the program whatever that takes at run time."""

    def __init__(self, emitter: Emitter) -> None:
        self.emitter = emitter

    def convert(self, value: Value, to: Type) -> Single:
        """The value in another type. Integers wrap, and reals lose their fractions."""
        if isinstance(value, Array) or (value.type.kind == "duration") != (to.kind == "duration"):
            hint = "a duration has a unit, as in `40ns`; divide it by another to get a number"
            raise _impossible(value, to, None if isinstance(value, Array) else hint)
        if to.kind == "complex":
            if not isinstance(value, Complex):
                value = Complex(to, self.term(value, FLOAT), 0.0)
            return Complex(to, self.rounded(value.real, to), self.rounded(value.imaginary, to))
        if isinstance(value, Complex):
            raise _impossible(value, to, "`real` and `imag` give its parts")
        if to.kind == "bits":
            return self._to_bits(value, to)
        if isinstance(value, Bits):
            return Scalar(to, self._from_bits(value, to))
        if value.type == to:
            return value
        if to.kind == "angle":
            return self._to_angle(value, to)
        return Scalar(to, self._scalar(value, to))

    def term(self, value: Value, to: Type) -> Term:
        """The term of a value after its conversion to a scalar type."""
        converted = self.convert(value, to)
        assert isinstance(converted, Scalar)
        return converted.term

    def bits(self, value: Value, width: int) -> tuple[Term, ...]:
        """The bits of a value after its conversion to a register."""
        converted = self.convert(value, Type("bits", width))
        assert isinstance(converted, Bits)
        return converted.items

    def as_integer(self, bits: Bits) -> Scalar:
        """A register as an unsigned integer of its own width."""
        type_ = Type("uint", min(max(len(bits.items), 1), MAX_WIDTH))
        if any(item is not False for item in bits.items[MAX_WIDTH:]):
            message = f"this treats {bits.type} as an integer, which has at most {MAX_WIDTH} bits"
            raise CompileError(message, hint="take a slice of it")
        low = bits.items[:MAX_WIDTH]
        weights = [1 << at for at in range(len(low))]
        return Scalar(type_, registers.weighted_sum(self.emitter, low, weights, type_.in_cqasm))

    def saved(self, value: Value) -> Value:
        """A value that stays as it is now, whatever is written or measured later."""
        if isinstance(value, Array):
            return Array(value.shape, tuple(map(self._saved, value.items)))
        return self._saved(value)

    def _saved(self, value: Single) -> Single:
        save, type_ = self.emitter.saved, value.type.in_cqasm
        if isinstance(value, Bits):
            return Bits(tuple(save(item, type_) for item in value.items))
        if isinstance(value, Complex):
            return Complex(value.type, save(value.real, type_), save(value.imaginary, type_))
        return Scalar(value.type, save(value.term, type_), save(value.slope, terms.REAL))

    def wrapped(self, term: Term, to: Type) -> Term:
        """An integer that has the cQASM type of `to`, reduced to its range."""
        if is_constant(term):
            return arithmetic.wrap(Fixed(to.kind == "int", to.width), int(term))
        if to.width == MAX_WIDTH:
            return term
        low = apply("&", term, (1 << to.width) - 1)
        sign = 1 << (to.width - 1)
        return apply("-", apply("^", low, sign), sign) if to.kind == "int" else low

    def rounded(self, term: Term, to: Type) -> Term:
        """A real, rounded to the precision of `to`."""
        if to.width == MAX_WIDTH:
            return term
        if is_constant(term):
            return apply("+", arithmetic.round_to(Float(32), term), 0.0)  # refuses an infinity
        return terms.cast(terms.REAL, terms.cast(_SINGLE, term))

    def _to_bits(self, value: Scalar | Bits, to: Type) -> Bits:
        if isinstance(value, Bits):
            if len(value.items) != to.width:
                raise _impossible(value, to, "their widths differ")
            return value
        if value.type.kind == "bool":
            return Bits((value.term, *[False] * (to.width - 1))[: to.width])
        if not value.type.has_bits:
            raise _impossible(value, to)
        if is_constant(value.term):
            digits = f"{int(value.term) % (1 << to.width):0{to.width}b}"
            return Bits(tuple(digit == "1" for digit in digits[::-1])[: to.width])
        word, top = self.emitter.computed(value.term, value.type.in_cqasm), value.type.width - 1
        sign = apply("<", word, 0) if value.type.kind == "int" else False
        low = range(min(to.width, top + (value.type.kind != "int")))
        items = [apply("!=", apply("&", word, 1 << at), 0) for at in low]
        return Bits((*items, *[sign] * (to.width - len(items))))

    def _from_bits(self, value: Bits, to: Type) -> Term:
        if to.kind == "bool":
            zeros = [terms.negation(item) for item in value.items]
            return terms.negation(registers.all_hold(self.emitter, zeros))
        if to.kind == "angle":
            if len(value.items) != to.width:
                raise _impossible(value, to, "their widths differ")
            return self.as_integer(value).term
        return self.term(self.as_integer(value), to)

    def _scalar(self, value: Scalar, to: Type) -> Term:
        source, term = value.type, value.term
        if to.kind == "bool":
            return apply("!=", term, 0)
        if to.kind == "float":
            if source.kind != "float":
                if source.width > MAX_WIDTH:
                    raise CompileError(f"this integer has more than {MAX_WIDTH} bits")
                term = float(term) if is_constant(term) else terms.cast(terms.REAL, term)
            if source.kind == "angle":
                term = apply("*", term, math.ldexp(math.tau, -source.width))
                term = apply("+", term, value.slope)
            return self.rounded(term, to)
        if source.kind == "angle":
            raise _impossible(value, to, f"cast it to `bit[{source.width}]` first")
        if source.kind == "float":
            return self._truncated(term, to)
        return self._integer(term, source, to)

    def _integer(self, term: Term, source: Type, to: Type) -> Term:
        if is_constant(term):
            return self.wrapped(term, to)
        if source.in_cqasm is terms.UNSIGNED and to.in_cqasm is terms.SIGNED:
            word = self.emitter.computed(term, terms.UNSIGNED)  # a cast would drop its top bit
            top = terms.select(apply("!=", apply(">>", word, 63), 0), -(1 << 63), 0)
            term = apply("|", terms.cast(terms.SIGNED, word), top)
        elif source.in_cqasm is not to.in_cqasm:
            term = terms.cast(to.in_cqasm, term)
        was_signed, is_signed = source.kind == "int", to.kind == "int"
        fits = was_signed <= is_signed and source.width - was_signed <= to.width - is_signed
        return term if fits else self.wrapped(term, to)

    def _truncated(self, real: Term, to: Type) -> Term:
        if is_constant(real):
            return self.wrapped(int(real), to)
        real = self.emitter.computed(real, terms.REAL)
        whole = terms.select(apply("<", real, 0.0), terms.call("ceil", real), real)
        return self.wrapped(terms.cast(to.in_cqasm, whole), to)

    def _to_angle(self, value: Scalar, to: Type) -> Scalar:
        source, slope = value.type, value.slope
        if source.kind != "angle":
            turns = apply("%", apply("/", self.term(value, FLOAT), math.tau), 1.0)
            if self.emitter.keeps_slopes and source.kind == "float" and not is_constant(turns):
                turns = self.emitter.computed(turns, terms.REAL)
                level = apply("/", terms.call("round", apply("*", turns, _FINE)), _FINE)
                slope = apply("*", apply("-", turns, level), math.tau)
            steps = terms.call("round", apply("*", turns, math.ldexp(1, to.width)))
            if to.width >= MAX_WIDTH - 1:  # a whole turn would not fit in the word
                steps = apply("%", steps, math.ldexp(1, to.width))
            whole = int(steps) if is_constant(steps) else terms.cast(to.in_cqasm, steps)
            return Scalar(to, self.wrapped(whole, to), slope)
        term = apply(">>", value.term, max(source.width - to.width, 0))
        if not is_constant(term) and source.in_cqasm is not to.in_cqasm:
            term = terms.cast(to.in_cqasm, term)
        return Scalar(to, apply("<<", term, max(to.width - source.width, 0)), slope)

    def truth(self, value: Value) -> Term:
        """Whether a value is other than 0."""
        return self.term(value, BOOL)

    def whole(self, value: Value, what: str) -> Term:
        """A value that must be an integer already, as an `int`."""
        if isinstance(value, Array) or value.type.kind not in ("int", "uint", "bool", "bits"):
            raise CompileError(f"{what} must be an integer, not {value.type}")
        if isinstance(value, Scalar) and value.type.width > MAX_WIDTH:
            raise CompileError(f"{what} is too large")
        return self.term(value, INT)


def _impossible(value: Value, to: Type, hint: str | None = None) -> CompileError:
    return CompileError(f"cannot convert {value.type} to {to}", hint=hint)
