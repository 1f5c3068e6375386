"""A data-flow analysis: which qubits may have been measured before each statement runs.

A set of qubits is an integer, with one bit for each qubit of interest.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from libcqasm.program import Bundle, Instruction, Label, Qubit, Statement, Target
from libcqasm.program.accesses import with_bodies

Masks = Mapping[tuple[str, int], int]  # by a qubit's resource name and index

_ENDINGS = ("jmp", "ret", "stop", "error")


def measured_before(
    statements: Sequence[Statement], repeats: int, on_entry: int, masks: Masks
) -> list[int]:
    """The set before each statement of a subcircuit and, last, the set after all of them."""
    size = len(statements)
    if not repeats:
        return [on_entry] * (size + 1)
    labels = {s.name: at for at, s in enumerate(statements) if isinstance(s, Label)}
    gains = [0] * (size + 1)
    successors: list[list[int]] = [[] for _ in gains]
    calls: dict[int, int] = {}
    for at, statement in enumerate(statements):
        instructions = statement.instructions if isinstance(statement, Bundle) else ()
        gains[at] = measured_by(instructions, masks)
        if not any(i.definition.name in _ENDINGS and not i.conditions for i in instructions):
            successors[at].append(at + 1)
        for instruction in instructions:
            if instruction.operands and isinstance(target := instruction.operands[-1], Target):
                successors[at].append(labels[target.name])
                if instruction.definition.name == "call":
                    calls[at] = labels[target.name]
    # A call returns with what its own subroutine can measure, not with what other callers had.
    within = _reachable_gains(gains, successors) if calls else gains
    if repeats > 1:
        successors[size].append(0)

    before: list[int | None] = [on_entry, *[None] * size]
    pending = [0]
    while pending:
        at = pending.pop()
        for successor in successors[at]:
            after = (before[at] or 0) | gains[at] | (before[successor] or 0)
            if at in calls and successor == at + 1:
                after |= within[calls[at]]
            if after != before[successor]:
                before[successor] = after
                pending.append(successor)
    return [measured or 0 for measured in before]


def _reachable_gains(gains: Sequence[int], successors: Sequence[Sequence[int]]) -> list[int]:
    predecessors: list[list[int]] = [[] for _ in gains]
    for at, targets in enumerate(successors):
        for target in targets:
            predecessors[target].append(at)
    reachable = list(gains)
    pending = [at for at, gain in enumerate(gains) if gain]
    while pending:
        at = pending.pop()
        for predecessor in predecessors[at]:
            if reachable[at] & ~reachable[predecessor]:
                reachable[predecessor] |= reachable[at]
                pending.append(predecessor)
    return reachable


def measured_by(instructions: Iterable[Instruction], masks: Masks) -> int:
    """The set of qubits that these instructions or their bodies may measure."""
    measured = 0
    for instruction in with_bodies(instructions):
        if instruction.definition.name == "measure_all":
            return -1
        if instruction.definition.kind == "measure":
            for qubit in instruction.operands:
                if isinstance(qubit, Qubit):
                    measured |= masks.get((qubit.resource.name, qubit.index), 0)
    return measured
