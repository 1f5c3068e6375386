"""Builds expressions from either dialect's parse tree; their grammars label them alike."""

from __future__ import annotations

from typing import Any

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.syntax import ast, hints
from libcqasm.syntax.literals import read_number, read_string
from libcqasm.syntax.tree_builder import TreeBuilder

PHRASES = hints.PHRASES | {
    "HYPHENATED_NAME": "a name",
    "INTEGER": "a whole number",
    "REAL": "a real number",
    "RAW_TEXT": "text between `'''` and `'''`",
}


def label_of(tree: Any) -> str:
    """The name of a parse tree's alternative, or else of its rule, with a capital."""
    return type(tree).__name__.removesuffix("Context")


class ExpressionBuilder(TreeBuilder):
    """Builds the expressions of 1.x and 3.0; a subclass adds the statements."""

    def name(self, node: Any) -> str:
        """The name that a token spells."""
        return str(node.getText())

    def listed(self, tree: Any) -> tuple[ast.Expression, ...]:
        """The expressions directly inside a parse tree, which may be absent."""
        return self.each(tree.expression()) if tree else ()

    def indices(self, tree: Any) -> tuple[ast.Expression, ...]:
        """The indices and ranges of a subscript."""
        return self.each(tree.indexRange())

    def _expression(self, tree: Any, span: Span) -> ast.Expression:
        match label_of(tree):
            case "Number":
                if tree.stop.stop + 1 - tree.start.start != len(tree.getText()):
                    raise CompileError("a number cannot have a space before its point")
                return ast.Number(read_number(tree.getText()), span)
            case "Name":
                return ast.Name(self.name(tree), span)
            case "Index":
                return ast.Index(self.expression(tree.term()), self.indices(tree), span)
            case "IndexRange" if tree.getChildCount() > 1:
                first, last = self.listed(tree)
                return ast.Range(first, last, span)
            case "Call":
                return ast.Call(self.name(tree.NAME()), self.listed(tree.expressions()), span)
            case "Parentheses":
                return self.expression(tree.expression())
            case "Unary":
                return ast.Operator(tree.op.text, self.each(tree.children[1:]), span)
            case "Matrix":
                return ast.Matrix(tuple([self.listed(row) for row in tree.expressions()]), span)
            case "String":
                return ast.String(read_string(tree.getText(), apostrophes=True), span)
            case "Json":  # only annotations take it, and they pass it on unread
                return ast.String(f"{{{tree.getText()[2:-2]}}}", span)
        if tree.getChildCount() == 1:
            return self._expression(tree.getChild(0), span)
        return ast.Operator(tree.op.text, self.each(tree.children[::2]), span)
