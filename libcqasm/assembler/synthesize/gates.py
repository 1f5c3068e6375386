"""Gives a gate its controls, and a custom gate its matrix."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from libcqasm.assembler.semantics.expressions import STATIC_HINT, Evaluator
from libcqasm.assembler.semantics.matrices import evaluate_matrix
from libcqasm.assembler.semantics.operators import Warn
from libcqasm.assembler.semantics.values import constant
from libcqasm.base.limits import Limits
from libcqasm.base.reporting import CompileError
from libcqasm.isa.table import Entry, InstructionSet
from libcqasm.program import Bit, Instruction, Literal, Matrix, Operand, Qubit
from libcqasm.program.accesses import with_bodies


class BareQubit(Bit):
    """A qubit written as a condition with neither `.b` nor `.q`.

    It means its measurement bit if it may have been measured by then, and otherwise a quantum
    control. That takes the whole program to decide; `resolve_bare_qubits` does so.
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
            raise CompileError(f"`{part.definition.name}` cannot have a quantum control", hint=hint)
        if any(isinstance(result, Bit) for result in part.results):
            name = instruction.definition.name
            raise CompileError(
                f"`{name}` writes a measurement bit, so it cannot have a quantum control"
            )
    every = (*controls, *instruction.controls)
    entry = instructions.with_controls(
        instructions.require(instruction.definition.name), len(every)
    )
    left = len(every) - (entry.definition.controls - instruction.definition.controls)
    operands = every[left:] + instruction.operands
    return replace(
        instruction, definition=entry.definition, operands=operands, controls=every[:left]
    )


def formula_matrix(entry: Entry, operands: Sequence[Operand], warn: Warn, limits: Limits) -> Matrix:
    """The matrix of a gate from a gate definition file, for the parameters among `operands`."""
    assert entry.formula is not None
    evaluator, qubits = Evaluator(warn, limits), entry.operands.count("qubit")
    for name, value in zip(entry.parameters, operands[qubits:], strict=True):
        if not isinstance(value, Literal):
            message = f"the parameter `{name}` of `{entry.name}` must be static"
            raise CompileError(message, hint=STATIC_HINT)
        evaluator.values[name] = constant(value)
    return evaluate_matrix(entry.formula, qubits, evaluator)
