"""The macro expansion pass: a dry run that measures the expansion, and then the real one."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy

from libcqasm.assembler.context import Context, Names
from libcqasm.assembler.expander import Binding, Expander, loop_cost
from libcqasm.base.source import Span
from libcqasm.syntax import ast


def expand_macros(statements: Sequence[ast.Statement], context: Context) -> list[ast.Statement]:
    """Afterwards there are no blocks or macro calls, and every name is that of a resource.

    Mappings outside blocks stay, unused, so that a mistake in one is reported where it is made.
    """
    if not {ast.Macro, ast.For}.isdisjoint(map(type, statements)):
        trial = copy(context)
        trial.expansion = copy(context.expansion)
        _DryRun(trial, statements).run(statements)
    expander = Expander(context, statements)
    expander.run(statements)
    return expander.output


class _DryRun(Expander):
    """Only counts the size of the expansion, memoising macro calls, to refuse a runaway early."""

    def __init__(self, context: Context, program: Sequence[ast.Statement]) -> None:
        super().__init__(context, program)
        self._costs: dict[object, int] = {}

    def _enter(self, macro: ast.Macro, arguments: Sequence[Binding], span: Span) -> None:
        # The size of an expansion depends on the values only of its static arguments.
        key = macro.name, *[repr(each.value) if each.static else each.size for each in arguments]
        budget = self._context.expansion
        if key in self._costs:
            budget.spend(self._costs[key])
        else:
            before = budget.left
            super()._enter(macro, arguments, span)
            self._costs[key] = before - budget.left

    def _statement(self, node: ast.Statement, span: Span) -> None:
        if isinstance(node, ast.Bundle):
            for call in (each for each in node.operations if each.name in self._macros):
                self.call(
                    self._macros[call.name], call.operands + call.results, self._placed(call.span)
                )
        elif isinstance(node, ast.For) and not any(map(self._expands, node.body)):
            self._context.expansion.spend(loop_cost(list(self._iterations(node.indices)), node))
        elif isinstance(node, ast.For | ast.If | ast.Map):
            super()._statement(node, span)

    def _expands(self, node: ast.Statement) -> bool:
        if isinstance(node, ast.Bundle):
            return any(operation.name in self._macros for operation in node.operations)
        return isinstance(node, ast.For | ast.If)

    def _fresh(self, names: Names, name: str) -> str:
        return name
