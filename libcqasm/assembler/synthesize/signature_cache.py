"""Memoises the checking of plain instructions, which makes flat programs quick to assemble.

An operation's *signature* is its name and all about its operands that the checks depend on. When
full synthesis passes an operation's operands straight into one instruction, the signature is
recorded, and later operations that have it are built unchecked. So this module knows no rules.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.values import LazySlice, Numbers, Qubits
from libcqasm.assembler.synthesize.selection import InstructionSelector
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.isa.table import Entry
from libcqasm.program import (
    Bit,
    Cell,
    Definition,
    Directive,
    Instruction,
    Literal,
    Matrix,
    Qubit,
    Target,
)
from libcqasm.program.arithmetic import Overflowed
from libcqasm.program.types import DOUBLE, INT64, Fixed, Numeric
from libcqasm.syntax import ast

_Known = tuple[object, Any]  # an operand's part of a signature, and the flat operand

_UNKNOWN: _Known = None, None
_EXACT_BITS = 53


class _Checked(NamedTuple):
    """How to cut the conditions, operands and results out of the list of all three."""

    definition: Definition
    matrix: Matrix | None
    conditions: slice
    operands: slice
    results: slice
    retyped: Sequence[tuple[int, Numeric]]  # integer literals that take another type
    qubits: int  # how many, if that is enough for one to be repeated


class SignatureCache:
    """The signatures that have passed the full checks, and how to build their instructions."""

    def __init__(self, evaluator: Evaluator, selector: InstructionSelector) -> None:
        self._evaluator, self._selector = evaluator, selector
        self._signatures: dict[tuple[object, ...], _Checked] = {}
        self._shared: dict[object, _Known] = {}  # by the key of a shared node
        self._places: dict[tuple[type, str, int], _Known] = {}  # one object for each place

    def lookup(
        self, node: ast.Operation, annotations: tuple[Directive, ...], span: Span
    ) -> Instruction | None:
        """The instruction for `node` if its signature has been recorded, or else None."""
        signature, flat = self._signature(node)
        if (checked := self._signatures.get(signature)) is None:
            return None
        definition, matrix, conditions, operands, results, retyped, qubits = checked
        for at, type_ in retyped:
            value = flat[at].value
            flat[at] = Literal(type_, value if isinstance(type_, Fixed) else float(value))
        every = tuple(flat)
        inputs = every[operands]
        if qubits and len(set(map(id, inputs[:qubits]))) < qubits:
            return None
        return Instruction(
            definition, inputs, every[results], span, matrix, every[conditions], (), annotations
        )

    def record(self, node: ast.Operation, entry: Entry, instruction: Instruction) -> None:
        """Note that full synthesis made just this instruction of `node`."""
        if entry.body or entry.formula or instruction.controls:
            return
        signature, flat = self._signature(node)
        first, last = len(node.conditions), len(node.conditions) + len(node.operands)
        conditions, operands, results = slice(first), slice(first, last), slice(last, None)
        if instruction.results and not node.results:  # `inc a`, or `pop a`
            operands, results = slice(first, first + len(instruction.operands)), slice(first, None)
        qubits = sum(isinstance(operand, Qubit) for operand in instruction.operands)
        if None in signature or len(instruction.operands) != len(flat[operands]):
            return
        retyped = []
        for at, made in enumerate(instruction.conditions + instruction.operands):
            if at < len(flat) and isinstance(made, Literal) and _is_retyped(flat[at], made):
                retyped.append((at, made.type))
                flat[at] = made
        same = (
            tuple(flat[conditions]) == instruction.conditions
            and tuple(flat[operands]) == instruction.operands
            and tuple(flat[results]) == instruction.results
            and all(isinstance(operand, Qubit) for operand in instruction.operands[:qubits])
        )
        if same:
            self._signatures[signature] = _Checked(
                instruction.definition,
                instruction.matrix,
                conditions,
                operands,
                results,
                retyped,
                qubits if qubits > 1 else 0,
            )

    def _signature(self, node: ast.Operation) -> tuple[tuple[object, ...], list[Any]]:
        signature: list[object] = [node.name, len(node.conditions), len(node.operands)]
        flat, shared = [], self._shared
        for part in node.conditions + node.operands + node.results:
            kind, operand = shared.get(part.key) or self._learn(part)
            signature.append(kind)
            flat.append(operand)
        return tuple(signature), flat

    def _learn(self, node: ast.Expression) -> _Known:
        if isinstance(node, ast.Number):
            return _literal(node.literal)
        if isinstance(node, ast.Operator) and (size := _negated_double(node)) is not None:
            return "double", Literal(DOUBLE, -size)
        if isinstance(node, ast.Word):
            return (
                ("label", Target(node.label))
                if node.label in self._selector.labels and not node.value
                else _UNKNOWN
            )
        try:
            known = self._evaluate(node)
        except CompileError:
            return _UNKNOWN
        if node.key:
            self._shared[node.key] = known
        return known

    def _evaluate(self, node: ast.Expression) -> _Known:
        if (
            isinstance(node, ast.Index)
            and len(node.indices) == 1
            and isinstance(node.indices[0], ast.Name)
        ):
            kind, index = self._shared.get(node.indices[0].key) or self._learn(node.indices[0])
            array = isinstance(node.base, ast.Name) and self._evaluator.values.get(node.base.name)
            if (
                isinstance(array, Numbers)
                and isinstance(array.items, LazySlice)
                and not array.quotient
                and isinstance(index, Cell)
            ):
                return (id(array.type), kind), Cell(array.items.resource, index)
        if not _is_simple(node):
            return _UNKNOWN
        value = self._evaluator.evaluate(node)
        if len(value.items) != 1 or (
            value.explicit if isinstance(value, Qubits) else value.quotient
        ):
            return _UNKNOWN
        item = value.items[0]
        if isinstance(item, Literal) and isinstance(value, Numbers) and item.type is value.type:
            return _literal(item)
        if isinstance(item, Cell | Bit | Qubit) and isinstance(item.index, int):
            kind = f"{type(item).__name__} {item.resource.type}"
            return self._places.setdefault(
                (type(item), item.resource.name, item.index), (kind, item)
            )
        return _UNKNOWN


def _is_simple(node: ast.Expression) -> bool:
    """Whether it is cheap enough to evaluate on the chance that it is one plain operand."""
    match node:
        case ast.Name() | ast.Number():
            return True
        case ast.Operator(_, parts) | ast.Call(_, parts):
            return all(not isinstance(part, ast.Name) and _is_simple(part) for part in parts)
        case ast.Index(ast.Name(), (part,)) | ast.Member(part) | ast.Cast(_, ast.Number() as part):
            return _is_simple(part)
    return False


def _negated_double(node: ast.Operator) -> float | None:
    """The number after the minus of an angle such as `-0.5`, which is too common to evaluate."""
    operand = node.operands[0]
    if node.symbol == "-" and len(node.operands) == 1 and isinstance(operand, ast.Number):
        literal = operand.literal
        return literal.value if literal.type is DOUBLE and type(literal) is not Overflowed else None
    return None


def _literal(literal: Literal) -> _Known:
    """Which types hold an integer, and whether it is zero, follows from its sign and length."""
    if isinstance(literal, Overflowed):
        return _UNKNOWN
    type_, value = literal.type, literal.value
    if type_ is DOUBLE:
        return "double", Literal(type_, value)
    if type_ is INT64 and isinstance(value, int):
        length = value.bit_length() if value >= 0 else ~(~value).bit_length()
        return (type(literal), length), Literal(type_, value)
    return (type(literal), type_, repr(value)), Literal(type_, value)


def _is_retyped(given: object, made: Literal) -> bool:
    if not isinstance(given, Literal):
        return False
    if given.type is not INT64 or made.type is INT64 or given.value != made.value:
        return False
    if isinstance(made.type, Fixed):
        return made.type.fraction == 0
    return made.type is DOUBLE and int(given.value).bit_length() < _EXACT_BITS
