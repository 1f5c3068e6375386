"""Colour and the progress bar. They, and `rich`, are loaded only for a terminal."""

from __future__ import annotations

import io
import os
import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from threading import Event, Lock, Thread, Timer
from typing import TYPE_CHECKING, Self, TextIO

from libcqasm.base.diagnostics import Diagnostic, for_stream, visible

if TYPE_CHECKING:
    from rich.progress import Progress

_KEPT = 1 << 20  # characters
_PATIENCE = 1.0  # seconds of silence after which the bar appears
_STYLES = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan", "help": "bold green"}


def is_decorated(stream: TextIO) -> bool:
    """Whether a stream is a terminal that may have colours and progress bars."""
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def _paint(text: str, style: str) -> str:
    from rich.style import Style

    return Style.parse(style).render(text)


def show_diagnostics(diagnostics: Iterable[Diagnostic]) -> None:
    """Write errors and warnings to standard error, in colour on a terminal."""
    for diagnostic in diagnostics:
        text = _coloured(diagnostic) if is_decorated(sys.stderr) else str(diagnostic)
        print(text, file=sys.stderr)


def complain(text: str) -> None:
    """Write a line that has no place in a program to standard error."""
    print(visible(text), file=sys.stderr)


def _coloured(diagnostic: Diagnostic) -> str:
    def paint(line: str) -> str:
        if excerpt := re.fullmatch(r"( [ \d]+\|)(?:( +\^+)|(.*))", line):
            gutter, carets, code = excerpt.groups("")
            return _paint(gutter, "blue") + _paint(carets, _STYLES[diagnostic.severity]) + code
        if heading := re.fullmatch(rf"(.*?:\d+:\d+: )?({'|'.join(_STYLES)})(: .*)", line):
            place, kind, message = heading.groups("")
            return _paint(place, "bold") + _paint(kind, _STYLES[kind]) + message
        return line

    return "\n".join(map(paint, str(diagnostic).split("\n")))


def draw_bar(length: int) -> str:
    """A histogram's bar of so many characters, in those that standard output can take."""
    bar = ("█" if (sys.stdout.encoding or "").lower().startswith("utf") else "#") * length
    return _paint(bar, "blue") if is_decorated(sys.stdout) else bar


class Output:
    """Standard output. While it is entered, a long silence brings up a progress bar."""

    def __init__(self, shots: int, keep: bool = False) -> None:
        self.kept = io.StringIO()  # with `keep`, how the output began
        self._room = _KEPT * keep
        self.last = ""  # the latest character written
        self._shots, self._finished = shots, 0
        self._shares_screen = sys.stdout.isatty()
        self._started = self._quiet_since = time.monotonic()
        self._bar: Progress | None = None
        self._lock, self._over = Lock(), Event()
        self._watcher = Thread(target=self._watch, daemon=True)

    def __enter__(self) -> Self:
        if is_decorated(sys.stderr):
            self._watcher.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._over.set()
        with self._lock:
            self._hide()

    def write(self, text: str) -> None:
        """What a program prints."""
        self._put(text, for_stream(text, sys.stdout))

    def _put(self, text: str, shown: str) -> None:
        with self._lock:
            if self._shares_screen:
                self._hide()
            sys.stdout.write(shown)
            self.last = text[-1:] or self.last
            if self._room > 0:
                self._room -= self.kept.write(text)

    def section(self, text: str) -> None:
        """An empty line sets it apart from what came before."""
        if text:
            text = {"": "", "\n": "\n"}.get(self.last, "\n\n") + text
            self._put(text, text)

    def count(self, finished: int, earlier: int = 0) -> None:
        """Note how many shots of this run are done, after those of `earlier` runs."""
        self._finished = earlier + finished

    @contextmanager
    def if_slow(self, seconds: float, text: str) -> Iterator[None]:
        """Write a line to standard error, terminal or not, if the block takes longer than this."""

        def say() -> None:
            with self._lock:
                self._hide()
                complain(text)

        timer = Timer(seconds, say)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()

    def _hide(self) -> None:
        self._quiet_since = time.monotonic()
        if self._bar:
            self._bar.stop()
            self._bar = None

    def _watch(self) -> None:
        while not self._over.wait(0.1):
            with self._lock:
                mid_line = self._shares_screen and self.last not in ("", "\n")
                late = time.monotonic() - self._quiet_since > _PATIENCE
                if late and not mid_line and not self._over.is_set():
                    self._draw()

    def _draw(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        if self._bar is None:
            self._bar = Progress(
                *(BarColumn(), "{task.description}"),
                console=Console(stderr=True),
                auto_refresh=False,
                transient=True,
                redirect_stdout=False,
            )
            self._bar.add_task("", total=self._shots if self._shots > 1 else None)
            self._bar.start()
        shots = f"{self._finished:,} of {self._shots:,} shots, " * (self._shots > 1)
        status = f"{shots}{time.monotonic() - self._started:.0f} s"
        self._bar.update(self._bar.task_ids[0], completed=self._finished, description=status)
        self._bar.refresh()
