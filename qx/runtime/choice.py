"""The choice of a strategy. It depends on the program, the noise, the shots and the seed alone."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from qx.runtime.costs import Costs
from qx.runtime.faults import strategy_refusal
from qx.runtime.job import Job
from qx.runtime.representations import AMPLITUDES_WIDTH, fits_plain_vector
from qx.runtime.shot import Shot
from qx.runtime.strategies.base import Strategy
from qx.runtime.strategies.branch import Branch, CompiledBranch, SampledInOrder
from qx.runtime.strategies.compiled import Compiled
from qx.runtime.strategies.density import Density
from qx.runtime.strategies.frames import Frames
from qx.runtime.strategies.identical import Identical
from qx.runtime.strategies.one_by_one import OneByOne
from qx.runtime.strategies.sampled import Sampled

if TYPE_CHECKING:
    from qx.runtime.frames.choice import FramesChoice

Choice = tuple[Callable[[Job, Shot], Strategy], str]  # what makes the strategy, and the reason

_FRAMES = "with Clifford gates and Pauli noise, shots differ only by Paulis"
_FEWEST_HISTORIES = 2  # Shots that have any choice to make have so many.
# Shots part for good at about their second error. With this many, sharing saves less than
# splitting costs from Python. In compiled code, splitting is cheaper than starting a shot.
_MANY_ERRORS = 8


def choose_strategy(job: Job, first: Shot, frames: FramesChoice | None) -> Choice:
    """The way to run the shots after the `first` that the settings name, else the cheapest."""
    settings = job.settings
    if settings.strategy == Density.name:
        return Density.forced(job), "it was asked for"
    if settings.shots == 1:
        return Identical, "there is only one shot"
    if first.is_over and not first.has_drawn:
        return Identical, "nothing is left to chance, so one shot stands for all"
    if settings.strategy != "auto":
        return _forced(job, first), "it was asked for"
    if not Sampled.obstacle(job, first):
        reason = "only the final measurements are random, so one state serves all shots"
        return _sampled(job, first), reason
    if not first.state.can_pause:  # It is a frame already, since no other state would do.
        return Frames, _FRAMES
    return _cheapest(job, first, frames)


def _cheapest(job: Job, first: Shot, frames: FramesChoice | None) -> Choice:
    """Whole states set the cost to beat. Frames and a density matrix are tried only if they may."""
    costs = _costs(job, first)
    if reason := Branch.obstacle(job, first) or _why_not_branch(costs):
        choice: Choice = _one_by_one(costs), reason
    else:
        choice = _branch(costs), "shots share their work while their outcomes and errors agree"
    cost = costs.one_by_one
    if job.executable.memory.array_room and costs.is_compiled and not job.executable.is_noisy:
        return choice  # A seed then gives the same counts as it does with the arrays at full size.
    if min(costs.frames, costs.least_density) >= cost:
        return choice
    is_clifford = bool(frames and frames.suits)
    # The estimate for branching has not been calibrated for wider states.
    is_narrow = costs.is_compiled or (is_clifford and job.executable.width <= AMPLITUDES_WIDTH)
    if is_narrow and not reason:
        cost = min(cost, costs.branch())
    has_frames = is_clifford and costs.frames < cost
    least = min(cost, costs.frames) if is_clifford else cost
    if density := Density.if_quicker(job, costs, least, is_clifford):
        return density, "following every outcome once takes less work than running the shots"
    if has_frames and (new_frames := Frames.if_quicker(job, costs, cost)):
        return new_frames, _FRAMES
    return choice


def _why_not_branch(costs: Costs) -> str | None:
    """Shots that share nothing cost about as much as one by one, so it takes a reason not to."""
    if costs.one_by_one <= costs.branch(_FEWEST_HISTORIES):
        return "so few shots have little to share"
    if not costs.is_compiled and (errors := costs.errors or 0) > _MANY_ERRORS:
        return f"with about {errors:,.0f} errors each, the shots have next to nothing in common"
    return None


def _forced(job: Job, first: Shot) -> type[Strategy]:
    name, costs = job.settings.strategy, _costs(job, first)
    kinds = _sampled(job, first), _branch(costs), Frames, _one_by_one(costs)
    forced = next(kind for kind in kinds if kind.name == name)
    if obstacle := forced.obstacle(job, first):
        raise strategy_refusal(job.executable, name, obstacle)
    return forced


def _costs(job: Job, first: Shot) -> Costs:
    is_compiled = first.is_cheap_to_copy and fits_plain_vector(job.executable, job.settings)
    return Costs(job, first, is_compiled)


def _sampled(job: Job, first: Shot) -> type[Strategy]:
    return SampledInOrder if SampledInOrder.is_needed(job, first) else Sampled


def _branch(costs: Costs) -> type[Strategy]:
    return CompiledBranch if costs.is_compiled else Branch


def _one_by_one(costs: Costs) -> type[Strategy]:
    return Compiled if costs.compiled < costs.from_python else OneByOne
