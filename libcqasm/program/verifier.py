"""Checks that a `Program` keeps the invariants which the docstrings of its classes state.

The simulator's compiled code trusts them, so the program that a pass returns is verified. Mistakes
in a source never get this far: a failure here is a bug in whatever built the program.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Set

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE
from libcqasm.program import (
    Array,
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Label,
    Literal,
    Operand,
    Program,
    Qubit,
    Resource,
    Subcircuit,
    Target,
)
from libcqasm.program.accesses import body_instructions, own_reads, with_bodies
from libcqasm.program.arithmetic import round_to
from libcqasm.program.bundle_rules import check_bundle
from libcqasm.program.places import Place, write_places
from libcqasm.program.signatures import InvalidProgramError, check_signature, is_integer, require
from libcqasm.program.types import BOOLEAN, MAX_WIDTH, QUBIT, Fixed

__all__ = ["InvalidProgramError", "verify"]


def verify(program: Program) -> None:
    """Raise `InvalidProgramError` at the first broken invariant. Takes linear time."""
    _check_names("resource", (resource.name for resource in program.resources))
    verifier = _Verifier(program.resources)
    for resource in program.resources:
        verifier.resource(resource)
    for subcircuit in program.subcircuits:
        verifier.subcircuit(subcircuit)
    qubits = sum(resource.size for resource in program.resources if resource.type == QUBIT)
    noisy = len(program.platform.qubit_noise)
    require(noisy in (0, qubits), f"the platform has noise for {noisy} of {qubits} qubits")


def _check_names(what: str, names: Iterable[str]) -> None:
    for name, uses in Counter(names).items():
        require(uses == 1, f"the {what} `{name}` is defined twice")
        require(name == name.lower(), f"the {what} `{name}` is not in lower case")


class _Verifier:
    def __init__(self, resources: Iterable[Resource]) -> None:
        self._resources = {resource.name: resource for resource in resources}

    def resource(self, resource: Resource) -> None:
        require(resource.size >= 1, f"`{resource.name}` has no elements")
        if isinstance(type_ := resource.type, Fixed):
            require(1 <= type_.width <= MAX_WIDTH, f"`{resource.name}` is {type_.width} bits wide")
        self._directives(resource.annotations)

    def subcircuit(self, subcircuit: Subcircuit) -> None:
        require(subcircuit.repeats >= 0, f"`{subcircuit.name}` has a negative repeat count")
        names = [each.name for each in subcircuit.statements if isinstance(each, Label)]
        _check_names("label", names)
        self._directives(subcircuit.annotations)
        labels = set(names)
        for statement in subcircuit.statements:
            try:
                if isinstance(statement, Bundle):
                    self._bundle(statement, labels)
                elif isinstance(statement, Directive):
                    self._directives([statement])
                else:
                    self._directives(statement.annotations)
            except InvalidProgramError as problem:
                span, name = statement.span, subcircuit.name
                where = f"in `.{name}`" if span is NOWHERE else span.location
                raise InvalidProgramError(f"{where}: {problem}") from None

    def _bundle(self, bundle: Bundle, labels: Set[str]) -> None:
        require(bool(bundle.instructions), "a bundle is empty")
        self._directives(bundle.annotations)
        for instruction in bundle.instructions:
            try:
                self._instruction(instruction, labels)
            except InvalidProgramError as problem:
                raise InvalidProgramError(f"`{instruction.definition.name}`: {problem}") from None
        try:
            check_bundle(bundle.instructions, str)
        except CompileError as clash:
            raise InvalidProgramError(clash.message) from None

    def _instruction(self, instruction: Instruction, labels: Set[str]) -> None:
        name, operands, results = (
            instruction.definition.name,
            instruction.operands,
            instruction.results,
        )
        for operand in operands:
            self._operand(operand, labels, indexed=name == "ld")
        for result in results:
            require(isinstance(result, Cell | Bit), "a result is no cell or bit")
            self._place(result, indexed=name == "st")
            if isinstance(result, Bit):
                require(name == "not", "only `not` has a measurement bit as its result")
            elif result.shift:
                require(instruction.body is not None, "a result has a shift, but there is no body")
        for condition in instruction.conditions:
            scalar = isinstance(condition, Literal | Cell | Bit)
            self._operand(condition, labels)
            require(scalar and condition.type == BOOLEAN, "a condition is no boolean")
        for control in instruction.controls:
            require(isinstance(control, Qubit), "a control is no qubit")
            require(instruction.definition.kind == "gate", "only a gate has controls")
            self._place(control)
        self._directives(instruction.annotations)
        check_signature(instruction)
        if instruction.body is not None:
            _check_body(instruction)
            for bundle in instruction.body:
                self._bundle(bundle, set())

    def _operand(self, operand: Operand, labels: Set[str], *, indexed: bool = False) -> None:
        if isinstance(operand, Cell | Bit | Qubit):
            self._place(operand, indexed=indexed)
        elif isinstance(operand, Literal):
            require(_fits(operand), f"{operand.value!r} is no value of {operand.type}")
        elif isinstance(operand, Target):
            require(operand.name in labels, f"its subcircuit has no label `{operand.name}`")
        elif isinstance(operand, Array):
            for item in operand.items:
                self._operand(item, labels)

    def _place(self, place: Place, *, indexed: bool = False) -> None:
        """`indexed` allows an index that is known only at run time."""
        resource, index, name = place.resource, place.index, place.resource.name
        require(self._resources.get(name) == resource, f"`{name}` is not declared as it is used")
        is_cell = isinstance(place, Cell)
        require(is_cell != (resource.type == QUBIT), f"`{name}` is used against its type")
        if isinstance(place, Cell) and place.shift:
            require(isinstance(resource.type, Fixed), f"`{name}` has no point to shift")
        if isinstance(index, int):
            require(0 <= index < resource.size, f"index {index} is outside `{name}`")
        else:
            message = "only the source of `ld` and the result of `st` have a run-time index"
            require(indexed and is_cell, message)
            self._place(index)
            require(is_integer(index), f"the index of `{name}` is no integer")

    def _directives(self, directives: Iterable[Directive]) -> None:
        for directive in directives:
            for key, places in directive.places.items():
                for place in places:
                    self._place(place)
                texts = (directive.data or {}).get(key)
                require(
                    ([texts] if isinstance(texts, str) else texts) == write_places(places),
                    f'the data and the places of `{directive.name}` differ in "{key}"',
                )
            self._directives(directive.annotations)


def _fits(literal: Literal) -> bool:
    type_, value = literal.type, literal.value
    if isinstance(type_, Fixed):
        return isinstance(value, int) and type_.lowest <= value <= type_.highest
    return value != value or round_to(type_, value) == value  # A NaN is unequal to itself.


def _check_body(instruction: Instruction) -> None:
    bundles_only = all(isinstance(each, Bundle) for each in instruction.body or ())
    require(bundles_only, "its body has a label or a pragma")
    parts = body_instructions(instruction)
    for part in parts:
        kind = part.definition.kind
        require(kind not in ("flow", "timing"), f"its body has a {kind} instruction")
    results = set(_elements(instruction.results))
    operands = set(_elements(instruction.operands))
    copied: set[tuple[str, object]] = set()
    for part in with_bodies(parts):
        for element in operands.intersection(_elements(part.results)):
            require(element in results, f"its body writes to the operand `{element[0]}`")
            require(element in copied, f"its body overwrites `{element[0]}` before copying it")
        if part.definition.name in ("mov", "ld", "st"):
            copied.update(_elements(own_reads(part)))


def _elements(operands: Iterable[Operand]) -> list[tuple[str, object]]:
    """The cells among them by name and index, which is the same under any point shift."""
    return [(cell.resource.name, cell.index) for cell in operands if isinstance(cell, Cell)]
