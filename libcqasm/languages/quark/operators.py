"""Quark's conversions and operators, on values that are already evaluated."""

from __future__ import annotations

from libcqasm.compiler.ir.library import wider
from libcqasm.compiler.ir.nodes import Operand
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import (
    BOOL,
    COMPLEX,
    FLOAT,
    FRACTION,
    INT,
    STRING,
    Array,
    Type,
    entry_type,
    holds_register,
)
from libcqasm.compiler.lowering import Lowering
from libcqasm.compiler.tree import Node, Token
from libcqasm.languages.quark.tree import Expression, Statement
from libcqasm.languages.quark.types import NUMBERS, REALS, spelling

_ARITHMETIC = {"+": Opcode.ADD, "-": Opcode.SUB, "*": Opcode.MUL, "/": Opcode.DIV}
_ORDERS = {"<": Opcode.CLT, "<=": Opcode.CLE, ">": Opcode.CGT, ">=": Opcode.CGE}
_BITWISE = {"&": Opcode.AND, "|": Opcode.OR, "^": Opcode.XOR}
_INTEGER_ROUTINES = {
    "/": "quotient",
    "mod": "remainder",
    "<<": "shift_left",
    ">>": "shift_right",
    "**": "int_pow",
    "$": "fraction",
}


class Operators(Lowering[Expression, Statement]):
    """The base of the Quark front end, which chooses the IR for an operator by its types."""

    def describe(self, of: Type) -> str:
        return spelling(of)

    def convert(self, value: Operand, to: Type, node: Node, role: str) -> Operand:
        if value.type is FLOAT and to is INT:
            return self.routine("truncate", value)
        if value.type != to and not (value.type is INT and to is FLOAT):
            raise self.mismatch(value, to, node, role)
        return self.widen(value, to)

    def exactly(self, value: Operand, to: Type, node: Node, role: str) -> Operand:
        if value.type != to:
            raise self.mismatch(value, to, node, role)
        return value

    def widen(self, value: Operand, to: Type) -> Operand:
        return self.library.widen(self.code, value, to)

    def unary(self, op: Token, value: Operand) -> Operand:
        symbol, of = op.text, value.type
        if symbol == "-" and of in NUMBERS:
            return self.library.arithmetic(self.code, Opcode.NEG, value)
        if symbol == "-" and entry_type(of):
            return self.routine("matrix_scaled", value, -1)
        if symbol == "'" and entry_type(of):
            return self.routine("adjoint" if entry_type(of) == COMPLEX else "transposed", value)
        if symbol == "~" and of == FRACTION:
            return self.routine("reciprocal", value)
        if (symbol, of) in (("~", INT), ("not", BOOL)):
            return self.code.compute(Opcode.INV if symbol == "~" else Opcode.NOT, value)
        raise self.bad_operands(op, value)

    def binary(self, op: Token, symbol: str, a: Operand, b: Operand) -> Operand:
        if symbol in ("==", "!="):
            result = self._equal(a, b)
            result = self.code.compute(Opcode.NOT, result) if result and symbol == "!=" else result
        elif symbol in _ORDERS:
            result = self._ordered(_ORDERS[symbol], a, b)
        elif a.type in NUMBERS and b.type in NUMBERS:
            result = self._on_numbers(symbol, a, b)
        else:
            result = self._on_containers(symbol, a, b) if a.type == b.type else None
        if result is None:
            error = self.bad_operands(op, a, b)
            if symbol == "+" and a.type == b.type and isinstance(a.type, Array):
                error.hint = "`&` joins strings and arrays"
            raise error
        return result

    def _on_numbers(self, symbol: str, a: Operand, b: Operand) -> Operand | None:
        common = wider(a.type, b.type)
        if common is INT and symbol in _INTEGER_ROUTINES:
            return self.routine(_INTEGER_ROUTINES[symbol], a, b)
        if common is INT and symbol in _BITWISE:
            return self.code.compute(_BITWISE[symbol], a, b)
        if common and symbol in _ARITHMETIC:
            return self.library.arithmetic(self.code, _ARITHMETIC[symbol], a, b)
        if symbol == "**" and common in (FLOAT, COMPLEX):
            return self.library.arithmetic(self.code, Opcode.POW, a, b)
        return None

    def _on_containers(self, symbol: str, a: Operand, b: Operand) -> Operand | None:
        if symbol == "&" and isinstance(a.type, Array):
            joined = self.code.variable("joined", a)
            self.code.store(joined, [], b, Opcode.EXTEND)
            return self.code.snapshot(joined)
        if entry_type(a.type) and symbol in ("+", "-"):
            return self.routine("matrix_sum", a, b, symbol == "-")
        if entry_type(a.type) and symbol in ("*", "**"):
            return self.routine("matrix_product" if symbol == "*" else "kronecker", a, b)
        return None

    def _ordered(self, order: Opcode, a: Operand, b: Operand) -> Operand | None:
        types = {a.type, b.type}
        if types == {STRING}:
            return self.code.compute(order, self.routine("string_order", a, b), 0)
        if FRACTION in types and types <= {INT, FRACTION}:
            sign = self.routine("fraction_order", self.widen(a, FRACTION), self.widen(b, FRACTION))
            return self.code.compute(order, sign, 0)
        if types <= {*REALS, FRACTION}:
            return self.library.arithmetic(self.code, order, self._real(a), self._real(b))
        return None

    def _equal(self, a: Operand, b: Operand) -> Operand | None:
        types = {a.type, b.type}
        if FLOAT in types and types <= {*REALS, FRACTION}:
            return self.routine("close", *(self.widen(self._real(x), FLOAT) for x in (a, b)))
        if types == {INT, FRACTION}:
            return self.routine("same", self.widen(a, FRACTION), self.widen(b, FRACTION))
        if len(types) > 1 or holds_register(a.type):
            return None
        return self.routine("close" if a.type == COMPLEX else "same", a, b)

    def _real(self, value: Operand) -> Operand:
        return self.routine("fraction_value", value) if value.type == FRACTION else value
