"""Walks the expanded statements, declaring resources and filling subcircuits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from libcqasm.assembler.context import Context
from libcqasm.assembler.semantics.conversions import inherit_quotient
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.values import Numbers, Qubits, resource_value
from libcqasm.assembler.synthesize.bodies import assemble_body
from libcqasm.assembler.synthesize.conditions import resolve_bare_qubits
from libcqasm.assembler.synthesize.directives import Directives
from libcqasm.assembler.synthesize.emitter import Temporaries
from libcqasm.assembler.synthesize.lowering import Lowering
from libcqasm.assembler.synthesize.overflow import finish_overflow_annotations
from libcqasm.assembler.synthesize.pops import PoppedTypes
from libcqasm.assembler.synthesize.signature_cache import SignatureCache
from libcqasm.base.limits import ARRAY_SIZE, limit_hint
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE
from libcqasm.program import Label, Program, Resource, Subcircuit
from libcqasm.program.types import QUBIT, Type
from libcqasm.syntax import ast


def synthesize(statements: Sequence[ast.Statement], name: str, context: Context) -> Program:
    """Check types and lower expressions; afterwards each operand is a literal or a place."""
    return _Synthesizer(context).program(statements, name)


class _Synthesizer:
    def __init__(self, context: Context) -> None:
        self._context, self._reporter, self._span = context, context.reporter, NOWHERE
        self._evaluator = Evaluator(self._warn, context.reporter.limits, context.values.spelling)
        self._temporaries = Temporaries(context.values)
        self._directives = Directives(self._evaluator)
        self._lowering = Lowering(
            context, self._evaluator, self._temporaries, self._directives, assemble_body
        )
        self._lowering.signatures = SignatureCache(self._evaluator, self._lowering.selector)
        self._resources: list[Resource] = []
        self._qubits = 0
        self._current: ast.Statement = ast.Bundle(())

    def program(self, statements: Sequence[ast.Statement], name: str) -> Program:
        pops = PoppedTypes(statements, self._context.instructions)
        self._lowering.selector.popped_real = lambda: pops.real_type(self._current)
        subcircuits = tuple(self._subcircuits(statements))
        for fault, span in self._directives.check(self._qubits):
            self._reporter.error(fault, span)
        if bare := self._lowering.bare:
            subcircuits = tuple(resolve_bare_qubits(subcircuits, bare, self._context))
        self._reporter.check()
        subcircuits = finish_overflow_annotations(subcircuits, self._reporter.overflow_use)
        resources = (*self._resources, *self._temporaries.resources)
        platform = self._context.instructions.platform
        return Program(resources, subcircuits, platform, self._reporter.warnings, name)

    def _warn(self, fault: CompileError) -> None:
        self._reporter.warn(fault, self._span)

    def _subcircuits(self, statements: Sequence[ast.Statement]) -> Iterator[Subcircuit]:
        headers = {at: s for at, s in enumerate(statements) if isinstance(s, ast.Subcircuit)}
        output = self._lowering.output
        for start, end in pairwise([-1, *headers, len(statements)]):
            subcircuit = self._header(headers[start]) if start >= 0 else Subcircuit("default", ())
            self._run(statements[start + 1 : end])
            if start >= 0 or output:
                yield replace(subcircuit, statements=tuple(output))
            output.clear()

    def _header(self, node: ast.Subcircuit) -> Subcircuit:
        self._span, what = node.span, "the repeat count of a subcircuit"
        try:
            repeats = self._evaluator.integer(node.repeats, what) if node.repeats else 1
            if repeats < 0:
                raise CompileError(f"{what} cannot be negative, but is {repeats}")
            annotations = self._directives.annotations(node.annotations, node.span)
        except CompileError as fault:
            self._reporter.error(fault, node.span)
            repeats, annotations = 1, ()
        return Subcircuit(node.name, (), repeats, node.span, annotations)

    def _run(self, statements: Sequence[ast.Statement]) -> None:
        lowering = self._lowering
        labels = lowering.selector.labels = set()
        for label in [s for s in statements if isinstance(s, ast.Label)]:
            if label.name in labels:
                fault = CompileError(
                    f"the label `{label.name}` is defined twice in this subcircuit"
                )
                self._reporter.error(fault, label.span)
            labels.add(label.name)
        for statement in statements:
            self._span, self._current = statement.span, statement
            try:
                if not (isinstance(statement, ast.Bundle) and lowering.plain_bundle(statement)):
                    self._temporaries.release()
                    self._statement(statement)
            except CompileError as fault:
                self._reporter.error(fault, statement.span)

    def _statement(self, node: ast.Statement) -> None:
        directives, emit = self._directives, self._lowering.output.append
        match node:
            case ast.Label():
                annotations = directives.annotations(node.annotations, node.span)
                emit(Label(node.name, node.span, annotations))
            case ast.Bundle() | ast.Set() | ast.Goto():
                self._lowering.statement(node)
            case ast.Directive():
                emit(directives.directive(node, node.span, pragma=True))
            case ast.Declaration():
                self._declare(node)
            case ast.Map(_, ast.Index() | ast.Member() as place):
                self._evaluator.evaluate(place)

    def _declare(self, node: ast.Declaration) -> None:
        evaluator, value = self._evaluator, None
        evaluator.values[node.name] = None
        annotations = self._directives.annotations(node.annotations, node.span)
        if node.type:
            type_ = evaluator.type(node.type)
            size = evaluator.integer(node.size, "the size of an array") if node.size else 1
        else:
            value = self._initial_value(node)
            type_, size = value.type, len(value.items)
        self._check_size(node, type_, size)
        resource = Resource(node.name, type_, size, node.span, () if node.value else annotations)
        self._resources.append(resource)
        evaluator.values[node.name] = target = resource_value(resource, evaluator.limits)
        if node.value is None:
            return
        try:
            if isinstance(target, Qubits):
                raise CompileError("a qubit cannot have an initial value", hint="it starts in 0")
            if value:
                evaluator.values[node.name] = inherit_quotient(target, value, self._warn)
            value = value or evaluator.numbers(node.value)
            self._lowering.assign(target, value, node.span, annotations)
        except CompileError as fault:
            raise fault.at(node.value.span) from None

    def _initial_value(self, let: ast.Declaration) -> Numbers:
        assert let.value is not None
        value = self._evaluator.evaluate(let.value)
        if isinstance(value, Qubits):
            hint = "`map` gives a qubit another name, and `.b` is its measurement"
            raise CompileError("a qubit cannot be copied", let.value.span, hint)
        return value

    def _check_size(self, node: ast.Declaration, type_: Type, size: int) -> None:
        if not 1 <= size <= ARRAY_SIZE:
            message = f"an array has 1 to {ARRAY_SIZE:,} elements, not {size:,}"
            raise CompileError(message, node.size.span if node.size else NOWHERE)
        if type_ == QUBIT:
            if self._qubits + size > (most := self._reporter.limits.qubits):
                raise CompileError(
                    f"a program can have at most {most:,} qubits",
                    hint=limit_hint("qubits"),
                )
            self._qubits += size
