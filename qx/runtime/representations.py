"""Choosing how a program's quantum state is held."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from qx.encode.executable import Executable
from qx.runtime import faults
from qx.runtime.facts import facts_of
from qx.runtime.mps.limits import CHEAP_WIDTH
from qx.runtime.requirements import first_unmet
from qx.runtime.settings import Settings
from qx.states.base import State, StateError
from qx.states.stabilizer.clifford import TABLEAU_CAPABILITIES, tableau_fits
from qx.states.vector import VectorState
from qx.support.errors import RunError

VECTOR_WIDTH = 9  # up to here, a plain vector beats planning and fusing
COMPILED_WIDTH = 14  # up to here, compiled shots beat fused ones driven from Python
# A factor that may have more than 2**this amplitudes is left to a tableau, if one can hold it. The
# limit is not the machine's, so that a seed means the same everywhere.
AMPLITUDES_WIDTH = 26

INSTALL_STIM = 'pip install "cqasm-toolchain[stabilizer]", or ".[stabilizer]" in a clone'

NewState = Callable[[], State]
Offer = tuple[NewState, str]  # the function that makes each shot's state, and why it suits the run


def choose_representation(
    executable: Executable,
    settings: Settings,
    preferred: Offer | None = None,
    tries_mps: bool = False,
) -> Offer:
    """The first offer. Both it and its function raise RunError for a state that cannot be.

    A caller that `tries_mps` has to be ready for `BondsGrew`.
    """
    kinds = (kind for kind in REPRESENTATIONS if tries_mps or kind is not _mps_on_trial)
    offers = (offer(executable, settings) for offer in kinds)
    make, reason = preferred or next(filter(None, offers))

    def new_state() -> State:
        try:
            return make()
        except StateError as error:
            place = Location(executable.program.name)
            raise RunError(Diagnostic(place, str(error), error.hint)) from None

    return new_state, reason if settings.backend == "auto" else "it was asked for"


def fits_plain_vector(executable: Executable, settings: Settings) -> bool:
    """Whether the state may be one plain vector that compiled code runs whole shots on."""
    dense = settings.backend in ("auto", "dense")
    return dense and executable.width <= COMPILED_WIDTH and not executable.acts_on_state.any()


def _plain_vector(executable: Executable, settings: Settings) -> Offer | None:
    if executable.width <= VECTOR_WIDTH and fits_plain_vector(executable, settings):
        reason = "a plain vector is the quickest for so few qubits"
        return lambda: VectorState(executable.width), reason
    return None


def _tableau(executable: Executable, settings: Settings) -> Offer | None:
    is_forced = settings.backend == "stabilizer"
    if not is_forced and (settings.backend != "auto" or executable.width <= AMPLITUDES_WIDTH):
        return None
    facts = facts_of(executable)
    unmet = first_unmet(executable, "a stabilizer state", TABLEAU_CAPABILITIES)
    unmet = unmet or facts.first_non_clifford
    if unmet and is_forced:
        raise faults.error(executable, *unmet)
    if not is_forced and (
        unmet
        or facts.clifford.has_dynamic_angles
        or facts.largest_log_support <= AMPLITUDES_WIDTH
        or not tableau_fits(executable.width)  # Most of so many qubits may stay unentangled.
    ):
        return None
    if not find_spec("stim"):
        if is_forced:
            message = "the stabilizer backend needs Stim, which is not installed"
            raise RunError(Diagnostic(Location(executable.program.name), message, INSTALL_STIM))
        advice = f"this is a Clifford circuit, which Stim can run: {INSTALL_STIM}"
        return _product(executable, settings, advice)
    return stabilizer_states(executable)


def stabilizer_states(executable: Executable) -> Offer:
    """The offer of a tableau, for a program that is known to suit one."""
    from qx.runtime.stabilizer_drain import QueuedStabilizerState

    translations: dict[tuple[int, ...], str] = {}
    reason = "all gates are Clifford gates, and amplitudes would cost more"
    return lambda: QueuedStabilizerState(executable.width, translations), reason


def _mps(executable: Executable, settings: Settings) -> Offer | None:
    if settings.backend != "mps":
        return None
    from qx.runtime.mps.offers import requested

    return requested(executable, settings), "it was asked for"


def _mps_on_trial(executable: Executable, settings: Settings) -> Offer | None:
    if settings.backend != "auto" or executable.width <= CHEAP_WIDTH:
        return None
    from qx.runtime.mps.offers import on_trial

    make = on_trial(executable, settings)
    reason = "its bonds stay small, so it is exact and costs less than amplitudes"
    return (make, reason) if make else None


def _product(executable: Executable, settings: Settings, advice: str | None = None) -> Offer:
    from qx.states.product.state import ProductState

    kind = settings.backend
    assert kind == "auto" or kind == "dense" or kind == "sparse"

    @cache
    def peak_log_support() -> int:
        from qx.runtime import growth

        return growth.peak_log_support(executable, settings)

    def make() -> State:
        state = ProductState(executable.width, settings.precision, settings.threads, kind=kind)
        state.policy.advice = advice
        if kind != "sparse":
            state.policy.peak_log_support = peak_log_support
        return state

    return make, "each group of entangled qubits is kept apart, sparse or dense as it needs"


# Each offers a way to make the state, or None if it does not suit the run. The first is taken.
REPRESENTATIONS: tuple[Callable[[Executable, Settings], Offer | None], ...] = (
    _plain_vector,
    _tableau,
    _mps,
    _mps_on_trial,
    _product,
)
