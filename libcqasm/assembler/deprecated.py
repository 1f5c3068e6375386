"""The QX instructions that a cQASM 2.0 file may still use, though they are pragmas now.

The 1.x reader makes its own pragmas and never comes here. In 2.0 a macro or a gate file can take
one of these names, so only name resolution knows which operations are meant.
"""

from __future__ import annotations

from typing import Any

from libcqasm.base.reporting import CompileError
from libcqasm.program.arithmetic import cast
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64
from libcqasm.syntax import ast
from libcqasm.syntax.printer import print_expression

_OPERAND_KEYS = {"display": "bits", "display_binary": "bits", "reset_averaging": "qubits"}
NAMES = frozenset({*_OPERAND_KEYS, "error_model"})


def as_pragma(bundle: ast.Bundle, operation: ast.Operation) -> ast.Directive:
    """The `pragma qx` that means the same as one of the instructions in `NAMES`."""
    if len(bundle.operations) > 1 or operation.conditions or operation.results:
        message = f"`{operation.name}` must stand alone, without a condition or a result"
        raise CompileError(message, operation.span)
    data: dict[str, Any] | None = None
    if operation.name == "error_model":
        if not operation.operands or not isinstance(model := operation.operands[0], ast.Name):
            hint = "write `error_model depolarizing_channel, 0.001`, for instance"
            raise CompileError("`error_model` needs the name of a model", hint=hint)
        args = [_number(operand) for operand in operation.operands[1:]]
        data = {"name": model.name, "args": args, "whole_program": True}
    elif operation.operands:
        data = {_OPERAND_KEYS[operation.name]: list(map(print_expression, operation.operands))}
    annotations = operation.annotations + bundle.annotations
    return ast.Directive("qx", operation.name, data, (), annotations, bundle.span)


def _number(node: ast.Expression) -> float:
    match node:
        case ast.Number(literal) if literal.type != BOOLEAN:
            return literal.value if literal.type == INT64 else cast(literal, DOUBLE).value
        case ast.Operator("-", (operand,)):
            return -_number(operand)
    raise CompileError("the arguments of `error_model` must be plain numbers", node.span)
