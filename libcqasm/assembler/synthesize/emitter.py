"""Turns steps into instructions, putting helper instructions for their operands before them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from libcqasm.assembler.context import Names
from libcqasm.assembler.semantics.operators import can_fail
from libcqasm.assembler.semantics.values import Compute, Element, Shifted, Term
from libcqasm.assembler.synthesize.overflow import overflow_annotations
from libcqasm.assembler.synthesize.selection import (
    Destination,
    Input,
    InstructionSelector,
    ScalarStep,
    is_draw,
)
from libcqasm.base.source import NOWHERE
from libcqasm.program import (
    Array,
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Literal,
    Operand,
    Qubit,
    Resource,
    Scalar,
    Statement,
)
from libcqasm.program.arithmetic import SHORT_CIRCUIT
from libcqasm.program.types import BOOLEAN, INT64, Numeric


class Temporaries:
    """Resources for intermediate values. None outlives its statement, so all are used again."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self._pools: defaultdict[tuple[Numeric, int], list[Resource]] = defaultdict(list)
        self._taken: dict[tuple[Numeric, int], int] = {}
        self.resources: list[Resource] = []
        names.reserve(["temp"])

    def take(self, type_: Numeric, size: int = 1) -> Resource:
        """A temporary that the current statement does not use yet."""
        pool, taken = self._pools[type_, size], self._taken.get((type_, size), 0)
        if taken == len(pool):
            pool.append(Resource(self._names.fresh("temp"), type_, size))
            self.resources.append(pool[-1])
        self._taken[type_, size] = taken + 1
        return pool[taken]

    def release(self) -> None:
        """Make all temporaries free again, at the end of a statement."""
        self._taken.clear()


class Emitter:
    """Appends to `output` the helper instructions that compute operands into temporaries.

    Each helper gets the current `span`, `source_lines` and `conditions`.
    """

    def __init__(self, selector: InstructionSelector, temporaries: Temporaries) -> None:
        self._selector, self._temporaries = selector, temporaries
        self.output: list[Statement] = []
        self.span = NOWHERE
        self.source_lines: tuple[Directive, ...] = ()  # `@com src` annotations
        self.conditions: tuple[Scalar, ...] = ()
        # A scalar beside an array is in every lane, but is computed once.
        self._computed: dict[Compute | Element, Cell] = {}
        self._draws: dict[Compute, Cell] = {}
        self._draws_under: tuple[Scalar, ...] | None = None

    def share_draws(self, shared: bool) -> None:
        """Draw each random number once for all lanes, whatever further conditions they have."""
        self._draws.clear()
        self._draws_under = self.conditions if shared else None

    def assume(self, conditions: tuple[Scalar, ...]) -> None:
        """Later helpers run only if these hold, and share nothing with the earlier ones."""
        self.conditions = conditions
        self._computed.clear()

    def assume_also(self, terms: Sequence[Term]) -> None:
        """Add conditions, each computed only if those before it hold."""
        conditions = list(self.conditions)
        for term in terms:
            if isinstance(term, _COMPUTED):
                self.assume(tuple(conditions))
            conditions.append(self.scalar(term))
        self.assume(tuple(conditions))

    def instruction(self, step: ScalarStep, annotations: tuple[Directive, ...]) -> Instruction:
        """The instruction for a step. Its helpers go to `output`, but it does not."""
        entry, inputs, places, matrix, implicit = step
        if entry.name == "ld" and isinstance(inputs[0], Element):
            operands: tuple[Operand, ...] = (self._address(inputs[0]),)
        elif entry.name in SHORT_CIRCUIT:
            guard, *rest = cast("tuple[Term, ...]", inputs)
            first, truths = self.scalar(guard), SHORT_CIRCUIT[entry.name]
            operands = (first, *map(partial(self._guarded, first), rest, truths))
        else:
            operands = tuple([self._operand(operand) for operand in inputs])
        results = tuple([self._result(place) for place in places]) if places else ()
        if added := overflow_annotations(entry.name, operands, implicit):
            annotations += tuple(each for each in added if each not in annotations)
        return Instruction(
            entry.definition, operands, results, self.span, matrix, self.conditions, (), annotations
        )

    def scalar(self, term: Term) -> Scalar:
        """A literal or a place with the value of `term`, after any helpers that compute it."""
        if self._draws_under is not None and is_draw(term):
            return self._draw(cast("Compute", term), self._draws_under)
        if isinstance(term, Compute | Element):
            if term not in self._computed:
                self._computed[term] = self._store(term, Cell(self._temporaries.take(term.type)))
            return self._computed[term]
        if isinstance(term, Shifted):
            cell = self.scalar(term.term)
            if not isinstance(cell, Cell):
                cell = self._store(cell, Cell(self._temporaries.take(cell.type)))
            return replace(cell, shift=cell.shift + term.shift)
        return term

    def _draw(self, term: Compute, under: tuple[Scalar, ...]) -> Cell:
        if term not in self._draws:
            conditions, self.conditions = self.conditions, under
            self._draws[term] = self._store(term, Cell(self._temporaries.take(term.type)))
            self.conditions = conditions
        return self._draws[term]

    def _guarded(self, guard: Scalar, term: Term, truth: bool) -> Scalar:
        """A term that can fail is computed only if `guard` has this truth, as in C."""
        if not can_fail(term):
            return self.scalar(term)
        if isinstance(guard, Literal):
            return self.scalar(term) if bool(guard.value) == truth else Literal(term.type, 0)
        if not truth:
            guard = self.scalar(Compute("not", (guard,), BOOLEAN))
        elif guard.type != BOOLEAN:
            guard = self.scalar(Compute("cne", (guard, Literal(guard.type, 0)), BOOLEAN))
        conditions, computed = self.conditions, self._computed
        self.conditions, self._computed = (*conditions, guard), {}
        try:
            return self.scalar(term)
        finally:
            self.conditions, self._computed = conditions, computed

    def _store(self, term: Term, cell: Cell) -> Cell:
        helper = self.instruction(self._selector.write(term, cell), self.source_lines)
        self.output.append(Bundle((helper,), self.span))
        return cell

    def _operand(self, operand: Input) -> Operand:
        if isinstance(operand, _COMPUTED):
            return self.scalar(operand)
        if isinstance(operand, tuple):
            return Array(tuple([i if isinstance(i, Qubit) else self.scalar(i) for i in operand]))
        return operand

    def _result(self, place: Destination) -> Cell | Bit:
        if not isinstance(place, Element):
            return place
        if isinstance(place.array, Resource):
            return self._address(place)
        # Part of a resource: look the index up in a table, which also checks its range.
        cells = [cell for cell in place.array if isinstance(cell, Cell)]
        table = [Literal(INT64, cell.index) for cell in cells if isinstance(cell.index, int)]
        index = Element(table, place.index, INT64)
        return self._address(Element(cells[0].resource, index, place.type))

    def _address(self, element: Element) -> Cell:
        array = element.array
        if not isinstance(array, Resource):
            array = self._spill(array, element.type)
        index = self.scalar(element.index)
        assert not isinstance(index, Literal)
        return Cell(array, index)

    def _spill(self, terms: Sequence[Term], type_: Numeric) -> Resource:
        array = self._temporaries.take(type_, len(terms))
        for at, term in enumerate(terms):
            self._store(self.scalar(term) if is_draw(term) else term, Cell(array, at))
        return array


_COMPUTED = (Compute, Element, Shifted)
