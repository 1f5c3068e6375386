"""The values that a `for` loop runs over."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.references import Variable
from libcqasm.languages.openqasm.terms import Term
from libcqasm.languages.openqasm.values import BOOL, INT, Array, Bits, Scalar, Value, is_static


class Bounds(NamedTuple):
    """A range, which includes both ends."""

    first: Term
    step: Term
    last: Term

    @property
    def count(self) -> int | None:  # type: ignore[override]
        """How many values it has, if that is known during assembly."""
        first, step, last = self
        if isinstance(first, int) and isinstance(step, int) and isinstance(last, int):
            return max((last - first) // step + 1, 0)
        return None

    def values(self) -> Iterable[Value]:
        """Its values, if they are known during assembly."""
        distances = (terms.apply("*", k, self.step) for k in range(self.count or 0))
        return (Scalar(INT, terms.apply("+", self.first, each)) for each in distances)


def loop_values(evaluator: Evaluator, node: qasm.Expression) -> Bounds | Variable | Sequence[Value]:
    """A range, an array or a list of values. None of them is changed by what the loop does."""
    storage = evaluator.storage
    if isinstance(node, qasm.Range):
        if node.start is None or node.stop is None:
            raise CompileError("the range of a loop needs both its ends", node.span)
        parts = node.start, node.step or qasm.number(1), node.stop
        whole = (storage.whole(evaluator.value(part), "a bound of a range") for part in parts)
        bounds = Bounds(*[evaluator.emitter.saved(term, terms.SIGNED) for term in whole])
        if bounds.step == 0:
            raise CompileError("the step of a range cannot be 0", node.span)
        return bounds
    reference = evaluator.reference(node)
    if isinstance(reference, Variable) and len(reference.shape) == 1:
        return reference
    match storage.saved(storage.load(reference)):
        case Bits(items):
            return [Scalar(BOOL, item) for item in items]
        case Array((_,), elements):
            return elements
    message = "a loop runs over a range, a set, a register of bits or an array of one dimension"
    raise CompileError(message, node.span)


def constant_values(evaluator: Evaluator, loop: qasm.For) -> Iterable[Value]:
    """The values of a loop inside a gate, where they must be constants."""
    values, type_ = loop_values(evaluator, loop.values), evaluator.type(loop.type)
    if isinstance(values, Bounds):
        if values.count is not None:
            evaluator.emitter.context.expansion.check(values.count)
            return (evaluator.storage.convert(value, type_) for value in values.values())
    elif not isinstance(values, Variable) and all(map(is_static, values)):
        return [evaluator.storage.convert(value, type_) for value in values]
    raise CompileError("a loop inside a gate must run over constants", loop.values.span)
