"""For few qubits and many shots: find every outcome's probability once, and draw from those."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from qx.encode.program import DISPLAYS
from qx.runtime import faults
from qx.runtime.costs import Costs
from qx.runtime.exact.limits import Budget, Inexact
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.shown import TooManyTranscripts
from qx.runtime.strategies.base import Strategy
from qx.support.errors import RunError
from qx.support.intrinsics import Words

if TYPE_CHECKING:
    from qx.runtime.exact.outcomes import Outcomes

NewDensity = Callable[[Job, Shot], Strategy]
Failures = list[tuple[float, RunError]]  # each run-time error with its probability

_SURE = 50  # failed shots to expect, at which the probability of having none is below 1e-21
# The other strategies must take so many times a density matrix's least time. That pays for an
# attempt that fails.
_MARGIN = 1.5
_LEAST_SHOTS = 100  # Fewer do not pay for loading its kernels.


class Density(Strategy):
    """The first and the last shot are run as trajectories. The others are only drawn."""

    name = "density"

    def __init__(self, job: Job, first: Shot, table: Outcomes, failures: Failures) -> None:
        super().__init__(job, first)
        self._table, self._failures = table, failures

    @classmethod
    def forced(cls, job: Job) -> NewDensity:
        """Find the probabilities, and return what makes the strategy; or raise RunError."""
        try:
            return cls._tabulate(job, Budget())
        except Inexact as why:
            if job.executable.transcript and not job.settings.outputs:
                raise TooManyTranscripts from None
            raise faults.strategy_refusal(job.executable, cls.name, str(why), row=why.row) from None

    @classmethod
    def if_quicker(
        cls, job: Job, costs: Costs, to_beat: float, has_frames: bool
    ) -> NewDensity | None:
        """As `forced`, but it gives up as soon as it falls behind the other strategies."""
        if job.settings.backend != "auto" or job.settings.shots < _LEAST_SHOTS:
            return None
        if to_beat < _MARGIN * costs.least_density:
            return None
        from qx.runtime.exact.race import Race

        race = Race(job.executable, job.settings.shots, costs.is_compiled, has_frames)
        if has_frames:  # Its outcomes are equally likely, so the cost to beat is no mere bound.
            race.bound(costs.least_density, to_beat)
        try:
            return cls._tabulate(job, race)
        except Inexact:
            return None

    @classmethod
    def _tabulate(cls, job: Job, budget: Budget) -> NewDensity:
        from qx.runtime.exact import explorer, methods, outcomes  # slow to load

        executable, settings = job.executable, job.settings
        question = explorer.Question(
            executable.reported,
            job.records.wanted,
            averages=not executable.pragmas.isdisjoint(DISPLAYS),
            tolerance=_SURE / settings.shots,
        )

        def read(x: explorer.Explorer, endings: Iterator[explorer.Ending]) -> NewDensity:
            return partial(cls, table=outcomes.tabulate(x, endings), failures=x.failures)

        try:
            return methods.on_density(executable, settings, question, budget, read)
        except RunError as sure:  # It is raised by `run`, so that the first shot prints first.
            return partial(cls, table=outcomes.no_outcomes(0, 0, 0), failures=[(1.0, sure)])

    def run(self, numbers: range) -> None:
        if drawn := numbers[:-1]:
            self._draw(drawn)
        for last in self.job.own_shots(numbers[-1:]) if numbers else ():
            shot = self.restart(last.start)
            shot.run()
            self.job.count(shot, last)

    def _draw(self, numbers: range) -> None:
        """Every process draws the same shots, and counts its own share."""
        job, table = self.job, self._table
        random = np.random.default_rng(job.settings.seed)
        probabilities = np.append(
            [probability for probability, _ in self._failures], table.probabilities
        )
        possible, counts = np.flatnonzero(probabilities), np.zeros(len(probabilities), np.int64)
        counts[possible] = random.multinomial(
            len(numbers), probabilities[possible] / probabilities.sum()
        )
        failed, counts = counts[: len(self._failures)], counts[len(self._failures) :]
        if failed.any():
            raise self._failures[failed.argmax()][1]
        seen = np.flatnonzero(counts)
        if not job.records.is_kept:
            for _ in job.own_shots(numbers, len(numbers)):
                job.counts.add(table.keys[seen], counts[seen])
                self._count_measurements(seen, counts[seen])
                job.advance(len(numbers))
            return
        order, size = np.repeat(seen, counts[seen]), job.records.batch
        random.shuffle(order)
        for part in job.own_shots(numbers, size):
            for batch in (part[k : k + size] for k in range(0, len(part), size)):
                rows = order[batch.start - numbers.start :][: len(batch)]
                job.count_rows(batch, table.keys[rows], table.rows[rows])
                self._count_measurements(rows, np.ones(len(rows), np.int64))
                job.advance(len(batch))

    def _count_measurements(self, rows: Words, times: Words) -> None:
        if self._table.averages.size:
            self.job.counts.measurements += np.tensordot(times, self._table.averages[rows], 1)
