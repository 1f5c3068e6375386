"""Writes a flat program as JSON, one statement on each line. `docs/export.md` has the form."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from typing import Any

from libcqasm.export.cqasm2 import visible_resources
from libcqasm.program import (
    Axis,
    Bit,
    Cell,
    Directive,
    Instruction,
    Label,
    Literal,
    Operand,
    Program,
    Qubit,
    Resource,
    Statement,
    Subcircuit,
    Target,
    Text,
)
from libcqasm.program.json_form import JSON_FORMAT
from libcqasm.program.types import Fixed

Json = dict[str, Any]


def to_json(program: Program) -> str:
    """The program, with the gate definition file that it was assembled under."""
    members = [f'"format": {JSON_FORMAT}']
    if program.platform.definitions is not None:
        members.append(f'"platform": {json.dumps(program.platform.definitions)}')
    resources = (json.dumps(_resource(resource)) for resource in visible_resources(program))
    members.append(f'"resources": {_lines(resources, 1)}')
    members.append(f'"subcircuits": {_lines(map(_subcircuit, program.subcircuits), 1)}')
    return "{\n  " + ",\n  ".join(members) + "\n}\n"


def _lines(items: Iterable[str], depth: int) -> str:
    indent = "\n" + "  " * depth
    inside = ",".join(f"{indent}  {item}" for item in items)
    return f"[{inside}{indent}]" if inside else "[]"


def _annotated(members: Json, annotations: Iterable[Directive]) -> Json:
    written = [_directive(annotation) for annotation in annotations]
    return members | {"annotations": written} if written else members


def _resource(resource: Resource) -> Json:
    members = {"name": resource.name, "type": str(resource.type), "size": resource.size}
    return _annotated(members, resource.annotations)


def _subcircuit(subcircuit: Subcircuit) -> str:
    head = _annotated(
        {"name": subcircuit.name, "repeats": subcircuit.repeats}, subcircuit.annotations
    )
    statements = (json.dumps(_statement(statement)) for statement in subcircuit.statements)
    return f'{json.dumps(head)[:-1]}, "statements": {_lines(statements, 2)}}}'


def _statement(statement: Statement) -> Json:
    if isinstance(statement, Label):
        members: Json = {"label": statement.name}
    elif isinstance(statement, Directive):
        members = {"pragma": _directive(statement)}
    else:
        members = {"bundle": [_instruction(instruction) for instruction in statement.instructions]}
    return _annotated(members, statement.annotations)


def _directive(directive: Directive) -> Json:
    members: Json = {"target": directive.target, "name": directive.name}
    return members if directive.data is None else members | {"data": dict(directive.data)}


def _instruction(instruction: Instruction) -> Json:
    members: Json = {"name": instruction.definition.name}
    for key in ("conditions", "controls", "operands", "results"):
        if operands := getattr(instruction, key):
            members[key] = [_operand(operand) for operand in operands]
    if instruction.definition.name == "u" and instruction.matrix:
        members["matrix"] = [[[z.real, z.imag] for z in row] for row in instruction.matrix]
    return _annotated(members, instruction.annotations)


def _operand(operand: Operand) -> Json:
    match operand:
        case Qubit():
            return {"qubit": operand.resource.name, "index": operand.index}
        case Bit():
            return {"bit": operand.resource.name, "index": operand.index}
        case Cell(resource, index, shift):
            cell = {
                "cell": resource.name,
                "index": index if isinstance(index, int) else _operand(index),
            }
            return cell | {"shift": shift} if shift else cell
        case Literal(type_, value):
            if isinstance(type_, Fixed):
                return {"raw": value, "type": str(type_)}
            return {"real": value if math.isfinite(value) else repr(value), "type": str(type_)}
        case Target():
            return {"label": operand.name}
        case Axis():
            return {"axis": operand.name}
        case Text():
            return {"text": operand.value}
    return {"array": [_operand(item) for item in operand.items]}
