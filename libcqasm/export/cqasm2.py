"""Prints a flat program as cQASM 2.0 that assembles to itself."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from libcqasm.program import (
    Array,
    Axis,
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Label,
    Literal,
    Matrix,
    Operand,
    Program,
    Qubit,
    Resource,
    Statement,
    Subcircuit,
    Target,
    Text,
)
from libcqasm.program.accesses import all_instructions
from libcqasm.program.places import write_place, write_places
from libcqasm.syntax.literals import write_number, write_string, write_value
from libcqasm.syntax.printer import HEADER, INDENT, print_directive

_EMPTY_ARRAY = "{0}[1:0]"
_WIDEST_LINE = 8  # instructions of a bundle; a wider one gets a line for each


def to_cqasm(program: Program) -> str:
    """The program as text. Instructions from a gate definition file need that file again."""
    lines = [HEADER, "", *map(_declaration, visible_resources(program))]
    for at, subcircuit in enumerate(program.subcircuits):
        lines += [""] * bool(lines[-1])
        headless = at == 0 and _is_default(subcircuit)
        if not headless:
            repeats = f"({subcircuit.repeats})" if subcircuit.repeats != 1 else ""
            lines.append(f".{subcircuit.name}{repeats}{_annotations(subcircuit.annotations)}")
        indent = "" if headless else INDENT
        lines += [indent + _statement(statement, indent) for statement in subcircuit.statements]
    return "\n".join(lines).rstrip("\n") + "\n"


def _is_default(subcircuit: Subcircuit) -> bool:
    plain = subcircuit.repeats == 1 and not subcircuit.annotations
    return subcircuit.name == "default" and plain and bool(subcircuit.statements)


def visible_resources(program: Program) -> Iterable[Resource]:
    """The resources to write out: all but the temporaries that only bodies of gates use."""
    statements = (s for subcircuit in program.subcircuits for s in subcircuit.statements)
    instructions = [i for s in statements if isinstance(s, Bundle) for i in s.instructions]
    hidden = set(_written_in_bodies(instructions))
    if hidden:
        hidden -= {place.resource.name for i in instructions for place in i.results}
        hidden -= {o.resource.name for i in instructions for o in i.operands if isinstance(o, Cell)}
    return (resource for resource in program.resources if resource.name not in hidden)


def _written_in_bodies(instructions: Iterable[Instruction]) -> Iterator[str]:
    for instruction in instructions:
        if instruction.body:
            results = (
                place for part in all_instructions(instruction.body) for place in part.results
            )
            yield from (place.resource.name for place in results if isinstance(place, Cell))


def _declaration(resource: Resource) -> str:
    size = f"[{resource.size}]" if resource.size > 1 else ""
    return f"{resource.type} {resource.name}{size}{_annotations(resource.annotations)}"


def _statement(statement: Statement, indent: str) -> str:
    annotations = _annotations(statement.annotations)
    if isinstance(statement, Label):
        return f"{statement.name}:{annotations}"
    if isinstance(statement, Directive):
        return f"pragma {_directive(statement)}{annotations}"
    parts = [_instruction(instruction) for instruction in statement.instructions]
    if len(parts) > _WIDEST_LINE:
        inside = "".join(f"\n{indent}{INDENT}{part}" for part in parts)
        return f"{{{inside}\n{indent}}}{annotations}"
    return f"{{ {' | '.join(parts)} }}{annotations}" if annotations else " | ".join(parts)


def _directive(directive: Directive) -> str:
    return print_directive(directive.target, directive.name, directive.data)


def _annotations(annotations: Sequence[Directive]) -> str:
    return "".join([f" @{_directive(each)}" for each in annotations]) if annotations else ""


def _instruction(instruction: Instruction) -> str:
    name = instruction.definition.name
    inputs = [_operand(condition) for condition in instruction.conditions]
    inputs += [f"{write_place(control)}.q" for control in instruction.controls]
    text = "c-" * len(inputs) + name
    plain = _literals_follow_context(instruction)
    inputs += [
        write_value(operand) if plain and isinstance(operand, Literal) else _operand(operand)
        for operand in instruction.operands
    ]
    if name == "u" and instruction.matrix:
        inputs.append(_matrix(instruction.matrix))
    if inputs:
        text += f" {', '.join(inputs)}"
    if instruction.results:
        arrow = (
            " -> "
            if instruction.operands or instruction.body is not None
            else ", "
            if inputs
            else " "
        )
        text += arrow + ", ".join(map(write_place, instruction.results))
    return text + _annotations(instruction.annotations)


def _literals_follow_context(instruction: Instruction) -> bool:
    """Whether the instruction's literals get their types back without being given them."""
    definition, operands = instruction.definition, instruction.operands
    if instruction.body is not None or definition.kind not in ("classical", "flow"):
        return False
    if definition.name in ("not", "land", "lor", "lxor"):
        return False
    if definition.kind == "flow" or definition.name in ("ceq", "cne", "cgt", "clt", "cge", "cle"):
        return any(isinstance(operand, Cell | Bit) for operand in operands)
    return True


def _operand(operand: Operand) -> str:
    match operand:
        case Qubit() | Cell() | Bit():
            return write_place(operand)
        case Literal():
            return write_number(operand)
        case Target() | Axis():
            return operand.name
        case Text():
            return write_string(operand.value)
    return _array(operand)


def _array(array: Array) -> str:
    parts: list[str] = []
    for _, group in groupby(array.items, lambda item: isinstance(item, Literal)):
        items = list(group)
        parts += [write_number(item) for item in items if isinstance(item, Literal)]
        parts += write_places(item for item in items if not isinstance(item, Literal))
    if len(parts) == 1:
        return parts[0]
    return f"{{{', '.join(parts)}}}" if parts else _EMPTY_ARRAY


def _matrix(matrix: Matrix) -> str:
    real = not any(z.imag for row in matrix for z in row)
    rows = (
        ", ".join(repr(z.real) if real else f"{z.real!r} + im*{z.imag!r}" for z in row)
        for row in matrix
    )
    return f"[| {'; '.join(rows)} |]"
