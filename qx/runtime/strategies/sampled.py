"""For a program whose only random choices are its final measurements."""

from __future__ import annotations

from qx.runtime import sampling
from qx.runtime.counts import Packed
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.strategies.base import Strategy
from qx.states.base import State


class Sampled(Strategy):
    """Draws all the outcomes from the first shot's state, just before those measurements."""

    name = "sample"
    _last_outcomes: Packed

    @staticmethod
    def obstacle(job: Job, first: Shot) -> str | None:
        if first.has_drawn or not first.has_only_final_measurements:
            return "something other than its final measurements is random"
        if not (first.is_cheap_to_copy or sampling.needs_only_outcomes(job, first)):
            return "its classical memory is too large to copy for each shot"
        return None

    def run(self, numbers: range) -> None:
        job, size = self.job, sampling.batch_size(self.job)
        only_counts, last = sampling.needs_only_outcomes(job, self.first), None
        # A batch is drawn whole, so ranks divide either the batches or what follows each draw.
        parts = job.own_shots(numbers, size) if only_counts else [numbers]
        for batch in (part[k : k + size] for part in parts for k in range(0, len(part), size)):
            outcomes, random = sampling.draw_outcomes(job, self.first, batch.start, len(batch))
            if only_counts:
                sampling.count_outcomes(job, self.first, outcomes)
                job.advance(len(batch))
            else:
                outcomes = outcomes[random.permutation(len(batch))]
                self._finish_shots(batch, outcomes)
            if batch.stop == numbers.stop:
                last = outcomes[random.integers(len(batch)) if only_counts else -1].copy()
        self._last_outcomes = next(own for own in job.workers.gather(last) if own is not None)

    def last_state(self) -> State:
        shot = self.restart(self.job.settings.shots - 1)
        return sampling.finish_with(shot, self._last_outcomes).state

    def _finish_shots(self, numbers: range, outcomes: Packed) -> None:
        """Run the classical rest of each shot, given its measurements' outcomes."""
        from qx.runtime.compiled_shots import run_compiled

        for part in self.job.own_shots(numbers):
            known = outcomes[part.start - numbers.start :]
            if (failed := run_compiled(self.job, self.first, part, known)) is not None:
                sampling.finish_with(self.restart(part[failed]), known[failed])
                raise AssertionError(f"shot {part[failed]} failed only in compiled code")
