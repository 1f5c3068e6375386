"""The room in the quantum queue, and in the matrices that its entries have at run time."""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import events
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.support.intrinsics import Words, unsigned_index
from qx.support.jit import inner


@inner
def push_noise(registers: Words, queue: Words, kind: int, at: int, count: int, matrix: int) -> None:
    """Queue an entry that is no operation of the program, on the `count` operands from `at`."""
    entry = registers[reg.QUEUED]
    registers[reg.QUEUED] += 1
    queue[entry, TARGETS] = count
    queue[entry, CONTROLS] = 0
    queue[entry, QUBITS_AT] = at
    queue[entry, MATRIX_AT] = matrix
    queue[entry, col.KIND] = kind
    queue[entry, col.OPERATION] = col.RANDOM_ERROR
    queue[entry, col.START] = registers[reg.QUANTUM_CLOCK]


@inner
def copy_entry(to: Words, place: int, queue: Words, entry: int) -> None:
    """Copy an entry to a place in another queue, or in the same."""
    for column in range(col.QUEUE_COLUMNS):
        to[unsigned_index(place), column] = queue[unsigned_index(entry), column]


@inner
def reserve_matrix(registers: Words, entries: int) -> int:
    """The place of a new matrix, which lasts until the queue is cleared."""
    registers[reg.MATRIX_TOP] += entries
    return int(registers[reg.MATRIX_TOP] - entries)


@inner
def drain_if_full(registers: Words) -> int:
    """The event DRAIN if the queue or its matrices have filled the fusion window, else NONE."""
    matrices = (registers[reg.MATRIX_TOP] - registers[reg.FIXED_MATRICES]) // col.SMALL_MATRIX
    is_full = max(registers[reg.QUEUED], matrices) >= col.FUSION_WINDOW
    return events.DRAIN if is_full else events.NONE


@inner
def clear_queue(registers: Words) -> None:
    """Make room again, once every entry has been drained."""
    registers[reg.QUEUED] = registers[reg.DRAINED] = 0
    if registers[reg.STAGED] == 0:  # else the running bundle has matrices there
        registers[reg.MATRIX_TOP] = registers[reg.FIXED_MATRICES]
