"""Qiskit's classical expressions and stores, as expressions and statements of cQASM.

Every unsigned integer is a `uint<64>`, which is cut to its own width after each operation.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from qiskit.circuit import ClassicalRegister, Clbit
from qiskit.circuit.classical import expr, types

from libcqasm.program import Literal
from libcqasm.program.types import BOOLEAN, Fixed
from libcqasm.syntax import ast
from qx.qiskit.errors import QxError
from qx.qiskit.gates import real
from qx.qiskit.wires import BOOLEAN_TYPE, Wires, integer

_WIDTH = 64
_WORD = Fixed(False, _WIDTH, 0)
_WORD_TYPE, _DOUBLE_TYPE = ast.TypeName("uint", (integer(_WIDTH),)), ast.TypeName("double")

_SYMBOLS = {
    "BIT_AND": "&",
    "BIT_OR": "|",
    "BIT_XOR": "^",
    "LOGIC_AND": "&&",
    "LOGIC_OR": "||",
    "EQUAL": "==",
    "NOT_EQUAL": "!=",
    "LESS": "<",
    "LESS_EQUAL": "<=",
    "GREATER": ">",
    "GREATER_EQUAL": ">=",
    "SHIFT_LEFT": "<<",
    "SHIFT_RIGHT": ">>",
    "ADD": "+",
    "SUB": "-",
    "MUL": "*",
    "DIV": "/",
}
_ON_BOOLEANS = {"&": "&&", "|": "||", "^": "^^"}


def negated(condition: ast.Expression) -> ast.Expression:
    """The opposite of a boolean."""
    if isinstance(condition, ast.Operator) and condition.symbol == "!":
        return condition.operands[0]
    return ast.Operator("!", (condition,))


def bits_stored(target: Any) -> Sequence[Any]:
    """The `Clbit`s that a store to this expression may write."""
    if isinstance(target, expr.Index):
        bits = bits_stored(target.target)
        return bits[target.index.value :][:1] if isinstance(target.index, expr.Value) else bits
    if isinstance(target.var, ClassicalRegister):
        return list(target.var)
    return [target.var] if isinstance(target.var, Clbit) else []


class Expressions:
    """Translates the expressions of one block, for which `bits` has each `Clbit`'s number."""

    def __init__(self, wires: Wires, bits: Mapping[Any, int], output: list[ast.Statement]) -> None:
        self._wires, self._bits, self._output = wires, bits, output

    def condition(self, condition: Any) -> ast.Expression:
        """Of an `if` or a `while`: an expression, or a bit or register and its wanted value."""
        if not isinstance(condition, tuple):
            return self.value(condition)
        subject, wanted = condition
        return self._equal([subject] if isinstance(subject, Clbit) else subject, int(wanted))

    def kept(self, value: ast.Expression, type_: Any) -> ast.Expression:
        """Computes a value now, into a scalar that holds it until the next call."""
        name = _type_name(type_)
        scalar = self._wires.variable(name.name, name)
        self._output.append(ast.Set(scalar, value))
        return scalar

    def store(self, target: Any, value: ast.Expression) -> None:
        """Assigns to a variable, a bit, a register, or one bit of either."""
        bits = bits_stored(target)
        if isinstance(target, expr.Index) and not (bits and isinstance(target.index, expr.Value)):
            whole, at = target.target, self.value(target.index)
            others = _binary("&", self.value(whole), _inverse(_shift("<<", word(1), at)))
            changed = _binary("|", others, _shift("<<", ast.Cast(_WORD_TYPE, value), at))
            self.store(whole, _cut(changed, whole.type))
        elif not bits:
            self._output.append(ast.Set(self.value(target), value))
        elif target.type.kind is types.Bool:
            self._wires.store(self._bits[bits[0]], value)
        else:
            value = self.kept(value, target.type)
            for index, bit in enumerate(bits):
                self._wires.store(self._bits[bit], _bit_of(value, word(index)))

    def value(self, node: Any) -> ast.Expression:
        """A boolean, a `uint<64>` or a double, as the expression's type says."""
        type_name = _type_name(node.type)
        if isinstance(node, expr.Value):
            if type_name is BOOLEAN_TYPE:
                return _truth(node.value)
            return word(node.value) if type_name is _WORD_TYPE else real(float(node.value))
        if isinstance(node, expr.Var):
            if node.standalone:
                return self._wires.variable(node.var, type_name)
            return self._read(node.var) if isinstance(node.var, Clbit) else self._packed(node.var)
        if isinstance(node, expr.Cast):
            return self._cast(node.operand, node.type)
        if isinstance(node, expr.Index):
            if _is_register(node.target) and isinstance(node.index, expr.Value):
                bits = bits_stored(node)
                return self._read(bits[0]) if bits else _truth(False)
            return _bit_of(self.value(node.target), self.value(node.index))
        if isinstance(node, expr.Unary):
            operand = self.value(node.operand)
            if node.op.name == "NEGATE":
                return ast.Operator("-", (operand,))
            is_boolean = type_name is BOOLEAN_TYPE
            return negated(operand) if is_boolean else _cut(_inverse(operand), node.type)
        if isinstance(node, expr.Binary):
            return self._operation(_SYMBOLS[node.op.name], node.left, node.right, node.type)
        raise QxError(f"the classical expression `{type(node).__name__}` is not supported")

    def _operation(self, symbol: str, left: Any, right: Any, type_: Any) -> ast.Expression:
        if symbol in ("==", "!="):
            for register, constant in ((left, right), (right, left)):
                if _is_register(register) and isinstance(constant, expr.Value):
                    equal = self._equal(register.var, constant.value)
                    return equal if symbol == "==" else negated(equal)
        first, second = self.value(left), self.value(right)
        if type_.kind is types.Bool:
            return _binary(_ON_BOOLEANS.get(symbol, symbol), first, second)
        if type_.kind is types.Float:
            return _binary(symbol, first, second)
        if symbol in ("<<", ">>"):
            return _cut(_shift(symbol, first, second), type_)
        value = _binary("//" if symbol == "/" else symbol, first, second)
        return _cut(value, type_) if symbol in "+-*" else value

    def _cast(self, operand: Any, type_: Any) -> ast.Expression:
        if type_.kind is not types.Bool:
            value = ast.Cast(_type_name(type_), self.value(operand))
            return value if type_.kind is types.Float else _cut(value, type_)
        if _is_register(operand):
            return negated(self._equal(operand.var, 0))
        number = self.value(operand)
        return number if operand.type.kind is types.Bool else _binary("!=", number, integer(0))

    def _read(self, bit: Any) -> ast.Expression:
        return self._wires.read(self._bits[bit])

    def _equal(self, bits: Sequence[Any], value: int) -> ast.Expression:
        """Compares bit by bit, so the register may have any width."""
        if value >> len(bits) or not len(bits):
            return _truth(not value)
        sides: tuple[list[ast.Expression], ...] = [], []
        for at, bit in enumerate(bits):
            sides[value >> at & 1].append(self._read(bit))
        zeros, ones = sides
        return _joined("&&", [*ones, negated(_joined("||", zeros))] if zeros else ones)

    def _packed(self, register: Any) -> ast.Expression:
        bits = (ast.Cast(_WORD_TYPE, self._read(bit)) for bit in register)
        return _joined("|", [_shift("<<", bit, word(at)) for at, bit in enumerate(bits)])


