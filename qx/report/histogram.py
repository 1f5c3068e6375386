"""What a histogram shows, whichever way it is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from libcqasm.base.reporting import count
from qx.runtime.result import Result
from qx.runtime.values import format_bits

BARS = 32  # the most rows that it has
_ROUNDING = 1e-14  # of the largest probability; single precision leaves as much


class Histogram(NamedTuple):
    """The likeliest outcomes of a run, ready to be drawn."""

    heading: str
    rows: list[tuple[str, float, int]]  # the bits, their share and, if measured, their count
    rest: str  # says what was left out, if anything was


def histogram_of(result: Result) -> Histogram:
    """Of the measurement register or, if nothing was measured, of the final probabilities."""
    details = result.details
    if details.has_measurements:
        heading = f"measurement register{_order(details.outer_bits)}, {count(result.shots, 'shot')}"
        rows = [(key, n / result.shots, n) for key, n in details.tally.counts(BARS).items()]
        cut = len(details.tally) > BARS
    else:
        likeliest = details.final_state.top_k(BARS + 1)
        likeliest = [(index, p) for index, p in likeliest if p > likeliest[0][1] * _ROUNDING]
        heading = f"nothing was measured; final probabilities{of_last_shot(result)}"
        heading += _order(result.qubits)
        rows = sorted((format_bits(k, len(result.qubits)), p, 0) for k, p in likeliest[:BARS])
        cut = len(likeliest) > BARS
    rest = 1 - sum(share for _, share, _ in rows)
    return Histogram(heading, rows, f"the other outcomes have {rest:.2%} between them" * cut)


def of_last_shot(result: Result) -> str:
    """The words that say whose final state is shown, if the shots differ."""
    return "" if result.details.shots_are_identical else " of the last shot"


def _order(names: Sequence[str]) -> str:
    return f" ({names[-1]} leftmost)" if len(names) > 1 else ""
