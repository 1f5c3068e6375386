"""What an expression of a dialect can stand for, and its spelling in the 2.0 tree."""

from __future__ import annotations

import cmath
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from libcqasm.assembler.context import Names
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE, Span
from libcqasm.program import Axis, Literal, Matrix
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64
from libcqasm.syntax import ast
from libcqasm.syntax.hints import KEYWORDS
from libcqasm.syntax.printer import print_expression


class Kind(Enum):
    """The type of a value. Each has the words that follow "expected" in an error."""

    QUBIT = "a qubit"
    BOOL = "a bit"
    INT = "an integer"
    REAL = "a real number"
    COMPLEX = "a complex number"
    MATRIX = "a matrix"
    STRING = "a string"
    AXIS = "an axis"


_TYPE_NAMES = {
    Kind.QUBIT: ast.TypeName("qubit"),
    Kind.BOOL: ast.TypeName("boolean"),
    Kind.INT: ast.TypeName("int", (ast.Number(Literal(INT64, 64)),)),
    Kind.REAL: ast.TypeName("double"),
    Kind.COMPLEX: ast.TypeName("double"),
}


@dataclass(eq=False, slots=True)
class Place:
    """A qubit, a measurement bit or a variable. There is one object for each."""

    node: ast.Expression
    register: Register
    index: int
    bit: Place | None = None  # a qubit's measurement bit

    def __str__(self) -> str:
        return self.register.spelling + (f"[{self.index}]" if self.register.is_array else "")


@dataclass(eq=False)
class Register:
    """A 2.0 resource. Its elements are made when first used, since it may have millions."""

    kind: Kind
    name: str
    spelling: str
    size: int = 1
    is_array: bool = False
    _places: dict[int, Place] = field(default_factory=dict)

    def __getitem__(self, index: int) -> Place:
        if (place := self._places.get(index)) is None:
            node: ast.Expression = ast.Name(self.name)
            if self.is_array:
                node = ast.Index(node, (number(index),))
            place = self._places[index] = Place(ast.shared(node), self, index)
            if self.kind is Kind.QUBIT:
                place.bit = Place(ast.shared(ast.Member(node, "b")), self, index)
        return place

    def declaration(
        self, span: Span = NOWHERE, annotations: tuple[ast.Directive, ...] = ()
    ) -> ast.Declaration:
        """The 2.0 statement that declares it."""
        size = number(self.size) if self.is_array else None
        return ast.Declaration(_TYPE_NAMES[self.kind], self.name, size, None, annotations, span)


class Whole(NamedTuple):
    """All of an array of qubits or bits. Bits of a register of qubits are its measurements."""

    kind: Kind
    register: Register
    sized: bool = True  # false where the size follows from the indices that the program uses

    def element(self, index: int) -> Place:
        """The qubit or bit at an index."""
        place = self.register[index]
        return place.bit if place.bit and self.kind is Kind.BOOL else place


class Places(NamedTuple):
    """Some qubits or bits, or one variable."""

    kind: Kind
    items: tuple[Place, ...]


class Computed(NamedTuple):
    """A value that is known only at run time. A complex one has two parts."""

    kind: Kind
    parts: tuple[ast.Expression, ...]
    reads: frozenset[Place] = frozenset()
    size: int = 1  # about how many nodes a part has


class Rows(NamedTuple):
    """A constant matrix."""

    entries: Matrix


Constant = bool | int | float | complex | str
Value = Constant | Axis | Rows | Whole | Places | Computed

_KINDS: dict[type, Kind] = {
    bool: Kind.BOOL,
    int: Kind.INT,
    float: Kind.REAL,
    complex: Kind.COMPLEX,
    str: Kind.STRING,
    Axis: Kind.AXIS,
    Rows: Kind.MATRIX,
}


def kind_of(value: Value) -> Kind:
    """The type of any value."""
    return value.kind if isinstance(value, Places | Whole | Computed) else _KINDS[type(value)]


def number(value: bool | int | float) -> ast.Number:
    """The node of a constant: a boolean, an `int<64>` or a double."""
    if isinstance(value, float):
        return ast.Number(Literal(DOUBLE, value))
    return ast.Number(Literal(BOOLEAN if isinstance(value, bool) else INT64, int(value)))


def matrix(entries: Matrix) -> ast.Matrix:
    """The node of a constant matrix."""

    def entry(z: complex) -> ast.Expression:
        real = number(float(z.real))
        return ast.complex_number(real, number(float(z.imag))) if z.imag else real

    return ast.Matrix(tuple(tuple(map(entry, row)) for row in entries))


def computed(value: Value) -> Computed:
    """A number or one bit, static or not, as an expression."""
    match value:
        case Computed():
            return value
        case Places(kind, items) if kind is Kind.COMPLEX or len(items) == 1:
            return Computed(kind, tuple(place.node for place in items), frozenset(items))
        case Places():
            raise CompileError(f"expected one bit, but found {len(value.items)}")
        case complex():
            return Computed(Kind.COMPLEX, (number(value.real), number(value.imag)))
        case int() | float():
            return Computed(kind_of(value), (number(value),))
    raise CompileError(f"{kind_of(value).value} is not a value that can be held at run time")


def as_json(value: Value) -> object:
    """A value as the data of an annotation. What JSON lacks is given as cQASM text."""
    match value:
        case Whole():
            return value.register.name + ".b" * (value.kind is not value.register.kind)
        case Places():
            return ", ".join(texts(value.items))
        case Computed():
            return ", ".join(map(print_expression, value.parts))
        case Rows():
            return [list(map(as_json, row)) for row in value.entries]
        case Axis():
            return value.name
        case complex():
            return [as_json(value.real), as_json(value.imag)]
    return str(value) if isinstance(value, float) and not cmath.isfinite(value) else value


def texts(places: Iterable[Place]) -> list[str]:
    """Each place as cQASM 2.0 text."""
    return [print_expression(place.node) for place in places]


def legal_name(spelling: str) -> str:
    """The nearest name in cQASM 2.0, which ignores case and has more keywords."""
    name = "_" * spelling[:1].isdigit() + spelling.lower()
    return f"{name}_" if name in KEYWORDS or name == "version" else name


def new_register(names: Names, kind: Kind, spelling: str, size: int | None = None) -> Register:
    """A register under a name that is still free; without a size, it is a scalar."""
    return Register(kind, names.fresh(legal_name(spelling)), spelling, size or 1, size is not None)