def word(value: int) -> ast.Number:
    """A literal of type `uint<64>`."""
    return ast.Number(Literal(_WORD, int(value)))


def _truth(value: bool) -> ast.Number:
    return ast.Number(Literal(BOOLEAN, int(value)))


def _type_name(type_: Any) -> ast.TypeName:
    if type_.kind is types.Bool:
        return BOOLEAN_TYPE
    if type_.kind is types.Float:
        return _DOUBLE_TYPE
    if type_.kind is not types.Uint:
        raise QxError(f"classical expressions of the type `{type_}` are not supported")
    if type_.width > _WIDTH:
        raise QxError(
            f"an integer has at most {_WIDTH} bits, not {type_.width}; a wider register can only "
            "be indexed, or tested for equality with a constant"
        )
    return _WORD_TYPE


def _is_register(node: Any) -> bool:
    return isinstance(node, expr.Var) and isinstance(node.var, ClassicalRegister)


def _binary(symbol: str, left: ast.Expression, right: ast.Expression) -> ast.Expression:
    return ast.Operator(symbol, (left, right))


def _inverse(value: ast.Expression) -> ast.Expression:
    return ast.Operator("~", (value,))


def _joined(symbol: str, parts: Sequence[ast.Expression]) -> ast.Expression:
    """A balanced tree, which stays shallow for a register of any width."""
    if half := len(parts) // 2:
        return _binary(symbol, _joined(symbol, parts[:half]), _joined(symbol, parts[half:]))
    return parts[0]


def _cut(value: ast.Expression, type_: Any) -> ast.Expression:
    return value if type_.width == _WIDTH else _binary("&", value, word((1 << type_.width) - 1))


def _shift(symbol: str, value: ast.Expression, amount: ast.Expression) -> ast.Expression:
    is_zero = isinstance(amount, ast.Number) and not amount.literal.value
    return value if is_zero else _binary(symbol, value, amount)


def _bit_of(value: ast.Expression, at: ast.Expression) -> ast.Expression:
    return _binary("!=", _binary("&", _shift(">>", value, at), word(1)), word(0))
