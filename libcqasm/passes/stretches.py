"""Cuts a subcircuit into stretches: the runs of bundles within which operations may be moved."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from libcqasm.program import Array, Bundle, Directive, Instruction, Label, Qubit, Statement
from libcqasm.program.accesses import QUANTUM_KINDS, awaited_bits, sets_bits, with_bodies


@dataclass
class Stretch:
    """Bundles that always run one after the other.

    The first `fixed` of them stay whole and in order, and nothing moves ahead of them. They are the
    reads of measurement bits that open the stretch, or else one bundle that nothing may pass.
    """

    bundles: list[Bundle] = field(default_factory=list)
    fixed: int = 0

    @property
    def needs_schedule(self) -> bool:
        """Whether it uses qubits, and has not been given its timing by a `qwait`."""
        definitions = [i.definition for bundle in self.bundles for i in bundle.instructions]
        timed = any(each.name == "qwait" for each in definitions)
        return not timed and any(each.kind in QUANTUM_KINDS for each in definitions)


def split_stretches(statements: Iterable[Statement]) -> Iterator[Stretch | Label | Directive]:
    """The same statements in the same order, with the bundles gathered into stretches."""
    current = Stretch()
    for statement in statements:
        if not isinstance(statement, Bundle):
            yield from (current, statement)
            current = Stretch()
        elif any(map(_ends_stretch, with_bodies(statement.instructions))):
            if any(each.definition.name == "qwait" for each in statement.instructions):
                current.bundles.append(statement)  # It times the stretch that it ends.
                yield current
            else:
                yield from (current, Stretch([statement], fixed=1))
            current = Stretch()
        else:
            if any(any(awaited_bits(each)) for each in statement.instructions):
                if not _only_reads(current):
                    yield current
                    current = Stretch()
                current.fixed += 1
            current.bundles.append(statement)
    yield current


def _only_reads(stretch: Stretch) -> bool:
    """Whether a further read can join it, so that corrections of different qubits overlap."""
    last = with_bodies(i for bundle in stretch.bundles[-1:] for i in bundle.instructions)
    return stretch.fixed == len(stretch.bundles) and not any(map(sets_bits, last))


def _ends_stretch(instruction: Instruction) -> bool:
    definition = instruction.definition
    if definition.name == "print":  # A qubit's Bloch vector depends on every operation before it.
        shown = (o.items if isinstance(o, Array) else (o,) for o in instruction.operands)
        return any(isinstance(item, Qubit) for items in shown for item in items)
    return definition.kind in ("flow", "debug") or definition.name == "wait"
