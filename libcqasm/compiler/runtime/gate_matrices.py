"""The matrices of Quark's gates. Controls are the high bits."""

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.complex_numbers import phase
from libcqasm.compiler.runtime.intrinsics import Matrix, cos, fail, inline, semantics, sin, sqrt
from libcqasm.compiler.runtime.matrices import identity, kronecker
from libcqasm.compiler.runtime.numbers import PI


def identity_on(qubits: int) -> Matrix:
    if qubits < 0 or qubits > 30:
        fail("cannot make a matrix for %d qubits", qubits)
    return identity(1 << qubits)


@inline
def check_gate_shape(m: Matrix, qubits: int) -> None:
    """Fail unless the matrix has the size of a gate on this many qubits."""
    side = 1 << min(qubits, 62)
    if m.rows != side or m.cols != side:
        fail("this gate needs a %d by %d matrix, not %d by %d", side, side, m.rows, m.cols)


@inline
def pauli_X_mat() -> Matrix:
    return Matrix(2, 2, [0j, 1 + 0j, 1 + 0j, 0j])


@inline
def pauli_Y_mat() -> Matrix:
    return Matrix(2, 2, [0j, 0 - 1j, 1j, 0j])


@inline
def pauli_Z_mat() -> Matrix:
    return Matrix(2, 2, [1 + 0j, 0j, 0j, -1 + 0j])


def rot_X_mat(angle: float) -> Matrix:
    on = complex(cos(angle / 2), 0)
    off = complex(0, 0 - sin(angle / 2))
    return Matrix(2, 2, [on, off, off, on])


def rot_Y_mat(angle: float) -> Matrix:
    on = complex(cos(angle / 2), 0)
    off = complex(sin(angle / 2), 0)
    return Matrix(2, 2, [on, 0 - off, off, on])


def rot_Z_mat(angle: float) -> Matrix:
    return Matrix(2, 2, [phase(0 - angle / 2), 0j, 0j, phase(angle / 2)])


def phase_scale_mat(angle: float) -> Matrix:
    return Matrix(2, 2, [phase(angle), 0j, 0j, phase(angle)])


def phase_shift_mat(angle: float) -> Matrix:
    return Matrix(2, 2, [1 + 0j, 0j, 0j, phase(angle)])


def hadamard_mat(qubits: int) -> Matrix:
    if qubits < 0 or qubits > 30:
        fail("cannot make a matrix for %d qubits", qubits)
    half = complex(sqrt(0.5), 0)
    m = identity(1)
    for _ in range(qubits):
        m = kronecker(Matrix(2, 2, [half, half, half, 0 - half]), m)
    return m


def generic_control_mat(controls: int, u: Matrix) -> Matrix:
    check_gate_shape(u, 1)
    if controls < 0:
        fail("a gate cannot have %d controls", controls)
    m = identity_on(controls + 1)
    corner = (m.rows - 2) * (m.cols + 1)
    for k in range(4):
        m.entries[corner + (k >> 1) * m.cols + (k & 1)] = u.entries[k]
    return m


@inline
def toffoli_mat(controls: int) -> Matrix:
    return generic_control_mat(controls, pauli_X_mat())


@inline
def cnot_mat() -> Matrix:
    return toffoli_mat(1)


@inline
def control_phase_shift_mat(angle: float) -> Matrix:
    return generic_control_mat(1, phase_shift_mat(angle))


def swapping_last_two(qubits: int) -> Matrix:
    m = identity_on(qubits)
    corner = (m.rows - 3) * (m.cols + 1)
    for k in range(4):
        m.entries[corner + (k >> 1) * m.cols + (k & 1)] = complex((k ^ k >> 1) & 1, 0)
    return m


@inline
def swap_mat() -> Matrix:
    return swapping_last_two(2)


@inline
def cswap_mat() -> Matrix:
    return swapping_last_two(3)


@semantics(Semantics.FOURIER_MATRIX)
def qft_mat(qubits: int) -> Matrix:
    m = identity_on(qubits)
    size = m.rows
    for row in range(size):
        for col in range(size):
            turn = phase(2 * PI * (row * col % size) / size)
            m.entries[row * size + col] = turn * (1 / sqrt(float(size)))
    return m


def grover_diffuse_mat(qubits: int) -> Matrix:
    m = identity_on(qubits)
    for k in range(1, m.rows):
        m.entries[k * (m.cols + 1)] = -1 + 0j
    return m
