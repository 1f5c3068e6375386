"""A macro is called as a gate, so the call may stand in a bundle or have conditions."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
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

    Qubits control each quantum operation. Classical conditions jump over the whole, so that the
    macro is free to change them.
    """
    if as_one_bundle(expansion)[1] is not None:
        return _conditioned(expansion, conditions, lambda _: True)

    def kind(operation: ast.Operation) -> str:
        return context.instructions.written[operation.name].definition.kind

    def only_gates(statement: ast.Statement) -> bool:
        return isinstance(statement, ast.Bundle) and all(
            kind(o) == "gate" for o in statement.operations
        )

    kinds = {kind(o) for s in expansion if isinstance(s, ast.Bundle) for o in s.operations}
    if "gate" not in kinds or not kinds.isdisjoint(("measure", "prepare")):
        # No qubit can control this, so a bare one is its measurement.
        conditions = tuple(
            ast.Member(c, "b", c.span) if _qubit_suffix(c, qubits) == "" else c for c in conditions
        )
    controls = tuple(c for c in conditions if _qubit_suffix(c, qubits) in ("", "q"))
    bare = any(_qubit_suffix(control, qubits) == "" for control in controls)
    if bare and not all(only_gates(s) or _only_declares(s) for s in expansion):
        hint = "write `.q` for a quantum control, or `.b` for its measurement"
        raise Fault(
            "a bare qubit is ambiguous before a macro that has both gates and classical work",
            hint=hint,
        )
    expansion = _conditioned(
        expansion, controls, lambda o: kind(o) in ("gate", "measure", "prepare")
    )
    classical = tuple(c for c in conditions if _qubit_suffix(c, qubits) not in ("", "q"))
    if not classical:
        return expansion
    taken, skipped = context.labels.fresh("taken"), context.labels.fresh("skipped")

    def jump(label: str, conditions: tuple[ast.Expression, ...]) -> ast.Bundle:
        target = ast.Word(label, None, label)
        return ast.Bundle((ast.Operation("jmp", (target,), (), conditions, span=span),), span=span)

    start: list[ast.Statement] = [
        jump(taken, classical),
        jump(skipped, ()),
        ast.Label(taken, span=span),
    ]
    return [*start, *expansion, ast.Label(skipped, span=span)]


def _conditioned(
    statements: Sequence[ast.Statement],
    conditions: tuple[ast.Expression, ...],
    applies: Callable[[ast.Operation], bool],
) -> list[ast.Statement]:
    def changed(node: ast.Operation) -> ast.Operation:
        return replace(node, conditions=conditions + node.conditions) if applies(node) else node

    return [
        replace(s, operations=tuple(map(changed, s.operations))) if isinstance(s, ast.Bundle) else s
        for s in statements
    ]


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
