"""What both languages need in order to check a syntax tree and write IR for it as they go.

An error is raised as a `CompileError` and ends only its own statement, so that one run finds many.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import ChainMap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Generic, TypeVar

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, Reporter, count
from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Exit,
    Function,
    Label,
    Operand,
    Statement,
    Var,
    simple,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import REGISTER, VOID, Type
from libcqasm.compiler.tree import E, Expressions, Leave, Node, S, Token, While

_N = TypeVar("_N", bound=Node)
_T = TypeVar("_T")


class Lowering(ABC, Generic[E, S]):
    """The base of a front end whose expressions are `E` and whose statements are `S`."""

    def __init__(self, library: Library, reporter: Reporter) -> None:
        self.library, self.reporter = library, reporter
        self.entry = Function("start")
        self.code = Builder(self.entry.body)
        self.globals: dict[str, Var] = {}
        self.scope = ChainMap(self.globals)
        self.functions: dict[str, Function] = {}
        self.loops: list[tuple[Label, Label]] = []

    @abstractmethod
    def describe(self, of: Type) -> str:
        """A type as the language writes it."""

    @abstractmethod
    def convert(self, value: Operand, to: Type, node: Node, role: str) -> Operand:
        """A value as it is stored in a variable of another type; `role` starts the message."""

    @abstractmethod
    def condition(self, node: E) -> Operand:
        """The BOOL that an `if` or a loop tests."""

    @abstractmethod
    def lower_expression(self, node: E) -> Operand:
        """Write the IR of an expression and return its value. Callers use `evaluate`."""

    @abstractmethod
    def lower_statement(self, node: S) -> None:
        """Write the IR of a statement. Callers use `statements`."""

    @abstractmethod
    def unbraced(self, node: S) -> Sequence[S]:
        """The statements of a block, or else the statement alone."""

    def mismatch(self, value: Operand, to: Type, node: Node, role: str) -> CompileError:
        return CompileError(
            f"{role} must be {self.describe(to)}, not {self.describe(value.type)}", node.span
        )

    def routine(self, name: str, *args: Operand | int | float) -> Operand:
        """Call a routine of the run-time library."""
        return self.library.call(self.code, name, *args)

    # Expressions

    def evaluate(self, node: E) -> Operand:
        """Lower an expression, which may be void."""
        return self.located(node, self.lower_expression)

    def located(self, node: _N, lower: Callable[[_N], _T]) -> _T:
        """Lower a node, giving its position to its IR and to any error that has none."""
        outer, self.code.span = self.code.span, node.span
        try:
            return lower(node)
        except CompileError as error:
            raise error.at(node.span) from None
        finally:
            self.code.span = outer

    def value(self, node: E) -> Operand:
        """Lower an expression that must have a value."""
        result = self.evaluate(node)
        if result.type is VOID:
            raise CompileError("this has no value", node.span)
        return result

    def typed(self, node: E, to: Type, role: str) -> Operand:
        """Lower an expression and convert its value; `role` starts the message if that fails."""
        return self.convert(self.value(node), to, node, role)

    def values(self, nodes: Sequence[E]) -> list[Operand]:
        """Lower expressions from left to right, copying any value that a later one may change."""
        pieces = [self.capture(node) for node in nodes]
        results, changed, calls = [], set[Var](), False
        for statements, result in reversed(pieces):
            if self._may_be_clobbered(result, changed, calls):
                with self.code.capture(statements):
                    result = self.code.snapshot(result)
            results.append(result)
            calls |= _effects(statements, changed)
        self.code.add(*(statement for statements, _ in pieces for statement in statements))
        return results[::-1]

    def capture(self, node: E) -> tuple[list[Statement], Operand]:
        """The IR of an expression, not yet placed, and its value."""
        with self.code.capture() as statements:
            return statements, self.value(node)

    def clobbers(self, statements: list[Statement], operand: Operand) -> bool:
        """Whether running the statements may change an operand."""
        changed: set[Var] = set()
        calls = _effects(statements, changed)
        return self._may_be_clobbered(operand, changed, calls)

    def has_effects(self, statements: list[Statement]) -> bool:
        """Whether statements call a function of the program, or may set a variable of it."""
        changed: set[Var] = set()
        calls = _effects(statements, changed)
        return calls or any(self.scope.get(v.name) is v for v in changed)

    def _may_be_clobbered(self, operand: Operand, changed: set[Var], calls: bool) -> bool:
        if isinstance(operand, Const) or operand.type is REGISTER:
            return False
        return operand in changed or (calls and self.globals.get(operand.name) is operand)

    def arguments(self, name: str, types: Sequence[Type], nodes: Sequence[E]) -> list[Operand]:
        self.check_count(name, len(types), nodes)
        given = zip(self.values(nodes), types, nodes, strict=True)
        return [
            self.convert(value, to, node, f"argument {number} of `{name}`")
            for number, (value, to, node) in enumerate(given, 1)
        ]

    def check_count(self, name: str, wanted: int, nodes: Sequence[Node]) -> None:
        if len(nodes) != wanted:
            raise CompileError(f"`{name}` takes {count(wanted, 'argument')}, not {len(nodes)}")

    def bad_operands(self, op: Token, *operands: Operand) -> CompileError:
        types = " and ".join(self.describe(operand.type) for operand in operands)
        return CompileError(f"`{op.text}` does not work on {types}", op.span)

    def rectangle(self, rows: Sequence[Expressions[E]]) -> list[E]:
        """The entries of a matrix literal."""
        for row in rows:
            if len(row.items) != len(rows[0].items):
                have, first = count(len(row.items), "value"), len(rows[0].items)
                raise CompileError(f"this row has {have}, but the first has {first}", row.span)
        return [entry for row in rows for entry in row.items]

    def before_end(self, counter: Var, end: Operand, rising: Operand) -> Operand:
        """Whether a counting loop goes on: the counter has not reached `end` in its direction."""
        up, down = (
            self.library.arithmetic(self.code, order, counter, end)
            for order in (Opcode.CLT, Opcode.CGT)
        )
        return self.code.choose(rising, ([], up), ([], down))

    # Names

    def declare(self, name: Token, of: Type) -> Var:
        if name.text in self.scope.maps[0]:
            raise CompileError(f"`{name.text}` is already declared in this scope", name.span)
        variable = self.scope[name.text] = Var(of, name.text)
        return variable

    def lookup(self, name: Token) -> Var:
        if name.text not in self.scope:
            hint = did_you_mean(name.text, self.scope)
            raise CompileError(f"unknown variable `{name.text}`", name.span, hint)
        return self.scope[name.text]

    def unknown_function(self, name: Token, built_in: Sequence[str]) -> CompileError:
        hint = did_you_mean(name.text, [*self.functions, *built_in])
        hint = hint or "a function is known only from its definition on"
        return CompileError(f"unknown function `{name.text}`", name.span, hint)

    def start_globals(self, default: Callable[[Type], Operand]) -> None:
        """Give the globals their defaults first, since an initialiser may call a function."""
        self.code.span = None
        with self.code.capture() as defaults:
            for variable in self.globals.values():
                self.code.assign(variable, default(variable.type))
        self.entry.body[:0] = defaults

    @contextmanager
    def new_scope(self) -> Iterator[None]:
        outer, self.scope = self.scope, self.scope.new_child()
        try:
            yield
        finally:
            self.scope = outer

    # Statements

    @contextmanager
    def recovering(self, node: Node) -> Iterator[None]:
        """Report an error that is raised inside the `with`, and carry on after it."""
        try:
            yield
        except CompileError as error:
            self.reporter.error(error, node.span)

    def statements(self, nodes: Sequence[S]) -> None:
        self.each(nodes, self.lower_statement)

    def each(self, nodes: Sequence[_N], lower: Callable[[_N], None]) -> None:
        """Lower statements or top-level items, reporting the error of each that has one."""
        for node in nodes:
            with self.recovering(node):
                self.located(node, lower)

    def choice(self, arms: Sequence[tuple[E, S]], otherwise: S | None) -> None:
        """An `if`. The tests of a chain stand side by side, so that a long one is not deep."""
        code = self.code
        with code.block("end_if") if arms[1:] else nullcontext() as end:
            for test, branch in arms[:-1]:
                assert end
                code.span = test.span
                code.branch(self.guarded(test, self.condition), [*self._arm(branch), Exit(end)], [])
            test, branch = arms[-1]
            code.span = test.span
            code.branch(self.guarded(test, self.condition), self._arm(branch), self._arm(otherwise))

    def _arm(self, node: S | None) -> list[Statement]:
        with self.code.capture() as statements, self.new_scope():
            self.statements([node] if node else [])
        return statements

    def loop_body(self, node: S, labels: tuple[Label, Label]) -> None:
        """Lower a loop's body in the scope that the loop's variable is in."""
        self.loops.append(labels)
        self.statements(self.unbraced(node))
        self.loops.pop()

    def guarded(self, node: E, test: Callable[[E], Operand]) -> Operand:
        """A condition whose errors do not hide those of the statements under it."""
        with self.recovering(node):
            return test(node)
        return Var(VOID)

    def nested(self, node: S) -> None:
        with self.new_scope():
            self.statements(self.unbraced(node))

    def while_loop(self, node: While[E, S]) -> None:
        self.code.span = node.test.span
        with (
            self.code.loop(lambda: self.guarded(node.test, self.condition)) as labels,
            self.new_scope(),
        ):
            self.loop_body(node.body, labels)

    def leave(self, node: Leave) -> None:
        if not self.loops:
            raise CompileError(f"`{node.word.text}` is not inside a loop")
        self.code.add(Exit(self.loops[-1][node.word.text == "continue"]))


def _effects(statements: list[Statement], changed: set[Var]) -> bool:
    """Add what the statements set to `changed`; return whether they call the program."""
    found = list(simple(statements))
    changed.update(result for s in found for result in s.results)
    return any(isinstance(s, Call) and not s.function.in_library for s in found)
