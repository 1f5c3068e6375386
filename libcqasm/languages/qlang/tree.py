"""The syntax tree of QLang, as `grammar/QLang.g4` labels it; `compiler/tree.py` has the rest."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from libcqasm.compiler import tree as shared
from libcqasm.compiler.tree import Node, Token


@dataclass(frozen=True, eq=False)
class Datatype(Node):
    """`int`, `float`, `comp` or `mat`."""

    base: Token


@dataclass(frozen=True, eq=False)
class Parameter(Node):
    """The type and name of a parameter, or of the result variable."""

    kind: Datatype
    name: Token


@dataclass(frozen=True, eq=False)
class Declarator(Node):
    """One variable of a declaration, and perhaps its first value."""

    name: Token
    value: Expression | None


@dataclass(frozen=True, eq=False)
class Declaration(Node):
    """Variables of one type."""

    kind: Datatype
    items: tuple[Declarator, ...]


@dataclass(frozen=True, eq=False)
class Block(Node):
    """Statements in braces."""

    items: tuple[Statement, ...]


@dataclass(frozen=True, eq=False)
class Complex(Node):
    """`C(real+imagI)`, of which one part may be left out."""

    real: Token | None
    imag: Token | None


@dataclass(frozen=True, eq=False)
class Variable(Node):
    """A variable or a built-in constant."""

    name: Token


@dataclass(frozen=True, eq=False)
class Ket(Node):
    """`|label>`: a basis state, named by its digits or by an int variable."""

    label: Token


@dataclass(frozen=True, eq=False)
class Bra(Node):
    """`<label|`: the adjoint of a ket."""

    label: Token


@dataclass(frozen=True, eq=False)
class Assign(Node):
    """`target = value`."""

    target: Expression
    value: Expression


@dataclass(frozen=True, eq=False)
class Nested(Node):
    """A block used as a statement."""

    body: Block


@dataclass(frozen=True, eq=False)
class If(Node):
    """An `if`, perhaps with an `else`."""

    test: Expression
    then: Statement
    otherwise: Statement | None


@dataclass(frozen=True, eq=False)
class For(Node):
    """`for (name from first to end by step)`."""

    name: Token
    first: Expression
    end: Expression
    step: Expression | None
    body: Statement


@dataclass(frozen=True, eq=False)
class Local(Node):
    """A declaration inside a function."""

    declared: Declaration


@dataclass(frozen=True, eq=False)
class Definition(Node):
    """A function, which returns the last value of its `result` variable."""

    name: Token
    parameters: tuple[Parameter, ...]
    result: Parameter
    body: Block


@dataclass(frozen=True, eq=False)
class Global(Node):
    """A declaration outside every function."""

    declared: Declaration


Expression: TypeAlias = (
    shared.Group["Expression"]
    | shared.Literal
    | shared.Call["Expression"]
    | shared.MatrixOf["Expression"]
    | shared.Unary["Expression"]
    | shared.Binary["Expression"]
    | shared.Logical["Expression"]
    | Complex
    | Variable
    | Ket
    | Bra
    | Assign
)
Statement: TypeAlias = (
    shared.While[Expression, "Statement"]
    | shared.Leave
    | shared.Evaluate[Expression]
    | Nested
    | If
    | For
    | Local
)
Item: TypeAlias = Definition | Global
