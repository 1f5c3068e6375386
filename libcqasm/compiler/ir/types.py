"""The types of the IR. All have value semantics but REGISTER, which is a reference."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False)
class Scalar:
    """A type of one word, or a marker such as VOID. Each exists once, so `is` compares them."""

    name: str


@dataclass(frozen=True)
class Array:
    """A sequence that lives on the heap. A constant one is a tuple."""

    element: Type


@dataclass(frozen=True)
class Record:
    """A few values side by side, with no storage of their own. A constant one is a tuple."""

    name: str
    fields: tuple[str, ...]
    types: tuple[Type, ...]


Type = Scalar | Array | Record

INT, FLOAT, BOOL, CHAR = Scalar("int"), Scalar("float"), Scalar("bool"), Scalar("char")
VOID = Scalar("void")
REGISTER = Scalar("register")
WIRE = Scalar("wire")  # one qubit whose place is fixed at compile time
STATIC = Scalar("static")  # only of constants: a field's number, a gate's name, a format

STRING = Array(CHAR)
REGISTERS = Array(REGISTER)
COMPLEX = Record("complex", ("real", "imag"), (FLOAT, FLOAT))
FRACTION = Record("fraction", ("numerator", "denominator"), (INT, INT))


def matrix_of(element: Type) -> Record:
    """The type of a dense matrix, whose entries are stored row by row."""
    return Record("matrix", ("rows", "cols", "entries"), (INT, INT, Array(element)))


OPERATOR = matrix_of(COMPLEX)
# A Kronecker product that has not been multiplied out. The 0x0 one has no factors.
TENSOR = Record("tensor", ("rows", "cols", "factors"), (INT, INT, Array(OPERATOR)))


def entry_type(of: Type) -> Type | None:
    """The type of a matrix's entries, or None if it is no matrix."""
    if isinstance(of, Record) and of.name == "matrix":
        assert isinstance(of.types[2], Array)
        return of.types[2].element
    return None


def words(of: Type) -> tuple[Type, ...]:
    """The scalars and pointers that a value is made of."""
    return tuple(w for t in of.types for w in words(t)) if isinstance(of, Record) else (of,)


def is_pointer(word: Type) -> bool:
    """Whether a word of this type is the address of a block on the heap."""
    return isinstance(word, Array) or word is REGISTER


def on_heap(of: Type) -> bool:
    """Whether a value holds a pointer. It is then its last word."""
    return is_pointer(words(of)[-1])


def holds_register(of: Type) -> bool:
    """Whether the type is a quantum register, or an array of them at any depth."""
    return holds_register(of.element) if isinstance(of, Array) else of is REGISTER


def zero(of: Type) -> Any:
    """The constant whose words are all 0."""
    if isinstance(of, Record):
        return tuple(map(zero, of.types))
    return () if isinstance(of, Array) else {FLOAT: 0.0, BOOL: False}.get(of, 0)


def spell(of: Type) -> str:
    """A type as part of a routine's name."""
    if isinstance(of, Array):
        return "string" if of == STRING else f"{spell(of.element)}_array"
    entry = entry_type(of)
    return f"{spell(entry)}_matrix" if entry else of.name
