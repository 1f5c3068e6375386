"""All that a caller can choose about an assembly, as one value."""

from __future__ import annotations

import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from libcqasm.base.limits import ARRAY_SIZE, DEFAULT_LIMITS, Limits

PathName = str | os.PathLike[str]

# The least and the greatest values of `Options.heap` and `Options.pool`.
HEAP_RANGE = 1 << 10, ARRAY_SIZE
POOL_RANGE = 3, 1 << 12

SCHEDULES = ("asap", "alap")  # as soon, and as late, as possible


@dataclass(frozen=True, kw_only=True)
class Options:
    """How to assemble a source. The command line fills each field from the flag of that name."""

    gates: PathName | None = None  # a gate definition file, or the name of a shipped platform
    include_dirs: Sequence[PathName] = ()
    limits: Limits = DEFAULT_LIMITS
    passes: Collection[str] = ()  # rows of `libcqasm.passes.PASSES`, to run after synthesis
    schedule: str | None = None  # one of `SCHEDULES`, to run after the other passes
    language: str | None = None  # by default, as the suffix of the source's name says

    # For Quark and QLang alone.
    optimise: bool = True
    heap: int = 80_000_000  # words; only those that are used take memory
    pool: int = 128  # qubits

    def __post_init__(self) -> None:
        if self.schedule is not None and self.schedule not in SCHEDULES:
            raise ValueError(f'`schedule` must be "asap", "alap" or None, not {self.schedule!r}')


DEFAULTS = Options()
