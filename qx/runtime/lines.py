"""The source lines behind a run, and the cycles that each of them lost."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from libcqasm.base.source import Location
from qx.encode.code import Site
from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.faults import original_location


def line_of(executable: Executable, site: Site) -> Location:
    """The whole line: the one that `@com src` names if its file is at hand, else the cQASM's."""
    original = original_location(site)
    for source in executable.program.originals if original else ():
        if original and source.name == original.file:
            return Location(source.name, original.line, text=source.line(original.line))
    return replace(site.statement.span.location, column=1, length=1)


def lost_cycles(executable: Executable, machine: Machine) -> dict[Location, list[int]]:
    """The stall, underrun and hazard cycles of each line that has any, the worst line first."""
    lost: dict[Location, list[int]] = defaultdict(lambda: [0, 0, 0])
    cycles = machine.lost[:, [col.STALL, col.UNDERRUN, col.HAZARD]]
    for row in np.flatnonzero(cycles.any(axis=1)).tolist():
        line = line_of(executable, executable.sites[row])
        lost[line] = (cycles[row] + lost[line]).tolist()
    return dict(sorted(lost.items(), key=lambda item: -sum(item[1])))
