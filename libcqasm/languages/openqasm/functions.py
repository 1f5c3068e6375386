"""The built-in functions and constants of OpenQASM."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from libcqasm.base.reporting import CompileError, count
from libcqasm.languages.openqasm import registers, terms
from libcqasm.languages.openqasm.operators import Operators
from libcqasm.languages.openqasm.values import (
    COMPLEX,
    FLOAT,
    INT,
    UINT,
    Array,
    Bits,
    Complex,
    Scalar,
    Single,
    Value,
    is_static,
    terms_of,
)

CONSTANTS = {
    spelling: Scalar(FLOAT, value)
    for spellings, value in (("pi π", math.pi), ("tau τ", math.tau), ("euler ℇ", math.e))
    for spelling in spellings.split()
}

# cQASM's name for each function of one real.
_OF_REALS = {
    **{name: name for name in ("sin", "cos", "tan", "exp", "sqrt", "floor", "ln")},
    **{f"{prefix}{name}": f"a{name}" for name in ("sin", "cos", "tan") for prefix in ("arc", "a")},
    "log": "ln",
    "ceiling": "ceil",
}
_OF_COMPLEX = {"exp": cmath.exp, "sqrt": cmath.sqrt}
# How many arguments each takes. `sizeof` is not here, as it reads no value.
FUNCTIONS = {
    **dict.fromkeys((*_OF_REALS, "real", "imag", "popcount"), 1),
    **dict.fromkeys(("mod", "rotl", "rotr"), 2),
}


def call_function(operators: Operators, name: str, arguments: Sequence[Value]) -> Single:
    """The value of one of `FUNCTIONS`."""
    if len(arguments) != FUNCTIONS[name]:
        wanted = count(FUNCTIONS[name], "argument")
        raise CompileError(f"`{name}` takes {wanted}, not {len(arguments)}")
    value = arguments[0]
    if name == "mod":
        return operators.binary("%", value, arguments[1])
    if name in ("real", "imag"):
        return Scalar(FLOAT, terms_of(operators.convert(value, COMPLEX))[name == "imag"])
    if isinstance(value, Complex) and name in _OF_COMPLEX:
        return _of_complex(name, value)
    if name in _OF_REALS:
        return Scalar(FLOAT, terms.call(_OF_REALS[name], operators.term(value, FLOAT)))
    if isinstance(value, Array) or not (isinstance(value, Bits) or value.type.has_bits):
        raise CompileError(f"`{name}` takes bits or an integer, not {value.type}")
    if name == "popcount":
        bits = operators.bits(value, value.type.width)
        total = registers.weighted_sum(operators.emitter, bits, [1] * len(bits), terms.SIGNED)
        return Scalar(UINT, total)
    return _rotated(operators, value, arguments[1], to_left=name == "rotl")


def _of_complex(name: str, value: Complex) -> Complex:
    if not is_static(value):
        raise CompileError(f"`{name}` is not supported on complex values of the run")
    try:
        result = _OF_COMPLEX[name](complex(*terms_of(value)))  # type: ignore[arg-type]
    except (OverflowError, ValueError):
        raise CompileError(f"`{name}` has no finite result here") from None
    return Complex(COMPLEX, result.real, result.imag)


def _rotated(operators: Operators, value: Single, by: Value, *, to_left: bool) -> Single:
    width, distance = value.type.width, operators.whole(by, "the distance of a rotation")
    left = terms.apply("%", distance if to_left else terms.minus(distance), max(width, 1))
    left = operators.emitter.computed(left, terms.SIGNED)
    is_signed = value.type.kind == "int"
    word = operators.saved(
        operators.convert(value, value.type._replace(kind="uint")) if is_signed else value
    )
    high = operators.binary("<<", word, Scalar(INT, left))
    low = operators.binary(">>", word, Scalar(INT, terms.apply("-", width, left)))
    return operators.convert(operators.binary("|", high, low), value.type)
