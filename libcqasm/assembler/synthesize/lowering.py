"""Lowers bundles, assignments and conditional jumps to bundles of scalar instructions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from libcqasm.assembler.context import Context
from libcqasm.assembler.semantics.conversions import as_condition
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.values import Compute, Numbers, Term
from libcqasm.assembler.synthesize.directives import (
    Directives,
    check_subject,
    inherited,
    is_source_line,
)
from libcqasm.assembler.synthesize.emitter import Emitter, Temporaries
from libcqasm.assembler.synthesize.gates import BareQubit, add_controls, formula_matrix
from libcqasm.assembler.synthesize.selection import InstructionSelector, ScalarStep
from libcqasm.assembler.synthesize.signature_cache import SignatureCache
from libcqasm.base.reporting import CompileError, LimitError
from libcqasm.base.source import NOWHERE, Span
from libcqasm.isa.table import Entry
from libcqasm.program import Bundle, Directive, Instruction, Qubit, Statement
from libcqasm.program.bundle_rules import check_bundle
from libcqasm.syntax import ast

Annotations = tuple[Directive, ...]
AssembleBody = Callable[[Entry, Instruction, "Lowering"], tuple[Bundle, ...]]


class Lowering:
    """Fills `output` for the program, or for one body of a custom instruction."""

    def __init__(
        self,
        context: Context,
        evaluator: Evaluator,
        temporaries: Temporaries,
        directives: Directives,
        assemble_body: AssembleBody,
    ) -> None:
        self.context, self.evaluator, self.directives = context, evaluator, directives
        self.temporaries, self._assemble_body = temporaries, assemble_body
        self.selector = InstructionSelector(context.instructions, evaluator)
        self._emitter = Emitter(self.selector, temporaries)
        self.signatures: SignatureCache | None = None
        self.bare: dict[tuple[str, int], int] = {}  # a mask for each qubit that is a bare condition

    @property
    def output(self) -> list[Statement]:
        return self._emitter.output

    def nested(self) -> Lowering:
        """A lowering for a body, whose temporaries stay clear of those in use around it."""
        shared = self.context, self.evaluator, self.temporaries, self.directives
        return Lowering(*shared, self._assemble_body)

    def plain_bundle(self, node: ast.Bundle) -> bool:
        """Emit a bundle whose operations all have recorded signatures, if this is one."""
        signatures, span, instructions = self.signatures, node.span, []
        if signatures is None or node.annotations or not node.operations:
            return False
        for operation in node.operations:
            own = span if operation.span is NOWHERE else operation.span
            nodes = operation.annotations
            annotations = self.directives.inert(nodes, own) if nodes else ()
            if annotations is None or not (made := signatures.lookup(operation, annotations, own)):
                return False
            instructions.append(made)
        if len(instructions) > 1:
            check_bundle(instructions, self.context.values.spelling)
        self._emitter.output.append(Bundle(tuple(instructions), span))
        return True

    def statement(self, node: ast.Bundle | ast.Set | ast.Goto) -> None:
        span = node.span
        annotations = self.directives.annotations(node.annotations, span)
        if isinstance(node, ast.Bundle):
            made = [i for each in node.operations for i in self._operation(each, annotations, span)]
            self._bundle(made, span, annotations)
        elif isinstance(node, ast.Goto):
            self._bundle(self._instructions(self.selector.goto(node), (), span, annotations), span)
        else:
            target = self.selector.destination(node.target)
            try:
                self.assign(target, self.evaluator.numbers(node.value), span, annotations)
            except CompileError as fault:
                raise fault.at(node.value.span) from None

    def assign(self, target: Numbers, value: Numbers, span: Span, annotations: Annotations) -> None:
        steps = self.selector.assignment(target, value)
        self._bundle(self._instructions(steps, (), span, annotations), span)

    def _bundle(
        self, made: Sequence[Instruction], span: Span, annotations: Annotations = ()
    ) -> None:
        if made:
            check_bundle(made, self.context.values.spelling)
            self.output.append(Bundle(tuple(made), span, annotations))

    def _operation(
        self, node: ast.Operation, outer: Annotations, bundle: Span
    ) -> list[Instruction]:
        span = bundle if node.span is NOWHERE else node.span
        signatures = None if outer or node.annotations else self.signatures
        if signatures and (known := signatures.lookup(node, (), span)):
            return [known]  # An earlier operation of this bundle may have been its like.
        warned = self.context.reporter.warned
        try:
            annotations = self.directives.annotations(node.annotations, span)
            if outer:
                annotations = inherited(annotations, outer)
            steps, made = self._lower(node, span, annotations)
        except CompileError as fault:
            raise fault.at(span) from None
        if self.signatures and len(steps) == 1 == len(made):
            # What comes from the cache gets no warning, and no annotation but its own.
            plain = warned == self.context.reporter.warned and made[0].annotations == annotations
            if plain:
                self.signatures.record(node, steps[0].entry, made[0])
        return made

    def _lower(
        self, node: ast.Operation, span: Span, annotations: Annotations
    ) -> tuple[list[ScalarStep], list[Instruction]]:
        """An operation whose body can take no real is tried again with quotients rounded down."""
        first, selector = len(self.output), self.selector
        selector.passed_quotient = False
        steps, conditions = self._select(node)
        try:
            return steps, self._instructions(steps, conditions, span, annotations)
        except CompileError as fault:
            if not selector.passed_quotient or isinstance(fault, LimitError):
                raise
        del self.output[first:]
        selector.rounds_quotients = True
        try:
            return self._lower(node, span, annotations)
        finally:
            selector.rounds_quotients = False

    def _select(self, node: ast.Operation) -> tuple[list[ScalarStep], list[Sequence[Term | Qubit]]]:
        """The steps and their conditions, each of which guards whatever comes after it."""
        conditions: list[Sequence[Term | Qubit]] = []
        if not node.conditions:
            return self.selector.operation(node), conditions
        gate = self.context.instructions.lookup(node.name).definition.kind == "gate"
        evaluator, outer = self.evaluator, self.evaluator.guarded
        try:
            for condition in node.conditions:
                conditions.append(column := self._condition(condition, gate))
                evaluator.guarded |= not all(isinstance(term, Qubit) for term in column)
            return self.selector.operation(node), conditions
        finally:
            evaluator.guarded = outer

    def _condition(self, node: ast.Expression, of_gate: bool) -> Sequence[Term | Qubit]:
        value = self.evaluator.evaluate(node)
        if isinstance(value, Numbers):
            self.evaluator.use(value.items if value.static else (), node.span)
            return as_condition(value, node.span).items
        if value.explicit:
            return value.items
        if not of_gate:
            return value.bits().items
        for qubit in value.items:
            self.bare.setdefault((qubit.resource.name, qubit.index), 1 << len(self.bare))
        return [BareQubit(qubit.resource, qubit.index) for qubit in value.items]

    def _instructions(
        self,
        steps: Sequence[ScalarStep],
        conditions: Sequence[Sequence[Term | Qubit]],
        span: Span,
        annotations: Annotations,
    ) -> list[Instruction]:
        """One step takes every element of each condition; several steps take one element each."""
        if not steps or not all(conditions):
            return []
        self.evaluator.budget.spend(len(steps) - 1)
        emitter = self._emitter
        emitter.span, emitter.source_lines = span, tuple(filter(is_source_line, annotations))
        emitter.assume(())
        emitter.share_draws(False)
        paired, whole = [], list[Term | Qubit]()
        for column in conditions:
            if len(column) == 1 or len(steps) == 1:
                whole += column
            elif len(column) == len(steps):
                paired.append(column)
            else:
                raise CompileError(
                    f"cannot pair up {len(column)} conditions with {len(steps)} operations"
                )
        controls = self._assume(whole)
        shared, made = emitter.conditions, []
        emitter.share_draws(len(steps) > 1)
        for at, step in enumerate(steps):
            own = controls
            if paired:
                emitter.assume(shared)
                own = controls + self._assume([column[at] for column in paired])
            made.append(self._instruction(step, own, annotations))
        return made

    def _instruction(
        self, step: ScalarStep, controls: Sequence[Qubit], annotations: Annotations
    ) -> Instruction:
        entry, made = step.entry, self._emitter.instruction(step, annotations)
        check_subject(annotations, made.definition)
        if entry.body:
            made = replace(made, body=self._assemble_body(entry, made, self))
        elif entry.formula:
            warn, limits = self.evaluator.warn, self.evaluator.limits
            made = replace(made, matrix=formula_matrix(entry, made.operands, warn, limits))
        return add_controls(made, controls, self.context.instructions) if controls else made

    def _assume(self, terms: Sequence[Term | Qubit]) -> list[Qubit]:
        """Add the classical conditions to the current ones, in order, and return the controls."""
        conditions = [term for term in terms if not isinstance(term, Qubit)]
        # The instruction that computes one carries all those before it.
        repeated = sum(k for k, term in enumerate(conditions) if isinstance(term, Compute))
        self.evaluator.budget.spend(repeated)
        self._emitter.assume_also(conditions)
        return [term for term in terms if isinstance(term, Qubit)]
