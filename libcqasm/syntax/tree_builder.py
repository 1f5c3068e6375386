"""The base class for turning the parse tree of any version of cQASM into the syntax tree."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.syntax import ast
from libcqasm.syntax.antlr import Locate


class TreeBuilder(ABC):
    """Gives expressions their spans and limits their depth; a subclass builds the nodes."""

    def __init__(self, locate: Locate) -> None:
        self._locate = locate
        self._depth = 0

    def span(self, tree: Any) -> Span:
        """The place of a parse tree in its source."""
        return self._locate(tree.start.start, tree.stop.stop + 1)

    def each(self, trees: list[Any]) -> tuple[ast.Expression, ...]:
        """The expression of each parse tree."""
        return tuple([self.expression(tree) for tree in trees])

    def expression(self, tree: Any) -> ast.Expression:
        """The syntax tree of one expression."""
        span = self.span(tree)
        self._descend(span)
        try:
            return self._expression(tree, span)
        except CompileError as fault:
            raise fault.at(span) from None
        finally:
            self._depth -= 1

    def _descend(self, span: Span) -> None:
        self._depth += 1
        if self._depth > limits.EXPRESSION_DEPTH:
            raise CompileError(f"this is nested more than {limits.EXPRESSION_DEPTH} deep", span)

    @abstractmethod
    def _expression(self, tree: Any, span: Span) -> ast.Expression: ...
