"""The histogram and the amplitudes, as rows of bars."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from qx.report.histogram import Histogram, format_probability, histograms_of
from qx.report.page.markup import Markup, join, tag
from qx.runtime.result import Result

# Given in place, so that a notebook can show the histogram without the page's style sheet.
_TABLE = "width:100%;max-width:44em;border-collapse:collapse;font:13px ui-monospace,monospace"
_CELL = "padding:3px 8px;text-align:right;white-space:nowrap;border:0"
_BLUE = "#4f7fe0"
_NOTEBOOK_OUTPUT = 10_000  # characters


def to_notebook(result: Result) -> str:
    """The HTML that Jupyter shows for a result: what it printed, and its histogram."""
    output = tag("pre", result.output[:_NOTEBOOK_OUTPUT]) if result.output else ""
    return str(join(output, *map(draw_histogram, histograms_of(result))))


def draw_histogram(histogram: Histogram) -> Markup:
    """A table with a bar for each outcome."""
    show = format_probability if histogram.is_exact else "{:.2%}".format
    rows = [
        (bits, share, _BLUE, [*[f"{count:,}"] * (count > 0), show(share)])
        for bits, share, count in histogram.rows
    ]
    rest = tag("p", histogram.rest, class_="note") if histogram.rest else ""
    return join(tag("p", histogram.heading, class_="note"), _bars(rows), rest)


def draw_amplitudes(amplitudes: Sequence[tuple[str, complex]]) -> Markup:
    """The length of a bar is the magnitude, and its hue the phase."""
    rows = []
    for bits, z in amplitudes:
        degrees = round(math.degrees(cmath.phase(z)))
        colour = f"hsl({(220 + degrees) % 360} 68% 59%)"
        rows.append(
            (f"|{bits}⟩", abs(z), colour, [f"{z.real:+z.4f}{z.imag:+z.4f}i", f"{degrees}°"])
        )
    return _bars(rows)


def _bars(rows: Sequence[tuple[str, float, str, list[str]]]) -> Markup:
    longest, cells = max((size for _, size, _, _ in rows), default=1.0), []
    for name, size, colour, figures in rows:
        style = f"height:14px;border-radius:3px;width:{size / longest:.1%};background:{colour}"
        bar = tag("td", tag("div", style=style), style=f"{_CELL};width:100%;min-width:5em")
        name_cell, *numbers = (tag("td", text, style=_CELL) for text in (name, *figures))
        cells.append(tag("tr", name_cell, bar, *numbers))
    return tag("div", tag("table", *cells, style=_TABLE), style="overflow-x:auto")
