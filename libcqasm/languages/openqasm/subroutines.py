"""Inlines subroutines. Constant arguments stay constant, to pick qubits or end a recursion."""

from __future__ import annotations

from dataclasses import replace

from libcqasm.base.reporting import CompileError, LimitError, count
from libcqasm.languages.openqasm import analysis
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.checks import check_return
from libcqasm.languages.openqasm.control_flow import ControlFlow, Frame
from libcqasm.languages.openqasm.references import Duration, Qubits, Reference, Variable
from libcqasm.languages.openqasm.scope import Scope
from libcqasm.languages.openqasm.values import Value

_DEEPEST = 100  # calls inside one another; each is inlined


class Subroutines:
    """Defines subroutines, and translates their calls and returns."""

    def __init__(self, flow: ControlFlow) -> None:
        self._flow, self._evaluator, self._emitter = flow, flow.evaluator, flow.emitter
        self._depth = 0

    def define(self, node: qasm.Subroutine) -> None:
        """Add a subroutine. Its body is translated where it is called."""
        evaluator = self._evaluator
        if node.name in evaluator.subroutines:
            raise CompileError(f"the subroutine `{node.name}` is defined already")
        assigned = analysis.assigned_names(node.body)
        evaluator.subroutines[node.name] = lambda call: self._inline(node, assigned, call)
        if any(parameter.type.kind == "qubit" for parameter in node.parameters):
            evaluator.quantum_subroutines.add(node.name)
        if node.result and node.result.shape:
            raise CompileError("a subroutine cannot return an array", node.result.span)

    def _inline(self, node: qasm.Subroutine, assigned: set[str], call: qasm.Call) -> Value | None:
        flow, emitter, evaluator = self._flow, self._emitter, self._evaluator
        if len(call.arguments) != len(node.parameters):
            wanted = count(len(node.parameters), "argument")
            raise CompileError(f"`{node.name}` takes {wanted}, not {len(call.arguments)}")
        if self._depth >= _DEEPEST:
            hint = "recursion is supported only where constant arguments end it; write a loop"
            raise LimitError(f"calls are nested more than {_DEEPEST} deep", hint=hint)
        emitter.context.expansion.spend(1)
        arguments = self._arguments(node, call)
        caller, flow.frame = flow.frame, Frame(node, emitter.open_jumps)
        frame, self._depth = flow.frame, self._depth + 1
        try:
            with flow.scope(Scope(evaluator.globals, is_closed=True)) as scope:
                for parameter, argument in zip(node.parameters, arguments, strict=True):
                    self._pass(scope, parameter, argument, parameter.name in assigned)
                flow.body(node.body)
                if node.result and emitter.reachable and not evaluator.reporter.failed:
                    emitter.fail_if(True, f"`{node.name}` has ended without returning a value")
        finally:
            flow.frame, self._depth = caller, self._depth - 1
            emitter.place(frame.done)
        if node.result is None:
            return None
        if frame.result is None:  # it never returns
            return evaluator.storage.load(flow.declarations.new_place("result", node.result))
        return evaluator.storage.load(frame.result)

    def _arguments(self, node: qasm.Subroutine, call: qasm.Call) -> list[Reference]:
        evaluator, arguments, qubits = self._evaluator, list[Reference](), list[object]()
        for at, (parameter, given) in enumerate(zip(node.parameters, call.arguments, strict=True)):
            if parameter.type.kind == "qubit":
                arguments.append(passed := evaluator.qubits(given))
                qubits += passed.items if passed.choice is None else ()
            elif parameter.type.shape or parameter.type.rank:
                arguments.append(evaluator.reference(given))
            elif evaluator.has_effects(call.arguments[at + 1 :]):
                arguments.append(evaluator.storage.saved(evaluator.value(given)))
            else:
                arguments.append(evaluator.value(given))
        if len(set(qubits)) < len(qubits):
            raise CompileError(f"a qubit is passed to `{node.name}` twice")
        return arguments

    def _pass(
        self, scope: Scope, parameter: qasm.Declaration, argument: Reference, is_assigned: bool
    ) -> None:
        evaluator, name, written = self._evaluator, parameter.name, parameter.type
        if isinstance(argument, Qubits) and written.kind == "qubit":
            size = evaluator.constant(written.width, "a size", 0) if written.width else 1
            if size != (given := 1 if argument.is_single else len(argument.items)):
                raise CompileError(f"`{name}` takes {count(size, 'qubit')}, not {given}")
            is_single = written.width is None or argument.choice is not None
            scope.bind(name, replace(argument, is_single=is_single))
        elif written.shape or written.rank:
            scope.bind(name, self._array(parameter, argument))
        else:
            value = evaluator.storage.load(argument)
            self._flow.declarations.pass_value(scope, name, written, value, is_assigned)

    def _array(self, parameter: qasm.Declaration, argument: Reference) -> Reference:
        evaluator, written = self._evaluator, parameter.type
        if isinstance(argument, Duration):
            return argument.value
        if isinstance(argument, Variable) and argument.type[:2] == evaluator.type(written)[:2]:
            rank = written.rank and evaluator.constant(written.rank, "`#dim`", 1)
            if len(argument.shape) == rank or (
                not rank and argument.shape == evaluator.shape(written)
            ):
                is_readonly = parameter.qualifier != "mutable"
                if argument.is_readonly and not is_readonly:
                    raise CompileError(
                        f"`{parameter.name}` is mutable, but this array is read-only"
                    )
                return replace(argument, is_readonly=is_readonly)
        raise CompileError(f"`{parameter.name}` takes an array of its own type and shape")

    def leave(self, node: qasm.Jump) -> None:
        """Translate `return`."""
        frame, emitter, evaluator = self._flow.frame, self._emitter, self._evaluator
        written = check_return(node, frame.subroutine).result
        if written and node.value:
            value = evaluator.value(node.value)
            with self._flow.scope(Scope(evaluator.globals, is_closed=True)) as scope:
                value = evaluator.storage.fitted(value, evaluator.type(written), ())
                if emitter.open_jumps == frame.open_jumps:  # no other `return` can be reached
                    frame.result = value
                else:
                    if frame.result is None:
                        frame.result = self._flow.declarations.new_place("result", written)
                        scope.own_bits.clear()  # the caller reads it
                    if isinstance(frame.result, Duration):
                        raise CompileError("a duration that depends on the run is not supported")
                    evaluator.storage.store(frame.result, value)
        emitter.jump(frame.done)
