"""Registers whose sizes or indices are known only at run time.

Such a register is a list of qubits of the array `pool`. A one-qubit gate is applied to all of the
pool, on condition that the qubit is `selected`. For a wider gate, the last qubit is swapped into
`port` and the others into `slot`s, and back afterwards. For a list of controls an idle slot is 1,
so that one gate with every slot for a control serves for any number of them.
"""

from libcqasm.compiler.runtime.intrinsics import (
    POOL_SIZE,
    POOL_SLOTS,
    Register,
    address,
    asm,
    asm_int,
    contents,
    fail,
    inline,
    poke,
    set_contents,
    zeros,
)
from libcqasm.compiler.runtime.memory import KIND, QUBITS


def pool_renew(q: Register, size: int) -> None:
    set_contents(q, zeros(0, [0]))
    if size > POOL_SIZE - asm_int("mov qubits_taken -> {result}"):
        fail("out of qubits for a register of %d; the pool has %d (see --pool)", size, POOL_SIZE)
    asm("add qubits_taken, {} -> qubits_taken", size)
    qubits = zeros(size, [0])
    free = 0
    for k in range(size):
        while asm_int("ld taken[{}] -> {result}", free) != 0:
            free += 1
        asm("st 1 -> taken[{}]", free)
        asm('pragma qx next_qubit {{"qubits": "pool", "at": "{}"}}', free)
        qubits[k] = free
    if size > 0:
        poke(address(qubits) + KIND, QUBITS)
    set_contents(q, qubits)


def free_qubit(qubit: int) -> None:
    """Reset a qubit and give it back to the pool."""
    select(qubit, True)
    asm("c-prep_z selected, pool")
    select(qubit, False)
    asm("st 0 -> taken[{}]", qubit)
    asm("dec qubits_taken")


def pool_size(q: Register) -> int:
    return len(contents(q))


def pool_qubit(q: Register, index: int) -> int:
    return contents(q)[index]


@inline
def pool_replace(q: Register, other: Register) -> None:
    set_contents(q, contents(other))


@inline
def select(qubit: int, on: bool) -> None:
    asm("st {} -> selected[{}]", on, qubit)


def pool_bit(q: Register, index: int) -> bool:
    qubit = pool_qubit(q, index)
    select(qubit, True)
    value = asm_int("for k = [0:last_qubit] {{ c-mov selected[k], pool[k].b -> {result} }}")
    select(qubit, False)
    return value != 0


def swap_with_port(q: Register, index: int) -> None:
    qubit = pool_qubit(q, index)
    select(qubit, True)
    asm("for k = [0:last_qubit] {{ c-swap selected[k], pool[k], port }}")
    select(qubit, False)


def swap_port_with_slot(number: int) -> None:
    select(number, True)
    asm("for k = [0:last_slot] {{ c-swap selected[k], slot[k], port }}")
    select(number, False)


def plug_controls(q: Register, controls: list[int]) -> None:
    if len(controls) > POOL_SLOTS:
        fail("a gate on the pool has at most %d controls, not %d", POOL_SLOTS, len(controls))
    for k in range(len(controls)):
        swap_with_port(q, controls[k])
        swap_port_with_slot(k)


def unplug_controls(q: Register, controls: list[int]) -> None:
    for k in range(len(controls) - 1, -1, -1):
        swap_port_with_slot(k)
        swap_with_port(q, controls[k])


def pick(q: Register, first: int, count: int, at: int) -> None:
    """List some qubits in `picked`, from the place `at`, for a pragma to read."""
    for k in range(count):
        asm("st {} -> picked[{}]", pool_qubit(q, first + k), at + k)
    asm("st -1 -> picked[{}]", at + count)
