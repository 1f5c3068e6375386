"""Reads a cQASM 2.0 file, one top-level statement at a time.

Working in pieces lets one run report every syntax error, and lets long files reuse the parse of
one statement for others like it.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Origin, Source, Span
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_statements
from libcqasm.syntax.templates import CQASM2, LexerSpec, TemplateCache
from libcqasm.syntax.versions import BLANK, read_version

# Shorter files go through the grammar whole, so that errors point into their statements.
_LONG_FILE_LINES = 300

_CONTINUATION = re.compile(rf"{BLANK}(?:\{{|else\b)", re.I | re.S)
_DELIMITER = re.compile(
    r"""(?P<open>\{|\[\|) | (?P<close>\}|\|\]) | (?P<newline>\n) | \b(?P<block>def|for|if|else)\b
      | "(?:[^"\\]|\\.)*+" | \#[^\n]* | /\*.*?(?:\*/|\Z) | \\[ \t]*\n""",
    re.I | re.S | re.X,
)


def template_cache_for(
    source: Source, reporter: Reporter, reuse: bool | None, spec: LexerSpec = CQASM2
) -> TemplateCache | None:
    """A template cache, if the file is long enough to gain by one. `reuse` forces it on or off."""
    if not (source.text.count("\n") > _LONG_FILE_LINES if reuse is None else reuse):
        return None
    reporter.spans_elided = True
    lines = {suspect.line for suspect in reporter.known_errors if suspect.file == source.name}
    return _CacheExceptLines(spec, lines) if lines else TemplateCache(spec)


class _CacheExceptLines(TemplateCache):
    """Leaves some lines to the grammar, which gives each operand its position."""

    def __init__(self, spec: LexerSpec, lines: set[int]) -> None:
        super().__init__(spec)
        self._lines = lines

    def parse(self, text: str, span: Span) -> tuple[Any, ...] | None:
        first = span.location.line
        spared = not self._lines.isdisjoint(range(first, first + text.count("\n") + 1))
        return None if spared else super().parse(text, span)


def parse(
    source: Source, reporter: Reporter, origin: Origin | None = None, *, reuse: bool | None = None
) -> list[ast.Statement]:
    """The statements that parse; the others are reported. `reuse` forces the cache on or off."""
    return _Parser(source, origin, reporter, template_cache_for(source, reporter, reuse)).parse()


@dataclass
class _Parser:
    source: Source
    origin: Origin | None
    reporter: Reporter
    templates: TemplateCache | None
    statements: list[ast.Statement] = field(default_factory=list)

    def parse(self) -> list[ast.Statement]:
        source, origin = self.source, self.origin
        templates, statements = self.templates, self.statements
        text, version = source.text, read_version(source)
        start = self._piece(version.span.start, starts_file=True) if version else 0
        while start < len(text):
            if (end := text.find("\n", start)) < 0:
                end = len(text)
            line = text[start:end].lstrip(" \t")
            if not line or line[0] == "#":
                start = end + 1
            elif templates and (
                found := templates.parse(line, Span(source, end - len(line), end, origin))
            ):
                statements += found
                start = end + 1
            else:
                start = self._piece(end - len(line))
        return statements

    def _piece(self, start: int, *, starts_file: bool = False) -> int:
        """Parse up to the end of a statement's last line, and return where the next one starts."""

        def locate(first: int, last: int) -> Span:
            return Span(self.source, start + first, start + last, self.origin)

        end, unclosed = _find_end(self.source.text, start)
        piece = self.source.text[start:end]
        try:
            if unclosed is not None:
                span = Span(self.source, *unclosed.span(), self.origin)
                raise CompileError(f"this `{unclosed[0]}` is never closed", span)
            found = self.templates.parse(piece, locate(0, len(piece))) if self.templates else None
            if found is None or len(found) > 1:  # several may start on different lines
                found = parse_statements(piece, locate, starts_file=starts_file)
            self.statements += found
        except CompileError as fault:
            self.reporter.poisoned_names.update(re.findall(r"\w+", piece.lower()))
            self.reporter.error(fault)
        return end + 1


def _find_end(text: str, start: int) -> tuple[int, re.Match[str] | None]:
    """The first line end outside all braces, or else the brace that keeps there from being one."""
    opened: list[re.Match[str]] = []
    has_block = False
    for delimiter in _DELIMITER.finditer(text, start):
        match delimiter.lastgroup:
            case "open":
                opened.append(delimiter)
            case "close" if opened:
                opened.pop()
            case "block":
                has_block = True
            case "newline" if not opened:
                if not (has_block and _CONTINUATION.match(text, delimiter.start())):
                    return delimiter.start(), None
    return len(text), opened[-1] if opened else None
