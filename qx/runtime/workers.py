"""The processes that share a run: here just one. `qx.mpi` has the subclass for several."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeVar

from qx.runtime.counts import Counts
from qx.states.base import State
from qx.support.memory import available_memory

T = TypeVar("T")


class Workers:
    """A single process, which runs every shot itself and holds the whole of each state."""

    @property
    def divides_shots(self) -> bool:
        """Whether each process has shots of its own, rather than all running the same."""
        return False

    @property
    def needs_whole_shot(self) -> bool:
        """Whether they have to see a shot to its end before they can tell how to share the rest."""
        return False

    @property
    def distributes_state(self) -> bool:
        """Whether a state has been spread over the processes, so that none can read it alone."""
        return False

    def equip(self, state: State) -> State:
        """Prepare a new state for being shared."""
        return state

    def available_memory(self) -> float:
        """The bytes that each process can still have."""
        return available_memory()

    def rounds(self, numbers: range, grain: int) -> Iterator[tuple[range, int]]:
        """This process's shots in each round, in whole grains, and where the round ends."""
        yield numbers, numbers.stop

    def place(self) -> tuple[int, int]:
        """Which of how many processes this is, for work that is not divided in rounds."""
        return 0, 1

    def gather(self, value: T) -> list[T]:
        """The value that each process gives."""
        return [value]

    def finish(self, counts: Counts) -> None:
        """Add the shots that the other processes have counted."""
