"""Constant and copy propagation: one walk forwards, rewriting each statement as it goes."""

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
    Exit,
    If,
    Label,
    Loop,
    Op,
    Operand,
    Statement,
    Var,
    constant,
    is_op,
)
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import BOOL, INT
from libcqasm.compiler.optimiser import register_tracking
from libcqasm.compiler.optimiser.environment import Environment, RunTimeValue
from libcqasm.program.arithmetic import UndefinedResultError

SMALL_ARRAY = 32  # a larger one is made at run time, unless something depends on knowing it
_EMPTY_ARRAY = constant(0)  # its address, which needs no releasing
_NEUTRAL = {
    Opcode.ADD: 0,
    Opcode.SUB: 0,
    Opcode.ASHR: 0,
    Opcode.MUL: 1,
    Opcode.LAND: True,
    Opcode.LOR: False,
}
_TESTS_FOR_TRUE = (Opcode.CEQ, constant(1)), (Opcode.CNE, constant(0))


@dataclass
class Frame:
    """The state of one copy of a function's body. An inlined copy has variables of its own."""

    renamed: dict[Var, Var] | None = None
    span: Span | None = None  # for the statements that have none
    targets: dict[Label, tuple[Label, list[Environment]]] = field(default_factory=dict)
    eager: bool = False  # specialise everything, whatever the binding times say


