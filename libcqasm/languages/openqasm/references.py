"""What a name or a subscript stands for: qubits, bits or variables; reading and setting them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm.operators import Operators
from libcqasm.languages.openqasm.outcomes import Bit, Qubit
from libcqasm.languages.openqasm.terms import Term, apply, is_constant
from libcqasm.languages.openqasm.values import (
    BOOL,
    DURATION,
    Array,
    Bits,
    Complex,
    Scalar,
    Single,
    Type,
    Value,
    is_static,
    terms_of,
)
from libcqasm.syntax import ast

_BITS_PER_STATEMENT = 16  # reading so many bits is about as much work as translating a statement


@dataclass(slots=True)
class Qubits:
    """One qubit, or a register of them. With `choice`, the one item that the run picks."""

    items: tuple[Qubit, ...]
    is_single: bool = False
    choice: Term | None = None


@dataclass(slots=True)
class BitPlaces:
    """One bit, or a register of them. With `choice`, the one item that the run picks."""

    items: tuple[Bit, ...]
    is_single: bool = False
    choice: Term | None = None


@dataclass(slots=True)
class Variable:
    """A variable, or a part of an array. A complex number takes two elements of its resource."""

    type: Type
    resource: ast.Name
    offset: Term | None = None  # None if the resource is a scalar
    shape: tuple[int, ...] = ()
    strides: tuple[int, ...] = ()
    stored_as: ast.TypeName | None = None  # if that is not the cQASM type of its terms
    is_readonly: bool = False
    slopes: ast.Name | None = None  # the resource with the `slope` of each angle

    def slope_place(self) -> ast.Expression | None:
        """Where the slope of one element is, if it has one."""
        return self.slopes and replace(self, resource=self.slopes).places()[0]

    def elements(self) -> Iterator[Variable]:
        """Each element, with the last index running fastest; for a scalar, itself."""
        for indices in itertools.product(*map(range, self.shape)) if all(self.shape) else ():
            distance = sum(i * stride for i, stride in zip(indices, self.strides, strict=True))
            offset = None if self.offset is None else apply("+", self.offset, distance)
            yield self.element_at(offset)

    def element_at(self, offset: Term | None) -> Variable:
        """The element at this position of the resource."""
        return replace(self, offset=offset, shape=(), strides=())

    def places(self) -> list[ast.Expression]:
        """Where the terms of one element are."""
        if self.offset is None:
            return [self.resource]
        parts = range(2 if self.type.kind == "complex" else 1)
        return [ast.Index(self.resource, (terms.node(apply("+", self.offset, k)),)) for k in parts]


@dataclass(slots=True)
class BitField:
    """Some of the bits of an integer or an angle."""

    whole: Variable | Scalar
    positions: Sequence[Term]
    is_single: bool = False


@dataclass(slots=True)
class Duration:
    """A variable whose value is a duration, or an array of them. It exists only during assembly."""

    value: Value
    open_jumps: int  # where it was declared, so that nothing sets it under a further condition


Reference = Qubits | BitPlaces | Variable | BitField | Duration | Value


class Storage(Operators):
    """Reads and writes what references stand for."""

    def choices(self, choice: Term, size: int) -> Iterator[int]:
        """Each value of an index. What is added for it runs only if the index has that value."""
        self.emitter.context.expansion.spend(size)
        for index in range(size):
            with self.emitter.when(apply("==", choice, index)):
                yield index

    def load(self, reference: Reference) -> Value:
        """The present value."""
        emitter = self.emitter
        match reference:
            case Qubits():
                raise CompileError("a qubit has no value", hint="`measure` gives an outcome")
            case BitPlaces(items, is_single, None):
                values = tuple(map(emitter.read, items))
                emitter.context.expansion.spend(len(values) // _BITS_PER_STATEMENT)
                return Scalar(BOOL, values[0]) if is_single else Bits(values)
            case BitPlaces(items, _, choice):
                assert choice is not None
                return self.chosen_bit(tuple(map(emitter.read, items)), choice)
            case Variable(shape=()):
                return self._element(reference)
            case Variable():
                return Array(reference.shape, tuple(map(self._element, self._elements(reference))))
            case BitField(whole, positions, is_single):
                word = self._word(whole)
                values = tuple(
                    apply("!=", apply("&", apply(">>", word, at), 1), 0) for at in positions
                )
                return Scalar(BOOL, values[0]) if is_single else Bits(values)
            case Duration():
                return reference.value
        return reference

    def chosen_bit(self, values: Sequence[Term], choice: Term) -> Scalar:
        """The one of these bits that the run picks."""
        table = self.emitter.temporary(terms.TRUTH, len(values))
        self.emitter.context.expansion.spend(len(values))
        places = [ast.Index(table, (terms.node(at),)) for at in range(len(values))]
        self.emitter.bundle(list(map(self.emitter.move, values, places)))
        return Scalar(BOOL, ast.Index(table, (terms.node(choice),)))

    def _elements(self, array: Variable) -> Iterator[Variable]:
        self.emitter.context.expansion.spend(math.prod(array.shape))
        return array.elements()

    def _element(self, variable: Variable) -> Single:
        type_, places = variable.type, variable.places()
        if variable.stored_as:
            places = [terms.cast(type_.in_cqasm, place) for place in places]
        if type_.kind == "complex":
            return Complex(type_, *places)
        return Scalar(type_, places[0], variable.slope_place() or 0.0)

    def _word(self, whole: Variable | Scalar) -> Term:
        return self.emitter.computed(terms_of(self.load(whole))[0], whole.type.in_cqasm)

    def store(self, reference: Reference, value: Value) -> None:
        """Assign a value, converted to the type of its place."""
        match reference:
            case BitPlaces(items, is_single, None):
                values = [self._bit(value)] if is_single else self._register(value, len(items))
                self.emitter.write(items, values)
            case BitPlaces(items, _, choice):
                assert choice is not None
                truth = self.emitter.saved(self._bit(value), terms.TRUTH)
                for index in self.choices(choice, len(items)):
                    self.emitter.write([items[index]], [truth])
            case Variable(is_readonly=True):
                raise CompileError("this array is read-only", hint="pass it as `mutable`")
            case Variable():
                self._store_variable(reference, value)
            case BitField(Variable(type_) as whole, positions, is_single):
                values = [self._bit(value)] if is_single else self._register(value, len(positions))
                word = terms.cast(terms.UNSIGNED, terms_of(self.load(whole))[0])
                for at, truth in zip(positions, values, strict=True):
                    mask = self.emitter.computed(
                        apply("<<", terms.cast(terms.UNSIGNED, 1), at), terms.UNSIGNED
                    )
                    cleared = apply("^", apply("|", word, mask), mask)
                    word = terms.node(apply("|", cleared, terms.select(truth, mask, 0)))
                plain = type_._replace(kind="uint") if type_.kind == "angle" else type_
                self.store(whole, Scalar(type_, self.term(Scalar(Type("uint", 64), word), plain)))
            case Duration() if reference.open_jumps == self.emitter.open_jumps:
                reference.value = self.fitted(value, DURATION, _shape(reference.value))
                if not is_static(reference.value):
                    raise CompileError("a duration that depends on the run is not supported")
            case Duration():
                raise CompileError("a duration that depends on the run is not supported")
            case Qubits():
                raise CompileError("a qubit cannot be assigned to", hint="`reset` returns it to 0")
            case _:
                raise CompileError("a constant cannot be assigned to")

    def fitted(self, value: Value, to: Type, shape: tuple[int, ...]) -> Value:
        """A value as one of this type, or as an array of it that has this shape."""
        if not shape:
            if to.kind == "bits":
                return Bits(tuple(self._register(value, to.width)))
            return self.convert(value, to)
        if not isinstance(value, Array) or value.shape != shape:
            raise CompileError(f"expected an array of shape {list(shape)}, but found {value.type}")
        return Array(shape, tuple(self.convert(item, to) for item in value.items))

    def _store_variable(self, variable: Variable, value: Value) -> None:
        value = self.fitted(value, variable.type, variable.shape)
        values = terms_of(value)
        if variable.stored_as:
            values = tuple(
                t if is_constant(t) else terms.cast(variable.stored_as, t) for t in values
            )
        places = [place for element in self._elements(variable) for place in element.places()]
        if variable.slopes:
            items = value.items if isinstance(value, Array) else (value,)
            values += tuple(item.slope for item in items if isinstance(item, Scalar))
            places += filter(None, map(Variable.slope_place, variable.elements()))
        self.emitter.assign(list(zip(places, values, strict=True)))

    def _bit(self, value: Value) -> Term:
        if isinstance(value, Bits) and len(value.items) != 1:
            raise CompileError(f"cannot put {len(value.items)} bits in one")
        return self.truth(value)

    def _register(self, value: Value, width: int) -> Sequence[Term]:
        if value.type == BOOL and width != 1 and not is_static(value):
            raise CompileError(f"cannot put one bit in a register of {width}")
        return self.bits(value, width)


def _shape(value: Value) -> tuple[int, ...]:
    return value.shape if isinstance(value, Array) else ()
