"""The LLVM instructions for a row of arithmetic, on the operands for which they are simple.

Each formula is a list of lines in which `{a}` and `{b}` are the operands, `{0}`, `{1}` and so on
are the results of the earlier lines, and the last line gives the row's word. A line that starts
with `?` is a condition: where it fails, the row is left to the interpreter.
"""

from __future__ import annotations

from typing import NamedTuple

from qx.machine import fixed_point as fixed
from qx.machine import floating_point as real
from qx.machine import opcodes as op


class Row(NamedTuple):
    """A row of the code, with the columns that `opcodes` describes."""

    opcode: int
    a: int
    b: int
    d: int
    width: int
    point: int
    signed: int
    ticks: int


Formula = list[str]  # see the top of this file

_ON_WORDS = {
    op.ADD: "add",
    op.SUBTRACT: "sub",
    op.MULTIPLY: "mul",
    op.AND: "and",
    op.OR: "or",
    op.XOR: "xor",
}
_AS_REALS = ["bitcast i64 {a} to double", "bitcast i64 {b} to double"]
_ON_DOUBLES = {
    op.REAL_ADD: "fadd double {0}, {1}",
    op.REAL_SUBTRACT: "fsub double {0}, {1}",
    op.REAL_MULTIPLY: "fmul double {0}, {1}",
    op.REAL + real.DIV: "fdiv double {0}, {1}",
    op.REAL + real.NEG: "fneg double {0}",
    op.REAL + real.ABS: "call double @llvm.fabs.f64(double {0})",
    op.REAL + real.SQRT: "call double @llvm.sqrt.f64(double {0})",
}
DECLARATIONS = "declare double @llvm.fabs.f64(double)\ndeclare double @llvm.sqrt.f64(double)"
_ORDER_NAMES = {orders: name for name, orders in op.ORDERS.items()}
_NOT_NEGATIVE, _WITHIN_WORD = "?icmp sge i64 {a}, 0", "?icmp ult i64 {b}, 64"


def comparison(row: Row) -> Formula:
    """Whether the operands are in one of the row's orders, as one bit."""
    name = _ORDER_NAMES[row.point]
    if row.opcode in (op.REAL_COMPARE, op.REAL_JUMP_IF):
        return [*_AS_REALS, f"fcmp {'u' if name == 'ne' else 'o'}{name} double {{0}}, {{1}}"]
    prefix = "" if name in ("eq", "ne") else "s" if row.signed else "u"
    return [f"icmp {prefix}{name} i64 {{a}}, {{b}}"]


def formula(row: Row) -> Formula | None:
    """How to compute the word of a row of arithmetic; None for any other row, or a rare one."""
    opcode = row.opcode
    if opcode in _ON_WORDS:
        return [f"{_ON_WORDS[opcode]} i64 {{a}}, {{b}}"]
    if opcode in (op.COMPARE, op.REAL_COMPARE):
        return _then(comparison(row), "zext i1 $ to i64")
    is_double = opcode < op.FIXED or row.width == 64
    if opcode in _ON_DOUBLES and is_double:
        return _then([*_AS_REALS, _ON_DOUBLES[opcode]], "bitcast double $ to i64")
    if opcode == op.REAL + real.FROM_FIXED and is_double and row.signed and not row.point:
        return ["sitofp i64 {a} to double", "bitcast double {0} to i64"]
    lines = _on_fixed(row) if op.FIXED <= opcode < op.REAL else None
    if lines and (spare := 64 - row.width):
        shift = "ashr" if row.signed else "lshr"
        return _then(lines, f"shl i64 $, {spare}", f"{shift} i64 $, {spare}")
    return lines


def _on_fixed(row: Row) -> Formula | None:
    """The result before it is wrapped to its width."""
    magnitude = (1 << min(row.width - row.signed, 64)) - 1
    bit = [f"?icmp ult i64 {{b}}, {row.width}", "shl i64 1, {b}"]
    divisible = [_NOT_NEGATIVE, "?icmp sgt i64 {b}, 0"]
    less = f"icmp {'s' if row.signed else 'u'}lt i64 {{a}}, {{b}}"
    formulas = {
        fixed.ADD: ["add i64 {a}, {b}"],
        fixed.SUB: ["sub i64 {a}, {b}"],
        fixed.INV: ["xor i64 {a}, -1"],
        fixed.MIN: [less, "select i1 {0}, i64 {a}, i64 {b}"],
        fixed.MAX: [less, "select i1 {0}, i64 {b}, i64 {a}"],
        fixed.MOD: [*divisible, "urem i64 {a}, {b}"],
        fixed.SHL: [_NOT_NEGATIVE, _WITHIN_WORD, "shl i64 {a}, {b}", f"and i64 {{2}}, {magnitude}"],
        fixed.SHR: [_NOT_NEGATIVE, _WITHIN_WORD, "lshr i64 {a}, {b}"],
        fixed.ASHR: [_NOT_NEGATIVE, _WITHIN_WORD, "lshr i64 {a}, {b}"],
        fixed.SBIT: [*bit, "or i64 {a}, {1}"],
        fixed.TBIT: [*bit, "xor i64 {a}, {1}"],
        fixed.CBIT: [*bit, "xor i64 {1}, -1", "and i64 {a}, {2}"],
    }
    if not row.point:
        formulas |= {
            fixed.INC: ["add i64 {a}, 1"],
            fixed.DEC: ["sub i64 {a}, 1"],
            fixed.MUL: ["mul i64 {a}, {b}"],
            fixed.IDIV: [*divisible, "udiv i64 {a}, {b}"],
            fixed.CONVERT: [_NOT_NEGATIVE, f"and i64 {{a}}, {magnitude}"],
        }
    return formulas.get(row.opcode - op.FIXED)


def _then(lines: Formula, *more: str) -> Formula:
    """A formula with more lines, in each of which `$` is the result of the line before."""
    return [*lines, *(line.replace("$", f"{{{k}}}") for k, line in enumerate(more, len(lines) - 1))]
