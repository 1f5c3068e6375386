"""IEEE 754 arithmetic, equal bit for bit to `libcqasm.program.arithmetic`.

A `float` is held as a double, and each result is rounded to single precision afterwards.
"""

from __future__ import annotations

import math

import numpy as np

from qx.support.intrinsics import as_real, as_word, unsigned_real
from qx.support.jit import inner

# `from_fixed` takes the source's fraction bits and signedness from the row.
NAMES = (
    *("from_fixed", "convert", "add", "sub", "mul", "div", "idiv", "mod", "neg", "abs"),
    *("min", "max", "floor", "ceil", "round", "sqrt", "pow", "log", "exp", "ln"),
    *("sin", "cos", "tan", "asin", "acos", "atan"),
)
FROM_FIXED, CONVERT, ADD, SUB, MUL, DIV, IDIV, MOD, NEG, ABS = range(10)
MIN, MAX, FLOOR, CEIL, ROUND, SQRT, POW, LOG, EXP, LN = range(10, 20)
SIN, COS, TAN, ASIN, ACOS, ATAN = range(20, 26)


@inner
def _basic(code: int, a: float, b: float) -> float:
    if code == ADD:
        return a + b
    if code == SUB:
        return a - b
    if code == MUL:
        return a * b
    if code == DIV:
        return a / b
    if code == IDIV:
        return a // b if b != 0 else a / b
    if code == MOD:
        return a % b if b != 0 else math.nan
    if code == NEG:
        return as_real(as_word(a) ^ -1 << 63)
    if code == ABS:
        return abs(a)
    if (code == MIN and b < a) or (code == MAX and b > a):
        return b
    return a


@inner
def _function(code: int, a: float, b: float) -> float:
    if code <= ROUND:
        return float(np.floor(a) if code == FLOOR else np.ceil(a) if code == CEIL else np.rint(a))
    if code == SQRT:
        return math.sqrt(a)
    if code == POW:
        return math.pow(a, b)
    if code == LOG:
        return math.log(b) / math.log(a)
    if code <= LN:
        return math.exp(a) if code == EXP else math.log(a)
    if code <= TAN:
        return math.sin(a) if code == SIN else math.cos(a) if code == COS else math.tan(a)
    return math.asin(a) if code == ASIN else math.acos(a) if code == ACOS else math.atan(a)


@inner
def operate(code: int, a: int, b: int, signed: bool, width: int, point: int) -> int:
    """The result of NAMES[code], with operands and result as words."""
    if code == FROM_FIXED:
        result = (float(a) if signed else unsigned_real(a)) * as_real((1023 - point) << 52)
    elif code <= MAX:
        result = _basic(code, as_real(a), as_real(b))
    else:
        result = _function(code, as_real(a), as_real(b))
    return as_word(np.float64(np.float32(result)) if width == 32 else result)
