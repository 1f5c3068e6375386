"""The processor's inner loop: the rows of arithmetic, flow and the stack."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.machine import events, fixed_point, floating_point
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.support.hints import assume, rarely
from qx.support.intrinsics import Words, as_real, as_word, below, unsigned_index, unsigned_quotient
from qx.support.jit import inlined, inner

# On operands that are not negative, these need neither their type nor any wrapping.
_MODULO, _QUOTIENT, _HALVE, _POWER_OF_TWO = (
    op.FIXED + code
    for code in (fixed_point.MOD, fixed_point.IDIV, fixed_point.ASHR, fixed_point.SBIT)
)


@inner
def _order(a: int, b: int, signed: int) -> int:
    a, b = a ^ signed << 63, b ^ signed << 63
    return op.EQUAL if a == b else op.LESS if below(a, b) else op.GREATER


@inner
def _real_order(a: float, b: float) -> int:
    return op.EQUAL if a == b else op.LESS if a < b else op.GREATER if a > b else op.UNORDERED


@inlined
def _push(stack: Words, registers: Words, value: int, kind: int) -> bool:
    """Returns whether there was room."""
    top = unsigned_index(registers[reg.STACK_TOP])
    if rarely(not below(top, len(stack))):
        return False
    registers[reg.STACK_TOP] += 1
    stack[top, col.STACK_VALUE], stack[top, col.STACK_TYPE] = value, kind
    return True


@inlined
def _is_on_top(stack: Words, registers: Words, kind: int) -> bool:
    top = registers[reg.STACK_TOP]
    return bool(top != 0 and stack[unsigned_index(top - 1), col.STACK_TYPE] == kind)


@inlined
def _pop(stack: Words, registers: Words) -> int:
    registers[reg.STACK_TOP] -= 1
    return int(stack[unsigned_index(registers[reg.STACK_TOP]), col.STACK_VALUE])


@inner
def compute(
    code: NDArray[np.int32], registers: Words, cells: Words, stack: Words, steps: int
) -> tuple[int, int]:
    """Run up to `steps` rows of arithmetic and flow; returns an event and the steps left.

    It is apart from the rest of the processor so that its few variables all stay in registers.
    Each opcode has a branch of its own, which lets LLVM make one jump table of them all.
    """
    assume(code.shape[1] == op.TICKS + 1)
    assume(stack.shape[1] == col.STACK_COLUMNS)
    pc, clock, limit = registers[reg.PC], registers[reg.CLOCK], registers[reg.MAX_CYCLES]
    event = events.NONE
    while steps > 0:
        row = unsigned_index(pc)
        pc += 1
        clock += code[row, op.TICKS]
        if rarely(clock > limit):
            event = events.TOO_MANY_CYCLES
            break
        opcode = code[row, op.OP]
        a, b, d = (
            unsigned_index(code[row, op.A]),
            unsigned_index(code[row, op.B]),
            unsigned_index(code[row, op.D]),
        )
        if opcode == op.MOVE:
            cells[d] = cells[a]
        elif opcode == op.ADD:
            cells[d] = cells[a] + cells[b]
        elif opcode == op.SUBTRACT:
            cells[d] = cells[a] - cells[b]
        elif opcode == op.MULTIPLY:
            cells[d] = cells[a] * cells[b]
        elif opcode == op.AND:
            cells[d] = cells[a] & cells[b]
        elif opcode == op.OR:
            cells[d] = cells[a] | cells[b]
        elif opcode == op.XOR:
            cells[d] = cells[a] ^ cells[b]
        elif opcode == op.REAL_ADD:
            cells[d] = as_word(as_real(cells[a]) + as_real(cells[b]))
        elif opcode == op.REAL_SUBTRACT:
            cells[d] = as_word(as_real(cells[a]) - as_real(cells[b]))
        elif opcode == op.REAL_MULTIPLY:
            cells[d] = as_word(as_real(cells[a]) * as_real(cells[b]))
        elif opcode == op.COMPARE:
            cells[d] = _order(cells[a], cells[b], code[row, op.SIGNED]) & code[row, op.POINT] != 0
        elif opcode == op.REAL_COMPARE:
            cells[d] = _real_order(as_real(cells[a]), as_real(cells[b])) & code[row, op.POINT] != 0
        elif opcode == op.JUMP_IF:
            if _order(cells[a], cells[b], code[row, op.SIGNED]) & code[row, op.POINT]:
                pc = code[row, op.D]
        elif opcode == op.REAL_JUMP_IF:
            if rarely(_real_order(as_real(cells[a]), as_real(cells[b])) & code[row, op.POINT] != 0):
                pc = code[row, op.D]
        elif opcode == op.SELECT:
            cells[d] = cells[a] if cells[unsigned_index(code[row, op.WIDTH])] else cells[b]
        elif opcode == op.LOAD:
            if rarely(not below(cells[b], code[row, op.WIDTH])):
                event = events.BAD_INDEX
                break
            cells[d] = cells[a + unsigned_index(cells[b])]
        elif opcode == op.STORE:
            if rarely(not below(cells[b], code[row, op.WIDTH])):
                event = events.BAD_INDEX
                break
            cells[d + unsigned_index(cells[b])] = cells[a]
        elif opcode == op.ADDRESS:
            if rarely(not below(cells[b], code[row, op.WIDTH])):
                event = events.BAD_INDEX
                break
            cells[d] = a + unsigned_index(cells[b])
        elif opcode == op.JUMP:
            pc = code[row, op.D]
        elif opcode == op.REPEAT:
            cells[a] -= 1
            if rarely(cells[a] != 0):
                pc = code[row, op.D]
        elif opcode == op.CALL:
            if rarely(not _push(stack, registers, pc, code[row, op.B])):
                event = events.STACK_FULL
                break
            pc = code[row, op.D]
        elif opcode == op.PUSH:
            if rarely(not _push(stack, registers, cells[a], code[row, op.B])):
                event = events.STACK_FULL
                break
        elif opcode == op.RETURN:
            if rarely(not _is_on_top(stack, registers, code[row, op.B])):
                event = events.STACK_TYPE if registers[reg.STACK_TOP] else events.STACK_EMPTY
                break
            pc = _pop(stack, registers)
        elif opcode == op.POP:
            if rarely(not _is_on_top(stack, registers, code[row, op.B])):
                event = events.STACK_TYPE if registers[reg.STACK_TOP] else events.STACK_EMPTY
                break
            cells[d] = _pop(stack, registers)
        elif opcode == _MODULO and cells[a] >= 0 and cells[b] > 0:
            cells[d] = cells[a] - unsigned_quotient(cells[a], cells[b]) * cells[b]
        elif opcode == _QUOTIENT and cells[a] >= 0 and cells[b] > 0 and code[row, op.POINT] == 0:
            cells[d] = unsigned_quotient(cells[a], cells[b])
        elif opcode == _HALVE and cells[a] >= 0 and below(cells[b], 64):
            cells[d] = cells[a] >> cells[b]
        elif opcode == _POWER_OF_TWO and cells[a] == 0 and below(cells[b], code[row, op.WIDTH] - 1):
            cells[d] = 1 << cells[b]
        elif rarely(opcode >= op.FIXED):
            signed = code[row, op.SIGNED] != 0
            width, point = int(code[row, op.WIDTH]), int(code[row, op.POINT])
            if opcode >= op.REAL:
                family = opcode - op.REAL
                cells[d] = floating_point.operate(family, cells[a], cells[b], signed, width, point)
            else:
                family = opcode - op.FIXED
                word, event = fixed_point.operate(family, cells[a], cells[b], signed, width, point)
                if event > events.OVERFLOW:
                    registers[reg.FAULT_VALUE] = word
                    break
                registers[reg.OVERFLOWED] = event == events.OVERFLOW
                cells[d], event = word, events.NONE
        else:
            pc, clock = pc - 1, clock - code[row, op.TICKS]  # It is for the rest of the processor.
            break
        steps -= 1
    if event == events.BAD_INDEX:
        registers[reg.FAULT_VALUE] = cells[unsigned_index(code[unsigned_index(pc - 1), op.B])]
    registers[reg.PC], registers[reg.CLOCK] = pc, clock
    return event, steps
