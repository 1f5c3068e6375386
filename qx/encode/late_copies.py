"""Putting off the copies of measurement bits that nothing looks at until the quantum work is over.

Reading a bit makes the queue drain, and so collapses the state. A program that copies each bit out
as soon as it is measured, as those from OpenQASM do, could then not be sampled. Such a copy still
waits for its measurement, so no clock changes, but it moves the bit after the last operation.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from libcqasm.program import (
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Program,
    Statement,
    accesses,
)
from libcqasm.program.types import QUBIT
from qx.encode.code import Code
from qx.machine import events
from qx.machine import opcodes as op

Position = tuple[int, int]  # the numbers of a subcircuit and of a statement in it

_HARMLESS_PRAGMAS = ("counts", "error_model", "layout", "reset_averaging")
_ROW_WORDS = op.TICKS + 1


class LateCopies(NamedTuple):
    """The bundles whose copies are put off, and the statement after which they are made."""

    bundles: frozenset[Position]
    due: Position | None


def find_late_copies(program: Program) -> LateCopies:
    """The copies that can wait: nothing up to the last operation uses or skips them."""
    if all(resource.type == QUBIT for resource in program.resources):
        return LateCopies(frozenset(), None)
    statements = [
        ((s, k), statement)
        for s, subcircuit in enumerate(program.subcircuits)
        for k, statement in enumerate(subcircuit.statements if subcircuit.repeats else ())
    ]
    # A loop with an operation in it is quantum work to its very end.
    loops = {
        s
        for s, subcircuit in enumerate(program.subcircuits)
        if subcircuit.repeats > 1 and any(map(_is_quantum, subcircuit.statements))
    }
    while statements and not (statements[-1][0][0] in loops or _is_quantum(statements[-1][1])):
        statements.pop()
    first = next((k for k, (_, each) in enumerate(statements) if _only_copies(each)), None)
    if first is None:
        return LateCopies(frozenset(), None)
    late, used = set(), _Places()
    for position, statement in reversed(statements[first:]):
        if _is_barrier(statement):
            break
        instructions = statement.instructions if isinstance(statement, Bundle) else ()
        runs_once = program.subcircuits[position[0]].repeats == 1
        if runs_once and _only_copies(statement) and not any(map(used.clash, instructions)):
            late.add(position)
        else:
            used.add(instructions)
    return LateCopies(frozenset(late), statements[-1][0] if late else None)


def put_off(code: Code, first: int) -> Iterator[tuple[int, int, int]]:
    """Keep the bundle from this row on from draining; yields each move's row, source and target."""
    for row in range(first, len(code)):
        at = row * _ROW_WORDS
        if code.words[at + op.OP] == op.AWAIT:
            code.words[at + op.B] = 1
        elif code.words[at + op.OP] == op.MOVE:
            code.words[at + op.OP] = op.NOTHING
            yield row, code.words[at + op.A], code.words[at + op.D]


def make_up(code: Code, moves: Sequence[tuple[int, int, int]]) -> None:
    """Write the rows that wait for the outcomes and then make the moves that were put off."""
    code.site = code.sites[moves[-1][0]]
    code.emit(op.YIELD, events.DRAIN, op.FOR_OUTCOMES)
    for row, source, target in moves:
        code.site = code.sites[row]
        code.emit(op.MOVE, source, d=target)


class _Places:
    """The cells that later instructions read or write, and the bits that they write."""

    def __init__(self) -> None:
        self._elements: set[tuple[str, int | None]] = set()  # None stands for any element

    def add(self, instructions: Sequence[Instruction]) -> None:
        for instruction in instructions:
            read = (place for place in accesses.reads(instruction) if isinstance(place, Cell))
            for place in (*read, *accesses.writes(instruction)):
                index = place.index if isinstance(place.index, int) else None
                self._elements.add((place.resource.name, index))

    def clash(self, copy: Instruction) -> bool:
        places = (*accesses.reads(copy), *copy.results)
        keys = ((place.resource.name, index) for place in places for index in (place.index, None))
        return not self._elements.isdisjoint(keys)


def _is_quantum(statement: Statement) -> bool:
    if isinstance(statement, Bundle):
        return any(i.definition.kind in accesses.QUANTUM_KINDS for i in statement.instructions)
    return isinstance(statement, Directive) and statement.name == "global_phase"


def _is_barrier(statement: Statement) -> bool:
    """Whether it may change the flow, or use places that its instructions do not name."""
    if isinstance(statement, Directive):
        return statement.target == "qx" and statement.name not in _HARMLESS_PRAGMAS
    return not isinstance(statement, Bundle) or any(
        i.definition.kind == "flow" or i.definition.name == "stop" or accesses.uses_all_qubits(i)
        for i in accesses.with_bodies(statement.instructions)
    )


def _only_copies(statement: Statement) -> bool:
    """Whether it is a bundle of plain copies from bits to different booleans."""
    if not (isinstance(statement, Bundle) and all(map(_is_copy, statement.instructions))):
        return False
    targets = {instruction.results[0] for instruction in statement.instructions}
    return 0 < len(targets) == len(statement.instructions)


def _is_copy(instruction: Instruction) -> bool:
    if instruction.definition.name not in ("mov", "st", "ld") or instruction.conditions:
        return False
    source, target = instruction.operands[0], instruction.results[0]
    return (
        instruction.body is None
        and isinstance(source, Bit)
        and isinstance(target, Cell)
        and isinstance(source.index, int)
        and isinstance(target.index, int)
        and source.type == target.type
    )
