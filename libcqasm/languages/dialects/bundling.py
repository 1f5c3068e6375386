"""Turns instructions that run in written order into as few cQASM 2.0 bundles as that takes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.isa.table import Entry
from libcqasm.languages.dialects.values import Place, number
from libcqasm.syntax import ast


@dataclass(slots=True)
class Step:
    """Operations that can share a bundle. A qubit is read if it is a control, else written."""

    operations: Sequence[ast.Operation]
    writes: Collection[Place] = ()
    reads: Collection[Place] = ()
    controls: Collection[Place] = ()
    alone: bool = False
    inline: bool = False  # a macro, which may expand to any number of bundles
    barrier: bool = False  # an operation for each qubit in `writes`; any bundle can take them
    cycles: int = 1  # how long its qubits stay busy
    on_device: Mapping[Place, int] | None = None  # the same for each qubit, as a device has it


def quantum_step(
    entry: Entry, operations: Sequence[ast.Operation], lanes: Iterable[Sequence[Place]]
) -> Step:
    """The step of some gates, measurements or preparations; `lanes` has the qubits of each."""
    definition = entry.definition
    writes: list[Place] = []
    controls: list[Place] = []
    for qubits in lanes:
        controls += qubits[: definition.controls]
        writes += qubits[definition.controls :]
    if definition.kind != "gate" or entry.body:
        writes += [qubit.bit for qubit in writes if qubit.bit]
    alone = entry.inline or not writes
    return Step(operations, writes, (), controls, alone, entry.inline, cycles=definition.duration)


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
        raise CompileError(f"the operands must have equal lengths, but have {sizes}") from None


def check_distinct(qubits: Collection[Place]) -> None:
    """Raise `CompileError` if a qubit appears twice."""
    seen = set()
    for qubit in qubits:
        if qubit in seen:
            raise CompileError(f"the qubit `{qubit}` appears twice in one instruction")
        seen.add(qubit)


def bundle_up(
    steps: Sequence[Step | ast.Statement], span: Span, annotations: tuple[ast.Directive, ...] = ()
) -> list[ast.Statement]:
    """Each step goes in the first bundle that is late enough. Nothing passes a statement."""
    statements: list[ast.Statement] = []
    run: list[Step] = []
    barriers: list[int] = []  # the positions of the bundles that have nothing else
    macros: set[int] = set()

    def flush() -> None:
        if run and all(step.barrier for step in run):
            barriers.append(len(statements))
        statements.extend(ast.Bundle(tuple(level), annotations, span) for level in _levels(run))
        run.clear()

    for step in steps:
        if isinstance(step, Step) and not step.alone:
            run.append(step)
            continue
        flush()
        if isinstance(step, Step):
            for operation in step.operations:
                macros.update([len(statements)] if step.inline else [])
                statements.append(ast.Bundle((operation,), annotations, span))
        else:
            statements.append(step)
    flush()
    return _join_barriers(statements, barriers, macros) if barriers else statements


def _levels(steps: Sequence[Step]) -> Sequence[Sequence[ast.Operation]]:
    if len(steps) == 1:
        return [steps[0].operations]
    levels: list[list[ast.Operation]] = []
    readable: dict[Place, int] = {}  # the first level in which each place may be read
    writable: dict[Place, int] = {}
    lasts: dict[Place, int] = {}  # the duration of the latest step on each qubit
    for step in steps:
        level = max(
            [writable.get(place, 0) for place in step.writes]
            + [readable.get(place, 0) for place in (*step.reads, *step.controls)],
            default=0,
        )
        if step.barrier:  # it starts with the last step on its qubits, and delays no later one
            level = max(level - 1, 0)
        if level == len(levels):
            levels.append([])
        if step.barrier:
            levels[level] += _fence(step, [lasts.get(qubit, 0) for qubit in step.writes])
            continue
        levels[level] += step.operations
        lasts.update(step.on_device or dict.fromkeys((*step.writes, *step.controls), step.cycles))
        for place in step.reads:  # a bundle reads its bits before it writes any
            writable[place] = max(writable.get(place, 0), level)
        for place in step.controls:
            writable[place] = max(writable.get(place, 0), level + 1)
        for place in step.writes:
            readable[place] = writable[place] = level + 1
    return levels


def _fence(barrier: Step, busy: Sequence[int]) -> Sequence[ast.Operation]:
    """A barrier that follows slow steps in its bundle holds its other qubits until those end."""
    if (longest := max(busy)) <= 1:
        return barrier.operations
    return [
        hold(qubit, longest, operation.span, *operation.annotations[1:])
        if cycles < longest
        else operation
        for qubit, cycles, operation in zip(barrier.writes, busy, barrier.operations, strict=True)
    ]


def _join_barriers(
    statements: list[ast.Statement], barriers: Sequence[int], macros: Collection[int]
) -> list[ast.Statement]:
    """Lets barriers use a cycle of an instruction that otherwise has a bundle to itself."""
    kept = dict(enumerate(statements))
    for at in barriers:
        holds = statements[at]
        for beside in (at + 1, at - 1):
            other = None if beside in macros else kept.get(beside)
            if not isinstance(other, ast.Bundle) or not isinstance(holds, ast.Bundle):
                continue
            match other.operations[0]:
                case ast.Operation("wait", (ast.Number(literal),)) as wait if literal.value > 1:
                    shorter = replace(wait, operands=(number(int(literal.value) - 1),))
                    kept[beside] = replace(other, operations=(shorter,))
                case ast.Operation("wait"):
                    del kept[beside]
                case _:
                    first, second = (holds, other) if beside > at else (other, holds)
                    kept[beside] = replace(other, operations=first.operations + second.operations)
                    del kept[at]
            break
    return list(kept.values())
