"""Turns the parse tree of the cQASM 2.0 grammar into the syntax tree."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from libcqasm.base import json_text
from libcqasm.base.reporting import CompileError, count
from libcqasm.base.source import Span
from libcqasm.syntax import ast
from libcqasm.syntax._generated.Cqasm2Lexer import Cqasm2Lexer
from libcqasm.syntax._generated.Cqasm2Parser import Cqasm2Parser as Parser
from libcqasm.syntax.antlr import Grammar, Locate, nowhere
from libcqasm.syntax.hints import PHRASES, explain
from libcqasm.syntax.literals import read_number, read_string
from libcqasm.syntax.tree_builder import TreeBuilder

_GRAMMAR = Grammar(Cqasm2Lexer, Parser, PHRASES, explain)


def parse_statements(
    text: str, locate: Locate = nowhere, *, starts_file: bool = False
) -> tuple[ast.Statement, ...]:
    """Parse whole statements with the grammar; raises `CompileError` at the first error."""
    tree = _GRAMMAR.parse("program" if starts_file else "continuation", text, locate)
    return _Builder(text, locate).statements(tree.statements())


def parse_expression(text: str) -> ast.Expression:
    """Parse one expression, which gets no spans; raises `CompileError` if it is not one."""
    tree = _GRAMMAR.parse("loneExpression", text, nowhere)
    return _Builder(text, nowhere).expression(tree.expression())


def read_data(text: str) -> dict[str, Any]:
    """The JSON object of a pragma or an annotation, from its text with the braces."""
    inside = text[2:-2] if text.startswith("{|") else text[1:-1]
    try:
        data: dict[str, Any] = json_text.decode_with_bare_keys(f"{{{inside}}}")
    except json_text.JsonError as fault:
        raise CompileError(fault.message) from None
    return data


def _name(node: Any) -> str:
    return str(node.getText().lower())


def _names(tree: Any) -> tuple[str, ...]:
    return tuple(map(_name, tree.NAME())) if tree else ()


class _Builder(TreeBuilder):
    def __init__(self, text: str, locate: Locate) -> None:
        super().__init__(locate)
        self._text = text

    def statements(self, tree: Any) -> tuple[ast.Statement, ...]:
        return tuple(built for line in (tree.line() if tree else ()) for built in self._line(line))

    def expression(self, tree: Any) -> ast.Expression:
        while tree.getChildCount() == 1 and not isinstance(tree, Parser.ArithmeticContext):
            tree = tree.getChild(0)
        return super().expression(tree)

    def _line(self, tree: Any) -> Iterator[ast.Statement]:
        for label in tree.label():
            yield ast.Label(_name(label.NAME()), self._annotations(label), self.span(label))
        if (statement := tree.statement()) is None:
            return
        span = self.span(statement)
        if isinstance(statement, Parser.PlainBundleContext):
            yield ast.Bundle(tuple(map(self._operation, statement.operation())), (), span)
            return
        try:
            built = self._construct(statement.construct(), span)
        except CompileError as fault:
            raise fault.at(span) from None
        yield replace(built, annotations=self._annotations(statement))
        if isinstance(statement.construct(), Parser.NamelessQubitsContext):
            yield ast.Map("b", ast.Member(ast.Name("q"), "b"), span=span)

    def _construct(self, tree: Any, span: Span) -> ast.Statement:
        match tree:
            case Parser.BracedBundleContext():
                return ast.Bundle(tuple(map(self._operation, tree.operation())), span=span)
            case Parser.DeclarationContext():
                type_, name = self._type(tree.typeName()), _name(tree.NAME())
                size, value = self._optional(tree.size), self._optional(tree.value)
                return ast.Declaration(type_, name, size, value, span=span)
            case Parser.NamelessQubitsContext():
                size = self.expression(tree.expression())
                return ast.Declaration(ast.TypeName("qubit"), "q", size, span=span)
            case Parser.LetContext():
                value = self.expression(tree.expression())
                return ast.Declaration(None, _name(tree.NAME()), None, value, span=span)
            case Parser.MappingContext():
                return ast.Map(_name(tree.NAME()), self.expression(tree.expression()), span=span)
            case Parser.AssignmentContext():
                target, value = self.each(tree.expression())
                return ast.Set(target, value, span=span)
            case Parser.MacroContext():
                name, body = _name(tree.NAME()), self._block(tree.block())
                return ast.Macro(name, _names(tree.inputs), _names(tree.outputs), body, span=span)
            case Parser.ForLoopContext():
                indices, body = self._indices(tree.indices()), self._block(tree.block())
                return ast.For(_name(tree.NAME()), indices, body, span=span)
            case Parser.IfElseContext():
                return self._conditional(tree.conditional(), span)
            case Parser.IfGotoContext():
                label = ast.Name(_name(tree.NAME()))
                return ast.Goto(self.expression(tree.expression()), label, span=span)
            case Parser.IncludeContext():
                return ast.Include(read_string(tree.STRING().getText()), span=span)
            case Parser.SubcircuitContext():
                repeats = self._optional(tree.expression())
                return ast.Subcircuit(_name(tree.NAME()), repeats, span=span)
        return self._directive(tree.directive(), span)

    def _block(self, tree: Any) -> tuple[ast.Statement, ...]:
        return self.statements(tree.statements())

    def _conditional(self, tree: Any, span: Span) -> ast.If:
        self._descend(span)
        condition = self.expression(tree.expression())
        blocks = [self._block(block) for block in tree.block()]
        if chained := tree.conditional():
            blocks.append((self._conditional(chained, self.span(chained)),))
        self._depth -= 1
        return ast.If(condition, blocks[0], blocks[1] if len(blocks) > 1 else (), span=span)

    def _operation(self, tree: Any) -> ast.Operation:
        *prefixes, name = tree.mnemonic.text.lower().split("-")
        operands = self._operands(tree.inputs) or self._expressions(tree.arguments)
        results = self._operands(tree.outputs) or self._expressions(tree.results)
        split, span = len(prefixes), self.span(tree)
        if len(operands) < split:
            raise CompileError(f"this needs {count(split, 'condition')}, one for each `c-`", span)
        annotations = self._annotations(tree)
        return ast.Operation(name, operands[split:], results, operands[:split], annotations, span)

    def _operands(self, tree: Any) -> tuple[ast.Expression, ...]:
        if tree is None:
            return ()
        return tuple(
            self._type(child)
            if isinstance(child, Parser.TypeNameContext)
            else self.expression(child)
            for child in tree.children[::2]
        )

    def _annotations(self, tree: Any) -> tuple[ast.Directive, ...]:
        return tuple(self._directive(a.directive(), self.span(a)) for a in tree.annotation())

    def _directive(self, tree: Any, span: Span) -> ast.Directive:
        target, name = map(_name, tree.word())
        if (data := tree.data()) is None:
            return ast.Directive(target, name, span=span)
        try:
            decoded = read_data(self._text[data.start.start : data.stop.stop + 1])
        except CompileError as fault:
            raise fault.at(self.span(data)) from None
        return ast.Directive(target, name, decoded, span=span)

    def _type(self, tree: Any) -> ast.TypeName:
        name = tree.name.text.lower().replace("qubits", "qubit")
        return ast.TypeName(name, self.each(tree.arithmetic()), self.span(tree))

    def _optional(self, tree: Any) -> ast.Expression | None:
        return self.expression(tree) if tree else None

    def _expressions(self, tree: Any) -> tuple[ast.Expression, ...]:
        return self.each(tree.expression()) if tree else ()

    def _indices(self, tree: Any) -> tuple[ast.Expression, ...]:
        ranges = [(self.each(index.expression()), index) for index in tree.indexRange()]
        return tuple(
            ends[0] if len(ends) == 1 else ast.Range(ends[0], ends[1], self.span(index))
            for ends, index in ranges
        )

    def _expression(self, tree: Any, span: Span) -> ast.Expression:
        match tree:
            case Parser.NumberContext():
                return ast.Number(read_number(tree.getText()), span)
            case Parser.NameContext():
                return ast.Name(_name(tree), span)
            case Parser.IndexContext():
                base = self.expression(tree.arithmetic())
                return ast.Index(base, self._indices(tree.indices()), span)
            case Parser.MemberContext():
                return ast.Member(self.expression(tree.arithmetic()), _name(tree.NAME()), span)
            case Parser.ImaginaryContext():
                return ast.Imaginary(span)
            case Parser.StringContext():
                return ast.String(read_string(tree.getText()), span)
            case Parser.CallContext():
                return ast.Call(_name(tree.NAME()), self._expressions(tree.expressions()), span)
            case Parser.ParenthesesContext():
                return self.expression(tree.expression())
            case Parser.ArrayContext():
                return ast.Array(self.each(tree.expression()), span)
            case Parser.MatrixContext():
                return ast.Matrix(tuple(self.each(row.operand()) for row in tree.row()), span)
            case Parser.RealMatrixContext():
                return _pair_up(self._expressions(tree.expressions()), span)
            case Parser.CastContext():
                type_ = self._type(tree.typeName())
                return ast.Cast(type_, self.expression(tree.arithmetic()), span)
            case Parser.PointShiftContext():
                amount, operand = self.each([tree.expression(), tree.arithmetic()])
                return ast.PointShift(tree.op.text, amount, operand, span)
            case Parser.UnaryContext():
                return ast.Operator(tree.op.text, self.each([tree.arithmetic()]), span)
        return ast.Operator(tree.op.text, self.each(tree.children[::2]), span)


def _pair_up(reals: tuple[ast.Expression, ...], span: Span) -> ast.Matrix:
    """The matrix that cQASM 1.0 writes as a flat list of real and imaginary parts."""
    size = math.isqrt(len(reals) // 2)
    if 2 * size * size != len(reals):
        message = f"a square matrix cannot be made of {count(len(reals), 'real number')}"
        raise CompileError(
            message, span, "a matrix in `[...]` has two for each entry; arrays use `{...}`"
        )
    entries = tuple(map(ast.complex_number, reals[::2], reals[1::2]))
    return ast.Matrix(tuple(entries[at : at + size] for at in range(0, size * size, size)), span)
