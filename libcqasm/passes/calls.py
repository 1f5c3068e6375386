"""A macro is called as a gate, so the call may stand in a bundle or have conditions."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace

from libcqasm.passes.context import Context
from libcqasm.reporting import Fault
from libcqasm.source import Span
from libcqasm.syntax import ast


def as_one_bundle(
    expansion: Sequence[ast.Statement],
) -> tuple[list[ast.Statement], Sequence[ast.Operation] | None]:
    """The declarations of an expansion, and its operations if they can run as one bundle."""
    declarations = [s for s in expansion if _only_declares(s)]
    match [s for s in expansion if not _only_declares(s)]:
        case []:
            return declarations, ()
        case [ast.Bundle(operations, annotations)]:
            return declarations, [
                replace(o, annotations=o.annotations + annotations) for o in operations
            ]
    return declarations, None


def under_conditions(
    expansion: list[ast.Statement],
    conditions: tuple[ast.Expression, ...],
    qubits: Container[str],
    context: Context,
    span: Span,
) -> list[ast.Statement]:
    """The expansion of `c-macro`, where `qubits` has the names of the qubit resources.

    Qubits go to each operation. Classical conditions jump over the whole, so that the macro is free
    to change them.
    """
    if as_one_bundle(expansion)[1] is not None:
        return [_conditioned(statement, conditions, False, context) for statement in expansion]
    controls = tuple(c for c in conditions if _qubit_suffix(c, qubits) in ("", "q"))
    if controls:
        explicit = all(_qubit_suffix(control, qubits) for control in controls)
        expansion = [_conditioned(s, controls, explicit, context, whole=True) for s in expansion]
    classical = tuple(c for c in conditions if _qubit_suffix(c, qubits) not in ("", "q"))
    if not classical:
        return expansion
    taken, skipped = context.labels.fresh("taken"), context.labels.fresh("skipped")

    def jump(label: str, conditions: tuple[ast.Expression, ...]) -> ast.Bundle:
        target = ast.Word(label, None, label)
        return ast.Bundle((ast.Operation("jmp", (target,), (), conditions, span=span),), span=span)

    start = [jump(taken, classical), jump(skipped, ()), ast.Label(taken, span=span)]
    return [*start, *expansion, ast.Label(skipped, span=span)]


def _conditioned(
    statement: ast.Statement,
    conditions: tuple[ast.Expression, ...],
    explicit: bool,
    context: Context,
    *,
    whole: bool = False,
) -> ast.Statement:
    """Quantum controls leave the classical work of a macro alone; a bare qubit may not be one."""

    def kind(operation: ast.Operation) -> str:
        return context.instructions.written[operation.name].definition.kind

    operations = statement.operations if isinstance(statement, ast.Bundle) else None
    if whole and not explicit and not _only_declares(statement):
        if operations is None or any(kind(operation) != "gate" for operation in operations):
            hint = "write `.q` for a quantum control, or `.b` for its measurement"
            raise Fault("a bare qubit can be the condition only of a macro of gates", hint=hint)
    if not isinstance(statement, ast.Bundle):
        return statement
    changed = (
        replace(operation, conditions=conditions + operation.conditions)
        if not explicit or kind(operation) in ("gate", "measure", "prepare")
        else operation
        for operation in statement.operations
    )
    return replace(statement, operations=tuple(changed))


def _only_declares(statement: ast.Statement) -> bool:
    return isinstance(statement, ast.Declaration) and statement.value is None


def _qubit_suffix(node: ast.Expression | None, qubits: Container[str]) -> str | None:
    """What follows the dot of a qubit, an empty string if nothing does, or None for a number."""
    match node:
        case ast.Member():
            return node.name
        case ast.Index(inner) | ast.Word(_, inner) | ast.Array((inner, *_)):
            return _qubit_suffix(inner, qubits)
        case ast.Name() if node.name in qubits:
            return ""
    return None
