"""The types and sizes of expressions during macro expansion, before synthesis has run."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.values import Value, resource_value
from libcqasm.base.limits import ARRAY_SIZE, Limits
from libcqasm.base.reporting import CompileError
from libcqasm.program import Resource
from libcqasm.syntax import ast


class DeclaredResources:
    """The resources declared so far, evaluated on demand. Synthesis reports any mistakes."""

    def __init__(self, known: Mapping[str, Value | None], limits: Limits) -> None:
        self._known = known  # the operands of a body
        self._pending: list[ast.Declaration] = []
        self._evaluator = Evaluator(lambda _: None, limits)
        self._evaluator.guarded = True

    def add(self, declaration: ast.Declaration) -> None:
        self._pending.append(declaration)

    def value(self, node: ast.Expression) -> Value | None:
        """None if the expression has no value, as a label or a mistake has none."""
        if self._known:
            self._evaluator.values, self._known = dict(self._known), {}
        for declaration in self._pending:
            with suppress(CompileError):
                self._declare(declaration)
        self._pending.clear()
        with suppress(CompileError):
            return self._evaluator.evaluate(node)
        return None

    def size(self, node: ast.Expression) -> int:
        """The number of elements of an expression, or 1 if it has no value."""
        return len(value.items) if (value := self.value(node)) else 1

    def _declare(self, node: ast.Declaration) -> None:
        evaluator = self._evaluator
        if node.type:
            type_ = evaluator.type(node.type)
            size = evaluator.integer(node.size, "a size") if node.size else 1
        else:
            assert node.value is not None
            value = evaluator.numbers(node.value)
            type_, size = value.type, len(value.items)
        if 1 <= size <= ARRAY_SIZE:
            evaluator.values[node.name] = resource_value(
                Resource(node.name, type_, size), evaluator.limits
            )
