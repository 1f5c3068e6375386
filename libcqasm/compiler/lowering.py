"""What both languages need in order to check a syntax tree and write IR for it as they go.

A node of the category `Name` is handled by the method `on_Name`. An error is raised as a
`CompileError` and ends only its own statement, so that one run finds many.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext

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
from libcqasm.compiler.ir.types import REGISTER, VOID, Type
from libcqasm.compiler.tree import Node


class Lowering:
    def __init__(self, library: Library, reporter: Reporter) -> None:
        self.library, self.reporter = library, reporter
        self.entry = Function("start")
        self.code = Builder(self.entry.body)
        self.globals: dict[str, Var] = {}
        self.scope = ChainMap(self.globals)
        self.functions: dict[str, Function] = {}
        self.loops: list[tuple[Label, Label]] = []

    def describe(self, of: Type) -> str:
        """A type as the language writes it."""
        raise NotImplementedError

    def convert(self, value: Operand, to: Type, node: Node, role: str) -> Operand:
        """A value as it is stored in a variable of another type; `role` starts the complaint."""
        raise NotImplementedError

    def mismatch(self, value: Operand, to: Type, node: Node, role: str) -> CompileError:
        return CompileError(
            f"{role} must be {self.describe(to)}, not {self.describe(value.type)}", node.span
        )

    def routine(self, name: str, *args: Operand | int | float) -> Operand:
        return self.library.call(self.code, name, *args)

    # Expressions

    def evaluate(self, node: Node) -> Operand:
        outer, self.code.span = self.code.span, node.span
        try:
            result: Operand = getattr(self, f"on_{node.category}")(node)
        except CompileError as fault:
            raise fault.at(node.span) from None
        finally:
            self.code.span = outer
        return result

    def value(self, node: Node) -> Operand:
        result = self.evaluate(node)
        if result.type is VOID:
            raise CompileError("this has no value", node.span)
        return result

    def typed(self, node: Node, to: Type, role: str) -> Operand:
        return self.convert(self.value(node), to, node, role)

    def values(self, nodes: Sequence[Node]) -> list[Operand]:
        """From left to right, each as it was before the next was evaluated."""
        pieces = [self.apart(node) for node in nodes]
        results, changed, calls = [], set[Var](), False
        for statements, result in reversed(pieces):
            if self._at_risk(result, changed, calls):
                with self.code.apart(statements):
                    result = self.code.snapshot(result)
            results.append(result)
            calls |= _effects(statements, changed)
        self.code.add(*(statement for statements, _ in pieces for statement in statements))
        return results[::-1]

    def apart(self, node: Node) -> tuple[list[Statement], Operand]:
        with self.code.apart() as statements:
            return statements, self.value(node)

    def disturbs(self, statements: list[Statement], operand: Operand) -> bool:
        changed: set[Var] = set()
        calls = _effects(statements, changed)
        return self._at_risk(operand, changed, calls)

    def has_effects(self, statements: list[Statement]) -> bool:
        """Whether they call any of the program, or may change one of its variables."""
        changed: set[Var] = set()
        calls = _effects(statements, changed)
        return calls or any(self.scope.get(v.name) is v for v in changed)

    def _at_risk(self, operand: Operand, changed: set[Var], calls: bool) -> bool:
        if isinstance(operand, Const) or operand.type is REGISTER:
            return False
        return operand in changed or (calls and self.globals.get(operand.name) is operand)

    def arguments(self, name: str, types: Sequence[Type], nodes: Sequence[Node]) -> list[Operand]:
        self.check_count(name, len(types), nodes)
        given = zip(self.values(nodes), types, nodes, strict=True)
        return [
            self.convert(value, to, node, f"argument {number} of `{name}`")
            for number, (value, to, node) in enumerate(given, 1)
        ]

    def check_count(self, name: str, wanted: int, nodes: Sequence[Node]) -> None:
        if len(nodes) != wanted:
            raise CompileError(f"`{name}` takes {count(wanted, 'argument')}, not {len(nodes)}")

    def bad_operands(self, op: Node, *operands: Operand) -> CompileError:
        types = " and ".join(self.describe(operand.type) for operand in operands)
        return CompileError(f"`{op.text}` does not work on {types}", op.span)

    def rectangle(self, rows: Sequence[Node]) -> list[Node]:
        """The entries of a matrix literal."""
        for row in rows:
            if len(row.items) != len(rows[0].items):
                have, first = count(len(row.items), "value"), len(rows[0].items)
                raise CompileError(f"this row has {have}, but the first has {first}", row.span)
        return [entry for row in rows for entry in row.items]

    def before_end(self, counter: Var, end: Operand, rising: Operand) -> Operand:
        """Whether a counting loop goes on."""
        up, down = (
            self.library.arithmetic(self.code, order, counter, end) for order in ("clt", "cgt")
        )
        return self.code.choose(rising, ([], up), ([], down))

    def on_Group(self, node: Node) -> Operand:
        return self.evaluate(node.inner)

    # Names

    def declare(self, name: Node, of: Type) -> Var:
        if name.text in self.scope.maps[0]:
            raise CompileError(f"`{name.text}` is already declared in this scope", name.span)
        variable = self.scope[name.text] = Var(of, name.text)
        return variable

    def lookup(self, name: Node) -> Var:
        if name.text not in self.scope:
            hint = did_you_mean(name.text, self.scope)
            raise CompileError(f"unknown variable `{name.text}`", name.span, hint)
        return self.scope[name.text]

    def unknown_function(self, name: Node, built_in: Sequence[str]) -> CompileError:
        hint = did_you_mean(name.text, [*self.functions, *built_in])
        hint = hint or "a function is known only from its definition on"
        return CompileError(f"unknown function `{name.text}`", name.span, hint)

    def start_globals(self, default: Callable[[Type], Operand]) -> None:
        """Set their defaults before anything runs, since an initialiser may call a function."""
        self.code.span = None
        with self.code.apart() as defaults:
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
        try:
            yield
        except CompileError as fault:
            self.reporter.error(fault, node.span)

    def statements(self, nodes: Sequence[Node]) -> None:
        for node in nodes:
            with self.recovering(node):
                self.evaluate(node)

    def choice(self, arms: Sequence[tuple[Node, Node]], otherwise: Node | None) -> None:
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

    def _arm(self, node: Node | None) -> list[Statement]:
        with self.code.apart() as statements, self.new_scope():
            self.statements([node] if node else [])
        return statements

    def loop_body(self, node: Node, labels: tuple[Label, Label]) -> None:
        """It shares the scope that the loop's variable is in."""
        self.loops.append(labels)
        self.statements(node.body.items if node.category == "Nested" else [node])
        self.loops.pop()

    def guarded(self, node: Node, test: Callable[[Node], Operand]) -> Operand:
        """A condition whose errors do not hide those of the statements under it."""
        with self.recovering(node):
            return test(node)
        return Var(VOID)

    def condition(self, node: Node) -> Operand:
        raise NotImplementedError

    def on_Nested(self, node: Node) -> None:
        with self.new_scope():
            self.statements(node.body.items)

    def on_While(self, node: Node) -> None:
        self.code.span = node.test.span
        with (
            self.code.loop(lambda: self.guarded(node.test, self.condition)) as labels,
            self.new_scope(),
        ):
            self.loop_body(node.body, labels)

    def on_Leave(self, node: Node) -> None:
        if not self.loops:
            raise CompileError(f"`{node.word.text}` is not inside a loop")
        self.code.add(Exit(self.loops[-1][node.word.text == "continue"]))


def _effects(statements: list[Statement], changed: set[Var]) -> bool:
    """Adds what they assign to `changed`, and returns whether they call any of the program."""
    found = list(simple(statements))
    changed.update(result for s in found for result in s.results)
    return any(isinstance(s, Call) and s.function.routine is None for s in found)
