"""The values of classical resources and measurement bits, in terms of measurement outcomes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

from libcqasm.base.reporting import Budget, CompileError
from libcqasm.export.partial_evaluation.decisions import (
    Choice,
    Guard,
    Outcome,
    TooManyOutcomesError,
    Tree,
    Unknown,
    combine,
    leaves,
    paths,
    restrict,
    select,
    where,
)
from libcqasm.program import Bit, Cell, Literal, Operand, Program, Qubit, Resource
from libcqasm.program.arithmetic import UndefinedResultError, evaluate
from libcqasm.program.types import BOOLEAN, Numeric, QubitType

Leaf = Literal | Unknown
Value = Tree[Leaf]
Address = tuple[str, int]  # a resource's name, and an index into it

CASES = 64  # how many values an index or an angle may take; each gets a copy of its gate
_TOO_MANY_OUTCOMES = Unknown("too many measurements")
_FAILED = Unknown("a computation that fails in some shots")


class Snapshot(NamedTuple):
    """A copy of what a `Memory` held at one time."""

    bits: dict[int, Guard]
    cells: dict[str, dict[int, Value]]
    forgotten: dict[str, Unknown]


class Memory:
    """The value of each cell and measurement bit, as a decision tree over the outcomes so far."""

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
        self._resources = {resource.name: resource for resource in program.resources}

    def __getitem__(self, address: Address) -> Value:
        return self._cell(self._resources[address[0]], address[1])

    def __setitem__(self, address: Address, value: Value) -> None:
        self._cells.setdefault(address[0], {})[address[1]] = value

    def snapshot(self) -> Snapshot:
        """A copy of the present contents."""
        cells = {name: dict(elements) for name, elements in self._cells.items()}
        return Snapshot(dict(self.bits), cells, dict(self._forgotten))

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to earlier contents."""
        self.bits, self._forgotten = dict(snapshot.bits), dict(snapshot.forgotten)
        self._cells = {name: dict(elements) for name, elements in snapshot.cells.items()}

    def value_in(self, snapshot: Snapshot, address: Address) -> Value:
        """What a cell held when the snapshot was taken."""
        name, index = address
        if (value := snapshot.cells.get(name, {}).get(index)) is not None:
            return value
        return snapshot.forgotten.get(name) or Literal(Cell(self._resources[name]).type, 0)

    def changed_since(self, snapshot: Snapshot) -> set[Address]:
        """The cells whose values differ from the snapshot's, of those that were ever written."""
        written = [*self._cells.items(), *snapshot.cells.items()]
        addresses = {(name, index) for name, elements in written for index in elements}
        return {a for a in addresses if self[a] != self.value_in(snapshot, a)}

    def qubit(self, place: Qubit | Bit) -> int:
        """The number of a qubit, or of the qubit that a bit belongs to."""
        return self._offsets[place.resource.name] + place.index

    def outcome(self, qubit: int, *, merged: bool = False) -> Outcome:
        """A new outcome, later than all the others."""
        return Outcome(next(self._numbers), qubit, merged)

    def read(self, operand: Operand, guard: Guard) -> Value:
        """The value of an operand in the shots where the guard holds."""
        if isinstance(operand, Literal):
            return operand
        if isinstance(operand, Bit):
            bit = restrict(self.bits.get(self.qubit(operand), False), guard)
            return combine(lambda set_: Literal(BOOLEAN, int(set_)), bit)
        assert isinstance(operand, Cell)
        value: Value
        if isinstance(operand.index, int):
            value = restrict(self._cell(operand.resource, operand.index), guard)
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
            return _TOO_MANY_OUTCOMES
        for leaf in options:
            if isinstance(leaf, Unknown):
                return leaf
            if 0 <= leaf.value < cell.resource.size:
                found.append((int(leaf.value), where(index, leaf)))
            elif guard is True and len(options) == 1:
                raise CompileError(f"index {leaf.value} is outside `{cell.resource.name}`")
        return found

    def write(self, resource: Resource, index: int, value: Value, guard: Guard) -> None:
        """Change an element in the shots where the guard holds."""
        try:
            value = select(guard, value, self._cell(resource, index))
        except TooManyOutcomesError:
            value = _TOO_MANY_OUTCOMES
        self._budget.spend(paths(value) - 1)
        self._cells.setdefault(resource.name, {})[index] = value

    def forget(self, resource: Resource, unknown: Unknown) -> None:
        """Make every element of a resource unknown."""
        self._cells.pop(resource.name, None)
        self._forgotten[resource.name] = unknown

    def forget_all(self, names: Iterable[str], unknown: Unknown) -> None:
        """`forget` the resources with these names."""
        for name in names:
            self.forget(self._resources[name], unknown)

    def compute(self, name: str, operands: Sequence[Value], result: Numeric, guard: Guard) -> Value:
        """The result of a classical instruction in the shots where the guard holds."""

        def run(*values: Leaf) -> Leaf:
            if name == "slct" and isinstance(values[0], Literal):
                return values[1] if values[0].value else values[2]
            known = [value for value in values if isinstance(value, Literal)]
            if len(known) < len(values):
                return next(value for value in values if isinstance(value, Unknown))
            try:
                return evaluate(name, known, result)
            except UndefinedResultError as error:
                if guard is True and static:
                    raise CompileError(str(error)) from None
                return _FAILED

        if name in ("rand", "randf"):
            return Unknown("a random number")
        if name in ("ld", "st"):
            return operands[0]
        static = not any(isinstance(operand, Choice) for operand in operands)
        self._budget.spend(sum(map(paths, operands)) - len(operands))
        try:
            return combine(run, *operands)
        except TooManyOutcomesError:
            return _TOO_MANY_OUTCOMES

    def truth(self, value: Value) -> Guard:
        """The guard that holds where a value is not 0.

        An unknown value gets an outcome of its own, which is harmless until a gate needs it.
        """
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
                value = select(when, restrict(self._cell(cell.resource, index), guard), value)
        except TooManyOutcomesError:
            return _TOO_MANY_OUTCOMES
        return value
