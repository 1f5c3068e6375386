"""Gives a dialect's expressions their values, by that dialect's rules of typing and arithmetic."""

from __future__ import annotations

import cmath
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import combinations_with_replacement
from typing import Any

from libcqasm.base import limits
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import Budget, CompileError, FollowOnError, LimitError, Reporter, count
from libcqasm.languages.dialects.functions import Functions, Overload
from libcqasm.languages.dialects.values import (
    Computed,
    Constant,
    Kind,
    Place,
    Places,
    Rows,
    Value,
    Whole,
    computed,
    kind_of,
    number,
)
from libcqasm.program.types import BOOLEAN, INT64
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_expression

_CONVERSIONS: dict[Kind, Callable[[Any], Constant]] = {
    Kind.INT: int,
    Kind.REAL: float,
    Kind.COMPLEX: complex,
}
# In nodes. Each mapping can double an expression, so its size needs a limit as well as its depth.
_LARGEST_EXPRESSION = 10 * limits.EXPRESSION_DEPTH

_formula = cache(parse_expression)


class Evaluator:
    """Folds constant expressions, and translates the others to 2.0 expressions.

    `numeric_kinds` is in order: each kind is promoted to those after it.
    """

    def __init__(
        self,
        functions: Functions,
        numeric_kinds: Sequence[Kind],
        constants: Mapping[str, Value],
        reporter: Reporter,
    ) -> None:
        self._functions, self.reporter = functions, reporter
        self._promotions = {*combinations_with_replacement(numeric_kinds, 2)}
        self.names: ChainMap[str, Value | None] = ChainMap(dict(constants))  # None after an error
        self.budget = Budget(
            reporter.limits.elements,
            "operations on whole registers touch more than {limit:,} qubits and bits",
            limits.limit_hint("elements"),
        )
        self._shared: dict[object, Value] = {}  # by the key of a shared node, until a name changes

    def bind(self, name: str, value: Value | None) -> None:
        """Give a name its value in the innermost scope; None if its definition had an error."""
        self.names[name] = value
        self._shared.clear()

    @contextmanager
    def scope(self) -> Iterator[None]:
        """Open a scope, whose names are forgotten when it ends."""
        self.names = self.names.new_child()
        try:
            yield
        finally:
            if self.names.maps[0]:
                self._shared.clear()
            self.names = self.names.parents

    def evaluate(self, node: ast.Expression) -> Value:
        """The value of an expression, of whatever kind."""
        if (known := self._shared.get(node.key)) is not None:
            return known
        try:
            value = self._evaluate(node)
        except CompileError as fault:
            raise fault.at(node.span) from None
        if node.key:
            self._shared[node.key] = value
        return value

    def typed(self, node: ast.Expression, kind: Kind, what: str) -> Value:
        """The value of `node` as `kind`; a whole register is spelled out."""
        return self._convert(self.evaluate(node), node, kind, what)

    def constant(self, node: ast.Expression, kind: Kind, what: str) -> Any:
        """The Python value of a constant of `kind`. Errors call the expression `what`."""
        value = self.evaluate(node)
        if isinstance(value, Places | Whole | Computed):
            raise CompileError(f"{what} must be a constant", node.span)
        return self._convert(value, node, kind, what)

    def integer(self, node: ast.Expression, what: str, least: int, most: int) -> int:
        """The value of a constant integer from `least` to `most`."""
        value: int = self.constant(node, Kind.INT, what)
        if not least <= value <= most:
            bound = f"at least {least}" if value < least else f"at most {most:,}"
            raise CompileError(f"{what} must be {bound}, not {value}", node.span)
        return value

    def places(self, node: ast.Expression, kind: Kind, what: str) -> tuple[Place, ...]:
        """The qubits, bits or variable that an expression names."""
        value = self.typed(node, kind, what)
        if not isinstance(value, Places):
            raise CompileError(f"{what} must be a place that holds a value, not a value", node.span)
        if len(value.items) > 1:
            self.budget.spend(len(value.items))
        return value.items

    def unbound(self, name: str) -> Value:
        """The meaning of a name that nothing declares."""
        if name.lower() in self.reporter.poisoned_names:
            raise FollowOnError
        raise CompileError(f"`{name}` is not declared", hint=did_you_mean(name, self.names))

    def call(self, node: ast.Call) -> Value:
        """The value of a function call."""
        if node.function not in self._functions:
            hint = did_you_mean(node.function, self._functions)
            raise CompileError(f"unknown function `{node.function}`", hint=hint)
        return self.apply(node.function, [self.evaluate(each) for each in node.arguments])

    def apply(self, name: str, arguments: Sequence[Value]) -> Value:
        """The result of an operator or a function, by the first overload that fits."""
        kinds = [kind_of(argument) for argument in arguments]
        if name == "?" and isinstance(arguments[0], bool) and kinds[1] is kinds[2]:
            return arguments[1 if arguments[0] else 2]  # of any kind, qubits and matrices too
        for overload in self._functions[name]:
            if len(kinds) == len(overload.parameters) and all(
                pair[0] is pair[1] or pair in self._promotions
                for pair in zip(kinds, overload.parameters, strict=True)
            ):
                promoted = list(map(self._promote, arguments, overload.parameters))
                dynamic = any(isinstance(each, Places | Computed) for each in promoted)
                if dynamic:
                    return _compute(name, overload, promoted)
                return _fold(name, overload, promoted, self.reporter.limits.expansion)
        given = " and ".join(kind.value for kind in kinds) or "nothing"
        raise CompileError(f"`{name}` cannot be applied to {given}")

    def _evaluate(self, node: ast.Expression) -> Value:
        match node:
            case ast.Number(literal):
                return bool(literal.value) if literal.type is BOOLEAN else literal.value
            case ast.Name(name):
                value = self.names[name] if name in self.names else self.unbound(name)
                if value is None:
                    raise FollowOnError
                return value
            case ast.Index():
                return self._index(node)
            case ast.Operator(symbol, operands):
                return self.apply(symbol, [self.evaluate(operand) for operand in operands])
            case ast.Call():
                return self.call(node)
            case ast.Matrix(rows):
                if len(set(map(len, rows))) > 1:
                    raise CompileError("the rows of this matrix differ in length")
                what = "an entry of a matrix"
                return Rows(
                    tuple(tuple(self.constant(z, Kind.COMPLEX, what) for z in r) for r in rows)
                )
        assert isinstance(node, ast.String)
        return node.value

    def _convert(self, value: Value, node: ast.Expression, kind: Kind, what: str) -> Value:
        try:
            if (found := kind_of(value)) is not kind and (found, kind) not in self._promotions:
                shown = f"`{value}`" if isinstance(value, float) else found.value
                raise CompileError(f"{what} must be {kind.value}, not {shown}")
            return self._promote(value, kind)
        except CompileError as fault:
            raise fault.at(node.span) from None

    def _promote(self, value: Value, kind: Kind) -> Value:
        if isinstance(value, Whole):
            if not value.sized:
                hint = "add a `qubits` line, or give indices"
                raise CompileError("the size of this register is not known", hint=hint)
            self.budget.spend(value.register.size)
            value = Places(value.kind, tuple(map(value.element, range(value.register.size))))
        if (found := kind_of(value)) is kind:
            return value
        if not isinstance(value, Places | Computed):
            return _CONVERSIONS[kind](value)
        _, (part,), reads, size = computed(value)
        if found is not Kind.REAL:
            part = ast.Cast(ast.TypeName("double"), part)
        return Computed(kind, (part, number(0.0))[: 1 + (kind is Kind.COMPLEX)], reads, size + 1)

    def _index(self, node: ast.Index) -> Places:
        base = self.evaluate(node.base)
        element: Callable[[int], Place]
        if isinstance(base, Whole):
            size, element, title = base.register.size, base.element, base.register.spelling
        elif (
            isinstance(base, Places)
            and base.kind in (Kind.QUBIT, Kind.BOOL)
            and base.items[0].register.is_array
        ):
            size, element, title = len(base.items), base.items.__getitem__, "this selection"
        else:
            raise CompileError(f"only a register can be indexed, not {kind_of(base).value}")
        items: list[Place] = []
        for index in node.indices:
            ends = (index.first, index.last) if isinstance(index, ast.Range) else (index,)
            numbers = [self.constant(end, Kind.INT, "an index") for end in ends]
            for at in numbers:
                if not 0 <= at < size:
                    title = f"`{node.base.name}`" if isinstance(node.base, ast.Name) else title
                    held = count(size, "qubit" if base.kind is Kind.QUBIT else "bit")
                    hint = f"{title} holds {held}, numbered from 0"
                    raise CompileError(f"index {at} is outside {title}", index.span, hint)
            if numbers[-1] < numbers[0]:
                raise CompileError(
                    f"the range {numbers[0]}:{numbers[-1]} runs backwards", index.span
                )
            self.budget.spend(numbers[-1] - numbers[0])
            items += map(element, range(numbers[0], numbers[-1] + 1))
        return Places(base.kind, tuple(items))


