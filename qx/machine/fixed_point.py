"""Fixed-point arithmetic on 64-bit words, equal bit for bit to `libcqasm.program.arithmetic`.

A word holds the raw value, sign-extended if its type is signed. Products and quotients are
worked out on magnitudes, so that one routine, `_scale`, rounds down and wraps them all.
"""

from __future__ import annotations

from qx.machine import events
from qx.support.intrinsics import below, high_product, logical_shift, unsigned_quotient
from qx.support.jit import inner

# `convert` takes the shift of the point, and whether the source is signed as its second operand.
NAMES = (
    *("add", "sub", "inc", "dec", "min", "max", "inv", "land", "lor", "lxor"),
    *("shl", "shr", "ashr", "rol", "ror", "sbit", "cbit", "tbit"),
    *("abs", "mul", "floor", "ceil", "round", "convert", "from_real"),
    *("div", "rcp", "idiv", "mod"),
)
ADD, SUB, INC, DEC, MIN, MAX, INV, LAND, LOR, LXOR = range(10)
SHL, SHR, ASHR, ROL, ROR, SBIT, CBIT, TBIT = range(10, 18)
ABS, MUL, FLOOR, CEIL, ROUND, CONVERT, FROM_REAL = range(18, 25)
DIV, RCP, IDIV, MOD = range(25, 29)


@inner
def _left(word: int, by: int) -> int:
    return word << by if below(by, 64) else 0


@inner
def _right(word: int, by: int) -> int:
    return logical_shift(word, by) if below(by, 64) else 0


@inner
def _wrap(word: int, signed: bool, width: int) -> int:
    spare = 64 - width
    return (word << spare) >> spare if signed else logical_shift(word << spare, spare)


@inner
def _keep_sign(word: int, negative: bool, signed: bool, width: int) -> int:
    low = _left(1, width - signed) - 1
    return word | ~low if negative and signed else word & low


@inner
def _scale(negative: bool, high: int, low: int, by: int, inexact: bool) -> tuple[int, bool]:
    """The low word of the magnitude of floor(+-(high, low) * 2**by), and whether that is all."""
    if by > 0:
        return _left(low, by), high == 0 and _right(_left(low, by), by) == low
    if by <= -64:
        inexact |= low != 0
        high, low, by = 0, high, by + 64
    inexact |= _left(_right(low, -by), -by) != low
    low = _right(low, -by) | _left(high, 64 + by)
    up = negative and inexact
    return low + up, _right(high, -by) == 0 and not (up and low == -1)


@inner
def _shift(code: int, a: int, n: int, signed: bool, width: int) -> int:
    """`n` is unsigned here."""
    bits = logical_shift(a << (64 - width), 64 - width)
    if code == SHL:
        return _keep_sign(_left(a, n), a < 0, signed, width)
    if code == ASHR and signed:
        return a >> (n if below(n, 63) else 63)
    if code <= ASHR:
        return _right(bits, n)
    if code <= ROR:
        n -= unsigned_quotient(n, width) * width
        n = n if code == ROL else width - n
        return _left(bits, n) | _right(bits, width - n)
    bit = _left(1, n)
    return a | bit if code == SBIT else a & ~bit if code == CBIT else a ^ bit


@inner
def _magnitude_operation(code: int, x: int, y: int, negative: bool, point: int) -> tuple[int, bool]:
    high, by, inexact, whole = 0, point, False, True
    if code == ABS:
        by = 0
    elif code == MUL:
        high, x, by = high_product(x, y), x * y, -point
    elif code <= ROUND:
        by = max(point, 0)
        rest, half = x & (_left(1, by) - 1), _left(1, by - 1)
        x = _right(x, by)
        if code == ROUND:
            x += half != 0 and (below(half, rest) or (rest == half and x & 1 == 1))
        else:
            x += rest != 0 and negative == (code == FLOOR)
    elif code >= DIV:
        if code == RCP:
            x, y, by = 1, x, 2 * point
        quotient = unsigned_quotient(x, y)
        rest = x - quotient * y
        if code == MOD:
            return (y - rest if negative and rest != 0 else rest), True
        if code == IDIV:
            x = quotient + (negative and rest != 0)
        else:
            while by > 0:  # long division, since the dividend may have hundreds of bits
                fits = rest < 0 or not below(rest << 1, y)
                whole &= quotient >= 0
                quotient, rest, by = quotient << 1 | fits, (rest << 1) - y * fits, by - 1
            x, inexact = quotient, rest != 0
    x, kept = _scale(negative, high, x, by, inexact)
    return x, kept and whole


@inner
def _arithmetic(code: int, a: int, b: int, signed: bool, width: int, point: int) -> tuple[int, int]:
    if code == FROM_REAL:
        exponent, negative = logical_shift(a, 52) & 0x7FF, a < 0 and a << 1 != 0
        if exponent == 0x7FF:
            return a, events.NOT_FINITE
        x, y = a & ((1 << 52) - 1) | (exponent > 0) << 52, 0
        point += max(exponent, 1) - 1075
    else:
        negative = a < 0 and (b != 0 if code == CONVERT else signed)
        x, y = -a if negative else a, -b if signed and b < 0 else b
        if code >= DIV and (x if code == RCP else y) == 0:
            return 0, events.DIVISION_BY_ZERO
        if code == MUL or (code >= DIV and code != RCP):
            negative ^= signed and b < 0
        negative &= code != ABS
    x, whole = _magnitude_operation(code, x, y, negative, point)
    if code == MOD:
        negative = signed and b < 0
    raw = -x if negative else x
    if code == CONVERT or code == FROM_REAL:  # noqa: SIM109
        return _keep_sign(raw, negative, signed, width), events.NONE
    largest = _left(1, width - signed) - 1 + (signed and negative)
    fits = whole and not below(largest, x)
    return _wrap(raw, signed, width), events.NONE if fits else events.OVERFLOW


@inner
def operate(code: int, a: int, b: int, signed: bool, width: int, point: int) -> tuple[int, int]:
    """The result of NAMES[code] in the given type, and NONE, OVERFLOW or a fault.

    For a shift, `point` says instead whether the amount is signed.
    """
    if code >= ABS:
        return _arithmetic(code, a, b, signed, width, point)
    if code >= SHL:
        if b < 0 and point != 0:
            return b, events.NEGATIVE_SHIFT
        return _wrap(_shift(code, a, b, signed, width), signed, width), events.NONE
    if code >= LAND:
        ones = (a != 0) + (b != 0)
        return int(ones == 2 if code == LAND else ones > 0 if code == LOR else ones == 1), 0
    if code == INV:
        return _wrap(~a, signed, width), events.NONE
    bias = signed << 63  # makes the unsigned order serve for signed values
    if code >= MIN:
        return (a if below(a ^ bias, b ^ bias) == (code == MIN) else b), events.NONE
    rising, too_far = code & 1 == 0, False
    if code >= INC:
        b, too_far = _left(1, point) if point >= 0 else int(not rising), point >= width
    result = _wrap(a + b if rising else a - b, signed, width)
    rising ^= signed and b < 0 and code < INC
    wrapped = result != a and below(result ^ bias, a ^ bias) == rising
    return result, events.OVERFLOW if wrapped or too_far else events.NONE
