"""Assembles the body of an instruction from a gate definition file, on its actual operands.

A parameter is the body's own copy of its operand. The copy is made only where that can show: if
the body writes to the parameter, or if the operand is also one of the results.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from libcqasm.assembler.expander import Expander
from libcqasm.assembler.semantics.conversions import inherit_quotient
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.values import Numbers, Qubits, Shifted, Term
from libcqasm.assembler.synthesize.lowering import Lowering
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE
from libcqasm.isa.table import Entry, InstructionSet
from libcqasm.program import Bit, Bundle, Cell, Instruction, Literal, Operand, Qubit
from libcqasm.program.accesses import uses_all_qubits
from libcqasm.program.types import Fixed
from libcqasm.syntax import ast

_ALLOWED = {"classical": ("classical",), "gate": ("gate", "measure", "prepare", "classical")}


def assemble_body(entry: Entry, instruction: Instruction, outer: Lowering) -> tuple[Bundle, ...]:
    """The bundles of `entry`'s body, on the operands and results of `instruction`."""
    lowering = outer.nested()
    lowering.bare = outer.bare  # what the program has measured decides these too
    try:
        statements = _expand(entry, instruction, lowering)
        allowed = [s for s in statements if isinstance(s, ast.Bundle | ast.Set)]
        if len(allowed) < len(statements):
            raise CompileError(
                "it has a declaration, label or pragma, which only an inline body may"
            )
        for statement in allowed:
            lowering.statement(statement)
        bundles = tuple(bundle for bundle in lowering.output if isinstance(bundle, Bundle))
        for part in (part for bundle in bundles for part in bundle.instructions):
            name, kind = part.definition.name, part.definition.kind
            if uses_all_qubits(part) or kind not in _ALLOWED[entry.definition.kind]:
                raise CompileError(f"it uses `{name}`, which only an inline body may")
    except CompileError as fault:
        fault.message, fault.span = f"in the body of `{entry.name}`: {fault.message}", NOWHERE
        raise
    return bundles


def _expand(entry: Entry, instruction: Instruction, lowering: Lowering) -> list[ast.Statement]:
    """The statements of the body, after those that copy its operands."""
    context, evaluator, span = lowering.context, lowering.evaluator, instruction.span
    arguments = [_argument(o, evaluator) for o in instruction.operands + instruction.results]

    def expansion() -> list[ast.Statement]:
        expander = Expander(context, operands=evaluator.values)
        expander.call(context.bodies[entry.name], arguments, span)
        return expander.output

    statements = expansion()
    written = [_identity(node) for node in _destinations(statements, context.instructions)]
    results = [(result.resource, result.index) for result in instruction.results]
    copies: list[ast.Statement] = []
    for at, operand in enumerate(instruction.operands):
        if isinstance(operand, Literal | Cell | Bit) and (
            _identity(arguments[at]) in written
            or (isinstance(operand, Cell) and (operand.resource, operand.index) in results)
        ):
            copy = _argument(Cell(lowering.temporaries.take(operand.type)), evaluator)
            copies.append(ast.Set(copy, arguments[at], (), span))
            arguments[at] = copy
    return copies + expansion() if copies else statements


def _argument(operand: Operand, evaluator: Evaluator) -> ast.Expression:
    """An expression for an operand that is already lowered."""
    if isinstance(operand, Literal):
        return ast.Number(replace(operand))  # a new object, for `_identity`
    name = f"operand {len(evaluator.values)}"  # no program can spell this
    if isinstance(operand, Qubit):
        evaluator.values[name] = Qubits([operand])
        return ast.Name(name)
    assert isinstance(operand, Cell | Bit)
    term: Term = operand
    if isinstance(operand, Cell) and operand.shift and isinstance(operand.type, Fixed):
        term = Shifted(replace(operand, shift=0), operand.shift, operand.type)
    value = Numbers(operand.type, [term])
    if isinstance(declared := evaluator.values.get(operand.resource.name), Numbers):
        value = inherit_quotient(value, declared, evaluator.warn)
    evaluator.values[name] = value
    return ast.Name(name)


def _identity(node: ast.Expression) -> str | int | None:
    """What tells an argument from all others, even from an equal number, after expansion."""
    if isinstance(node, ast.Number):
        return id(node.literal)
    return node.name if isinstance(node, ast.Name) else None


def _destinations(
    statements: Sequence[ast.Statement], instructions: InstructionSet
) -> Iterator[ast.Expression]:
    """All that the statements write to, without any indices or point shifts."""
    nodes = [statement.target for statement in statements if isinstance(statement, ast.Set)]
    for bundle in (statement for statement in statements if isinstance(statement, ast.Bundle)):
        for node in bundle.operations:
            nodes += instructions.lookup(node.name).arrange(node.operands, node.results)[1]
    while nodes:
        match nodes.pop():
            case ast.Index(base=inner) | ast.PointShift(operand=inner):
                nodes.append(inner)
            case ast.Word(value=value) if value:
                nodes.append(value)
            case ast.Array(items):
                nodes += items
            case place:
                yield place
