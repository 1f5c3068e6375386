"""Source files and places in them."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Location:
    """A place as a person reads it. Lines and columns count from 1."""

    file: str
    line: int = 1
    column: int = 1
    length: int = 1
    text: str = ""  # the whole line, where it is known

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True, eq=False)
class Source:
    """Decoded text whose lines end in a line feed."""

    name: str
    text: str
    path: Path | None = None

    def __repr__(self) -> str:
        return f"Source({self.name!r})"

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.text.split("\n")), initial=0))

    def line(self, number: int) -> str:
        start = self._line_starts[min(max(number, 1), len(self._line_starts) - 1) - 1]
        return self.locate(start, start).text

    def locate(self, start: int, end: int) -> Location:
        starts = self._line_starts
        line = min(bisect_right(starts, start), len(starts) - 1)
        first, last = starts[line - 1], starts[line] - 1
        length = max(1, min(end, last) - start)
        return Location(self.name, line, start - first + 1, length, self.text[first:last])


class Origin(NamedTuple):
    """The macro call or include that brought a piece of text into the program."""

    description: str  # completes "note: ", as in "in this expansion of `link`"
    span: Span


class Span(NamedTuple):
    """Characters `start` to `end` (exclusive) of a source."""

    source: Source
    start: int
    end: int
    origin: Origin | None = None

    @property
    def location(self) -> Location:
        return self.source.locate(self.start, self.end)

    def __reduce__(self) -> str | tuple[Any, ...]:
        return "NOWHERE" if self is NOWHERE else (Span, tuple(self))  # It is known by identity.


NOWHERE = Span(Source("<built-in>", ""), 0, 0)
