"""For a single shot, or a program that leaves nothing to chance."""

from __future__ import annotations

from qx.runtime.strategies.base import Strategy
from qx.states.base import State


class Identical(Strategy):
    """Counts the first shot again for each of the others."""

    name = "identical"

    def run(self, numbers: range) -> None:
        if numbers:
            self.job.count(self.first, numbers)

    def last_state(self) -> State:
        return self.first.state
