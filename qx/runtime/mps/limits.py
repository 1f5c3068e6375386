"""What the plan has to know of matrix-product states before it imports them."""

from __future__ import annotations

from dataclasses import replace

from qx.states.base import StateError
from qx.support.errors import RunAgain, RunError

# Up to so many entangled qubits, amplitudes take so little time that a failed trial would be felt.
# This also leaves alone the runs of up to 20 qubits, whose samples a seed fixes across releases.
CHEAP_WIDTH = 22


class BondsGrew(RunAgain):
    """A matrix-product state on trial has become too costly; the run starts again without it."""


def suggest_bonds(failure: RunError, given_up: str) -> None:
    """If amplitudes did not fit either, add to the hint that larger or truncated bonds might."""
    if isinstance(failure.__context__, StateError):
        (diagnostic,) = failure.diagnostics
        advice = f"{given_up}; `--backend mps` goes further, and `--max-bond N` approximates"
        hint = "; ".join(filter(None, [diagnostic.hint, advice]))
        failure.args = failure.diagnostics = (replace(diagnostic, hint=hint),)
