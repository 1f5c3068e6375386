"""What a histogram shows, whichever way it is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from libcqasm.reporting import count
from qx.machine import registers as reg
from qx.report.values import format_bits

if TYPE_CHECKING:
    from qx.result import Result

BARS = 32  # the most rows that it has
_ROUNDING = 1e-14  # of the largest probability; single precision leaves as much


class Histogram(NamedTuple):
    heading: str
    rows: list[tuple[str, float, int]]  # the bits, their share and, if measured, their count
    rest: str  # says what was left out, if anything was


def histogram_of(result: Result) -> Histogram:
    """Of the measurement register or, if nothing was measured, of the final probabilities."""
    run = result._run
    top = run.tally.counts(BARS)
    if run.first.machine.registers[reg.MEASURED] or any("1" in bits for bits in top):
        memory, bits = run.executable.memory, run.executable.reported.tolist()
        order = _order([memory.name(address) for address in bits[:1] + bits[1:][-1:]])
        heading = f"measurement register{order}, {count(result.shots, 'shot')}"
        rows, cut = [(key, n / result.shots, n) for key, n in top.items()], len(run.tally) > BARS
    else:
        with result._reading():
            likeliest = result._state.likeliest(BARS + 1)
        likeliest = [(index, p) for index, p in likeliest if p > likeliest[0][1] * _ROUNDING]
        heading = f"nothing was measured; final probabilities{of_last_shot(result)}"
        heading += _order(result.qubits)
        rows = sorted((format_bits(k, len(result.qubits)), p, 0) for k, p in likeliest[:BARS])
        cut = len(likeliest) > BARS
    rest = 1 - sum(share for _, share, _ in rows)
    return Histogram(heading, rows, f"the other outcomes have {rest:.2%} between them" * cut)


def of_last_shot(result: Result) -> str:
    return "" if result._run.repeated else " of the last shot"


def _order(names: Sequence[str]) -> str:
    return f" ({names[-1]} leftmost)" if len(names) > 1 else ""
