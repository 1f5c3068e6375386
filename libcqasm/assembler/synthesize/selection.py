"""Instruction selection: type-checks an operation, and splits one on arrays into scalar steps."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from libcqasm.assembler.resolve import AXES
from libcqasm.assembler.semantics import operators
from libcqasm.assembler.semantics.conversions import (
    cast,
    cast_term,
    convert,
    promote,
    promote_term,
    promotes,
    rounded_down,
)
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.matrices import evaluate_matrix
from libcqasm.assembler.semantics.values import (
    Compute,
    Element,
    Numbers,
    Qubits,
    Shifted,
    Term,
    lanes,
)
from libcqasm.base.reporting import CompileError
from libcqasm.isa.table import TYPED, Entry, InstructionSet
from libcqasm.program import Axis, Bit, Cell, Literal, Matrix, Qubit, Target, Text
from libcqasm.program.types import BOOLEAN, FLOAT, Fixed, Numeric
from libcqasm.syntax import ast

Destination = Cell | Bit | Element
Input = Term | Qubit | Target | Axis | Text | tuple[Term | Qubit, ...]

_JUMPS = {"not": "jez", **{f"c{test}": f"j{test}" for test in ("eq", "ne", "gt", "lt", "ge", "le")}}
_TESTS = frozenset({*_JUMPS, "land", "lor", "lxor"})


class ScalarStep(NamedTuple):
    """A scalar instruction whose operands may still have to be computed."""

    entry: Entry
    operands: tuple[Input, ...] = ()
    results: tuple[Destination, ...] = ()
    matrix: Matrix | None = None
    implicit: bool = False  # whether it is a `mov` that the program did not write as one


class InstructionSelector:
    """Chooses the scalar instructions for each operation, assignment and conditional jump."""

    def __init__(self, instructions: InstructionSet, evaluator: Evaluator) -> None:
        self._instructions, self._evaluator = instructions, evaluator
        self.labels: set[str] = set()  # of the current subcircuit
        self.popped_real: Callable[[], Numeric | None] = lambda: None  # for the current `push`
        self.passed_quotient = False  # whether a body was given a real quotient
        self.rounds_quotients = False  # whether it gets an integer instead

    def operation(self, node: ast.Operation) -> list[ScalarStep]:
        """The steps of one operation: one for each lane of its operands."""
        entry = self._instructions.lookup(node.name)
        operands, results = entry.arrange(node.operands, node.results)
        if operands and isinstance(operands[0], ast.TypeName):
            return self._with_type(entry, operands[0], operands[1:], results)
        if entry.body and entry.definition.kind == "classical":
            return self._custom(entry, operands, results)
        if results:
            values = list(map(self._evaluator.numbers, operands if node.results else ()))
            target = self.destination(results[0], bits=entry.name == "not")
            # In place, the operand is the very terms of the result, so an index is computed once.
            return self._classical(entry, values or [target] * len(operands), target)
        match entry.definition.kind:
            case "gate" | "measure" | "prepare":
                return self._quantum(entry, operands)
            case "debug":
                return [ScalarStep(entry, tuple(map(self._printable, operands)))]
            case "flow" if operands:
                values = list(map(self._evaluator.numbers, operands[:-1]))
                return self._control(entry, values, (self._target(operands[-1]),))
        values = list(map(self._evaluator.numbers, operands))
        if entry.name == "push" and (quotient := values[0].quotient):
            values = [promote(values[0], self.popped_real() or quotient.rounded.type)]
        return self._control(entry, values)

    def assignment(
        self, target: Numbers, value: Numbers, copy: str | None = None
    ) -> list[ScalarStep]:
        """Steps that write `value`, which must promote, to a `target` from `destination`.

        A plain copy can be any of `mov`, `ld` and `st`; `copy` is the one that the program wrote.
        """
        if len(target.items) == 1 < len(value.items):
            raise CompileError(f"cannot write {len(value.items)} values to one place")
        if target.quotient and not (value.static or promotes(value.type, target.type)):
            value = convert(promote(value, target.quotient.rounded.type), target.type)
        terms = promote(value, target.type).items
        pairs = lanes(terms, target.items)
        if draws := Counter(term for term, _ in pairs if is_draw(term)):
            # A random number that goes to several places is drawn once, and copied.
            copies = {d: Compute("mov", (d,), d.type) for d, uses in draws.items() if uses > 1}
            pairs = [(copies.get(term, term), place) for term, place in pairs]
        return [self.write(term, place, copy) for term, place in pairs]

    def goto(self, node: ast.Goto) -> list[ScalarStep]:
        """The jump for `if ... goto`, which makes the comparison itself where one can."""
        condition, target = self._evaluator.numbers(node.condition), self._target(node.label)
        test = condition.items[0] if len(condition.items) == 1 else None
        if isinstance(test, Compute) and test.name in _JUMPS:
            return [
                ScalarStep(self._instructions.require(_JUMPS[test.name]), (*test.operands, target))
            ]
        return self._control(self._instructions.require("jnz"), [condition], (target,))

    def destination(self, node: ast.Expression, *, bits: bool = False) -> Numbers:
        """The places that `node` names as a result. `bits` allows measurement bits."""
        value = self._evaluator.numbers(node)
        for term in value.items:
            if isinstance(term, Bit) and not bits:
                message = "only a measurement or `not` can write to a measurement bit"
                raise CompileError(message, node.span)
            if not (isinstance(term, Bit) or _is_storage(term)):
                hint = "only a resource, or elements of one, can be written to"
                raise CompileError("this is a value, not a place that holds one", node.span, hint)
        return value

    def write(
        self, term: Term, place: Destination | Shifted, copy: str | None = None
    ) -> ScalarStep:
        """The step that puts `term` in a place of its type."""
        require = self._instructions.require
        stored, shift = _unshifted(place)
        assert isinstance(stored, Cell | Bit | Element)
        if shift:
            to = stored.type
            assert isinstance(to, Fixed)
            term = (
                replace(term, type=to) if isinstance(term, Literal) else Shifted(term, -shift, to)
            )
        place = stored
        if isinstance(place, Element):
            return ScalarStep(require("st"), (term,), (place,))
        if isinstance(term, Element):
            return ScalarStep(require("ld"), (term,), (place,))
        if isinstance(term, Compute):
            test = term.operands[0] if term.name == "mov" else None
            if isinstance(test, Compute) and test.name in _TESTS and _holds_truth(place):
                term = test
            return ScalarStep(require(term.name), term.operands, (place,), implicit=term.implicit)
        copy = copy or ("st" if place.resource.size > 1 else "mov")
        return ScalarStep(require(copy), (term,), (place,), implicit=copy == "mov")

    def _with_type(
        self,
        entry: Entry,
        type_name: ast.TypeName,
        operands: Sequence[ast.Expression],
        results: Sequence[ast.Expression],
    ) -> list[ScalarStep]:
        if entry.name not in TYPED:
            raise CompileError("only `push` and `conv` take a type", type_name.span)
        type_, value = self._evaluator.numeric_type(type_name), self._evaluator.numbers(operands[0])
        if entry.name == "push":
            return self._control(entry, [promote(value, type_)])
        return self.assignment(self.destination(results[0]), cast(value, type_))

    def _classical(self, entry: Entry, values: list[Numbers], target: Numbers) -> list[ScalarStep]:
        if entry.name in ("mov", "ld", "st"):
            value = cast(values[0], target.type) if entry.name == "mov" else values[0]
            return self.assignment(target, value, entry.name)
        if not entry.operands:
            to, pops = target.type, entry.name == "pop"
            if pops and target.quotient:
                to = target.quotient.rounded.type
            terms = [Compute("pop", (), to) if pops else _draw(entry, to) for _ in target.items]
            return self.assignment(target, Numbers(to, terms))
        evaluator = self._evaluator
        value = operators.compute(entry, values, evaluator.warn, target.type, evaluator.guarded)
        if all(value.static for value in values) and not promotes(value.type, target.type):
            value = operators.fold(value, evaluator.warn)
        return self.assignment(target, value)

    def _control(
        self, entry: Entry, values: Sequence[Numbers], target: tuple[Target, ...] = ()
    ) -> list[ScalarStep]:
        """Flow, stack and timing instructions, of which a bundle holds only one."""
        typed = operators.type_operands(entry.operands[: len(values)], values)[0]
        if array := next((value for value in values if len(value.items) > 1), None):
            raise CompileError(f"`{entry.name}` takes a scalar, not an array of {len(array.items)}")
        steps = [
            ScalarStep(entry, lane + target) for lane in lanes(*[value.items for value in typed])
        ]
        if entry.name == "qwait" and any(_is_zero(step.operands[0]) for step in steps):
            raise CompileError("`qwait` must wait for at least 1 cycle")
        return steps

    def _target(self, node: ast.Expression) -> Target:
        if not isinstance(node, ast.Word) or node.label is None:
            raise CompileError("expected a label", node.span)
        if node.label not in self.labels:
            hint = "a jump cannot leave its subcircuit"
            raise CompileError(
                f"there is no label `{node.spelling}` in this subcircuit", node.span, hint
            )
        return Target(node.label)

    def _quantum(self, entry: Entry, nodes: Sequence[ast.Expression]) -> list[ScalarStep]:
        kinds, matrix = entry.operands, entry.matrix
        if kinds[-1:] == ("matrix",):
            kinds, matrix = ("qubit",), evaluate_matrix(nodes[-1], len(nodes) - 1, self._evaluator)
            nodes = nodes[:-1]
        columns = [self._column(kinds[at % len(kinds)], node) for at, node in enumerate(nodes)]
        return [ScalarStep(entry, lane, (), matrix) for lane in lanes(*columns)]

    def _column(self, kind: str, node: ast.Expression) -> Sequence[Input]:
        if kind == "qubit":
            return self._evaluator.qubits(node).items
        if kind == "axis":
            for axis in AXES:
                if isinstance(node, ast.Word) and node.spelling == axis:
                    return [Axis(axis)]
            raise CompileError("expected an axis: x, y or z", node.span)
        try:
            value = self._evaluator.numbers(node)
            if kind == "any" and self.rounds_quotients:
                value = rounded_down(value)
            self.passed_quotient |= kind == "any" and value.quotient is not None
            return operators.type_operand(kind, value).items
        except CompileError as fault:
            raise fault.at(node.span) from None

    def _custom(
        self, entry: Entry, operands: Sequence[ast.Expression], results: Sequence[ast.Expression]
    ) -> list[ScalarStep]:
        """A classical instruction from a gate definition file."""

        def cell(term: Term) -> Cell:
            place, shift = _unshifted(term)
            if not isinstance(place, Cell):
                raise CompileError(f"the results of `{entry.name}` must have static indices")
            return replace(place, shift=shift)

        places = [list(map(cell, self.destination(node).items)) for node in results]
        split, columns = len(operands), [self._column("any", node) for node in operands]
        return [ScalarStep(entry, lane[:split], lane[split:]) for lane in lanes(*columns, *places)]

    def _printable(self, node: ast.Expression) -> Input:
        if isinstance(node, ast.String):
            return Text(node.value)
        value = self._evaluator.evaluate(node)
        items: Sequence[Term | Qubit]
        items = value.items if isinstance(value, Qubits) else promote(value, value.type).items
        if len(items) == 1:
            return items[0]
        printed = tuple(items)
        self._evaluator.budget.spend(len(printed))
        return printed


def _draw(entry: Entry, to: Numeric) -> Term:
    """A random number for a place of any type with a fraction. Rounding never makes it 1."""
    if to == FLOAT:
        return Compute("randf", (), to)
    draw = Compute(entry.name, (), operators.result_type(entry, to))
    if isinstance(to, Fixed) and to.fraction > 0 and to.integer >= to.signed:
        return cast_term(draw, to)
    return promote_term(draw, to)


def is_draw(term: Term) -> bool:
    """Whether it draws a random number, so that computing it twice gives two values."""
    return isinstance(term, Compute) and term.name in ("rand", "randf")


def _unshifted(term: Term) -> tuple[Term, int]:
    """The term under any point shifts, and their sum."""
    if isinstance(term, Shifted):
        inner, shift = _unshifted(term.term)
        return inner, shift + term.shift
    if isinstance(term, Element) and isinstance(term.array, Sequence):
        items, shifts = zip(*map(_unshifted, term.array), strict=True)
        if len(set(shifts)) == 1 and isinstance(term.array[0], Shifted):
            return Element(items, term.index, items[0].type), shifts[0]
    return term, 0


def _is_storage(term: Term) -> bool:
    term = _unshifted(term)[0]
    if isinstance(term, Element) and isinstance(term.array, Sequence):
        cells = [cell for cell in term.array if isinstance(cell, Cell)]
        return len(cells) == len(term.array) and len({cell.resource.name for cell in cells}) == 1
    return isinstance(term, Cell | Element)


def _is_zero(operand: Input) -> bool:
    return isinstance(operand, Literal) and operand.value == 0


def _holds_truth(place: Destination) -> bool:
    type_ = place.type
    return isinstance(type_, Fixed) and type_.fraction == 0 and promotes(BOOLEAN, type_)
