"""Choosing how a program's quantum state is held."""

from __future__ import annotations

from qx.encode.executable import Executable
from qx.run.settings import Settings
from qx.states.base import State
from qx.states.vector import VectorState

VECTOR_WIDTH = 9  # up to here, a plain vector beats planning and fusing
COMPILED_WIDTH = 14  # up to here, compiled shots beat fused ones driven from Python


def new_state(executable: Executable, settings: Settings) -> State:
    if executable.width <= VECTOR_WIDTH and fits_compiled_shots(executable, settings):
        return VectorState(executable.width)
    from qx.states.product import ProductState

    state = ProductState(executable.width, settings.precision, settings.threads)
    # Else a register would show the phases of those that had its qubits before.
    state.resets_phases = "amplitudes" in executable.pragmas
    return state


def fits_compiled_shots(executable: Executable, settings: Settings) -> bool:
    """Whether the state may be one plain vector that compiled code runs whole shots on."""
    dense = settings.backend in ("auto", "dense")
    return dense and executable.width <= COMPILED_WIDTH and not executable.acts_on_state.any()
