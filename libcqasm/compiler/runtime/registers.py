"""Making and measuring Quark's registers. Qubit 0 is the most significant bit of a value."""

from libcqasm.compiler.runtime.intrinsics import (
    Register,
    bit,
    clone,
    fail,
    gate,
    inline,
    pragma_int,
    pragma_real,
    rand,
    register,
    renew,
    replace,
    size,
    zeros,
)


@inline
def check_qubit(q: Register, index: int) -> None:
    """Fail unless the register has this qubit."""
    if index < 0 or index >= size(q):
        fail("there is no qubit %d in a register of %d", index, size(q))


@inline
def check_span(q: Register, first: int, count: int) -> None:
    """Fail unless the register has `count` qubits from `first` on."""
    if first < 0 or count < 0 or count > size(q) - first:
        fail("a register of %d has no %d qubits from qubit %d on", size(q), count, first)


@inline
def fits(value: int, bits: int) -> bool:
    """Whether a value is not negative and needs at most this many bits."""
    return value >> min(bits, 63) == 0  # a negative one leaves -1


def qubit_range(first: int, count: int) -> list[int]:
    """The `count` consecutive indices from `first` on."""
    qubits = zeros(count, [0])
    for k in range(count):
        qubits[k] = first + k
    return qubits


def flip(q: Register, count: int, mask: int) -> None:
    """Flip those of the first `count` qubits whose bit is set in `mask`."""
    for k in range(count):
        if mask >> count - 1 - k & 1 == 1:
            gate(q, "x", k)


def prepare(q: Register, count: int, value: int) -> None:
    if count < 0:
        fail("a register cannot have %d qubits", count)
    if not fits(value, count):
        fail("%d is not a basis state of %d qubits", value, count)
    renew(q, count)
    flip(q, count, value)


@inline
def take_over(q: Register, other: Register) -> None:
    replace(q, other, size(other))


def qclone(q: Register) -> Register:
    twin = register()
    renew(twin, size(q))
    clone(twin, q, size(q))
    return twin


@inline
def qsize(q: Register) -> int:
    return size(q)


def measure_qubit(q: Register, index: int) -> int:
    check_qubit(q, index)
    gate(q, "measure", index)
    return int(bit(q, index))


def measure_span(q: Register, first: int, count: int) -> int:
    check_span(q, first, count)
    for k in range(first, first + count):
        gate(q, "measure", k)
    value = 0
    for k in range(first, first + count):
        value = 2 * value + int(bit(q, k))
    return value


@inline
def sample_qubit(q: Register, index: int) -> int:
    check_qubit(q, index)
    return sample_span(q, index, 1)


def sample_span(q: Register, first: int, count: int) -> int:
    check_span(q, first, count)
    return pragma_int(q, "sample", first, count, "draw", rand())


def prefix_prob(q: Register, count: int, value: int) -> float:
    check_span(q, 0, count)
    return pragma_real(q, "probability", 0, count, "value", value)
