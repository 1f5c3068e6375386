"""Walks the expanded statements, declaring resources and filling subcircuits with bundles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from libcqasm import limits
from libcqasm.instructions.table import Entry
from libcqasm.passes.context import Context
from libcqasm.passes.expand import Expander
from libcqasm.passes.synthesize.bundles import check_bundle
from libcqasm.passes.synthesize.conditions import settle_conditions
from libcqasm.passes.synthesize.directives import Directives, check_subject, inherited, is_trace
from libcqasm.passes.synthesize.emitter import Emitter, Temporaries
from libcqasm.passes.synthesize.gates import Bare, add_controls, define
from libcqasm.passes.synthesize.precedents import Precedents
from libcqasm.passes.synthesize.steps import Planner, Step
from libcqasm.program import (
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Label,
    Literal,
    Program,
    Qubit,
    Resource,
    Subcircuit,
)
from libcqasm.reporting import Fault, FollowOnFault
from libcqasm.semantics.conversions import promote
from libcqasm.semantics.expressions import Evaluator
from libcqasm.semantics.values import Numbers, Qubits, Shifted, Term, whole
from libcqasm.source import NOWHERE, Span
from libcqasm.syntax import ast
from libcqasm.types import BOOLEAN, QUBIT, Fixed

_BODY_KINDS = {"classical": ("classical",), "gate": ("gate", "measure", "prepare", "classical")}


def synthesize(statements: Sequence[ast.Statement], name: str, context: Context) -> Program:
    """Check types and lower expressions; afterwards each operand is a literal or a place."""
    synthesizer = _Synthesizer(context)
    subcircuits = list(synthesizer.subcircuits(statements))
    for fault, span in synthesizer.directives.check(synthesizer.qubits):
        context.reporter.error(fault, span)
    if synthesizer.bare:
        subcircuits = list(settle_conditions(subcircuits, synthesizer.bare, context))
    context.reporter.check()
    resources = (*synthesizer.resources, *synthesizer.temporaries.resources)
    platform, warnings = context.instructions.platform, context.reporter.warnings
    return Program(resources, tuple(subcircuits), platform, warnings, name)


class _Synthesizer:
    def __init__(self, context: Context) -> None:
        self._context, self._span = context, NOWHERE
        self._evaluator = Evaluator(self._warn, context.values.spelling)
        self._planner = Planner(context.instructions, self._evaluator)
        self.temporaries = Temporaries(context.values)
        self._emitter = Emitter(self._planner, self.temporaries)
        self.directives = Directives(self._evaluator)
        self.resources: list[Resource] = []
        self.qubits = 0
        self.bare: dict[tuple[str, int], int] = {}  # a mask for each qubit that is a bare condition
        self._precedents = Precedents(self._evaluator, self._planner)
        self._in_body = False

    def subcircuits(self, statements: Sequence[ast.Statement]) -> Iterator[Subcircuit]:
        headers = [at for at, s in enumerate(statements) if isinstance(s, ast.Subcircuit)]
        for start, end in pairwise([-1, *headers, len(statements)]):
            header = statements[start] if start >= 0 else None
            subcircuit = self._header(header) if isinstance(header, ast.Subcircuit) else None
            self._emitter.output = []
            self._run(statements[start + 1 : end])
            if subcircuit or self._emitter.output:
                subcircuit = subcircuit or Subcircuit("default", ())
                yield replace(subcircuit, statements=tuple(self._emitter.output))

    def _warn(self, fault: Fault) -> None:
        self._context.reporter.warn(fault, self._span)

    def _header(self, node: ast.Subcircuit) -> Subcircuit:
        self._span, what = node.span, "the repeat count of a subcircuit"
        try:
            repeats = self._evaluator.integer(node.repeats, what) if node.repeats else 1
            if repeats < 1:
                raise Fault(f"{what} must be at least 1, not {repeats}")
            annotations = self.directives.annotations(node.annotations, node.span)
        except Fault as fault:
            self._context.reporter.error(fault, node.span)
            repeats, annotations = 1, ()
        return Subcircuit(node.name, (), repeats, node.span, annotations)

    def _run(self, statements: Sequence[ast.Statement]) -> None:
        labels = self._planner.labels = set()
        for label in (s for s in statements if isinstance(s, ast.Label)):
            if label.name in labels:
                fault = Fault(f"the label `{label.name}` is defined twice in this subcircuit")
                self._context.reporter.error(fault, label.span)
            labels.add(label.name)
        for statement in statements:
            self._span = statement.span
            try:
                if not (isinstance(statement, ast.Bundle) and self._plain_bundle(statement)):
                    self.temporaries.release()
                    self._statement(statement)
            except Fault as fault:
                self._context.reporter.error(fault, statement.span)

    def _plain_bundle(self, node: ast.Bundle) -> bool:
        """Emit a bundle whose operations all have precedents, if this is one."""
        span, instructions = node.span, []
        for operation in node.operations:
            own = span if operation.span is NOWHERE else operation.span
            annotations = (
                self.directives.inert(operation.annotations, own) if operation.annotations else ()
            )
            instruction = (
                None
                if annotations is None
                else self._precedents.follow(operation, annotations, own)
            )
            if instruction is None:
                return False
            instructions.append(instruction)
        if node.annotations or not instructions:
            return False
        if len(instructions) > 1:
            check_bundle(instructions, self._context.values.spelling)
        self._emitter.output.append(Bundle(tuple(instructions), span))
        return True

    def _statement(self, node: ast.Statement) -> None:
        span, emit = node.span, self._emitter.output.append
        if isinstance(node, ast.Directive):
            return emit(self.directives.directive(node, span, pragma=True))
        annotations = self.directives.annotations(node.annotations, span)
        match node:
            case ast.Bundle():
                instructions: list[Instruction] = []
                for operation in node.operations:
                    instructions += self._operation(operation, annotations, span)
                self._bundle(instructions, span, annotations)
            case ast.Set():
                target = self._planner.destination(node.target)
                self._steps(self._assignment(target, node.value), span, annotations)
            case ast.Label():
                emit(Label(node.name, span, annotations))
            case ast.Goto():
                self._steps(self._planner.goto(node), span, annotations)
            case ast.Declaration():
                self._declare(node, annotations)
            case ast.Map(_, ast.Index() | ast.Member() as place):
                self._evaluator.evaluate(place)

    def _assignment(self, target: Numbers, value: ast.Expression) -> list[Step]:
        try:
            return self._planner.assignment(target, self._evaluator.numbers(value))
        except Fault as fault:
            raise fault.at(value.span) from None

    def _declare(self, node: ast.Declaration, annotations: tuple[Directive, ...]) -> None:
        evaluator = self._evaluator
        evaluator.values[node.name] = None
        value = evaluator.evaluate(node.value) if node.value and not node.type else None
        if isinstance(value, Qubits):
            hint = "`map` gives a qubit another name, and `.b` is its measurement"
            raise Fault("a qubit cannot be copied", hint=hint)
        type_ = value.type if value else evaluator.type(node.type or ast.TypeName("qubit"))
        size = len(value.items) if value else 1
        if node.size:
            size = evaluator.integer(node.size, "the size of an array")
        if not 1 <= size <= limits.ARRAY_SIZE:
            message = f"an array has 1 to {limits.ARRAY_SIZE:,} elements, not {size:,}"
            raise Fault(message, node.size.span if node.size else NOWHERE)
        if type_ == QUBIT:
            if self.qubits + size > limits.QUBITS:
                raise Fault(f"a program can have at most {limits.QUBITS:,} qubits")
            self.qubits += size
        if self._in_body:
            raise Fault("it declares a resource, which only an inline body may do")
        resource = Resource(node.name, type_, size, node.span, () if node.value else annotations)
        self.resources.append(resource)
        evaluator.values[node.name] = target = whole(resource)
        if node.value:
            if isinstance(target, Qubits):
                raise Fault(
                    "a qubit cannot have an initial value", node.value.span, "it starts in 0"
                )
            steps = (
                self._planner.assignment(target, value)
                if value
                else self._assignment(target, node.value)
            )
            self._steps(steps, node.span, annotations)

    # Bundles

    def _steps(self, steps: Sequence[Step], span: Span, annotations: tuple[Directive, ...]) -> None:
        self._bundle(self._instructions(steps, (), span, annotations), span, ())

    def _bundle(
        self, instructions: Sequence[Instruction], span: Span, annotations: tuple[Directive, ...]
    ) -> None:
        if instructions:
            check_bundle(instructions, self._context.values.spelling)
            self._emitter.output.append(Bundle(tuple(instructions), span, annotations))

    def _operation(
        self, node: ast.Operation, outer: tuple[Directive, ...], statement: Span
    ) -> list[Instruction]:
        span = statement if node.span is NOWHERE else node.span
        try:
            annotations = self.directives.annotations(node.annotations, span)
            if outer:
                annotations = inherited(annotations, outer)
            steps = self._planner.operation(node)
            gate = bool(steps) and steps[0].entry.definition.kind == "gate"
            conditions = [self._condition(condition, gate) for condition in node.conditions]
            instructions = self._instructions(steps, conditions, span, annotations)
        except Fault as fault:
            raise fault.at(span) from None
        if len(steps) == 1 == len(instructions) and not self._in_body:
            self._precedents.record(node, steps[0].entry, instructions[0])
        return instructions

    def _condition(self, node: ast.Expression, of_gate: bool) -> Sequence[Term | Qubit]:
        value = self._evaluator.evaluate(node)
        if isinstance(value, Numbers):
            try:
                return promote(value, BOOLEAN).items
            except Fault:
                hint = "compare it, as in `n != 0`"
                raise Fault(
                    f"a condition must be a boolean, not {value.type}", node.span, hint
                ) from None
        if value.explicit:
            return value.items
        if not of_gate:
            return value.bits().items
        for qubit in value.items:
            self.bare.setdefault((qubit.resource.name, qubit.index), 1 << len(self.bare))
        return [Bare(qubit.resource, qubit.index) for qubit in value.items]

    def _instructions(
        self,
        steps: Sequence[Step],
        conditions: Sequence[Sequence[Term | Qubit]],
        span: Span,
        annotations: tuple[Directive, ...],
    ) -> list[Instruction]:
        """One step takes every element of each condition; several steps take one element each."""
        emitter = self._emitter
        emitter.span, emitter.trace = span, annotations and tuple(filter(is_trace, annotations))
        emitter.assume(())
        if len(steps) > 1:
            self._evaluator.budget.spend(len(steps))
        if not steps or not all(conditions):
            return []
        paired = [column for column in conditions if len(column) > 1 < len(steps)]
        for column in paired:
            if len(column) != len(steps):
                raise Fault(f"cannot pair up {len(column)} conditions with {len(steps)} operations")
        controls = self._assume([t for c in conditions if not len(c) > 1 < len(steps) for t in c])
        shared, instructions = emitter.conditions, []
        for at, step in enumerate(steps):
            own = controls
            if paired:
                emitter.assume(shared)
                own = controls + self._assume([column[at] for column in paired])
            instruction = emitter.instruction(step, annotations)
            if annotations:
                check_subject(annotations, instruction.definition)
            if step.entry.body or step.entry.formula:
                instruction = define(step.entry, instruction, self._body, self._warn)
            if own:
                instruction = add_controls(instruction, own, self._context.instructions)
            instructions.append(instruction)
        return instructions

    def _assume(self, terms: Sequence[Term | Qubit]) -> list[Qubit]:
        """Add the classical conditions to those in hand, in order, and return the controls."""
        emitter = self._emitter
        for term in terms:
            if not isinstance(term, Qubit):
                emitter.assume((*emitter.conditions, emitter.scalar(term)))
        return [term for term in terms if isinstance(term, Qubit)]

    # Instructions that a gate definition file gives as a body

    def _body(self, entry: Entry, instruction: Instruction) -> tuple[Bundle, ...]:
        context, expander = self._context, Expander(self._context)
        arguments = [self._argument(each) for each in instruction.operands + instruction.results]
        expander.call(context.bodies[entry.name], arguments, instruction.span)
        outer = self._emitter, self.bare, self._in_body
        self._emitter, self.bare, self._in_body = Emitter(self._planner, self.temporaries), {}, True
        try:
            for statement in expander.output:
                if isinstance(statement, ast.Label | ast.Goto | ast.Directive):
                    raise Fault("it has a label, jump or pragma, which only an inline body may")
                self._statement(statement)
            body = Subcircuit(entry.name, tuple(self._emitter.output))
            if self.bare:
                (body,) = settle_conditions([body], self.bare, context, warn=False)
            bundles = tuple(bundle for bundle in body.statements if isinstance(bundle, Bundle))
            for part in (part for bundle in bundles for part in bundle.instructions):
                if part.definition.kind not in _BODY_KINDS[entry.definition.kind] or (
                    part.definition.name in ("measure_all", "prep_all")
                ):
                    raise Fault(f"it uses `{part.definition.name}`, which only an inline body may")
            return bundles
        except FollowOnFault:
            raise
        except Fault as fault:
            fault.message, fault.span = f"in the body of `{entry.name}`: {fault.message}", NOWHERE
            raise
        finally:
            self._emitter, self.bare, self._in_body = outer

    def _argument(self, operand: object) -> ast.Expression:
        """An expression for an operand that is already lowered."""
        if isinstance(operand, Literal):
            return ast.Number(operand)
        name = f"operand {len(self._evaluator.values)}"
        if isinstance(operand, Qubit):
            self._evaluator.values[name] = Qubits([operand])
        else:
            assert isinstance(operand, Cell | Bit)
            term: Term = operand
            if isinstance(operand, Cell) and operand.shift and isinstance(operand.type, Fixed):
                term = Shifted(replace(operand, shift=0), operand.shift, operand.type)
            self._evaluator.values[name] = Numbers(operand.type, [term])
        return ast.Name(name)
