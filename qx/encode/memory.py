"""Where each bit, resource, constant and temporary lives among the processor's cells."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import NOWHERE
from libcqasm.program import Bit, Cell, Literal, Qubit, Resource, Scalar
from libcqasm.program.types import QUBIT, Fixed, Numeric, QubitType
from qx.encode.long_arrays import ArrayOutgrown, is_long
from qx.support.errors import RunError

_MOST_CELLS = 2_000_000_000  # an address has 31 bits, and constants need some too


def to_word(value: int | float) -> int:
    """The bits of an integer or a double, as a signed 64-bit word."""
    if isinstance(value, float):
        return int(struct.unpack("=q", struct.pack("=d", value))[0])
    return value - (1 << 64) if value >> 63 > 0 else value


def from_word(word: int, of: Numeric) -> Literal:
    """The value of this type that a cell's word stands for."""
    if isinstance(of, Fixed):
        return Literal(of, word if of.signed else word % (1 << 64))
    return Literal(of, struct.unpack("=d", struct.pack("=q", word))[0])


def variable_notes(resource: Resource) -> Mapping[str, Any]:
    """What `@qx variable` says of a resource that stands for a variable of another language."""
    notes = (a.data for a in resource.annotations if (a.target, a.name) == ("qx", "variable"))
    return next(notes, None) or {}


class Memory:
    """A qubit's number is also the address of its measurement bit."""

    def __init__(self, resources: Iterable[Resource], array_room: int | None = None) -> None:
        """With `array_room`, each long array has only so many cells; see `long_arrays`."""
        self.array_room = array_room
        self.resources = sorted(resources, key=lambda r: not isinstance(r.type, QubitType))
        self.width = sum(r.size for r in self.resources if isinstance(r.type, QubitType))
        self.base: dict[str, int] = {}
        self.declared = elements = 0
        for resource in self.resources:
            self.base[resource.name] = self.declared
            self.declared += self.size(resource)
            if (elements := elements + resource.size) > _MOST_CELLS:
                message = f"the resources up to this one have over {_MOST_CELLS:,} elements"
                raise RunError(Diagnostic.at(resource.span, message))
        self.initial: list[int] = []  # of the cells after the declared ones
        self._constants: dict[int, int] = {}
        self.stands_for: dict[int, int] = {}  # for a cell with a held result, the result's address

    def size(self, resource: Resource) -> int:
        """How many cells a resource has."""
        return self.array_room if self.array_room and is_long(resource) else resource.size

    def require(self, resource: Resource, elements: int) -> None:
        """Raise ArrayOutgrown if an array was shortened to fewer than so many elements."""
        if self.array_room and elements > self.array_room and is_long(resource):
            raise ArrayOutgrown(elements)

    @cached_property
    def scalars(self) -> dict[int, Resource]:
        """The classical scalars that the program declares, by address; no temporaries."""
        return {
            self.base[resource.name]: replace(resource, name=name)
            for name, resource in self.named.items()
            if resource.size == 1 and not isinstance(resource.type, QubitType)
        }

    @cached_property
    def named(self) -> dict[str, Resource]:
        """The qubits and declared classical resources, by the names that their author gave."""
        declared = (r for r in self.resources if r.type == QUBIT or r.span is not NOWHERE)
        named: dict[str, Resource] = {}
        for resource in declared:
            named.setdefault(variable_notes(resource).get("name", resource.name), resource)
        return named

    def find(self, name: str) -> Resource | None:
        """The resource that a user means by this name, in whatever case they wrote it."""
        if resource := self.named.get(name) or self.named.get(name.lower()):
            self.require(resource, resource.size)
        return resource

    def read(self, cells: NDArray[np.int64], address: int) -> Literal:
        """The value of one of the scalars."""
        return from_word(cells.item(address), Cell(self.scalars[address]).type)

    def reserve(self, count: int = 1) -> int:
        self.initial += [0] * count
        return self.declared + len(self.initial) - count

    def constant(self, value: int | float) -> int:
        word = to_word(value)
        if word not in self._constants:
            self._constants[word] = self.declared + len(self.initial)
            self.initial.append(word)
        return self._constants[word]

    def constant_words(self) -> dict[int, int]:
        """The word of each constant, by its address."""
        return {address: word for word, address in self._constants.items()}

    def address(self, operand: Scalar | Qubit) -> int:
        if isinstance(operand, Literal):
            value = operand.value
            return self.constant(int(value) if isinstance(operand.type, Fixed) else float(value))
        assert isinstance(operand.index, int)
        if self.array_room:
            self.require(operand.resource, operand.index + 1)
        return self.base[operand.resource.name] + operand.index

    def addresses(self, places: Iterable[Cell | Bit | Qubit]) -> list[int]:
        return [self.address(place) for place in places]

    def name(self, address: int) -> str:
        address = self.stands_for.get(address, address)
        resource = next(r for r in self.resources if address < self.base[r.name] + self.size(r))
        index = address - self.base[resource.name]
        return f"{resource.name}[{index}]" if resource.size > 1 else resource.name
