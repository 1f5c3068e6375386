"""Writing IR, one statement after another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from libcqasm.base.source import Span
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Const,
    Do,
    Exit,
    Function,
    If,
    Label,
    Loop,
    Operand,
    Statement,
    Var,
    constant,
)
from libcqasm.compiler.ir.types import BOOL, INT, STATIC, VOID, Array, Record, Scalar, Type
from libcqasm.program.arithmetic import UndefinedResultError

NOTHING = Const(VOID, None)
_SPECULATED = 3  # so few instructions are cheaper to run than to jump over


class Builder:
    """Operations on constants are done at once, since cQASM would not take all of them."""

    def __init__(self, statements: list[Statement] | None = None, span: Span | None = None) -> None:
        self.statements = [] if statements is None else statements
        self.span = span

    def add(self, *statements: Statement) -> None:
        self.statements += statements

    def do(self, op: str, *args: Operand | int | float | str, result: Type = VOID) -> Operand:
        operands = tuple(a if isinstance(a, Var | Const) else constant(a) for a in args)
        if result is VOID:
            self.add(Do(op, operands, (), self.span))
            return NOTHING
        try:
            if folded := primitives.fold(op, operands, result, 0):
                return folded
        except UndefinedResultError as fault:
            self.do("fail", str(fault))
            return self.do("copy", Const(result, 0), result=result)
        temporary = Var(result)
        self.add(Do(op, operands, (temporary,), self.span))
        return temporary

    def compute(self, op: str, *args: Operand | int | float) -> Operand:
        """Arithmetic whose result is a bool, or has the type of its first argument."""
        first = args[0] if isinstance(args[0], Var | Const) else constant(args[0])
        return self.do(op, *args, result=BOOL if op in primitives.TESTS else first.type)

    def assign(self, variable: Var, value: Operand) -> None:
        self.add(Do("copy", (value,), (variable,), self.span))

    def variable(self, name: str, value: Operand) -> Var:
        variable = Var(value.type, name)
        self.assign(variable, value)
        return variable

    def snapshot(self, value: Operand) -> Operand:
        """The value as it is now, whatever happens to its variable later."""
        changeable = isinstance(value, Var) and value.name
        return self.do("copy", value, result=value.type) if changeable else value

    def call(self, function: Function, *args: Operand) -> Operand:
        results = tuple(Var(result.type) for result in function.results)
        self.add(Call(function, args, results, self.span))
        return results[0] if results else NOTHING

    def load(self, root: Operand, path: Sequence[Operand]) -> Operand:
        return self.do("load", root, *path, result=type_at(root.type, path)) if path else root

    def field(self, record: Operand, name: str) -> Operand:
        return self.load(record, [field_step(record.type, name)])

    def store(self, root: Var, path: Sequence[Operand], value: Operand, op: str = "store") -> None:
        if path or op != "store":
            self.add(Do(op, (root, *path, value), (root,), self.span))
        else:
            self.assign(root, value)

    @contextmanager
    def apart(self, statements: list[Statement] | None = None) -> Iterator[list[Statement]]:
        """What is written inside goes to a list of its own."""
        outer, self.statements = self.statements, [] if statements is None else statements
        try:
            yield self.statements
        finally:
            self.statements = outer

    def branch(self, test: Operand, then: list[Statement], otherwise: list[Statement]) -> None:
        if isinstance(test, Const):
            self.add(*(then if test.value else otherwise))
        else:
            self.add(If(test, then, otherwise, self.span))

    @contextmanager
    def when(self, test: Operand) -> Iterator[None]:
        with self.apart() as then:
            yield
        self.branch(test, then, [])

    def choose(
        self,
        test: Operand,
        first: tuple[list[Statement], Operand],
        second: tuple[list[Statement], Operand],
    ) -> Operand:
        """The value of one of two pieces of code."""
        (then, yes), (otherwise, no) = first, second
        if isinstance(test, Const):
            self.branch(test, then, otherwise)
            return yes if test.value else no
        if yes.type in primitives.MACHINE_TYPES and _harmless(then + otherwise):
            self.add(*then, *otherwise)
            if yes.type is BOOL and no == constant(False):
                return self.compute("land", test, yes)
            if yes.type is BOOL and yes == constant(True):
                return self.compute("lor", test, no)
            return self.do("slct", test, yes, no, result=yes.type)
        chosen = Var(yes.type, "chosen")
        for statements, value in (first, second):
            statements.append(Do("copy", (value,), (chosen,), self.span))
        self.branch(test, then, otherwise)
        return chosen

    def short_circuit(self, is_and: bool, left: Operand, right: Callable[[], Operand]) -> Operand:
        with self.apart() as statements:
            rest = statements, right()
        decided: tuple[list[Statement], Operand] = [], constant(not is_and)
        return self.choose(left, *((rest, decided) if is_and else (decided, rest)))

    @contextmanager
    def block(self, name: str) -> Iterator[Label]:
        label = Label(name)
        with self.apart() as body:
            yield label
        self.add(Block(label, body))

    @contextmanager
    def loop(
        self, test: Callable[[], Operand], step: Callable[[], None] = lambda: None
    ) -> Iterator[tuple[Label, Label]]:
        """Yields the labels for `break` and `continue`."""
        with self.block("done") as done:
            with self.apart() as body:
                going = test()
                self.branch(going, [], [Exit(done)])
                with self.block("next") as again:
                    yield done, again
                step()
            self.add(Loop(body, going))

    @contextmanager
    def count(
        self, counter: Var, start: Operand, end: Operand, by: int = 1
    ) -> Iterator[tuple[Label, Label]]:
        """A loop from `start` up or down to `end`, which is left out."""
        end = self.snapshot(end)
        self.assign(counter, start)
        with self.loop(
            lambda: self.compute("clt" if by > 0 else "cgt", counter, end),
            lambda: self.assign(counter, self.compute("add", counter, by)),
        ) as labels:
            yield labels

    def length(self, root: Operand, path: Sequence[Operand] = ()) -> Operand:
        return self.do("length", root, *path, result=INT)


def field_step(record: Type, name: str) -> Const:
    assert isinstance(record, Record)
    return Const(STATIC, record.fields.index(name))


def type_at(whole: Type, path: Sequence[Operand]) -> Type:
    for step in path:
        assert not isinstance(whole, Scalar)
        if isinstance(whole, Array):
            whole = whole.element
        else:
            assert isinstance(step, Const)
            whole = whole.types[step.value]
    return whole


def _harmless(statements: list[Statement]) -> bool:
    return len(statements) <= _SPECULATED and all(
        isinstance(s, Do) and s.op in primitives.ARITHMETIC and not primitives.may_fail(s)
        for s in statements
    )
