"""Functions, statements and operands.

Statements are three-address and control flow is structured: `Exit` leaves an enclosing `Block`,
which serves for `break`, `continue` and `return` alike. Passes make new statements and never
change old ones. The statements of a library routine have no span.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from libcqasm.base.source import Span
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import BOOL, FLOAT, INT, STATIC, Type


@dataclass(slots=True, eq=False)
class Var:
    """A variable. One without a name is a temporary: it is set once, before all its uses."""

    type: Type
    name: str = ""
    # For a register or a wire: what the source calls the register, and the wire's index in it.
    title: str = ""
    place: int = 0


class Const(NamedTuple):
    """A value known at compile time. That of an array or a record is a tuple."""

    type: Type
    value: Any


Operand = Var | Const  # what a statement reads


def constant(value: bool | int | float | str) -> Const:
    """The constant for a Python value. A string is STATIC: a name or a format, not data."""
    return Const({bool: BOOL, int: INT, float: FLOAT, str: STATIC}[type(value)], value)


@dataclass(slots=True, eq=False)
class Op:
    """A primitive operation, `results = opcode(args)`."""

    opcode: Opcode
    args: tuple[Operand, ...] = ()
    results: tuple[Var, ...] = ()
    span: Span | None = None


@dataclass(slots=True, eq=False)
class Call:
    """A call of a function of the program, or of a routine of the run-time library."""

    function: Function
    args: tuple[Operand, ...] = ()
    results: tuple[Var, ...] = ()
    span: Span | None = None
    safe: bool = False  # known neither to fail nor to have any other effect


@dataclass(slots=True, eq=False)
class If:
    """Runs one of two lists of statements, as a BOOL decides."""

    condition: Operand
    then: list[Statement]
    otherwise: list[Statement]
    span: Span | None = None


@dataclass(slots=True, eq=False)
class Loop:
    """Repeats until an `Exit`. `test` is the condition of the `If` that normally ends it."""

    body: list[Statement]
    test: Operand | None = None


@dataclass(slots=True, eq=False)
class Label:
    """The identity of a `Block`. Its name is only a hint for the output."""

    name: str


@dataclass(slots=True, eq=False)
class Block:
    """Statements that an `Exit` with the same label can leave early."""

    label: Label
    body: list[Statement]


@dataclass(slots=True, eq=False)
class Exit:
    """Jumps to the end of the enclosing `Block` that has this label."""

    label: Label


Simple = Op | Call  # a statement with no others inside it
Statement = Op | Call | If | Loop | Block | Exit


@dataclass(eq=False)
class Function:
    """A function. It returns the values that its `results` have when its body ends."""

    name: str
    parameters: tuple[Var, ...] = ()
    results: tuple[Var, ...] = ()
    body: list[Statement] = field(default_factory=list, repr=False)
    in_library: bool = False  # a routine of the run-time library, not a function of the program
    semantics: Semantics | None = None  # what a routine computes, if the optimiser can use that

    def signature(self) -> tuple[list[Type], list[Type]]:
        """The types of the parameters, and of the results."""
        return [p.type for p in self.parameters], [r.type for r in self.results]


@dataclass
class Module:
    """A whole program.

    A pass leaves each `Function` as the front end made it and puts the new body in `bodies`, so the
    module that it was given stays valid.
    """

    entry: Function  # sets the globals, then calls `main`
    main: Function
    globals: frozenset[Var]
    bodies: dict[Function, list[Statement]] = field(default_factory=dict)

    def body(self, function: Function) -> list[Statement]:
        """A function's statements, as the passes so far have left them."""
        return self.bodies.get(function, function.body)

    def callees(self, function: Function) -> list[Function]:
        """The functions that one calls directly."""
        calls = (s for s in walk(self.body(function)) if isinstance(s, Call))
        return list(dict.fromkeys(call.function for call in calls))

    def functions(self) -> list[Function]:
        """The functions that can be reached, the entry first."""
        found, seen = [self.entry], {self.entry}
        for function in found:
            new = [callee for callee in self.callees(function) if callee not in seen]
            seen.update(new)
            found += new
        return found

    def with_bodies(self, bodies: dict[Function, list[Statement]]) -> Module:
        """The module with new bodies for some of its functions."""
        return replace(self, bodies=self.bodies | bodies)


def walk(statements: Iterable[Statement]) -> Iterator[Statement]:
    """Every statement, in the order of the text."""
    waiting = [iter(statements)]
    while waiting:
        for statement in waiting[-1]:
            yield statement
            if isinstance(statement, If):
                waiting += iter(statement.otherwise), iter(statement.then)
                break
            if isinstance(statement, Loop | Block):
                waiting.append(iter(statement.body))
                break
        else:
            waiting.pop()


def simple(statements: Iterable[Statement]) -> Iterator[Simple]:
    """Every `Op` and `Call`, however deeply nested, in the order of the text."""
    return (s for s in walk(statements) if isinstance(s, Op | Call))


def read_by(statements: Iterable[Statement]) -> Iterator[Var]:
    """The variables that the statements read, with repeats."""
    for s in walk(statements):
        operands = (
            s.args if isinstance(s, Op | Call) else (s.condition,) if isinstance(s, If) else ()
        )
        yield from (operand for operand in operands if isinstance(operand, Var))


def rewrite(
    statements: Iterable[Statement],
    change: Callable[[Simple], Iterable[Statement]],
    condition: Callable[[Operand], Operand] = lambda operand: operand,
) -> list[Statement]:
    """The same control flow, with what `change` makes of each simple statement."""
    result: list[Statement] = []
    for s in statements:
        match s:
            case Op() | Call():
                result += change(s)
            case If():
                test, then = condition(s.condition), rewrite(s.then, change, condition)
                result.append(If(test, then, rewrite(s.otherwise, change, condition), s.span))
            case Loop():
                result.append(
                    Loop(rewrite(s.body, change, condition), s.test and condition(s.test))
                )
            case Block():
                result.append(Block(s.label, rewrite(s.body, change, condition)))
            case Exit():
                result.append(s)
    return result


def with_operands(
    s: Simple, args: tuple[Operand, ...], results: tuple[Var, ...], span: Span | None
) -> Simple:
    """The same operation or call on other operands."""
    if isinstance(s, Op):
        return Op(s.opcode, args, results, span)
    return Call(s.function, args, results, span, s.safe)


def is_op(statement: Statement, *opcodes: Opcode) -> bool:
    """Whether a statement is an `Op` with one of these opcodes."""
    return isinstance(statement, Op) and statement.opcode in opcodes
