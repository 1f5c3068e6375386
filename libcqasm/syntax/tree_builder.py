"""What it takes to build expressions from the parse tree of any version of cQASM."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.syntax import ast
from libcqasm.syntax.antlr import Locate


class TreeBuilder(ABC):
    def __init__(self, locate: Locate) -> None:
        self._locate = locate
        self._depth = 0

    def span(self, tree: Any) -> Span:
        return self._locate(tree.start.start, tree.stop.stop + 1)

    def each(self, trees: list[Any]) -> tuple[ast.Expression, ...]:
        return tuple([self.expression(tree) for tree in trees])

    def expression(self, tree: Any) -> ast.Expression:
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
