"""What a histogram shows, whichever way it is drawn."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import visible
from libcqasm.base.reporting import count
from qx.runtime.result import Result
from qx.runtime.shown import Shown
from qx.runtime.values import format_bits

BARS = 32  # the most rows that it has
_RANGES = 20  # into which a number with too many values is divided
_LONGEST_OUTPUT = 60  # characters that a row shows of what a shot printed
_LONGEST_OUTCOMES = 140  # characters, which hold two registers as wide as an int
_HINT = " (--outputs compares all)"
_ROUNDING = 1e-14  # of the largest probability; single precision leaves as much
NAMED_OUTCOMES = "measurements (qubit 0 leftmost)"

Show = Callable[[str], str]  # makes the label of a row


class Histogram(NamedTuple):
    """The likeliest outcomes of a run, ready to be drawn."""

    heading: str
    rows: list[tuple[str, float, int]]  # an outcome, its share and, if measured, its count
    rest: str  # says what was left out, if anything was
    is_exact: bool = False  # whether the shares are probabilities that deserve all their digits


def histograms_of(result: Result) -> list[Histogram]:
    """Of the records and the outputs if either were kept, else of the qubits if there are any.

    A program with `pragma qx show_outputs` has its outputs and its named measurements instead.
    """
    shots, found = count(result.shots, "shot"), []
    if result.records:
        found.append(_of_records(result, f"{', '.join(result.records)}, {shots}"))
    if (outputs := result.outputs) is not None:
        likeliest = sorted(islice(outputs.items(), BARS), key=lambda item: natural_order(item[0]))
        rows = [(show_output(text), n / result.shots, n) for text, n in likeliest]
        found.append(_with_rest(f"output, {shots}", rows, len(outputs) > BARS))
    if shown := result.details.shown:
        found += _of_shown(shown, result.shots)
    return found or ([histogram_of(result)] if result.qubits else [])


def _of_shown(shown: Shown, shots: int) -> Iterator[Histogram]:
    uncounted = f"{shown.uncounted:,} of the shots were too long or too varied to be compared"
    if shots > 1 and any(shown.outputs):
        yield _of_texts("output", shown.outputs, shots, show_output, uncounted + _HINT)
    if any(shown.outcomes):
        yield _of_texts(NAMED_OUTCOMES, shown.outcomes, shots, show_outcomes, uncounted)


def _of_texts(
    heading: str, counts: Counter[str], shots: int, show: Show, uncounted: str
) -> Histogram:
    likeliest = sorted(counts.most_common(BARS), key=lambda item: natural_order(item[0]))
    rows = [(show(text), n / shots, n) for text, n in likeliest]
    is_partial = counts.total() < shots
    drawn = _with_rest(f"{heading}, {count(shots, 'shot')}", rows, is_partial or len(counts) > BARS)
    return drawn._replace(rest=f"{drawn.rest}; {uncounted}") if is_partial else drawn


def show_outcomes(text: str) -> str:
    """A shot's named measurements, as one short line."""
    return _shortened(visible(text) or "(nothing)", _LONGEST_OUTCOMES)


def format_probability(probability: float) -> str:
    """An exact probability in ten characters, with at least five digits that count."""
    return f"{probability:.8f}" if probability >= 1e-4 else f"{probability:.4e}"


def show_output(text: str) -> str:
    """What a shot printed, as one short line."""
    line = visible(" / ".join(text.removesuffix("\n").split("\n"))) or "(nothing)"
    return _shortened(line, _LONGEST_OUTPUT)


def _shortened(line: str, longest: int) -> str:
    half = longest // 2
    return line if len(line) <= longest else f"{line[: half - 3]}...{line[-half:]}"


def natural_order(text: str) -> list[tuple[int, str]]:
    """A key that sorts the numbers in a text by their size, so that 10 comes after 9."""
    parts = re.split(r"([0-9]+)", text)
    return [(len(part) * (k % 2), part) for k, part in enumerate(parts)]


def _of_records(result: Result, heading: str) -> Histogram:
    """The joint distribution of the recorded values, or ranges of one that has many."""
    tables = list(result.records.values())
    group = np.zeros(result.shots, np.int64)  # Shots that agree so far have the same number.
    for column in (column for table in tables for column in table.reshape(result.shots, -1).T):
        values, ranks = np.unique(column, return_inverse=True)
        _, firsts, group = np.unique(group * len(values) + ranks, True, True)
    sizes = np.bincount(group)
    only = tables[0]
    if len(sizes) > BARS and len(tables) == only.ndim == 1 and np.isfinite(only).all():
        return Histogram(heading, _ranges(only), "")
    kept = np.sort(np.argsort(-sizes, stable=True)[:BARS])
    rows = [
        ("  ".join(show_value(table[shot]) for table in tables), n / result.shots, n)
        for shot, n in zip(firsts[kept].tolist(), sizes[kept].tolist(), strict=True)
    ]
    return _with_rest(heading, rows, len(sizes) > BARS)


def show_value(value: NDArray[Any]) -> str:
    """Bits read as in `counts`, the highest leftmost; other arrays as `print` shows them."""
    if value.dtype == np.bool_:
        return "".join("01"[bit] for bit in value.ravel().tolist()[::-1])
    return "{" + ", ".join(map(str, value.tolist())) + "}" if value.ndim else str(value.item())


def _ranges(values: NDArray[Any]) -> list[tuple[str, float, int]]:
    """Rows for equal ranges of a number, each named after the values that fall in it."""
    ordered = np.sort(values)
    low, high = ordered[0].item(), ordered[-1].item()
    if isinstance(low, int):
        starts = list(range(low, high + 1, (high - low) // _RANGES + 1))
    else:
        starts = [low * (1 - k / _RANGES) + high * (k / _RANGES) for k in range(_RANGES)]
    cuts = np.searchsorted(ordered, np.array(starts[1:], values.dtype))
    spec = "d" if isinstance(low, int) else ".6g"
    parts = (part for part in np.split(ordered, cuts) if len(part))
    return [(f"{p[0]:{spec}} to {p[-1]:{spec}}", len(p) / len(values), len(p)) for p in parts]


def _with_rest(heading: str, rows: list[tuple[str, float, int]], cut: bool) -> Histogram:
    rest = 1 - sum(share for _, share, _ in rows)
    return Histogram(heading, rows, f"the other outcomes have {rest:.2%} between them" * cut)


def histogram_of(result: Result) -> Histogram:
    """Of the measurement register or, if nothing was measured, of the final probabilities."""
    details = result.details
    if details.has_measurements:
        heading = (
            f"measurement register{bit_order(details.outer_bits)}, {count(result.shots, 'shot')}"
        )
        rows = [(key, n / result.shots, n) for key, n in details.counts.by_key(BARS).items()]
        cut = len(details.counts) > BARS
    else:
        likeliest = details.final_state.top_k(BARS + 1)
        likeliest = [(index, p) for index, p in likeliest if p > likeliest[0][1] * _ROUNDING]
        heading = f"nothing was measured; final probabilities{of_last_shot(result)}"
        heading += bit_order(result.qubits)
        rows = sorted((format_bits(k, len(result.qubits)), p, 0) for k, p in likeliest[:BARS])
        cut = len(likeliest) > BARS
    return _with_rest(heading, rows, cut)


def of_last_shot(result: Result) -> str:
    """The words that say whose final state is shown, if the shots differ."""
    return "" if result.details.shots_are_identical else " of the last shot"


def bit_order(names: Sequence[str]) -> str:
    """The words that say which of these bits, the lowest first, is written leftmost."""
    return f" ({names[-1]} leftmost)" if len(names) > 1 else ""
