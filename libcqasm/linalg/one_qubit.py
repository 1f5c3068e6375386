"""The algebra of one-qubit gates that the modifiers of cQASM 3.0 need. Phases are always kept."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from libcqasm.base.reporting import CompileError
from libcqasm.program import Matrix

Vector = tuple[float, float, float]

_ROUNDING = 1e-14
_BRANCH_CUT = 1e-9  # an eigenvalue this close to -1 has the phase +pi


def rotation(axis: Vector, angle: float, phase: float = 0.0) -> Matrix:
    x, y, z = unit(axis)
    c, s, factor = math.cos(angle / 2), math.sin(angle / 2), cmath.exp(1j * phase)
    return (
        (factor * complex(c, -s * z), factor * complex(-s * y, -s * x)),
        (factor * complex(s * y, -s * x), factor * complex(c, s * z)),
    )


def euler(theta: float, phi: float, lambda_: float) -> Matrix:
    c, s = math.cos(theta / 2), math.sin(theta / 2)
    first, second = cmath.exp(1j * phi), cmath.exp(1j * lambda_)
    return (c, -second * s), (first * s, first * second * c)


def unit(axis: Vector) -> Vector:
    if not (largest := max(map(abs, axis))):
        raise CompileError("an axis cannot have length 0")
    x, y, z = (part / largest for part in axis)  # so that the length cannot overflow
    length = math.hypot(x, y, z)
    return x / length, y / length, z / length


def inverse(gate: Matrix) -> Matrix:
    return tuple(tuple(z.conjugate() for z in column) for column in zip(*gate, strict=True))


def power(gate: Matrix, exponent: float) -> Matrix:
    """On the principal branch: each eigenvalue's phase is taken in (-pi, pi] and multiplied."""
    (a, b), (c, d) = gate
    phase = cmath.phase(a * d - b * c) / 2
    a, c = a * cmath.exp(-1j * phase), c * cmath.exp(-1j * phase)
    axis = -c.imag, c.real, -a.imag
    half = math.atan2(math.hypot(*axis), a.real)
    along, against = (_principal(phase + sign * half) * exponent for sign in (-1, 1))
    if not math.isfinite(abs(along) + abs(against)):
        raise CompileError("this exponent is too large")
    return rotation(axis if any(axis) else (0, 0, 1), against - along, (along + against) / 2)


def _principal(phase: float) -> float:
    phase = math.remainder(phase, math.tau)
    return phase + math.tau if phase < _BRANCH_CUT - math.pi else phase


def same(first: Matrix, second: Matrix) -> bool:
    pairs = (pair for rows in zip(first, second, strict=True) for pair in zip(*rows, strict=True))
    return all(abs(a - b) < _ROUNDING for a, b in pairs)


def without_phase(gate: Matrix) -> tuple[Matrix, float]:
    """The gate with a real first entry, as the rotations of 2.0 have, and the phase taken out."""
    (a, b), (c, d) = gate
    phase = cmath.phase(a if abs(a) > _ROUNDING else c)
    factor = cmath.rect(1, -phase)
    return ((a * factor, b * factor), (c * factor, d * factor)), phase


def as_rotations(gate: Matrix) -> Iterator[tuple[str, tuple[float, ...]]]:
    """Each rotation of cQASM 2.0 that is exactly this gate, with its angles; the simplest first."""
    (a, b), (c, d) = gate
    turn = cmath.phase(d)
    x, y, theta = (2 * math.atan2(sine, a.real) for sine in (-c.imag, c.real, abs(c)))
    angles = theta, cmath.phase(c), cmath.phase(-b)
    for name, operands, candidate in (
        ("rz", (turn,), euler(0, 0, turn)),
        ("rx", (x,), rotation((1, 0, 0), x)),
        ("ry", (y,), rotation((0, 1, 0), y)),
        ("r", angles, euler(*angles)),
    ):
        if same(gate, candidate):
            yield name, operands
