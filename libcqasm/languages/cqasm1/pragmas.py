"""The instructions of cQASM 1.x that address the simulator, and become pragmas."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from libcqasm.base.reporting import CompileError, FollowOnError
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.scope import Scope
from libcqasm.languages.cqasm1.state_file import read_state
from libcqasm.languages.dialects.values import Kind, kind_of, texts
from libcqasm.program.error_models import ERROR_MODELS, check_error_model
from libcqasm.syntax import ast

_Data = dict[str, Any] | None


class Pragmas:
    """Checks the operands of these instructions. `readers` has a method for each, by name."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._models: set[str] = set()
        self.readers: dict[str, Callable[[v1.Instruction], _Data]] = {
            "display": self._display,
            "display_binary": self._display,
            "reset_averaging": self._reset_averaging,
            "error_model": self._error_model,
            "load_state": self._load_state,
        }

    def translate(self, node: v1.Instruction) -> ast.Directive:
        """The `pragma qx` that means the same as the instruction."""
        data, annotations = self.readers[node.name](node), self._scope.annotations(node.annotations)
        return ast.Directive("qx", node.name, data, (), annotations, node.span)

    def _display(self, node: v1.Instruction) -> _Data:
        scope, bits = self._scope, []
        for operand in node.operands:
            kind = Kind.QUBIT if kind_of(scope.evaluate(operand)) is Kind.QUBIT else Kind.BOOL
            places = scope.places(operand, kind, f"the operand of `{node.name}`")
            if any(place.register.kind is not Kind.QUBIT for place in places):
                raise CompileError(
                    f"`{node.name}` shows measurement bits, not variables", operand.span
                )
            bits += texts(scope.use(places))
        return {"bits": bits} if bits else None

    def _reset_averaging(self, node: v1.Instruction) -> _Data:
        scope, what = self._scope, "the operand of `reset_averaging`"
        qubits = [q for operand in node.operands for q in scope.places(operand, Kind.QUBIT, what)]
        return {"qubits": texts(scope.use(qubits))} if qubits else None

    def _error_model(self, node: v1.Instruction) -> _Data:
        if not node.operands or not isinstance(model := node.operands[0], ast.Name):
            hint = "write `error_model depolarizing_channel, 0.001`, for instance"
            raise CompileError("`error_model` needs the name of a model", hint=hint)
        what = "an argument of `error_model`"
        args = [self._scope.constant(operand, Kind.REAL, what) for operand in node.operands[1:]]
        if model.name == "depolarizing_channel" and len(args) > 1:
            per_pauli = len(args) in map(len, ERROR_MODELS[model.name].forms) and max(args) <= 1
            if not per_pauli:
                message = "the numbers after the probability are ignored, as they are by QX"
                self._scope.reporter.warn(CompileError(message), node.span)
                del args[1:]
        try:
            check_error_model(model.name, args)
        except ValueError as problem:
            raise CompileError(str(problem)) from None
        if model.name in self._models:
            hint = "an error model holds for the whole program, wherever it stands"
            raise CompileError(f"`{model.name}` is given a second time", hint=hint)
        self._models.add(model.name)
        return {"name": model.name, "args": args, "whole_program": True}

    def _load_state(self, node: v1.Instruction) -> _Data:
        if len(node.operands) != 1:
            raise CompileError(
                "`load_state` takes the name of one file", hint='write `load_state "a.qs"`'
            )
        name = self._file_name(node.operands[0])
        circuit, reporter = node.span.source.path, self._scope.reporter
        path = (circuit.parent if circuit else Path()) / name
        state = read_state(path, lambda fault: reporter.warn(fault, node.span), reporter.limits)
        return {"amplitudes": state}

    def _file_name(self, operand: ast.Expression) -> str:
        """A name that is not mapped to a string is the file's own, with its case as written."""
        try:
            return str(self._scope.constant(operand, Kind.STRING, "the name of a file"))
        except CompileError as fault:
            if isinstance(fault, FollowOnError) or not isinstance(operand, ast.Name):
                raise
            return operand.span.source.text[operand.span.start : operand.span.end]
