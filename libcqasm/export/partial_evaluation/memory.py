"""The classical resources and measurement bits, while the outcomes are still open."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from libcqasm.base.reporting import Budget, CompileError
from libcqasm.export.partial_evaluation.decisions import (
    Choice,
    Guard,
    IntricateFault,
    Outcome,
    Tree,
    Unknown,
    combine,
    given,
    leaves,
    paths,
    select,
    where,
)
from libcqasm.program import Bit, Cell, Literal, Operand, Program, Qubit, Resource
from libcqasm.program.arithmetic import UndefinedResultError, evaluate
from libcqasm.program.types import BOOLEAN, Numeric, QubitType

Leaf = Literal | Unknown
Value = Tree[Leaf]

CASES = 64  # how many values an index or an angle may take
_INTRICATE = Unknown("too many measurements")
_FAILED = Unknown("a computation that fails in some shots")


class Memory:
    def __init__(self, program: Program, budget: Budget) -> None:
        self.width, self._budget = 0, budget
        self._offsets: dict[str, int] = {}
        for resource in program.resources:
            if isinstance(resource.type, QubitType):
                self._offsets[resource.name] = self.width
                self.width += resource.size
        self.bits: dict[int, Guard] = {}  # by qubit; the others are 0
        self._cells: dict[str, dict[int, Value]] = {}
        self._forgotten: dict[str, Unknown] = {}  # what the other cells of a resource hold
        self._numbers = count()

    def qubit(self, place: Qubit | Bit) -> int:
        return self._offsets[place.resource.name] + place.index

    def outcome(self, qubit: int, *, merged: bool = False) -> Outcome:
        return Outcome(next(self._numbers), qubit, merged)

    def read(self, operand: Operand, guard: Guard) -> Value:
        if isinstance(operand, Literal):
            return operand
        if isinstance(operand, Bit):
            bit = given(self.bits.get(self.qubit(operand), False), guard)
            return combine(lambda set_: Literal(BOOLEAN, int(set_)), bit)
        assert isinstance(operand, Cell)
        value: Value
        if isinstance(operand.index, int):
            value = given(self._cell(operand.resource, operand.index), guard)
        else:
            value = self._load(operand, guard)
        if not operand.shift:
            return value
        return combine(
            lambda leaf: Literal(operand.type, leaf.value) if isinstance(leaf, Literal) else leaf,
            value,
        )

    def addresses(self, cell: Cell, guard: Guard) -> list[tuple[int, Guard]] | Unknown:
        """The elements that a cell may be, each with the shots in which it is."""
        if isinstance(cell.index, int):
            return [(cell.index, True)]
        index, found = self.read(cell.index, guard), []
        options: list[Leaf] = leaves(index)
        if len(options) > CASES:
            return _INTRICATE
        for leaf in options:
            if isinstance(leaf, Unknown):
                return leaf
            if 0 <= leaf.value < cell.resource.size:
                found.append((int(leaf.value), where(index, leaf)))
            elif guard is True and len(options) == 1:
                raise CompileError(f"index {leaf.value} is outside `{cell.resource.name}`")
        return found

    def write(self, resource: Resource, index: int, value: Value, guard: Guard) -> None:
        try:
            value = select(guard, value, self._cell(resource, index))
        except IntricateFault:
            value = _INTRICATE
        self._budget.spend(paths(value) - 1)
        self._cells.setdefault(resource.name, {})[index] = value

    def forget(self, resource: Resource, unknown: Unknown) -> None:
        self._cells.pop(resource.name, None)
        self._forgotten[resource.name] = unknown

    def compute(self, name: str, operands: Sequence[Value], result: Numeric, guard: Guard) -> Value:
        def run(*values: Leaf) -> Leaf:
            if name == "slct" and isinstance(values[0], Literal):
                return values[1] if values[0].value else values[2]
            known = [value for value in values if isinstance(value, Literal)]
            if len(known) < len(values):
                return next(value for value in values if isinstance(value, Unknown))
            try:
                return evaluate(name, known, result)
            except UndefinedResultError as fault:
                if guard is True and static:
                    raise CompileError(str(fault)) from None
                return _FAILED

        if name in ("rand", "randf"):
            return Unknown("a random number")
        if name in ("ld", "st"):
            return operands[0]
        static = not any(isinstance(operand, Choice) for operand in operands)
        self._budget.spend(sum(map(paths, operands)) - len(operands))
        try:
            return combine(run, *operands)
        except IntricateFault:
            return _INTRICATE

    def truth(self, value: Value) -> Guard:
        """An unknown value gets an outcome of its own, which is harmless until a gate needs it."""
        truth = combine(lambda leaf: isinstance(leaf, Literal) and bool(leaf.value), value)
        for leaf in leaves(value):
            if isinstance(leaf, Unknown):
                stand_in = Outcome(next(self._numbers), -1, unknown=leaf)
                truth = select(where(value, leaf), stand_in.value, truth)
        return truth

    def _cell(self, resource: Resource, index: int) -> Value:
        if (value := self._cells.get(resource.name, {}).get(index)) is not None:
            return value
        return self._forgotten.get(resource.name) or Literal(Cell(resource).type, 0)

    def _load(self, cell: Cell, guard: Guard) -> Value:
        if isinstance(addresses := self.addresses(cell, guard), Unknown):
            return addresses
        value: Value = _FAILED
        try:
            for index, when in addresses:
                value = select(when, given(self._cell(cell.resource, index), guard), value)
        except IntricateFault:
            return _INTRICATE
        return value
