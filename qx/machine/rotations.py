"""The matrices of the gates whose angles are known only at run time."""

from __future__ import annotations

import math

from qx.machine import opcodes as op
from qx.support.intrinsics import Amplitudes, as_real
from qx.support.jit import compiled, inner


@inner
def _phase(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))


@inner
def write_rotation(matrices: Amplitudes, at: int, family: int, a: int, b: int, c: int) -> bool:
    """Write four entries from up to three operand words; False if an angle is not finite."""
    theta, phi, lam = as_real(a), as_real(b), as_real(c)
    if family == op.RZK:
        # A negative k makes whole turns.
        theta = math.pi * as_real((1023 - a) << 52) if 0 <= a < 1023 else 0.0
    if family == op.RZ or family == op.RZK:
        theta, lam = 0.0, theta
    cosine, sine = math.cos(theta / 2), math.sin(theta / 2)
    lower, right = (-1j, 1j) if family == op.RX else (_phase(phi), _phase(lam))
    matrices[at] = cosine
    matrices[at + 1] = -sine * right
    matrices[at + 2] = sine * lower
    matrices[at + 3] = cosine * lower * right
    return math.isfinite(theta) and math.isfinite(phi) and math.isfinite(lam)


@compiled
def write_rotation_now(matrices: Amplitudes, at: int, family: int, a: int, b: int, c: int) -> None:
    """`write_rotation`, for Python to call."""
    write_rotation(matrices, at, family, a, b, c)
