"""The tape: a record of the real arithmetic that leads from a run's inputs to its angles.

The processor runs one row at a time, and each value that depends on an input gets a *node*: a row
of the tape with the nodes of its operands, and its derivatives by them. Node 0 stands for all
constants. A value that went through an integer or a fixed-point number has no derivative, and gets
the negative node ~row, after the row of code that converted it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from qx.kernels.bits import Reals
from qx.machine import events, fixed_point, processor
from qx.machine import floating_point as real
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.variational.passes import FAMILY, LAMBDA, PHI, PHI_WORD, THETA
from qx.support.intrinsics import Words, as_real, as_word, non_literal
from qx.support.jit import compiled, inlined, inner

# The columns of `Tape.nodes`, where BY_A and BY_B are real numbers, and the flags in USES.
A, B, BY_A, BY_B, USES, NODE_COLUMNS = range(6)
IN_ANGLE, IN_STEP = 1, 2  # A step is a comparison or a rounding: flat, except where it jumps.
# The words of `Tape.status`.
LENGTH, CONVERSION_ROW, STATUS_WORDS = range(3)
# What `record` returns, beside the processor's events.
TAPE_FULL, NO_DERIVATIVE = -1, -2

_SLICE = 1 << 20  # rows between looks at Ctrl-C


class Tape(NamedTuple):
    """The nodes so far, and the node of each value that the machine holds."""

    status: Words
    nodes: Words
    cells: Words
    stack: Words
    rotations: Words  # see `passes`; a row for every four entries of the run-time matrices


@inner
def _derivatives(code: int, a: float, b: float, result: float) -> tuple[float, float]:
    """Those of the operation `floating_point.NAMES[code]` by its operands, if it is no step."""
    if code == real.ADD or code == real.SUB:
        return 1.0, 1.0 if code == real.ADD else -1.0
    if code == real.MUL:
        return b, a
    if code == real.DIV:
        return 1 / b, -result / b
    if code == real.MOD:
        return 1.0, -(a // b)
    if code == real.MIN or code == real.MAX:
        return (0.0, 1.0) if (b < a if code == real.MIN else b > a) else (1.0, 0.0)
    if code == real.POW:
        return b * math.pow(a, b - 1) if b else 0.0, result * math.log(a) if result else 0.0
    if code == real.LOG:  # of b, to the base a
        return -result / (a * math.log(a)), 1 / (b * math.log(a))
    return _derivative(code, a, result), 0.0


@inner
def _derivative(code: int, a: float, result: float) -> float:
    if code == real.NEG or code == real.ABS:
        return -1.0 if code == real.NEG or a < 0 else 1.0
    if code == real.SQRT:
        return 0.5 / result
    if code == real.EXP or code == real.LN:
        return result if code == real.EXP else 1 / a
    if code == real.SIN or code == real.COS:
        return math.cos(a) if code == real.SIN else -math.sin(a)
    if code == real.TAN or code == real.ATAN:
        return 1 + result * result if code == real.TAN else 1 / (1 + a * a)
    if code == real.ASIN or code == real.ACOS:
        return (1 if code == real.ASIN else -1) / math.sqrt(1 - a * a)
    return 1.0  # a conversion between float and double


@inner
def _use(nodes: Words, a: int, b: int, flag: int) -> None:
    nodes[max(a, 0), USES] |= flag
    nodes[max(b, 0), USES] |= flag


@inlined
def _real_node(tape: Tape, code: int, a: int, b: int, x: float, y: float, result: float) -> int:
    """The node of what an operation made of the nodes a and b, whose values were x and y."""
    if code == real.IDIV or real.FLOOR <= code <= real.ROUND:
        _use(tape.nodes, a, b, non_literal(IN_STEP))
        return min(a, b, 0)
    if a < 0 or b < 0 or a == b == 0:
        return min(a, b)
    node, (by_a, by_b) = tape.nodes[tape.status[LENGTH]], _derivatives(code, x, y, result)
    node[A], node[B], node[BY_A], node[BY_B], node[USES] = a, b, as_word(by_a), as_word(by_b), 0
    tape.status[LENGTH] += 1
    return int(tape.status[LENGTH] - 1)


@inlined
def _follow_rotation(machine: Machine, tape: Tape, row: Words) -> int:
    registers = machine.registers
    matrix = machine.staged[registers[reg.STAGED] - 1, col.STAGED_MATRIX]
    rotation = tape.rotations[(matrix - registers[reg.FIXED_MATRICES]) // col.SMALL_MATRIX]
    theta, phi, lam = tape.cells[row[op.A]], tape.cells[row[op.B]], tape.cells[row[op.D]]
    if min(theta, phi, lam) < 0:
        tape.status[CONVERSION_ROW] = ~min(theta, phi, lam)
        return NO_DERIVATIVE
    rotation[FAMILY], rotation[PHI_WORD] = row[op.POINT], machine.cells[row[op.B]]
    rotation[THETA], rotation[PHI], rotation[LAMBDA] = theta, phi, lam
    for node in (theta, phi, lam):
        tape.nodes[node, USES] |= IN_ANGLE
    return events.NONE


@inlined
def _follow(machine: Machine, tape: Tape, number: int, x: int, y: int) -> None:
    """Do to the nodes what a row has just done to the cells; x and y were its operands' words."""
    row, cells, held = machine.code[number], machine.cells, tape.cells
    opcode, a, b, d = row[op.OP], row[op.A], row[op.B], row[op.D]
    if opcode >= op.REAL or op.REAL_ADD <= opcode <= op.REAL_MULTIPLY:
        code = opcode - op.REAL if opcode >= op.REAL else opcode - op.REAL_ADD + real.ADD
        result = as_real(cells[d])
        held[d] = _real_node(tape, code, held[a], held[b], as_real(x), as_real(y), result)
    elif opcode == op.FIXED + fixed_point.FROM_REAL and held[a] > 0:
        tape.nodes[held[a], USES] |= IN_STEP
        held[d] = ~number
    elif opcode >= op.FIXED or op.ADD <= opcode <= op.XOR:
        held[d] = min(held[a], held[b])
    elif opcode == op.MOVE:
        held[d] = held[a]
    elif opcode == op.REAL_COMPARE or opcode == op.REAL_JUMP_IF:
        _use(tape.nodes, held[a], held[b], non_literal(IN_STEP))
        if opcode == op.REAL_COMPARE:
            held[d] = 0
    elif opcode == op.SELECT:
        held[d] = held[a] if x else held[b]
    elif opcode == op.LOAD:
        held[d] = held[a + y]
    elif opcode == op.STORE:
        held[d + y] = held[a]
    elif opcode == op.PUSH:
        tape.stack[machine.registers[reg.STACK_TOP] - 1] = held[a]
    elif opcode == op.POP:
        held[d] = tape.stack[machine.registers[reg.STACK_TOP]]
    elif opcode == op.COMMIT:
        for pair in range(a, a + 2 * b, 2):
            if cells[pair] >= 0:
                held[cells[pair]] = held[pair + 1]
    elif opcode in (op.COMPARE, op.ADDRESS, op.READ_CLOCK):
        held[d] = 0


