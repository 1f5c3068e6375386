"""Assembles the body of an instruction from a gate definition file, on its actual operands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from libcqasm.instructions.table import Entry
from libcqasm.passes.expand import Expander
from libcqasm.passes.synthesize.conditions import settle_conditions
from libcqasm.passes.synthesize.lowering import Lowering
from libcqasm.program import Bit, Bundle, Cell, Instruction, Literal, Operand, Qubit, Subcircuit
from libcqasm.reporting import Fault
from libcqasm.semantics.expressions import Evaluator
from libcqasm.semantics.values import Numbers, Qubits, Shifted, Term
from libcqasm.source import NOWHERE
from libcqasm.syntax import ast
from libcqasm.types import Fixed

_ALLOWED = {"classical": ("classical",), "gate": ("gate", "measure", "prepare", "classical")}


def assemble_body(entry: Entry, instruction: Instruction, outer: Lowering) -> tuple[Bundle, ...]:
    context, expander = outer.context, Expander(outer.context)
    operands = instruction.operands + instruction.results
    arguments = [_argument(operand, outer.evaluator) for operand in operands]
    expander.call(context.bodies[entry.name], arguments, instruction.span)
    try:
        bundles = _lower(expander.output, outer.nested())
        for part in (part.definition for bundle in bundles for part in bundle.instructions):
            everywhere = part.name in ("measure_all", "prep_all")
            if everywhere or part.kind not in _ALLOWED[entry.definition.kind]:
                raise Fault(f"it uses `{part.name}`, which only an inline body may")
    except Fault as fault:
        fault.message, fault.span = f"in the body of `{entry.name}`: {fault.message}", NOWHERE
        raise
    return bundles


def _lower(statements: Sequence[ast.Statement], lowering: Lowering) -> tuple[Bundle, ...]:
    for statement in statements:
        if not isinstance(statement, ast.Bundle | ast.Set):
            raise Fault("it has a declaration, label or pragma, which only an inline body may")
        lowering.statement(statement)
    body = Subcircuit("body", tuple(lowering.output))
    if lowering.bare:  # an instruction means the same wherever it is used, so only the body counts
        (body,) = settle_conditions([body], lowering.bare, lowering.context, warn=False)
    return tuple(bundle for bundle in body.statements if isinstance(bundle, Bundle))


def _argument(operand: Operand, evaluator: Evaluator) -> ast.Expression:
    """An expression for an operand that is already lowered."""
    if isinstance(operand, Literal):
        return ast.Number(operand)
    name = f"operand {len(evaluator.values)}"  # no program can spell this
    if isinstance(operand, Qubit):
        evaluator.values[name] = Qubits([operand])
        return ast.Name(name)
    assert isinstance(operand, Cell | Bit)
    term: Term = operand
    if isinstance(operand, Cell) and operand.shift and isinstance(operand.type, Fixed):
        term = Shifted(replace(operand, shift=0), operand.shift, operand.type)
    evaluator.values[name] = Numbers(operand.type, [term])
    return ast.Name(name)
