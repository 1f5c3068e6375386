"""What every way of running shots has to offer."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import ClassVar

from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.states.base import State


class Strategy(ABC):
    """Runs the shots after `first`, which has finished or has paused at its first random choice.

    Every strategy gives the same distribution, and no result depends on the threads or the ranks.
    """

    name: ClassVar[str]  # as `--strategy` and `--explain` call it

    @staticmethod
    def obstacle(job: Job, first: Shot) -> str | None:
        """Why this strategy cannot run the job, as a clause that can follow "since"."""
        return None

    def __init__(self, job: Job, first: Shot) -> None:
        self.job, self.first = job, first
        # Whether all that the first shot has done so far is the same for every shot.
        self.has_common_start = not first.has_drawn

    @abstractmethod
    def run(self, numbers: range) -> None:
        """Run and count the shots with these numbers."""

    def last_state(self) -> State:
        """The last shot's final state. It is made again, so that no state is copied for it."""
        shot = self.restart(self.job.settings.shots - 1)
        shot.run()
        return shot.state

    def restart(self, number: int) -> Shot:
        """A new shot with this number, run as far as the start that all shots have in common."""
        # It takes the very steps that the first shot took, which printed, and so drained more.
        shot = self.job.new_shot(len if self.has_common_start else None)
        if self.has_common_start:
            shot.run(may_draw=False)
            shot.set_output(None)
        return shot.seed(self.job.seed, number)
