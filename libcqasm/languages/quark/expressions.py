"""Quark's literals, operators, measurements and calls."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import assert_never

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError
from libcqasm.compiler import tree as shared
from libcqasm.compiler.ir.builder import NOTHING
from libcqasm.compiler.ir.library import wider
from libcqasm.compiler.ir.nodes import Const, Function, Operand, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import (
    BOOL,
    COMPLEX,
    FLOAT,
    INT,
    REGISTER,
    STRING,
    Array,
    Type,
    entry_type,
    holds_register,
)
from libcqasm.compiler.parsing import real_number, whole_number
from libcqasm.compiler.tree import Node, items_of, ungrouped
from libcqasm.languages.quark import tree, types
from libcqasm.languages.quark.parser import string_value
from libcqasm.languages.quark.places import Places
from libcqasm.languages.quark.tree import Expression
from libcqasm.languages.quark.types import REALS, is_array, matrix_type, type_of

_WORDS: dict[str, bool | float] = {"true": True, "false": False, "PI": math.pi, "E": math.e}


class Expressions(Places):
    """Checks and lowers each kind of Quark expression."""

    first_uses: dict[Function, Node]

    def condition(self, node: Expression) -> Operand:
        return self.typed(node, BOOL, "a condition")

    def lower_expression(self, node: Expression) -> Operand:
        match node:
            case shared.Group():
                return self.evaluate(node.inner)
            case shared.Literal():
                return self.on_literal(node)
            case shared.Call():
                return self.on_call(node)
            case tree.Variable():
                return self.on_variable(node)
            case tree.Complex():
                return self.on_complex(node)
            case tree.Register():
                return self.on_register(node)
            case tree.ArrayOf():
                return self.on_array_of(node)
            case shared.MatrixOf():
                return self.on_matrix_of(node)
            case tree.NewArray():
                return self.on_new_array(node)
            case tree.NewMatrix():
                return self.on_new_matrix(node)
            case tree.Step():
                return self.on_step(node)
            case tree.Adjoint():
                return self.on_adjoint(node)
            case shared.Unary():
                return self.on_unary(node)
            case shared.Binary():
                return self.on_binary(node)
            case shared.Logical():
                return self.on_logical(node)
            case tree.Conditional():
                return self.on_conditional(node)
            case tree.MeasureRange():
                return self.on_measure_range(node)
            case tree.Measure():
                return self.on_measure(node)
            case tree.InRange():
                return self.on_in_range(node)
            case tree.InArray():
                return self.on_in_array(node)
            case tree.Assign():
                return self.on_assign(node)
            case _:
                assert_never(node)

    def on_literal(self, node: shared.Literal) -> Operand:
        text = node.text
        if text[0] == '"':
            return Const(STRING, tuple(map(ord, string_value(node.token))))
        if text in _WORDS:
            return constant(_WORDS[text])
        return constant(whole_number(node) if text.isdigit() else real_number(node))

    def on_complex(self, node: tree.Complex) -> Operand:
        nodes = [node.real, *filter(None, [node.imag])]
        given = zip(self.values(nodes), nodes, strict=True)
        parts = [self.convert(value, FLOAT, n, "a part of `i( )`") for value, n in given]
        return self.code.emit(Opcode.PACK, *[*parts, 0.0][:2], result=COMPLEX)

    def on_register(self, node: tree.Register) -> Operand:
        return self.set_register(node, lambda: self.code.emit(Opcode.REGISTER, result=REGISTER))

    def on_array_of(self, node: tree.ArrayOf) -> Operand:
        return self._array(node.row.items)

    def on_matrix_of(self, node: shared.MatrixOf[Expression]) -> Operand:
        entries = self._array(self.rectangle(node.rows))
        assert isinstance(entries.type, Array)
        of = matrix_type(entries.type.element, node)
        return self.code.emit(
            Opcode.PACK, len(node.rows), len(node.rows[0].items), entries, result=of
        )

    def _array(self, nodes: Sequence[Expression]) -> Operand:
        values = self.values(nodes)
        of = values[0].type
        of = FLOAT if of is INT and any(value.type is FLOAT for value in values) else of
        for value, node in zip(values, nodes, strict=True):
            self.forbid_copy(node, value)
        pairs = zip(values, nodes, strict=True)
        items = [self.convert(value, of, node, "each element here") for value, node in pairs]
        return self.code.emit(Opcode.PACK, *items, result=Array(of))

    def on_new_array(self, node: tree.NewArray) -> Operand:
        (length,) = self.integers([node.length], "an array's length")
        return self.routine("new_array", length, Const(Array(type_of(node.kind)), ()))

    def on_new_matrix(self, node: tree.NewMatrix) -> Operand:
        entry = type_of(node.kind)
        matrix_type(entry, node.kind)
        shape = self.integers([node.height, node.width], "a matrix's size")
        return self.routine("new_matrix", *shape, Const(Array(entry), ()))

    def on_unary(self, node: shared.Unary[Expression]) -> Operand:
        if node.op.text == "-" and node.operand.text.isdigit():
            return constant(-whole_number(node.operand, 1 << 63))
        return self.unary(node.op, self.value(node.operand))

    def on_adjoint(self, node: tree.Adjoint) -> Operand:
        return self.unary(node.op, self.value(node.operand))

    def on_binary(self, node: shared.Binary[Expression]) -> Operand:
        left, right = self.values([node.left, node.right])
        if node.op.text == "&":
            self.forbid_copy(node.left, left)
            self.forbid_copy(node.right, right)
        self.code.span = node.op.span
        return self.binary(node.op, node.op.text, left, right)

    def on_logical(self, node: shared.Logical[Expression]) -> Operand:
        role = f"an operand of `{node.op.text}`"
        left, is_and = self.typed(node.left, BOOL, role), node.op.text == "and"
        return self.code.short_circuit(is_and, left, lambda: self.typed(node.right, BOOL, role))

    def on_conditional(self, node: tree.Conditional) -> Operand:
        test = self.condition(node.test)
        branches = [self.capture(node.yes), self.capture(node.no)]
        first, second = (value.type for _, value in branches)
        if not (common := wider(first, second)):
            names = " and ".join(map(self.describe, (first, second)))
            raise CompileError(f"the two values of this conditional, {names}, have no common type")
        for k, (statements, value) in enumerate(branches):
            self.forbid_copy((node.yes, node.no)[k], value)
            with self.code.capture(statements):
                branches[k] = statements, self.widen(value, common)
        return self.code.choose(test, *branches)

    def on_measure(self, node: tree.Measure) -> Operand:
        register, qubit = self._measured(node, [node.qubit])
        return self.routine(
            "measure_qubit" if node.op.text == "?" else "sample_qubit", register, qubit
        )

    def on_measure_range(self, node: tree.MeasureRange) -> Operand:
        qubits = node.qubits
        if qubits.step:
            raise CompileError("a range of qubits has no step", qubits.step.span)
        register, *first, end = self._measured(node, [*filter(None, [qubits.first]), qubits.end])
        start = first[0] if first else constant(0)
        routine = "measure_span" if node.op.text == "?" else "sample_span"
        return self.routine(routine, register, start, self.code.compute(Opcode.SUB, end, start))

    def _measured(
        self, node: tree.Measure | tree.MeasureRange, indices: Sequence[Expression]
    ) -> list[Operand]:
        register = self.typed(node.register, REGISTER, f"the left side of `{node.op.text}`")
        self.by_reference(node.register, register)
        return [register, *self.integers(indices, "a qubit's index")]

    def on_in_range(self, node: tree.InRange) -> Operand:
        over = node.over
        nodes = [n for n in (node.wanted, over.first, over.end, over.step) if n]
        values = dict(zip(nodes, map(self.real, self.values(nodes), nodes), strict=True))
        first = values[over.first] if over.first else constant(0)
        step = values[over.step] if over.step else constant(1)
        return self.routine("in_range", values[node.wanted], first, values[over.end], step)

    def real(self, value: Operand, node: Node) -> Operand:
        if value.type not in REALS:
            raise CompileError(
                f"a range takes int or float, not {self.describe(value.type)}", node.span
            )
        return value

    def on_in_array(self, node: tree.InArray) -> Operand:
        item, items = self.values([node.wanted, node.over])
        element = self.element_of(items, node.over)
        alike = element == item.type or {element, item.type} == {*REALS}
        if not alike or holds_register(element):
            names = self.describe(item.type), self.describe(items.type)
            raise CompileError("cannot look for {} in {}".format(*names))
        return self.routine("contains", items, item)

    def element_of(self, array: Operand, node: Node) -> Type:
        if not (isinstance(array.type, Array) and is_array(array.type)):
            raise CompileError(f"this must be an array, not {self.describe(array.type)}", node.span)
        return array.type.element

    def on_call(self, node: shared.Call[Expression]) -> Operand:
        name, nodes, code = node.name.text, items_of(node.arguments), self.code
        if name in self.functions:
            function = self._use(name, node)
            return code.call(
                function, *self._passed(name, [p.type for p in function.parameters], nodes)
            )
        if name in types.ROUTINES:
            return self.routine(name, *self._passed(name, types.ROUTINES[name], nodes))
        if name in types.FIELDS:
            of, field = types.FIELDS[name]
            return code.field(self.arguments(name, [of], nodes)[0], field)
        if name == "sqrt":
            return code.compute(Opcode.SQRT, *self.arguments(name, [FLOAT], nodes))
        if name in ("print", "print_noline"):
            return self._print(nodes, name == "print")
        if name == "apply_oracle":
            return self._apply_oracle(nodes)
        if name not in types.BUILT_IN:
            raise self.unknown_function(node.name, types.BUILT_IN)
        self.check_count(name, 1, nodes)
        value = self.value(nodes[0])
        if name == "len":
            self.element_of(value, nodes[0])
            return code.length(value)
        if not entry_type(value.type):
            raise CompileError(
                f"`{name}` takes a matrix, not {self.describe(value.type)}", nodes[0].span
            )
        return code.field(value, "rows" if name == "rowdim" else "cols")

    def _use(self, name: str, node: Node) -> Function:
        self.first_uses.setdefault(self.functions[name], node)
        return self.functions[name]

    def _passed(
        self, name: str, parameters: Sequence[Type], nodes: Sequence[Expression]
    ) -> list[Operand]:
        values = self.arguments(name, parameters, nodes)
        for node, value in zip(nodes, values, strict=True):
            self.by_reference(node, value)
        return values

    def _print(self, nodes: Sequence[Expression], ends_line: bool) -> Operand:
        """Each value is written before the next is evaluated, wherever that could be noticed."""
        waiting: list[Operand] = []
        for node in nodes:
            statements, value = self.capture(node)
            if any(holds_register(v.type) for v in waiting) or self.has_effects(statements):
                self._write(waiting)
                waiting = []
            self.code.add(*statements)
            waiting.append(value)
        self._write(waiting)
        if ends_line:
            self.code.emit(Opcode.WRITE, "\n")
        return NOTHING

    def _write(self, values: Sequence[Operand]) -> None:
        for value in values:
            if isinstance(value, Const) and value.type == STRING:
                self.code.emit(Opcode.WRITE, "".join(map(chr, value.value)).replace("%", "%%"))
            else:
                self.routine("show", value)

    def _apply_oracle(self, nodes: Sequence[Expression]) -> Operand:
        register, _, inputs = self._passed("apply_oracle", [REGISTER, STRING, INT], nodes)
        named = ungrouped(nodes[1])
        if not isinstance(named, shared.Literal):
            raise CompileError("the oracle must be named by a string literal", named.span)
        name = string_value(named.token)
        if name not in self.functions:
            raise CompileError(
                f"unknown function `{name}`", named.span, did_you_mean(name, self.functions)
            )
        oracle, code, x = self._use(name, named), self.code, Var(INT, "x")
        if oracle.signature() != ([INT], [INT]):
            raise CompileError(
                f"the oracle `{name}` must take one int and return an int", named.span
            )
        inputs, flipped = code.snapshot(inputs), code.variable("flipped", constant(0))
        with code.count(x, constant(0), self.routine("oracle_inputs", register, inputs)):
            y = code.call(oracle, x)
            code.assign(flipped, self.routine("oracle_step", register, inputs, flipped, x, y))
        return self.routine("oracle_end", register, inputs, flipped)
