"""Keeps what `--strict` must know of overflow in annotations, which survive both flat forms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from libcqasm.base.source import Span
from libcqasm.program import (
    Array,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Operand,
    Subcircuit,
)
from libcqasm.program.accesses import with_bodies
from libcqasm.program.arithmetic import OVERFLOWING, FromOverflow, Overflowed
from libcqasm.program.types import Fixed

_IMPLICIT = Directive("qx", "implicit")
_OVERFLOWED_RESULT = Directive("qx", "overflow")


def overflow_annotations(
    name: str, operands: Sequence[Operand], implicit: bool
) -> tuple[Directive, ...]:
    """The annotations for an instruction with overflowed literals, or for an implicit copy."""
    if used := [at for at, operand in enumerate(operands) if _has_overflow(operand)]:
        if name in ("mov", "ld", "st") and not isinstance(operands[0], FromOverflow):
            return (_OVERFLOWED_RESULT,)
        return (Directive("qx", "overflow", {"operands": used}),)
    return (_IMPLICIT,) if implicit and isinstance(operands[0], Cell) else ()


def _has_overflow(operand: Operand) -> bool:
    if isinstance(operand, Array):
        return any(isinstance(item, Overflowed) for item in operand.items)
    return isinstance(operand, Overflowed)


def finish_overflow_annotations(
    subcircuits: tuple[Subcircuit, ...], static_use: Span | None
) -> tuple[Subcircuit, ...]:
    """Drop `@qx implicit` where it cannot matter, and note a use of overflow during assembly."""
    outer = [
        instruction
        for subcircuit in subcircuits
        for statement in subcircuit.statements
        if type(statement) is Bundle
        for instruction in statement.instructions
        if instruction.results or instruction.body or instruction.annotations  # unlike most gates
    ]
    instructions = list(with_bodies(outer))
    if copies := [i for i in instructions if i.annotations and _IMPLICIT in i.annotations]:
        at_risk = {r.resource.name for i in instructions if _may_overflow(i) for r in i.results}
        for copy in copies:
            source = copy.operands[0]
            if not (isinstance(source, Cell) and source.resource.name in at_risk):
                copy.annotations = tuple(a for a in copy.annotations if a != _IMPLICIT)
    if static_use is None:
        return subcircuits
    pragma = Directive("qx", "static_overflow", span=static_use)
    if subcircuits and (first := subcircuits[0]).repeats == 1:
        return (replace(first, statements=(pragma, *first.statements)), *subcircuits[1:])
    return (Subcircuit("default", (pragma,)), *subcircuits)


def _may_overflow(instruction: Instruction) -> bool:
    if instruction.definition.name in OVERFLOWING:
        return isinstance(instruction.results[0].type, Fixed)
    return instruction.body is not None or _OVERFLOWED_RESULT in instruction.annotations
