"""Translates blocks, choices and loops to labels and jumps.

cQASM needs to know its qubits during assembly, so a loop is unrolled if its variable picks them.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import analysis, terms
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.checks import cases_of, check_in_loop
from libcqasm.languages.openqasm.declarations import Declarations
from libcqasm.languages.openqasm.emitter import Label
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.loop_values import Bounds, loop_values
from libcqasm.languages.openqasm.references import Reference, Variable
from libcqasm.languages.openqasm.scope import Scope
from libcqasm.languages.openqasm.terms import Term, apply
from libcqasm.languages.openqasm.values import INT, Bits, Scalar, Value

# A loop is unrolled anyway while all the loops around a statement repeat it at most this often:
# that saves the cycles of counting, and keeps a circuit one that can be sampled and scheduled.
_MOST_COPIES = 256


class _Loop(NamedTuple):
    next: Label
    done: Label


@dataclass
class Frame:
    """The program itself, or one call of a subroutine."""

    subroutine: qasm.Subroutine | None = None
    open_jumps: int = 0  # at the call
    done: Label = field(default_factory=lambda: Label("return"))
    result: Reference | None = None
    loops: list[_Loop] = field(default_factory=list)


class ControlFlow(ABC):
    """The statements that hold others; a subclass translates the rest."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.emitter = evaluator, evaluator.emitter
        self.declarations = Declarations(evaluator)
        self.frame, self.end = Frame(), Label("end")
        self.copies = 1  # of the current statement, from the loops that are being unrolled

    @abstractmethod
    def statements(self, statements: Iterable[qasm.Statement]) -> None:
        """Translate statements in the current scope, and report their errors."""

    @contextmanager
    def scope(self, inner: Scope | None = None) -> Iterator[Scope]:
        """Translate in a new scope meanwhile."""
        evaluator, outer, span = self.evaluator, self.evaluator.scope, self.emitter.span
        evaluator.scope = inner = inner or Scope(outer)
        try:
            yield inner
        finally:
            evaluator.scope, self.emitter.span = outer, span
            for bit in inner.own_bits:
                self.emitter.outcomes.pending.pop(bit, None)

    def body(self, node: qasm.Statement) -> None:
        """Translate a block or a single statement in the current scope."""
        self.statements(node.statements if isinstance(node, qasm.Block) else [node])

    def block(self, node: qasm.Statement | None) -> None:
        """Translate a block or a single statement in a scope of its own."""
        if node is not None:
            with self.scope():
                self.body(node)

    def choose(self, truth: Term, body: qasm.Statement, otherwise: qasm.Statement | None) -> None:
        """Translate `if`."""
        emitter = self.emitter
        if terms.is_constant(truth):
            self.block(body if truth else otherwise)
        elif otherwise is None:
            with emitter.when(truth):
                self.block(body)
        else:
            self._branches([(truth, body)], otherwise)

    def _branches(
        self, cases: Iterable[tuple[Term, qasm.Statement]], otherwise: qasm.Statement | None
    ) -> None:
        emitter, done = self.emitter, Label("end_if")
        for truth, body in cases:
            if not terms.is_constant(truth) or truth:
                emitter.jump(other := Label("otherwise"), terms.negation(truth))
                self.block(body)
                emitter.jump(done)
                emitter.place(other)
        self.block(otherwise)
        emitter.place(done)

    def switch(self, node: qasm.Switch) -> None:
        """Translate `switch`."""
        evaluator, storage = self.evaluator, self.evaluator.storage
        subject = evaluator.value(node.subject)
        if not isinstance(subject, Bits):
            whole = storage.whole(subject, "the subject of `switch`")
            subject = Scalar(INT, self.emitter.computed(whole, terms.SIGNED))
        cases, default, seen = [], None, set[int]()
        for case in cases_of(node):
            if default:
                raise CompileError("`default` must come last, and only once", case.span)
            labels = [evaluator.constant(each, "the value of a case") for each in case.values]
            for label, written in zip(labels, case.values, strict=True):
                if label in seen:
                    raise CompileError(f"the case {label} appears twice", written.span)
                seen.add(label)
            cases += [([Scalar(INT, label) for label in labels], case.body)] if labels else []
            default = None if labels else case.body
        self._branches(((evaluator.is_among(subject, ls), body) for ls, body in cases), default)

    # Loops

    @contextmanager
    def _iteration(self, done: Label) -> Iterator[Scope]:
        loop = _Loop(Label("next"), done)
        self.frame.loops.append(loop)
        try:
            with self.scope() as scope:
                yield scope
        finally:
            self.frame.loops.pop()
            self.emitter.place(loop.next)

    def repeat(self, node: qasm.While) -> None:
        """Translate `while`."""
        emitter, done = self.emitter, Label("end_loop")
        with emitter.loop(keeps_outcomes=not analysis.may_write_bits(node, self.evaluator)):
            emitter.jump(done, terms.negation(self.evaluator.truth(node.condition)))
            with self._iteration(done):
                self.body(node.body)
        emitter.place(done)

    def iterate(self, node: qasm.For) -> None:
        """Translate `for`."""
        values, done = loop_values(self.evaluator, node.values), Label("end_loop")
        if isinstance(values, Bounds):
            bounds = values
        else:
            size = values.shape[0] if isinstance(values, Variable) else len(values)
            bounds = Bounds(0, 1, size - 1)
        count = bounds.count
        if not isinstance(values, Bounds | Variable):
            self._unroll(node, values, len(values), done)
        elif count is None or (
            count * self.copies > _MOST_COPIES
            and count > 1
            and not analysis.needs_constant(node, self.evaluator)
        ):
            self._count(node, bounds, values if isinstance(values, Variable) else None, done)
        elif isinstance(values, Variable):
            self._unroll(node, map(self.evaluator.storage.load, values.elements()), count, done)
        else:
            self._unroll(node, values.values(), count, done)
        self.emitter.place(done)

    def _unroll(self, node: qasm.For, values: Iterable[Value], count: int, done: Label) -> None:
        self.emitter.context.expansion.spend(count)
        copies, self.copies = self.copies, self.copies * count
        is_assigned = node.name in analysis.assigned_names(node.body)
        try:
            for value in values:
                if not self.emitter.reachable:
                    break
                with self._iteration(done) as scope:
                    self.declarations.pass_value(scope, node.name, node.type, value, is_assigned)
                    self.body(node.body)
        finally:
            self.copies = copies

    def _count(self, node: qasm.For, bounds: Bounds, array: Variable | None, done: Label) -> None:
        emitter, (first, step, last) = self.emitter, bounds
        counter = emitter.temporary(terms.SIGNED)
        emitter.assign([(counter, first)])
        emitter.fail_if(apply("==", step, 0), "the step of a range cannot be 0")
        rises = apply(">", step, 0)
        inside = terms.select(rises, apply("<=", counter, last), apply(">=", counter, last))
        if bounds.count is None:
            emitter.jump(done, terms.negation(inside))
        keeps_outcomes = not analysis.may_write_bits(node, self.evaluator)
        with emitter.loop(keeps_outcomes=keeps_outcomes, count=bounds.count) as again:
            value: Value = Scalar(INT, counter)
            if array:
                offset = apply("+", array.offset or 0, apply("*", counter, array.strides[0]))
                value = self.evaluator.storage.load(array.element_at(offset))
            with self._iteration(done) as scope:
                if analysis.mentions(node.body, node.name):
                    self.declarations.pass_value(scope, node.name, node.type, value, True)
                self.body(node.body)
            emitter.assign([(counter, apply("+", counter, step))])
            again.append(inside)

    def leave(self, node: qasm.Jump) -> None:
        """Translate `break`, `continue` or `end`."""
        check_in_loop(node, bool(self.frame.loops))
        if node.keyword == "end":
            self.emitter.jump(self.end)
        else:
            loop = self.frame.loops[-1]
            self.emitter.jump(loop.done if node.keyword == "break" else loop.next)
