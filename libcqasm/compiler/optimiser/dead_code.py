"""Removing the statements whose results are never used."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.flow import BackwardAnalysis, Live
from libcqasm.compiler.ir.nodes import If, Module, Op, Simple, Statement, Var, is_op
from libcqasm.compiler.ir.opcodes import Opcode


def remove_dead_code(module: Module) -> Module:
    """Remove what has no effect and no used result.

    Afterwards, a global that only the entry function names is one of its locals.
    """
    graph = CallGraph(module)
    shared = set[Var]().union(
        *(graph.read_globals[f] | graph.written_globals[f] for f in graph.callees[module.entry])
    )
    module = Module(module.entry, module.main, frozenset(shared), module.bodies)
    eliminator = _Eliminator(graph, module.globals & graph.read_globals[module.entry])
    return module.with_bodies(
        {f: eliminator.run(module.body(f), set(f.results)) for f in graph.callees}
    )


class _Eliminator(BackwardAnalysis):
    def __init__(self, graph: CallGraph, always_live: frozenset[Var]) -> None:
        self._pure, self._always_live = graph.pure, always_live

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        if isinstance(statement, Op):
            needed = primitives.has_effect(statement)
        else:
            needed = not statement.safe and statement.function not in self._pure
        used = any(result in live or result in self._always_live for result in statement.results)
        if not (needed or used) or (
            is_op(statement, Opcode.COPY) and statement.args == statement.results
        ):
            return ()
        return super().simple(statement, live)

    def join(self, old: If, new: If, live: Live, other: Live) -> Sequence[Statement]:
        return super().join(old, new, live, other) if new.then or new.otherwise else ()
