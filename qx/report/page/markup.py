"""Building HTML so that text can only ever be text."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape


class Markup(str):
    """HTML that is already safe. Any other string is escaped on its way in."""


def join(*parts: object) -> Markup:
    """The parts one after another, with plain text escaped."""
    return Markup("".join(p if isinstance(p, Markup) else escape(str(p)) for p in parts))


def tag(name: str, /, *children: object, **attributes: object) -> Markup:
    """`class_` is written `class`, and `data_line` is `data-line`."""
    pairs = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(_plain(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{pairs}>{join(*children)}</{name}>")


def _plain(value: object) -> str:
    return f"{value:.1f}".removesuffix(".0") if isinstance(value, float) else str(value)


def box(x: float, y: float, width: float, height: float, kind: str) -> Markup:
    """An SVG rectangle with the CSS class `kind`."""
    return tag("rect", x=x, y=y, width=width, height=height, rx=3, class_=kind)


def line(x1: float, y1: float, x2: float, y2: float, kind: str) -> Markup:
    """An SVG line with the CSS class `kind`."""
    return tag("line", x1=x1, y1=y1, x2=x2, y2=y2, class_=kind)


def label(x: float, y: float, text: str, room: float = 1e9, kind: str | None = None) -> Markup:
    """Centred, and cut short if it would be wider than `room`."""
    fits = max(int(room / 6.4), 1)
    shown = text if len(text) <= fits else text[: fits - 1] + "…" if fits > 3 else text[:fits]
    return tag("text", shown, x=x, y=y, class_=kind)


def lanes(names: list[tuple[str, float]], width: float, height: float, *parts: Markup) -> Markup:
    """A drawing that scrolls sideways, beside the names of its lanes, which do not."""
    margin = 20 + 7 * min(max((len(name) for name, _ in names), default=0), 24)
    titles = (label(margin - 10, y, name, margin - 14, "lane") for name, y in names)
    drawing = tag("svg", *parts, width=width, height=height)
    side = tag("svg", *titles, width=margin, height=height)
    return tag("div", side, tag("div", drawing, class_="scroll"), class_="lanes")


def table(headings: Sequence[object], rows: Sequence[Sequence[object]]) -> Markup:
    """A table of figures, which scrolls if it is long."""
    head = tag("tr", *(tag("th", heading) for heading in headings))
    body = (tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("div", tag("table", head, *body, class_="figures"), class_="tall")
