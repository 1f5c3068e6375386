"""A sweep as curves, with its table."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from qx.report.page.markup import Markup, join, label, line, table, tag
from qx.report.sweep import Sweep

_WIDTH, _HEIGHT = 760, 380
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 736, 12, 336  # of the plot, which leaves room for the labels
_TICKS = 6  # on an axis, roughly
_MARKED_POINTS = 100  # Markers on more points would run together.
_COLOURS = ("#4f7fe0", "#dd9013", "#17a37f", "#e0503f", "#8b66dd", "#2ba6c4", "#d65ba6", "#8a94a6")


class _Axis:
    """Maps the range of some numbers onto the pixels from `start` to `end`."""

    def __init__(self, numbers: Iterable[float], start: float, end: float) -> None:
        finite = [number for number in numbers if math.isfinite(number)] or [0.0]
        self._low, self._high, self._start, self._end = min(finite), max(finite), start, end
        if self._high - self._low < 1e-9 * (size := max(abs(self._high), 1e-200)):
            self._low, self._high = self._low - size / 2, self._high + size / 2

    def pixel(self, number: float) -> float:
        share = (number / 2 - self._low / 2) / (self._high / 2 - self._low / 2)
        return self._start + share * (self._end - self._start)

    def ticks(self) -> list[float]:
        """Multiples of 1, 2 or 5 times a power of ten."""
        rough = self._high / _TICKS - self._low / _TICKS
        unit = 10.0 ** math.floor(math.log10(rough))
        step = next((unit * k for k in (1, 2, 5) if unit * k >= rough), 10 * unit)
        first, last = math.ceil(self._low / step - 1e-9), math.floor(self._high / step + 1e-9)
        return [k * step for k in range(first, last + 1)]


def draw_sweep(sweep: Sweep) -> Markup:
    """The curves beside the table of their figures."""
    curves, rest = sweep.curves()
    figures = [figure for curve in curves.values() for figure in curve]
    x = _Axis(sweep.values, _LEFT, _RIGHT)
    y = _Axis([*figures, *(0.0, 1.0) * sweep.has_shares], _BOTTOM, _TOP)
    parts, legend = list(_grid(x, y, sweep.name)), []
    for (name, curve), colour in zip(curves.items(), _COLOURS, strict=False):
        pairs = zip(sweep.values, curve, strict=True)
        points = [(x.pixel(a), y.pixel(b)) for a, b in pairs if math.isfinite(b)]
        path = " ".join(f"{a:.1f},{b:.1f}" for a, b in points)
        parts.append(tag("polyline", points=path, fill="none", stroke=colour, stroke_width=2))
        if len(points) <= _MARKED_POINTS:
            parts += (tag("circle", cx=a, cy=b, r=3, fill=colour) for a, b in points)
        legend.append(tag("span", name, class_="badge", style=f"--hue:{colour}"))
    plot = tag("svg", *parts, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img")
    headings, *rows = sweep.table(with_cycles=True)
    left = tag("div", plot, tag("p", *legend, class_="legend"))
    note = tag("p", "; ".join(filter(None, (sweep.heading, rest))), class_="note")
    return join(note, tag("div", left, table(headings, rows), class_="columns wide-left"))


def _grid(x: _Axis, y: _Axis, name: str) -> Iterator[Markup]:
    for tick in x.ticks():
        yield line(x.pixel(tick), _TOP, x.pixel(tick), _BOTTOM, "grid")
        yield label(x.pixel(tick), _BOTTOM + 14, f"{tick:g}", kind="tick")
    for tick in y.ticks():
        yield line(_LEFT, y.pixel(tick), _RIGHT, y.pixel(tick), "grid")
        yield label(_LEFT - 8, y.pixel(tick), f"{tick:g}", kind="lane")
    yield label((_LEFT + _RIGHT) / 2, _HEIGHT - 10, name)
