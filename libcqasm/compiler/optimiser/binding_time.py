"""Binding-time analysis: which calls are worth inlining, and which loops worth unrolling.

A variable should be *static*, known at compile time, where its value goes on to decide a qubit
index, a register's size or an operator. Only what computes such values is specialised, so classical
loops stay loops.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence

from libcqasm.base.source import Span
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.flow import BackwardAnalysis, Live, variables
from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Exit,
    Function,
    If,
    Label,
    Loop,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
)
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import FLOAT, REGISTER, REGISTERS, TENSOR


def is_quantum(statement: Statement) -> bool:
    """Whether it is an operation, or a call of the library, that might become plain gates."""
    if isinstance(statement, Op):
        operands = (*statement.args[:1], *statement.results)
        return statement.opcode in primitives.QUANTUM or any(o.type == REGISTERS for o in operands)
    if not isinstance(statement, Call) or not statement.function.in_library:
        return False
    types = [operand.type for operand in (*statement.args, *statement.results)]
    return REGISTER in types or statement.function.semantics is Semantics.PRODUCT


class BindingTimes(BackwardAnalysis):
    """Finds the statements `to_specialise`, and each function's static `parameters`.

    `non_specialisable` has the places whose operations are known not to become plain gates.
    """

    def __init__(self, graph: CallGraph, non_specialisable: Collection[Span | None]) -> None:
        self.to_specialise: set[Statement] = set()
        self.parameters: dict[Function, set[Var]] = defaultdict(set)
        self._graph, self._module, self._non_specialisable = graph, graph.module, non_specialisable
        self._quantum = graph.containing(
            lambda s: isinstance(s, Op | Call) and s.span is not None and self._is_sink(s)
        )
        self._results: dict[Function, set[Var]] = defaultdict(set)
        self._globals: set[Var] = set()
        self._blocks: dict[Label, Block] = {}
        # Only the initial value of a ket need be static. These stand for that, and unroll no loop.
        self._starts: dict[Var, Var] = defaultdict(lambda: Var(TENSOR))
        size = -1
        while size != (size := self._size()):
            for function in graph.callees:
                static = self._results[function] | self._globals
                self.run(self._module.body(function), static)
                self.parameters[function] |= static

    def _size(self) -> int:
        sets = (self._globals, *self.parameters.values(), *self._results.values())
        return len(self.to_specialise) + sum(map(len, sets))

    def _is_sink(self, statement: Simple) -> bool:
        return is_quantum(statement) and statement.span not in self._non_specialisable

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        results, args = statement.results, statement.args
        whole = any(result in live or result in self._globals for result in results)
        starts = [self._starts[result] for result in results if result.type == TENSOR]
        start = not (live.isdisjoint(starts) and self._globals.isdisjoint(starts))
        live.difference_update(results, starts)
        if isinstance(statement, Call) and not statement.function.in_library:
            self._call(statement, live, whole, start)
        elif self._is_sink(statement):
            self._sink(statement, live, whole)
        elif start and not whole and isinstance(statement, Op) and statement.opcode is Opcode.COPY:
            self._make_start_static(args, live)
        elif (whole or start) and not is_quantum(statement):
            self.to_specialise.add(statement)
            self._make_static(args, live)
        elif whole and results[0].type == TENSOR:
            self._make_static(args, live)
        return ()

    def _sink(self, statement: Simple, live: Live, whole: bool) -> None:
        self.to_specialise.add(statement)
        args = statement.args
        if isinstance(statement, Op):
            args = args[:4] if statement.opcode is Opcode.PRAGMA else args
            self._make_static([arg for arg in args if arg.type not in (FLOAT, REGISTER)], live)
        elif statement.function.semantics is Semantics.PRODUCT:
            self._make_static(args if whole else args[:1], live)
            self._make_start_static(args[1:], live)
        else:
            self._pass_arguments(statement, live)
            if statement.function.semantics is Semantics.APPLY_MATRIX:
                self._make_static(args[1:2], live)

    def _call(self, call: Call, live: Live, whole: bool, start: bool) -> None:
        function = call.function
        if whole:
            self._results[function].update(function.results)
        if start:
            self._results[function].update(self._starts[result] for result in function.results)
        sets_global = not self._globals.isdisjoint(self._graph.written_globals[function])
        if whole or start or sets_global or function in self._quantum:
            self.to_specialise.add(call)
            self._pass_arguments(call, live)

    def _pass_arguments(self, call: Call, live: Live) -> None:
        static = self.parameters[call.function]
        for parameter, arg in zip(call.function.parameters, call.args, strict=True):
            if parameter in static:
                self._make_static([arg], live)
            elif self._starts.get(parameter) in static:
                self._make_start_static([arg], live)

    def _make_static(self, operands: Sequence[Operand], live: Live) -> None:
        for variable in operands:
            if isinstance(variable, Var) and variable.type is not REGISTER:
                (self._globals if variable in self._module.globals else live).add(variable)

    def _make_start_static(self, operands: Sequence[Operand], live: Live) -> None:
        for variable in operands:
            if isinstance(variable, Var):
                is_global = variable in self._module.globals
                (self._globals if is_global else live).add(self._starts[variable])

    def branch(self, statement: If, live: Live) -> Sequence[Statement]:
        static = live | self._globals
        decides = not static.isdisjoint(self._graph.assigned_by(statement))
        for leaving in (s for s in (*statement.then, *statement.otherwise) if isinstance(s, Exit)):
            skipped = self._graph.assigned_by(self._blocks[leaving.label])
            decides |= not skipped.isdisjoint(static | self.targets[leaving.label])
        other = live.copy()
        self.sequence(statement.then, live)
        self.sequence(statement.otherwise, other)
        live |= other
        if decides:
            self._make_static(variables([statement.condition]), live)
        return ()

    def loop(self, statement: Loop, live: Live) -> Loop:
        super().loop(statement, live)
        if not self._graph.assigned_by(statement).isdisjoint(live | self._globals):
            self.to_specialise.add(statement)
        return statement

    def block(self, statement: Block, live: Live) -> Sequence[Statement]:
        self._blocks[statement.label] = statement
        return super().block(statement, live)
