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
    Exit,
    Function,
    If,
    Label,
    Loop,
    Op,
    Operand,
    Statement,
    Var,
    constant,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, INT, STATIC, VOID, Array, Record, Scalar, Type
from libcqasm.program.arithmetic import UndefinedResultError

NOTHING = Const(VOID, None)  # the value of an expression that has none
_SPECULATED = 3  # so few instructions are cheaper to run than to jump over


class Builder:
    """Appends statements to a list, each with the current `span`.

    Operations on constants are folded at once, since cQASM would not accept all of them.
    """

    def __init__(self, statements: list[Statement] | None = None, span: Span | None = None) -> None:
        self.statements = [] if statements is None else statements
        self.span = span

    def add(self, *statements: Statement) -> None:
        self.statements += statements

    def emit(
        self, opcode: Opcode, *args: Operand | int | float | str, result: Type = VOID
    ) -> Operand:
        """Write an operation, and return its result: a new temporary, a constant or NOTHING."""
        operands = tuple(a if isinstance(a, Var | Const) else constant(a) for a in args)
        if result is VOID:
            self.add(Op(opcode, operands, (), self.span))
            return NOTHING
        try:
            if folded := primitives.fold(opcode, operands, result, 0):
                return folded
        except UndefinedResultError as error:
            self.emit(Opcode.FAIL, str(error))
            return self.emit(Opcode.COPY, Const(result, 0), result=result)
        temporary = Var(result)
        self.add(Op(opcode, operands, (temporary,), self.span))
        return temporary

    def compute(self, opcode: Opcode, *args: Operand | int | float) -> Operand:
        """Arithmetic whose result is a bool, or has the type of its first argument."""
        first = args[0] if isinstance(args[0], Var | Const) else constant(args[0])
        return self.emit(opcode, *args, result=BOOL if opcode in primitives.TESTS else first.type)

    def assign(self, variable: Var, value: Operand) -> None:
        self.add(Op(Opcode.COPY, (value,), (variable,), self.span))

    def variable(self, name: str, value: Operand) -> Var:
        """A new named variable with this first value."""
        variable = Var(value.type, name)
        self.assign(variable, value)
        return variable

    def snapshot(self, value: Operand) -> Operand:
        """The value as it is now, whatever happens to its variable later."""
        changeable = isinstance(value, Var) and value.name
        return self.emit(Opcode.COPY, value, result=value.type) if changeable else value

    def call(self, function: Function, *args: Operand) -> Operand:
        results = tuple(Var(result.type) for result in function.results)
        self.add(Call(function, args, results, self.span))
        return results[0] if results else NOTHING

    def load(self, root: Operand, path: Sequence[Operand]) -> Operand:
        """The part of an array or a record that the steps of `path` lead to."""
        return (
            self.emit(Opcode.LOAD, root, *path, result=type_at(root.type, path)) if path else root
        )

    def field(self, record: Operand, name: str) -> Operand:
        return self.load(record, [field_step(record.type, name)])

    def store(
        self, root: Var, path: Sequence[Operand], value: Operand, opcode: Opcode = Opcode.STORE
    ) -> None:
        """Replace the part of a variable at `path`, or with EXTEND append to it."""
        if path or opcode is not Opcode.STORE:
            self.add(Op(opcode, (root, *path, value), (root,), self.span))
        else:
            self.assign(root, value)

    @contextmanager
    def capture(self, statements: list[Statement] | None = None) -> Iterator[list[Statement]]:
        """Collect what is written inside the `with` in a list of its own, to be placed later."""
        outer, self.statements = self.statements, [] if statements is None else statements
        try:
            yield self.statements
        finally:
            self.statements = outer

    def branch(self, test: Operand, then: list[Statement], otherwise: list[Statement]) -> None:
        """Write an `If`, or only the branch that a constant test takes."""
        if isinstance(test, Const):
            self.add(*(then if test.value else otherwise))
        else:
            self.add(If(test, then, otherwise, self.span))

    @contextmanager
    def when(self, test: Operand) -> Iterator[None]:
        """Run what is written inside the `with` only if `test` holds."""
        with self.capture() as then:
            yield
        self.branch(test, then, [])

    def choose(
        self,
        test: Operand,
        first: tuple[list[Statement], Operand],
        second: tuple[list[Statement], Operand],
    ) -> Operand:
        """The value of `first` if `test` holds, else of `second`; each is code and its result."""
        (then, yes), (otherwise, no) = first, second
        if isinstance(test, Const):
            self.branch(test, then, otherwise)
            return yes if test.value else no
        if yes.type in primitives.MACHINE_TYPES and _can_speculate(then + otherwise):
            self.add(*then, *otherwise)
            if yes.type is BOOL and no == constant(False):
                return self.compute(Opcode.LAND, test, yes)
            if yes.type is BOOL and yes == constant(True):
                return self.compute(Opcode.LOR, test, no)
            return self.emit(Opcode.SLCT, test, yes, no, result=yes.type)
        chosen = Var(yes.type, "chosen")
        for statements, value in (first, second):
            statements.append(Op(Opcode.COPY, (value,), (chosen,), self.span))
        self.branch(test, then, otherwise)
        return chosen

    def short_circuit(self, is_and: bool, left: Operand, right: Callable[[], Operand]) -> Operand:
        """`left and right` or `left or right`, evaluating `right` only if it is needed."""
        with self.capture() as statements:
            rest = statements, right()
        decided: tuple[list[Statement], Operand] = [], constant(not is_and)
        return self.choose(left, *((rest, decided) if is_and else (decided, rest)))

    @contextmanager
    def block(self, name: str) -> Iterator[Label]:
        """Put what is written inside the `with` in a `Block`, and yield its label."""
        label = Label(name)
        with self.capture() as body:
            yield label
        self.add(Block(label, body))

    @contextmanager
    def loop(
        self, test: Callable[[], Operand], step: Callable[[], None] = lambda: None
    ) -> Iterator[tuple[Label, Label]]:
        """A loop around what is written inside. Yields the labels for `break` and `continue`."""
        with self.block("done") as done:
            with self.capture() as body:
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
            lambda: self.compute(Opcode.CLT if by > 0 else Opcode.CGT, counter, end),
            lambda: self.assign(counter, self.compute(Opcode.ADD, counter, by)),
        ) as labels:
            yield labels

    def length(self, root: Operand, path: Sequence[Operand] = ()) -> Operand:
        return self.emit(Opcode.LENGTH, root, *path, result=INT)


def field_step(record: Type, name: str) -> Const:
    """The step of a path that selects a record's field."""
    assert isinstance(record, Record)
    return Const(STATIC, record.fields.index(name))


def type_at(whole: Type, path: Sequence[Operand]) -> Type:
    """The type of the part of a value that a path leads to."""
    for step in path:
        assert not isinstance(whole, Scalar)
        if isinstance(whole, Array):
            whole = whole.element
        else:
            assert isinstance(step, Const)
            whole = whole.types[step.value]
    return whole


def _can_speculate(statements: list[Statement]) -> bool:
    return len(statements) <= _SPECULATED and all(
        isinstance(s, Op) and s.opcode in primitives.ARITHMETIC and not primitives.may_fail(s)
        for s in statements
    )
