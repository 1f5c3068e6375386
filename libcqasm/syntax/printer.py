"""Prints a syntax tree as cQASM 2.0 that parses back to it."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, assert_never

from libcqasm.syntax import ast
from libcqasm.syntax.literals import write_number, write_string

HEADER = "version 2.0"
INDENT = "    "

_LOOSEST_FIRST = (
    "?", "||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / // %", "**",
)  # fmt: skip
_BINDING = {symbol: at for at, level in enumerate(_LOOSEST_FIRST) for symbol in level.split()}
_PREFIX, _POSTFIX = len(_LOOSEST_FIRST), len(_LOOSEST_FIRST) + 1
_OPERAND = _BINDING["^"]  # anything looser may hide a `|`, which would split the bundle


def print_statements(statements: Iterable[ast.Statement]) -> str:
    """A whole file of these statements, with its version line."""
    return "\n".join([HEADER, *_lines(statements, ""), ""])


def print_expression(node: ast.Expression, context: int = 0) -> str:
    """The text of `node`, in parentheses if it binds less tightly than its context needs."""
    text, binding = _expression(node)
    return text if binding >= context else f"({text})"


def print_directive(target: str, name: str, data: Mapping[str, Any] | None) -> str:
    """The text that follows `pragma ` or `@`."""
    return f"{target} {name}" + ("" if data is None else f" {json.dumps(dict(data))}")


def _lines(statements: Iterable[ast.Statement], indent: str) -> Iterator[str]:
    for statement in statements:
        line = indent + _head(statement)
        if isinstance(statement, ast.Macro | ast.For | ast.If):
            yield line + " {"
            yield from _lines(statement.body, indent + INDENT)
            if isinstance(statement, ast.If) and statement.otherwise:
                yield indent + "} else {"
                yield from _lines(statement.otherwise, indent + INDENT)
            line = indent + "}"
        yield line + _annotations(statement.annotations)


def _head(node: ast.Statement) -> str:
    """A statement without its blocks and annotations."""
    match node:
        case ast.Bundle():
            text = " | ".join(map(_operation, node.operations))
            return f"{{ {text} }}" if node.annotations or not text else text
        case ast.Directive():
            return f"pragma {_directive(node)}"
        case ast.Declaration():
            type_ = print_expression(node.type) if node.type else "let"
            size = f"[{print_expression(node.size)}]" if node.size else ""
            value = f" = {print_expression(node.value)}" if node.value else ""
            return f"{type_} {node.name}{size}{value}"
        case ast.Map():
            return f"map {node.name} -> {print_expression(node.value)}"
        case ast.Set():
            return f"set {print_expression(node.target)} = {print_expression(node.value)}"
        case ast.Macro():
            results = f" -> {', '.join(node.results)}" if node.results else ""
            return f"def {node.name}({(', '.join(node.parameters) + results).lstrip()})"
        case ast.For():
            return f"for {node.variable} = [{_list(node.indices)}]"
        case ast.If():
            return f"if ({print_expression(node.condition)})"
        case ast.Goto():
            return f"if {print_expression(node.condition)} goto {print_expression(node.label)}"
        case ast.Include():
            return f"include {write_string(node.path)}"
        case ast.Subcircuit():
            return f".{node.name}" + (f"({print_expression(node.repeats)})" if node.repeats else "")
        case ast.Label():
            return f"{node.name}:"
        case _:
            assert_never(node)


def _operation(node: ast.Operation) -> str:
    text = "c-" * len(node.conditions) + node.name
    if inputs := node.conditions + node.operands:
        text += f" {_list(inputs, _OPERAND)}"
    if node.results:
        text += f" -> {_list(node.results, _OPERAND)}"
    return text + _annotations(node.annotations)


def _annotations(annotations: Sequence[ast.Directive]) -> str:
    return "".join(f" @{_directive(annotation)}" for annotation in annotations)


def _directive(node: ast.Directive) -> str:
    if not node.places:
        return print_directive(node.target, node.name, node.data)
    data = dict(node.data or {})
    for key, places in node.places:
        texts = [print_expression(place) for place in places]
        data[key] = texts[0] if isinstance(data.get(key), str) else texts
    return print_directive(node.target, node.name, data)


def _list(nodes: Iterable[ast.Expression], context: int = 0) -> str:
    return ", ".join([print_expression(node, context) for node in nodes])


def _expression(node: ast.Expression) -> tuple[str, int]:
    match node:
        case ast.Number():
            text = write_number(node.literal)
            return text, _POSTFIX if text[0].isalnum() else _PREFIX
        case ast.Imaginary():
            return "im", _POSTFIX
        case ast.String():
            return write_string(node.value), _POSTFIX
        case ast.Name():
            return node.name, _POSTFIX
        case ast.Word():
            return (
                _expression(node.value) if node.value else (node.label or node.spelling, _POSTFIX)
            )
        case ast.TypeName():
            sizes = ",".join(print_expression(size, _BINDING["+"]) for size in node.parameters)
            return f"{node.name}<{sizes}>" if sizes else node.name, _POSTFIX
        case ast.Index():
            return f"{print_expression(node.base, _POSTFIX)}[{_list(node.indices)}]", _POSTFIX
        case ast.Range():
            return f"{print_expression(node.first, 1)}:{print_expression(node.last, 1)}", _POSTFIX
        case ast.Member():
            context = _POSTFIX + isinstance(node.base, ast.Number)
            return f"{print_expression(node.base, context)}.{node.name}", _POSTFIX
        case ast.Operator():
            return _operator(node.symbol, node.operands)
        case ast.Call():
            return f"{node.function}({_list(node.arguments)})", _POSTFIX
        case ast.Cast():
            operand = print_expression(node.operand, _PREFIX)
            return f"({print_expression(node.type)}){operand}", _PREFIX
        case ast.PointShift():
            operand = print_expression(node.operand, _PREFIX)
            return f"({node.symbol}{print_expression(node.amount)}){operand}", _PREFIX
        case ast.Array():
            return f"{{{_list(node.items)}}}", _POSTFIX
        case ast.Matrix():
            return f"[| {'; '.join(_list(row, _OPERAND) for row in node.rows)} |]", _POSTFIX
        case _:
            assert_never(node)


def _operator(symbol: str, operands: Sequence[ast.Expression]) -> tuple[str, int]:
    if len(operands) == 1:
        return symbol + print_expression(operands[0], _PREFIX), _PREFIX
    binding, to_the_right = _BINDING[symbol], symbol in ("**", "?")
    first = print_expression(operands[0], binding + to_the_right)
    last = print_expression(operands[-1], binding + (not to_the_right))
    middle = f" {print_expression(operands[1])} :" if symbol == "?" else ""
    return f"{first} {symbol}{middle} {last}", binding
