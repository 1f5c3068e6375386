"""The algebra of one-qubit gates: products, inverses, powers, and angles from a matrix."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from libcqasm.base.reporting import CompileError
from libcqasm.linalg.matrices import AXES, TOLERANCE, Vector, rotation
from libcqasm.program import Matrix

_BRANCH_CUT = 1e-9  # an eigenvalue this close to -1 has the phase +pi
# Dropping a term this small leaves a matrix within `TOLERANCE`, even if it happens a few times.
_NEGLIGIBLE = TOLERANCE / 4


class AxisAngle(NamedTuple):
    """A one-qubit gate as e^(i phase) times a rotation about an axis."""

    axis: Vector  # of length sin(angle / 2), so it is 0 where there is no rotation
    angle: float  # from 0 to 2 pi
    phase: float


def product(left: Matrix, right: Matrix) -> Matrix:
    """The gate that applies `right` and then `left`."""
    (a, b), (c, d) = right
    return tuple((x * a + y * c, x * b + y * d) for x, y in left)


def inverse(gate: Matrix) -> Matrix:
    """The gate that undoes this one: its conjugate transpose."""
    return tuple(tuple(z.conjugate() for z in column) for column in zip(*gate, strict=True))


def axis_angle(gate: Matrix) -> AxisAngle:
    """The axis, angle and phase of a gate."""
    (a, b), (c, d) = gate
    phase = cmath.phase(a * d - b * c) / 2
    a, c = a * cmath.rect(1, -phase), c * cmath.rect(1, -phase)
    axis = -c.imag, c.real, -a.imag
    return AxisAngle(axis, 2 * math.atan2(math.hypot(*axis), a.real), phase)


def power(gate: Matrix, exponent: float) -> Matrix:
    """A real power, for which each eigenvalue's phase is taken in (-pi, pi] and multiplied."""
    axis, angle, phase = axis_angle(gate)
    along, against = (_principal(phase + sign * angle / 2) * exponent for sign in (-1, 1))
    if not math.isfinite(abs(along) + abs(against)):
        raise CompileError("this exponent is too large")
    return rotation(axis if any(axis) else AXES["z"], against - along, (along + against) / 2)


def _principal(phase: float) -> float:
    phase = math.remainder(phase, math.tau)
    return phase + math.tau if phase < _BRANCH_CUT - math.pi else phase


def without_phase(gate: Matrix) -> tuple[Matrix, float]:
    """The gate with a real first entry, as the rotations of 2.0 have, and the phase taken out."""
    (a, b), (c, d) = gate
    phase = cmath.phase(a if abs(a) > _NEGLIGIBLE else c)
    factor = cmath.rect(1, -phase)
    return ((a * factor, b * factor), (c * factor, d * factor)), phase


def euler_angles(matrix: Matrix) -> tuple[float, float, float]:
    """The operands of the `r` that is this matrix up to a phase."""
    (a, b), (c, d) = matrix
    unphase = cmath.rect(1, -cmath.phase(a * d - b * c) / 2)
    theta = 2 * math.atan2(abs(c), abs(a))
    half_sum, half_difference = cmath.phase(d * unphase), cmath.phase(c * unphase)
    if abs(c) < _NEGLIGIBLE:
        return 0.0, 0.0, wrap_angle(2 * half_sum)
    if abs(a) < _NEGLIGIBLE:
        return math.pi, wrap_angle(2 * half_difference), 0.0
    return theta, wrap_angle(half_sum + half_difference), wrap_angle(half_sum - half_difference)


def wrap_angle(angle: float) -> float:
    """The same angle between -pi and pi, and exactly 0 if it is that but for rounding."""
    angle = math.remainder(angle, math.tau)
    return angle if abs(angle) > _NEGLIGIBLE else 0.0
