"""Range analysis: finding the comparisons of integers that always have the same outcome.

That removes the test of a counter for being negative, the sign of a loop's step, and the
correction of a quotient for a negative dividend.
"""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from libcqasm.compiler.codegen.flatten import LENGTH_WORD
from libcqasm.compiler.codegen.integer_facts import ANY, Facts, Range, Value
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.forward import ForwardAnalysis
from libcqasm.compiler.ir.nodes import (
    If,
    Loop,
    Op,
    Simple,
    Statement,
    Var,
    constant,
    is_op,
    rewrite,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, INT

_MOST_PASSES = 6  # over a nest of loops, which plain counters settle in two or three
_LENGTH = Range(0, 1 << 48)  # of an array, which must fit in some machine's memory
# The extremes of these are at the ends of their operands' ranges.
_MONOTONE: dict[Opcode, Callable[[int, int], int]] = {
    Opcode.ADD: operator.add,
    Opcode.SUB: operator.sub,
    Opcode.MUL: operator.mul,
    Opcode.MIN: min,
    Opcode.MAX: max,
}


def decide_comparisons(body: list[Statement], graph: CallGraph) -> list[Statement] | None:
    """The body with a constant for each comparison whose outcome is known; None if none is."""
    analysis = _Analysis(graph)
    analysis.sequence(body, Facts())
    known = {op: outcomes.pop() for op, outcomes in analysis.outcomes.items() if len(outcomes) == 1}

    def decided(s: Simple) -> list[Statement]:
        return [Op(Opcode.COPY, (constant(known[s]),), s.results, s.span) if s in known else s]

    return rewrite(body, decided) if known else None


@dataclass(frozen=True, eq=False)
class _Comparison:
    """The unknown that stands for the outcome of a comparison."""

    opcode: Opcode
    a: Value
    b: Value

    def limits(self, truth: bool) -> list[tuple[Value, Value, int]]:
        """What an outcome means, as the most that one value minus another can be."""
        a, b = self.a, self.b
        return {
            Opcode.CLT: [(a, b, -1)],
            Opcode.CLE: [(a, b, 0)],
            Opcode.CGT: [(b, a, -1)],
            Opcode.CGE: [(b, a, 0)],
            Opcode.CEQ: [(a, b, 0), (b, a, 0)],
            Opcode.CNE: [],
        }[self.opcode if truth else primitives.OPPOSITE[self.opcode]]

    def outcomes(self, facts: Facts) -> set[bool]:
        """The outcomes that the facts allow."""
        return {
            truth
            for truth in (False, True)
            if all(-facts.most(b, a) <= most for a, b, most in self.limits(truth))
        }


class _Analysis(ForwardAnalysis[Facts]):
    def __init__(self, graph: CallGraph) -> None:
        super().__init__()
        self.outcomes: dict[Simple, set[bool]] = defaultdict(set)
        self._graph = graph
        self._heads: dict[Loop, dict[Var, Range]] = defaultdict(dict)
        self._passes = 0  # over the current nest of loops; 0 outside any
        self._has_widened = False

    def meet(self, a: Facts, b: Facts) -> Facts:
        return a.meet(b)

    def simple(self, s: Simple, facts: Facts) -> Facts | None:
        if is_op(s, Opcode.FAIL):
            return None
        result = self._result(s, facts) if isinstance(s, Op) and len(s.results) == 1 else None
        for variable in self._graph.assigned_by(s):
            facts.values.pop(variable, None)
        if result:
            facts.assign(s.results[0], result)
        return facts

    def _result(self, op: Op, facts: Facts) -> Value | Range | None:
        opcode = op.opcode
        if opcode is Opcode.PEEK and op.args[-1] == LENGTH_WORD:
            return _LENGTH
        if not op.args or any(each.type not in (INT, BOOL) for each in (*op.args, *op.results)):
            return None
        a, b = facts.value(op.args[0]), facts.value(op.args[-1])
        if opcode is Opcode.COPY:
            return a
        if opcode in primitives.COMPARISONS:
            comparison = _Comparison(opcode, a, b)
            self.outcomes[op] |= comparison.outcomes(facts)
            return Value(comparison)
        if op.results[0].type is BOOL:
            return None
        if opcode is Opcode.ADD and None in (a.unknown, b.unknown):
            return Value(a.unknown or b.unknown, a.offset + b.offset)
        if opcode is Opcode.SUB and b.unknown is None:
            return Value(a.unknown, a.offset - b.offset)
        return _range_of(opcode, facts.range(a), facts.range(b))

    def branch(self, s: If, facts: Facts) -> Facts | None:
        comparison, paths = facts.value(s.condition).unknown, []
        for truth, arm in ((True, s.then), (False, s.otherwise)):
            inside = facts.copy()
            if isinstance(comparison, _Comparison):
                if truth not in comparison.outcomes(facts):
                    continue
                for limit in comparison.limits(truth):
                    inside.limit(*limit)
            paths.append(self.sequence(arm, inside))
        return self.joined(paths)

    def loop(self, loop: Loop, facts: Facts) -> None:
        """An outermost loop is walked until the ranges at the head of every loop in it hold."""
        if self._passes:
            self._one_pass(loop, facts)
            return
        exits = [(paths, len(paths)) for paths in self.exits.values()]
        self._has_widened = True
        while self._has_widened:
            for paths, count in exits:
                del paths[count:]
            self._passes, self._has_widened = self._passes + 1, False
            self._one_pass(loop, facts.copy())
        self._passes = 0

    def _one_pass(self, loop: Loop, facts: Facts) -> None:
        assigned, head, assumed = self._graph.assigned_by(loop), self._heads[loop], {}
        for variable, value in list(facts.values.items()):
            if variable in assigned:
                del facts.values[variable]
                if variable.type is INT and self._passes <= _MOST_PASSES:
                    at_entry = facts.range(value)
                    assumed[variable] = at_entry.hull(head.get(variable, at_entry))
        for variable, within in assumed.items():
            facts.assign(variable, within)
        if end := self.sequence(loop.body, facts):
            for variable, (low, high) in assumed.items():
                again = end.range(end.value(variable))
                if again.low < low or again.high > high:
                    low = low if again.low >= low else 0 if again.low >= 0 else ANY.low
                    head[variable] = Range(low, high if again.high <= high else ANY.high)
                    self._has_widened = True


def _range_of(opcode: Opcode, a: Range, b: Range) -> Range | None:
    """The range of a result, before any wrapping."""
    if opcode in _MONOTONE or (opcode is Opcode.IDIV and b.low > 0):
        ends = [_MONOTONE.get(opcode, operator.floordiv)(x, y) for x in a for y in b]
        return Range(min(ends), max(ends))
    if opcode is Opcode.MOD and b.low > 0:
        return Range(0, b.high - 1)
    if opcode is Opcode.AND and max(a.low, b.low) >= 0:
        return Range(0, min(each.high for each in (a, b) if each.low >= 0))
    if opcode is Opcode.ASHR and a.low >= 0:
        return Range(0, a.high)
    return None
