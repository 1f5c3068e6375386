"""The mean of an observable at a program's end, over all outcomes and errors."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from qx.encode.executable import Executable
from qx.encode.memory import to_word
from qx.runtime import faults
from qx.runtime.exact.ensemble import Pure
from qx.runtime.exact.explorer import Ending, Explorer, Question
from qx.runtime.exact.limits import Budget, TooLarge
from qx.runtime.exact.methods import answer
from qx.runtime.exact.roles import EVERYTHING, POPULATIONS
from qx.runtime.observables import PauliSum
from qx.runtime.representations import choose_representation
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot
from qx.states.base import StateError

# With shots to fall back on, an exact answer may take ten seconds more than they would.
_PATIENCE, _SHOT_WORK = 1e10, 2e5


@dataclass(frozen=True)
class Estimate:
    """What `estimate` returns."""

    value: float
    """The mean of the observable."""
    standard_error: float
    """The standard error of a value that comes from shots. It is 0.0 for an exact value."""
    gradient: dict[str, Any] = field(default_factory=dict, hash=False)
    """With `gradient=`, the derivative by each input: a number, or an array of the same shape."""


@dataclass
class _Capped(Budget):
    most_work: float = math.inf

    def spend(self, work: float) -> None:
        super().spend(work)
        self.foresee(0)

    def foresee(self, work: float) -> None:
        if self.work + work > self.most_work:
            raise TooLarge("shots are quicker")


def exact_mean(
    executable: Executable, settings: Settings, observable: PauliSum, may_sample: bool
) -> Estimate:
    """Raises Inexact if there is no exact answer, or with `may_sample` if it is too slow."""
    needs, nothing = np.zeros(executable.width, np.int64), np.zeros(0, np.int64)
    terms = list(observable.terms())
    for _, axes in terms:
        for qubit, axis in axes.items():
            needs[qubit] = max(needs[qubit], POPULATIONS if axis == "z" else EVERYTHING)

    def mean(ending: Ending) -> float:
        if isinstance(state := ending.state, Pure):
            return observable.mean(state.state)
        return math.fsum(w * (state.pauli_mean(axes) if axes else 1.0) for w, axes in terms)

    def read(_: Explorer, endings: Iterator[Ending]) -> float:
        return math.fsum(ending.weight * mean(ending) for ending in endings)

    budget = _Capped(most_work=_PATIENCE + _SHOT_WORK * settings.shots if may_sample else math.inf)
    question = Question(nothing, nothing, needs=needs)
    return Estimate(answer(executable, settings, question, budget, read)[0], 0.0)


def sampled_mean(executable: Executable, settings: Settings, observable: PauliSum) -> Estimate:
    """The average, over shots, of the observable's exact mean in each one's final state."""
    new_state, _ = choose_representation(executable, settings)
    new_machine = partial(executable.machine, settings.max_cycles, settings.max_stack)
    seed, machine = to_word(settings.seed), new_machine()
    start = Shot(executable, new_machine(), new_state(), None).seed(seed, 0)
    start.run(may_draw=False)
    if start.has_drawn:  # so the shots have nothing in common
        start = Shot(executable, new_machine(), new_state(), None)
    mean = squares = 0.0  # by Welford's method, in which nothing cancels
    for number in range(settings.shots):
        shot = start.fork(machine).seed(seed, number)
        shot.run()
        try:
            value = observable.mean(shot.state)
        except StateError as error:
            raise faults.error(executable, str(error), error.hint) from None
        change = value - mean
        mean += change / (number + 1)
        squares += change * (value - mean)
    variance = squares / (settings.shots - 1) if settings.shots > 1 else math.inf
    return Estimate(mean, math.sqrt(variance / settings.shots))
