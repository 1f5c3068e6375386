"""The checks that need no values, so that they hold for code which is never translated as well.

Such code is a branch that a constant rules out, a loop without turns, whatever follows a jump, and
a subroutine that is never called. Its indices and types may rely on what guards it, and are let be.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, FollowOnError, Reporter, count
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.functions import FUNCTIONS
from libcqasm.languages.openqasm.references import BitPlaces, Qubits, Reference
from libcqasm.languages.openqasm.scope import Scope
from libcqasm.languages.openqasm.values import INT, Scalar, Value
from libcqasm.syntax import ast

# What a name in a block stands for here, where only its kind matters.
_QUBITS, _VARIABLE, _CONSTANT = Qubits((), True), BitPlaces((), True), Scalar(INT, 0)


class _Context(NamedTuple):
    scope: Scope
    subroutine: qasm.Subroutine | None = None
    is_in_loop: bool = False

    def inner(self) -> _Context:
        return self._replace(scope=Scope(self.scope))


def misplaced(node: qasm.Statement) -> CompileError | None:
    """The error for a statement that stands in a block, if it can only be global."""
    match node:
        case qasm.GateDefinition() | qasm.Subroutine() | qasm.Include():
            what = {qasm.Include: "include", qasm.Subroutine: "def"}.get(type(node), "gate")
            return CompileError(f"`{what}` cannot stand in a block")
        case qasm.Declaration(written, _, _, qualifier):
            kind = "array" if written.shape else "qubit" if written.kind == "qubit" else qualifier
            if kind in ("array", "qubit", "input", "output"):
                return CompileError(f"`{kind}` cannot be declared in a block")
    return None


class Checks:
    """Reports unknown names, wrong numbers and kinds of operands, and misplaced statements."""

    def __init__(
        self, globals_: Scope, reporter: Reporter, check_gate: Callable[[qasm.GateCall], None]
    ) -> None:
        self._globals, self._reporter, self._check_gate = globals_, reporter, check_gate
        self._subroutines: dict[str, qasm.Subroutine] = {}

    def add(self, node: qasm.Statement) -> None:
        """Check a global statement that holds others, once it has been translated."""
        if isinstance(node, qasm.Subroutine):
            self._subroutines[node.name] = node
        elif not self._reporter.failed:
            self._statements([node], _Context(self._globals))

    def finish(self) -> None:
        """Check the subroutines, which may name what is defined after them."""
        for node in () if self._reporter.failed else self._subroutines.values():
            context = _Context(Scope(self._globals, is_closed=True), node)
            try:
                self._expressions(node.result, context.scope)
                for parameter in node.parameters:
                    self._declare(parameter, context.scope)
            except CompileError as fault:
                self._reporter.error(fault, node.span)
            else:
                self._body(node.body, context)

    def _body(self, node: qasm.Statement | None, context: _Context) -> None:
        if node is not None:
            self._statements(node.statements if isinstance(node, qasm.Block) else [node], context)

    def _statements(self, nodes: Iterable[qasm.Statement], context: _Context) -> None:
        for node in nodes:
            try:
                self._statement(node, context)
            except CompileError as fault:
                self._reporter.error(fault, node.span)
                if isinstance(node, qasm.Declaration | qasm.Alias):
                    context.scope.names.setdefault(node.name, None)

    def _statement(self, node: qasm.Statement, context: _Context) -> None:
        scope = context.scope
        if fault := misplaced(node):
            raise fault
        match node:
            case qasm.GateCall(name, parameters, (), ()) if self._is_function(name):
                self._expressions(qasm.Call(name, parameters, node.span), scope)
            case qasm.GateCall():
                self._check_gate(node)
                self._expressions((node.parameters, node.modifiers), scope)
                self._qubits(node.operands, scope)
            case qasm.NonGate():
                self._expressions(node.duration, scope)
                self._qubits(node.operands, scope)
            case qasm.Declaration():
                self._declare(node, scope)
            case qasm.Alias():
                self._expressions(node.value, scope)
                is_quantum = isinstance(self._root(node.value, scope), Qubits)
                scope.bind(node.name, _QUBITS if is_quantum else _VARIABLE)
            case qasm.Assignment():
                self._expressions((node.target, node.value), scope)
                if isinstance(self._root(node.target, scope), Qubits | Value):
                    raise CompileError("only a variable can be assigned", node.target.span)
            case qasm.Evaluation():
                self._expressions(node.value, scope)
            case qasm.Jump():
                self._jump(node, context)
            case _:
                self._compound(node, context)

    def _compound(self, node: qasm.Statement, context: _Context) -> None:
        scope, inner = context.scope, context.inner()
        match node:
            case qasm.Block():
                self._body(node, inner)
            case qasm.Box():
                self._expressions(node.duration, scope)
                self._body(node.body, inner)
            case qasm.If():
                self._expressions(node.condition, scope)
                self._body(node.body, inner)
                self._body(node.otherwise, context.inner())
            case qasm.While():
                self._expressions(node.condition, scope)
                self._body(node.body, inner._replace(is_in_loop=True))
            case qasm.For():
                self._expressions((node.type, node.values), scope)
                inner.scope.bind(node.name, _VARIABLE)
                self._body(node.body, inner._replace(is_in_loop=True))
            case qasm.Switch():
                self._expressions(node.subject, scope)
                for case in cases_of(node):
                    self._expressions(case.values, scope)
                    self._body(case.body, context.inner())
            case qasm.Case():
                raise CompileError("`case` and `default` can only stand in a `switch`")

    def _declare(self, node: qasm.Declaration, scope: Scope) -> None:
        self._expressions((node.type, node.value), scope)
        classical = _CONSTANT if node.qualifier == "const" else _VARIABLE
        scope.bind(node.name, _QUBITS if node.type.kind == "qubit" else classical)

    def _jump(self, node: qasm.Jump, context: _Context) -> None:
        self._expressions(node.value, context.scope)
        check_in_loop(node, context.is_in_loop)
        if node.keyword == "return":
            check_return(node, context.subroutine)

    def _qubits(self, operands: Iterable[qasm.Expression], scope: Scope) -> None:
        for operand in operands:
            self._expressions(operand, scope)
            if not isinstance(self._root(operand, scope), Qubits):
                raise CompileError("expected a qubit, but this is classical", operand.span)

    def _expressions(self, root: object, scope: Scope) -> None:
        for part in qasm.walk(root):
            if isinstance(part, ast.Name):
                self._root(part, scope)
            elif isinstance(part, qasm.Measure):
                self._qubits([part.qubits], scope)
            elif isinstance(part, qasm.Call):
                self._call(part)

    def _root(self, node: object, scope: Scope) -> Reference | None:
        """What the name means of which an operand is a part."""
        while isinstance(node, ast.Index | qasm.Subscript | qasm.Binary):
            node = node.left if isinstance(node, qasm.Binary) else node.base
        if not isinstance(node, ast.Name):
            return None
        try:
            return _QUBITS if node.name.startswith("$") else scope.find(node.name, self._reporter)
        except CompileError as fault:
            raise fault.at(node.span) from None

    def _is_function(self, name: str) -> bool:
        return name in self._subroutines or name in FUNCTIONS or name == "sizeof"

    def _call(self, call: qasm.Call) -> None:
        name, given = call.name, len(call.arguments)
        if not self._is_function(name):
            if name in self._reporter.poisoned_names:
                raise FollowOnError
            hint = did_you_mean(name, [*FUNCTIONS, *self._subroutines, "sizeof"])
            raise CompileError(f"unknown function `{name}`", call.span, hint)
        subroutine = self._subroutines.get(name)
        wanted = len(subroutine.parameters) if subroutine else FUNCTIONS.get(name, given)
        if given != wanted:
            message = f"`{name}` takes {count(wanted, 'argument')}, not {given}"
            raise CompileError(message, call.span)


def cases_of(node: qasm.Switch) -> Iterator[qasm.Case]:
    """The cases of a `switch`. Raises `CompileError` on reaching any other statement."""
    for case in node.body.statements:
        if not isinstance(case, qasm.Case):
            raise CompileError("a `switch` holds only `case` and `default`", case.span)
        yield case


def check_in_loop(node: qasm.Jump, is_in_loop: bool) -> None:
    """Raise `CompileError` for a `break` or `continue` that no loop surrounds."""
    if node.keyword in ("break", "continue") and not is_in_loop:
        raise CompileError(f"`{node.keyword}` can only stand in a loop")


def check_return(node: qasm.Jump, subroutine: qasm.Subroutine | None) -> qasm.Subroutine:
    """Raise `CompileError` unless a `return` suits the subroutine that it stands in."""
    if subroutine is None:
        raise CompileError("`return` can only stand in a subroutine", hint="`end;` stops the run")
    if (subroutine.result is None) != (node.value is None):
        raise CompileError(
            f"`{subroutine.name}` returns {'a' if subroutine.result else 'no'} value"
        )
    return subroutine
