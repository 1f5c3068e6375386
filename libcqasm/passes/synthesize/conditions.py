"""Decides whether a bare qubit before a `c-` gate is a measurement bit or a quantum control."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from libcqasm.passes.context import Context
from libcqasm.passes.synthesize.bundles import check_bundle, show
from libcqasm.passes.synthesize.flow import Masks, measured_before
from libcqasm.passes.synthesize.gates import Bare, add_controls
from libcqasm.program import Bit, Bundle, Instruction, Qubit, Scalar, Statement, Subcircuit
from libcqasm.reporting import Fault


def settle_conditions(
    subcircuits: Sequence[Subcircuit], masks: Masks, context: Context, *, warn: bool = True
) -> Iterator[Subcircuit]:
    """The subcircuits without `Bare` conditions, of which `masks` has every qubit."""
    measured = 0
    for subcircuit in subcircuits:
        *before, measured = measured_before(
            subcircuit.statements, subcircuit.repeats, measured, masks
        )
        statements: list[Statement] = []
        for statement, known in zip(subcircuit.statements, before, strict=True):
            if isinstance(statement, Bundle) and any(i.conditions for i in statement.instructions):
                try:
                    settled = [
                        _settle(i, known, masks, context, warn) for i in statement.instructions
                    ]
                    check_bundle(settled, context.values.spelling)
                    statement = replace(statement, instructions=tuple(settled))
                except Fault as fault:
                    context.reporter.error(fault, statement.span)
            statements.append(statement)
        yield replace(subcircuit, statements=tuple(statements))


def _settle(
    instruction: Instruction, measured: int, masks: Masks, context: Context, warn: bool
) -> Instruction:
    conditions: list[Scalar] = []
    controls: list[Qubit] = []
    for condition in instruction.conditions:
        if not isinstance(condition, Bare):
            conditions.append(condition)
        elif measured & masks[condition.resource.name, condition.index]:
            conditions.append(Bit(condition.resource, condition.index))
        else:
            controls.append(Qubit(condition.resource, condition.index))
    instruction = replace(instruction, conditions=tuple(conditions))
    if not controls or instruction.definition.kind != "gate":  # a helper needs no control
        return instruction
    if warn:
        qubit = show(controls[0], context.values.spelling)
        message = f"`{qubit}` cannot have been measured yet, so it is taken as a quantum control"
        hint = f"write `{qubit}.q` to say so, or `{qubit}.b` for its measurement bit"
        context.reporter.warn(Fault(message, hint=hint), instruction.span)
    return add_controls(instruction, controls, context.instructions)
