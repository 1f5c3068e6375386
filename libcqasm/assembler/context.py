"""What the passes of one assembly share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from libcqasm.base.limits import limit_hint
from libcqasm.base.options import PathName
from libcqasm.base.reporting import Budget, Reporter
from libcqasm.isa.table import InstructionSet
from libcqasm.syntax import ast


class Names:
    """Hands out the unique names of one name space, and remembers how each was spelled."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._reserved: set[str] = set()
        self._suffixes: dict[str, int] = {}
        self._spellings: dict[str, str] = {}

    def reserve(self, names: Iterable[str]) -> None:
        """Keep these names for the first `claim` of each."""
        self._reserved.update(names)

    def claim(self, name: str) -> str:
        if name in self._taken:
            return self.fresh(name)
        self._taken.add(name)
        return name

    def fresh(self, name: str) -> str:
        """`name` itself if nothing has or awaits it, or else its spelling with a number."""
        spelling = self.spelling(name)
        while name in self._taken or name in self._reserved:
            self._suffixes[spelling] = suffix = self._suffixes.get(spelling, 0) + 1
            name = f"{spelling}_{suffix}"
        self._taken.add(name)
        self._spellings[name] = spelling
        return name

    def spelling(self, name: str) -> str:
        return self._spellings.get(name, name)


@dataclass
class Context:
    """The instruction set, the reporter, and the names that are taken so far."""

    instructions: InstructionSet
    reporter: Reporter
    values: Names = field(default_factory=Names)  # resources, mappings, parameters, loop variables
    labels: Names = field(default_factory=Names)
    macros: Names = field(default_factory=Names)
    bodies: dict[str, ast.Macro] = field(default_factory=dict)  # of instructions, once resolved
    include_dirs: Sequence[PathName] = ()
    layout: Sequence[int] | None = None  # the chip's number for each qubit, if the user gave them
    is_scheduled: bool = False  # whether the scheduler will pack the operations
    expansion: Budget = field(init=False)  # what macros and mappings may still produce

    def __post_init__(self) -> None:
        self.expansion = Budget(
            self.reporter.limits.expansion,
            "the program expands to more than {limit:,} statements and operators",
            limit_hint("expansion", "loop at run time"),
        )
