"""Gates on numbered qubits, and the ways to name a one-qubit matrix."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from libcqasm.isa.table import builtin
from libcqasm.linalg.one_qubit import euler, rotation
from libcqasm.program import Matrix

NEGLIGIBLE = 1e-12  # an angle or a matrix entry below this is rounding error
ZTURN = "zturn"  # diag(e^(-ia/2), e^(ia/2)), which is `rz` only while it has no control

_AXES = {"rx": (1, 0, 0), "ry": (0, 1, 0), ZTURN: (0, 0, 1)}


class Gate(NamedTuple):
    """A gate of cQASM 2.0 with its controls set apart, so that `cnot` is `x` with one.

    The one angle of `rzk` is its k. Only `u` has `entries`.
    """

    name: str
    targets: tuple[int, ...]
    controls: tuple[int, ...] = ()
    angles: tuple[float, ...] = ()
    entries: Matrix | None = None

    @property
    def qubits(self) -> tuple[int, ...]:
        return self.controls + self.targets

    @property
    def matrix(self) -> Matrix:
        """On the targets, of which the first is the most significant."""
        if self.entries:
            return self.entries
        if self.name in _AXES:
            return rotation(_AXES[self.name], self.angles[0])
        if self.name == "rz":
            return euler(0, 0, self.angles[0])
        if self.name == "rzk":
            return euler(0, 0, rzk_angle(int(self.angles[0])))
        return euler(*self.angles) if self.name == "r" else fixed_matrices()[self.name]


Native = Callable[[Gate], bool]  # whether a target has the gate


def on(name: str, qubit: int, *angles: float) -> Gate:
    return Gate(name, (qubit,), (), angles)


def flip(target: int, *controls: int) -> Gate:
    return Gate("x", (target,), controls)


def rzk_angle(k: int) -> float:
    return math.ldexp(math.pi, -min(k, 2000)) if k >= 0 else 0.0


@cache
def fixed_matrices() -> dict[str, Matrix]:
    entries = (entry for entry in builtin().entries if not entry.definition.controls)
    return {entry.name: entry.matrix for entry in entries if entry.matrix}


def product(left: Matrix, right: Matrix) -> Matrix:
    """Of one-qubit matrices."""
    (a, b), (c, d) = right
    return tuple((x * a + y * c, x * b + y * d) for x, y in left)


def phase_between(matrix: Matrix, other: Matrix) -> float | None:
    """The p for which `matrix` is e^(ip) times `other`, if there is one."""
    pairs = [pair for rows in zip(matrix, other, strict=True) for pair in zip(*rows, strict=True)]
    phase = cmath.phase(sum(a * b.conjugate() for a, b in pairs))
    factor = cmath.rect(1, phase)
    return phase if all(abs(a - factor * b) < NEGLIGIBLE for a, b in pairs) else None


def spellings(gate: Gate) -> Iterator[tuple[Gate, float]]:
    """The gates that equal a one-qubit gate, the plainest first, and the phase that each lacks."""
    matrix = gate.matrix
    theta, phi, lambda_ = euler_angles(matrix)
    candidates: list[tuple[str, tuple[float, ...]]] = [
        (name, ())
        for name, known in fixed_matrices().items()
        if len(known) == 2 and abs(abs(known[0][0]) - abs(matrix[0][0])) < NEGLIGIBLE
    ]
    candidates += [(name, (wrap(phi + lambda_),)) for name in ("rz", ZTURN)]
    candidates += [(name, (sign * theta,)) for name in ("rx", "ry") for sign in (1, -1)]
    candidates.append(("r", (theta, phi, lambda_)))
    for name, angles in candidates:
        spelled = Gate(name, gate.targets, gate.controls, angles)
        if (phase := phase_between(matrix, spelled.matrix)) is not None:
            yield spelled, phase


def euler_angles(matrix: Matrix) -> tuple[float, float, float]:
    """The operands of the `r` that is this matrix up to a phase."""
    (a, b), (c, d) = matrix
    unphase = cmath.rect(1, -cmath.phase(a * d - b * c) / 2)
    theta = 2 * math.atan2(abs(c), abs(a))
    half_sum, half_difference = cmath.phase(d * unphase), cmath.phase(c * unphase)
    if abs(c) < NEGLIGIBLE / 4:
        return 0.0, 0.0, wrap(2 * half_sum)
    if abs(a) < NEGLIGIBLE / 4:
        return math.pi, wrap(2 * half_difference), 0.0
    return theta, wrap(half_sum + half_difference), wrap(half_sum - half_difference)


def wrap(angle: float) -> float:
    """The same angle between -pi and pi, and exactly 0 if it is that but for rounding."""
    angle = math.remainder(angle, math.tau)
    return angle if abs(angle) > NEGLIGIBLE / 4 else 0.0
