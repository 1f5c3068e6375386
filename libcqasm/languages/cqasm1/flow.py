"""Lowers the control flow of cQASM 1.2 to labels and jumps."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, assert_never

from libcqasm.assembler.context import Names
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, FollowOnError
from libcqasm.base.source import Span
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.scope import Scope
from libcqasm.languages.dialects.values import Kind, kind_of, legal_name, number
from libcqasm.syntax import ast


class _Loop(NamedTuple):
    top: str
    next: str  # where `continue` goes
    end: str


class Flow:
    """Lowers branches and loops into `output`; `run` translates the statements inside them."""

    def __init__(
        self,
        scope: Scope,
        program: v1.Block,
        output: list[ast.Statement],
        run: Callable[[v1.Block], None],
    ) -> None:
        self._scope, self._output, self._run = scope, output, run
        self._names = Names()
        self._loops: list[_Loop] = []
        self.depth = 0
        self.has_goto = False
        self.subcircuits = {  # the label of each
            header.name: self._names.fresh(legal_name(header.name))
            for header in program
            if isinstance(header, v1.Subcircuit)
        }

    def lower(self, node: v1.Structured) -> None:
        """Append the labels and jumps of one construct, with its body between them."""
        span = node.span
        if annotations := self._scope.annotations(node.annotations):
            self._output.append(ast.Label(self._names.fresh("annotated"), annotations, span))
        match node:
            case v1.If():
                self._choose(node)
            case v1.For():
                self._assign(node.first)
                with self._loop(span) as loop:
                    self._unless(node.condition, loop.end, span)
                    self._body(node.body, loop, span)
                    self._assign(node.step)
                    self._jump(loop.top, span)
            case v1.Foreach():
                self._count(node)
            case v1.Repeat():
                with self._loop(span) as loop:
                    self._body(node.body, loop, span)
                    self._unless(node.until, loop.top, span)
            case v1.LoopExit():
                if not self._loops:
                    raise CompileError(f"`{node.keyword}` can stand only inside a loop")
                loop = self._loops[-1]
                self._jump(loop.end if node.keyword == "break" else loop.next, span)
            case _:
                assert_never(node)

    def goto(self, node: v1.Instruction) -> list[ast.Statement]:
        """The jump of a `goto` to a subcircuit."""
        match node.operands:
            case (ast.Name(name),) if name in self.subcircuits:
                label = ast.Name(self.subcircuits[name])
            case (ast.Name(name),) if name in self._scope.reporter.poisoned_names:
                raise FollowOnError
            case (ast.Name(name),):
                hint = did_you_mean(name, self.subcircuits)
                raise CompileError(f"there is no subcircuit `{name}`", node.operands[0].span, hint)
            case _:
                raise CompileError("`goto` takes the name of one subcircuit")
        if (tests := self._scope.conditions(node.conditions)) is None:
            return []
        self.has_goto = True
        conditions = tuple(test.parts[0] for test in tests)
        marks = self._scope.annotations(node.annotations)
        jump = ast.Operation("jmp", (label,), (), conditions, marks, node.span)
        return [ast.Bundle((jump,), (), node.span)]

    def join_subcircuits(self, headers: dict[int, v1.Subcircuit]) -> None:
        """Make one subcircuit of them all, since a 2.0 jump cannot leave its own.

        `headers` has what each header in the output came from, by its position there.
        """
        statements, closing = self._output.copy(), list[ast.Statement]()
        self._output.clear()
        for at, statement in enumerate(statements):
            if not isinstance(statement, ast.Subcircuit):
                self._output.append(statement)
                continue
            span, label = statement.span, self.subcircuits[headers[at].name]
            self._output += [*closing, ast.Label(label, statement.annotations, span)]
            closing = []
            if statement.repeats:
                left = self._scope.variable(Kind.INT, f"{label}_repeats", span).items[0].node
                again = self._names.fresh(f"{label}_again")
                self._output += [ast.Set(left, statement.repeats, (), span), ast.Label(again)]
                closing = [_add(left, -1, span), ast.Goto(left, ast.Name(again), (), span)]
        self._output += closing

    def _choose(self, node: v1.If) -> None:
        span, end = node.span, self._names.fresh("end_if")
        for at, (condition, body) in enumerate(node.branches, 1):
            last = at == len(node.branches) and not node.otherwise
            following = end if last else self._names.fresh("otherwise")
            self._unless(condition, following, span)
            self._block(body)
            if not last:
                self._jump(end, span)
                self._label(following, span)
        self._block(node.otherwise)
        self._label(end, span)

    def _count(self, node: v1.Foreach) -> None:
        scope, span, what = self._scope, node.span, "the variable of `foreach`"
        if kind_of(scope.evaluate(node.variable)) is not Kind.INT:
            raise CompileError(f"{what} must be an integer", node.variable.span)
        counter = scope.places(node.variable, Kind.INT, what)[0].node
        first, last = (
            scope.constant(end, Kind.INT, "a bound of `foreach`") for end in (node.first, node.last)
        )
        rising = first <= last
        self._output.append(ast.Set(counter, number(first), (), span))
        with self._loop(span) as loop:
            self._body(node.body, loop, span)
            done = ast.Operator(">=" if rising else "<=", (counter, number(last)))
            self._output.append(ast.Goto(done, ast.Name(loop.end), (), span))
            self._output.append(_add(counter, 1 if rising else -1, span))
            self._jump(loop.top, span)

    @contextmanager
    def _loop(self, span: Span) -> Iterator[_Loop]:
        loop = _Loop(*map(self._names.fresh, ("loop", "next", "end_loop")))
        self._label(loop.top, span)
        yield loop
        self._label(loop.end, span)

    def _body(self, body: v1.Block, loop: _Loop, span: Span) -> None:
        self._loops.append(loop)
        self._block(body)
        self._loops.pop()
        self._label(loop.next, span)

    def _block(self, body: v1.Block) -> None:
        self.depth += 1
        with self._scope.scope():
            self._run(body)
        self.depth -= 1

    def _assign(self, assignment: v1.Instruction | None) -> None:
        if assignment:
            self._run((v1.Bundle((assignment,), (), assignment.span),))

    def _unless(self, condition: ast.Expression, label: str, span: Span) -> None:
        tests: Sequence[ast.Expression] = ()
        try:
            if (bits := self._scope.conditions([condition])) is None:
                self._jump(label, span)
            tests = [bit.parts[0] for bit in bits or ()]
        except CompileError as fault:  # the body is still worth checking
            self._scope.reporter.error(fault, span)
        self._output += [ast.Goto(_negated(test), ast.Name(label), (), span) for test in tests]

    def _jump(self, label: str, span: Span) -> None:
        jump = ast.Operation("jmp", (ast.Name(label),), span=span)
        self._output.append(ast.Bundle((jump,), (), span))

    def _label(self, name: str, span: Span) -> None:
        self._output.append(ast.Label(name, (), span))


def _negated(test: ast.Expression) -> ast.Expression:
    match test:
        case ast.Operator("!", (operand,)):
            return operand
    return ast.Operator("!", (test,))


def _add(counter: ast.Expression, step: int, span: Span) -> ast.Set:
    return ast.Set(counter, ast.Operator("+", (counter, number(step))), (), span)
