"""Making a gate's matrix unitary at run time, by the rule that `nearest_unitary` has."""

from libcqasm.compiler.runtime.complex_numbers import argument, magnitude, weight
from libcqasm.compiler.runtime.intrinsics import Matrix, cos, fail, floor, sin, sqrt, zeros
from libcqasm.compiler.runtime.matrices import (
    adjoint,
    identity,
    matrix_product,
    matrix_scaled,
    matrix_sum,
)
from libcqasm.compiler.runtime.numbers import PI, angle_of

# How far three digits can leave a 2 by 2 matrix from unitary. It grows as the root of the side.
ROUNDING = 2e-3
EXACT = 1e-12  # as far from unitary as the arithmetic itself may leave a matrix
LAST_PLACE = 0.95e-3  # by which a typed number may differ from the one that it stands for
ROUND_STEPS = 384.0  # of pi in an angle, and of 1 in a probability, that are taken to be round


def made_unitary(typed: Matrix) -> Matrix:
    """A unitary of round angles that the matrix is a rounding of, or else the nearest one."""
    errors = unitarity_errors(typed)
    if is_within(errors, EXACT):
        return typed
    m = typed
    while not is_within(errors, EXACT):  # The Newton-Schulz iteration squares the errors.
        if not is_within(errors, ROUNDING * sqrt(m.rows / 2)):
            fail("this gate's matrix is not unitary")
        m = matrix_sum(m, matrix_scaled(matrix_product(m, errors), 0.5), True)
        errors = unitarity_errors(m)
    for way in range(3):
        entries = zeros(len(m.entries), m.entries)
        is_near = True
        for k in range(len(entries)):
            entries[k] = with_round_angles(m.entries[k], way)
            moved = entries[k] - typed.entries[k]
            is_near = is_near and max(abs(moved.real), abs(moved.imag)) < LAST_PLACE
        candidate = Matrix(m.rows, m.cols, entries)
        if is_near and is_within(unitarity_errors(candidate), EXACT):
            return candidate
    return m


def unitarity_errors(m: Matrix) -> Matrix:
    return matrix_sum(matrix_product(adjoint(m), m), identity(m.rows), True)


def is_within(errors: Matrix, bound: float) -> bool:
    for error in errors.entries:
        if not weight(error) < bound * bound:
            return False
    return True


def with_round_angles(z: complex, way: int) -> complex:
    """Round the phase and, in the first two ways, the probability or the angle of the size."""
    size = min(magnitude(z), 1.0)
    if way == 0:
        size = sqrt(floor(size * size * ROUND_STEPS + 0.5) / ROUND_STEPS)
    elif way == 1:
        size = sin(round_angle(angle_of(size, sqrt(1 - size * size))))
    phase = round_angle(argument(z))
    return complex(size * cos(phase), size * sin(phase))


def round_angle(angle: float) -> float:
    return floor(angle * ROUND_STEPS / PI + 0.5) * PI / ROUND_STEPS
