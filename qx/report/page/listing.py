"""The program's text, and the links from the drawings to its lines."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path

from libcqasm.base.source import Location, Source
from qx.report.page.markup import Markup, tag
from qx.runtime.recording import LOSSES, Recording, Site

_WHOLE_FILE = 500  # lines; of a longer file, only those that something links to are shown


class Listing:
    """Collects the lines that the drawings link to, and then shows the source with them."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        self._ids: dict[tuple[str, int], str] = {}
        self._sources: dict[str, Source] = {s.name: s for s in recording.program.originals}

    def link(self, site: Site, description: str, *parts: Markup) -> Markup:
        """Part of a drawing, which names its line when pointed at and leads there when clicked."""
        place, source = self._recording.line_of(site), site.statement.span.source
        self._sources.setdefault(source.name, source)
        title = f"{description}\n{place.file}:{place.line}: {place.text.strip()[:120]}"
        return tag("a", tag("title", title), *parts, href=f"#{self._id(place)}")

    def link_to_line(self, place: Location) -> Markup:
        """A line's place and text, which leads there when clicked."""
        text = f"{Path(place.file).name}:{place.line}: {place.text.strip()[:60]}"
        return tag("a", text, href=f"#{self._id(place)}")

    def _id(self, place: Location) -> str:
        return self._ids.setdefault((place.file, place.line), f"line-{len(self._ids)}")

    def tables(self, lost: Mapping[Location, list[int]]) -> Iterator[Markup]:
        """Call this after everything that links."""
        losses = {(place.file, place.line): cycles for place, cycles in lost.items()}
        for site in self._recording.sites if lost or self._ids else ():
            self._sources.setdefault(site.statement.span.source.name, site.statement.span.source)
        for name, source in self._sources.items():
            lines = source.text.rstrip("\n").split("\n")
            wanted = {number for file, number in (*self._ids, *losses) if file == name}
            whole = len(lines) <= _WHOLE_FILE
            rows = [
                tag(
                    "tr",
                    tag("td", number, class_="number"),
                    tag(
                        "td",
                        *_badges(losses.get((name, number), [0, 0, 0])),
                        lines[number - 1][:400],
                        class_="code",
                    ),
                    id=self._ids.get((name, number)),
                )
                for number in (range(1, len(lines) + 1) if whole else sorted(wanted))
            ]
            if wanted:
                caption = name if whole else f"{name}: {len(rows):,} of its {len(lines):,} lines"
                yield tag("table", tag("caption", caption), *rows, class_="listing")


def _badges(cycles: list[int]) -> list[Markup]:
    pairs = zip(LOSSES, cycles, strict=True)
    return [tag("span", f"{n:,} {kind}", class_=f"badge {kind}") for kind, n in pairs if n]
