"""Writing the control flow of a function as labels, jumps, calls and conditional instructions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from libcqasm.compiler.codegen.instructions import Writer
from libcqasm.compiler.codegen.listing import Line
from libcqasm.compiler.codegen.resources import Resources
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Exit,
    Function,
    If,
    Label,
    Loop,
    Op,
    Statement,
    constant,
    is_op,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import FLOAT

_REPEATED_TEST = 4  # instructions; a longer test is not worth writing twice to save one jump
_CONDITIONAL_GATES = 8  # each costs a cycle even when it is skipped, so more are jumped over


class Emitter:
    """Writes the lines of one function, whose operands must all be scalars by now."""

    def __init__(self, resources: Resources, function: Function) -> None:
        self._resources, self._function = resources, function
        self._live = resources.liveness[function].after
        self._out = Writer(resources, function)
        self._labels: dict[Label, str] = {}

    def lines(self) -> list[Line]:
        module = self._resources.graph.module
        self._sequence(module.body(self._function))
        self._out.line("stop" if self._function is module.entry else "ret")
        return self._out.lines

    def _label(self, name: str) -> str:
        owner = self._resources.entry_points[self._function]
        return self._resources.labels.new(f"{owner}_{name}")

    def _sequence(self, statements: Sequence[Statement]) -> None:
        statements, test = [s for s in statements if not is_op(s, Opcode.KEEP)], None
        for s, following in zip(statements, [*statements[1:], None], strict=False):
            if isinstance(s, Op) and following and self._is_only_use(s, following):
                if s.opcode is Opcode.BIT:
                    self._out.bits[s.results[0]] = f"{self._out.text(s.args[0])}.b"
                    continue
                if (
                    s.opcode in primitives.OPPOSITE
                    and isinstance(following, If)
                    and not _is_predicated(following)
                ):
                    test = s
                    continue
            self._statement(s, test)
            self._out.bits.clear()
            test = None

    def _is_only_use(self, op: Op, following: Statement) -> bool:
        """Whether a result is used by the next statement alone."""
        result = op.results[0] if op.results else None
        if result is None or result in self._resources.graph.module.globals:
            return False
        if isinstance(following, If):
            last = following.condition is result and result not in self._live[following]
            # Conditional gates read the bit one by one, and one of them might measure it.
            measures = any(
                isinstance(s, Op) and constant("measure") in s.args for s in following.then
            )
            return last and not (measures and _is_predicated(following))
        is_arithmetic = isinstance(following, Op) and following.opcode in primitives.ARITHMETIC
        return is_arithmetic and result not in self._live[following] and not self._out.bits

    def _statement(self, s: Statement, test: Op | None) -> None:
        match s:
            case Op():
                self._out.operation(s)
            case Call():
                self._call(s)
            case If():
                self._branch(s, test)
            case Loop():
                self._out.loops += 1
                self._loop(s.body)
                self._out.loops -= 1
            case Block():
                self._sequence(s.body)
                if s.label in self._labels:
                    self._out.line(f"{self._labels.pop(s.label)}:")
            case Exit():
                self._out.line(f"jmp {self._target(s.label)}")

    def _loop(self, body: list[Statement]) -> None:
        """A loop that starts with a short test repeats it at its end, and so saves a jump."""
        top, ops = self._label("loop"), list(takewhile(_is_arithmetic, body[:_REPEATED_TEST]))
        match ops, body[len(ops) :]:
            case [*before, Op() as test], [If() as branch, *rest] if (
                test.opcode in primitives.COMPARISONS
                and self._is_only_use(test, branch)
                and (leaving := _only_arm_if_it_exits(branch))
            ):
                first, stays = leaving[0], not branch.then
                done = self._target(first.label) if isinstance(first, Exit) else self._label("exit")
                self._sequence(before)
                self._jump(branch, test, not stays, done)
                self._out.line(f"{top}:")
                self._sequence([*rest, *before])
                self._jump(branch, test, stays, top)
                if not isinstance(first, Exit):
                    self._out.line(f"{done}:")
                self._sequence(leaving)
            case _:
                self._out.line(f"{top}:")
                self._sequence(body)
                self._out.line(f"jmp {top}")

    def _target(self, label: Label) -> str:
        if label not in self._labels:
            self._labels[label] = self._label(label.name)
        return self._labels[label]

    def _branch(self, s: If, test: Op | None) -> None:
        if _is_predicated(s):
            condition = self._out.text(s.condition)
            for op in (step for step in s.then if not is_op(step, Opcode.KEEP)):
                start = len(self._out.lines)
                self._statement(op, None)
                for k, line in enumerate(self._out.lines[start:], start):
                    name, _, operands = line.text.partition(" ")
                    comma = " " if operands.startswith(("@", "->")) else ", "
                    text = f"c-{name} {condition}{comma}{operands}".removesuffix(", ")
                    self._out.lines[k] = line._replace(text=text)
            return
        for when, leaving, rest in ((True, s.then, s.otherwise), (False, s.otherwise, s.then)):
            if len(leaving) == 1 and isinstance(leaving[0], Exit):
                self._jump(s, test, when, self._target(leaving[0].label))
                self._sequence(rest)
                return
        first, second = (s.then, s.otherwise) if s.then else (s.otherwise, s.then)
        skip = self._label("else" if second else "end_if")
        self._jump(s, test, not s.then, skip)
        self._sequence(first)
        if second:
            skip, other = self._label("end_if"), skip
            self._out.line(f"jmp {skip}")
            self._out.line(f"{other}:")
            self._sequence(second)
        self._out.line(f"{skip}:")

    def _jump(self, s: If, test: Op | None, when: bool, label: str) -> None:
        # No order is the opposite of another where there may be a NaN.
        if (
            test
            and not when
            and test.args[0].type is FLOAT
            and test.opcode not in (Opcode.CEQ, Opcode.CNE)
        ):
            self._out.operation(test)
            test = None
        if test:
            order, operands = (
                (test.opcode if when else primitives.OPPOSITE[test.opcode]).value[1:],
                test.args,
            )
        else:
            order, operands = "nz" if when else "ez", (s.condition,)
        self._out.line(f"j{order} {', '.join(map(self._out.text, operands))}, {label}", s.span)
        self._out.bits.clear()

    def _call(self, call: Call) -> None:
        resources, callee, span = self._resources, call.function, call.span
        recursive = self._function in resources.graph.reachable[callee]
        live = self._live[call] - {*call.results} - resources.graph.module.globals
        saved = sorted(map(self._out.text, live)) if recursive else []
        for name in saved:
            self._out.line(f"push {name}", span, True)
        parameters = [resources.name(callee, parameter) for parameter in callee.parameters]
        self._out.move(list(map(self._out.text, call.args)), parameters, span)
        self._out.line(f"call {resources.entry_points[callee]}", span, True)
        results = [resources.name(callee, result) for result in callee.results]
        self._out.move(results, list(map(self._out.text, call.results)), span)
        for name in reversed(saved):
            self._out.line(f"pop {name}", span)


def _is_predicated(s: If) -> bool:
    """Whether an `If` is written as conditional instructions rather than as a jump."""
    steps = [step for step in s.then if not is_op(step, Opcode.KEEP)]
    if s.otherwise or not all(isinstance(step, Op) for step in steps):
        return False
    if len(steps) == 1:
        return is_op(steps[0], Opcode.GATE, Opcode.FAIL, Opcode.WRITE)
    return len(steps) <= _CONDITIONAL_GATES and all(is_op(step, Opcode.GATE) for step in steps)


def _is_arithmetic(s: Statement) -> bool:
    return is_op(s, Opcode.COPY, *primitives.ARITHMETIC)


def _only_arm_if_it_exits(s: If) -> list[Statement]:
    arm = s.then + s.otherwise
    return arm if arm and isinstance(arm[-1], Exit) and not (s.then and s.otherwise) else []
