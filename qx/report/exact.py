"""Exact probabilities as histograms, as the figures of a sweep, and as JSON."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qx.report.histogram import (
    BARS,
    NAMED_OUTCOMES,
    Histogram,
    Show,
    bit_order,
    natural_order,
    show_outcomes,
    show_output,
    show_value,
)
from qx.report.summary import JSON_FORMAT, listed
from qx.report.sweep import element_names

if TYPE_CHECKING:  # A report on shots need not load the kernels of exact answers.
    from qx.runtime.exact.distribution import Distribution

_OF_QUBITS = "nothing was measured; exact final probabilities"


def histograms(found: Distribution) -> list[Histogram]:
    """Of the records and the outputs if either were asked for, else of the qubits.

    A program with `pragma qx show_outputs` has its outputs and its named measurements instead.
    """
    drawn = []
    if found.records:
        rows = _likeliest(found.record_probabilities).tolist()
        labels = ("  ".join(show_value(v[row]) for v in found.records.values()) for row in rows)
        shown = dict(zip(labels, found.record_probabilities[rows].tolist(), strict=True))
        heading = f"{', '.join(found.records)}, exact"
        drawn.append(_histogram(heading, shown, len(found.record_probabilities)))
    if found.outputs is not None:
        drawn.append(_of_texts("output", found.outputs, show_output))
    drawn += (_of_texts(*each) for each in _of_source(found))
    if drawn or not found.outer_bits:
        return drawn
    if (final := found.final_probabilities) is not None:
        pairs = list(final.items())
        shown = dict(pairs[row] for row in _likeliest(np.array(list(final.values()))))
        return [_histogram(_OF_QUBITS + bit_order(found.program.qubits), shown, len(final))]
    heading = f"measurement register{bit_order(found.outer_bits)}, exact"
    shown = found.some_probabilities(_likeliest(found.key_probabilities))
    return [_histogram(heading, shown, len(found.key_probabilities))]


def figures(found: Distribution) -> tuple[str, Mapping[str, float]]:
    """A sweep's heading, and the means of the records, or else the probabilities."""
    if found.records:
        return "exact means of the records", dict(_means(found))
    if found.outputs is not None:
        return "exact probabilities of the outputs", _by_label(found.outputs)
    if found.final_probabilities is not None:
        return _OF_QUBITS, found.final_probabilities
    return "exact probabilities of the measurement register", found.probabilities


def as_json(found: Distribution) -> dict[str, Any]:
    """The object that `--exact --json` prints."""
    fields: dict[str, Any] = {
        "format": JSON_FORMAT,
        "qubits": found.program.qubits,
        "probabilities": found.probabilities,
    }
    if found.final_probabilities is not None:
        fields["final_probabilities"] = found.final_probabilities
    if found.records:
        fields["records"] = {name: listed(values) for name, values in found.records.items()}
        fields["record_probabilities"] = found.record_probabilities.tolist()
    if found.outputs is not None:
        fields["outputs"] = found.outputs
    return fields | {"backend": found.backend}


def _of_source(found: Distribution) -> Iterator[tuple[str, dict[str, float], Show]]:
    """What a Quark or QLang program prints, and what it measures: a heading and the chances."""
    if found.shown and any(found.shown.outputs):
        yield "output", found.shown.outputs, show_output
    if found.shown and any(found.shown.outcomes):
        yield NAMED_OUTCOMES, found.shown.outcomes, show_outcomes


def _of_texts(heading: str, chances: dict[str, float], show: Show) -> Histogram:
    likeliest = sorted(chances, key=lambda text: (-chances[text], text))[:BARS]
    shown = _by_label({text: chances[text] for text in sorted(likeliest, key=natural_order)}, show)
    return _histogram(f"{heading}, exact", shown, len(chances))


def _likeliest(probabilities: NDArray[np.float64]) -> NDArray[np.int64]:
    return np.sort(np.argsort(-probabilities, stable=True)[:BARS])


def _histogram(heading: str, shown: Mapping[str, float], outcomes: int) -> Histogram:
    rest = max(1 - math.fsum(shown.values()), 0.0)
    words = f"the other outcomes have {rest:.3g} between them" * (outcomes > BARS)
    return Histogram(heading, [(label, p, 0) for label, p in shown.items()], words, is_exact=True)


def _by_label(outputs: Mapping[str, float], show: Show = show_output) -> dict[str, float]:
    labelled: dict[str, float] = {}
    for text, probability in outputs.items():
        labelled[show(text)] = labelled.get(show(text), 0.0) + probability
    return labelled


def _means(found: Distribution) -> Iterator[tuple[str, float]]:
    for name, values in found.records.items():
        means = np.atleast_1d(found.record_probabilities @ values).tolist()
        yield from zip(element_names(name, values), means, strict=True)
