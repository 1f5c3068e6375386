"""The rows that make `--strict` notice an overflow that happened during assembly."""

from __future__ import annotations

from libcqasm.program import Directive, Instruction
from libcqasm.program.types import BOOLEAN
from qx.encode import classical
from qx.encode.code import Code
from qx.machine import opcodes as op


def is_cast(instruction: Instruction) -> bool:
    """Whether it is a conversion that the program wrote, and so may read an overflowed value."""
    return instruction.definition.name == "mov" and not _annotation(instruction, "implicit")


def overflowed_operands(instruction: Instruction) -> list[int]:
    """The positions of the literals that were worked out from an overflow."""
    annotation = _annotation(instruction, "overflow")
    return list((annotation.data or {}).get("operands", ())) if annotation else []


def copies_overflow(instruction: Instruction) -> bool:
    """Whether the instruction hands its operand's overflow on to its result, for --strict."""
    annotation = _annotation(instruction, "overflow")
    copies = instruction.definition.name in ("mov", "ld", "st")
    return copies and annotation is not None and not annotation.data


def overflow(code: Code) -> int:
    """Overflow in a spare cell, so that the next MARK records an overflow."""
    one, spare = code.memory.constant(1), code.memory.reserve()
    classical.compute(code, "add", [one, one], [BOOLEAN, BOOLEAN], spare, BOOLEAN)
    return spare


def fail(code: Code) -> None:
    """End the run as the use of an overflowed value does."""
    address = code.memory.constant(overflow(code))
    code.emit(op.MARK, address)
    code.emit(op.CHECK, address)


def _annotation(instruction: Instruction, name: str) -> Directive | None:
    return next((a for a in instruction.annotations if (a.target, a.name) == ("qx", name)), None)
