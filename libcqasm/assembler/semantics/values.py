"""Typed values. Every value is an array of terms, and a scalar is an array of one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, TypeVar

from libcqasm.base.limits import Limits, limit_hint
from libcqasm.base.reporting import CompileError
from libcqasm.program import Bit, Cell, Literal, Qubit, Resource
from libcqasm.program.types import BOOLEAN, Fixed, Numeric, QubitType

_Item = TypeVar("_Item")


@dataclass(slots=True, eq=False)
class Compute:
    """What the instruction `name` gives for these operands, which have the types that it needs."""

    name: str
    operands: tuple[Term, ...]
    type: Numeric
    implicit: bool = False  # of a `mov`: whether it is no cast that the program wrote


@dataclass(slots=True, eq=False)
class Element:
    """`array[index]` with a dynamic index. An array that is no resource must be stored first."""

    array: Resource | Sequence[Term]
    index: Term
    type: Numeric


@dataclass(slots=True, eq=False)
class Shifted:
    """The bits of a term, read with the point `shift` places further to the right."""

    term: Term
    shift: int
    type: Fixed


Term = Literal | Cell | Bit | Compute | Element | Shifted


@dataclass(slots=True, eq=False)
class Numbers:
    """Classical values. Literal items may differ from `type` until they are converted to it."""

    type: Numeric
    items: Sequence[Term]
    static: bool = False
    quotient: Quotient | None = None


@dataclass(slots=True, eq=False)
class Quotient:
    """The integer form of a real value that came from dividing an integer, as in `n / 2.0`.

    It is used, with a warning, where only an integer is allowed, such as in an index.
    """

    rounded: Numbers  # the value with the division rounded down, in the type that it then has
    warn: Callable[[CompileError], None]


@dataclass(slots=True, eq=False)
class Qubits:
    """An array of qubits, as the value of an expression."""

    items: Sequence[Qubit]
    explicit: bool = False  # written with `.q`, so they cannot stand for their measurement bits

    def bits(self) -> Numbers:
        """Their measurement bits."""
        if isinstance(self.items, LazySlice):
            return Numbers(
                BOOLEAN, LazySlice(Bit, self.items.resource, self.items.indices, self.items.limit)
            )
        return Numbers(BOOLEAN, [Bit(qubit.resource, qubit.index) for qubit in self.items])


Value = Numbers | Qubits


class LazySlice(Sequence[_Item]):
    """Consecutive elements of a resource, made only when they are asked for."""

    def __init__(
        self, make: Callable[[Resource, int], _Item], resource: Resource, indices: range, limit: int
    ) -> None:
        self._make, self.resource, self.indices = make, resource, indices
        self.limit = limit  # the most elements that may be iterated over

    def __len__(self) -> int:
        return len(self.indices)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return LazySlice(self._make, self.resource, self.indices[at], self.limit)
        return self._make(self.resource, self.indices[at])

    def __iter__(self) -> Iterator[_Item]:
        if len(self) > self.limit:
            message = f"this uses {len(self):,} elements at once; the limit is {self.limit:,}"
            raise CompileError(message, hint=limit_hint("elements", "loop over it at run time"))
        return (self._make(self.resource, index) for index in self.indices)


def resource_value(resource: Resource, limits: Limits) -> Value:
    """The value that the bare name of a resource has: all its elements."""
    indices, limit = range(resource.size), limits.elements
    if isinstance(resource.type, QubitType):
        return Qubits(
            LazySlice(Qubit, resource, indices, limit) if resource.size > 1 else [Qubit(resource)]
        )
    cells = LazySlice(Cell, resource, indices, limit) if resource.size > 1 else [Cell(resource)]
    return Numbers(resource.type, cells)


def constant(literal: Literal) -> Numbers:
    """A literal as a static scalar value."""
    return Numbers(literal.type, (literal,), True)


def lanes(*arrays: Sequence[Any]) -> Sequence[tuple[Any, ...]]:
    """Broadcast: a lane is the tuple of the arrays' elements at one index, with scalars repeated.

    If any array is empty, there are no lanes.
    """
    lengths = set(map(len, arrays)) - {1}
    if not lengths:
        return [tuple([array[0] for array in arrays])]
    if 0 in lengths:
        return []
    if len(lengths) > 1:
        sizes = " and ".join(map(str, sorted(lengths)))
        hint = "arrays in one operation need the same length; only a scalar is repeated"
        raise CompileError(f"cannot pair up arrays of {sizes} elements", hint=hint)
    columns = [iter(a) if len(a) > 1 else repeat(a[0], max(lengths)) for a in arrays]
    return list(zip(*columns, strict=True))
