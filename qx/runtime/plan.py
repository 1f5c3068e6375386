"""Choosing how a program's state is held and how its shots are run, and then running them.

The first shot runs until its first random choice. What came before is the same for every shot, so
the others start from there. Shot k draws from its own stream of the seed.
"""

from __future__ import annotations

from typing import NamedTuple

from qx.encode.executable import Executable
from qx.machine import registers as reg
from qx.runtime.job import Job, Progress
from qx.runtime.recording import Recording
from qx.runtime.representations import choose_representation, fits_plain_vector
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot, Write
from qx.runtime.strategies.base import Strategy
from qx.runtime.strategies.compiled import Compiled
from qx.runtime.strategies.identical import Identical
from qx.runtime.strategies.one_by_one import OneByOne
from qx.runtime.strategies.sampled import Sampled, needs_only_outcomes
from qx.runtime.workers import Workers
from qx.support.errors import RunError


class FinishedRun(NamedTuple):
    """All the shots of a program, run and counted."""

    job: Job
    strategy: Strategy  # which has the finished first shot, and can make the last one's state
    backend: str  # what held the state


class Plan:
    """The representation follows from the program, and the strategy from its first shot."""

    def __init__(self, executable: Executable, settings: Settings, workers: Workers) -> None:
        """Raises RunError if the state that `settings` ask for cannot run the program."""
        self.executable, self.settings, self.workers = executable, settings, workers
        self.new_state = choose_representation(executable, settings)

    def choose_strategy(self, first: Shot) -> type[Strategy]:
        """The cheapest exact way to run the other shots."""
        if self.settings.shots == 1 or (first.is_over and not first.has_drawn):
            return Identical
        only_measures = not first.has_drawn and first.has_only_final_measurements
        if only_measures and (first.is_cheap_to_copy or needs_only_outcomes(first)):
            return Sampled
        if first.is_cheap_to_copy and fits_plain_vector(self.executable, self.settings):
            return Compiled
        return OneByOne

    def run(
        self, write: Write, progress: Progress | None = None, recording: Recording | None = None
    ) -> FinishedRun:
        """Only the first shot prints, to `write`, and only it is recorded."""
        shots = self.settings.shots
        job = Job(self.executable, self.settings, self.workers, self.new_state, progress)
        first = job.new_shot(write).record(recording)
        first.machine.registers[reg.BUDGETING] = self.settings.keeps_budget
        first.run(may_draw=shots == 1)
        backend = first.state.backend
        strategy = self.choose_strategy(first)(job, first)
        try:
            strategy.run(range(1, shots))
            self.workers.finish(job.tally)
        except RunError:
            first.run()  # Its output, or an error of its own, comes first.
            raise
        if not first.is_over:
            first.run()
            backend = first.state.backend
        if not isinstance(strategy, Identical):
            first.drop_state()  # This makes room for the last shot's.
        job.count(first)
        job.report(shots)
        return FinishedRun(job, strategy, backend)
