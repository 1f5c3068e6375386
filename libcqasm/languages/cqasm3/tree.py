"""The statements of cQASM 3.0. Expressions are spelled as in 2.0, but keep their 3.0 meaning."""

from __future__ import annotations

from dataclasses import dataclass, field

from libcqasm.base.source import Span
from libcqasm.syntax.ast import Call, Expression


@dataclass(slots=True)
class Version:
    """The version line."""

    span: Span = field(compare=False)


@dataclass(slots=True)
class Declaration:
    """`qubit[size] name` or `bit[size] name`."""

    keyword: str  # `qubit` or `bit`
    size: Expression | None
    name: str
    span: Span = field(compare=False)


@dataclass(slots=True)
class Asm:
    """`asm(backend)` and its raw text, which is passed on unread."""

    backend: str
    text: str
    span: Span = field(compare=False)


@dataclass(slots=True)
class Gate:
    """`modifiers.name(parameters) operands`."""

    modifiers: tuple[Call, ...]  # the outermost first
    name: str
    parameters: tuple[Expression, ...]
    operands: tuple[Expression, ...]
    span: Span = field(compare=False)


@dataclass(slots=True)
class Measurement:
    """`bits = measure(axis) qubits`."""

    bits: Expression
    axis: tuple[Expression, ...]
    qubits: Expression
    span: Span = field(compare=False)


@dataclass(slots=True)
class NonGate:
    """`reset`, `init`, `barrier` or `wait`."""

    keyword: str
    parameters: tuple[Expression, ...]
    qubits: Expression
    span: Span = field(compare=False)


Statement = Version | Declaration | Asm | Gate | Measurement | NonGate
