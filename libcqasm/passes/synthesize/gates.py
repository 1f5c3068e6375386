"""Gives a gate its controls, and a custom instruction its matrix or body."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from libcqasm.instructions.table import Entry, InstructionSet
from libcqasm.passes.synthesize.flow import with_bodies
from libcqasm.program import Bit, Bundle, Instruction, Literal, Qubit
from libcqasm.reporting import Fault
from libcqasm.semantics.expressions import STATIC_HINT, Evaluator
from libcqasm.semantics.matrices import evaluate_matrix
from libcqasm.semantics.operators import Warn
from libcqasm.semantics.values import constant


class Bare(Bit):
    """A bare qubit as a condition: its bit if it can have been measured, or else a control.

    That is known only once the whole program is there, and none is left afterwards.
    """

    __slots__ = ()


def add_controls(
    instruction: Instruction, controls: Sequence[Qubit], instructions: InstructionSet
) -> Instruction:
    """The gate with further controls, under its usual name: `c-x` on a qubit is `cnot`."""
    for part in with_bodies([instruction]):
        if part.definition.kind != "gate" and (
            part is instruction or part.definition.kind != "classical"
        ):
            hint = "`.b` makes it depend on the qubit's latest measurement"
            raise Fault(f"`{part.definition.name}` cannot have a quantum control", hint=hint)
    every = (*controls, *instruction.controls)
    entry = instructions.with_controls(
        instructions.require(instruction.definition.name), len(every)
    )
    left = len(every) - (entry.definition.controls - instruction.definition.controls)
    operands = every[left:] + instruction.operands
    return replace(
        instruction, definition=entry.definition, operands=operands, controls=every[:left]
    )


def define(
    entry: Entry,
    instruction: Instruction,
    assemble_body: Callable[[Entry, Instruction], tuple[Bundle, ...]],
    warn: Warn,
) -> Instruction:
    """Fill in what a gate definition file says that the instruction does with these operands."""
    if entry.formula is None:
        return replace(instruction, body=assemble_body(entry, instruction))
    evaluator, qubits = Evaluator(warn), entry.operands.count("qubit")
    for name, value in zip(entry.parameters, instruction.operands[qubits:], strict=True):
        if not isinstance(value, Literal):
            raise Fault(
                f"the parameter `{name}` of `{entry.name}` must be static", hint=STATIC_HINT
            )
        evaluator.values[name] = constant(value)
    return replace(instruction, matrix=evaluate_matrix(entry.formula, qubits, evaluator))
