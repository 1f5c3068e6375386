"""QLang's literals, operators and built-in functions."""

from __future__ import annotations

import math
from typing import assert_never

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.compiler import tree as shared
from libcqasm.compiler.ir.builder import NOTHING
from libcqasm.compiler.ir.library import Library, wider
from libcqasm.compiler.ir.nodes import Const, Operand, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, COMPLEX, FLOAT, INT, OPERATOR, TENSOR, Array, Type
from libcqasm.compiler.lowering import Lowering
from libcqasm.compiler.parsing import real_number, whole_number
from libcqasm.compiler.tree import Node, Token, items_of, ungrouped
from libcqasm.languages.qlang import tree
from libcqasm.languages.qlang.tree import Expression, Statement

TYPES: dict[str, Type] = {"int": INT, "float": FLOAT, "comp": COMPLEX, "mat": TENSOR}
BUILT_IN = ("print", "printq", "rows", "cols", "elem")
_REALS, _SCALARS = (INT, FLOAT), (INT, FLOAT, COMPLEX)
_LONGEST_LABEL = 61  # digits; with more, a ket has too many rows to count in an int


def _factor(rows: int, *entries: complex) -> tuple[object, ...]:
    pairs = tuple((complex(z).real + 0.0, complex(z).imag) for z in entries)
    return rows, len(entries) // rows, pairs


_HALF = math.sqrt(0.5)
_GATES = {
    "X": (0, 1, 1, 0),
    "Y": (0, -1j, 1j, 0),
    "Z": (1, 0, 0, -1),
    "IDT": (1, 0, 0, 1),
    "H": (_HALF, _HALF, _HALF, -_HALF),
}
CONSTANTS = {
    **{name: Const(TENSOR, (2, 2, (_factor(2, *entries),))) for name, entries in _GATES.items()},
    "pi": constant(math.pi),
    "e": constant(math.e),
}
_WORDS = {"true": constant(1), "false": constant(0), "I": CONSTANTS["IDT"]}

_ARITHMETIC = {
    "+": Opcode.ADD,
    "-": Opcode.SUB,
    "*": Opcode.MUL,
    "/": Opcode.DIV,
    "^": Opcode.POW,
    "eq": Opcode.CEQ,
    "neq": Opcode.CNE,
}
_ORDERS = {"lt": Opcode.CLT, "gt": Opcode.CGT, "leq": Opcode.CLE, "geq": Opcode.CGE}
_ON_MATRICES = {
    "norm": ["tensor_norm"],
    "unit": ["tensor_is_unitary"],
    "det": ["tensor_determinant"],
    "trans": ["tensor_transposed"],
    "conj": ["tensor_conjugated"],
    "adj": ["tensor_transposed", "tensor_conjugated"],
}


