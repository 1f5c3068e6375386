"""The syntax tree of cQASM 2.0, which every front end produces and every pass but the last keeps.

Names are in lower case. Equality ignores spans, and spans are optional: an error in a node without
one is reported at its statement. Nodes are never changed, so one may appear in many places; they
are not frozen only because frozen dataclasses are several times slower to make.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from operator import is_
from typing import Any, TypeVar, assert_never

from libcqasm.base.source import NOWHERE, Span
from libcqasm.program import Literal


@dataclass(slots=True)
class Shareable:
    """An expression or an annotation, of which one node can serve any number of statements.

    Such a node has a `key`, which `shared` gives it, and under which a pass may remember what it
    worked out for the node. Other nodes, copies of a shared one included, have None.
    """

    key: object = field(default=None, init=False, compare=False, repr=False)


_Shared = TypeVar("_Shared", bound=Shareable)


def shared(node: _Shared) -> _Shared:
    """Mark a new node that will be used many times, so that each pass checks it only once."""
    node.key = object()
    return node


# Expressions


@dataclass(slots=True)
class Number(Shareable):
    """A number, or one of the constants `true`, `false`, `pi` and `eu`."""

    literal: Literal
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Imaginary(Shareable):
    """The constant `im`."""

    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class String(Shareable):
    """A string, with its escapes decoded."""

    value: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Name(Shareable):
    """The name of a resource, a mapping, a parameter or a loop variable."""

    name: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Word(Shareable):
    """A name that may be a label or an axis, with what it means in each name space.

    Only name resolution makes these. A macro's argument stays one until its use decides.
    """

    spelling: str
    value: Expression | None = None
    label: str | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class TypeName(Shareable):
    """`qubit`, `int<32>` and so on. As an operand, it is the first of `push` or `conv`."""

    name: str
    parameters: tuple[Expression, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Index(Shareable):
    """`base[indices]`."""

    base: Expression
    indices: tuple[Expression, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Range(Shareable):
    """`first:last`, among the indices of an `Index` or a `For`."""

    first: Expression
    last: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Member(Shareable):
    """`base.q` or `base.b`."""

    base: Expression
    name: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Operator(Shareable):
    """A unary or binary operator, or with the symbol `?` a selection."""

    symbol: str
    operands: tuple[Expression, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Call(Shareable):
    """`function(arguments)`."""

    function: str
    arguments: tuple[Expression, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Cast(Shareable):
    """`(type)operand`."""

    type: TypeName
    operand: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class PointShift(Shareable):
    """`(<<amount)operand` or `(>>amount)operand`."""

    symbol: str
    amount: Expression
    operand: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Array(Shareable):
    """`{items}`."""

    items: tuple[Expression, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Matrix(Shareable):
    """`[| rows |]`."""

    rows: tuple[tuple[Expression, ...], ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)


Expression = (
    Number | Imaginary | String | Name | Word | TypeName | Index | Range | Member
    | Operator | Call | Cast | PointShift | Array | Matrix
)  # fmt: skip


# Statements


@dataclass(slots=True)
class Directive(Shareable):
    """A pragma, or an annotation.

    Name resolution fills `places` with the expressions in those keys of `data` that name resources.
    """

    target: str
    name: str
    data: Mapping[str, Any] | None = None
    places: tuple[tuple[str, tuple[Expression, ...]], ...] = ()
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Operation:
    """An instruction or a macro call, with one condition for each `c-`."""

    name: str
    operands: tuple[Expression, ...] = ()
    results: tuple[Expression, ...] = ()
    conditions: tuple[Expression, ...] = ()
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Bundle:
    """Operations that start in the same cycle. A lone operation is a bundle of one."""

    operations: tuple[Operation, ...]
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Declaration:
    """A resource. With no type it is a `let`, which takes the type and size of its value."""

    type: TypeName | None
    name: str
    size: Expression | None = None
    value: Expression | None = None
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Map:
    """`map name -> value`, which makes the name an alias for the expression."""

    name: str
    value: Expression
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Set:
    """`set target = value`."""

    target: Expression
    value: Expression
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Macro:
    """`def name(parameters -> results) { body }`."""

    name: str
    parameters: tuple[str, ...]
    results: tuple[str, ...]
    body: tuple[Statement, ...]
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class For:
    """`for variable = [indices] { body }`, which the assembler unrolls."""

    variable: str
    indices: tuple[Expression, ...]
    body: tuple[Statement, ...]
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class If:
    """The static choice between two blocks. The run-time one is `Goto`."""

    condition: Expression
    body: tuple[Statement, ...]
    otherwise: tuple[Statement, ...] = ()
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Goto:
    """`if condition goto label`."""

    condition: Expression
    label: Expression
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Include:
    """`include "path"`."""

    path: str
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Subcircuit:
    """The header that starts a subcircuit."""

    name: str
    repeats: Expression | None = None
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Label:
    """`name:`, the target of a jump."""

    name: str
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


Statement = (
    Bundle | Directive | Declaration | Map | Set | Macro | For | If | Goto | Include
    | Subcircuit | Label
)  # fmt: skip

_Node = TypeVar("_Node")


def complex_number(real: Expression, imaginary: Expression) -> Operator:
    """The expression `real + im * imaginary`."""
    return Operator("+", (real, Operator("*", (Imaginary(), imaginary))))


def rewrite_all(nodes: tuple[_Node, ...], change: Callable[[_Node], _Node]) -> tuple[_Node, ...]:
    """`change` applied to each node; the very same tuple if that changes none."""
    if not nodes:
        return nodes
    changed = [change(node) for node in nodes]
    return nodes if all(map(is_, changed, nodes)) else tuple(changed)


def rewrite_children(node: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """A node like this one, with `change` applied to each expression directly inside it."""
    match node:
        case Index():
            base, indices = change(node.base), rewrite_all(node.indices, change)
            same = base is node.base and indices is node.indices
            return node if same else Index(base, indices, node.span)
        case Operator():
            operands = rewrite_all(node.operands, change)
            return node if operands is node.operands else Operator(node.symbol, operands, node.span)
        case Number() | Imaginary() | String() | Name():
            return node
        case Member():
            base = change(node.base)
            return node if base is node.base else Member(base, node.name, node.span)
        case Range():
            return Range(change(node.first), change(node.last), node.span)
        case Word():
            return Word(node.spelling, node.value and change(node.value), node.label, node.span)
        case TypeName():
            return rewrite_type(node, change)
        case Call():
            return Call(node.function, rewrite_all(node.arguments, change), node.span)
        case Cast():
            return Cast(rewrite_type(node.type, change), change(node.operand), node.span)
        case PointShift():
            return PointShift(node.symbol, change(node.amount), change(node.operand), node.span)
        case Array():
            return Array(rewrite_all(node.items, change), node.span)
        case Matrix():
            return Matrix(tuple(rewrite_all(row, change) for row in node.rows), node.span)
        case _:
            assert_never(node)


def rewrite_type(node: TypeName, change: Callable[[Expression], Expression]) -> TypeName:
    """The type with `change` applied to each of its parameters."""
    return TypeName(node.name, rewrite_all(node.parameters, change), node.span)