def _fold(name: str, overload: Overload, arguments: Sequence[Value], longest: int) -> Value:
    try:
        result: Constant = overload.fold(*arguments)
    except ZeroDivisionError:
        raise CompileError("division by zero") from None
    except (ValueError, OverflowError):
        result = cmath.nan
    if isinstance(result, str):
        if len(result) > longest:
            raise LimitError(f"this string has more than {longest:,} characters")
        return result
    if not cmath.isfinite(result):
        raise CompileError(f"`{name}` has no finite value for {' and '.join(map(str, arguments))}")
    if type(result) is int:
        return (result - INT64.lowest) % (1 << INT64.width) + INT64.lowest
    return result


def _compute(name: str, overload: Overload, arguments: Sequence[Value]) -> Computed:
    if not overload.formulas:
        raise CompileError(f"`{name}` takes a complex number only if that is a constant")
    values = [computed(argument) for argument in arguments]
    parts = {
        letter + suffix: (part, value.size)
        for letter, value in zip("abc", values, strict=False)
        for suffix, part in zip(("", "i"), value.parts, strict=False)
    }
    size = 0

    def fill(node: ast.Expression) -> ast.Expression:
        nonlocal size
        if isinstance(node, ast.Name):
            size += parts[node.name][1]
            return parts[node.name][0]
        size += 1
        return ast.rewrite_children(node, fill)

    filled = tuple(fill(_formula(text)) for text in overload.formulas)
    if size > _LARGEST_EXPRESSION:
        raise LimitError(f"this expands to more than {_LARGEST_EXPRESSION:,} operators")
    return Computed(overload.result, filled, frozenset().union(*[v.reads for v in values]), size)
