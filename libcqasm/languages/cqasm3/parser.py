"""Reads a cQASM 3.0 file, one line at a time."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span
from libcqasm.languages.cqasm3 import tree as v3
from libcqasm.languages.dialects.builder import PHRASES, ExpressionBuilder, label_of
from libcqasm.syntax import ast
from libcqasm.syntax._generated.Cqasm3Lexer import Cqasm3Lexer
from libcqasm.syntax._generated.Cqasm3Parser import Cqasm3Parser
from libcqasm.syntax.antlr import Grammar, Locate, Mistake, keywords_of, nowhere
from libcqasm.syntax.literals import read_number
from libcqasm.syntax.parser import template_cache_for
from libcqasm.syntax.templates import LexerSpec, TemplateCache

KEYWORDS = keywords_of(Cqasm3Lexer) - {"version"}  # a version line never comes from a template
FLAGS = re.ASCII | re.DOTALL | re.VERBOSE
REAL = r"(?:\d+\.\d* | \.\d+) (?:[eE][-+]?\d+)?"
_TOKEN = rf"""(
      [a-zA-Z_]\w*+ (?:\[\d{{1,18}}\])? | {REAL} | \d+
    | //[^\n]*+ | /\*.*?\*/
)"""
# A comment or raw text carries a line on past its line feeds.
LINE = re.compile(
    r"[ \t]*+ ((?:[^\n/']++ | //[^\n]*+ | /\*.*?(?:\*/|\Z) | '''.*?(?:'''|\Z) | [/'])*+)", FLAGS
)


def _explain(mistake: Mistake) -> tuple[str, str | None] | None:
    found, before = mistake.found, mistake.before
    last = before[-1] if before else ""
    if mistake.kind == "OPEN_COMMENT":
        return "this comment is never closed", "end it with `*/`"
    if found == "measure" and last != "=":
        return "a measurement needs bits for its result", "write `b = measure q`"
    if last.isdigit() and re.fullmatch(r"[eE]\d*", found):
        return "a number with an exponent needs a point", f"write `{last}.0{found}...`"
    if found == "[" and len(before) > 1 and before[-2] in ("qubit", "bit"):
        return "the size of a register comes before its name", f"write `{before[-2]}[5] {last}`"
    if mistake.kind in ("INTEGER", "REAL") and last == ",":
        return "expected a qubit", "parameters follow the name of the gate, as in `Rx(0.5) q`"
    if found in KEYWORDS and last in ("qubit", "bit", "]") and before[0] in ("qubit", "bit"):
        return f"`{found}` is a reserved word", "choose another name"
    return None


_GRAMMAR = Grammar(Cqasm3Lexer, Cqasm3Parser, PHRASES, _explain)


def parse_statements(text: str, locate: Locate = nowhere) -> tuple[v3.Statement, ...]:
    """Parse whole statements with the grammar; raises `CompileError` at the first error."""
    trees = _GRAMMAR.parse("program", text, locate).statement()
    return tuple(map(_Builder(locate).statement, trees))


# A pattern has no names or numbers, so the grammar's tree for it serves every file.
_parse_pattern = lru_cache(maxsize=256)(parse_statements)
_LEXER_SPEC = LexerSpec(re.compile(_TOKEN, FLAGS), KEYWORDS, _parse_pattern, keeps_case=True)
_ONE_STATEMENT = re.compile(r"((?:[^\n;/'] | /(?![/*]))*+) (?://[^\n]*)?", FLAGS)
# Nearly every file starts with such lines, and the template cache takes neither kind.
_VERSION = re.compile(r"version\ 3(?:\.0)?", FLAGS)
_REGISTER = re.compile(r"(qubit|bit) \[(\d{1,18})\] \ (?!version\Z) ([a-zA-Z_]\w*)", FLAGS)


class QuickParser:
    """Parses the lines of a file that is expected to be right, from templates where it can."""

    def __init__(self, source: Source, reporter: Reporter) -> None:
        self._reporter, self._templates = reporter, TemplateCache(_LEXER_SPEC)
        self._is_long = template_cache_for(source, reporter, None, _LEXER_SPEC) is not None

    def parse(self, text: str, span: Span) -> tuple[v3.Statement, ...]:
        """In a short file, each statement has the span that the grammar would give it."""
        found = None
        if alone := _ONE_STATEMENT.fullmatch(text):
            bare = alone[1].rstrip(" \t")
            own = Span(span.source, span.start, span.start + len(bare))
            if _VERSION.fullmatch(bare):
                return (v3.Version(own),)
            if (register := _REGISTER.fullmatch(bare)) and register[3] not in KEYWORDS:
                size = ast.Number(read_number(register[2]))
                return (v3.Declaration(register[1], size, register[3], own),)
            found = self._templates.parse(bare, own) if bare else ()
        elif self._is_long and "'" not in text and "\n" not in text:
            found = self._templates.parse(text, span)
        return _parse_line(text, span, self._reporter) if found is None else found


def parse(source: Source, reporter: Reporter, *, reuse: bool | None = None) -> list[v3.Statement]:
    """The statements that parse; the others are reported. `reuse` forces the cache on or off."""
    templates = template_cache_for(source, reporter, reuse, _LEXER_SPEC)
    statements: list[v3.Statement] = []
    for line in LINE.finditer(source.text):
        if not (text := line[1]):
            continue
        span = Span(source, *line.span(1))
        found = (
            templates.parse(text, span)
            if templates and "'" not in text and "\n" not in text
            else None
        )
        statements += _parse_line(text, span, reporter) if found is None else found
    return statements


def _parse_line(text: str, span: Span, reporter: Reporter) -> tuple[v3.Statement, ...]:
    def locate(first: int, last: int) -> Span:
        return Span(span.source, span.start + first, span.start + last)

    try:
        return parse_statements(text, locate)
    except CompileError as fault:
        reporter.poisoned_names.update(re.findall(r"\w+", text.lower()))
        reporter.error(fault, span)
        return ()


class _Builder(ExpressionBuilder):
    def statement(self, tree: Any) -> v3.Statement:
        span = self.span(tree)
        match label_of(tree):
            case "Gate":
                modifiers = tuple(map(self._modifier, tree.modifier()))
                operands = tuple(map(self._operand, tree.operand()))
                return v3.Gate(
                    modifiers, tree.name.text, self.listed(tree.parameters()), operands, span
                )
            case "Measurement":
                bits, qubits = map(self._operand, tree.operand())
                return v3.Measurement(bits, self.listed(tree.parameters()), qubits, span)
            case "NonGate":
                parameters = self.listed(tree.parameters())
                return v3.NonGate(tree.name.text, parameters, self._operand(tree.operand()), span)
            case "Declaration":
                size = tree.INTEGER() and ast.Number(read_number(tree.INTEGER().getText()))
                return v3.Declaration(tree.kind.text, size, self.name(tree.NAME()), span)
            case "Asm":
                return v3.Asm(self.name(tree.NAME()), tree.RAW_TEXT().getText()[3:-3], span)
        if not re.fullmatch(r"\d+(\.\d+)?", tree.stop.text):
            raise CompileError("a version is a number like `3` or `3.0`", span)
        return v3.Version(span)

    def _modifier(self, tree: Any) -> ast.Call:
        exponent = self.each([tree.expression()] if tree.expression() else [])
        return ast.Call(tree.name.text, exponent, self.span(tree))

    def _operand(self, tree: Any) -> ast.Expression:
        if tree.operand():
            return self._operand(tree.operand())
        name = ast.Name(self.name(tree.NAME()), self.span(tree))
        return ast.Index(name, self.indices(tree), name.span) if tree.indexRange() else name
