"""Declarations, aliases and assignments."""

from __future__ import annotations

import math
from dataclasses import replace

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.checks import misplaced
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.references import (
    BitPlaces,
    Duration,
    Qubits,
    Reference,
    Variable,
)
from libcqasm.languages.openqasm.scope import Scope
from libcqasm.languages.openqasm.values import (
    DURATION,
    FLOAT,
    INT,
    Array,
    Scalar,
    Type,
    Value,
    is_static,
)
from libcqasm.syntax import ast


class Declarations:
    """Gives names their meanings, and places their values."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator, self._emitter = evaluator, evaluator.emitter
        self._storage, self._resources = evaluator.storage, evaluator.resources
        # A global angle counts steps, and has a twin in radians for the user to set and read.
        self._angles: list[tuple[Variable, Variable, Span]] = []

    def declare(self, node: qasm.Declaration) -> None:
        """Translate a declaration. Its name is not visible in its own first value."""
        scope = self._evaluator.scope
        if scope.names.get(node.name) is not None:
            raise CompileError(f"`{node.name}` is declared already")
        try:
            reference = self._declared(node)
        except CompileError:
            scope.bind(node.name, None)
            raise
        scope.bind(node.name, reference)

    def _declared(self, node: qasm.Declaration) -> Reference:
        evaluator, written = self._evaluator, node.type
        is_global = evaluator.scope is evaluator.globals
        if not is_global and (fault := misplaced(node)):
            raise fault
        if written.rank:
            raise CompileError("only a parameter of a subroutine can have `#dim`")
        if written.kind == "qubit":
            if node.value or node.qualifier:
                raise CompileError("a qubit has no value", hint="it starts in 0")
            size = evaluator.constant(written.width, "a size", 0) if written.width else None
            return self._resources.new_qubits(node.name, size, node.span)
        type_, shape = evaluator.type(written), evaluator.shape(written)
        if node.qualifier == "const":
            if node.value is None or shape:
                raise CompileError("a constant needs a value, and cannot be an array")
            return evaluator.static(node.value, type_, f"the value of `{node.name}`")
        is_input = node.qualifier == "input"
        if is_input and node.value:
            raise CompileError("an input has no value in the program", hint="give it with `--set`")
        if is_input and type_ == DURATION:
            raise CompileError("`input duration` is not supported", hint="make it a constant")
        if is_input:
            self._resources.inputs.add(node.name)
        elif node.qualifier == "output":
            self._resources.outputs.add(node.name)
        place = self.new_place(node.name, written, node.span if is_global else None, is_input)
        if node.value:
            self.assign(place, node.value)
        elif self._emitter.open_loops and not isinstance(place, Duration):
            self._storage.store(place, Scalar(INT, 0))
        return place

    def new_place(
        self, name: str, written: qasm.TypeName, span: Span | None = None, is_input: bool = False
    ) -> BitPlaces | Variable | Duration:
        """Room for a value of a classical type, which starts at 0. With a span, it is global."""
        evaluator, resources = self._evaluator, self._resources
        type_, shape = evaluator.type(written), evaluator.shape(written)
        if written.kind == "bit":
            size = type_.width if written.width else None
            bits = resources.new_bits(name, size, span, is_input=is_input)
            evaluator.scope.own_bits += bits.items
            return bits
        if type_ == DURATION:
            self._emitter.context.expansion.spend(size := math.prod(shape))
            zero = Scalar(DURATION, 0.0)
            return Duration(
                Array(shape, (zero,) * size) if shape else zero, self._emitter.open_jumps
            )
        if type_.kind == "angle" and span:
            radians = resources.new_variable(name, FLOAT, shape, span)
            steps = resources.new_variable(name, type_, shape)
            self._angles.append((radians, steps, span))
            if is_input:
                self._storage.store(steps, self._storage.load(radians))
            return steps
        return resources.new_variable(
            name, type_, shape, span, _narrow(type_) if is_input else None
        )

    def finish(self) -> None:
        """Leave each global angle in radians."""
        for radians, steps, span in self._angles:
            self._emitter.span = span
            self._storage.store(radians, self._storage.load(steps))

    def pass_value(
        self, scope: Scope, name: str, written: qasm.TypeName, value: Value, is_assigned: bool
    ) -> None:
        """Give a parameter or the variable of a loop its value. A constant needs no place."""
        if written.shape or written.rank:
            raise CompileError("the variable of a loop cannot be an array", written.span)
        if is_static(value) and not is_assigned:
            scope.bind(name, self._storage.fitted(value, self._evaluator.type(written), ()))
        else:
            self._storage.store(place := self.new_place(name, written), value)
            scope.bind(name, place)

    def alias(self, node: qasm.Alias) -> None:
        """Translate `let`."""
        scope = self._evaluator.scope
        try:
            reference = self._evaluator.reference(node.value)
            if not isinstance(reference, Qubits | BitPlaces | Variable):
                hint = "declare a variable with its type, as in `int n = 1;`"
                raise CompileError("`let` names qubits, bits or a part of an array", hint=hint)
        except CompileError:
            scope.names.setdefault(node.name, None)
            raise
        scope.bind(node.name, replace(reference))

    def assignment(self, node: qasm.Assignment) -> None:
        """Translate an assignment."""
        evaluator, storage = self._evaluator, self._storage
        place = evaluator.reference(node.target)
        if node.symbol is None:
            self.assign(place, node.value)
            return
        old = storage.load(place)
        old = storage.saved(old) if evaluator.has_effects(node.value) else old
        storage.store(place, storage.binary(node.symbol, old, evaluator.value(node.value)))

    def assign(self, place: Reference, node: qasm.Expression) -> None:
        """Put the value of an expression in a place."""
        evaluator = self._evaluator
        if not (isinstance(node, qasm.Measure) and isinstance(place, BitPlaces)):
            self._storage.store(place, evaluator.value(node))
            return
        qubits = evaluator.qubits(node.qubits)
        sizes = [1 if each.is_single else len(each.items) for each in (qubits, place)]
        if sizes[0] != sizes[1]:
            message = "a measurement needs a bit for each qubit, but has {1} for {0}"
            raise CompileError(message.format(*sizes))
        replaced = place.items if place.choice is None else ()
        self._storage.store(place, evaluator.measure(qubits, replaced))


def _narrow(type_: Type) -> ast.TypeName | None:
    """The cQASM type in which an input cannot be set to a value outside its own."""
    if type_.width == 64 or type_.kind == "bool":
        return None
    return terms.type_name(type_.kind, type_.width) if type_.has_bits else terms.type_name("float")
