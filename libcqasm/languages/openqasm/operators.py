"""OpenQASM's operators, on constants and on values of the run alike.

Integers follow C with an `int` of 64 bits: arithmetic promotes narrower ones, and division rounds
towards zero. Bitwise operators and shifts keep the width of their operands.
"""

from __future__ import annotations

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import registers, terms
from libcqasm.languages.openqasm.conversions import Conversions
from libcqasm.languages.openqasm.emitter import Label
from libcqasm.languages.openqasm.terms import Term, apply, is_constant, logic, negation
from libcqasm.languages.openqasm.values import (
    BOOL,
    COMPLEX,
    DURATION,
    FLOAT,
    INT,
    Array,
    Bits,
    Complex,
    Scalar,
    Single,
    Type,
    Value,
    is_static,
    terms_of,
)
from libcqasm.program.types import MAX_WIDTH

COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_LOGIC = {"&": "&&", "|": "||", "^": "^^"}
_SHIFTS = ("<<", ">>")
_ARITHMETIC = ("+", "-", "*", "/", "%", "**")
_WORD = Type("uint", MAX_WIDTH)


class Operators(Conversions):
    """Applies operators to values."""

    def unary(self, symbol: str, value: Value) -> Single:
        """`-`, `!` or `~`."""
        if symbol == "!" or (symbol == "~" and value.type == BOOL):
            return Scalar(BOOL, negation(self.truth(value)))
        match value:
            case Bits() if symbol == "~":
                return Bits(tuple(map(negation, value.items)))
            case Scalar(type_, term) if symbol == "~" and type_.has_bits:
                ones = -1 if type_.kind == "int" else (1 << type_.width) - 1
                return Scalar(type_, apply("^", term, ones))
            case Complex() if symbol == "-":
                return Complex(value.type, terms.minus(value.real), terms.minus(value.imaginary))
            case Scalar(type_, term) if symbol == "-" and type_.kind in ("float", "duration"):
                return Scalar(type_, terms.minus(term))
            case Scalar() | Bits() if symbol == "-":
                zero = Scalar(value.type if value.type.kind == "angle" else INT, 0)
                return self.binary("-", zero, value)
        raise CompileError(f"`{symbol}` does not apply to {value.type}")

    def binary(self, symbol: str, left: Value, right: Value) -> Single:
        """Any operator but `&&`, `||`, `++` and `in`."""
        result = None
        if not (isinstance(left, Array) or isinstance(right, Array)):
            result = self._binary(symbol, left, right)
        if result is None:
            raise CompileError(f"`{symbol}` does not apply to {left.type} and {right.type}")
        return result

    def _binary(self, symbol: str, left: Single, right: Single) -> Single | None:
        kinds = {left.type.kind, right.type.kind}
        if symbol in _SHIFTS:
            return self._shift(symbol, left, self.whole(right, "the length of a shift"))
        if "bits" in kinds and (result := self._on_bits(symbol, left, right)):
            return result
        if "complex" in kinds:
            return self._complex(symbol, left, right)
        a, b = (self.as_integer(v) if isinstance(v, Bits) else v for v in (left, right))
        assert isinstance(a, Scalar)
        assert isinstance(b, Scalar)
        if "duration" in kinds:
            return self._durations(symbol, a, b)
        if "angle" in kinds and (result := self._angles(symbol, a, b)):
            return result
        if kinds & {"float", "angle"}:
            return self._reals(symbol, a, b)
        if "bool" in kinds and all(v.type == BOOL or v.term in (0, 1) for v in (a, b)):
            x, y = (bool(v.term) if is_constant(v.term) else v.term for v in (a, b))
            if symbol in ("==", "!="):
                differ = logic("^^", x, y)
                return Scalar(BOOL, differ if symbol == "!=" else negation(differ))
            if symbol in _LOGIC:
                return Scalar(BOOL, logic(_LOGIC[symbol], x, y))
        return self._integers(symbol, a, b)

    def _on_bits(self, symbol: str, left: Single, right: Single) -> Single | None:
        """What is done bit by bit, at any width. None leaves it to the integers."""
        widths = []
        for value in (left, right):
            if isinstance(value, Bits):
                widths.append(len(value.items))
            elif isinstance(value, Scalar) and value.type.kind in ("int", "uint", "bool"):
                if not (isinstance(value.term, int) and value.term >= 0):
                    return None
                widths.append(value.term.bit_length())
            else:
                return None
        width = max(widths)
        a, b = (
            (*v.items, *[False] * (width - len(v.items)))
            if isinstance(v, Bits)
            else self.bits(v, width)
            for v in (left, right)
        )
        if symbol in _LOGIC:
            return Bits(tuple(logic(_LOGIC[symbol], x, y) for x, y in zip(a, b, strict=True)))
        if symbol in ("==", "!="):
            same = [negation(logic("^^", x, y)) for x, y in zip(a, b, strict=True)]
            equal = registers.all_hold(self.emitter, same)
            return Scalar(BOOL, equal if symbol == "==" else negation(equal))
        if symbol in COMPARISONS and width > MAX_WIDTH:
            less = registers.is_less(self.emitter, *((a, b) if symbol in ("<", ">=") else (b, a)))
            return Scalar(BOOL, negation(less) if "=" in symbol else less)
        return None

    def _shift(self, symbol: str, value: Single, length: Term) -> Single | None:
        if is_constant(length) and length < 0:
            raise CompileError(f"the length of a shift cannot be negative, but is {length}")
        if isinstance(value, Bits):
            items, width = value.items, len(value.items)
            if not is_constant(length):
                shifted = self._shift(symbol, self.as_integer(value), length)
                return shifted and self.convert(shifted, value.type)
            zeros = (False,) * min(int(length), width)
            return Bits(
                (zeros + items)[:width] if symbol == "<<" else (items + zeros)[len(zeros) :]
            )
        if isinstance(value, Complex) or not (value.type.has_bits or value.type == BOOL):
            return None
        type_ = INT if value.type == BOOL else value.type
        term = self.term(value, type_)
        if is_constant(term) and not is_constant(length):
            term = terms.cast(type_.in_cqasm, term)
        slope = value.slope
        if not is_constant(slope):
            places = terms.select(apply("<", length, MAX_WIDTH), length, MAX_WIDTH)
            factor = apply("**", 2.0, self.term(Scalar(INT, places), FLOAT))
            slope = apply("*" if symbol == "<<" else "/", slope, factor)
        if symbol == ">>":
            return Scalar(type_, apply(symbol, term, length), slope)
        if type_.width == MAX_WIDTH and not (is_constant(term) or type_.kind != "int"):
            # cQASM's `<<` keeps the sign of a signed value.
            word = apply(symbol, terms.cast(terms.UNSIGNED, term), length)
            return self.convert(Scalar(_WORD, word), type_)
        return Scalar(type_, self.wrapped(apply(symbol, term, length), type_), slope)

    def _integers(self, symbol: str, left: Scalar, right: Scalar) -> Scalar | None:
        types = [value.type for value in (left, right)]
        if any(type_.width > MAX_WIDTH for type_ in types):
            raise CompileError(f"an integer has at most {MAX_WIDTH} bits")
        type_ = _WORD if _WORD in types else INT
        if symbol in _LOGIC:  # a literal takes the width of an unsigned integer that holds it
            own = [v.type for v in (left, right) if v.type.sized or not is_constant(v.term)]
            if own and all(each.kind == "uint" for each in own):
                widest = max(own, key=lambda each: each.width)
                known = [v.term for v in (left, right) if is_constant(v.term)]
                type_ = widest if all(0 <= k < 1 << widest.width for k in known) else type_
        a, b = self.term(left, type_), self.term(right, type_)
        if symbol in COMPARISONS:
            return Scalar(BOOL, apply(symbol, a, b))
        if symbol == "**":
            return self._power(a, b, type_)
        if symbol in ("/", "%"):
            signed = [v for v in (left, right) if v.type.kind == "int" and type_ == INT]
            if not all(is_constant(v.term) and v.term >= 0 for v in signed):
                return Scalar(type_, self._signed_division(symbol, a, b))
            return Scalar(type_, apply("//" if symbol == "/" else "%", a, b))
        result = apply(symbol, a, b)
        return Scalar(type_, result if symbol in _LOGIC else self.wrapped(result, type_))

    def _signed_division(self, symbol: str, a: Term, b: Term) -> Term:
        """cQASM rounds down, which is one too far where the signs differ and something remains."""
        if is_constant(b) and not b:
            raise CompileError("division by zero")
        a, b = (self.emitter.computed(term, terms.SIGNED) for term in (a, b))
        rest = self.emitter.computed(apply("%", a, b), terms.SIGNED)
        too_far = logic("&&", apply("!=", rest, 0), apply("<", apply("^", a, b), 0))
        if symbol == "%":
            return apply("-", rest, terms.select(too_far, b, 0))
        return self.wrapped(apply("+", apply("//", a, b), terms.select(too_far, 1, 0)), INT)

    def _power(self, base: Term, exponent: Term, type_: Type) -> Scalar:
        emitter, word = self.emitter, type_.in_cqasm
        if is_constant(exponent) and exponent < 0:
            return self._reals("**", Scalar(type_, base), Scalar(type_, exponent)) or Scalar(INT, 0)
        if is_constant(base) and is_constant(exponent):
            return Scalar(type_, self.wrapped(pow(int(base), int(exponent), 1 << MAX_WIDTH), type_))
        result, square, left = (emitter.temporary(word) for _ in range(3))
        emitter.assign([(result, 1), (square, base), (left, exponent)])
        message = "an integer cannot have a negative power; write the base as a real, as in 2.0"
        emitter.fail_if(apply("<", left, 0), message)
        done = Label("end_power")
        with emitter.loop(keeps_outcomes=True):  # square and multiply
            odd = apply("!=", apply("&", left, 1), 0)
            emitter.bundle([emitter.operation("mul", result, square, into=result, when=[odd])])
            emitter.jump(done, apply("<=", left, 1))
            emitter.assign([(square, apply("*", square, square)), (left, apply(">>", left, 1))])
        emitter.place(done)
        return Scalar(type_, result)

    def _reals(self, symbol: str, left: Scalar, right: Scalar) -> Scalar | None:
        reals = [value.type for value in (left, right) if value.type.kind == "float"]
        type_ = max(reals, key=lambda each: each.width, default=FLOAT)
        a, b = self.term(left, type_), self.term(right, type_)
        if symbol in COMPARISONS:
            return Scalar(BOOL, apply(symbol, a, b))
        if symbol == "%":  # with the sign of the dividend, as for integers
            a = self.emitter.computed(a, terms.REAL)
            rest = self.emitter.computed(
                apply("%", *(terms.call("abs", x) for x in (a, b))), terms.REAL
            )
            return Scalar(type_, terms.select(apply("<", a, 0.0), terms.minus(rest), rest))
        return (
            Scalar(type_, self.rounded(apply(symbol, a, b), type_))
            if symbol in _ARITHMETIC
            else None
        )

    def _angles(self, symbol: str, left: Scalar, right: Scalar) -> Scalar | None:
        """What stays in the ring of angles. None leaves it to the reals, in radians."""
        angles = [value.type for value in (left, right) if value.type.kind == "angle"]
        type_ = max(angles, key=lambda each: each.width)
        count = Type("uint", type_.width)
        if symbol in ("+", "-", *_LOGIC, *COMPARISONS) or (symbol == "/" and len(angles) == 2):
            a, b = (self.convert(value, type_) for value in (left, right))
            assert isinstance(a, Scalar)
            assert isinstance(b, Scalar)
            result = apply("//" if symbol == "/" else symbol, a.term, b.term)
            if symbol in COMPARISONS:
                return Scalar(BOOL, result)
            slope = apply(symbol, a.slope, b.slope) if symbol in ("+", "-") else 0.0
            return Scalar(count if symbol == "/" else type_, self.wrapped(result, type_), slope)
        angle, other = (left, right) if left.type.kind == "angle" else (right, left)
        if other.type.kind not in ("int", "uint", "bool"):
            return None
        if symbol == "*":
            result = apply("*", angle.term, self.term(other, count))
        elif symbol == "/" and angle is left:
            divisor = self.term(other, _WORD if type_.width == MAX_WIDTH else INT)
            result = apply("//", angle.term, divisor)
        else:
            return None
        slope = angle.slope
        slope = slope if is_constant(slope) else apply(symbol, slope, self.term(other, FLOAT))
        return Scalar(type_, self.wrapped(result, type_), slope)

    def _durations(self, symbol: str, left: Scalar, right: Scalar) -> Scalar | None:
        a, b = (v.term if v.type == DURATION else self.term(v, FLOAT) for v in (left, right))
        if left.type == right.type:
            type_ = (
                BOOL
                if symbol in COMPARISONS
                else {"+": DURATION, "-": DURATION, "/": FLOAT}.get(symbol)
            )
            return type_ and Scalar(type_, apply(symbol, a, b))
        scales = symbol == "*" or (symbol == "/" and left.type == DURATION)
        return Scalar(DURATION, apply(symbol, a, b)) if scales else None

    def _complex(self, symbol: str, left: Single, right: Single) -> Single | None:
        parts = [term for v in (left, right) for term in terms_of(self.convert(v, COMPLEX))]
        if symbol == "**":
            if not (is_static(left) and is_static(right)):
                raise CompileError("`**` is not supported on complex values of the run")
            try:
                power = complex(*parts[:2]) ** complex(*parts[2:])  # type: ignore[arg-type]
            except (ZeroDivisionError, OverflowError):
                raise CompileError("this power has no finite result") from None
            return Complex(COMPLEX, power.real, power.imag)
        a, b, c, d = (self.emitter.computed(term, terms.REAL) for term in parts)
        if symbol in ("==", "!="):
            equal = logic("&&", apply("==", a, c), apply("==", b, d))
            return Scalar(BOOL, equal if symbol == "==" else negation(equal))
        if symbol in ("+", "-"):
            return Complex(COMPLEX, apply(symbol, a, c), apply(symbol, b, d))
        if symbol == "/":
            norm = self.emitter.computed(apply("+", apply("*", c, c), apply("*", d, d)), terms.REAL)
            c, d = apply("/", c, norm), apply("/", terms.minus(d), norm)
        elif symbol != "*":
            return None
        real = apply("-", apply("*", a, c), apply("*", b, d))
        return Complex(COMPLEX, real, apply("+", apply("*", a, d), apply("*", b, c)))
