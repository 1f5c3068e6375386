"""Collects the errors of a run, so that one bad statement does not hide the next."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NoReturn

from libcqasm.base.diagnostics import CqasmError, Diagnostic, Severity
from libcqasm.base.limits import DEFAULT_LIMITS, DIAGNOSTICS, Limits
from libcqasm.base.source import NOWHERE, Location, Origin, Span


class CompileError(Exception):
    """An error in the current statement, raised for a `Reporter` to catch and collect.

    Without a span, the whole statement is blamed. A warning is one of these too, but is not raised.
    """

    def __init__(self, message: str, span: Span = NOWHERE, hint: str | None = None) -> None:
        super().__init__(message)
        self.message, self.span, self.hint = message, span, hint

    def at(self, span: Span) -> CompileError:
        """This error, placed at `span` unless it has a narrower place already."""
        if self.span is NOWHERE:
            self.span = span
        return self


class EvaluationError(CompileError):
    """A well-typed static expression has no value, which is harmless if the value is not needed."""


class LimitError(CompileError):
    """A limit was passed, so there is no point in going on."""


class OverflowUse(CompileError):
    """The assembler used a value that overflowed. As a warning it is kept for `--strict` alone."""

    def __init__(self, span: Span) -> None:
        super().__init__("this value overflowed", span)


class FollowOnError(CompileError):
    """The statement depends on one whose error was reported already."""

    def __init__(self) -> None:
        super().__init__("an earlier error")


class Reporter:
    """Collects the errors and warnings of one assembly, and carries its limits."""

    def __init__(
        self, limits: Limits = DEFAULT_LIMITS, known_errors: Sequence[Location] = ()
    ) -> None:
        self.limits = limits
        self.known_errors = known_errors  # where an earlier run over the same text found errors
        self.spans_elided = False  # whether some operands were read without their positions
        self.poisoned_names: set[str] = set()  # names that an unparsed statement may have defined
        self.warned = 0  # the number of warnings, repeats included
        self.overflow_use: Span | None = None  # where assembly first used an overflowed value
        self._found: dict[Severity, dict[object, tuple[list[int], Diagnostic]]] = {
            "error": {},
            "warning": {},
        }

    @property
    def failed(self) -> bool:
        return bool(self._found["error"])

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._in_file_order("warning")

    def error(self, fault: CompileError, statement: Span = NOWHERE) -> None:
        """Record an error in `statement`. Stops at a `LimitError`, or after too many errors."""
        if not isinstance(fault, FollowOnError):
            self._record("error", fault, statement)
        if isinstance(fault, LimitError) or len(self._found["error"]) >= DIAGNOSTICS:
            self.stop()

    def warn(self, fault: CompileError, statement: Span = NOWHERE) -> None:
        """Record a warning about `statement`."""
        self.warned += 1
        if isinstance(fault, OverflowUse):
            self.overflow_use = self.overflow_use or _place(fault.span, statement)
        elif len(self._found["warning"]) < DIAGNOSTICS:
            self._record("warning", fault, statement)

    def check(self) -> None:
        """Raise `CqasmError` if any error has been recorded."""
        if self.failed:
            self.stop()

    def stop(self) -> NoReturn:
        """Raise `CqasmError` with the errors so far, in the order of the file."""
        raise CqasmError(*self._in_file_order("error")) from None

    def _record(self, severity: Severity, fault: CompileError, statement: Span) -> None:
        span, found = _place(fault.span, statement), self._found[severity]
        # One report for each piece of text, however often a macro repeats it.
        key = fault.message if span is NOWHERE else span[:3]
        if key not in found:
            order = [level.start for level in _levels(span)][::-1]
            miscounted = re.search(r"takes \d|expect", fault.message)
            hint = (decimal_comma(span) if miscounted else None) or fault.hint
            found[key] = order, Diagnostic.at(span, fault.message, hint, severity)

    def _in_file_order(self, severity: Severity) -> tuple[Diagnostic, ...]:
        found = sorted(self._found[severity].values(), key=lambda entry: entry[0])
        return tuple(diagnostic for _, diagnostic in found)


class Budget:
    """A count of work that a short text can multiply; raises `LimitError` when it runs out."""

    def __init__(self, limit: int, complaint: str, hint: str) -> None:
        self.left, self._complaint, self._hint = limit, complaint.format(limit=limit), hint

    def spend(self, amount: int) -> None:
        """Count work that is being done."""
        self.left -= amount
        if self.left < 0:
            self.check(0)

    def check(self, amount: int) -> None:
        """Refuse at once work that is bound to run out."""
        if amount > self.left:
            raise LimitError(self._complaint, hint=self._hint)


def decimal_comma(span: Span) -> str | None:
    """A hint, if the line has what looks like a number with a comma for its point."""
    number = r"(?<![\w.,\[])(?<![\[)]\()(\d+),(\d+)(?![\w.\]]|,\d)"  # but no row, as in `[(1,2)`
    found = re.search(number, span.location.text[:1000])
    return f"if `{found[0]}` is one number, write `{found[1]}.{found[2]}`" if found else None


def count(number: int, noun: str) -> str:
    """A number with its noun, as in "1 qubit" and "2,000 qubits"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _levels(span: Span) -> Iterator[Span]:
    """The span, then each macro call and include that led to it."""
    yield span
    while span.origin is not None:
        span = span.origin.span
        yield span


def _place(span: Span, statement: Span) -> Span:
    """Where to report `span`, a part of `statement`, with the statement's macro calls.

    Only the span of a statement records the expansion that it came from.
    """
    if span is NOWHERE or statement is NOWHERE:
        return statement if span is NOWHERE else span
    for level in _levels(statement):
        if level.source is span.source and level.start <= span.start <= level.end:
            return span._replace(origin=level.origin)
    return span._replace(origin=Origin("used here", statement))