class Expressions(Lowering[Expression, Statement]):
    """Checks and lowers each kind of QLang expression.

    A test stays a BOOL, and becomes an int only when it is used as a value.
    """

    def __init__(self, library: Library, reporter: Reporter) -> None:
        super().__init__(library, reporter)
        self._implicit_casts: dict[Node, Type] = {}  # the floats that may be stored as another type

    def describe(self, of: Type) -> str:
        return next(name for name, named in TYPES.items() if named == of)

    def convert(self, value: Operand, to: Type, node: Node, role: str) -> Operand:
        if value.type == to:
            return value
        if self._implicit_casts.get(ungrouped(node)) != to:
            raise self.mismatch(value, to, node, role)
        return self.routine("truncate", value) if to is INT else self._widen(value, to)

    def value(self, node: Expression) -> Operand:
        result = super().value(node)
        return self._widen(result, INT) if result.type is BOOL else result

    def condition(self, node: Expression) -> Operand:
        result = super().value(node)
        return self._nonzero(
            result if result.type is BOOL else self.convert(result, INT, node, "a condition")
        )

    def _truth(self, op: Token, node: Expression) -> Operand:
        result = super().value(node)
        if result.type not in (BOOL, *_REALS):
            raise self.bad_operands(op, result)
        return self._nonzero(result)

    def _nonzero(self, value: Operand) -> Operand:
        return value if value.type is BOOL else self._compute(Opcode.CNE, value, constant(0))

    def _widen(self, value: Operand, to: Type) -> Operand:
        return self.library.widen(self.code, value, to)

    def _compute(self, opcode: Opcode, *args: Operand) -> Operand:
        return self.library.arithmetic(self.code, opcode, *args)

    def lower_expression(self, node: Expression) -> Operand:
        match node:
            case shared.Group():
                return self.evaluate(node.inner)
            case tree.Ket() | tree.Bra():
                return self.on_basis_state(node)
            case shared.Literal():
                return self.on_literal(node)
            case tree.Complex():
                return self.on_complex(node)
            case shared.Call():
                return self.on_call(node)
            case tree.Variable():
                return self.on_variable(node)
            case shared.MatrixOf():
                return self.on_matrix_of(node)
            case shared.Unary():
                return self.on_unary(node)
            case shared.Binary():
                return self.on_binary(node)
            case shared.Logical():
                return self.on_logical(node)
            case tree.Assign():
                return self.on_assign(node)
            case _:
                assert_never(node)

    def on_literal(self, node: shared.Literal) -> Operand:
        if node.text in _WORDS:
            return _WORDS[node.text]
        return constant(whole_number(node) if node.text.isdigit() else real_number(node))

    def on_complex(self, node: tree.Complex) -> Operand:
        return Const(COMPLEX, tuple(real_number(t) if t else 0.0 for t in (node.real, node.imag)))

    def on_variable(self, node: tree.Variable) -> Operand:
        if node.text == "e":
            self._implicit_casts[node] = COMPLEX
        return CONSTANTS.get(node.text) or self.lookup(node.name)

    def on_basis_state(self, node: tree.Ket | tree.Bra) -> Operand:
        digits, is_bra = node.label.text, isinstance(node, tree.Bra)
        if not digits.isdigit():
            label = CONSTANTS.get(digits) or self.lookup(node.label)
            ket = self.routine("labelled_ket", self.convert(label, INT, node.label, "a label"))
            return self.routine("tensor_transposed", ket) if is_bra else ket
        if digits.strip("01"):
            raise CompileError(
                "the label of a bra or a ket has only the digits 0 and 1", node.label.span
            )
        if len(digits) > _LONGEST_LABEL:
            raise CompileError(f"a label has at most {_LONGEST_LABEL} digits", node.label.span)
        factors = tuple(_factor(1 if is_bra else 2, d == "0", d == "1") for d in digits)
        side = 1 << len(digits)
        return Const(TENSOR, (1, side, factors) if is_bra else (side, 1, factors))

    def on_matrix_of(self, node: shared.MatrixOf[Expression]) -> Operand:
        nodes, code = self.rectangle(node.rows), self.code
        values = self.values(nodes)
        for value, entry in zip(values, nodes, strict=True):
            if value.type == TENSOR:
                raise CompileError("an entry of a matrix cannot be a mat", entry.span)
        entries = code.emit(
            Opcode.PACK, *(self._widen(v, COMPLEX) for v in values), result=Array(COMPLEX)
        )
        matrix = code.emit(
            Opcode.PACK, len(node.rows), len(node.rows[0].items), entries, result=OPERATOR
        )
        return self.routine("tensor_of", matrix)

    def on_assign(self, node: tree.Assign) -> Operand:
        target = node.target
        if not isinstance(target, tree.Variable) or target.text in CONSTANTS:
            what = "a constant" if target.text in CONSTANTS else "not a variable"
            raise CompileError(f"this cannot be assigned, as it is {what}", target.span)
        variable = self.lookup(target.name)
        self.code.assign(
            variable, self.typed(node.value, variable.type, f"the value for `{target.text}`")
        )
        return variable

    def on_unary(self, node: shared.Unary[Expression]) -> Operand:
        name = node.op.text
        if name == "not":
            return self.code.compute(Opcode.NOT, self._truth(node.op, node.operand))
        value = self.value(node.operand)
        also = self._implicit_casts.get(ungrouped(node.operand))
        if value.type == TENSOR:
            if name == "-":
                return self.routine("tensor_scaled", value, Const(COMPLEX, (-1.0, 0.0)))
            for routine in _ON_MATRICES.get(name, ()):
                value = self.routine(routine, value)
            if name in _ON_MATRICES:
                return value
        elif name == "-":
            self._implicit_casts |= {node: also} if also else {}
            return self._compute(Opcode.NEG, value)
        elif name in ("sin", "cos", "tan"):
            self._implicit_casts |= {node: INT} if value.type is INT else {}
            angle = self._widen(value, FLOAT) if value.type is INT else value
            return self._compute(Opcode(name), angle)
        elif name in ("re", "im", "conj") and COMPLEX in (value.type, also):
            z = self._widen(value, COMPLEX)
            if name == "conj":
                return self.routine("conjugate", z)
            self._implicit_casts[node] = COMPLEX
            return self.code.field(z, "real" if name == "re" else "imag")
        raise self.bad_operands(node.op, value)

    def on_logical(self, node: shared.Logical[Expression]) -> Operand:
        op = node.op
        left = self._truth(op, node.left)
        if op.text == "xor":
            return self.code.compute(Opcode.LXOR, left, self._truth(op, node.right))
        return self.code.short_circuit(op.text == "and", left, lambda: self._truth(op, node.right))

    def on_binary(self, node: shared.Binary[Expression]) -> Operand:
        symbol, (a, b) = node.op.text, self.values([node.left, node.right])
        self.code.span = node.op.span
        scalars = a.type in _SCALARS and b.type in _SCALARS
        result = self._on_scalars(symbol, a, b) if scalars else self._on_matrices(symbol, a, b)
        if result is None:
            raise self.bad_operands(node.op, a, b)
        sides = (node.left, a), (node.right, b)
        kinds = {self._implicit_casts.get(ungrouped(side), value.type) for side, value in sides}
        if result.type is FLOAT and (COMPLEX in kinds or kinds == {INT}):
            self._implicit_casts[node] = COMPLEX if COMPLEX in kinds else INT
        return result

    def _on_scalars(self, symbol: str, a: Operand, b: Operand) -> Operand | None:
        common = wider(a.type, b.type)
        if symbol in _ORDERS:
            return self._compute(_ORDERS[symbol], a, b) if common in _REALS else None
        if common is INT and symbol in ("/", "^"):
            return self.routine("quotient" if symbol == "/" else "int_pow", a, b)
        if symbol in ("/", "%") and common is not INT:
            self.routine("nonzero_divisor", b)
        if symbol == "%" and common == COMPLEX:
            return self.routine("complex_rest", self._widen(a, COMPLEX), self._widen(b, COMPLEX))
        if symbol == "%":
            return self._compute(
                Opcode.MOD, self._compute(Opcode.ABS, a), self._compute(Opcode.ABS, b)
            )
        return self._compute(_ARITHMETIC[symbol], a, b) if symbol in _ARITHMETIC else None

    def _on_matrices(self, symbol: str, a: Operand, b: Operand) -> Operand | None:
        if a.type != b.type:
            matrix, scalar = (a, b) if a.type == TENSOR else (b, a)
            if symbol == "/" and matrix is a:
                self.routine("nonzero_divisor", scalar)
                scalar = self._compute(Opcode.DIV, constant(1.0), scalar)
            elif symbol != "*":
                return None
            return self.routine("tensor_scaled", matrix, self._widen(scalar, COMPLEX))
        if symbol in ("+", "-"):
            return self.routine("tensor_sum", a, b, symbol == "-")
        if symbol in ("*", "@"):
            return self.routine("tensor_product" if symbol == "*" else "tensor_kronecker", a, b)
        if symbol in ("eq", "neq"):
            equal = self.routine("tensors_equal", a, b)
            return equal if symbol == "eq" else self.code.compute(Opcode.NOT, equal)
        return None

    def on_call(self, node: shared.Call[Expression]) -> Operand:
        name, nodes = node.name.text, items_of(node.arguments)
        if function := self.functions.get(name):
            types = [parameter.type for parameter in function.parameters]
            return self.code.call(function, *self.arguments(name, types, nodes))
        if name in ("rows", "cols"):
            return self.code.field(self.arguments(name, [TENSOR], nodes)[0], name)
        if name == "elem":
            return self.routine("tensor_entry", *self.arguments(name, [TENSOR, INT, INT], nodes))
        if name == "printq":
            matrix = self.routine("expand", *self.arguments(name, [TENSOR], nodes))
            return self.routine("show_dirac", matrix)
        if name != "print":
            raise self.unknown_function(node.name, BUILT_IN)
        self.check_count(name, 1, nodes)
        return self.print_value(self.value(nodes[0]))

    def print_value(self, value: Operand) -> Operand:
        if value.type == TENSOR:
            return self.routine("show_table", self.routine("expand", value))
        self.routine("show", value)
        self.code.emit(Opcode.WRITE, "\n")
        return NOTHING
