"""Decides whether a bare qubit before a `c-` gate is a measurement bit or a quantum control."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from libcqasm.assembler.context import Context
from libcqasm.assembler.synthesize.flow import Masks, measured_before, measured_by
from libcqasm.assembler.synthesize.gates import BareQubit, add_controls
from libcqasm.base.reporting import CompileError
from libcqasm.program import Bit, Bundle, Instruction, Qubit, Scalar, Statement, Subcircuit
from libcqasm.program.bundle_rules import check_bundle, show


def resolve_bare_qubits(
    subcircuits: Sequence[Subcircuit], masks: Masks, context: Context
) -> Iterator[Subcircuit]:
    """The subcircuits without `BareQubit` conditions, of which `masks` has every qubit."""
    measured = 0
    for subcircuit in subcircuits:
        *before, measured = measured_before(
            subcircuit.statements, subcircuit.repeats, measured, masks
        )
        statements: list[Statement] = []
        for statement, known in zip(subcircuit.statements, before, strict=True):
            if isinstance(statement, Bundle):
                try:
                    statement = _resolve_bundle(statement, known, masks, context)
                except CompileError as fault:
                    context.reporter.error(fault, statement.span)
            statements.append(statement)
        yield replace(subcircuit, statements=tuple(statements))


def _resolve_bundle(
    bundle: Bundle, measured: int, masks: Masks, context: Context, owner: str | None = None
) -> Bundle:
    """`owner` is the instruction whose body has this bundle."""
    if not any(i.conditions or i.body for i in bundle.instructions):
        return bundle
    resolved = [_resolve(i, measured, masks, context, owner) for i in bundle.instructions]
    check_bundle(resolved, context.values.spelling)
    return replace(bundle, instructions=tuple(resolved))


def _resolve_body(
    instruction: Instruction, measured: int, masks: Masks, context: Context
) -> Iterator[Bundle]:
    for bundle in instruction.body or ():
        yield _resolve_bundle(bundle, measured, masks, context, instruction.definition.name)
        measured |= measured_by(bundle.instructions, masks)


def _resolve(
    instruction: Instruction, measured: int, masks: Masks, context: Context, owner: str | None
) -> Instruction:
    if instruction.body:
        body = tuple(_resolve_body(instruction, measured, masks, context))
        instruction = replace(instruction, body=body)
    conditions: list[Scalar] = []
    controls: list[Qubit] = []
    for condition in instruction.conditions:
        if not isinstance(condition, BareQubit):
            conditions.append(condition)
        elif measured & masks[condition.resource.name, condition.index]:
            conditions.append(Bit(condition.resource, condition.index))
        else:
            controls.append(Qubit(condition.resource, condition.index))
    instruction = replace(instruction, conditions=tuple(conditions))
    if not controls or instruction.definition.kind != "gate":  # a helper needs no control
        return instruction
    qubit = show(controls[0], context.values.spelling)
    message = f"`{qubit}` cannot have been measured yet, so it is taken as a quantum control"
    hint = f"write `{qubit}.q` to say so, or `{qubit}.b` for its measurement bit"
    if owner:
        message = f"in the body of `{owner}`: {message}"
        hint = "in the gate definition file, add `.q` to say so, or `.b` for its measurement bit"
    context.reporter.warn(CompileError(message, hint=hint), instruction.span)
    return add_controls(instruction, controls, context.instructions)
