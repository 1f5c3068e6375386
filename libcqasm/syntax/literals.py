"""How numbers and strings are spelled, in both directions."""

from __future__ import annotations

import math
import re

from libcqasm.base.reporting import CompileError
from libcqasm.program import Literal
from libcqasm.program.arithmetic import exact, round_to
from libcqasm.program.types import (
    BOOLEAN,
    DOUBLE,
    FLOAT,
    INT64,
    MAX_POINT,
    MAX_WIDTH,
    UINT64,
    Fixed,
    Float,
)


class Written(Literal):
    """A number as the program spells it. Unlike a computed one, it must fit a cast's type."""

    __slots__ = ()


class Pattern(Written):
    """A whole hexadecimal or binary number, which a signed type of its width takes bit for bit."""

    __slots__ = ()


_CONSTANTS = {
    "true": Written(BOOLEAN, 1),
    "false": Written(BOOLEAN, 0),
    "pi": Written(DOUBLE, math.pi),
    "eu": Written(DOUBLE, math.e),
}
_BITS_PER_DIGIT = {"0x": 4, "0b": 1}
_UNESCAPED = {"t": "\t", "n": "\n", '"': '"', "\\": "\\", "\n": ""}
_ESCAPED = str.maketrans({"\t": "\\t", "\n": "\\n", '"': '\\"', "\\": "\\\\"})


def read_number(text: str) -> Written:
    """The value of a NUMBER or CONSTANT token."""
    text = text.lower()
    if text in _CONSTANTS:
        return _CONSTANTS[text]
    if text[:2] in _BITS_PER_DIGIT:
        return _read_bits(text)
    if "." in text or "e" in text:
        type_ = FLOAT if text[-1] == "f" else DOUBLE
        value = round_to(type_, float(text.removesuffix("f")))
        if math.isinf(value):
            raise CompileError(f"this number is too large for a {type_}")
        return Written(type_, value)
    whole = UINT64 if text[-1] == "u" else INT64
    digits = text.removesuffix("u").lstrip("0") or "0"
    if len(digits) > 18 and (len(digits) > 20 or int(digits) > whole.highest):
        hint = f"a `u` after it reaches {UINT64.highest}" if whole.signed else None
        raise CompileError(f"this number is too large for {whole}", hint=hint)
    return Written(whole, int(digits))


def _read_bits(text: str) -> Written:
    step, signed = _BITS_PER_DIGIT[text[:2]], not text.endswith("u")
    before, point, after = text[2:].removesuffix("u").partition(".")
    digits = (before + after).replace("_", "")
    integer, fraction = len(before) - after.count("_"), len(after) - before.count("_")
    type_ = Fixed(signed, integer * step, fraction * step)
    if not 1 <= type_.width <= MAX_WIDTH:
        raise CompileError(f"this number has {type_.width} bits, but must have 1 to {MAX_WIDTH}")
    if max(abs(type_.integer), abs(type_.fraction)) > MAX_POINT:
        raise CompileError(
            f"the point of this number is more than {MAX_POINT} bits from its digits"
        )
    raw = int(digits, 1 << step)
    if signed and not point:
        return Pattern(Fixed(raw <= type_.highest, type_.integer), raw)
    return Written(type_, raw if raw <= type_.highest else raw - (1 << type_.width))


def write_value(literal: Literal) -> str:
    """An expression with exactly this value, for a place that gives it its type."""
    if isinstance(literal.type, Float):
        if math.isfinite(literal.value):
            return repr(float(literal.value))
        return f"({0.0 if math.isnan(literal.value) else math.copysign(1, literal.value)} / 0.0)"
    if literal.type == BOOLEAN:
        return "true" if literal.value else "false"
    value = exact(literal) if literal.type.fraction else int(literal.value)
    if value.denominator == 1 and INT64.lowest <= value <= UINT64.highest:
        if value == INT64.lowest:
            return f"({value + 1} - 1)"
        return f"{value}u" if value > INT64.highest else str(value)
    if float(value) == value:
        return repr(float(value))
    whole = Literal(Fixed(literal.type.signed, literal.type.width), literal.value)
    shift = (
        f">>{literal.type.fraction}" if literal.type.fraction > 0 else f"<<{-literal.type.fraction}"
    )
    return f"({shift}){write_number(whole)}"


def write_number(literal: Literal) -> str:
    """An expression with exactly this value and this type."""
    type_ = literal.type
    if isinstance(literal, Pattern):
        if type_.width % 4:
            return f"0b{literal.value:0{type_.width}b}"
        return f"0x{literal.value:0{type_.width // 4}X}"
    text = write_value(literal)
    if type_ in (INT64, DOUBLE, BOOLEAN):
        return text
    if type_ == UINT64:
        return f"{literal.value}u"
    if type_ == FLOAT and math.isfinite(literal.value):
        return f"{text}f"
    return f"({type_}){text}"


def read_string(token: str, *, apostrophes: bool = False) -> str:
    """The value of a STRING token. cQASM 1.x can escape `apostrophes` too."""

    def unescape(match: re.Match[str]) -> str:
        if apostrophes and match[1] == "'":
            return "'"
        if match[1] not in _UNESCAPED:
            hint = 'the escapes are \\t, \\n, \\" and \\\\'
            raise CompileError(f"unknown escape `{match[0]}` in this string", hint=hint)
        return _UNESCAPED[match[1]]

    return re.sub(r"(?s)\\(.)", unescape, token[1:-1])


def write_string(value: str) -> str:
    """A string as cQASM, with its quotes and escapes."""
    return f'"{value.translate(_ESCAPED)}"'
