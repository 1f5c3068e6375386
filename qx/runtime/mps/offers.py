"""Offering matrix-product states: on request, or on trial where amplitudes would be costly."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, TARGETS
from qx.runtime import faults
from qx.runtime.mps.forecast import Forecast
from qx.runtime.mps.limits import CHEAP_WIDTH
from qx.runtime.requirements import first_unmet
from qx.runtime.settings import Settings
from qx.states.base import State, Truncation

if TYPE_CHECKING:
    from qx.states.mps.ordering import Layout

_WIDEST = 64  # a larger `log_cost` is as hopeless, and would overflow a float

# Seconds, measured on two cores. Only their ratios to `svd_seconds` matter.
_AMPLITUDE = 2.5e-10  # for each gate and amplitude of a dense factor
_DRAW = 3e-8  # for each shot and site of a chain that is sampled
_SHARE = 0.25  # of the time that amplitudes would take, which a trial may spend
# A gate on a bond of 2**k takes a tenth of the time of one on 2 * (k + this) dense qubits.
_BOND_MARGIN = 8
_LARGEST_BOND = 128  # Reaching it can take two seconds, and twice as much eight times as long.


def requested(executable: Executable, settings: Settings) -> Callable[[], State]:
    """The states of `--backend mps`; raises RunError for a program that needs more of them."""
    from qx.states.mps.state import MatrixProductState

    if unmet := first_unmet(executable, "a matrix-product state", MatrixProductState.capabilities):
        raise faults.error(executable, *unmet)
    truncation = Truncation(settings.max_bond) if settings.max_bond else None
    layout = _layout(Forecast(executable))
    return partial(MatrixProductState, executable.width, layout, truncation)


def on_trial(executable: Executable, settings: Settings) -> Callable[[], State] | None:
    """Exact states that raise `BondsGrew` if they become costly; None if they cannot pay."""
    if executable.acts_on_state.any():
        return None
    forecast = Forecast(executable)
    gates, log_cost = forecast.widest_factor()
    gate_seconds = _AMPLITUDE * 2.0 ** min(log_cost, _WIDEST)
    sampling = 0 if executable.is_noisy else _DRAW * settings.shots * executable.width
    if log_cost <= CHEAP_WIDTH or sampling > gates * gate_seconds:
        return None
    from qx.runtime.mps.trial import TrialState

    bond = min(1 << (log_cost + 1) // 2 - _BOND_MARGIN, _LARGEST_BOND)
    return partial(TrialState, executable.width, _layout(forecast), bond, _SHARE * gate_seconds)


def _layout(forecast: Forecast) -> Layout:
    from qx.states.mps.blocks import on_wires
    from qx.states.mps.ordering import lay_out

    gates = forecast.gates
    joint = gates._replace(rows=gates.rows[gates.rows[:, [TARGETS, CONTROLS]].sum(axis=1) > 1])
    wires = [gate.wires for gate in on_wires(joint, list(range(forecast.width)))]
    return lay_out(forecast.width, wires + forecast.parities)