class Propagator:
    """Rewrites a body with constants folded, copies bypassed and constant branches removed.

    The method for each kind of statement appends to `out`, and returns whether control can fall
    through to the next statement.
    """

    def __init__(self, graph: CallGraph) -> None:
        self.graph, self.module = graph, graph.module
        self.env, self.frame = Environment(), Frame()
        self.out: list[Statement] = []
        self.steps = 0  # statements looked at
        self.size = 0  # statements written that do more than set a constant
        self.decided: set[Operand] = set()  # conditions that turned out constant
        self._last_uses: dict[Statement, list[Var]] = {}  # forgetting these keeps the facts small
        for function in graph.callees:
            self._last_uses |= last_uses(self.module.body(function))
        self._resizers = graph.containing(lambda s: is_op(s, Opcode.RENEW, Opcode.REPLACE))

    def run(self, body: Sequence[Statement], env: Environment) -> list[Statement]:
        """The rewritten body, given what is known at its start."""
        self.env, self.frame = env, Frame()
        return self.capture(body)[0]

    def capture(self, statements: Sequence[Statement]) -> tuple[list[Statement], bool]:
        outer, self.out = self.out, []
        try:
            return self.out, self.sequence(statements)
        finally:
            self.out = outer

    def sequence(self, statements: Sequence[Statement]) -> bool:
        for statement in statements:
            self.steps += 1
            match statement:
                case Op():
                    falls_through = self.operation(statement)
                case Call():
                    falls_through = self.call(statement)
                case If():
                    falls_through = self._branch(statement)
                case Loop():
                    falls_through = self.loop(statement)
                case Block():
                    falls_through = self._block(statement)
                case Exit():
                    label, paths = self.frame.targets[statement.label]
                    paths.append(self.env)
                    self.out.append(Exit(label))
                    falls_through = False
            if not falls_through:
                return False
            if finished := self._last_uses.get(statement):
                self.env.forget(map(self.variable, finished))
        return True

    def variable(self, variable: Var) -> Var:
        renamed = self.frame.renamed
        if renamed is None or variable in self.module.globals:
            return variable
        if variable not in renamed:
            renamed[variable] = Var(variable.type, variable.name)
        return renamed[variable]

    def read(self, operand: Operand) -> Operand:
        return operand if isinstance(operand, Const) else self.env.read(self.variable(operand))

    def assign(self, variable: Var, value: Operand, span: Span | None) -> None:
        self.env.assign(variable, self.env.value(value))
        if variable.name or isinstance(value, Var):
            self.out.append(Op(Opcode.COPY, (value,), (variable,), span))

    def emit(self, statement: Op | Call) -> RunTimeValue | None:
        """Leave a statement to run time, and return the value of its last result."""
        self.out.append(statement)
        self.size += 1
        value = None
        for result in statement.results:
            value = self.env.values[result] = RunTimeValue(result)
        return value

    def largest_array(self, statement: Statement) -> int:
        return SMALL_ARRAY

    def operation(self, op: Op) -> bool:
        opcode, args, span = op.opcode, tuple(map(self.read, op.args)), op.span or self.frame.span
        results = tuple(map(self.variable, op.results))
        try:
            known = results and (
                primitives.fold(opcode, args, results[0].type, self.largest_array(op))
                or self.simplify(opcode, args)
            )
        except UndefinedResultError as error:
            opcode, args, results, known = Opcode.FAIL, (constant(str(error)),), (), None
        if known:
            self.assign(results[0], known, span)
            return True
        registers = register_tracking.items_after(self.env, opcode, args)
        if opcode in (Opcode.STORE, Opcode.EXTEND):
            args = (results[0], *args[1:])
        source = self.env.value(args[0]) if opcode is Opcode.MOV and args[0].type is BOOL else None
        value = self.emit(Op(opcode, args, results, span))
        if value and isinstance(source, RunTimeValue) and results[0].type is INT:
            value.source_bool = source
        if value:
            value.registers = registers
        register_tracking.note_size(self.env, opcode, args, value)
        return opcode is not Opcode.FAIL

    def simplify(self, opcode: Opcode, args: tuple[Operand, ...]) -> Operand | None:
        """An operand that has the value of an operation, though that is not constant."""
        first, last = (args[0], args[-1]) if args else (None, None)
        if opcode is Opcode.COPY:
            return first
        if opcode is Opcode.SLCT and isinstance(first, Const):
            return args[1] if first.value else args[2]
        if opcode in _NEUTRAL and first and first.type in (INT, BOOL):
            if isinstance(last, Const) and last.value == _NEUTRAL[opcode]:
                return first
            if opcode not in (Opcode.SUB, Opcode.ASHR) and first == constant(_NEUTRAL[opcode]):
                return last
        if first and (opcode, last) in _TESTS_FOR_TRUE:
            value = self.env.value(first)
            source_bool = value.source_bool if isinstance(value, RunTimeValue) else None
            return source_bool.holder if source_bool and self.env.holds(source_bool) else None
        return register_tracking.look_up(self.env, opcode, args)

    def call(self, call: Call) -> bool:
        args = tuple(map(self.read, call.args))
        if call.function.semantics is not Semantics.RELEASE or args != (_EMPTY_ARRAY,):
            self.residualise_call(call, args, call.safe)
        return True

    def residualise_call(
        self, call: Call, args: tuple[Operand, ...], safe: bool
    ) -> RunTimeValue | None:
        """Leave a call to run time, and forget whatever it may change."""
        function, env = call.function, self.env
        if function in self._resizers:
            shared = () if function.in_library else self.module.globals
            register_tracking.forget_sizes(env, (*args, *shared))
        env.forget(self.graph.written_globals[function])
        results = tuple(map(self.variable, call.results))
        return self.emit(Call(function, args, results, call.span or self.frame.span, safe))

    def inline(self, call: Call, args: tuple[Operand, ...], eager: bool) -> bool:
        """Write the body of a function in place of its call."""
        function, outer = call.function, self.frame
        span, renamed = call.span or outer.span, dict[Var, Var]()
        results = tuple(map(self.variable, call.results))
        self.frame = Frame(renamed, span if function.in_library else None, eager=eager)
        for parameter, arg in zip(function.parameters, args, strict=True):
            self.assign(self.variable(parameter), arg, span)
        falls_through = self.sequence(function.body)
        for result, own in zip(
            results, function.results if falls_through else (), strict=falls_through
        ):
            self.assign(result, self.read(own), span)
        self.env.forget(renamed.values())
        self.frame = outer
        return falls_through

    def loop(self, loop: Loop) -> bool:
        self.env.forget(map(self.variable, self.graph.assigned_by(loop)))
        while True:  # on the guess that the loop resizes no register, until the guess holds
            before = Checkpoint(self)
            body, repeats = self.capture(loop.body)
            sizes = before.env.sizes
            kept = {r: n for r, n in sizes.items() if not repeats or self.env.sizes.get(r) == n}
            if len(kept) == len(sizes):
                self.out.append(Loop(body))
                return False
            before.restore()
            self.env.sizes = kept

    def learn(self, condition: Var, truth: bool) -> None:
        """Called on entering each arm of an `If` that is left to run time."""

    def _branch(self, branch: If) -> bool:
        condition = self.read(branch.condition)
        if isinstance(condition, Const):
            self.decided.add(branch.condition)
            return self.sequence(branch.then if condition.value else branch.otherwise)
        bodies, paths = [], []
        for truth, env in ((True, self.env.copy()), (False, self.env)):
            self.env = env
            self.learn(condition, truth)
            body, falls_through = self.capture(branch.then if truth else branch.otherwise)
            bodies.append(body)
            paths += [self.env] * falls_through
        self.out.append(If(condition, bodies[0], bodies[1], branch.span or self.frame.span))
        self.size += 1
        return self._rejoin(paths)

    def _block(self, block: Block) -> bool:
        label, paths = self.frame.targets[block.label] = (
            Label(block.label.name),
            list[Environment](),
        )
        body, falls_through = self.capture(block.body)
        del self.frame.targets[block.label]
        if body and isinstance(body[-1], Exit) and body[-1].label is label:
            body.pop()
            self.env, falls_through = paths.pop(), True
        self.out += [Block(label, body)] if paths else body
        return self._rejoin(paths + [self.env] * falls_through)

    def _rejoin(self, paths: list[Environment]) -> bool:
        if paths:
            self.env = Environment.meet(paths)
        return bool(paths)


class Checkpoint:
    """A point to go back to, if what is tried after it does not work out."""

    def __init__(self, walker: Propagator) -> None:
        self._walker, self.frame, self._size = walker, walker.frame, walker.size
        self._out, self._written = walker.out, len(walker.out)
        self._paths = [(paths, len(paths)) for _, paths in walker.frame.targets.values()]
        self.env = walker.env.copy()

    def restore(self) -> None:
        walker = self._walker
        walker.frame, walker.size, walker.env = self.frame, self._size, self.env
        walker.out = self._out
        del self._out[self._written :]
        for paths, count in self._paths:
            del paths[count:]
