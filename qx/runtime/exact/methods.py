"""Choosing between pure states and a density matrix for an exact answer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from qx.encode.executable import Executable
from qx.machine import channel_table as table
from qx.runtime.exact.ensemble import IMPOSSIBLE, Pure
from qx.runtime.exact.explorer import Ending, Explorer, Question
from qx.runtime.exact.limits import (
    MAX_BRANCHES,
    USE_SHOTS,
    Budget,
    Inexact,
    TooLarge,
    first_inexact,
)
from qx.runtime.exact.mixed import Mixed
from qx.runtime.representations import choose_representation
from qx.runtime.settings import Settings
from qx.states.base import StateError

T = TypeVar("T")
Reader = Callable[[Explorer, Iterator[Ending]], T]  # makes an answer out of all the endings

DENSITY = "density"
_FEW_BRANCHES = 16  # of pure states, which cost little more than one small density matrix
_PURE_PER_DENSITY = 16  # A density matrix of n qubits costs about 2^n / 16 pure branches.


def on_density(
    executable: Executable, settings: Settings, question: Question, budget: Budget, read: Reader[T]
) -> T:
    """Find the answer with density matrices; raises Inexact if that cannot be done."""
    if unsupported := first_inexact(executable):
        raise Inexact(*unsupported)
    explorer = Explorer(executable, settings, question, budget)
    try:
        return read(explorer, explorer.endings(partial(Mixed, executable, settings, budget=budget)))
    except StateError as error:
        raise Inexact(str(error), error.hint or USE_SHOTS) from None


def _on_pure_states(
    executable: Executable, settings: Settings, question: Question, budget: Budget, read: Reader[T]
) -> tuple[T, str, str]:
    explorer, backend = Explorer(executable, settings, question, budget), ""
    new_state, reason = choose_representation(executable, settings)

    def endings() -> Iterator[Ending]:
        nonlocal backend
        impossible = IMPOSSIBLE[settings.precision]
        for ending in explorer.endings(lambda m: Pure(m, budget, impossible, new_state())):
            assert isinstance(ending.state, Pure)
            backend = ending.state.state.backend
            yield ending

    return read(explorer, endings()), backend, reason


def answer(
    executable: Executable, settings: Settings, question: Question, budget: Budget, read: Reader[T]
) -> tuple[T, str, str]:
    """The answer, what held the state, and why; raises Inexact if neither method can find it.

    `budget` is for a density matrix. Pure states never cost much more than shots would.
    """
    if unsupported := first_inexact(executable):
        raise Inexact(*unsupported)
    is_free = settings.backend == "auto"
    if settings.strategy == DENSITY or (is_free and _is_mixed(executable)):
        reason = "it was asked for" if settings.strategy == DENSITY else "noise makes it a mixture"
        return on_density(executable, settings, question, budget, read), DENSITY, reason
    fits = is_free and executable.width <= budget.qubits
    branches = max((1 << executable.width) // _PURE_PER_DENSITY, _FEW_BRANCHES)
    try:
        pure_budget = Budget(branches=branches if fits else MAX_BRANCHES)
        return _on_pure_states(executable, settings, question, pure_budget, read)
    except StateError as error:
        first = Inexact(str(error), error.hint)
        if not (is_free and isinstance(error, TooLarge)):
            raise first from None
    reason = "the branches are too many as pure states, which cannot merge"
    try:
        return on_density(executable, settings, question, budget, read), DENSITY, reason
    except Inexact as second:
        raise (second if fits else first) from None


def _is_mixed(executable: Executable) -> bool:
    """Whether there is noise other than readout errors, which leave a state pure."""
    kinds = executable.channels[1:, table.KIND]
    return bool((kinds != table.READOUT).any())
