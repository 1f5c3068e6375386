"""Finds the version line of a cQASM file, before it is known which grammar will read the file."""

from __future__ import annotations

import re
from dataclasses import dataclass

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span

# What may come before a statement. Only 1.x and 3.0 have `//` comments.
BLANK = r"(?:[\s;]|#[^\n]*|/\*.*?\*/)*+"
_ANY_BLANK = r"(?:[\s;]|(?:#|//)[^\n]*|/\*.*?\*/)*+"

_VERSION_LINE = r"(version[ \t]+([0-9]+)(?:\.([0-9]+))?[0-9.]*)"
_QUBITS_LINE = rf"(?:error_model\b[^\n]*+{_ANY_BLANK})*+(qubits)[ \t]+[-\d]"


@dataclass(frozen=True)
class Version:
    """The numbers of a version line, and its place."""

    major: int
    minor: int
    span: Span

    def __str__(self) -> str:
        return f"{self.major}.{self.minor}"

    def warn_if_newer(self, newest_minor: int, reporter: Reporter) -> None:
        """Warn that a minor version beyond the newest is read as the newest."""
        if self.minor > newest_minor:
            message = f"reading this cQASM {self} file as {self.major}.{newest_minor}"
            reporter.warn(CompileError(message, self.span))


def read_version(source: Source, blank: str = BLANK) -> Version | None:
    """The version line, if only `blank` text comes before it: by default, the comments of 2.0."""
    if (line := re.match(blank + _VERSION_LINE, source.text, re.I | re.S)) is None:
        return None
    # Nine digits are enough to tell versions apart, and `int` refuses thousands.
    major, minor = (int((digits or "").lstrip("0")[:9] or 0) for digits in line.group(2, 3))
    return Version(major, minor, Span(source, *line.span(1)))


def read_any_version(source: Source) -> Version | None:
    """The version line after comments of any kind. A file that starts at `qubits` has 0.0."""
    if version := read_version(source, _ANY_BLANK):
        return version if version.major else None
    line = re.match(_ANY_BLANK + _QUBITS_LINE, source.text, re.I | re.S)
    return Version(0, 0, Span(source, *line.span(1))) if line else None
