"""How far a run has come through the code, and how often real shots go round a loop.

An exact answer follows every path that a shot can take. So a few shots, which are far quicker,
show how many laps it has ahead of it at least.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from qx.encode.executable import Executable
from qx.machine import events, processor
from qx.machine import registers as reg
from qx.runtime.drain import drain
from qx.runtime.representations import choose_representation, fits_plain_vector
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot
from qx.states.base import StateError
from qx.states.vector import VectorState
from qx.support.errors import RunError

_SHOTS = 8  # The longest of so many is well above the mean.
# The drains that all of them may take, which is a few seconds' worth: on a plain vector, and else.
_DRAINS, _SLOW_DRAINS = 300_000, 5_000


class Place(NamedTuple):
    """How far a run has come. The least goes first."""

    stretch: int = -1  # the first row that it can get back to
    lap: int = 0
    row: int = 0

    def then(self, executable: Executable, row: int, is_finished: bool = False) -> Place:
        """The next place, where the processor has stopped at this row."""
        stretch = row
        while not is_finished and executable.lowest_target[stretch] < stretch:
            stretch = int(executable.lowest_target[stretch])
        return Place(stretch, self.lap + (row <= self.row) if stretch == self.stretch else 0, row)


def most_laps(executable: Executable, settings: Settings, stretch: int, enough: int) -> int:
    """The most laps that any of a few shots makes in a stretch, counted up to `enough`."""
    is_small = fits_plain_vector(executable, settings)
    drains, found = _DRAINS if is_small else _SLOW_DRAINS, [0]
    with suppress(RunError, StateError):  # The exact computation will meet these itself.
        for number in range(_SHOTS):
            machine = executable.machine(settings.max_cycles, settings.max_stack)
            if is_small:
                shot = Shot(executable, machine, VectorState(executable.width), None)
            else:
                new_state, _ = choose_representation(executable, settings)
                shot = Shot(executable, machine, new_state(), None)
            laps, drains = _count_laps(shot.seed(0, number), stretch, enough, drains)
            if laps >= enough or not drains or (laps and laps in found):  # A counter ends it.
                return max(laps, *found)
            found.append(laps)
    return max(found)


def _count_laps(shot: Shot, stretch: int, enough: int, drains: int) -> tuple[int, int]:
    """The laps of one shot, and how many of the allowed `drains` are left."""
    machine, place, laps = shot.machine, Place(), 0
    while drains and laps < enough and place.stretch <= stretch:
        event = processor.run(machine)
        if event == events.FINISHED:
            break
        if event != events.DRAIN:
            shot.attend_to(event)
            continue
        drain(machine, shot.state, may_draw=True)
        place, drains = place.then(shot.executable, machine.registers.item(reg.PC)), drains - 1
        laps = place.lap if place.stretch == stretch else laps
    return laps, drains
