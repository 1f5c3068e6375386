"""For feedback and rare errors: shots with one history share one state and one processor."""

from __future__ import annotations

from functools import partial

from qx.runtime import sampling
from qx.runtime.job import Job
from qx.runtime.sampling import SEEDED_WIDTH
from qx.runtime.shot import Shot
from qx.runtime.strategies.one_by_one import OneByOne
from qx.runtime.strategies.sampled import Sampled

# Ranks take their shots in rounds, and share nothing between rounds, so those must not be tiny.
_ROUND_FRACTION, _LARGEST_GRAIN = 16, 1 << 14


class Branch(OneByOne):
    """Branches through the State interface.

    The last shot runs by itself, as the first does, so that either can be made again by the very
    same steps, with all the noise that follows its measurements.
    """

    name = "branch"

    @staticmethod
    def obstacle(job: Job, first: Shot) -> str | None:
        if not first.is_cheap_to_copy:
            return "its classical memory is too large to copy for each branch"
        return None

    def run(self, numbers: range) -> None:
        self._prepare(numbers)
        if len(numbers) > 1:
            self._branch(numbers[:-1])
        self._run_each(numbers[-1:])

    def _branch(self, numbers: range) -> None:
        from qx.runtime.branching.tree import Tree

        size = sampling.batch_size(self.job)
        for first in range(0, len(numbers), size):
            Tree(self.job, partial(self._start, 0), numbers[first : first + size]).run()


class CompiledBranch(Branch):
    """Branches on plain vectors, wholly in compiled code and on all cores."""

    def _prepare(self, numbers: range) -> None:
        """A state that fits a plain vector needs no room made, and is never sharded."""

    def _branch(self, numbers: range) -> None:
        from qx.runtime.branching.on_vectors import VectorBranching

        job = self.job
        branching = VectorBranching(
            job, self.first if self.has_common_start else job.new_shot(None)
        )
        for part in job.own_shots(
            numbers, min(len(numbers) // _ROUND_FRACTION + 1, _LARGEST_GRAIN)
        ):
            if (failed := branching.run(part)) is not None:
                from qx.runtime.branching.tree import Tree

                Tree(job, partial(self._start, 0), range(failed, failed + 1)).replay()
                raise AssertionError(f"shot {failed} failed only in compiled code")


class SampledInOrder(CompiledBranch):
    """Samples one state, but with each shot's own numbers, as if it measured its qubits in turn.

    A small program that copies out its bits between its final measurements, or whose long arrays
    were shortened, thus keeps the results that its seeds have always had.
    """

    name = "sample"

    @staticmethod
    def is_needed(job: Job, first: Shot) -> bool:
        """Whether the run is one of those."""
        executable = job.executable
        is_seeded = executable.width <= SEEDED_WIDTH and not executable.is_noisy
        if not (is_seeded and first.is_cheap_to_copy):
            return False
        return executable.has_late_copies or bool(
            executable.memory.array_room and not sampling.needs_only_outcomes(job, first)
        )

    @staticmethod
    def obstacle(job: Job, first: Shot) -> str | None:
        return Sampled.obstacle(job, first)
