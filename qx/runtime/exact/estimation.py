"""The mean of an observable at a program's end, over all outcomes and errors."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from numbers import Complex

import numpy as np

from libcqasm.base.reporting import count
from qx.encode.executable import Executable
from qx.encode.memory import to_word
from qx.runtime.exact.explorer import Ending, Explorer, Question
from qx.runtime.exact.limits import Budget, TooLarge
from qx.runtime.exact.methods import answer
from qx.runtime.exact.roles import EVERYTHING, POPULATIONS
from qx.runtime.observables import pauli_mean
from qx.runtime.representations import choose_representation
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot

Axes = Mapping[int, str]  # a product of "x", "y" or "z" on each of some qubits
Observable = list[tuple[float, Axes]]  # a weighted sum of such products

# With shots to fall back on, an exact answer may take ten seconds more than they would.
_PATIENCE, _SHOT_WORK = 1e10, 2e5


@dataclass(frozen=True)
class Estimate:
    """The outcome of `estimate`."""

    value: float
    standard_error: float
    """It is 0.0 where the value is exact."""


@dataclass
class _Capped(Budget):
    most_work: float = math.inf

    def spend(self, work: float) -> None:
        super().spend(work)
        self.foresee(0)

    def foresee(self, work: float) -> None:
        if self.work + work > self.most_work:
            raise TooLarge("shots are quicker")


def read_observable(terms: Mapping[str, complex] | str, width: int) -> Observable:
    """Check a sum such as {"ZZI": 0.5}, highest qubit first; raises ValueError or TypeError."""
    if isinstance(terms, str):
        terms = {terms: 1.0}
    if not isinstance(terms, Mapping):
        raise TypeError(f'an observable is a dictionary such as {{"ZZ": 0.5}}, not {type(terms)}')
    observable: Observable = []
    for paulis, weight in terms.items():
        if not isinstance(paulis, str) or len(paulis) != width or paulis.upper().strip("IXYZ"):
            letters = f"one of I, X, Y and Z for each of {count(width, 'qubit')}"
            raise ValueError(f"an observable has {letters}, unlike {paulis!r}")
        if not isinstance(weight, Complex) or weight.imag or not math.isfinite(weight.real):
            raise ValueError(f"the weight of {paulis!r} must be a real number, not {weight!r}")
        axes = {qubit: axis for qubit, axis in enumerate(paulis.lower()[::-1]) if axis != "i"}
        observable.append((float(weight.real), axes))
    return observable


def exact_mean(
    executable: Executable, settings: Settings, observable: Observable, may_sample: bool
) -> Estimate:
    """Raises Inexact if there is no exact answer, or with `may_sample` if it is too slow."""
    needs, nothing = np.zeros(executable.width, np.int64), np.zeros(0, np.int64)
    for _, axes in observable:
        for qubit, axis in axes.items():
            needs[qubit] = max(needs[qubit], POPULATIONS if axis == "z" else EVERYTHING)

    def read(_: Explorer, endings: Iterator[Ending]) -> float:
        return math.fsum(e.weight * _mean(observable, e.state.pauli_mean) for e in endings)

    budget = _Capped(most_work=_PATIENCE + _SHOT_WORK * settings.shots if may_sample else math.inf)
    question = Question(nothing, nothing, needs=needs)
    return Estimate(answer(executable, settings, question, budget, read)[0], 0.0)


def sampled_mean(executable: Executable, settings: Settings, observable: Observable) -> Estimate:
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
        value = _mean(observable, partial(pauli_mean, shot.state))
        change = value - mean
        mean += change / (number + 1)
        squares += change * (value - mean)
    variance = squares / (settings.shots - 1) if settings.shots > 1 else math.inf
    return Estimate(mean, math.sqrt(variance / settings.shots))


def _mean(observable: Observable, of_product: Callable[[Axes], float]) -> float:
    return math.fsum(weight * (of_product(axes) if axes else 1.0) for weight, axes in observable)
