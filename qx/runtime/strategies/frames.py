"""For Clifford gates and Pauli noise: each shot is only its Pauli difference from a reference."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.runtime.costs import Costs
from qx.runtime.dependence import choices_decide_on
from qx.runtime.facts import facts_of
from qx.runtime.faults import error
from qx.runtime.job import Job
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot
from qx.runtime.strategies.base import Strategy
from qx.states.base import State, StateError
from qx.support.errors import RunError

if TYPE_CHECKING:
    from qx.runtime.clifford_analysis import CliffordAnalysis
    from qx.runtime.frames.choice import FramesChoice
    from qx.runtime.frames.common_part import CommonPart
    from qx.runtime.frames.sampler import FrameSampler


def choose_frames(executable: Executable, settings: Settings) -> FramesChoice | None:
    """The case for frames, unless the settings bar them; raises RunError if forced in vain."""
    if settings.shots == 1 or settings.strategy not in ("auto", Frames.name):
        return None
    from qx.runtime.frames.choice import FramesChoice

    choice = FramesChoice(executable, settings)
    if settings.strategy == Frames.name:
        choice.require()
    return choice


class Frames(Strategy):
    """If the first shot is no frame, nor is the last, so that its state keeps its global phase."""

    name = "frames"

    def __init__(self, job: Job, first: Shot, common: CommonPart | None = None) -> None:
        """A trial may have made the `common` part already."""
        super().__init__(job, first)
        self._common, self._are_all_frames = common, not first.state.can_pause

    @classmethod
    def if_quicker(
        cls, job: Job, costs: Costs, to_beat: float
    ) -> Callable[[Job, Shot], Strategy] | None:
        """What makes the strategy, unless a trial finds that too many shots need a reference."""
        facts, affordable = facts_of(job.executable), (to_beat - costs.frames) / costs.reference
        # A reference costs less than a shot that is driven from Python.
        if not (costs.is_compiled and _may_diverge(facts.clifford)):
            return cls
        from qx.runtime.frames import common_part, sampler

        common = common_part.CommonPart(facts.clifford, job.settings)
        with suppress(RunError):  # The run itself will meet it, after the shots that come before.
            if not sampler.FrameSampler(job, common).has_fewer_paths(affordable):
                return None
        return partial(cls, common=common)

    def run(self, numbers: range) -> None:
        job = self.job
        try:
            if self._are_all_frames:
                self._sampler().run(numbers)
                return
            if len(numbers) > 1:
                self._sampler().run(numbers[:-1])
        except StateError as shortage:
            raise error(job.executable, str(shortage), shortage.hint) from None
        for part in job.own_shots(numbers[-1:]):
            job.count(self._run_last(), part)

    def last_state(self) -> State:
        if self._are_all_frames:
            return self._sampler().last_state(range(1, self.job.settings.shots))
        return super().last_state()

    def _sampler(self) -> FrameSampler:
        from qx.runtime.frames import common_part, frame_state, sampler

        job, state = self.job, self.first.state
        common, self._common = self._common, None  # The result is not to keep its memory.
        if isinstance(state, frame_state.FrameState):
            common = state.common
        elif common is None:
            common = common_part.CommonPart(facts_of(job.executable).clifford, job.settings)
        return sampler.FrameSampler(job, common)

    def _run_last(self) -> Shot:
        job, number = self.job, self.job.settings.shots - 1
        if self.has_common_start and self.first.is_cheap_to_copy:
            shot = self.first.fork(job.new_machine()).seed(job.seed, number)
        else:
            shot = self.restart(number)
        shot.run()
        return shot


def _may_diverge(analysis: CliffordAnalysis) -> bool:
    """Whether the operations of two shots may differ by more than Pauli gates."""
    from qx.runtime.frames.gate_table import IS_STEP, gate_table

    steps = analysis.operations[gate_table(analysis).actions[:, IS_STEP] != 0]
    return choices_decide_on(analysis.executable, steps[:, col.ROW])
