"""Evaluates OpenQASM expressions, adding to the program what they need at run time."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, FollowOnError
from libcqasm.base.source import Span
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.emitter import Emitter
from libcqasm.languages.openqasm.functions import FUNCTIONS, call_function
from libcqasm.languages.openqasm.outcomes import Bit
from libcqasm.languages.openqasm.references import BitPlaces, Qubits, Reference, Storage, Variable
from libcqasm.languages.openqasm.scope import Resources, Scope
from libcqasm.languages.openqasm.subscripts import Subscripts
from libcqasm.languages.openqasm.terms import Term
from libcqasm.languages.openqasm.values import (
    BOOL,
    COMPLEX,
    DURATION,
    FLOAT,
    UINT,
    UNSIZED,
    Array,
    Bits,
    Complex,
    Scalar,
    Type,
    Value,
    integer,
    is_static,
    terms_of,
)
from libcqasm.program.types import BOOLEAN, MAX_WIDTH
from libcqasm.syntax import ast

_NANOSECONDS = {"ns": 1, "us": 1e3, "\u00b5s": 1e3, "\u03bcs": 1e3, "ms": 1e6, "s": 1e9}
_MOST_DIMENSIONS = 7  # as the specification says
_NO_POWER = "in OpenQASM 3, `^` is the exclusive or; write a power with `**`"
_MAY_FAIL = ("/", "%", "**", "<<", ">>")


class Evaluator:
    """The expressions of one program. `scope` is that of the statement being translated."""

    def __init__(self, emitter: Emitter, version: int) -> None:
        self.emitter, self.version, self.reporter = emitter, version, emitter.context.reporter
        self.storage, self.resources = Storage(emitter), Resources(emitter)
        self.scope = self.globals = Scope()
        self.subroutines: dict[str, Callable[[qasm.Call], Value | None]] = {}
        self.quantum_subroutines: set[str] = set()  # those that take qubits
        self._subscripts = Subscripts(self.storage, self.value)
        self._in_angle = False
        self._has_warned_of_dt = False

    def value(self, node: qasm.Expression) -> Value:
        """The value of an expression. Use it before anything else is written or measured."""
        try:
            return self.storage.load(self._reference(node))
        except CompileError as fault:
            raise fault.at(node.span) from None

    def reference(self, node: qasm.Expression) -> Reference:
        """What an expression stands for, which need not have a value."""
        try:
            return self._reference(node)
        except CompileError as fault:
            raise fault.at(node.span) from None

    def values(self, nodes: Sequence[qasm.Expression]) -> list[Value]:
        """The values of operands from left to right, each safe from what later ones do."""
        last = max((at for at in range(1, len(nodes)) if self.has_effects(nodes[at])), default=0)
        return [
            self.storage.saved(self.value(node)) if at < last else self.value(node)
            for at, node in enumerate(nodes)
        ]

    def has_effects(self, node: object) -> bool:
        """Whether it measures or calls a subroutine."""
        return self.version > 2 and any(
            isinstance(part, qasm.Measure)
            or (isinstance(part, qasm.Call) and part.name in self.subroutines)
            for part in qasm.walk(node)
        )

    def truth(self, node: qasm.Expression) -> Term:
        """The value of a condition."""
        try:
            return self.storage.truth(self.value(node))
        except CompileError as fault:
            raise fault.at(node.span) from None

    def angle(self, node: qasm.Expression) -> Term:
        """A gate's parameter, in radians."""
        outer, self._in_angle = self._in_angle, True
        try:
            return self.storage.term(self.value(node), FLOAT)
        except CompileError as fault:
            raise fault.at(node.span) from None
        finally:
            self._in_angle = outer

    def constant(self, node: qasm.Expression, what: str, least: int | None = None) -> int:
        """The value of an expression that must be a constant integer."""
        try:
            value = self.storage.whole(self.value(node), what)
        except CompileError as fault:
            raise fault.at(node.span) from None
        if not isinstance(value, int):
            raise CompileError(f"{what} must be a constant", node.span, "declare it `const`")
        if least is not None and value < least:
            raise CompileError(f"{what} must be at least {least}, not {value}", node.span)
        return value

    def qubits(self, node: qasm.Expression) -> Qubits:
        """An operand that must be one qubit or a register of them."""
        if not isinstance(found := self.reference(node), Qubits):
            raise CompileError("expected a qubit, but this is classical", node.span)
        return found

    def type(self, node: qasm.TypeName) -> Type:
        """The type of a value, or of an array's elements."""
        if node.kind == "qubit":
            raise CompileError("only a classical type can stand here", node.span)
        if node.width is None:
            return UNSIZED.get(node.kind, BOOL)
        width = self.constant(node.width, "a width", 0 if node.kind == "bit" else 1)
        if node.kind == "bit":
            most = self.reporter.limits.qubits
        elif node.kind in ("float", "complex") and width not in (32, 64):
            raise CompileError(f"`float[{width}]` is not supported", node.span, "use 32 or 64 bits")
        else:
            most = MAX_WIDTH
        if width > most:
            message = f"`{node.kind}[{width}]` is not supported: the most is {most:,} bits"
            raise CompileError(message, node.span)
        return Type("bits" if node.kind == "bit" else node.kind, width)

    def shape(self, node: qasm.TypeName) -> tuple[int, ...]:
        """The length of each dimension of an array, and nothing for any other type."""
        if len(node.shape) > _MOST_DIMENSIONS:
            raise CompileError(f"an array has at most {_MOST_DIMENSIONS} dimensions", node.span)
        return tuple(self.constant(size, "the length of an array", 0) for size in node.shape)

    def measure(self, qubits: Qubits, into: Sequence[Bit] = ()) -> Value:
        """Measure, and give the outcome. It is about to replace the values of the bits `into`."""
        emitter = self.emitter
        if qubits.choice is not None:
            outcome = emitter.temporary(terms.TRUTH)
            for index in self.storage.choices(qubits.choice, len(qubits.items)):
                emitter.assign([(outcome, emitter.measure([qubits.items[index]])[0])])
            return Scalar(BOOL, outcome)
        if len(set(qubits.items)) < len(qubits.items):
            raise CompileError("a qubit appears twice in one measurement")
        emitter.context.expansion.spend(max(len(qubits.items) - 1, 0))
        outcomes = emitter.measure(qubits.items, into)
        return Scalar(BOOL, outcomes[0]) if qubits.is_single else Bits(outcomes)

    def _reference(self, node: qasm.Expression) -> Reference:
        match node:
            case ast.Name(name):
                if name.startswith("$"):
                    return self.resources.physical_qubit(name)
                return self.scope.find(name, self.reporter)
            case ast.Number(literal):
                if isinstance(literal.value, float):
                    return Scalar(FLOAT, literal.value)
                is_truth = literal.type is BOOLEAN
                return Scalar(BOOL, bool(literal.value)) if is_truth else integer(literal.value)
            case ast.Index() | qasm.Subscript():
                whole = self._before(node.base, node.indices)  # type: ignore[arg-type]
                return self._subscripts.part(whole, node.indices)  # type: ignore[arg-type]
            case qasm.Binary():
                return self._binary(node)
            case qasm.Unary():
                return self.storage.unary(node.symbol, self.value(node.operand))
            case qasm.Call():
                if (result := self.call(node)) is None:
                    raise CompileError(f"`{node.name}` returns no value")
                return result
            case qasm.Measure():
                return self.measure(self.qubits(node.qubits))
            case qasm.Cast():
                if node.type.shape or node.type.rank:
                    raise CompileError("nothing can be cast to an array")
                return self.storage.convert(self.value(node.operand), self.type(node.type))
            case qasm.Quantity():
                return self._quantity(node)
            case qasm.BitString(digits):
                if not re.fullmatch(r"[01](?:_?[01])*", digits):
                    raise CompileError("a string can only hold the digits 0 and 1")
                return Bits(tuple(digit == "1" for digit in reversed(digits.replace("_", ""))))
            case qasm.Items():
                return _array(self.values(node.items))
        raise CompileError("a range cannot stand here")

    def _before(self, node: qasm.Expression, later: object) -> Reference:
        """What an expression stands for. If that is a value, `later` cannot change it."""
        found = self.reference(node)
        is_at_risk = self.subroutines and isinstance(found, Value) and self.has_effects(later)
        return self.storage.saved(self.storage.load(found)) if is_at_risk else found

    def _quantity(self, node: qasm.Quantity) -> Value:
        amount = self.storage.term(self.value(node.amount), FLOAT)
        if node.unit == "im":
            return Complex(COMPLEX, 0.0, amount)
        if node.unit == "dt":
            return Scalar(DURATION, terms.apply("*", amount, self._dt_cycles(node.span)))
        if node.unit not in _NANOSECONDS:
            hint = "the units are ns, us, ms, s, dt and im; a product needs `*`"
            raise CompileError(f"`{node.unit}` is no unit", hint=hint)
        cycle = self.emitter.context.instructions.platform.cycle_time_ns or 1
        return Scalar(DURATION, terms.apply("*", amount, _NANOSECONDS[node.unit] / cycle))

    def _dt_cycles(self, span: Span) -> float:
        cycles = self.emitter.context.instructions.dt_cycles
        if cycles is None and not self._has_warned_of_dt:
            self._has_warned_of_dt = True
            message = "the platform does not give the length of `dt`, so it is taken as one cycle"
            hint = 'lay a file like {"dt_ns": 0.5} over it, with 1e9 times Qiskit\'s `backend.dt`'
            self.reporter.warn(CompileError(message, hint=hint), span)
        return cycles or 1.0

    def _binary(self, node: qasm.Binary) -> Reference:
        symbol, storage = node.symbol, self.storage
        if symbol in ("&&", "||"):
            return Scalar(BOOL, self._short_circuit(node))
        if symbol == "++":
            return self._concatenation(node)
        if symbol == "in" and isinstance(node.right, qasm.Items):
            subject, *options = self.values([node.left, *node.right.items])
            return Scalar(BOOL, self.is_among(storage.saved(subject), options))
        left, right = self.values([node.left, node.right])
        if self.version == 2 and symbol in ("/", "**"):  # it has no integer arithmetic
            left, right = storage.convert(left, FLOAT), storage.convert(right, FLOAT)
        try:
            result = storage.binary(symbol, left, right)
        except CompileError as misfit:
            misfit.hint = misfit.hint or (_NO_POWER if symbol == "^" else None)
            raise
        match symbol, left, right, result:
            case "^", Scalar(_, int(a)), Scalar(_, int(b)), Scalar(_, int(bits)):
                if self._in_angle and isinstance(node.left, ast.Number):
                    fault = CompileError(f"{a} ^ {b} is {bits}", node.span, _NO_POWER)
                    self.reporter.warn(fault, self.emitter.span)
            case "/", Scalar(_, int(a)), Scalar(_, int(b)), Scalar(type_, int(quotient)):
                if self._in_angle and a % b and type_.kind == "int":
                    message = f"{a} / {b} is {quotient}, because both are integers"
                    fault = CompileError(message, node.span, f"write `{a}.0 / {b}`")
                    self.reporter.warn(fault, self.emitter.span)
        return result

    def is_among(self, subject: Value, options: Sequence[Value]) -> Term:
        """Whether a value equals any of the options."""
        found: Term = False
        for option in options:
            equal = self.storage.truth(self.storage.binary("==", subject, option))
            found = terms.logic("||", self.emitter.computed(found, terms.TRUTH), equal)
        return found

    def _short_circuit(self, node: qasm.Binary) -> Term:
        emitter, left = self.emitter, self.truth(node.left)
        if terms.is_constant(left):
            return self.truth(node.right) if bool(left) == (node.symbol == "&&") else left
        if not (self.has_effects(node.right) or any(map(_may_fail, qasm.walk(node.right)))):
            return terms.logic(node.symbol, left, self.truth(node.right))
        result = terms.node(emitter.saved(left, terms.TRUTH))
        with emitter.when(result if node.symbol == "&&" else terms.negation(result)):
            emitter.assign([(result, self.truth(node.right))])
        return result

    def _concatenation(self, node: qasm.Binary) -> Reference:
        parts = self._before(node.left, node.right), self.reference(node.right)
        match parts:
            case (Qubits(a, _, None), Qubits(b, _, None)) | (
                BitPlaces(a, _, None),
                BitPlaces(b, _, None),
            ):
                if not set(a).isdisjoint(b):
                    raise CompileError("a register cannot be joined to a part of itself")
                return type(parts[0])(a + b)  # type: ignore[arg-type, operator]
        left, right = map(self.storage.load, parts)
        if (
            isinstance(left, Array)
            and isinstance(right, Array)
            and left.shape[1:] == right.shape[1:]
        ):
            return Array(
                (left.shape[0] + right.shape[0], *left.shape[1:]), left.items + right.items
            )
        if not all(isinstance(each, Bits) or each.type == BOOL for each in (left, right)):
            raise CompileError(f"`++` cannot join {left.type} and {right.type}")
        return Bits(terms_of(left) + terms_of(right))

    def call(self, node: qasm.Call) -> Value | None:
        """Call a subroutine or a built-in function."""
        if subroutine := self.subroutines.get(node.name):
            outer, self._in_angle = self._in_angle, False
            result, self._in_angle = subroutine(node), outer
            return result
        if node.name == "sizeof":
            return self._size_of(node.arguments)
        if node.name in FUNCTIONS:
            return call_function(self.storage, node.name, self.values(node.arguments))
        if node.name in self.reporter.poisoned_names:
            raise FollowOnError
        hint = did_you_mean(node.name, [*FUNCTIONS, *self.subroutines, "sizeof"])
        raise CompileError(f"unknown function `{node.name}`", hint=hint)

    def _size_of(self, arguments: Sequence[qasm.Expression]) -> Scalar:
        array = self.reference(arguments[0]) if 1 <= len(arguments) <= 2 else None
        if not (isinstance(array, Variable | Array) and array.shape):
            raise CompileError("`sizeof` takes an array, and may take the number of a dimension")
        dimension = self.constant(arguments[1], "a dimension", 0) if arguments[1:] else 0
        if dimension >= len(array.shape):
            raise CompileError(f"this array has no dimension {dimension}")
        return Scalar(UINT, array.shape[dimension])

    def static(self, node: qasm.Expression, type_: Type, what: str) -> Value:
        """The value of an expression that must be known during assembly, in a given type."""
        value = self.storage.fitted(self.value(node), type_, ())
        if not is_static(value):
            raise CompileError(f"{what} must be a constant", node.span)
        return value


def _may_fail(node: object) -> bool:
    if isinstance(node, qasm.Binary):
        return node.symbol in _MAY_FAIL
    return isinstance(node, qasm.Subscript | qasm.Call | qasm.Cast)


def _array(items: Sequence[Value]) -> Array:
    singles = tuple(item for item in items if not isinstance(item, Array))
    if len(singles) == len(items):
        return Array((len(items),), singles)
    rows = [item for item in items if isinstance(item, Array)]
    if singles or len({row.shape for row in rows}) > 1:
        raise CompileError("the rows of an array must all have one shape")
    return Array((len(rows), *rows[0].shape), tuple(item for row in rows for item in row.items))
