"""Evaluates an expression to a typed value, folding whatever is static."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain
from typing import Any

from libcqasm.assembler.semantics import conversions, operators
from libcqasm.assembler.semantics.values import (
    Element,
    LazySlice,
    Numbers,
    Qubits,
    Shifted,
    Term,
    Value,
    constant,
)
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.limits import Limits, limit_hint
from libcqasm.base.reporting import (
    Budget,
    CompileError,
    EvaluationError,
    FollowOnError,
    OverflowUse,
    count,
)
from libcqasm.base.source import Span
from libcqasm.program import Bit, Cell, Literal
from libcqasm.program.arithmetic import SHORT_CIRCUIT, Overflowed
from libcqasm.program.types import (
    BOOLEAN,
    DOUBLE,
    FLOAT,
    INT64,
    MAX_POINT,
    MAX_WIDTH,
    QUBIT,
    UINT64,
    Fixed,
    Numeric,
    QubitType,
    Type,
)
from libcqasm.syntax import ast

_PLAIN_TYPES: dict[str, Type] = {
    "qubit": QUBIT,
    "boolean": BOOLEAN,
    "float": FLOAT,
    "double": DOUBLE,
}
_OUT_OF_PLACE = {
    ast.String: "a string can only be printed",
    ast.Matrix: "a matrix can only be the last operand of `u`",
    ast.Imaginary: "`im` can only be used in a matrix, with `+`, `-`, `*`, `/` and `exp`",
    ast.TypeName: "only `push` and `conv` take a type, as their first operand",
    ast.Range: "a range can only be an index",
}


class Evaluator:
    """Gives expressions their values, where `values` holds those of the names."""

    def __init__(
        self, warn: operators.Warn, limits: Limits, spelling: Callable[[str], str] = str
    ) -> None:
        self.values: dict[str, Value | None] = {}  # None after a declaration that failed
        self.warn, self.limits = warn, limits
        self.guarded = False  # whether the current node runs only under a run-time condition
        self.budget = Budget(
            limits.elements,
            "operations on whole arrays touch more than {limit:,} elements",
            limit_hint("elements", "loop over them at run time"),
        )
        self._spelling = spelling

    def evaluate(self, node: ast.Expression) -> Value:
        """The value of any expression. Errors are placed at the narrowest node to blame."""
        try:
            value = self._evaluate(node)
            if len(value.items) > 1 and not isinstance(value.items, LazySlice):
                self.budget.spend(len(value.items))
        except CompileError as fault:
            raise fault.at(node.span) from None
        return value

    def numbers(self, node: ast.Expression) -> Numbers:
        """A classical value; a bare qubit stands for its measurement bit."""
        value = self.evaluate(node)
        if isinstance(value, Numbers):
            return value
        if value.explicit:
            raise CompileError(
                "a qubit is not a number", node.span, "`.b` is its latest measurement"
            )
        return value.bits()

    def qubits(self, node: ast.Expression) -> Qubits:
        """The value of an expression that must name qubits."""
        value = self.evaluate(node)
        if isinstance(value, Numbers):
            bit = len(value.items) > 0 and isinstance(value.items[0], Bit)
            found = "a measurement bit" if bit else value.type
            raise CompileError(f"expected a qubit, but found {found}", node.span)
        return value

    def static(self, node: ast.Expression, what: str) -> Numbers:
        """A value that must be known during assembly; `what` names it in the error."""
        value = self._static(node, what)
        self.use(value.items, node.span)
        return value

    def use(self, terms: Iterable[object], span: Span) -> None:
        """Record for `--strict` that the assembler itself consumed any overflowed values here."""
        if any(isinstance(term, Overflowed) for term in terms):
            self.warn(OverflowUse(span))

    def _static(self, node: ast.Expression, what: str) -> Numbers:
        guarded, self.guarded = self.guarded, False  # it is needed whatever conditions hold
        try:
            value = self.numbers(node)
        finally:
            self.guarded = guarded
        if not value.static:
            raise CompileError(f"{what} must be static", node.span, STATIC_HINT)
        return value

    def literal(self, node: ast.Expression, what: str) -> Literal:
        """The one literal that a static expression gives."""
        items = self._static(node, what).items
        if len(items) != 1:
            raise CompileError(f"{what} must be one value, not {len(items)}", node.span)
        assert isinstance(items[0], Literal)
        return items[0]

    def integer(self, node: ast.Expression, what: str) -> int:
        """The value of a static expression that must be a whole number."""
        literal = self.literal(node, what)
        self.use([literal], node.span)
        try:
            return integers(operators.whole_numbers(constant(literal), what))[0]
        except CompileError as fault:
            raise fault.at(node.span) from None

    def range(self, node: ast.Range) -> range:
        first, last = (self.integer(end, "the end of a range") for end in (node.first, node.last))
        return range(first, last + 1)

    def type(self, node: ast.TypeName) -> Type:
        if node.name in _PLAIN_TYPES:
            return _PLAIN_TYPES[node.name]
        sizes = [self.integer(size, "the size of a type") for size in node.parameters]
        try:
            return fixed_type(not node.name.startswith("u"), *sizes)
        except CompileError as fault:
            raise fault.at(node.span) from None

    def numeric_type(self, node: ast.TypeName) -> Numeric:
        type_ = self.type(node)
        if isinstance(type_, QubitType):
            raise CompileError("a value cannot be converted to a qubit", node.span)
        return type_

    def _evaluate(self, node: ast.Expression) -> Value:
        match node:
            case ast.Name():
                return self._name(node.name)
            case ast.Number():
                return constant(node.literal)
            case ast.Index():
                return self._index(node)
            case ast.Operator():
                return self._operator(node)
            case ast.Member():
                if node.name not in ("q", "b"):
                    raise CompileError(
                        f"there is no `.{node.name}`", hint="a qubit has `.q` and `.b`"
                    )
                qubits = self.qubits(node.base)
                return qubits.bits() if node.name == "b" else Qubits(qubits.items, explicit=True)
            case ast.Cast():
                return conversions.cast(self.numbers(node.operand), self.numeric_type(node.type))
            case ast.Call():
                return self._call(node)
            case ast.PointShift():
                return self._shift_point(node)
            case ast.Array():
                return self._array(node)
            case ast.Word(value=value):
                if value is None:
                    raise CompileError(f"`{node.spelling}` is not a resource or a mapping")
                return self._evaluate(value)
        raise CompileError(_OUT_OF_PLACE[type(node)])

    def _operator(self, node: ast.Operator) -> Value:
        values = [self.numbers(node.operands[0])]
        if node.symbol == "+" and len(node.operands) == 1:
            return values[0]
        entry = operators.operators()[node.symbol, len(node.operands)]
        if truths := SHORT_CIRCUIT.get(entry.name):
            values += self._guarded(values[0], node.operands[1:], truths)
        else:
            values += map(self.numbers, node.operands[1:])
        self.budget.check(sum([len(value.items) - 1 for value in values]))
        return operators.apply(entry, values, lambda f: self.warn(f.at(node.span)), self.guarded)

    def _guarded(
        self, guard: Numbers, nodes: Sequence[ast.Expression], truths: Sequence[bool]
    ) -> list[Numbers]:
        """The operands of `&&`, `||` or `?:` after the first. One that is not needed may fail."""
        known = {bool(term.value) for term in guard.items if isinstance(term, Literal)}
        outer, values = self.guarded, []
        for node, truth in zip(nodes, truths, strict=True):
            needed = not guard.static or truth in known
            self.guarded = needed and (outer or not guard.static or len(known) > 1)
            try:
                values.append(self.numbers(node))
            except EvaluationError:
                if needed:
                    raise
            finally:
                self.guarded = outer
        # Replace an unneeded operand that failed by any value that keeps the result's type.
        return values + (values or [guard]) * (len(nodes) - len(values))

    def _name(self, name: str) -> Value:
        if value := self.values.get(name):
            return value
        if name in self.values:
            raise FollowOnError
        raise CompileError(f"`{self._spelling(name)}` is used before its declaration")

    def _call(self, node: ast.Call) -> Value:
        entry = operators.functions().get(node.function)
        if entry is None:
            hint = did_you_mean(node.function, operators.functions())
            raise CompileError(f"unknown function `{node.function}`", hint=hint)
        if len(node.arguments) != len(entry.operands):
            wanted = count(len(entry.operands), "argument")
            raise CompileError(f"`{node.function}` takes {wanted}, not {len(node.arguments)}")
        return operators.apply(entry, [self.numbers(a) for a in node.arguments], self.warn)

    def _array(self, node: ast.Array) -> Value:
        values = [self.evaluate(item) for item in node.items]
        self.budget.spend(sum(len(value.items) for value in values if len(value.items) > 1))
        qubits = [value for value in values if isinstance(value, Qubits)]
        if len(qubits) == len(values):
            explicit = any(value.explicit for value in qubits)
            return Qubits([qubit for value in qubits for qubit in value.items], explicit)
        if any(value.explicit for value in qubits):
            raise CompileError("an array cannot hold both qubits and numbers")
        numbers = [value.bits() if isinstance(value, Qubits) else value for value in values]
        numbers = [value for value in numbers if value.items] or numbers
        if not any(value.quotient for value in numbers):
            return _joined(numbers)
        return conversions.with_quotient(
            _joined(numbers), lambda: _joined(conversions.integer_forms(numbers)), self.warn
        )

    def _shift_point(self, node: ast.PointShift) -> Value:
        amount, value = (
            self.integer(node.amount, "a shift of the point"),
            conversions.rounded_down(self.numbers(node.operand)),
        )
        if amount < 0:
            raise CompileError(
                f"a shift of the point cannot be negative, but is {amount}", node.amount.span
            )
        if not isinstance(old := value.type, Fixed):
            raise CompileError(f"only a fixed-point value has a point to shift, not a {old}")
        shift = amount if node.symbol == "<<" else -amount
        new = fixed_type(old.signed, old.integer + shift, old.fraction - shift)
        items: list[Term] = [
            type(term)(new, term.value) if isinstance(term, Literal) else Shifted(term, shift, new)
            for term in conversions.promote(value, old).items
        ]
        return Numbers(new, items, value.static)

    def _index(self, node: ast.Index) -> Value:
        base = self.evaluate(node.base)
        if len(node.indices) == 1 and isinstance(only := node.indices[0], ast.Number):
            at = only.literal.value  # the usual case, without the detour of the general one
            if (
                isinstance(base, Qubits)
                and only.literal.type is INT64
                and 0 <= at < len(base.items)
            ):
                return Qubits((base.items[int(at)],), base.explicit)
        parts, static = [], True
        for index in node.indices:
            try:
                if isinstance(index, ast.Range):
                    parts.append(self._slice(base, node.base, self.range(index)))
                    continue
                positions = operators.whole_numbers(self.numbers(index), "an index")
                static &= positions.static
                self.use(positions.items, index.span)
                parts.append([self._element(base, node.base, at) for at in positions.items])
            except CompileError as fault:
                raise fault.at(index.span) from None
        if len(parts) > 1:
            self.budget.spend(sum(map(len, parts)) - len(parts))
        items = parts[0] if len(parts) == 1 else list(chain.from_iterable(parts))
        if isinstance(base, Qubits):
            return Qubits(items, base.explicit)
        if base.static and not static:
            items = [conversions.promote_term(term, base.type) for term in items]
        part = Numbers(base.type, items, base.static and static)
        return conversions.inherit_quotient(part, base, self.warn)

    def _slice(self, base: Value, name: ast.Expression, indices: Any) -> Sequence[Any]:
        if not indices:
            return ()
        for end in (indices[0], indices[-1]):
            self._check_bounds(base, name, end)
        return base.items[indices.start : indices.stop]

    def _element(self, base: Value, name: ast.Expression, index: Term) -> Any:
        if isinstance(index, Literal):
            self._check_bounds(base, name, int(index.value))
            return base.items[int(index.value)]
        if not base.items:
            raise CompileError("an empty array has no elements to index")
        if isinstance(base, Qubits) or isinstance(base.items[0], Bit):
            raise CompileError("the index of a qubit must be static", hint=STATIC_HINT)
        first = base.items[0]
        in_order = isinstance(base.items, LazySlice) or len(base.items) == 1
        if in_order and isinstance(first, Cell) and len(base.items) == first.resource.size:
            return Element(first.resource, index, base.type)
        self.budget.spend(len(base.items))
        return Element(conversions.promote(base, base.type).items, index, base.type)

    def _check_bounds(self, base: Value, name: ast.Expression, index: int) -> None:
        size = len(base.items)
        if not 0 <= index < size:
            array = f"`{self._spelling(name.name)}`" if isinstance(name, ast.Name) else "this array"
            held = count(size, "qubit" if isinstance(base, Qubits) else "element")
            numbered = f", numbered 0 to {size - 1}" if size > 1 else ""
            hint = f"{array} holds {held}{numbered}"
            raise EvaluationError(f"index {index} is outside {array}", hint=hint)


STATIC_HINT = "a resource is read at run time; `map`, `for` and macro parameters give static values"


def _joined(values: Sequence[Numbers]) -> Numbers:
    type_, static = conversions.common_type(values, "number"), all(v.static for v in values)
    if not static:
        values = [conversions.promote(value, type_) for value in values]
    return Numbers(type_, [term for value in values for term in value.items], static)


def integers(value: Numbers) -> list[int]:
    """The values of static whole numbers."""
    return [int(term.value) for term in value.items if isinstance(term, Literal)]


@cache
def fixed_type(signed: bool, integer: int, fraction: int = 0) -> Fixed:
    """A checked fixed-point type; the same object each time, which makes comparing types quick."""
    type_ = Fixed(signed, integer, fraction)
    if not 1 <= type_.width <= MAX_WIDTH:
        raise CompileError(f"{type_} is {type_.width} bits wide, but a type has 1 to {MAX_WIDTH}")
    if max(abs(integer), abs(fraction)) > MAX_POINT:
        raise CompileError(f"the sizes in {type_} must lie between -{MAX_POINT} and {MAX_POINT}")
    return next((known for known in (BOOLEAN, INT64, UINT64) if known == type_), type_)
