"""Reads an OpenQASM file one statement at a time, with the blocks in it cut out and read apart.

So one run reports every syntax error, and the template cache serves inside blocks too.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from importlib import import_module
from typing import Any

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError, LimitError, Reporter
from libcqasm.base.source import Origin, Source, Span
from libcqasm.languages.openqasm import hints
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.builder import Builder, read_number
from libcqasm.syntax.antlr import Grammar, Locate, keywords_of, nowhere
from libcqasm.syntax.parser import template_cache_for
from libcqasm.syntax.templates import LexerSpec

_NAME = r"[^\W\d]\w*+(?:\[\d{1,18}\])?"
_TOKENS = {
    2: rf"({_NAME}|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)",
    3: rf"({_NAME}|\$\d+|0[xX][\da-fA-F_]+|0[bBo][\d_]+"
    r"|(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eE][-+]?\d[\d_]*)?)",
}
_STRING = r""""[^"\n]*"|'[^'\n]*'"""
_COMMENT = rf"(?={_STRING})(?P<kept>{_STRING})|//[^\n]*|/\*(?s:.*?)(?:\*/|(?P<open>\Z))"
_DIRECTIVE = r"(?:^|(?<=[;{}]))[ \t]*+(?:#?pragma\b|@[^\W\d])[^\n]*"
_VERSION = re.compile(r"\s*+((?i:OPENQASM)\b\s*+([^\s;]*)(\s*+;)?)")
_PLAIN = re.compile(r"""\s*+([^;{}"']*+;)(?!\s*+else\b)""")
_SPACE, _ELSE = re.compile(r"\s*+"), re.compile(r"\s*+else\b")
_DELIMITER = re.compile(rf"{_STRING}|[;{{}}]")
_BEFORE_ITEMS = re.compile(r"(?:[=\[(,]|\bin)\Z")  # a brace after these opens no block
_PULSES = re.compile(r"(?:defcal|cal)\b")
_VERSIONS = ("2", "2.0", "3", "3.0", "3.1", "3.2")


@cache
def _language(version: int) -> tuple[Grammar, LexerSpec]:
    names = f"OpenQasm{version}Lexer", f"OpenQasm{version}Parser"
    lexer, parser = (getattr(import_module(f"libcqasm.syntax._generated.{n}"), n) for n in names)
    explain = partial(hints.explain, version=version)
    grammar = Grammar(lexer, parser, hints.PHRASES, explain, full_context=version == 3)
    keywords = (
        keywords_of(lexer) | {*hints.UNSUPPORTED, "dim"} if version == 3 else keywords_of(lexer)
    )
    spec = LexerSpec(
        re.compile(_TOKENS[version]),
        keywords,
        lambda text: (parse_statement(text, version),),
        keeps_case=True,
        read_number=read_number,
    )
    return grammar, spec


def parse_statement(text: str, version: int, locate: Locate = nowhere) -> qasm.Statement:
    """Parse one statement with the grammar; raises `CompileError` at the first error."""
    tree = _language(version)[0].parse("program", text, locate)
    return Builder(locate).statement(tree.statement())


def parse(
    source: Source,
    version: int,
    reporter: Reporter,
    origin: Origin | None = None,
    *,
    reuse: bool | None = None,
) -> list[qasm.Statement]:
    """The statements that parse; the others are reported. `reuse` forces the cache on or off."""
    return _Parser(source, version, reporter, origin, reuse).file()


@dataclass
class _Outline:
    """A statement whose blocks are left empty, and what they hold."""

    text: str = ""
    offsets: list[int] = field(default_factory=list)  # where each piece of `text` starts,
    starts: list[int] = field(default_factory=list)  # and where it starts in the source
    blocks: list[list[qasm.Statement]] = field(default_factory=list)

    def add(self, piece: str, start: int) -> None:
        self.offsets.append(len(self.text))
        self.starts.append(start)
        self.text += piece

    def in_source(self, offset: int) -> int:
        piece = max(bisect_right(self.offsets, offset) - 1, 0)
        return self.starts[piece] + offset - self.offsets[piece]


