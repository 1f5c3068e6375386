"""All that a caller can choose about an assembly, as one value."""

from __future__ import annotations

import operator
import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from libcqasm.base.limits import ARRAY_SIZE, DEFAULT_LIMITS, Limits

PathName = str | os.PathLike[str]
# A gate definition file, as a path, a shipped platform's name or its contents; or a list of them.
Gates = PathName | Mapping[str, Any] | Sequence[PathName | Mapping[str, Any]]

# The least and the greatest values of `Options.heap` and `Options.pool`.
HEAP_RANGE = 1 << 10, ARRAY_SIZE
POOL_RANGE = 3, 1 << 12

SCHEDULES = ("asap", "alap")  # as soon, and as late, as possible


@dataclass(frozen=True, kw_only=True)
class Options:
    """How to assemble a source. The command line fills each field from the flag of that name."""

    gates: Gates | None = None  # each file of a list is laid over those before
    layout: Sequence[int] | None = None  # the chip's number for each of the program's qubits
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
        if self.layout is not None:
            object.__setattr__(self, "layout", checked_layout(self.layout))


def checked_layout(layout: Iterable[int]) -> tuple[int, ...]:
    """A layout as plain integers. Raises `TypeError` or `ValueError` if it cannot be one."""
    try:
        qubits = tuple(map(operator.index, layout))
    except TypeError:
        raise TypeError(f"a layout is a list of qubit numbers, not {layout!r:.60}") from None
    if min(qubits, default=0) < 0 or len(set(qubits)) < len(qubits):
        raise ValueError("the qubits of a layout must be distinct, and numbered from 0")
    return qubits


DEFAULTS = Options()
