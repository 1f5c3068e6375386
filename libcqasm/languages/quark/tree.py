"""The syntax tree of Quark, as `grammar/Quark.g4` labels it; `compiler/tree.py` has the rest."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from libcqasm.compiler import tree as shared
from libcqasm.compiler.tree import Node, Token


@dataclass(frozen=True, eq=False)
class Datatype(Node):
    """A type: its base, and a `[` or `[|` for each array or matrix around that."""

    base: Token
    layers: tuple[Token, ...]


@dataclass(frozen=True, eq=False)
class Parameter(Node):
    """The type and name of one parameter."""

    kind: Datatype
    name: Token


@dataclass(frozen=True, eq=False)
class Parameters(Node):
    """The parameters of a function."""

    items: tuple[Parameter, ...]


@dataclass(frozen=True, eq=False)
class Declaration(Node):
    """A variable with its type, and perhaps its first value."""

    kind: Datatype
    name: Token
    value: Expression | None


@dataclass(frozen=True, eq=False)
class Block(Node):
    """Statements in braces; `close` is the closing brace."""

    items: tuple[Statement, ...]
    close: Token


@dataclass(frozen=True, eq=False)
class Interval(Node):
    """`[first:end:step]`, where `end` is left out of the range."""

    first: Expression | None
    end: Expression
    step: Expression | None


@dataclass(frozen=True, eq=False)
class Remainder(shared.Group["Expression"]):
    """What follows the `else` of a conditional, which is grouped as if in parentheses."""


@dataclass(frozen=True, eq=False)
class Variable(Node):
    """A variable, or with subscripts one of its elements."""

    name: Token
    subscripts: shared.Expressions[Expression] | None


@dataclass(frozen=True, eq=False)
class Complex(Node):
    """`i(real, imag)`."""

    real: Expression
    imag: Expression | None


@dataclass(frozen=True, eq=False)
class Register(Node):
    """`<| size, value |>`: a new quantum register in a basis state."""

    size: Expression
    value: Expression


@dataclass(frozen=True, eq=False)
class ArrayOf(Node):
    """An array written out."""

    row: shared.Expressions[Expression]


@dataclass(frozen=True, eq=False)
class NewArray(Node):
    """`kind[length]`: an array of default values."""

    kind: Datatype
    length: Expression


@dataclass(frozen=True, eq=False)
class NewMatrix(Node):
    """`kind[| height, width |]`: a matrix of zeros."""

    kind: Datatype
    height: Expression
    width: Expression


@dataclass(frozen=True, eq=False)
class Step(Node):
    """`operand++` or `operand--`."""

    operand: Expression
    op: Token


@dataclass(frozen=True, eq=False)
class Adjoint(Node):
    """`operand'`: the conjugate transpose."""

    operand: Expression
    op: Token


@dataclass(frozen=True, eq=False)
class Conditional(Node):
    """`yes if test else no`."""

    yes: Expression
    test: Expression
    no: Remainder


@dataclass(frozen=True, eq=False)
class MeasureRange(Node):
    """`register ? [first:end]`, or with `?'` a sample that leaves the state alone."""

    register: Expression
    op: Token
    qubits: Interval


@dataclass(frozen=True, eq=False)
class Measure(Node):
    """`register ? qubit`, or with `?'` a sample that leaves the state alone."""

    register: Expression
    op: Token
    qubit: Expression


@dataclass(frozen=True, eq=False)
class InRange(Node):
    """`wanted in [first:end:step]`."""

    wanted: Expression
    over: Interval


@dataclass(frozen=True, eq=False)
class InArray(Node):
    """`wanted in array`."""

    wanted: Expression
    over: Expression


@dataclass(frozen=True, eq=False)
class Assign(Node):
    """`target = value`, or a compound assignment such as `+=`."""

    target: Expression
    op: Token
    value: Expression


@dataclass(frozen=True, eq=False)
class Nested(Node):
    """A block used as a statement."""

    body: Block


@dataclass(frozen=True, eq=False)
class If(Node):
    """An `if` with its `elif`s, a branch for each test, and perhaps an `else`."""

    tests: tuple[Expression, ...]
    branches: tuple[Statement, ...]
    otherwise: Statement | None


@dataclass(frozen=True, eq=False)
class ForRange(Node):
    """A loop over an interval. With a `kind`, it declares its variable."""

    kind: Datatype | None
    name: Token
    over: Interval
    body: Statement


@dataclass(frozen=True, eq=False)
class ForEach(Node):
    """A loop over an array. With a `kind`, it declares its variable."""

    kind: Datatype | None
    name: Token
    over: Expression
    body: Statement


@dataclass(frozen=True, eq=False)
class Return(Node):
    """`return`, with or without a value."""

    value: Expression | None


@dataclass(frozen=True, eq=False)
class Local(Node):
    """A declaration inside a function."""

    declared: Declaration


@dataclass(frozen=True, eq=False)
class Import(Node):
    """An `import` inside a function; `path` is the whole statement."""

    path: Token


@dataclass(frozen=True, eq=False)
class Empty(Node):
    """A lone `;` inside a function."""


@dataclass(frozen=True, eq=False)
class Definition(Node):
    """A function with its body."""

    result: Datatype
    name: Token
    signature: Parameters
    body: Block


@dataclass(frozen=True, eq=False)
class Forward(Node):
    """A function that is declared here and defined later."""

    result: Datatype
    name: Token
    signature: Parameters


@dataclass(frozen=True, eq=False)
class Global(Node):
    """A declaration outside every function."""

    declared: Declaration


@dataclass(frozen=True, eq=False)
class TopImport(Node):
    """An `import` outside every function; `path` is the whole statement."""

    path: Token


@dataclass(frozen=True, eq=False)
class TopEmpty(Node):
    """A lone `;` outside every function."""


Expression: TypeAlias = (
    shared.Group["Expression"]
    | shared.Literal
    | shared.Call["Expression"]
    | shared.MatrixOf["Expression"]
    | shared.Unary["Expression"]
    | shared.Binary["Expression"]
    | shared.Logical["Expression"]
    | Variable
    | Complex
    | Register
    | ArrayOf
    | NewArray
    | NewMatrix
    | Step
    | Adjoint
    | Conditional
    | MeasureRange
    | Measure
    | InRange
    | InArray
    | Assign
)
Statement: TypeAlias = (
    shared.While[Expression, "Statement"]
    | shared.Leave
    | shared.Evaluate[Expression]
    | Nested
    | If
    | ForRange
    | ForEach
    | Return
    | Local
    | Import
    | Empty
)
Item: TypeAlias = Definition | Forward | Global | TopImport | TopEmpty