class _Parser:
    def __init__(
        self,
        source: Source,
        version: int,
        reporter: Reporter,
        origin: Origin | None,
        reuse: bool | None,
    ) -> None:
        self._source, self._version, self._origin = source, version, origin
        self._reporter = reporter
        self._templates = template_cache_for(source, reporter, reuse, _language(version)[1])
        self._gate_calls: dict[str, qasm.GateCall] = {}  # by their text, which flat files repeat
        text = source.text
        if version == 3 and ("pragma" in text or "@" in text):
            text = re.sub(f"(?m){_COMMENT}|{_DIRECTIVE}", self._blanked, text)
        elif "//" in text or "/*" in text:
            text = re.sub(f"""(?=["'/])(?:{_COMMENT})""", self._blanked, text)
        self._text = text
        # The cache takes more characters for letters and digits than the grammar does.
        if not (text.isascii() or "".join(re.findall(r"[^\0-~]", text)).isalpha()):
            self._templates = None

    def _blanked(self, comment: re.Match[str]) -> str:
        if comment["open"] is not None:
            span = self._span(comment.start(), comment.start() + 2)
            self._reporter.error(CompileError("this comment is never closed", span))
        return comment["kept"] or re.sub(r"[^\n]", " ", comment[0])

    def _span(self, start: int, end: int) -> Span:
        return Span(self._source, start, end, self._origin)

    def file(self) -> list[qasm.Statement]:
        at = 0
        if line := _VERSION.match(self._text):
            at, span = line.end(), self._span(*line.span(1))
            if not (line[1].startswith("OPENQASM") and line[2] and line[3]):
                hint = f"write `OPENQASM {self._version}.0;`"
                self._reporter.error(CompileError("this is no version line", span, hint))
            elif line[2] not in _VERSIONS:
                hint = f"the versions are {', '.join(v for v in _VERSIONS if '.' in v)}"
                self._reporter.error(LimitError(f"cannot read OpenQASM {line[2][:9]}", span, hint))
        statements, at = self._statements(at, 0)
        while at < len(self._text):
            self._reporter.error(CompileError("this `}` closes nothing", self._span(at, at + 1)))
            more, at = self._statements(at + 1, 0)
            statements += more
        return statements

    def _statements(self, at: int, depth: int) -> tuple[list[qasm.Statement], int]:
        """Those up to a closing brace or the end of the text, and where that is."""
        text, source, origin, known = self._text, self._source, self._origin, self._gate_calls
        statements: list[qasm.Statement] = []
        match_plain, append, templates = _PLAIN.match, statements.append, self._templates
        remembers = templates is not None and not self._reporter.known_errors
        while True:
            if plain := match_plain(text, at):
                piece, (start, at) = plain[1], plain.span(1)
                span = Span(source, start, at, origin)
                if call := known.get(piece):
                    append(
                        qasm.GateCall(
                            call.name, call.parameters, call.operands, call.modifiers, span
                        )
                    )
                elif templates and (found := templates.parse(piece, span)):
                    append(node := found[0])
                    if remembers and type(node) is qasm.GateCall and not node.modifiers:
                        known[piece] = node
                else:
                    statements += self._parse(_Outline(piece, [0], [start]))
                continue
            at = _SPACE.match(text, at).end()  # type: ignore[union-attr]
            if text[at : at + 1] in ("", "}"):
                return statements, at
            outline, at = self._outline(at, depth)
            statements += self._parse(outline)

    def _outline(self, start: int, depth: int) -> tuple[_Outline, int]:
        """The statement that starts here, and where it ends."""
        text, outline, at, open_items = self._text, _Outline(), start, 0
        is_foreign = self._version == 3 and _PULSES.match(text, start)  # its body is not OpenQASM
        while delimiter := _DELIMITER.search(text, at):
            mark, at = delimiter[0], delimiter.end()
            if mark == "}" and not open_items:
                at -= 1
                break
            if mark == "}":
                open_items -= 1
                if is_foreign and not open_items:
                    break
            elif mark == "{" and (open_items or is_foreign or _opens_items(text, at - 1)):
                open_items += 1
            elif mark == "{" or (mark == ";" and not open_items):
                if mark == "{":
                    outline.add(text[start:at], start)
                    start, at = self._block(outline, at, depth + 1)
                if not _ELSE.match(text, at):
                    break
        else:
            at = len(text)
        outline.add(text[start:at].rstrip(), start)
        return outline, at

    def _block(self, outline: _Outline, start: int, depth: int) -> tuple[int, int]:
        """Read the inside of a block, and return where its closing brace starts and ends."""
        brace = self._span(start - 1, start)
        if depth > limits.NESTING:
            message = f"blocks are nested more than {limits.NESTING} deep"
            self._reporter.error(LimitError(message, brace))
        statements, end = self._statements(start, depth)
        if end == len(self._text):
            self._reporter.error(LimitError("this `{` is never closed", brace))
        outline.blocks.append(statements)
        return end, end + 1

    def _parse(self, outline: _Outline) -> list[qasm.Statement]:
        def locate(first: int, last: int) -> Span:
            return self._span(outline.in_source(first), outline.in_source(last - 1) + 1)

        text, whole = outline.text, locate(0, len(outline.text))
        try:
            if self._version == 3 and (word := _PULSES.match(text)):  # Its body has other tokens.
                message, hint = f"`{word[0]}` is not supported", hints.UNSUPPORTED[word[0]]
                raise CompileError(message, locate(0, word.end()), hint)
            cached = self._templates and "'" not in text and self._templates.parse(text, whole)
            node = cached[0] if cached else parse_statement(text, self._version, locate)
        except CompileError as fault:
            fault.hint = fault.hint or hints.STRAY.get(
                self._text[fault.span.start : fault.span.end]
            )
            self._reporter.poisoned_names.update(re.findall(r"\w+", text))
            self._reporter.error(self._missing_semicolon(text, locate) or fault, whole)
            return []
        for block, statements in zip(_blocks(node), outline.blocks, strict=False):
            block.statements = tuple(statements)
        return [node]

    def _missing_semicolon(self, text: str, locate: Locate) -> CompileError | None:
        """The error for a faulty statement whose first line lacks nothing but its end."""
        line = text.partition("\n")[0].rstrip()
        try:
            parse_statement(f"{line};", self._version)
        except CompileError:
            return None
        if line.endswith(")") and not line.startswith(("gphase", "return")) and "=" not in line:
            return None  # the head of an `if` or a loop
        return CompileError(
            "this statement needs a `;` at its end", locate(len(line) - 1, len(line))
        )


def _opens_items(text: str, brace: int) -> bool:
    end = brace
    while end and text[end - 1].isspace():
        end -= 1
    return bool(_BEFORE_ITEMS.search(text, max(end - 2, 0), end))


def _blocks(node: Any) -> Iterator[qasm.Block]:
    """The outermost blocks of a statement, in the order of the text."""
    if isinstance(node, qasm.Block):
        yield node
    elif node is not None:
        for part in ("body", "otherwise"):
            yield from _blocks(getattr(node, part, None))
