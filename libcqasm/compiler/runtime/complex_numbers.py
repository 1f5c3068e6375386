"""Complex numbers. The operators of the library and of both languages come here."""

from typing import Any

from libcqasm.compiler.runtime.intrinsics import cos, exp, inline, ln, sin, sqrt
from libcqasm.compiler.runtime.numbers import angle_of


@inline
def complex_add(a: complex, b: complex) -> complex:
    return complex(a.real + b.real, a.imag + b.imag)


@inline
def complex_sub(a: complex, b: complex) -> complex:
    return complex(a.real - b.real, a.imag - b.imag)


@inline
def complex_neg(a: complex) -> complex:
    return complex(-a.real, -a.imag)


@inline
def complex_scale(a: complex, factor: float) -> complex:
    return complex(a.real * factor, a.imag * factor)


@inline
def complex_mul(a: complex, b: complex) -> complex:
    return complex(a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real)


def complex_div(a: complex, b: complex) -> complex:
    """Smith's method, which squares nothing and so does not overflow early."""
    if b.imag == 0:
        return complex(a.real / b.real, a.imag / b.real)
    if abs(b.real) < abs(b.imag):
        a = complex(a.imag, -a.real)
        b = complex(b.imag, -b.real)
    ratio = b.imag / b.real
    size = b.real + b.imag * ratio
    return complex((a.real + a.imag * ratio) / size, (a.imag - a.real * ratio) / size)


@inline
def complex_ceq(a: complex, b: complex) -> bool:
    return a.real == b.real and a.imag == b.imag


@inline
def complex_cne(a: complex, b: complex) -> bool:
    return a.real != b.real or a.imag != b.imag


@inline
def conjugate(z: Any) -> Any:
    """The complex conjugate; a real number is its own."""
    if isinstance(z, complex):
        return complex(z.real, 0.0 - z.imag)
    return z


@inline
def weight(z: Any) -> Any:
    """The squared magnitude."""
    if isinstance(z, complex):
        return z.real * z.real + z.imag * z.imag
    return float(z) * z


@inline
def magnitude(z: complex) -> float:
    """The absolute value."""
    return sqrt(weight(z))


@inline
def argument(z: complex) -> float:
    """The angle from the positive real axis, from -pi to pi."""
    return angle_of(z.imag, z.real)


@inline
def phase(angle: float) -> complex:
    """The number of magnitude 1 at this angle."""
    return complex(cos(angle), sin(angle))


def complex_pow(base: complex, exponent: complex) -> complex:
    if exponent.imag == 0 and 0 <= exponent.real <= 64 and exponent.real % 1 == 0:
        power = 1 + 0j  # by multiplying, which is exact where it can be
        for _ in range(int(exponent.real)):
            power *= base
        return power
    if base == 0 and exponent.real > 0:
        return 0j
    power = exponent * complex(ln(magnitude(base)), argument(base))
    return phase(power.imag) * exp(power.real)


def complex_sin(z: complex) -> complex:
    up = exp(z.imag)
    down = exp(-z.imag)
    return complex(sin(z.real) * (up + down) / 2, cos(z.real) * (up - down) / 2)


def complex_cos(z: complex) -> complex:
    up = exp(z.imag)
    down = exp(-z.imag)
    return complex(cos(z.real) * (up + down) / 2, sin(z.real) * (down - up) / 2)


def complex_tan(z: complex) -> complex:
    z = complex(z.real, max(min(z.imag, 300.0), -300.0))  # beyond, it is i or -i to the last bit
    return complex_sin(z) / complex_cos(z)
