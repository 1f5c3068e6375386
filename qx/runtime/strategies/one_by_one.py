"""For any program: each shot runs on a state of its own, driven from Python."""

from __future__ import annotations

from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.strategies.base import Strategy

_COPIES = 3  # of the first shot's state: itself, a fork, and room for that to double


class OneByOne(Strategy):
    """Each shot goes on from a copy of the first if there is room for that, else starts afresh."""

    name = "one-by-one"

    def __init__(self, job: Job, first: Shot) -> None:
        super().__init__(job, first)
        fits = _COPIES * first.state.nbytes < job.workers.available_memory()
        self._forks = fits and self.has_common_start and first.is_cheap_to_copy

    def run(self, numbers: range) -> None:
        job, machine = self.job, self.job.new_machine()

        def run_shot(number: int) -> Shot:
            shot = self.first.fork(machine) if self._forks else self.restart(number)
            shot.seed(job.seed, number).run()
            return shot

        if not self.has_common_start:
            self.first.drop_state()  # It has finished, and the next shot may need the room.
        elif job.workers.needs_whole_shot:
            run_shot(numbers[0])  # The first is paused, so another shows how large the state grows.
        for part in job.own_shots(numbers):
            for number in part:
                job.count(run_shot(number), range(number, number + 1))
                job.advance(1)
