"""Choosing how a program's state is held and how its shots are run, and then running them.

The first shot runs until its first random choice. What came before is the same for every shot, so
the others start from there, by the strategy that `choice` finds. Shot k draws from its own stream
of the seed.
"""

from __future__ import annotations

from typing import NamedTuple

from libcqasm.base.diagnostics import Diagnostic
from qx.encode.executable import Executable
from qx.encode.twirl import twirl_warning, twirled
from qx.machine import registers as reg
from qx.runtime.choice import choose_strategy
from qx.runtime.job import Job, Progress
from qx.runtime.recording import Recording
from qx.runtime.records import TranscriptFull
from qx.runtime.representations import choose_representation
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot, Write
from qx.runtime.strategies.base import Strategy
from qx.runtime.strategies.density import Density
from qx.runtime.strategies.frames import choose_frames
from qx.runtime.strategies.identical import Identical
from qx.runtime.workers import Workers
from qx.support.errors import RunError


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

    def run(
        self, write: Write, progress: Progress | None = None, recording: Recording | None = None
    ) -> FinishedRun:
        """Only the first shot prints, to `write`, and only it is recorded."""
        job = Job(self.executable, self.settings, self.workers, self.new_state, progress)
        first = job.new_shot(write).record(recording)
        if not self.settings.outputs:
            return self._run(job, first)

        def write_while_it_fits(text: str) -> None:
            write(text)
            if job.records.overflow_of(first.machine):  # The run will be made again.
                first.set_output(None)

        first.set_output(write_while_it_fits)
        try:
            return self._run(job, first)
        except RunError:
            if needed := job.records.overflow_of(first.machine):  # Some of its output is missing.
                raise TranscriptFull(needed) from None
            raise

    def _run(self, job: Job, first: Shot) -> FinishedRun:
        shots = self.settings.shots
        first.machine.registers[reg.BUDGETING] = self.settings.keeps_budget
        first.run(may_draw=shots == 1 or not first.state.can_pause)
        if first.finished and not first.has_drawn:
            job.records.note_common_ending(first.machine)
        backend, truncation = first.state.backend, first.state.truncation
        kind, reason = choose_strategy(job, first, self._frames)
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
