"""Preparing arrays to grow in place, before references are counted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.flow import BackwardAnalysis, Live
from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Const,
    If,
    Loop,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    is_op,
    read_by,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import Array, holds_register, on_heap, zero


def empty_dead_globals(body: list[Statement], graph: CallGraph) -> list[Statement]:
    """Have a global let go of its array once nothing reads it before it is assigned again.

    So in `g = g & [k]` the array has one owner when it grows, as it would in a local.
    """
    arrays = {v for v in graph.module.globals if on_heap(v.type) and not holds_register(v.type)}
    return _Emptier(graph, arrays).run(body, arrays.copy()) if arrays else body


class _Emptier(BackwardAnalysis):
    """The live set holds only the globals that are arrays."""

    def __init__(self, graph: CallGraph, arrays: set[Var]) -> None:
        self._graph, self._arrays = graph, arrays

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        s = statement
        if is_op(s, Opcode.FAIL):
            return [s]
        inside: set[Var] = set()
        if isinstance(s, Call) and not s.function.in_library:
            inside = self._arrays & self._graph.read_globals[s.function]
        live.difference_update(s.results)
        read = inside | self._arrays.intersection(s.args)
        dying = sorted(read - live, key=lambda variable: variable.name)
        live |= read
        before: list[Statement] = []
        if isinstance(s, Call):  # The callee may want to change its argument in place.
            moved: dict[Operand, Var] = {v: Var(v.type) for v in dying if v not in inside}
            for variable in filter(moved.__contains__, dying):
                before += Op(Opcode.COPY, (variable,), (moved[variable],)), _emptied(variable)
            s = with_operands(s, tuple(moved.get(a, a) for a in s.args), s.results, s.span)
            dying = [variable for variable in dying if variable in inside]
        return [*before, s, *(_emptied(v) for v in dying if v not in s.results)]

    def join(self, old: If, new: If, live: Live, other: Live) -> Sequence[Statement]:
        for arm, dead in ((new.then, other - live), (new.otherwise, live - other)):
            if not (arm and is_op(arm[-1], Opcode.FAIL)):
                arm[:0] = map(_emptied, sorted(dead, key=lambda variable: variable.name))
        live |= other
        return [new]


def _emptied(variable: Var) -> Op:
    return Op(Opcode.COPY, (Const(variable.type, zero(variable.type)),), (variable,))


def append_items(body: list[Statement], shared: frozenset[Var]) -> list[Statement]:
    """Where an array of one item is made only to be appended, EXTEND takes the item itself."""
    reads = Counter(read_by(body))

    def sequence(statements: Sequence[Statement]) -> list[Statement]:
        result: list[Statement] = []
        packs: dict[Operand, int] = {}  # where in `result` such an array is made
        for s in statements:
            match s:
                case If():
                    s = If(s.condition, sequence(s.then), sequence(s.otherwise), s.span)
                case Loop():
                    s = Loop(sequence(s.body), s.test)
                case Block():
                    s = Block(s.label, sequence(s.body))
                case Op(Opcode.PACK, (_,), (made,)):
                    if not made.name and reads[made] == 1 and made not in shared:
                        packs[made] = len(result)
                case Op(Opcode.EXTEND, (*place, more)) if not holds_register(more.type):
                    assert isinstance(more.type, Array)
                    item: Operand = more
                    if more in packs:
                        pack, item = result[packs[more]], Var(more.type.element)
                        assert isinstance(pack, Op)
                        result[packs[more]] = Op(Opcode.COPY, pack.args, (item,), pack.span)
                    elif isinstance(more, Const) and len(more.value) == 1:
                        item = Const(more.type.element, more.value[0])
                    s = Op(s.opcode, (*place, item), s.results, s.span)
            result.append(s)
        return result

    return sequence(body)
