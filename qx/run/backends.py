"""Choosing how a program's quantum state is held."""

from __future__ import annotations

from importlib.util import find_spec
from typing import NamedTuple
from weakref import finalize

from libcqasm.diagnostics import Diagnostic
from libcqasm.source import Location
from qx.encode.executable import Executable
from qx.errors import RunError
from qx.run import faults
from qx.run.settings import Settings
from qx.states.base import State, StateError
from qx.states.vector import VectorState

VECTOR_WIDTH = 9  # up to here, a plain vector beats planning and fusing
COMPILED_WIDTH = 14  # up to here, compiled shots beat fused ones driven from Python
# A group that may have more than 2**this amplitudes is left to a tableau, if one can hold it. The
# limit is not the machine's, so that a seed means the same everywhere.
AMPLITUDES_WIDTH = 26

_INSTALL = 'pip install "cqasm-toolchain[stabilizer]", or ".[stabilizer]" in a clone'


class _Verdict(NamedTuple):
    """What is worked out once for all the shots of a program."""

    wants_tableau: bool
    lines: dict[tuple[int, ...], str]  # the gates that have been translated for Stim


_verdicts: dict[tuple[int, str], _Verdict] = {}


def new_state(executable: Executable, settings: Settings) -> State:
    """Raises RunError if the state that `settings` ask for cannot run the program."""
    if executable.width <= VECTOR_WIDTH and fits_compiled_shots(executable, settings):
        return VectorState(executable.width)
    try:
        return _new_large_state(executable, settings)
    except StateError as refusal:
        place = Location(executable.program.name)
        raise RunError(Diagnostic(place, str(refusal), refusal.hint)) from None


def fits_compiled_shots(executable: Executable, settings: Settings) -> bool:
    """Whether the state may be one plain vector that compiled code runs whole shots on."""
    dense = settings.backend in ("auto", "dense")
    return dense and executable.width <= COMPILED_WIDTH and not executable.acts_on_state.any()


def _new_large_state(executable: Executable, settings: Settings) -> State:
    backend = settings.backend
    wants_tableau, lines = _verdict(executable, backend)
    if wants_tableau and find_spec("stim"):
        from qx.run.stabilizer_drain import QueuedStabilizerState

        try:
            return QueuedStabilizerState(executable.width, lines)
        except StateError:
            if backend == "stabilizer":
                raise
            wants_tableau = False  # Most of so many qubits may well stay out of any group.
    if backend == "stabilizer":
        raise StateError("the stabilizer backend needs Stim, which is not installed", _INSTALL)
    from qx.states.product import ProductState

    state = ProductState(executable.width, settings.precision, settings.threads, kind=backend)
    # Else a register would show the phases of those that had its qubits before.
    state.resets_phases = "amplitudes" in executable.pragmas
    if wants_tableau:
        state.kinds.advice = f"this is a Clifford circuit, which Stim can run: {_INSTALL}"
    return state


def _verdict(executable: Executable, backend: str) -> _Verdict:
    if (key := (id(executable), backend)) not in _verdicts:
        _verdicts[key] = _Verdict(_wants_tableau(executable, backend), {})
        finalize(executable, _verdicts.pop, key, None)  # Two threads may both get here.
    return _verdicts[key]


def _wants_tableau(executable: Executable, backend: str) -> bool:
    is_forced = backend == "stabilizer"
    if not is_forced and (backend != "auto" or executable.width <= AMPLITUDES_WIDTH):
        return False
    from qx.run.suitability import Survey

    survey = Survey(executable)
    obstacle = survey.obstacle()
    if obstacle and is_forced:
        row, message, hint = obstacle
        raise faults.failure(executable, executable.machine(None, 1), message, hint, row)
    return is_forced or (
        not obstacle and not survey.has_dynamic_angles and survey.largest_fill() > AMPLITUDES_WIDTH
    )
