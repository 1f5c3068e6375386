"""Errors and warnings as data, and the one way in which they are drawn."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, Literal

from libcqasm.base.source import Location, Span

Severity = Literal["error", "warning"]

_SHOWN_NOTES = 8  # half from each end of a deep recursion, so that an error fits on a screen
_SHOWN_COLUMNS = 120  # of a source line; generated programs have lines of any length
# Control codes, line separators, the marks that reorder text, and the bytes of a broken file name.
_UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)


@dataclass(frozen=True)
class Note:
    """A further place that explains a diagnostic, such as the macro call that led to it."""

    location: Location
    message: str


@dataclass(frozen=True)
class Diagnostic:
    """One error or warning; `str` gives the text that the command line prints."""

    location: Location
    """Where it is: `.file`, `.line` and `.column`, which count from 1."""
    message: str
    """What is wrong."""
    hint: str | None = None
    """How to mend it, if that is clear."""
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
        heading = f"{visible(str(self.location))}: {self.severity}: {_paragraph(self.message)}"
        lines = [heading, *_excerpt(self.location)]
        notes = [visible(f"{note.location}: note: {note.message}") for note in self.notes]
        if len(notes) > _SHOWN_NOTES + 1:
            half = _SHOWN_NOTES // 2
            notes[half:-half] = [f"... {len(notes) - _SHOWN_NOTES} more levels ..."]
        lines += notes
        if self.hint:
            lines.append(f"help: {_paragraph(self.hint)}")
        return "\n".join(lines)


class CqasmError(Exception):
    """A program was rejected. `diagnostics` holds every error found, in order."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def error(span: Span, message: str, hint: str | None = None) -> CqasmError:
    """The exception that rejects a program with this one error."""
    return CqasmError(Diagnostic.at(span, message, hint))


def did_you_mean(name: str, known: Iterable[str]) -> str | None:
    """A hint that names the closest of the `known` names, if any is close to `name`."""
    from difflib import get_close_matches

    close = get_close_matches(name, sorted(known), n=1)
    return f"did you mean `{close[0]}`?" if close else None


def visible(text: str, keep: str = "") -> str:
    """`text` with an escape for each character that a terminal would obey, but those to `keep`."""
    return _UNSAFE.sub(lambda found: found[0] if found[0] in keep else ascii(found[0])[1:-1], text)


def for_stream(text: str, stream: IO[str]) -> str:
    """A program's own text: exact for a pipe or a file, and harmless for a terminal."""
    shown = visible(text, keep="\n\t")
    return shown if shown != text and stream.isatty() else text


def _paragraph(text: str) -> str:
    """Further lines are indented, so that none can pass for a diagnostic of its own."""
    return visible(text, keep="\n\t").replace("\n", "\n    ")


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
