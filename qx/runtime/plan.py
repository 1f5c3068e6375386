"""Choosing how a program's state is held and how its shots are run, and then running them.

The first shot runs until its first random choice. What came before is the same for every shot, so
the others start from there. Shot k draws from its own stream of the seed.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from qx.encode.executable import Executable
from qx.encode.twirl import twirl_warning, twirled
from qx.machine import registers as reg
from qx.runtime.branching.choice import why_not_branch
from qx.runtime.job import Job, Progress
from qx.runtime.recording import Recording
from qx.runtime.representations import choose_representation, fits_plain_vector
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot, Write
from qx.runtime.strategies.base import Strategy
from qx.runtime.strategies.branch import Branch, CompiledBranch, SampledInOrder
from qx.runtime.strategies.compiled import Compiled
from qx.runtime.strategies.density import Density
from qx.runtime.strategies.frames import Frames, choose_frames
from qx.runtime.strategies.identical import Identical
from qx.runtime.strategies.one_by_one import OneByOne
from qx.runtime.strategies.sampled import Sampled
from qx.runtime.workers import Workers
from qx.support.errors import RunError

NewStrategy = Callable[[Job, Shot], Strategy]


class FinishedRun(NamedTuple):
    """All the shots of a program, run and counted."""

    job: Job
    strategy: Strategy  # which has the finished first shot, and can make the last one's state
    backend: str  # what held the state
    reasons: dict[str, str]  # for the choice of "state" and of "strategy"
    warnings: list[Diagnostic]
    fidelity: float | None  # the lowest estimate of any shot, if a state was truncated


class Plan:
    """The representation follows from the program, and the strategy from its first shot."""

    def __init__(
        self, executable: Executable, settings: Settings, workers: Workers, given_up: str = ""
    ) -> None:
        """Raises RunError if the state that `settings` ask for cannot run the program.

        If `run` raises `BondsGrew`, a new plan is to be made with its text as `given_up`.
        """
        self.warnings: list[Diagnostic] = []
        if settings.backend == "stabilizer" and executable.non_pauli_noise:
            self.warnings.append(twirl_warning(executable))
            executable = twirled(executable)
        self.executable, self.settings, self.workers = executable, settings, workers
        self._frames = choose_frames(executable, settings)
        offer = self._frames.offer() if self._frames else None
        self.new_state, reason = choose_representation(executable, settings, offer, not given_up)
        remarks = [reason, given_up, *(warning.message for warning in self.warnings)]
        self._why_state = "; ".join(filter(None, remarks))

    def choose_strategy(self, job: Job, first: Shot) -> tuple[NewStrategy, str]:
        """The way to run the other shots that the settings name, else the cheapest; and why."""
        if self.settings.strategy == Density.name:
            return Density.forced(job), "it was asked for"
        if self.settings.shots == 1:
            return Identical, "there is only one shot"
        if first.is_over and not first.has_drawn:
            return Identical, "nothing is left to chance, so one shot stands for all"
        is_compiled = first.is_cheap_to_copy and fits_plain_vector(self.executable, self.settings)
        one_by_one, branch = (Compiled, CompiledBranch) if is_compiled else (OneByOne, Branch)
        sampled = SampledInOrder if SampledInOrder.is_needed(job, first) else Sampled
        if (name := self.settings.strategy) != "auto":
            forced = {each.name: each for each in (sampled, branch, Frames, one_by_one)}[name]
            if obstacle := forced.obstacle(job, first):
                message = f"the strategy `{name}` cannot run this program, since {obstacle}"
                place = Location(self.executable.program.name)
                raise RunError(Diagnostic(place, message, "leave the choice to `auto`"))
            return forced, "it was asked for"
        if not Sampled.obstacle(job, first):
            return sampled, "only the final measurements are random, so one state serves all shots"
        if density := Density.if_quicker(job, first, is_compiled, bool(self._frames)):
            return density, "following every outcome once takes less work than running the shots"
        if self._frames and (frames := Frames.if_quicker(job, self._frames)):
            return frames, "with Clifford gates and Pauli noise, shots differ only by Paulis"
        shots = self.settings.shots
        if reason := branch.obstacle(job, first) or why_not_branch(first, shots, is_compiled):
            return one_by_one, reason
        return branch, "shots share their work for as long as their outcomes and errors agree"

    def run(
        self, write: Write, progress: Progress | None = None, recording: Recording | None = None
    ) -> FinishedRun:
        """Only the first shot prints, to `write`, and only it is recorded."""
        shots = self.settings.shots
        job = Job(self.executable, self.settings, self.workers, self.new_state, progress)
        first = job.new_shot(write).record(recording)
        first.machine.registers[reg.BUDGETING] = self.settings.keeps_budget
        first.run(may_draw=shots == 1 or not first.state.can_pause)
        backend, truncation = first.state.backend, first.state.truncation
        kind, reason = self.choose_strategy(job, first)
        strategy = kind(job, first)
        try:
            strategy.run(range(1, shots))
            job.finish()
        except RunError:
            first.run()  # Its output, or an error of its own, comes first.
            raise
        if not first.is_over:
            first.run()
            backend = first.state.backend
        if not isinstance(strategy, Identical):
            first.drop_state()  # This makes room for the last shot's.
        job.count(first, range(1))
        job.records.check_transcripts()
        job.report(shots)
        reasons = {"state": self._why_state, "strategy": reason}
        if isinstance(strategy, Density):
            backend, reasons["state"] = strategy.name, "it holds all outcomes and errors at once"
        fidelities = self.workers.gather(truncation.fidelity) if truncation else []
        fidelity = min((each for each in fidelities if each is not None), default=None)
        return FinishedRun(job, strategy, backend, reasons, self.warnings, fidelity)