@compiled
def record(machine: Machine, tape: Tape) -> int:
    """As `processor.run`, for a machine that is set to return after every row."""
    cells = machine.cells
    for _ in range(_SLICE):
        if tape.status[LENGTH] == len(tape.nodes):
            return TAPE_FULL
        number = machine.registers[reg.PC]
        row, x, y = machine.code[number], 0, 0
        opcode = row[op.OP]
        if opcode <= op.STORE or opcode >= op.FIXED:  # The row may overwrite its operands.
            x, y = cells[row[op.WIDTH if opcode == op.SELECT else op.A]], cells[row[op.B]]
        event = processor.run(machine)
        if event != events.SLICE_OVER:
            return event
        if opcode != op.ROTATE:
            _follow(machine, tape, number, x, y)
        elif _follow_rotation(machine, tape, row) == NO_DERIVATIVE:
            return NO_DERIVATIVE
    return events.SLICE_OVER


@compiled
def propagate(nodes: Words, slopes: Reals) -> None:
    """Pass each node's slope and uses back to its operands, by the chain rule."""
    for number in range(len(slopes) - 1, 0, -1):
        node, slope = nodes[number], slopes[number]
        _use(nodes, node[A], node[B], node[USES])
        if slope:  # so that a value without a finite derivative does no harm if it is unused
            slopes[node[A]] += slope * as_real(node[BY_A])
            slopes[node[B]] += slope * as_real(node[BY_B])
