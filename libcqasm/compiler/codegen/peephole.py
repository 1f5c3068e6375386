"""Peephole optimisation of neighbouring statements, which makes the output shorter to read."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.flow import BackwardAnalysis, Live
from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Const,
    Function,
    Op,
    Simple,
    Statement,
    Var,
    constant,
    is_op,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode


def merge_neighbours(
    function: Function, body: list[Statement], shared: frozenset[Var]
) -> list[Statement]:
    """Write a result straight to where it is copied next, and join consecutive writes.

    `shared` has the globals, whose values must be kept.
    """
    return _Peephole(shared).run(body, set(function.results))


class _Peephole(BackwardAnalysis):
    def __init__(self, shared: frozenset[Var]) -> None:
        self._shared = shared
        self._last_use: dict[Statement, bool] = {}

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        if is_op(statement, Opcode.COPY) and isinstance(source := statement.args[0], Var):
            self._last_use[statement] = source not in live and source not in self._shared
        return super().simple(statement, live)

    def sequence(self, statements: Sequence[Statement], live: Live) -> list[Statement]:
        result: list[Statement] = []
        for s in super().sequence(statements, live):
            previous = result[-1] if result else None
            merged = (
                isinstance(previous, Op | Call) and isinstance(s, Op) and self._merge(previous, s)
            )
            if merged:
                result[-1] = merged
            elif isinstance(s, Block) and previous and is_op(previous, *primitives.COMPARISONS):
                result[-1] = _moved_into(s, previous)
            else:
                result.append(s)
        return result

    def _merge(self, first: Simple, second: Op) -> Simple | None:
        if (
            self._last_use.get(second)
            and first.results == second.args
            and not is_op(first, Opcode.ASM)
        ):
            return with_operands(first, first.args, second.results, first.span or second.span)
        if is_op(first, Opcode.WRITE) and second.opcode is Opcode.WRITE:
            (a, *these), (b, *those) = first.args, second.args
            assert isinstance(a, Const) and isinstance(b, Const)
            if not a.value.endswith("\n"):
                return Op(
                    Opcode.WRITE, (constant(a.value + b.value), *these, *those), (), first.span
                )
        return None


def _moved_into(block: Block, comparison: Statement) -> Block:
    """Put a comparison next to the `If` that starts a block, so that the two make one jump."""
    match block.body:
        case [Block() as inner, *rest]:
            return Block(block.label, [_moved_into(inner, comparison), *rest])
    return Block(block.label, [comparison, *block.body])
