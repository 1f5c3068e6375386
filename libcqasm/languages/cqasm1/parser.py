"""Reads a cQASM 1.x file, one statement at a time.

The inside of each pair of braces is read apart from the statement that has it, so that a long loop
or a wide bundle has the template cache and the recovery from errors that the top level has.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError, LimitError, Reporter
from libcqasm.base.source import Source, Span
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.builder import KEYWORDS, braced_bundle, parse_statements
from libcqasm.syntax.parser import template_cache_for
from libcqasm.syntax.templates import LexerSpec, TemplateCache

_STRING = r'"(?:[^"\\]|\\.)*+"'
_COMMENT = r"\#[^\n]*+ | /\*.*?(?:\*/|\Z)"
_FLAGS = re.ASCII | re.DOTALL | re.IGNORECASE | re.VERBOSE
_TOKEN = rf"""(
      (?:c-(?=[a-z_]))*+ (?:reset-averaging | [a-z_]\w*+ (?:\[\d{{1,18}}\])?)
    | (?:\d+\.?\d* | \.\d+) (?:e[-+]?\d+)? | {_STRING} | \#[^\n]*+ | /\*.*?\*/
)"""
_LEXER_SPEC = LexerSpec(
    re.compile(_TOKEN, _FLAGS), KEYWORDS | {"reset-averaging"}, parse_statements, v1.Bundle
)
_DELIMITER = re.compile(
    rf"""\{{\| (?:{_STRING}|[^"|]|\|(?!\}}))*+ \|\}} | {_STRING} | {_COMMENT} | \\[ \t]*\n
      | (?P<open>\{{) | (?P<close>\}}) | (?P<newline>\n)
      | (?P<matrix>\[) (?![^][\n{{}}"\#/]*+\]) | \[[^]]*+\] | (?P<bracket>\])""",
    _FLAGS,
)
_CONTINUATION = re.compile(rf"(?:\s | {_COMMENT})*+ (?:else|until)\b", _FLAGS)


def parse(source: Source, reporter: Reporter, *, reuse: bool | None = None) -> v1.Block:
    """The statements that parse; the others are reported. `reuse` forces the cache on or off."""
    templates = template_cache_for(source, reporter, reuse, _LEXER_SPEC)
    return _Parser(source, reporter, templates).block(0, len(source.text)) or ()


class _Parser:
    def __init__(self, source: Source, reporter: Reporter, templates: TemplateCache | None) -> None:
        self._source, self._reporter, self._templates = source, reporter, templates

    def block(self, start: int, stop: int) -> v1.Block | None:
        """The statements between two offsets, or None if there are only faulty ones."""
        text, failed = self._source.text, False
        statements: list[v1.Statement] = []
        while start < stop:
            if (end := text.find("\n", start, stop)) < 0:
                end = stop
            line = text[start:end].lstrip(" \t")
            if line and line[0] != "#":
                start = end - len(line)
                found = self._from_template(line, start)
                if found is None:
                    found, end = self._piece(start, stop)
                statements += found or ()
                failed |= found is None
            start = end + 1
        return None if failed and not statements else tuple(statements)

    def _from_template(self, line: str, start: int) -> v1.Block | None:
        if self._templates is None or "{" in line or "load_state" in line.lower():
            return None  # a path without quotes would look like names and operators
        return self._templates.parse(line, Span(self._source, start, start + len(line)))

    def _piece(self, start: int, stop: int) -> tuple[v1.Block | None, int]:
        """Parse up to the end of a statement's last line, and return that end too."""
        text, end = self._source.text, stop
        try:
            end, insides = self._scan(start, stop)
            blocks = [self.block(*inside) for inside in insides]
            edges = [start, *[edge for inside in insides for edge in inside], end]
            parts = [text[first:last] for first, last in zip(edges[::2], edges[1::2], strict=True)]
            if parts == ["{", "}"]:
                return (braced_bundle(blocks[0], (), Span(self._source, start, end)),), end
            offsets = list(accumulate(map(len, parts[:-1]), initial=0))

            def in_source(offset: int) -> int:
                part = bisect_right(offsets, offset) - 1
                return edges[2 * part] + offset - offsets[part]

            def locate(first: int, last: int) -> Span:
                return Span(self._source, in_source(first), in_source(last))

            return parse_statements("".join(parts), locate, blocks), end
        except CompileError as fault:
            self._reporter.poisoned_names.update(re.findall(r"\w+", text[start:end].lower()))
            self._reporter.error(fault)
            return None, end

    def _scan(self, start: int, stop: int) -> tuple[int, list[tuple[int, int]]]:
        """The first line end outside all brackets, and the insides of the outermost braces."""
        text = self._source.text
        opened: list[re.Match[str]] = []
        insides: list[tuple[int, int]] = []
        for mark in _DELIMITER.finditer(text, start, stop):
            match mark.lastgroup:
                case "newline" if not opened:
                    if not (insides and _CONTINUATION.match(text, mark.start(), stop)):
                        return mark.start(), insides
                case "open" | "matrix":
                    opened.append(mark)
                    if len(opened) > limits.NESTING:
                        message = f"brackets are nested more than {limits.NESTING} deep"
                        raise LimitError(message, Span(self._source, *mark.span()))
                case "bracket" if opened and opened[-1][0] == "[":
                    opened.pop()
                case "close" if opened:
                    while opened[1:] and opened[-1][0] == "[":
                        opened.pop()  # the grammar will report that it is left open
                    if (opening := opened.pop())[0] == "{" and not opened:
                        insides.append((opening.end(), mark.start()))
        if opened:
            span = Span(self._source, *opened[-1].span())
            raise CompileError(f"this `{opened[-1][0]}` is never closed", span)
        return stop, insides
