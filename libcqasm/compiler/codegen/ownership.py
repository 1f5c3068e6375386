"""Counting references, so that a value on the heap is freed as soon as its last owner is done.

Every live variable owns one reference. A statement that keeps its argument takes over that
reference if the variable is not used again, and otherwise gets a new one.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from libcqasm.compiler.ir.flow import BackwardAnalysis, Live, variables
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Function,
    If,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    is_op,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import on_heap, zero


def count_references(
    function: Function, body: list[Statement], shared: frozenset[Var]
) -> list[Statement]:
    """The body with RETAIN and RELEASE added. `shared` has the globals, which always own."""
    counter, live = _Counter(shared), set(function.results)
    body = counter.run(body, live)
    return counter.release(p for p in function.parameters if p not in live) + body


def _consumed(s: Simple) -> Sequence[Operand]:
    if isinstance(s, Call) or s.opcode in (Opcode.COPY, Opcode.PACK):
        return s.args
    return s.args[-1:] if s.opcode in (Opcode.STORE, Opcode.EXTEND, Opcode.SET_CONTENTS) else ()


class _Counter(BackwardAnalysis):
    def __init__(self, shared: frozenset[Var]) -> None:
        self._shared = shared
        self._order: dict[Var, int] = {}  # sets have none, and the output must not vary

    def release(self, dead: Iterable[Var]) -> list[Statement]:
        owners = [v for v in dead if on_heap(v.type) and v not in self._shared]
        return [
            Op(Opcode.RELEASE, (v,)) for v in sorted(owners, key=lambda v: self._order.get(v, -1))
        ]

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        s, args = statement, variables(statement.args)
        for variable in args:
            self._order.setdefault(variable, len(self._order))
        updates = is_op(s, Opcode.STORE, Opcode.EXTEND)
        dying = [v for v in dict.fromkeys(args) if v not in live or v in s.results]
        dying = [v for v in dying if v not in self._shared and not (updates and v is s.results[0])]
        before: list[Statement] = []
        for arg in (arg for arg in _consumed(s) if on_heap(arg.type)):
            if isinstance(arg, Var) and arg in dying:
                dying.remove(arg)
            elif not (isinstance(arg, Const) and arg.value == zero(arg.type)):
                before.append(Op(Opcode.RETAIN, (arg,)))
        after = self.release([*dying, *(v for v in s.results if v not in live)])
        super().simple(s, live)
        result = s.results[0] if s.results and not updates else None
        if result in self._shared and result and on_heap(result.type):
            new = Var(result.type)
            s = with_operands(s, s.args, (new,), s.span)
            after = [Op(Opcode.RELEASE, (result,)), Op(Opcode.COPY, (new,), (result,)), *after]
        return [*before, s, *([] if is_op(s, Opcode.FAIL) else after)]

    def join(self, old: If, new: If, live: Live, other: Live) -> Sequence[Statement]:
        for branch, unused in ((new.then, other - live), (new.otherwise, live - other)):
            if not (branch and is_op(branch[-1], Opcode.FAIL)):
                branch[:0] = self.release(unused)
        return super().join(old, new, live, other)
