"""The syntax-tree nodes that Quark and QLang share; each language's `tree.py` has its own.

A class and its fields have the names of a label in the grammar and of the labels inside it. Nodes
compare by identity, so that a front end can keep a table about them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Generic, TypeVar

from libcqasm.base.source import Span

E = TypeVar("E", bound="Node")  # a language's expressions
S = TypeVar("S", bound="Node")  # a language's statements


@dataclass(frozen=True, eq=False)
class Node:
    """A piece of a program. Each field of a subclass holds a node, a tuple of nodes, or None."""

    span: Span

    @property
    def text(self) -> str:
        """The source text that the node covers."""
        return self.span.source.text[self.span.start : self.span.end]

    def children(self) -> Iterator[tuple[str, Node]]:
        """The nodes directly inside this one, each with the name of its field."""
        for field in fields(self):
            value = getattr(self, field.name)
            for child in value if type(value) is tuple else (value,):
                if isinstance(child, Node):
                    yield field.name, child

    def walk(self) -> Iterator[Node]:
        """This node and every node inside it, parents first."""
        waiting: list[Node] = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += reversed([child for _, child in node.children()])


@dataclass(frozen=True, eq=False)
class Token(Node):
    """A name, a number, a keyword or an operator."""


@dataclass(frozen=True, eq=False)
class Program(Node, Generic[S]):
    """A whole file's top-level items."""

    items: tuple[S, ...]


@dataclass(frozen=True, eq=False)
class Expressions(Node, Generic[E]):
    """Expressions separated by commas."""

    items: tuple[E, ...]


@dataclass(frozen=True, eq=False)
class Group(Node, Generic[E]):
    """`(inner)`."""

    inner: E


@dataclass(frozen=True, eq=False)
class Literal(Node):
    """A number, a string or a word for a constant."""

    token: Token


@dataclass(frozen=True, eq=False)
class Call(Node, Generic[E]):
    """`name(arguments)`."""

    name: Token
    arguments: Expressions[E] | None


@dataclass(frozen=True, eq=False)
class MatrixOf(Node, Generic[E]):
    """A matrix written out row by row."""

    rows: tuple[Expressions[E], ...]


@dataclass(frozen=True, eq=False)
class Unary(Node, Generic[E]):
    """A prefix operator and its operand."""

    op: Token
    operand: E


@dataclass(frozen=True, eq=False)
class Binary(Node, Generic[E]):
    """An infix operator that evaluates both its operands."""

    left: E
    op: Token
    right: E


@dataclass(frozen=True, eq=False)
class Logical(Node, Generic[E]):
    """An infix operator on truth values, which may skip its right operand."""

    left: E
    op: Token
    right: E


@dataclass(frozen=True, eq=False)
class While(Node, Generic[E, S]):
    """A loop that tests before each pass."""

    test: E
    body: S


@dataclass(frozen=True, eq=False)
class Leave(Node):
    """`break` or `continue`."""

    word: Token


@dataclass(frozen=True, eq=False)
class Evaluate(Node, Generic[E]):
    """An expression used as a statement."""

    value: E


def ungrouped(node: E) -> E:
    """The expression without the parentheses around it."""
    while isinstance(node, Group):
        node = node.inner
    return node


def items_of(expressions: Expressions[E] | None) -> tuple[E, ...]:
    """The items of a list that may have been left out."""
    return expressions.items if expressions else ()


def print_tree(root: Node) -> str:
    """The tree as an outline, with each node's field, class and position, and each token's text."""
    lines, waiting = [], [(0, "", root)]
    while waiting:
        depth, label, node = waiting.pop()
        place = node.span.location
        shown = f"{type(node).__name__} {place.line}:{place.column}"
        if isinstance(node, Token):
            shown = " ".join(node.text.splitlines())
        lines.append(f"{'  ' * depth}{label}{shown}\n")
        waiting += reversed([(depth + 1, f"{name}: ", child) for name, child in node.children()])
    return "".join(lines)
