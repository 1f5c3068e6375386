"""The syntax tree of OpenQASM 2 and 3, which `translator.translate` turns into cQASM 2.0.

It can be built without text: spans are optional, and a name may be any string. A name of the form
`$3` is a physical qubit. Names, numbers and elements such as `q[3]` are nodes of the cQASM tree, so
that the template cache can make them. Gates are translated fastest if their operands are reused
and marked with `ast.shared`, as `name` and `element` do.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from libcqasm.base.source import NOWHERE, Span
from libcqasm.program import Literal
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64
from libcqasm.syntax import ast


def number(value: bool | int | float) -> ast.Number:
    """A literal. An integer may have any size."""
    if isinstance(value, float):
        return ast.Number(Literal(DOUBLE, value))
    return ast.Number(Literal(BOOLEAN if isinstance(value, bool) else INT64, int(value)))


def name(text: str) -> ast.Name:
    """A name that many statements can share."""
    return ast.shared(ast.Name(text))


def element(register: str, index: int) -> ast.Index:
    """`register[index]`, which many statements can share."""
    return ast.shared(ast.Index(ast.Name(register), (number(index),)))


@dataclass(slots=True)
class TypeName:
    """A type such as `bit`, `qubit[5]` or `int[32]`. With `shape` or `rank`, an array of it."""

    kind: str
    width: Expression | None = None  # for `complex`, that of its parts
    shape: tuple[Expression, ...] = ()
    rank: Expression | None = None  # `#dim = rank`
    span: Span = field(default=NOWHERE, compare=False, repr=False)


# Expressions


@dataclass(slots=True)
class BitString:
    """`"0101"`, with bit 0 on the right."""

    digits: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Quantity:
    """A number with a unit of time, or with `im`."""

    amount: ast.Number
    unit: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Unary:
    """`-`, `!` or `~` before an operand."""

    symbol: str
    operand: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Binary:
    """An operator as OpenQASM 3 spells it, including `++` and `in`."""

    symbol: str
    left: Expression
    right: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Cast:
    """`type(operand)`."""

    type: TypeName
    operand: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Call:
    """A call of a built-in function or of a subroutine."""

    name: str
    arguments: tuple[Expression, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Range:
    """`start:step:stop`, which includes both ends."""

    start: Expression | None = None
    step: Expression | None = None
    stop: Expression | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Items:
    """`{items}`: an index set, the values of a loop, or the first values of an array."""

    items: tuple[Expression, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Subscript:
    """`base[indices]`."""

    base: Expression
    indices: tuple[Expression, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Measure:
    """`measure qubits`, whose value is the outcome."""

    qubits: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


Expression = (
    ast.Name | ast.Number | ast.Index | BitString | Quantity | Unary | Binary | Cast | Call
    | Range | Items | Subscript | Measure
)  # fmt: skip


# Statements


@dataclass(slots=True)
class Modifier:
    """`inv`, `pow`, `ctrl` or `negctrl`, with any argument."""

    keyword: str
    argument: Expression | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class GateCall:
    """`modifiers @ name(parameters) operands;`, with the outermost modifier first."""

    name: str
    parameters: tuple[Expression, ...] = ()
    operands: tuple[Expression, ...] = ()
    modifiers: tuple[Modifier, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class NonGate:
    """`reset`, `barrier`, `nop` or `delay[duration]`. No operands stands for all the qubits."""

    keyword: str
    operands: tuple[Expression, ...] = ()
    duration: Expression | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Declaration:
    """Qubits, a variable or a parameter.

    The qualifier is `const`, `input` or `output`, or for a parameter `readonly` or `mutable`.
    """

    type: TypeName
    name: str
    value: Expression | None = None
    qualifier: str | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Alias:
    """`let name = value;`."""

    name: str
    value: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Assignment:
    """`target = value;`, or with a symbol such as `+`, `target += value;`."""

    target: Expression
    value: Expression
    symbol: str | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Evaluation:
    """An expression whose value is not kept, such as a call or a measurement."""

    value: Expression
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Block:
    """`{ statements }`, which has its own scope."""

    statements: tuple[Statement, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class If:
    """`if (condition) body else otherwise`."""

    condition: Expression
    body: Statement
    otherwise: Statement | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class While:
    """`while (condition) body`."""

    condition: Expression
    body: Statement
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class For:
    """`for type name in values body`."""

    type: TypeName
    name: str
    values: Expression
    body: Statement
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Switch:
    """`switch (subject) body`, whose statements are all `Case`."""

    subject: Expression
    body: Block
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Case:
    """`case values body`, or without values, `default body`."""

    values: tuple[Expression, ...]
    body: Block
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Jump:
    """`break`, `continue`, `end`, or `return` with any value."""

    keyword: str
    value: Expression | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Box:
    """`box[duration] body`."""

    duration: Expression | None
    body: Block
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class GateDefinition:
    """`gate name(parameters) qubits body`. An `opaque` gate has no body."""

    name: str
    parameters: tuple[str, ...]
    qubits: tuple[str, ...]
    body: Block | None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Subroutine:
    """`def name(parameters) -> result body`."""

    name: str
    parameters: tuple[Declaration, ...]
    result: TypeName | None
    body: Block
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Include:
    """`include "path";`. The files `qelib1.inc` and `stdgates.inc` are built in."""

    path: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


Statement = (
    GateCall | NonGate | Declaration | Alias | Assignment | Evaluation | Block | If | While | For
    | Switch | Case | Jump | Box | GateDefinition | Subroutine | Include
)  # fmt: skip


def walk(root: object) -> Iterator[object]:
    """A node, or each node of a tuple, and all the nodes inside. The order is not defined."""
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if type(node) is tuple:
            waiting += node
        elif parts := getattr(node, "__dataclass_fields__", None):
            yield node
            waiting += [getattr(node, part) for part in parts if part not in ("span", "literal")]
