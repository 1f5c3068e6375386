"""Integers, floats and fractions, where the languages differ from cQASM."""

from libcqasm.compiler.runtime.intrinsics import Fraction, atan, ceil, fail, floor, inline, rand

PI = 3.141592653589793


@inline
def truncate(x: float) -> int:
    return int(ceil(x) if x < 0 else floor(x))


@inline
def signs_differ(a: int, b: int) -> bool:
    """In a form that is one comparison for a constant `b`, and none if `a` has a known sign too."""
    return a < 0 if b > 0 else a > 0


def quotient(a: int, b: int) -> int:
    """Rounded towards zero."""
    rounded = a // b
    if signs_differ(a, b):  # noqa: SIM102
        if rounded * b != a:
            rounded += 1
    return rounded


def remainder(a: int, b: int) -> int:
    """With the sign of `a`."""
    rest = a % b
    if signs_differ(a, b):  # noqa: SIM102
        if rest != 0:
            rest -= b
    return rest


@inline
def check_shift(by: int) -> None:
    if by < 0:
        fail("cannot shift by %d bits", by)


@inline
def shift_left(a: int, by: int) -> int:
    check_shift(by)
    return a << by


@inline
def shift_right(a: int, by: int) -> int:
    check_shift(by)
    return a >> by


def int_pow(base: int, exponent: int) -> int:
    if exponent < 0:
        base = quotient(1, base)
        exponent = 2 - (exponent & 1)
    power = 1
    while exponent > 0:
        if exponent & 1 == 1:
            power *= base
        exponent >>= 1
        if exponent > 0:  # one square too many might overflow where the power does not
            base *= base
    return power


def angle_of(y: float, x: float) -> float:
    """C's atan2."""
    if x == 0:
        return 0.0 if y == 0 else PI / 2 if y > 0 else -PI / 2
    return atan(y / x) + (0.0 if x > 0 else PI if y >= 0 else -PI)


def rand_int(low: int, high: int) -> int:
    if high <= low:
        fail("there is no integer from %d up to, and not including, %d", low, high)
    return max(min(low + int(rand() * (float(high) - low)), high - 1), low)


@inline
def rand_float(low: float, high: float) -> float:
    return low + rand() * (high - low)


def common_divisor(a: int, b: int) -> int:
    while b != 0:
        rest = a % b
        a = b
        b = rest
    return abs(a)


def fraction(numerator: int, denominator: int) -> Fraction:
    if denominator == 0:
        fail("division by zero: a fraction's denominator is 0")
    divisor = common_divisor(numerator, denominator) * (1 if denominator > 0 else -1)
    return Fraction(numerator // divisor, denominator // divisor)


def fraction_add(a: Fraction, b: Fraction) -> Fraction:
    shared = common_divisor(a.denominator, b.denominator)
    scale = b.denominator // shared
    above = a.numerator * scale + b.numerator * (a.denominator // shared)
    return fraction(above, a.denominator * scale)


@inline
def fraction_neg(a: Fraction) -> Fraction:
    return Fraction(-a.numerator, a.denominator)


@inline
def fraction_sub(a: Fraction, b: Fraction) -> Fraction:
    return fraction_add(a, fraction_neg(b))


def fraction_mul(a: Fraction, b: Fraction) -> Fraction:
    # Cancelling first keeps the products from overflowing where the result does not.
    left = fraction(a.numerator, b.denominator)
    right = fraction(b.numerator, a.denominator)
    return fraction(left.numerator * right.numerator, left.denominator * right.denominator)


@inline
def reciprocal(a: Fraction) -> Fraction:
    return fraction(a.denominator, a.numerator)


@inline
def fraction_div(a: Fraction, b: Fraction) -> Fraction:
    return fraction_mul(a, reciprocal(b))


def fraction_order(a: Fraction, b: Fraction) -> int:
    """-1, 0 or 1, found from the continued fractions so that nothing overflows."""
    sign = 1
    while True:
        left = a.numerator // a.denominator
        right = b.numerator // b.denominator
        if left != right:
            return sign if left > right else -sign
        a = Fraction(a.denominator, a.numerator % a.denominator)
        b = Fraction(b.denominator, b.numerator % b.denominator)
        if a.denominator == 0 or b.denominator == 0:
            return sign * (min(a.denominator, 1) - min(b.denominator, 1))
        sign = -sign


@inline
def fraction_value(a: Fraction) -> float:
    return float(a.numerator) / a.denominator
