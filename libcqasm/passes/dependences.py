"""Builds the dependence graph of a stretch: what must come after what, and by how many cycles.

Operations depend on one another through their qubits. Classical work keeps its written order, and
meets the operations through the cells that they read.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from libcqasm.passes.stretches import Stretch
from libcqasm.program import Bit, Bundle, Cell, Directive, Instruction, Program
from libcqasm.program.accesses import (
    QUANTUM_KINDS,
    own_reads,
    qubits,
    qx_annotation,
    uses_all_qubits,
    with_bodies,
)
from libcqasm.program.types import QUBIT

QubitName = tuple[str, int]


class Dependence(NamedTuple):
    """A node must start at least `cycles` after an earlier one, and `bundles` further down."""

    earlier: int  # its position among the nodes
    cycles: int
    bundles: int


@dataclass(slots=True)
class Node:
    """Instructions that stay together in one bundle."""

    instructions: Sequence[Instruction]
    busy: dict[QubitName, int]  # for how long it occupies each qubit; empty for classical work
    dependences: list[Dependence] = field(default_factory=list)

    @property
    def duration(self) -> int:
        """The cycles until all of its qubits are free."""
        return max(self.busy.values(), default=0)


def hold_cycles(instruction: Instruction) -> int | None:
    """The length of a delay, 0 for a barrier, and None for any other instruction."""
    hold = qx_annotation(instruction, "hold") if instruction.annotations else None
    return int(hold.data["cycles"]) if hold and hold.data else None


def exclusive_resources(program: Program) -> dict[str, set[str]]:
    """For each resource in a `pragma com exclusive`, those that a write to it may invalidate."""
    partners: dict[str, set[str]] = {}
    for each in (s for subcircuit in program.subcircuits for s in subcircuit.statements):
        if isinstance(each, Directive) and (each.target, each.name) == ("com", "exclusive"):
            a, b = ({place.resource.name for place in each.places[key]} for key in "ab")
            for names, others in ((a, b), (b, a)):
                for name in names:
                    partners.setdefault(name, set()).update(others)
    return partners


class GraphBuilder:
    """Builds the graphs of one program's stretches."""

    def __init__(self, program: Program, exclusive: Mapping[str, set[str]]) -> None:
        self._registers = [resource for resource in program.resources if resource.type == QUBIT]
        self._exclusive = exclusive

    def build(self, stretch: Stretch) -> list[Node]:
        """The nodes in program order, of which each fixed bundle is one. Takes linear time."""
        nodes: list[Node] = []
        next_use: dict[QubitName, Dependence] = {}
        cells = _CellAccesses(self._exclusive)
        after_classical: list[Dependence] = []
        after_fixed: list[Dependence] = []
        for at, bundle in enumerate(stretch.bundles):
            fixed = at < stretch.fixed
            for group in [bundle.instructions] if fixed else _groups(bundle):
                node, position = Node(group, self._busy(group)), len(nodes)
                nodes.append(node)
                node.dependences += after_fixed
                node.dependences += [next_use[qubit] for qubit in node.busy if qubit in next_use]
                node.dependences += cells.access(group, position)
                if fixed or any(map(_is_classical, group)):
                    node.dependences += after_classical
                    after_classical = [Dependence(position, 0, 1)]
                if fixed:  # A measurement cannot share a bundle with a `not` of its bit.
                    flips = any(isinstance(r, Bit) for i in with_bodies(group) for r in i.results)
                    after_fixed = [Dependence(position, 0, int(flips))]
                only_barrier = all(hold_cycles(each) == 0 for each in group)
                for qubit, cycles in node.busy.items():
                    next_use[qubit] = Dependence(position, cycles, int(not only_barrier))
        return nodes

    def _busy(self, group: Sequence[Instruction]) -> dict[QubitName, int]:
        busy: dict[QubitName, int] = {}
        barrier: list[QubitName] = []
        barrier_ends = 0
        for instruction in group:
            held = hold_cycles(instruction)
            cycles = instruction.definition.duration if held is None else held
            names = _qubit_names(instruction)
            if uses_all_qubits(instruction):
                names = [(r.name, index) for r in self._registers for index in range(r.size)]
            for name in names:
                busy[name] = max(busy.get(name, 0), cycles)
                if held == 0:  # It also waits for a gate that is written before it in its bundle.
                    barrier.append(name)
                    barrier_ends = max(barrier_ends, busy[name])
        return busy | {name: max(busy[name], barrier_ends) for name in barrier}


class _CellAccesses:
    """The last write of each cell, and the reads since."""

    def __init__(self, exclusive: Mapping[str, set[str]]) -> None:
        self._exclusive = exclusive
        self._writers: dict[tuple[str, int | None], int] = {}  # None stands for any element
        self._readers: defaultdict[str, dict[int, list[int]]] = defaultdict(dict)

    def access(self, group: Sequence[Instruction], position: int) -> Iterator[Dependence]:
        # Only classical work has run-time indices or results, and it is in order among itself.
        for cell in (cell for each in group for cell in own_reads(each)):
            if isinstance(cell, Cell) and isinstance(cell.index, int):
                name = cell.resource.name
                for key in ((name, cell.index), (name, None)):
                    if key in self._writers:
                        yield Dependence(self._writers[key], 0, 1)
                self._readers[name].setdefault(cell.index, []).append(position)
        for result in (result for each in group for result in each.results):
            name, index = result.resource.name, result.index
            yield from self._write(name, index if isinstance(index, int) else None, position)
            for partner in self._exclusive.get(name, ()):
                yield from self._write(partner, None, position)

    def _write(self, name: str, index: int | None, position: int) -> Iterator[Dependence]:
        self._writers[name, index] = position
        readers = self._readers[name]
        for element in list(readers) if index is None else [index]:
            # A bundle reads its operands before it writes, so the two may share one.
            yield from (Dependence(r, 0, 0) for r in readers.pop(element, ()) if r != position)


def _groups(bundle: Bundle) -> Iterable[Sequence[Instruction]]:
    """Splits a bundle into the parts that can move apart. Those that may write come last."""
    if len(bundle.instructions) == 1:
        return [bundle.instructions]
    operations = [each for each in bundle.instructions if not _is_classical(each)]
    classical = [each for each in bundle.instructions if _is_classical(each)]
    uses = Counter(name for each in operations for name in _qubit_names(each))
    groups: list[list[Instruction]] = []
    together = []  # all holds, and operations that share a qubit: a control, or a held one
    for each in operations:
        if hold_cycles(each) is not None or any(uses[name] > 1 for name in _qubit_names(each)):
            together.append(each)
        else:
            groups.append([each])
    return [group for group in (*groups, together, classical) if group]


def _qubit_names(instruction: Instruction) -> list[QubitName]:
    return [(qubit.resource.name, qubit.index) for qubit in qubits(instruction)]


def _is_classical(instruction: Instruction) -> bool:
    """Whether it does classical work that the rest of the program can see."""
    if instruction.definition.kind not in QUANTUM_KINDS or instruction.results:
        return True
    parts = with_bodies([instruction]) if instruction.body else ()
    return any(part.definition.kind in ("stack", "debug") for part in parts)
