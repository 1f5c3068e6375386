"""Translates the tree of an OpenQASM program to that of cQASM 2.0."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import assert_never

from libcqasm.assembler.context import Context
from libcqasm.base.reporting import CompileError, LimitError
from libcqasm.base.source import NOWHERE
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.checks import Checks, misplaced
from libcqasm.languages.openqasm.control_flow import ControlFlow
from libcqasm.languages.openqasm.definitions import Definitions
from libcqasm.languages.openqasm.emitter import Emitter
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.functions import FUNCTIONS
from libcqasm.languages.openqasm.quantum import Circuit
from libcqasm.languages.openqasm.standard_gates import LIBRARIES, StandardGate
from libcqasm.languages.openqasm.subroutines import Subroutines
from libcqasm.languages.openqasm.timing import Timing
from libcqasm.linalg.one_qubit import wrap_angle
from libcqasm.syntax import ast

_REALS = ("angle", "float", "complex")
_COMPOUND = qasm.If, qasm.While, qasm.For, qasm.Switch, qasm.Block, qasm.Box, qasm.Subroutine


def translate(
    statements: Iterable[qasm.Statement],
    context: Context,
    version: int = 3,
    gates: Mapping[str, StandardGate] | None = None,
) -> list[ast.Statement]:
    """The same program in cQASM 2.0. Raises `CqasmError` with every error found.

    It can use `gates` without defining them. Its includes must all be built-in libraries.
    """
    translator = _Translator(Evaluator(Emitter(context), version), dict(gates or {}))
    statements = list(statements)
    translator.emitter.keeps_slopes = any(
        type(node) is qasm.Declaration and node.qualifier == "input" and node.type.kind in _REALS
        for node in statements
    )
    translator.statements(statements)
    try:
        translated = translator.finish()
    except CompileError as fault:
        context.reporter.error(fault, translator.emitter.span)
    context.reporter.check()
    return translated


class _Translator(ControlFlow):
    def __init__(self, evaluator: Evaluator, gates: dict[str, StandardGate]) -> None:
        super().__init__(evaluator)
        self._definitions = Definitions(evaluator, gates)
        self._circuit = Circuit(evaluator, self._definitions)
        self._timing, self._subroutines = Timing(evaluator, self._circuit), Subroutines(self)
        self._opaque_delays: set[str] = set()
        self._checks = Checks(evaluator.globals, evaluator.reporter, self._check_gate)

    def statements(self, statements: Iterable[qasm.Statement]) -> None:
        emitter, evaluator, apply = self.emitter, self.evaluator, self._circuit.apply
        is_global, outer = evaluator.scope is evaluator.globals, emitter.span
        is_copy = self.copies > 1 or self.frame.subroutine is not None
        for node in statements:
            if not (emitter.reachable or is_global):
                return
            emitter.span = span = outer if node.span is NOWHERE else node.span
            try:
                if is_copy:
                    emitter.context.expansion.spend(1)
                if (
                    type(node) is qasm.GateCall
                    and node.operands
                    and node.name not in self._opaque_delays
                ):
                    apply(node)
                else:
                    self._statement(node)
                    if is_global and isinstance(node, _COMPOUND):
                        self._checks.add(node)
            except CompileError as fault:
                evaluator.reporter.error(fault, span)
            except RecursionError:
                evaluator.reporter.error(LimitError("this is nested too deeply"), span)

    def _check_gate(self, call: qasm.GateCall) -> None:
        if call.name not in self._opaque_delays:
            self._definitions.checked(call)

    def finish(self) -> list[ast.Statement]:
        emitter = self.emitter
        self._checks.finish()
        emitter.place(self.end)
        self._timing.finish()
        self.declarations.finish()
        emitter.copy_outcomes({})
        statements = emitter.declarations + self.evaluator.resources.closing_statements()
        if phase := wrap_angle(emitter.phase):
            # Ahead of the gates, so that a circuit that measures last still does.
            statements.append(ast.Directive("com", "global_phase", {"angle": phase}))
        return statements + [statement for statement in emitter.output if statement is not None]

    def _statement(self, node: qasm.Statement) -> None:
        evaluator = self.evaluator
        match node:
            case qasm.GateCall():
                self._call(node)
            case qasm.Assignment():
                self.declarations.assignment(node)
            case qasm.NonGate():
                self._timing.statement(node)
            case qasm.If():
                self.choose(evaluator.truth(node.condition), node.body, node.otherwise)
            case qasm.Declaration():
                self.declarations.declare(node)
            case qasm.Alias():
                self.declarations.alias(node)
            case qasm.Evaluation(qasm.Call() as call):
                evaluator.call(call)
            case qasm.Evaluation():
                self._definitions.refuse_as_value(node.value)
                evaluator.value(node.value)
            case qasm.Block():
                self.block(node)
            case qasm.While():
                self.repeat(node)
            case qasm.For():
                self.iterate(node)
            case qasm.Switch():
                self.switch(node)
            case qasm.Case():
                raise CompileError("`case` and `default` can only stand in a `switch`")
            case qasm.Jump("return"):
                self._subroutines.leave(node)
            case qasm.Jump():
                self.leave(node)
            case qasm.Box():
                with self._timing.box(node):
                    self.block(node.body)
            case qasm.GateDefinition() | qasm.Subroutine() | qasm.Include():
                self._define(node)
            case _:
                assert_never(node)

    def _call(self, node: qasm.GateCall) -> None:
        """The grammar cannot tell `f(x);` from a gate without qubits."""
        evaluator = self.evaluator
        is_function = node.name in evaluator.subroutines or node.name in FUNCTIONS
        if is_function and not (node.operands or node.modifiers):
            evaluator.call(qasm.Call(node.name, node.parameters, node.span))
        elif node.name in self._opaque_delays and len(node.parameters) == 1:
            length = qasm.Binary(
                "*", node.parameters[0], qasm.Quantity(qasm.number(1), "dt", node.span)
            )
            self._timing.statement(qasm.NonGate("delay", node.operands, length, node.span))
        else:
            self._circuit.apply(node)

    def _define(self, node: qasm.GateDefinition | qasm.Subroutine | qasm.Include) -> None:
        if self.evaluator.scope is not self.evaluator.globals and (fault := misplaced(node)):
            raise fault
        if isinstance(node, qasm.Subroutine):
            self._subroutines.define(node)
        elif isinstance(node, qasm.Include):
            if node.path not in LIBRARIES:
                raise CompileError(f'"{node.path}" is no built-in library')
            self._definitions.include(node.path)
        elif node.body is None and re.fullmatch(r"delay(_[0-9]+)?", node.name):
            self._opaque_delays.add(node.name)  # In OpenQASM 2, Qiskit numbers all but the first.
        else:
            self._circuit.forget(node.name)
            self._definitions.define(node)
