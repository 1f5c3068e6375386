"""For any program: each shot runs on a state of its own, driven from Python."""

from __future__ import annotations

from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.strategies.base import Strategy
from qx.states.vector import VectorState

_COPIES = 3  # of the first shot's state: itself, a fork, and room for that to double


class OneByOne(Strategy):
    """Each shot goes on from a copy of the first if there is room for that, else starts afresh."""

    name = "one-by-one"

    def __init__(self, job: Job, first: Shot) -> None:
        super().__init__(job, first)
        is_small = isinstance(first.state, VectorState)  # Asking takes longer than its shot.
        fits = is_small or _COPIES * first.state.nbytes < job.workers.available_memory()
        self._forks = fits and self.has_common_start and first.is_cheap_to_copy
        self._machine = job.new_machine()

    def run(self, numbers: range) -> None:
        self._prepare(numbers)
        self._run_each(numbers)

    def _prepare(self, numbers: range) -> None:
        if not self.has_common_start:
            self.first.drop_state()  # It has finished, and the next shot may need the room.
        elif self.job.workers.needs_whole_shot:
            self._start(numbers[0]).run()  # The first is paused, so this shows how the state grows.

    def _run_each(self, numbers: range) -> None:
        job = self.job
        for part in job.own_shots(numbers):
            for number in part:
                shot = self._start(number)
                shot.run()
                job.count(shot, range(number, number + 1))
                del shot  # The next may need the room.
                job.advance(1)

    def _start(self, number: int) -> Shot:
        """A shot at the common start. It may take over the machine of the one before."""
        if self._forks:
            return self.first.fork(self._machine).seed(self.job.seed, number)
        return self.restart(number)
