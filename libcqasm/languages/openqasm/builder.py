"""Builds the OpenQASM tree from a parse tree of either version; their grammars label alike."""

from __future__ import annotations

import math
from typing import Any

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.program import Literal
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64
from libcqasm.syntax import ast
from libcqasm.syntax.antlr import Locate

_REGISTERS = {"qreg": "qubit", "creg": "bit"}


def read_number(text: str) -> Literal:
    """The value of a number token. An integer may be as wide as the register that it is for."""
    try:
        if text[:2].lower() in ("0x", "0b", "0o"):
            return Literal(INT64, int(text, 0))
        if text.replace("_", "").isdigit():
            return Literal(INT64, int(text))
        value = float(text)
    except ValueError:
        raise CompileError(f"cannot read `{text[:40]}` as a number") from None
    if math.isinf(value):
        raise CompileError("this number is too large")
    return Literal(DOUBLE, value)


def _part(tree: Any, name: str) -> Any:
    """A part of a parse tree, or None if it is absent or this version has no such part."""
    return getattr(tree, name)() if hasattr(tree, name) else None


class Builder:
    """Makes nodes with spans, and limits how deep they nest."""

    def __init__(self, locate: Locate) -> None:
        self._locate, self._depth = locate, 0

    def statement(self, tree: Any) -> qasm.Statement:
        """The node of one statement."""
        span, node, each = self._span(tree), self._node, self._each
        match _label(tree):
            case "GateCall":
                modifiers = tuple(
                    qasm.Modifier(m.keyword.text, node(m.expression()), self._span(m))
                    for m in _part(tree, "modifier") or ()
                )
                parts = each(tree.expressions()), each(tree.operands()), modifiers
                return qasm.GateCall(_name(tree), *parts, span)
            case "NonGate":
                duration = node(_part(tree, "designator"))
                return qasm.NonGate(tree.keyword.text, each(tree.operands()), duration, span)
            case "MeasureArrow":
                qubits, *bits = map(node, tree.operand())
                value = qasm.Measure(qubits, span)
                if bits:
                    return qasm.Assignment(bits[0], value, None, span)
                return qasm.Evaluation(value, span)
            case "Register" | "Declaration":
                return self._declaration(tree)
            case "Alias":
                return qasm.Alias(_name(tree), node(tree.expression()), span)
            case "Assignment":
                symbol = tree.op.text[:-1] or None
                return qasm.Assignment(node(tree.operand()), node(tree.value()), symbol, span)
            case "Evaluation":
                return qasm.Evaluation(node(tree.expression()), span)
            case "Include":
                return qasm.Include(tree.STRING().getText()[1:-1], span)
            case "GateDefinition":
                parameters, qubits = (
                    tuple(name.getText() for name in names.NAME()) if names else ()
                    for names in (tree.parameters, tree.qubits)
                )
                body = tree.body and self._block(tree.body)
                return qasm.GateDefinition(_name(tree), parameters, qubits, body, span)
            case "Subroutine":
                declared = tuple(map(self._declaration, tree.parameter()))
                result = tree.typeName() and self._type(tree.typeName())
                body = self._block(tree.block())
                return qasm.Subroutine(_name(tree), declared, result, body, span)
            case "Version":
                hint = "an included file needs none"
                raise CompileError("the version line must come first, and only once", span, hint)
        return self._control(tree, span)

    def _control(self, tree: Any, span: Span) -> qasm.Statement:
        node = self._node
        match _label(tree):
            case "RegisterTest":
                register = ast.Name(_name(tree), self._token_span(tree.NAME()))
                test = qasm.Binary("==", register, self._number(tree.NUMBER()), register.span)
                return qasm.If(test, self.statement(tree.statement()), None, span)
            case "If":
                body, *others = map(self.statement, tree.statement())
                return qasm.If(node(tree.expression()), body, others[0] if others else None, span)
            case "While":
                return qasm.While(node(tree.expression()), self.statement(tree.statement()), span)
            case "For":
                type_ = self._type(tree.typeName()) if tree.typeName() else qasm.TypeName("int")
                values = node(tree.span() or tree.items() or tree.operand())
                return qasm.For(type_, _name(tree), values, self.statement(tree.statement()), span)
            case "Switch":
                return qasm.Switch(node(tree.expression()), self._block(tree.block()), span)
            case "Case":
                return qasm.Case(self._each(tree.expressions()), self._block(tree.block()), span)
            case "Jump":
                return qasm.Jump(tree.keyword.text, node(tree.value()), span)
            case "Box":
                return qasm.Box(node(tree.designator()), self._block(tree.block()), span)
            case "Scope":
                return self._block(tree.block())
        return qasm.NonGate("nop", (), None, span)  # a lone semicolon

    def _block(self, tree: Any) -> qasm.Block:
        return qasm.Block(tuple(map(self.statement, tree.statement())), self._span(tree))

    def _declaration(self, tree: Any) -> qasm.Declaration:
        span = self._span(tree)
        if kind := getattr(tree, "kind", None):
            size = self._node(tree.designator())
            type_ = qasm.TypeName(_REGISTERS[kind.text], size, (), None, span)
            return qasm.Declaration(type_, _name(tree), None, None, span)
        value, qualifier = self._node(_part(tree, "value")), tree.qualifier and tree.qualifier.text
        return qasm.Declaration(self._type(tree.typeName()), _name(tree), value, qualifier, span)

    def _type(self, tree: Any) -> qasm.TypeName:
        span = self._span(tree)
        if tree.kind.text != "array":
            return qasm.TypeName(tree.kind.text, self._node(tree.designator()), (), None, span)
        base = self._type(tree.typeName())
        if base.shape or base.rank or base.kind in ("bit", "qubit"):
            what = "arrays" if base.shape or base.rank else f"`{base.kind}`"
            raise CompileError(f"there are no arrays of {what}", base.span)
        shape, rank = self._each(tree.expressions()), self._node(tree.expression())
        return qasm.TypeName(base.kind, base.width, shape, rank, span)

    # Expressions

    def _each(self, tree: Any) -> tuple[qasm.Expression, ...]:
        """The nodes of a list, without its commas and brackets."""
        children = tree.children if tree else ()
        return tuple([self._node(child) for child in children if not hasattr(child, "symbol")])

    def _node(self, tree: Any) -> Any:
        if tree is None:
            return None
        span = self._span(tree)
        self._depth += 1
        if self._depth > limits.EXPRESSION_DEPTH:
            raise CompileError(f"this is nested more than {limits.EXPRESSION_DEPTH:,} deep", span)
        node = self._expression(tree, span)
        self._depth -= 1
        return node

    def _expression(self, tree: Any, span: Span) -> qasm.Expression:
        match _label(tree):
            case "Number" if tree.NUMBER():
                return self._number(tree.NUMBER())
            case "Number":
                return ast.Number(Literal(BOOLEAN, int(tree.getText() == "true")), span)
            case "Name":
                return ast.Name(_name(tree), span)
            case "Operand":
                operand: qasm.Expression = ast.Name(_name(tree), self._token_span(tree.NAME()))
                if index := _part(tree, "NUMBER"):
                    return _subscript(operand, (self._number(index),), span)
                for subscript in _part(tree, "subscript") or ():
                    operand = _subscript(operand, self._each(subscript), span)
                return operand
            case "Indexed":
                return _subscript(self._node(tree.expression()), self._each(tree.subscript()), span)
            case "Quantity":
                return qasm.Quantity(self._number(tree.NUMBER()), _name(tree), span)
            case "BitString":
                return qasm.BitString(tree.getText()[1:-1], span)
            case "Cast":
                return qasm.Cast(self._type(tree.typeName()), self._node(tree.expression()), span)
            case "Call":
                return qasm.Call(_name(tree), self._each(tree.expressions()), span)
            case "Unary" if tree.op.text != "+":
                return qasm.Unary(tree.op.text, self._node(tree.expression()), span)
            case "Binary" | "Power" | "Membership" as label:
                left, right = self._each(tree)
                symbol = "**" if label == "Power" else tree.getChild(1).getText()
                return qasm.Binary(symbol, left, right, span)
            case "Span":
                start, second, third = map(self._node, (tree.first, tree.second, tree.third))
                if sum(child.getText() == ":" for child in tree.children) == 2:
                    return qasm.Range(start, second, third, span)
                return qasm.Range(start, None, second, span)
            case "Items":
                return qasm.Items(self._each(tree), span)
            case "Value" if tree.operand():
                return qasm.Measure(self._node(tree.operand()), span)
        return self._each(tree)[0]  # it only wraps another

    def _number(self, token: Any) -> ast.Number:
        span = self._token_span(token)
        try:
            return ast.Number(read_number(token.getText()), span)
        except CompileError as fault:
            raise fault.at(span) from None

    def _span(self, tree: Any) -> Span:
        return self._locate(tree.start.start, tree.stop.stop + 1)

    def _token_span(self, token: Any) -> Span:
        return self._locate(token.symbol.start, token.symbol.stop + 1)


def _label(tree: Any) -> str:
    return type(tree).__name__.removesuffix("Context")


def _name(tree: Any) -> str:
    return str(tree.NAME().getText())


def _subscript(
    base: qasm.Expression, indices: tuple[qasm.Expression, ...], span: Span
) -> qasm.Expression:
    if isinstance(base, ast.Name) and len(indices) == 1 and isinstance(indices[0], ast.Number):
        return ast.Index(base, (indices[0],), span)
    return qasm.Subscript(base, indices, span)
