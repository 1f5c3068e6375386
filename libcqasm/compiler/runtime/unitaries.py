"""Gates given by a matrix, which is taken apart at run time into rotations."""

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.complex_numbers import argument, conjugate, magnitude, weight
from libcqasm.compiler.runtime.gate_matrices import check_gate_shape
from libcqasm.compiler.runtime.gates import check_qubits
from libcqasm.compiler.runtime.intrinsics import (
    Matrix,
    Register,
    controlled,
    fail,
    gate,
    inline,
    semantics,
    sqrt,
    zeros,
)
from libcqasm.compiler.runtime.matrices import (
    adjoint,
)
from libcqasm.compiler.runtime.numbers import PI, angle_of
from libcqasm.compiler.runtime.rounded_matrices import made_unitary


@inline
def generic_1gate(q: Register, m: Matrix, target: int) -> None:
    apply_matrix(q, m, zeros(0, [0]), [target])


@inline
def generic_2gate(q: Register, m: Matrix, high: int, low: int) -> None:
    apply_matrix(q, m, zeros(0, [0]), [high, low])


@inline
def generic_ngate(q: Register, m: Matrix, targets: list[int]) -> None:
    apply_matrix(q, m, zeros(0, [0]), targets)


@inline
def generic_control(q: Register, m: Matrix, control: int, target: int) -> None:
    apply_matrix(q, m, [control], [target])


@inline
def generic_toffoli(q: Register, m: Matrix, first: int, second: int, target: int) -> None:
    apply_matrix(q, m, [first, second], [target])


@inline
def generic_ncontrol(q: Register, m: Matrix, controls: list[int], target: int) -> None:
    apply_matrix(q, m, controls, [target])


@semantics(Semantics.APPLY_MATRIX)
def apply_matrix(q: Register, m: Matrix, controls: list[int], targets: list[int]) -> None:
    """There are controls only if there is one target."""
    qubits = controls
    qubits += targets
    check_qubits(q, qubits)
    apply_to_valid_qubits(q, m, controls, targets)


@semantics(Semantics.APPLY_TO_VALID_QUBITS)
def apply_to_valid_qubits(q: Register, m: Matrix, controls: list[int], targets: list[int]) -> None:
    if len(targets) == 0:
        fail("this gate needs at least one qubit")
    check_gate_shape(m, len(targets))
    m = made_unitary(m)
    if len(targets) == 1:
        apply_2x2(q, m.entries, controls, targets[0])
    else:
        apply_by_planes(q, m, targets)


def apply_2x2(q: Register, m: list[complex], controls: list[int], target: int) -> None:
    """As e^(i alpha) r(theta, phi, lambda). Each angle is read off the larger entries."""
    alpha = argument(m[0])
    phi = argument(m[2]) - alpha
    diagonal = weight(m[0]) >= weight(m[2])
    lam = argument(m[3] if diagonal else 0 - m[1]) - alpha - (phi if diagonal else 0.0)
    controlled(q, "r", controls, target, 2 * angle_of(magnitude(m[2]), magnitude(m[0])), phi, lam)
    if alpha == 0:
        return
    if len(controls) == 0:
        gate(q, "phase", target, alpha)
    else:
        controlled(q, "r", controls, target, PI, alpha, alpha + PI)
        controlled(q, "x", controls, target)


def apply_by_planes(q: Register, m: Matrix, targets: list[int]) -> None:
    """Reduce the inverse of m to the identity, applying each step: together they are m.

    A step mixes two rows that are neighbours in Gray code order. Their indices then differ in one
    bit, so that it is a gate on one qubit, controlled by all the others.
    """
    side = m.rows
    rest = adjoint(m).entries
    for column in range(side - 1):
        col = column ^ column >> 1
        for place in range(side - 1, column, -1):
            upper = (place - 1) ^ (place - 1) >> 1
            lower = place ^ place >> 1
            a = rest[upper * side + col]
            b = rest[lower * side + col]
            last = column == side - 2
            if weight(b) < 1e-28 and not last and (place > column + 1 or a == 1):
                continue
            scale = 1 / sqrt(weight(a) + weight(b))
            step = [conjugate(a) * scale, conjugate(b) * scale, b * -scale, a * scale]
            for k in range(side):
                a = rest[upper * side + k]
                b = rest[lower * side + k]
                rest[upper * side + k] = step[0] * a + step[1] * b
                rest[lower * side + k] = step[2] * a + step[3] * b
            if last:  # all that is left is the phase of the corner
                step[2] /= rest[lower * side + lower]
                step[3] /= rest[lower * side + lower]
            if upper > lower:
                step = [step[3], step[2], step[1], step[0]]
            apply_in_plane(q, step, targets, upper, lower)


def apply_in_plane(q: Register, m: list[complex], targets: list[int], a: int, b: int) -> None:
    """Mix the basis states a and b. No qubit here depends on them, so the loops can be unrolled."""
    count = len(targets)
    flip_listed(q, targets, ~(a | b))
    for k in range(count):
        others = zeros(0, targets)
        for other in range(count):
            if other != k:
                others += [targets[other]]
        if a ^ b == 1 << count - 1 - k:
            apply_2x2(q, m, others, targets[k])
    flip_listed(q, targets, ~(a | b))


def flip_listed(q: Register, qubits: list[int], mask: int) -> None:
    for k in range(len(qubits)):
        if mask >> len(qubits) - 1 - k & 1 == 1:
            gate(q, "x", qubits[k])
