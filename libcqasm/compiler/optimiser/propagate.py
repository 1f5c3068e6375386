"""Constant and copy propagation: one walk forwards, rewriting each statement from the facts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from libcqasm.base.source import Span
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.flow import last_uses
from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Const,
    Do,
    Exit,
    If,
    Label,
    Loop,
    Operand,
    Statement,
    Var,
    constant,
    is_op,
)
from libcqasm.compiler.ir.types import BOOL, INT
from libcqasm.compiler.optimiser import register_facts
from libcqasm.compiler.optimiser.facts import Facts, Unknown
from libcqasm.program.arithmetic import UndefinedResultError

SMALL_ARRAY = 32  # a larger one is made at run time, unless something depends on knowing it
_NEUTRAL = {"add": 0, "sub": 0, "ashr": 0, "mul": 1, "land": True, "lor": False}
_TESTS_FOR_TRUE = ("ceq", constant(1)), ("cne", constant(0))


@dataclass
class Frame:
    """One copy of a function's body. An inlined one has variables of its own."""

    renamed: dict[Var, Var] | None = None
    span: Span | None = None  # for the statements that have none
    targets: dict[Label, tuple[Label, list[Facts]]] = field(default_factory=dict)
    eager: bool = False  # everything is wanted


class Propagator:
    """Each method returns whether control can pass on to the next statement."""

    def __init__(self, graph: CallGraph) -> None:
        self.graph, self.module = graph, graph.module
        self.facts, self.frame = Facts(), Frame()
        self.out: list[Statement] = []
        self.steps = 0  # statements looked at
        self.size = 0  # statements written that do more than set a constant
        self.decided: set[Operand] = set()  # conditions that turned out constant
        self._last_uses: dict[Statement, list[Var]] = {}  # forgetting these keeps the facts small
        for function in graph.callees:
            self._last_uses |= last_uses(self.module.body(function))
        self._resizers = graph.containing(lambda s: is_op(s, "renew", "replace"))

    def run(self, body: Sequence[Statement], facts: Facts) -> list[Statement]:
        self.facts, self.frame = facts, Frame()
        return self.apart(body)[0]

    def apart(self, statements: Sequence[Statement]) -> tuple[list[Statement], bool]:
        outer, self.out = self.out, []
        try:
            return self.out, self.sequence(statements)
        finally:
            self.out = outer

    def sequence(self, statements: Sequence[Statement]) -> bool:
        for statement in statements:
            self.steps += 1
            match statement:
                case Do():
                    goes_on = self.do(statement)
                case Call():
                    goes_on = self.call(statement)
                case If():
                    goes_on = self._branch(statement)
                case Loop():
                    goes_on = self.loop(statement)
                case Block():
                    goes_on = self._block(statement)
                case Exit():
                    label, paths = self.frame.targets[statement.label]
                    paths.append(self.facts)
                    self.out.append(Exit(label))
                    goes_on = False
            if not goes_on:
                return False
            if finished := self._last_uses.get(statement):
                self.facts.forget(map(self.variable, finished))
        return True

    def variable(self, variable: Var) -> Var:
        renamed = self.frame.renamed
        if renamed is None or variable in self.module.globals:
            return variable
        if variable not in renamed:
            renamed[variable] = Var(variable.type, variable.name)
        return renamed[variable]

    def read(self, operand: Operand) -> Operand:
        return operand if isinstance(operand, Const) else self.facts.read(self.variable(operand))

    def assign(self, variable: Var, value: Operand, span: Span | None) -> None:
        self.facts.assign(variable, self.facts.value(value))
        if variable.name or isinstance(value, Var):
            self.out.append(Do("copy", (value,), (variable,), span))

    def emit(self, statement: Do | Call) -> Unknown | None:
        """Leave a statement to run time, and return the value of its last result."""
        self.out.append(statement)
        self.size += 1
        value = None
        for result in statement.results:
            value = self.facts.values[result] = Unknown(result)
        return value

    def largest_array(self, statement: Statement) -> int:
        return SMALL_ARRAY

    def do(self, do: Do) -> bool:
        op, args, span = do.op, tuple(map(self.read, do.args)), do.span or self.frame.span
        results = tuple(map(self.variable, do.results))
        try:
            known = results and (
                primitives.fold(op, args, results[0].type, self.largest_array(do))
                or self.simplify(op, args)
            )
        except UndefinedResultError as fault:
            op, args, results, known = "fail", (constant(str(fault)),), (), None
        if known:
            self.assign(results[0], known, span)
            return True
        registers = register_facts.items_after(self.facts, op, args)
        if op in ("store", "extend"):
            args = (results[0], *args[1:])
        source = self.facts.value(args[0]) if op == "mov" and args[0].type is BOOL else None
        value = self.emit(Do(op, args, results, span))
        if value and isinstance(source, Unknown) and results[0].type is INT:
            value.truth = source
        if value:
            value.registers = registers
        register_facts.note_size(self.facts, op, args, value)
        return op != "fail"

    def simplify(self, op: str, args: tuple[Operand, ...]) -> Operand | None:
        """An operand that has the value of an operation, though that is not constant."""
        first, last = (args[0], args[-1]) if args else (None, None)
        if op == "copy":
            return first
        if op == "slct" and isinstance(first, Const):
            return args[1] if first.value else args[2]
        if op in _NEUTRAL and first and first.type in (INT, BOOL):
            if isinstance(last, Const) and last.value == _NEUTRAL[op]:
                return first
            if op not in ("sub", "ashr") and first == constant(_NEUTRAL[op]):
                return last
        if first and (op, last) in _TESTS_FOR_TRUE:
            value = self.facts.value(first)
            truth = value.truth if isinstance(value, Unknown) else None
            return truth.home if truth and self.facts.holds(truth) else None
        return register_facts.look_up(self.facts, op, args)

    def call(self, call: Call) -> bool:
        args = tuple(map(self.read, call.args))
        if (call.function.routine, args) != ("release", (constant(0),)):  # of an empty array
            self.leave_call(call, args, call.safe)
        return True

    def leave_call(self, call: Call, args: tuple[Operand, ...], safe: bool) -> Unknown | None:
        function, facts = call.function, self.facts
        if function in self._resizers:
            shared = () if function.routine else self.module.globals
            register_facts.forget_sizes(facts, (*args, *shared))
        facts.forget(self.graph.written_globals[function])
        results = tuple(map(self.variable, call.results))
        return self.emit(Call(function, args, results, call.span or self.frame.span, safe))

    def loop(self, loop: Loop) -> bool:
        self.facts.forget(map(self.variable, self.graph.assigned_by(loop)))
        while True:  # on the guess that the loop resizes no register, until the guess holds
            before = Checkpoint(self)
            body, repeats = self.apart(loop.body)
            sizes = before.facts.sizes
            kept = {r: n for r, n in sizes.items() if not repeats or self.facts.sizes.get(r) == n}
            if len(kept) == len(sizes):
                self.out.append(Loop(body))
                return False
            before.restore()
            self.facts.sizes = kept

    def _branch(self, branch: If) -> bool:
        condition = self.read(branch.condition)
        if isinstance(condition, Const):
            self.decided.add(branch.condition)
            return self.sequence(branch.then if condition.value else branch.otherwise)
        bodies, paths = [], []
        for statements, facts in ((branch.then, self.facts.copy()), (branch.otherwise, self.facts)):
            self.facts = facts
            body, goes_on = self.apart(statements)
            bodies.append(body)
            paths += [self.facts] * goes_on
        self.out.append(If(condition, bodies[0], bodies[1], branch.span or self.frame.span))
        self.size += 1
        return self._rejoin(paths)

    def _block(self, block: Block) -> bool:
        label, paths = self.frame.targets[block.label] = Label(block.label.name), list[Facts]()
        body, goes_on = self.apart(block.body)
        del self.frame.targets[block.label]
        if body and isinstance(body[-1], Exit) and body[-1].label is label:
            body.pop()
            self.facts, goes_on = paths.pop(), True
        self.out += [Block(label, body)] if paths else body
        return self._rejoin(paths + [self.facts] * goes_on)

    def _rejoin(self, paths: list[Facts]) -> bool:
        if paths:
            self.facts = Facts.meet(paths)
        return bool(paths)


class Checkpoint:
    """A point to go back to, if what is tried after it does not work out."""

    def __init__(self, walker: Propagator) -> None:
        self._walker, self.frame, self._size = walker, walker.frame, walker.size
        self._out, self._written = walker.out, len(walker.out)
        self._paths = [(paths, len(paths)) for _, paths in walker.frame.targets.values()]
        self.facts = walker.facts.copy()

    def restore(self) -> None:
        walker = self._walker
        walker.frame, walker.size, walker.facts = self.frame, self._size, self.facts
        walker.out = self._out
        del self._out[self._written :]
        for paths, count in self._paths:
            del paths[count:]
