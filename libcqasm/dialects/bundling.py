"""Turns instructions that run in written order into as few cQASM 2.0 bundles as that takes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from libcqasm.dialects.values import Place
from libcqasm.instructions.table import Entry
from libcqasm.reporting import Fault
from libcqasm.source import Span
from libcqasm.syntax import ast


@dataclass(slots=True)
class Step:
    """Operations that can share a bundle. A qubit is read if it is a control, else written."""

    operations: Sequence[ast.Operation]
    writes: Collection[Place] = ()
    reads: Collection[Place] = ()
    controls: Collection[Place] = ()
    alone: bool = False


def quantum_step(
    entry: Entry, operations: Sequence[ast.Operation], lanes: Iterable[Sequence[Place]]
) -> Step:
    """`lanes` has the qubits of each operation."""
    definition = entry.definition
    writes: list[Place] = []
    controls: list[Place] = []
    for qubits in lanes:
        controls += qubits[: definition.controls]
        writes += qubits[definition.controls :]
    if definition.kind != "gate" or entry.body:
        writes += [qubit.bit for qubit in writes if qubit.bit]
    return Step(operations, writes, (), controls, alone=entry.inline or not writes)


def hold(qubit: Place, cycles: int, span: Span, *annotations: ast.Directive) -> ast.Operation:
    """Keeps a qubit busy without operating on it. Several in one bundle are a barrier."""
    mark = ast.Directive("qx", "hold", {"cycles": cycles})
    return ast.Operation("i", (qubit.node,), (), (), (mark, *annotations), span)


def pair_up(columns: Sequence[Sequence[Place]]) -> list[tuple[Place, ...]]:
    """The operands of each scalar operation. No dialect repeats a lone operand to match a list."""
    try:
        return list(zip(*columns, strict=True))
    except ValueError:
        sizes = " and ".join(str(len(column)) for column in columns)
        raise Fault(f"the operands must have equal lengths, but have {sizes}") from None


def check_distinct(qubits: Collection[Place]) -> None:
    seen = set()
    for qubit in qubits:
        if qubit in seen:
            raise Fault(f"the qubit `{qubit}` appears twice in one instruction")
        seen.add(qubit)


def bundle_up(
    steps: Sequence[Step | ast.Statement], span: Span, annotations: tuple[ast.Directive, ...] = ()
) -> list[ast.Statement]:
    """Each step goes in the first bundle that is late enough. Nothing passes a statement."""
    statements: list[ast.Statement] = []
    run: list[Step] = []

    def flush() -> None:
        statements.extend(ast.Bundle(tuple(level), annotations, span) for level in _levels(run))
        run.clear()

    for step in steps:
        if isinstance(step, Step) and not step.alone:
            run.append(step)
            continue
        flush()
        if isinstance(step, Step):
            statements += [ast.Bundle((each,), annotations, span) for each in step.operations]
        else:
            statements.append(step)
    flush()
    return statements


def _levels(steps: Sequence[Step]) -> Sequence[Sequence[ast.Operation]]:
    if len(steps) == 1:
        return [steps[0].operations]
    levels: list[list[ast.Operation]] = []
    readable: dict[Place, int] = {}  # the first level in which each place may be read
    writable: dict[Place, int] = {}
    for step in steps:
        level = max(
            [writable.get(place, 0) for place in step.writes]
            + [readable.get(place, 0) for place in (*step.reads, *step.controls)],
            default=0,
        )
        if level == len(levels):
            levels.append([])
        levels[level] += step.operations
        for place in step.reads:  # a bundle reads its bits before it writes any
            writable[place] = max(writable.get(place, 0), level)
        for place in step.controls:
            writable[place] = max(writable.get(place, 0), level + 1)
        for place in step.writes:
            readable[place] = writable[place] = level + 1
    return levels
