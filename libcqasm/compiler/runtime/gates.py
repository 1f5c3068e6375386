"""Quark's named gates and circuits, under their names in Quark."""

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.intrinsics import (
    Register,
    controlled,
    fail,
    gate,
    inline,
    semantics,
    size,
)
from libcqasm.compiler.runtime.numbers import PI
from libcqasm.compiler.runtime.registers import check_qubit, check_span, fits, flip, qubit_range


@inline
def check_pair(q: Register, a: int, b: int) -> None:
    check_qubit(q, a)
    check_qubit(q, b)
    check_distinct(a, b)


@inline
def check_triple(q: Register, a: int, b: int, c: int) -> None:
    check_pair(q, a, b)
    check_qubit(q, c)
    check_distinct(a, c)
    check_distinct(b, c)


@inline
def check_distinct(a: int, b: int) -> None:
    if a == b:
        fail("this gate names qubit %d twice", a)


def check_qubits(q: Register, qubits: list[int]) -> None:
    """Fail unless the qubits are in the register and all differ."""
    for k in range(len(qubits)):
        check_qubit(q, qubits[k])
        for earlier in range(k):
            check_distinct(qubits[earlier], qubits[k])


def hadamard_top(q: Register, count: int) -> None:
    check_span(q, 0, count)
    for k in range(count):
        gate(q, "h", k)


@inline
def hadamard(q: Register) -> None:
    hadamard_top(q, size(q))


def pauli_X(q: Register, target: int) -> None:
    check_qubit(q, target)
    gate(q, "x", target)


def pauli_Y(q: Register, target: int) -> None:
    check_qubit(q, target)
    gate(q, "y", target)


def pauli_Z(q: Register, target: int) -> None:
    check_qubit(q, target)
    gate(q, "z", target)


def rot_X(q: Register, angle: float, target: int) -> None:
    check_qubit(q, target)
    gate(q, "rx", target, angle)


def rot_Y(q: Register, angle: float, target: int) -> None:
    check_qubit(q, target)
    gate(q, "ry", target, angle)


def rot_Z(q: Register, angle: float, target: int) -> None:
    phase_shift(q, angle, target)
    gate(q, "phase", target, -angle / 2)


def phase_shift(q: Register, angle: float, target: int) -> None:
    check_qubit(q, target)
    gate(q, "rz", target, angle)


def phase_scale(q: Register, angle: float, target: int) -> None:
    check_qubit(q, target)
    gate(q, "phase", target, angle)


def cnot(q: Register, control: int, target: int) -> None:
    check_pair(q, control, target)
    gate(q, "x", control, target)


def control_phase_shift(q: Register, angle: float, control: int, target: int) -> None:
    check_pair(q, control, target)
    gate(q, "rz", control, target, angle)


def swap(q: Register, a: int, b: int) -> None:
    check_pair(q, a, b)
    gate(q, "swap", a, b)


def toffoli(q: Register, first: int, second: int, target: int) -> None:
    check_triple(q, first, second, target)
    gate(q, "x", first, second, target)


def cswap(q: Register, control: int, a: int, b: int) -> None:
    check_triple(q, control, a, b)
    gate(q, "swap", control, a, b)


def ncnot(q: Register, controls: list[int], target: int) -> None:
    qubits = controls
    qubits += [target]
    check_qubits(q, qubits)
    controlled(q, "x", controls, target)


def qft(q: Register, first: int, count: int) -> None:
    check_span(q, first, count)
    last = first + count - 1
    for target in range(first, last + 1):
        gate(q, "h", target)
        angle = PI
        for control in range(target + 1, last + 1):
            angle /= 2
            gate(q, "rz", control, target, angle)
    for k in range(count >> 1):
        gate(q, "swap", first + k, last - k)


def grover_diffuse(q: Register) -> None:
    count = size(q)
    if count > 0:
        flip(q, count, -1)
        controlled(q, "z", qubit_range(0, count - 1), count - 1)
        flip(q, count, -1)
        gate(q, "phase", 0, PI)


def oracle_inputs(q: Register, count: int) -> int:
    check_span(q, 0, count)
    if count > 62:
        fail("an oracle cannot have %d input qubits", count)
    return 1 << count


@semantics(Semantics.ORACLE_STEP)
def oracle_step(q: Register, count: int, flipped: int, x: int, y: int) -> int:
    """Where the first `count` qubits read x, flip those of the others that are set in y.

    Controls that must read 0 are flipped, and stay so for the next step. The result says which.
    """
    width = size(q)
    check_span(q, 0, count)  # the oracle may have set a global register anew
    if not fits(y, width - count):
        fail("the oracle gives %d for %d, which does not fit its %d qubits", y, x, width - count)
    if y != 0:
        inputs = qubit_range(0, count)
        flip(q, count, flipped ^ ~x)
        flipped = ~x
        for target in range(count, width):
            if y >> width - 1 - target & 1 == 1:
                controlled(q, "x", inputs, target)
    return flipped


@inline
def oracle_end(q: Register, count: int, flipped: int) -> None:
    flip(q, count, flipped)
