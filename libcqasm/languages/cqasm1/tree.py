"""The statements of cQASM 1.x. Expressions are spelled as in 2.0, but keep their 1.x meaning."""

from __future__ import annotations

from dataclasses import dataclass, field

from libcqasm.base.source import Span
from libcqasm.syntax.ast import Expression


@dataclass(slots=True)
class Annotation:
    interface: str
    operation: str
    operands: tuple[Expression, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Instruction:
    """An assignment is the instruction `set`, whose operands are the target and the value."""

    name: str
    operands: tuple[Expression, ...]
    conditions: tuple[Expression, ...]
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Bundle:
    operations: tuple[Instruction, ...]
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Version:
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Qubits:
    size: Expression
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Map:
    name: str
    value: Expression
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Variables:
    names: tuple[str, ...]
    type: str
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Subcircuit:
    name: str
    repeats: Expression | None
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class If:
    branches: tuple[tuple[Expression, Block], ...]
    otherwise: Block
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class For:
    """Also a `while`, which has no `first` or `step`."""

    first: Instruction | None
    condition: Expression
    step: Instruction | None
    body: Block
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Foreach:
    variable: Expression
    first: Expression
    last: Expression
    body: Block
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Repeat:
    body: Block
    until: Expression
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class LoopExit:
    keyword: str  # `break` or `continue`
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


Structured = If | For | Foreach | Repeat | LoopExit
Statement = Bundle | Version | Qubits | Map | Variables | Subcircuit | Structured
Block = tuple[Statement, ...]
