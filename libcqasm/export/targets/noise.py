"""Finds where an export to cQASM 1.x changes how often `depolarizing_channel` acts.

It acts once for each bundle that has a quantum operation, so each such bundle must stay one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from libcqasm.base.source import Span
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.partial_evaluation.circuit import GuardedAction
from libcqasm.program import Bit, Bundle, Cell, Instruction, Program

_QUANTUM = ("gate", "measure", "prepare")


class NoiseCount:
    """Counts the bundles that the export writes for each bundle of the program."""

    def __init__(self) -> None:
        self._written: Counter[int] = Counter()  # the export's bundles for each of the program's
        self._spans: dict[int, Span] = {}  # the step to blame in each
        self._guarded: set[Span] = set()
        self._others: list[Span] = []

    def add(self, step: GuardedAction, bundles: int) -> None:
        """Count the bundles that a quantum step adds to the export."""
        self._written[step.bundle] += bundles
        if step.bundle not in self._spans or self._written[step.bundle] - bundles <= 1:
            self._spans[step.bundle] = step.span
        if step.guard is not True:
            self._guarded.add(step.span)

    def differs(self, span: Span) -> None:
        """Note a place where the noise differs for another reason than the count."""
        self._others.append(span)

    def warn(self, program: Program, diagnostics: ExportDiagnostics) -> None:
        """Warn of each place where the export changes the noise."""
        spans = [self._spans[number] for number, count in self._written.items() if count != 1]
        for span in sorted([*spans, *self._others, *self._unseen(program)], key=lambda s: s.start):
            diagnostics.warn(
                span,
                "the export changes how much noise acts",
                "`depolarizing_channel` acts once for each bundle, and this does not stay one "
                "bundle; write it in gates of cQASM 1.0 that share no qubit or bit",
            )

    def _unseen(self, program: Program) -> Iterator[Span]:
        """What the steps do not show: bodies, and rotations that are left out when by 0."""
        for subcircuit in program.subcircuits:
            for bundle in subcircuit.statements:
                parts = bundle.instructions if isinstance(bundle, Bundle) else ()
                quantum = [part for part in parts if part.definition.kind in _QUANTUM]
                for part in quantum:
                    split = part.body is not None and (len(quantum) > 1 or _bundles(part) != 1)
                    if split or (part.span in self._guarded and _has_dynamic_angle(part)):
                        yield part.span


def _bundles(instruction: Instruction) -> int:
    """How many bundles with a quantum operation it is written out as."""
    if instruction.body is None:
        return int(instruction.definition.kind in _QUANTUM)
    return sum(max(map(_bundles, bundle.instructions), default=0) for bundle in instruction.body)


def _has_dynamic_angle(gate: Instruction) -> bool:
    return any(isinstance(operand, Cell | Bit) for operand in gate.operands)
