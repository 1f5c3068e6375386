"""Register allocation: which variables share a cQASM resource, and which wires a qubit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import count

from libcqasm.base.union_find import UnionFind
from libcqasm.compiler.ir.flow import Liveness, variables
from libcqasm.compiler.ir.nodes import Function, Statement, Var, is_op, simple
from libcqasm.compiler.ir.opcodes import Opcode


def colour(
    function: Function, body: list[Statement], liveness: Liveness, shared: frozenset[Var]
) -> dict[Var, int]:
    """Numbers the locals of each name and type, so that no two with one number are live at once.

    A wire that is moved keeps its qubit where it can, which saves a swap.
    """
    interference: dict[Var, set[Var]] = defaultdict(set)

    def define(variable: Var, live: Iterable[Var]) -> None:
        for other in live:
            if (
                other.name == variable.name
                and other.type is variable.type
                and other is not variable
            ):
                interference[variable].add(other)
                interference[other].add(variable)

    statements = list(simple(body))
    mentioned = (v for s in statements for v in variables((*s.results, *s.args)))
    order = list(dict.fromkeys((*function.parameters, *mentioned, *function.results)))
    at_start = [*function.parameters, *liveness.at_start]
    for variable in at_start:
        define(variable, at_start)
    for s in statements:
        for result in s.results:
            define(result, (*liveness.after[s], *s.results))

    joined = UnionFind[Var]()
    for s in (s for s in statements if is_op(s, Opcode.MOVE)):
        a, b = map(joined.find, variables((*s.args, *s.results)))
        if a is not b and b not in interference[a]:
            a, b = (a, b) if len(interference[a]) >= len(interference[b]) else (b, a)
            joined.join(a, b)
            for other in interference.pop(b):
                interference[other].remove(b)
                interference[other].add(a)
                interference[a].add(other)
    colours: dict[Var, int] = {}
    for root in (joined.find(v) for v in order if v not in shared):
        if root not in colours:
            taken = {colours.get(other) for other in interference[root]}
            colours[root] = next(number for number in count() if number not in taken)
    return {v: colours[joined.find(v)] for v in order if v not in shared}
