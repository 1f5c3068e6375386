"""The statements of cQASM 1.x. Expressions are spelled as in 2.0, but keep their 1.x meaning."""

from __future__ import annotations

from dataclasses import dataclass, field

from libcqasm.base.source import Span
from libcqasm.syntax.ast import Expression


@dataclass(slots=True)
class Annotation:
    """`@interface.operation(operands)`."""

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
    """Instructions that are joined by `|` or enclosed in braces, or a lone one."""

    operations: tuple[Instruction, ...]
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Version:
    """The version line."""

    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Qubits:
    """`qubits size`."""

    size: Expression
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Map:
    """`map name = value`, or the older `map value, name`."""

    name: str
    value: Expression
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Variables:
    """`var names: type`."""

    names: tuple[str, ...]
    type: str
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Subcircuit:
    """The header `.name(repeats)`."""

    name: str
    repeats: Expression | None
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class If:
    """`if` and each `else if`, as a condition with its block, and then the block of `else`."""

    branches: tuple[tuple[Expression, Block], ...]
    otherwise: Block
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class For:
    """`for (first; condition; step) { body }`, or a `while`, which has no `first` or `step`."""

    first: Instruction | None
    condition: Expression
    step: Instruction | None
    body: Block
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Foreach:
    """`foreach (variable = first..last) { body }`."""

    variable: Expression
    first: Expression
    last: Expression
    body: Block
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Repeat:
    """`repeat { body } until (condition)`."""

    body: Block
    until: Expression
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class LoopExit:
    """`break` or `continue`."""

    keyword: str  # `break` or `continue`
    annotations: tuple[Annotation, ...]
    span: Span = field(compare=False)


Structured = If | For | Foreach | Repeat | LoopExit
Statement = Bundle | Version | Qubits | Map | Variables | Subcircuit | Structured
Block = tuple[Statement, ...]
