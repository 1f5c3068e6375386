"""Hands the annotations of a statement on to the statements that replace it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from libcqasm.syntax import ast


def annotate(
    statements: Iterable[ast.Statement], annotations: tuple[ast.Directive, ...]
) -> list[ast.Statement]:
    """Add `annotations` after each statement's own; in a bundle, after each operation's."""
    if not annotations:
        return list(statements)
    return [_annotated(statement, annotations) for statement in statements]


def _annotated(statement: ast.Statement, annotations: tuple[ast.Directive, ...]) -> ast.Statement:
    if isinstance(statement, ast.Bundle):
        operations = (
            replace(o, annotations=o.annotations + annotations) for o in statement.operations
        )
        return replace(statement, operations=tuple(operations))
    if isinstance(statement, ast.Label | ast.Macro):
        return statement
    return replace(statement, annotations=statement.annotations + annotations)
