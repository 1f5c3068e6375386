"""Backward data-flow analysis over the structured IR, and liveness as its plainest case."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Exit,
    If,
    Label,
    Loop,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL

Live = set[Var]  # the set that an analysis carries


def variables(operands: Iterable[Operand]) -> list[Var]:
    """The operands that are not constants."""
    return [operand for operand in operands if isinstance(operand, Var)]


class BackwardAnalysis:
    """Carries a set of variables backwards through a body, until it reaches a fixed point.

    By default the set holds the live variables. A subclass changes what a statement does to the
    set, and may rewrite statements as it goes; the statements of the last walk are the result.
    """

    def run(self, body: Sequence[Statement], live: Live) -> list[Statement]:
        """`live` has what is live at the end, and becomes what is live at the start."""
        self.heads: dict[Loop, Live] = defaultdict(set)
        self.targets: dict[Label, Live] = {}
        at_end = live.copy()
        while True:
            self._grown = False
            _overwrite(live, at_end)
            result = self.sequence(body, live)
            if not self._grown:
                return result

    def sequence(self, statements: Sequence[Statement], live: Live) -> list[Statement]:
        result: list[Statement] = []
        for statement in reversed(statements):
            match statement:
                case Op() | Call():
                    if isinstance(statement, Op) and statement.opcode is Opcode.FAIL:
                        live.clear()
                    result += reversed(self.simple(statement, live))
                case If():
                    result += reversed(self.branch(statement, live))
                case Loop():
                    result.append(self.loop(statement, live))
                case Block():
                    self.targets[statement.label] = live.copy()
                    result += reversed(self.block(statement, live))
                case Exit():
                    _overwrite(live, self.targets[statement.label])
                    result.append(statement)
        return result[::-1]

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        """The transfer function: update `live`, and return what replaces the statement."""
        live.difference_update(statement.results)
        live.update(variables(statement.args))
        return [statement]

    def branch(self, statement: If, live: Live) -> Sequence[Statement]:
        other = live.copy()
        then = self.sequence(statement.then, live)
        otherwise = self.sequence(statement.otherwise, other)
        new = If(statement.condition, then, otherwise, statement.span)
        return self.join(statement, new, live, other)

    def join(self, old: If, new: If, live: Live, other: Live) -> Sequence[Statement]:
        """`live` is the set at the start of `then`, and `other` at the start of `otherwise`."""
        live.update(other, variables([new.condition]))
        return [new]

    def loop(self, statement: Loop, live: Live) -> Loop:
        head = self.heads[statement]
        _overwrite(live, head)
        body = self.sequence(statement.body, live)
        self._grown |= not live <= head
        head |= live
        return Loop(body, statement.test)

    def block(self, statement: Block, live: Live) -> Sequence[Statement]:
        return [Block(statement.label, self.sequence(statement.body, live))]


class Liveness(BackwardAnalysis):
    """Records what is live after each simple statement, and after the test of each `If`."""

    def __init__(self, body: Sequence[Statement], at_end: Iterable[Var] = ()) -> None:
        self.after: dict[Statement, frozenset[Var]] = {}
        self.at_start = set(at_end)
        self.run(body, self.at_start)

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        self.after[statement] = frozenset(live)
        return super().simple(statement, live)

    def join(self, old: If, new: If, live: Live, other: Live) -> Sequence[Statement]:
        self.after[old] = frozenset(live | other)
        return super().join(old, new, live, other)


def last_uses(body: Sequence[Statement]) -> dict[Statement, list[Var]]:
    """For each statement, the temporaries that are dead once it has run.

    A use inside a nested statement counts for the enclosing one at the depth of the definition.
    Bools are left out, since the optimiser may read one again in place of an int made from it.
    """
    depths: dict[Var, int] = {}
    last: dict[Var, Statement] = {}

    def visit(statements: Sequence[Statement], around: list[Statement]) -> None:
        for s in statements:
            around.append(s)
            if isinstance(s, Op | Call):
                here = len(around) - 1
                depths.update((v, here) for v in s.results if not v.name and v.type is not BOOL)
                for v in variables((*s.args, *s.results)):
                    if v in depths:
                        last[v] = around[min(depths[v], here)]
            elif isinstance(s, If):
                visit(s.then, around)
                visit(s.otherwise, around)
            elif not isinstance(s, Exit):
                visit(s.body, around)
            around.pop()

    visit(body, [])
    finished = defaultdict(list)
    for variable, statement in last.items():
        finished[statement].append(variable)
    return finished


def _overwrite(live: Live, other: Live) -> None:
    live.clear()
    live.update(other)
