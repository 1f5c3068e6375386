"""The other versions of cQASM. Each is checked by its own rules and translated to the 2.0 tree."""

from __future__ import annotations

import re

from libcqasm.assembler.context import Context
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Source, Span
from libcqasm.syntax import ast
from libcqasm.syntax.parser import Version

_NEWEST_MINOR = {1: 2, 3: 0}

_BLANK = r"(?:[\s;]|(?:#|//)[^\n]*|/\*.*?\*/)*+"
_HEADER = re.compile(
    rf"{_BLANK}(version[ \t]+0*(\d{{1,9}})(?:\.0*(\d{{1,9}}))?)", re.I | re.S | re.A
)
_OLD_HEADER = re.compile(
    rf"(?:{_BLANK}error_model\b[^\n]*+)*+{_BLANK}(qubits)[ \t]+[-\d]", re.I | re.S
)


def find_dialect(source: Source) -> Version | None:
    """The version, if it is one of these. A file from before version lines has version 0.0."""
    if header := _HEADER.match(source.text):
        version = Version(int(header[2]), int(header[3] or 0), Span(source, *header.span(1)))
        return version if version.major in _NEWEST_MINOR else None
    header = _OLD_HEADER.match(source.text)
    return Version(0, 0, Span(source, *header.span(1))) if header else None


def translate(source: Source, version: Version, context: Context) -> list[ast.Statement]:
    """The same program in cQASM 2.0. Raises `CqasmError` with every error found."""
    if version.minor > (newest := _NEWEST_MINOR.get(version.major, 0)):
        written, known = f"{version.major}.{version.minor}", f"{version.major}.{newest}"
        context.reporter.warn(
            CompileError(f"reading this cQASM {written} file as {known}", version.span)
        )
    # A generated parser is slow to import, so only the one that is needed is.
    if version.major == 3:
        from libcqasm.languages.cqasm3.translator import translate_v3

        statements = translate_v3(source, context)
    else:
        from libcqasm.languages.cqasm1.translator import translate_v1

        statements = translate_v1(source, version, context)
    context.reporter.check()
    return statements
