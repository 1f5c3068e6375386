"""Recording the part of a program that is the same in every shot but for the values of some bits.

The processor runs once, with its channels queued whole. A cell that holds a measurement bit, or a
Boolean function of such bits, is *varying*: it has a slot, in which `blocks` keeps its value for
each shot. The tape ends before the first row that needs a varying value in any other way.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.intrinsics import Words, as_real, as_word, below, non_literal
from qx.support.jit import compiled, inner

# The columns of `Tape.entries`. Real numbers are stored bit for bit.
(
    KIND,  # as in the queue, or one of the two below
    OPERATION,  # as in the queue; for noise, its channel, and for an error that is certain, a Pauli
    FIRST,  # where `Machine.operands` lists its qubits
    COUNT,  # of those
    OUTCOME,  # of a measurement in the reference
    MISREAD_ZERO,  # the probability of that, for a measurement
    MISREAD_ONE,
    HAZARD,  # -log(1 - p), if p is the probability of an error, or the larger one of misreading
    TAPE_COLUMNS,
) = range(9)
CERTAIN_ERROR, LOGIC = -1, -2
# What a LOGIC entry has instead: three slots, and the result for inputs a and b in bit a + 2 b.
TRUTH_TABLE, LEFT, RIGHT, RESULT = OPERATION, FIRST, COUNT, OUTCOME

LENGTH, SLOTS, SIZE_COLUMNS = range(3)  # of `Tape.sizes`

EVEN_IF_QUIET = 2  # the value of the register STEPPING that makes a quiet processor step

_SURE = 64.0  # the hazard of what is certain; no exponential draw is as large
_COPY = 0b1010  # the truth table of the left input
_SLICE = 1 << 19  # rows between looks at Ctrl-C


class Tape(NamedTuple):
    """The entries so far, and which cells vary."""

    entries: Words
    sizes: Words
    varies: NDArray[np.bool_]  # by cell
    slots: NDArray[np.int32]  # by cell; 0 until it gets one, but for qubit 0, whose slot that is


@inner
def _hazard(probability: float) -> int:
    return as_word(-math.log1p(-probability) if probability < 1 else _SURE)


@compiled
def take_over(machine: Machine, tape: Tape) -> None:
    """Move the queue's entries to the tape. From then on, some cells may vary."""
    registers, queue, matrices = machine.registers, machine.queue, machine.matrices
    for entry in range(registers[reg.DRAINED], registers[reg.QUEUED]):
        kind, at, matrix = queue[entry, col.KIND], queue[entry, QUBITS_AT], queue[entry, MATRIX_AT]
        subject, probability, row = (
            queue[entry, col.OPERATION],
            0.0,
            tape.entries[tape.sizes[LENGTH]],
        )
        if kind == col.GATE and subject < 0:
            kind, subject = CERTAIN_ERROR, 1 + (matrix - col.PAULI_X) // col.SMALL_MATRIX
        elif kind == col.DEPHASE:
            probability = matrices[matrix].real
        elif kind == col.TWIRL:
            kind, probability = col.MIXTURE, matrices[matrix].real
            subject = int(matrices[matrix + 1].real)
        elif kind >= col.MIXTURE:
            subject, probability = matrix, as_real(machine.channels[matrix, table.PROBABILITY])
        elif kind == col.MEASURE and matrix != col.NO_MATRIX:
            zero, one = matrices[matrix].real, matrices[matrix + 1].real
            row[MISREAD_ZERO], row[MISREAD_ONE] = as_word(zero), as_word(one)
            probability = max(zero, one)
        row[KIND], row[OPERATION], row[HAZARD] = kind, subject, _hazard(probability)
        row[FIRST], row[COUNT] = at, queue[entry, TARGETS] + queue[entry, CONTROLS]
        tape.sizes[LENGTH] += 1
        if kind == col.MEASURE or kind == col.RESET_AND_CLEAR:
            for k in range(at, at + row[COUNT]):
                qubit = machine.operands[k]
                machine.cells[qubit], tape.varies[qubit] = 0, kind == col.MEASURE
                machine.qubits[qubit, col.PENDING] -= 1
    registers[reg.DRAINED], registers[reg.STEPPING] = registers[reg.QUEUED], EVEN_IF_QUIET


