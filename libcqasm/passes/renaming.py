"""Gives values their own resources, so that the gates which read them can be reordered.

The assembler computes every run-time angle into the same temporary. Without renaming, each such
gate would have to be sent before the next angle is computed, whatever their qubits.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import TypeVar

from libcqasm.program import Array, Bundle, Cell, Directive, Instruction, Literal, Program, Resource
from libcqasm.program.accesses import QUANTUM_KINDS, all_instructions, own_reads, writes
from libcqasm.program.types import Type

Names = Mapping[str, Resource]  # the resource that stands in for each renamed one
AnyOperand = TypeVar("AnyOperand")


class Renamer:
    """Renames within one stretch at a time. No new value outlives its stretch."""

    def __init__(self, program: Program, keep: frozenset[str]) -> None:
        """The resources named in `keep` are never renamed."""
        taken = {resource.name for resource in program.resources}
        self._names = (name for n in count(1) if (name := f"temp_{n}") not in taken)
        self._keep = keep
        # Bodies have their own pools, because what only they use is not printed.
        self._pools: defaultdict[tuple[Type, int, bool], list[Resource]] = defaultdict(list)
        self._in_use: Counter[tuple[Type, int, bool]] = Counter()
        self._replaced_in_bodies: set[str] = set()

    def rename(self, bundles: Sequence[Bundle]) -> list[Bundle]:
        """Afterwards no two bodies share a temporary, and no gate's operand is overwritten early.

        A value keeps its resource if it is older than the stretch or may outlive it.
        """
        if not any(each.results or each.body for b in bundles for each in b.instructions):
            return list(bundles)
        self._in_use.clear()
        short_lived = _short_lived_operands(bundles, self._keep)
        names: dict[str, Resource] = {}
        renamed = []
        for at, bundle in enumerate(bundles):
            written = [cell.resource for i in bundle.instructions for cell in i.results]
            fresh = {r.name: self._take(r) for r in written if (at, r.name) in short_lived}
            instructions = tuple(self._instruction(i, names, fresh) for i in bundle.instructions)
            renamed.append(Bundle(instructions, bundle.span, bundle.annotations))
            for resource in written:
                names.pop(resource.name, None)
            names.update(fresh)
        return renamed

    def declare(self, program: Program) -> Program:
        """The renamed program with its new resources, and without those that it has abandoned."""
        unused = set(self._replaced_in_bodies)
        for subcircuit in program.subcircuits if unused else ():
            for each in all_instructions(subcircuit.statements):
                unused -= {place.resource.name for place in (*own_reads(each), *each.results)}
            for pragma in subcircuit.statements:
                for places in pragma.places.values() if isinstance(pragma, Directive) else ():
                    unused -= {place.resource.name for place in places}
        kept = [resource for resource in program.resources if resource.name not in unused]
        added = [resource for pool in self._pools.values() for resource in pool]
        return replace(program, resources=(*kept, *added))

    def _take(self, like: Resource, *, in_body: bool = False) -> Resource:
        key = like.type, like.size, in_body
        pool = self._pools[key]
        if self._in_use[key] == len(pool):
            pool.append(Resource(next(self._names), like.type, like.size))
        self._in_use[key] += 1
        return pool[self._in_use[key] - 1]

    def _instruction(self, instruction: Instruction, read: Names, written: Names) -> Instruction:
        operands = {place.resource.name for place in own_reads(instruction)}
        if instruction.body is None:
            changes = any(name in read for name in operands) or (written and instruction.results)
            return _substitute(instruction, read, written) if changes else instruction
        visible = operands | {place.resource.name for place in instruction.results}
        inside = {p.resource.name: p.resource for p in writes(instruction) if isinstance(p, Cell)}
        names = {n: self._take(r, in_body=True) for n, r in inside.items() if n not in visible}
        self._replaced_in_bodies.update(names)
        names |= {name: read[name] for name in operands if name in read}
        return _substitute(instruction, names, names)


def _short_lived_operands(bundles: Sequence[Bundle], keep: frozenset[str]) -> set[tuple[int, str]]:
    """The values that an operation reads and the stretch overwrites, by bundle and resource."""
    found = set()
    written_at: dict[str, int] = {}
    operands: set[str] = set()  # the resources whose present value an operation has read
    for at, bundle in enumerate(bundles):
        for instruction in bundle.instructions:
            if instruction.definition.kind in QUANTUM_KINDS:
                operands.update(place.resource.name for place in own_reads(instruction))
        results = [(i, place) for i in bundle.instructions for place in i.results]
        writers = Counter(place.resource.name for _, place in results) if results else {}
        for instruction, place in results:
            name = place.resource.name
            born = written_at.pop(name, None)
            whole = isinstance(place, Cell) and place.resource.size == 1 and place.index == 0
            if whole and _computes(instruction) and writers[name] == 1 and name not in keep:
                if born is not None and name in operands:
                    found.add((born, name))
                written_at[name] = at
            operands.discard(name)
    return found


def _computes(instruction: Instruction) -> bool:
    """Whether it always replaces its result, and not by a constant, which an input may override."""
    constant = instruction.definition.name == "mov" and isinstance(instruction.operands[0], Literal)
    return not (constant or instruction.conditions or instruction.body is not None)


def _substitute(instruction: Instruction, read: Names, written: Names) -> Instruction:
    body = instruction.body and tuple(
        replace(b, instructions=tuple(_substitute(i, read, written) for i in b.instructions))
        for b in instruction.body
    )
    return replace(
        instruction,
        operands=tuple(_operand(each, read, read) for each in instruction.operands),
        conditions=tuple(_operand(each, read, read) for each in instruction.conditions),
        results=tuple(_operand(each, written, read) for each in instruction.results),
        body=body,
    )


def _operand(operand: AnyOperand, names: Names, index_names: Names) -> AnyOperand:
    if isinstance(operand, Array):
        return replace(operand, items=tuple(_operand(i, names, names) for i in operand.items))
    if isinstance(operand, Cell):
        resource = names.get(operand.resource.name, operand.resource)
        index = _operand(operand.index, index_names, index_names)
        return replace(operand, resource=resource, index=index)
    return operand
