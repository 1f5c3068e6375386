"""A source line with its figures, as a row of a terminal report."""

from __future__ import annotations

from libcqasm.base.diagnostics import visible
from libcqasm.base.source import Location

_WIDTH = 60  # characters of the line that are shown, so that a row fits a terminal


def format_line(place: Location, figures: str) -> str:
    """The line's file and number, then `figures`, then the start of its text."""
    text = "".join(c if c.isprintable() else " " for c in place.text.strip()[:_WIDTH])
    return f"  {visible(place.file)}:{place.line}: {figures}: {text}"