@inner
def _assign(tape: Tape, cell: int, left: int, right: int, truth_table: int) -> None:
    """Make a cell a function of two others, unless neither varies."""
    varies, slots = tape.varies, tape.slots
    is_varying = varies[left] or varies[right]
    if is_varying:
        if cell and not slots[cell]:
            slots[cell] = tape.sizes[SLOTS]
            tape.sizes[SLOTS] += 1
        row = tape.entries[tape.sizes[LENGTH]]
        row[KIND], row[TRUTH_TABLE] = LOGIC, truth_table
        row[LEFT], row[RIGHT], row[RESULT] = slots[left], slots[right], slots[cell]
        tape.sizes[LENGTH] += 1
    varies[cell] = is_varying


@inner
def _logic(instruction: NDArray[np.int32], a: int, b: int) -> int:
    """What a row of AND, OR, XOR or COMPARE makes of two words."""
    opcode = instruction[op.OP]
    if opcode != op.COMPARE:
        return a & b if opcode == op.AND else a | b if opcode == op.OR else a ^ b
    is_less = a < b if instruction[op.SIGNED] else below(a, b)
    order = op.EQUAL if a == b else op.LESS if is_less else op.GREATER
    return int(order & instruction[op.POINT] != 0)


@inner
def _add_row(instruction: NDArray[np.int32], cells: Words, tape: Tape) -> bool:
    """Follow the varying cells through a row that is about to run; False if that cannot be done."""
    opcode, varies, copy = instruction[op.OP], tape.varies, non_literal(_COPY)
    a, b = non_literal(instruction[op.A]), non_literal(instruction[op.B])
    d, width = non_literal(instruction[op.D]), instruction[op.WIDTH]
    if opcode == op.MOVE:
        _assign(tape, d, a, a, copy)
    elif op.AND <= opcode <= op.XOR or opcode == op.COMPARE:
        truth_table = non_literal(0)
        for inputs in range(4 if varies[a] or varies[b] else 0):
            left = inputs & 1 if varies[a] else cells[a]
            value = _logic(instruction, left, inputs >> 1 if varies[b] else cells[b])
            if not below(value, 2):
                return False
            truth_table |= value << inputs
        _assign(tape, d, a, b, truth_table)
    elif opcode <= op.REAL_JUMP_IF or opcode >= op.FIXED:
        if varies[a] or varies[b]:
            return False
        if opcode != op.JUMP_IF and opcode != op.REAL_JUMP_IF:
            varies[d] = False
    elif opcode == op.SELECT:
        if varies[width]:
            return False
        chosen = a if cells[width] else b
        _assign(tape, d, chosen, chosen, copy)
    elif opcode == op.LOAD or opcode == op.STORE:
        if varies[b] or not below(cells[b], width):
            return False
        source, target = (a + cells[b], d) if opcode == op.LOAD else (a, d + cells[b])
        _assign(tape, target, source, source, copy)
    elif opcode == op.COMMIT:
        for pair in range(a, a + 2 * b, 2):
            if cells[pair] >= 0:
                _assign(tape, cells[pair], pair + 1, pair + 1, copy)
    elif opcode == op.ADDRESS or opcode == op.POP or opcode == op.READ_CLOCK:
        if opcode == op.ADDRESS and varies[b]:
            return False
        varies[d] = False
    elif opcode == op.PUSH or opcode == op.WAIT or opcode == op.QWAIT:
        return not varies[a]
    return True


@compiled
def record(machine: Machine, tape: Tape, ends: NDArray[np.bool_], room: int) -> int:
    """Go on until the tape ends, and return NONE; or FINISHED, SLICE_OVER or a fault.

    It ends at the latest before a row that is marked in `ends`, or once it has `room` entries.
    The register STEPPING has to be on if any row is marked.
    """
    registers = machine.registers
    for _ in range(_SLICE):
        row = registers[reg.PC]
        if tape.sizes[LENGTH] >= room or (
            registers[reg.STEPPING]
            and (ends[row] or not _add_row(machine.code[row], machine.cells, tape))
        ):
            event = events.NONE
        else:
            event = processor.run(machine)
            if event == events.SLICE_OVER and registers[reg.STEPPING]:
                continue
        if event == events.SLICE_OVER or event > events.DRAIN:
            return event
        take_over(machine, tape)
        if event != events.DRAIN:
            return event
    return events.SLICE_OVER
