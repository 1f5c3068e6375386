"""Reads the JSON form of a program into a syntax tree, which the passes then check as any other."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeVar

from libcqasm.assembler.context import Context
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.base import json_positions, json_text
from libcqasm.base.limits import DEFAULT_LIMITS
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span
from libcqasm.isa.table import builtin
from libcqasm.program import Literal
from libcqasm.program.arithmetic import round_to
from libcqasm.program.json_form import JSON_FORMAT
from libcqasm.program.types import DOUBLE, INT64, Fixed, Float, Numeric
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_statements
from libcqasm.syntax.hints import KEYWORDS

_Built = TypeVar("_Built")
_REQUIRED: Any = object()
_TYPE_NAMES = {dict: "an object", list: "a list", str: "a string", int: "an integer"}


def read(source: Source, context: Context) -> list[ast.Statement]:
    """The program's statements. Its own platform is used unless `context` has one already."""
    document = json_text.decode_file(source)
    if "platform" in document and context.instructions is builtin():
        from libcqasm.platforms.gate_file import read_embedded  # jsonschema is slow to import

        context.instructions = read_embedded(source, document, "platform", context.reporter)
    return _read_program(source, document, context.reporter)


def _read_program(source: Source, document: Any, reporter: Reporter) -> list[ast.Statement]:
    def each(owner: _Object, start: int, key: str) -> Iterator[tuple[Any, Span]]:
        items = owner.get(key, list)
        places = json_positions.find_items(
            source.text, json_positions.find_member(source.text, start, key)
        )
        return zip(items, (Span(source, *place) for place in places), strict=True)

    statements: list[ast.Statement] = []
    top = source.text.index("{")
    span = Span(source, top, top + 1)
    try:
        if document.get("format") != JSON_FORMAT or "subcircuits" not in document:
            raise CompileError(f'this JSON is not a program with "format": {JSON_FORMAT}')
        program = _Object(document, "format", "platform", "resources", "subcircuits")
        for resource, span in each(program, top, "resources"):
            statements.append(_declaration(resource, span))
        for subcircuit, whole in each(program, top, "subcircuits"):
            span = whole
            header = _Object(subcircuit, "name", "repeats", "annotations", "statements")
            name, repeats = header.name("name"), _integer(header.get("repeats", int, 1))
            statements.append(ast.Subcircuit(name, repeats, header.annotations(), span))
            for statement, span in each(header, whole.start, "statements"):
                statements.append(_statement(statement, span))
    except CompileError as fault:
        reporter.error(fault, span)
    reporter.check()
    return statements


class _Object:
    """A JSON object whose members are checked as they are taken."""

    def __init__(self, value: Any, *keys: str) -> None:
        if not isinstance(value, dict):
            raise CompileError(f'expected an object with the key "{keys[0]}"')
        if unknown := value.keys() - keys:
            raise CompileError(f'unknown key "{min(unknown)}" beside "{keys[0]}"')
        self._members = value

    def get(self, key: str, type_: type, default: Any = _REQUIRED) -> Any:
        value = self._members.get(key, default)
        if value is _REQUIRED or (key in self._members and type(value) is not type_):
            raise CompileError(f'"{key}" must be {_TYPE_NAMES[type_]}')
        return value

    def name(self, key: str, *, reserved: frozenset[str] = KEYWORDS) -> str:
        name: str = self.get(key, str)
        if not (name.isascii() and name.isidentifier()) or name.lower() in reserved:
            raise CompileError(f'"{key}" must be a name, not {name[:40]!r}')
        return name.lower()

    def all(self, key: str, build: Callable[[Any], _Built]) -> tuple[_Built, ...]:
        return tuple([build(item) for item in self.get(key, list, ())])

    def annotations(self) -> tuple[ast.Directive, ...]:
        return self.all("annotations", _directive)


def _first_key(value: Any, *keys: str) -> str:
    for key in keys:
        if isinstance(value, dict) and key in value:
            return key
    raise CompileError(f"expected an object with one of the keys {', '.join(keys)}")


@cache
def _type_name(text: str) -> ast.TypeName:
    if re.fullmatch(r"[a-z]+(<[-\d, ]+>)?", text):
        match parse_statements(f"{text} _"):
            case (ast.Declaration(ast.TypeName() as type_),):
                return type_
    raise CompileError(f"{text[:40]!r} is not a type")


