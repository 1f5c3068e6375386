"""The errors and warnings of an export, placed in the text that the user wrote."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from libcqasm.base import limits
from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.reporting import Budget, CompileError, Reporter, count
from libcqasm.base.source import NOWHERE, Source, Span
from libcqasm.program import Directive, Program

LIMIT = 1_000_000  # of the instructions that are run ahead of time, and of those that are written


class ExportDiagnostics:
    """The errors and warnings of one attempt at an export, and the loops to unroll next."""

    def __init__(self, program: Program, target: str) -> None:
        self.target = target  # as messages name it
        self.errors = Reporter()
        self.unroll: set[int] = set()  # subcircuits whose being loops may have caused the errors
        self.measured_loop = False  # whether a loop that a measurement ends was unrolled
        self.suppressed: set[Span] = set()  # where errors would only follow from an earlier one
        self._program = program
        self._originals = {source.name: source for source in program.originals}
        self._lines = cache(_line_spans)
        self._warnings: dict[tuple[str, str | None], dict[Span, None]] = {}

    def refuse(self, span: Span, message: str, hint: str | None = None) -> None:
        """Report an error, unless it would only follow from an earlier one."""
        if span not in self.suppressed:
            self.errors.error(CompileError(message, hint=hint), self.placed(span))

    @contextmanager
    def trial(self) -> Iterator[Reporter]:
        """Keep the errors of the block apart, since its work may be undone."""
        errors, suppressed = self.errors, set(self.suppressed)
        self.errors = Reporter()
        try:
            yield self.errors
        finally:
            self.errors, self.suppressed = errors, suppressed

    def warn(self, span: Span, message: str, hint: str | None = None) -> None:
        """Report a warning. Equal ones are merged."""
        self._warnings.setdefault((message, hint), {})[self.placed(span)] = None

    def drop(self, span: Span, what: str, hint: str | None = None) -> None:
        """Warn that `what` is left out of the export."""
        self.warn(span, f"{what} is left out of the export", hint)

    def warnings(self) -> tuple[Diagnostic, ...]:
        """The warnings, each given once, at its first place."""
        found = []
        for (message, hint), spans in self._warnings.items():
            more = f", here and in {count(len(spans) - 1, 'more place')}" * (len(spans) > 1)
            found.append(Diagnostic.at(next(iter(spans)), message + more, hint, "warning"))
        found.sort(key=lambda warning: (warning.location.file, warning.location.line))
        return tuple(found[: limits.DIAGNOSTICS])

    def budget(self, complaint: str, hint: str) -> Budget:
        """A limit on work that loops and decompositions multiply. It grows with the program."""
        written = sum(len(subcircuit.statements) for subcircuit in self._program.subcircuits)
        return Budget(LIMIT + 4 * written, complaint, hint)

    def origin(self, span: Span, annotations: Sequence[Directive], previous: Span) -> Span:
        """Where to report a statement. In compiled Quark or QLang: its line, or `previous`."""
        if not self._originals:
            return span
        for annotation in annotations:
            data = annotation.data or {}
            if annotation.name == "src" and (source := self._originals.get(data.get("file", ""))):
                return self._lines(source).get(data.get("line_nr", 0), previous)
        return previous

    def placed(self, span: Span) -> Span:
        """The span itself, or the start of the program if it is `NOWHERE`."""
        return Span(Source(self._program.name, ""), 0, 0) if span is NOWHERE else span


def _line_spans(source: Source) -> dict[int, Span]:
    spans, start = {}, 0
    for number, line in enumerate(source.text.split("\n"), 1):
        spans[number] = Span(source, start + len(line) - len(line.lstrip()), start + len(line))
        start += len(line) + 1
    return spans
