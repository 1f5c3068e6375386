"""Choosing the rows for arithmetic, jumps and the stack, once the operands have addresses."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.program.types import BOOLEAN, DOUBLE, Fixed, Float, Numeric
from qx.encode.code import Code
from qx.machine import fixed_point, floating_point
from qx.machine import opcodes as op

_BITWISE = {"and": op.AND, "or": op.OR, "xor": op.XOR}
_ON_BOOLEANS = {"land": op.AND, "lor": op.OR, "lxor": op.XOR}
_ON_WORDS = {"add": op.ADD, "sub": op.SUBTRACT, "mul": op.MULTIPLY}
_ON_DOUBLES = {"add": op.REAL_ADD, "sub": op.REAL_SUBTRACT, "mul": op.REAL_MULTIPLY}
_FIXED = {name: op.FIXED + number for number, name in enumerate(fixed_point.NAMES)}
_REAL = {name: op.REAL + number for number, name in enumerate(floating_point.NAMES)}
_STEPS = {"inc": "add", "dec": "sub"}


def type_number(of: Numeric) -> int:
    """What PUSH records of a value's type."""
    if isinstance(of, Float):
        return of.width << 1
    return (of.fraction % 4096 + 1) << 8 | of.width << 1 | of.signed


def numbered_type(number: int) -> Numeric:
    """The type for which `type_number` gives this number."""
    width = number >> 1 & 127
    if number < 256:
        return Float(width)
    fraction = ((number >> 8) - 1 + 2048) % 4096 - 2048
    return Fixed(bool(number & 1), width - fraction, fraction)


def compute(
    code: Code, name: str, cells: Sequence[int], types: Sequence[Numeric], d: int, result: Numeric
) -> None:
    """Write the rows that leave in cell `d` what the instruction `name` makes of `cells`."""
    if name == "pop":
        code.emit(op.POP, 0, type_number(result), d)
    elif name in ("rand", "randf"):
        code.emit(op.RANDOM, d=d, width=result.width if name == "rand" else 32)
    elif name in ("mov", "ld", "st"):
        _convert(code, cells[0], types[0], d, result)
    elif name == "slct":
        code.emit(op.SELECT, cells[1], cells[2], d, width=cells[0])
    elif name == "not":
        _compare(code, op.COMPARE, "eq", cells[0], code.zero, types[0], d)
    elif name[0] == "c" and name[1:] in op.ORDERS:
        _compare(code, op.COMPARE, name[1:], cells[0], cells[1], types[0], d)
    elif name in _ON_BOOLEANS and all(each == BOOLEAN for each in types):
        code.emit(_ON_BOOLEANS[name], cells[0], cells[1], d)
    elif isinstance(result, Float):
        _on_floats(code, name, cells[0], cells[-1], d, result)
    else:
        _on_fixed(code, name, cells[0], cells[-1], types[-1], d, result)


def jump(code: Code, name: str, cells: Sequence[int], types: Sequence[Numeric], label: str) -> None:
    """Write the row for a jump or call to a label, whose own row is filled in later."""
    if name in ("jmp", "call"):
        row = code.emit(op.JUMP if name == "jmp" else op.CALL, 0, code.return_type)
        code.forget_awaits()
    elif name in ("jez", "jnz"):
        order = "eq" if name == "jez" else "ne"
        row = _compare(code, op.JUMP_IF, order, cells[0], code.zero, types[0])
    else:
        row = _compare(code, op.JUMP_IF, name[1:], cells[0], cells[1], types[0])
    code.jumps.append((row, label))


def _compare(code: Code, opcode: int, order: str, a: int, b: int, of: Numeric, d: int = 0) -> int:
    if isinstance(of, Float):
        opcode = op.REAL_COMPARE if opcode == op.COMPARE else op.REAL_JUMP_IF
    signed = isinstance(of, Fixed) and of.signed
    return code.emit(opcode, a, b, d, point=op.ORDERS[order], signed=signed)


def _convert(code: Code, a: int, source: Numeric, d: int, to: Numeric) -> None:
    if _holds(to, source):
        code.emit(op.MOVE, a, d=d)
    elif isinstance(to, Float):
        if isinstance(source, Float):
            code.emit(_REAL["convert"], a, a, d, to.width)
        else:
            code.emit(_REAL["from_fixed"], a, a, d, to.width, source.fraction, source.signed)
    elif isinstance(source, Float):
        code.emit(_FIXED["from_real"], a, a, d, to.width, to.fraction, to.signed)
    else:
        signed, shift = code.memory.constant(int(source.signed)), to.fraction - source.fraction
        code.emit(_FIXED["convert"], a, signed, d, to.width, shift, to.signed)


def _holds(to: Numeric, source: Numeric) -> bool:
    """Whether every word of `source` means the same in `to`."""
    if isinstance(to, Fixed) and isinstance(source, Fixed):
        inside = to.lowest <= source.lowest and source.highest <= to.highest
        return inside and to.fraction == source.fraction
    return isinstance(to, Float) and isinstance(source, Float) and to.width >= source.width


def _on_floats(code: Code, name: str, a: int, b: int, d: int, result: Float) -> None:
    if name in _STEPS:
        name, b = _STEPS[name], code.memory.constant(1.0)
    elif name == "rcp":
        name, a = "div", code.memory.constant(1.0)
    elif name == "sq":
        name = "mul"
    if result == DOUBLE and name in _ON_DOUBLES:
        code.emit(_ON_DOUBLES[name], a, b, d)
    else:
        code.emit(_REAL[name], a, b, d, result.width)


def _on_fixed(code: Code, name: str, a: int, b: int, last: Numeric, d: int, result: Fixed) -> None:
    if name == "neg":
        name, a = "sub", code.zero
    elif name == "sq":
        name = "mul"
    # Only --strict needs to know of an overflow, and whole words wrap by themselves.
    plain = result.integer == 64 and result.fraction == 0 and not code.strict
    if plain and name in _STEPS:
        name, b = _STEPS[name], code.memory.constant(1)
    if name in _BITWISE:
        code.emit(_BITWISE[name], a, b, d)
    elif plain and name in _ON_WORDS:
        code.emit(_ON_WORDS[name], a, b, d)
    else:
        shifts = fixed_point.SHL <= _FIXED[name] - op.FIXED <= fixed_point.TBIT
        point = isinstance(last, Fixed) and last.signed if shifts else result.fraction
        code.emit(_FIXED[name], a, b, d, result.width, point, result.signed)