@cache
def _numeric_type(text: str) -> Numeric:
    return Evaluator(lambda _: None, DEFAULT_LIMITS).numeric_type(_type_name(text))


def _integer(value: int) -> ast.Number:
    if not INT64.lowest <= value <= INT64.highest:
        raise CompileError("an integer is too large for int<64>")
    return ast.Number(Literal(INT64, value))


def _declaration(value: Any, span: Span) -> ast.Declaration:
    resource = _Object(value, "name", "type", "size", "annotations")
    type_, size = _type_name(resource.get("type", str)), _integer(resource.get("size", int, 1))
    return ast.Declaration(type_, resource.name("name"), size, None, resource.annotations(), span)


def _statement(value: Any, span: Span) -> ast.Statement:
    key = _first_key(value, "bundle", "label", "pragma")
    statement = _Object(value, key, "annotations")
    if key == "bundle":
        return ast.Bundle(statement.all(key, _operation), statement.annotations(), span)
    if key == "label":
        return ast.Label(statement.name(key), statement.annotations(), span)
    pragma = _directive(value[key])
    return ast.Directive(pragma.target, pragma.name, pragma.data, (), statement.annotations(), span)


def _directive(value: Any) -> ast.Directive:
    directive = _Object(value, "target", "name", "data")
    target, name = (directive.name(key, reserved=frozenset()) for key in ("target", "name"))
    return ast.Directive(target, name, directive.get("data", dict, None))


def _operation(value: Any) -> ast.Operation:
    keys = "name", "conditions", "controls", "operands", "results", "matrix", "annotations"
    instruction = _Object(value, *keys)
    controls = instruction.all("controls", lambda item: ast.Member(_operand(item), "q"))
    operands = instruction.all("operands", _operand)
    if rows := instruction.all("matrix", _row):
        operands += (ast.Matrix(rows),)
    return ast.Operation(
        instruction.name("name"),
        operands,
        instruction.all("results", _operand),
        instruction.all("conditions", _operand) + controls,
        instruction.annotations(),
    )


def _row(value: Any) -> tuple[ast.Expression, ...]:
    if not isinstance(value, list) or not all(type(z) is list and len(z) == 2 for z in value):
        raise CompileError("a row of a matrix must be a list of [real, imaginary] pairs")
    return tuple(ast.complex_number(_real(z[0], DOUBLE), _real(z[1], DOUBLE)) for z in value)


def _real(value: Any, type_: Numeric) -> ast.Number:
    if not isinstance(type_, Float) or not (
        json_text.is_number(value) or value in ("inf", "-inf", "nan")
    ):
        raise CompileError("a real value must be a number, and its type float or double")
    return ast.Number(Literal(type_, round_to(type_, float(value))))


def _operand(value: Any) -> ast.Expression:
    key = _first_key(value, "qubit", "cell", "bit", "raw", "real", "label", "axis", "text", "array")
    match key:
        case "qubit" | "bit" | "cell":
            return _place(value, key)
        case "real":
            return _real(value[key], _numeric_type(_Object(value, key, "type").get("type", str)))
        case "raw":
            literal = _Object(value, key, "type")
            type_, raw = _numeric_type(literal.get("type", str)), literal.get(key, int)
            if not isinstance(type_, Fixed) or not type_.lowest <= raw <= type_.highest:
                raise CompileError(f"{raw} is not a raw value of {type_}")
            return ast.Number(Literal(type_, raw))
        case "text":
            return ast.String(_Object(value, key).get(key, str).encode(errors="replace").decode())
        case "array":
            items = _Object(value, key).all(key, _operand)
            nothing = ast.Index(_integer(0), (ast.Range(_integer(1), _integer(0)),))
            return ast.Array(items) if items else nothing
    return ast.Name(_Object(value, key).name(key))


def _place(value: dict[str, Any], key: str) -> ast.Expression:
    place = _Object(value, key, "index", "shift")
    dynamic = isinstance(value.get("index"), dict)
    index = _operand(value["index"]) if dynamic else _integer(place.get("index", int, 0))
    node: ast.Expression = ast.Index(ast.Name(place.name(key)), (index,))
    if key == "bit":
        node = ast.Member(node, "b")
    if shift := place.get("shift", int, 0):
        node = ast.PointShift("<<" if shift > 0 else ">>", _integer(abs(shift)), node)
    return node
