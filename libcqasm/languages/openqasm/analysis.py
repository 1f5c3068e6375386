"""What can be told of a loop or a subroutine from its text, before it is translated."""

from __future__ import annotations

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.references import Variable
from libcqasm.syntax import ast


def mentions(node: object, name: str) -> bool:
    """Whether a name appears anywhere in a node."""
    return any(isinstance(part, ast.Name) and part.name == name for part in qasm.walk(node))


def assigned_names(node: object) -> set[str]:
    """The names that stand on the left of an assignment, or that an alias may be made of."""
    targets = (
        part.target if isinstance(part, qasm.Assignment) else part.value
        for part in qasm.walk(node)
        if isinstance(part, qasm.Assignment | qasm.Alias)
    )
    return {name for target in targets for name in _roots(target)}


def may_write_bits(loop: qasm.Statement, evaluator: Evaluator) -> bool:
    """Whether a loop may measure, or change a bit."""
    for part in qasm.walk(loop):
        if isinstance(part, qasm.Measure | qasm.Alias) or _calls_subroutine(part, evaluator):
            return True
    return not all(_is_variable(name, evaluator) for name in assigned_names(loop))


def needs_constant(loop: qasm.For, evaluator: Evaluator) -> bool:
    """Whether the loop's variable may pick qubits or bits, or stand where only a constant can."""
    for part in qasm.walk(loop.body):
        match part:
            case qasm.Subscript() if not all(_is_variable(n, evaluator) for n in _roots(part)):
                uses: object = part.indices
            case qasm.Declaration(qualifier="const") | qasm.Declaration(qasm.TypeName("duration")):
                uses = part.value
            case qasm.NonGate() | qasm.Box():
                uses = part.duration
            case qasm.Range() | qasm.Modifier() | qasm.TypeName():
                uses = part
            case _:
                uses = part if _calls_subroutine(part, evaluator, with_qubits=True) else None
        if mentions(uses, loop.name):
            return True
    return False


def _calls_subroutine(node: object, evaluator: Evaluator, *, with_qubits: bool = False) -> bool:
    if not isinstance(node, qasm.Call | qasm.GateCall) or node.name not in evaluator.subroutines:
        return False
    return not with_qubits or node.name in evaluator.quantum_subroutines


def _roots(node: object) -> list[str]:
    match node:
        case ast.Name(name):
            return [name]
        case ast.Index(base) | qasm.Subscript(base):
            return _roots(base)
        case qasm.Binary("++", left, right):
            return _roots(left) + _roots(right)
    return []


def _is_variable(name: str, evaluator: Evaluator) -> bool:
    try:
        return isinstance(evaluator.scope.find(name, evaluator.reporter), Variable)
    except CompileError:
        return False
