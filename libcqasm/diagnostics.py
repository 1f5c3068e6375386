"""Errors and warnings as data, and the one way in which they are drawn."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from libcqasm.source import Location, Span

Severity = Literal["error", "warning"]

_SHOWN_NOTES = 8
_SHOWN_COLUMNS = 120


@dataclass(frozen=True)
class Note:
    location: Location
    message: str


@dataclass(frozen=True)
class Diagnostic:
    """One error or warning; `str` gives the text that the command line prints."""

    location: Location
    message: str
    hint: str | None = None
    notes: tuple[Note, ...] = ()
    severity: Severity = "error"

    @classmethod
    def at(
        cls, span: Span, message: str, hint: str | None = None, severity: Severity = "error"
    ) -> Diagnostic:
        """A diagnostic with a note for each macro call and include that led to `span`."""
        notes, origin = [], span.origin
        while origin is not None:
            notes.append(Note(origin.span.location, origin.description))
            origin = origin.span.origin
        return cls(span.location, message, hint, tuple(notes), severity)

    def __str__(self) -> str:
        lines = [f"{self.location}: {self.severity}: {self.message}", *_excerpt(self.location)]
        notes = [f"{note.location}: note: {note.message}" for note in self.notes]
        if len(notes) > _SHOWN_NOTES + 1:
            half = _SHOWN_NOTES // 2
            notes[half:-half] = [f"... {len(notes) - _SHOWN_NOTES} more levels ..."]
        lines += notes
        if self.hint:
            lines.append(f"help: {self.hint}")
        return "\n".join(lines)


class CqasmError(Exception):
    """A program was rejected. `diagnostics` holds every error found, in order."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def error(span: Span, message: str, hint: str | None = None) -> CqasmError:
    return CqasmError(Diagnostic.at(span, message, hint))


def did_you_mean(name: str, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    close = get_close_matches(name, sorted(known), n=1)
    return f"did you mean `{close[0]}`?" if close else None


def _excerpt(location: Location) -> list[str]:
    if not location.text.strip():
        return []
    first = max(0, location.column - 1 - _SHOWN_COLUMNS * 2 // 3)
    window = location.text[first : first + _SHOWN_COLUMNS]
    # One cell per character keeps the caret in place, and control codes off the terminal.
    text = "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in window)
    before = "..." if first else ""
    after = "..." if len(location.text) > first + _SHOWN_COLUMNS else ""
    offset = location.column - 1 - first
    carets = "^" * max(1, min(location.length, len(text) - offset))
    gutter = f"  {location.line} "
    return [
        f"{gutter}| {before}{text}{after}",
        f"{' ' * len(gutter)}| {' ' * (len(before) + offset)}{carets}",
    ]
