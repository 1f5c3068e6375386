"""How the results of a sweep depend on its input: the curves, and their table."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import visible
from libcqasm.base.reporting import count
from qx.report.histogram import histogram_of, show_output
from qx.runtime.result import Result

MOST_CURVES = 8  # as many as fit a terminal, and can be told apart by colour


class Sweep:
    """A few figures for each value of an input. It keeps no result, since a state can be large."""

    def __init__(self, name: str) -> None:
        self.name, self.heading = visible(name), ""
        self.values: list[float] = []
        self.cycles: list[int] = []  # of each point's first shot, if shots were run
        self.has_shares = True  # whether the figures are shares of the shots, rather than means
        self.fidelity: float | None = None  # the lowest of any point that was truncated
        self._points: list[tuple[Mapping[str, float], float]] = []

    def add(self, value: Fraction, result: Result) -> None:
        """Take the means of the records, or else the shares of the outputs or of the outcomes."""
        shots, unlisted = f"{count(result.shots, 'shot')} for each value", 0.0
        if result.fidelity is not None:
            self.fidelity = min(result.fidelity, 1.0 if self.fidelity is None else self.fidelity)
        if result.records:
            self.heading, self.has_shares = f"means of the records, {shots}", False
            figures = dict(_means(result))
        elif result.outputs is not None:
            self.heading, figures = f"shares of the outputs, {shots}", {}
            for text, n in result.outputs.items():
                label = show_output(text)
                figures[label] = figures.get(label, 0) + n / result.shots
        elif result.details.has_measurements:
            self.heading = f"shares of the measurement register, {shots}"
            figures = {key: n / result.shots for key, n in result.counts.items()}
        else:
            self.heading, rows, rest, _ = histogram_of(result)
            figures = {key: share for key, share, _ in rows}
            unlisted = math.nan if rest else 0.0
        self.add_figures(value, figures, result.timing["cycles"], unlisted)

    def add_figures(
        self, value: Fraction, figures: Mapping[str, float], cycles: int | None, unlisted: float = 0
    ) -> None:
        """Add a point. `unlisted` is what a figure is that only other points have."""
        self.values.append(float(value))
        self.cycles += [] if cycles is None else [cycles]
        self._points.append((figures, unlisted))

    def curves(self) -> tuple[dict[str, list[float]], str]:
        """The first means or the largest shares, and words on what was left out, if anything."""
        totals: Counter[str] = Counter()
        for figures, _ in self._points:
            totals.update(figures)
        largest = sorted(name for name, _ in totals.most_common(MOST_CURVES))
        names = largest if self.has_shares else list(totals)[:MOST_CURVES]
        curves = {
            name: [figures.get(name, unlisted) for figures, unlisted in self._points]
            for name in names
        }
        more = len(totals) - len(names)
        return curves, f"and {more:,} more, which --json has" if more else ""

    def table(self, with_cycles: bool) -> list[list[str]]:
        """A row of headings, and a row for each value."""
        spec = ".4f" if self.has_shares else ".6g"
        shown = (f"{value:.15g}" if value % 1 == 0 else f"{value:.6g}" for value in self.values)
        columns = [[self.name, *shown]]
        for name, curve in self.curves()[0].items():
            columns.append([name, *(f"{figure:{spec}}" for figure in curve)])
        if with_cycles and self.cycles:
            columns.append(["cycles", *(f"{cycles:,}" for cycles in self.cycles)])
        return [list(row) for row in zip(*columns, strict=True)]


def format_sweep(sweep: Sweep, with_cycles: bool) -> str:
    """The table as text."""
    rows, rest = sweep.table(with_cycles), sweep.curves()[1]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    lines = ("".join(map(str.rjust, row, widths)) for row in rows)
    return "\n".join([sweep.heading, *lines, *[f"  {rest}"] * bool(rest), ""])


def element_names(name: str, values: NDArray[Any]) -> list[str]:
    """A name for each column of a record."""
    if values.ndim == 1:
        return [name]
    stem, bit = name.removesuffix(".b"), ".b" * name.endswith(".b")
    return [f"{stem}[{k}]{bit}" for k in range(values.shape[1])]


def _means(result: Result) -> Iterator[tuple[str, float]]:
    for name, values in result.records.items():
        means = np.atleast_1d(values.mean(axis=0)).tolist()
        yield from zip(element_names(name, values), means, strict=True)
