"""Runs any of our ANTLR grammars, and turns its errors into messages for the user."""

from __future__ import annotations

import gc
import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NoReturn

from antlr4 import CommonTokenStream, InputStream, PredictionMode, Token
from antlr4.error.ErrorListener import ErrorListener
from antlr4.error.Errors import ParseCancellationException
from antlr4.error.ErrorStrategy import BailErrorStrategy

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE, Span
from libcqasm.base.text_hints import lookalike

Locate = Callable[[int, int], Span]  # from offsets in the parsed text to a place in a source

_MOST_EXPECTED = 4  # a longer list of the tokens that could stand there helps nobody
_PARSES_PER_COLLECTION = 1_000  # rare enough to cost little, often enough to bound the garbage
_parses = itertools.count(1)


@dataclass(frozen=True)
class Mistake:
    """Where a parse failed, so that a language can recognise a common error and give a hint."""

    found: str  # the text of the offending token; empty at the end of the text
    kind: str  # its name in the grammar, such as NAME or '->'
    before: Sequence[str]  # the tokens before it on its line, in lower case
    expected: frozenset[str]  # the kinds that could have stood there, where that is known
    after: Sequence[str] = ()  # the tokens after it on its line, in lower case


@dataclass(frozen=True)
class Grammar:
    """A generated lexer and parser, and what makes their errors readable.

    `phrases` words a kind of token, as in "a name". `explain` may give the message and the hint for
    a mistake. With `full_context`, text that fails ANTLR's fast SLL prediction is tried with LL.
    """

    lexer: Any
    parser: Any
    phrases: Mapping[str, str] = field(default_factory=dict)
    explain: Callable[[Mistake], tuple[str, str | None] | None] = lambda _: None
    full_context: bool = False

    def parse(self, rule: str, text: str, locate: Locate) -> Any:
        """The parse tree of `text`; raises `CompileError` at its first error."""
        # Parse trees are cyclic, and the collector is paused during assembly.
        if next(_parses) % _PARSES_PER_COLLECTION == 0:
            gc.collect(0)
        lexer = self.lexer(InputStream(text))
        lexer.removeErrorListeners()
        lexer.addErrorListener(_LexerErrors(text, locate))
        stream = CommonTokenStream(lexer)
        _check_size(stream, locate)
        parser = self.parser(stream)
        parser.removeErrorListeners()
        parser._errHandler = BailErrorStrategy()
        for mode in (PredictionMode.SLL, PredictionMode.LL)[: 1 + self.full_context]:
            parser.reset()
            parser._interp.predictionMode = mode
            try:
                return getattr(parser, rule)()
            except ParseCancellationException as cancelled:
                failure = cancelled.args[0]
            except RecursionError:
                raise CompileError(
                    "this is nested too deeply", token_span(stream.LT(1), locate)
                ) from None
        raise self._describe(failure, stream.tokens, locate)

    def _describe(self, failure: Any, tokens: Sequence[Any], locate: Locate) -> CompileError:
        token = failure.offendingToken
        # After a long look-ahead, ANTLR only knows what it expected where the look-ahead began.
        known = getattr(failure, "startToken", token) is token
        mistake = Mistake(
            "" if token.type == Token.EOF else token.text,
            self._kind(token.type),
            [t.text.lower() for t in tokens[: token.tokenIndex] if t.line == token.line],
            frozenset(map(self._kind, failure.getExpectedTokens() if known else ())),
            [t.text.lower() for t in tokens[token.tokenIndex + 1 : -1] if t.line == token.line],
        )
        message, hint = self.explain(mistake) or (self._plain_message(mistake), None)
        return CompileError(message, token_span(token, locate), hint)

    def _plain_message(self, mistake: Mistake) -> str:
        found = f"`{mistake.found[:40]}`" if mistake.found.strip() else "the end of the line"
        wanted = sorted({self._phrase(kind) for kind in mistake.expected})
        if 0 < len(wanted) <= _MOST_EXPECTED:
            return f"expected {' or '.join(wanted)}, but found {found}"
        after = f" after `{mistake.before[-1][:40]}`" if mistake.before else ""
        return f"did not expect {found}{after}"

    def _phrase(self, kind: str) -> str:
        default = "the end of the line" if kind == "EOF" else kind.replace("'", "`")
        return self.phrases.get(kind, default)

    def _kind(self, token_type: int) -> str:
        if token_type == Token.EOF:
            return "EOF"
        symbolic = self.parser.symbolicNames
        if token_type < len(symbolic) and symbolic[token_type] != "<INVALID>":
            return str(symbolic[token_type])
        return str(self.parser.literalNames[token_type])


def keywords_of(lexer: Any) -> frozenset[str]:
    """The words that a generated lexer gives a token of their own, so that none is a name."""
    literals = (literal.strip("'") for literal in lexer.literalNames)
    return frozenset(filter(str.isidentifier, literals))


def nowhere(start: int, end: int) -> Span:
    """The `Locate` for text that is in no file."""
    return NOWHERE


def token_span(token: Any, locate: Locate) -> Span:
    """The place of an ANTLR token in its source."""
    return locate(token.start, max(token.start, token.stop + 1))


class _LexerErrors(ErrorListener):
    def __init__(self, text: str, locate: Locate) -> None:
        self._text, self._locate = text, locate

    def syntaxError(self, recognizer: Any, *_: Any, **__: Any) -> NoReturn:
        at = recognizer._tokenStartCharIndex
        character, span = self._text[at], self._locate(at, at + 1)
        if character == '"':
            raise CompileError("this string is never closed", span)
        if fault := lookalike(span):
            raise fault
        shown = f"`{character}`" if character.isprintable() else f"U+{ord(character):04X}"
        raise CompileError(f"the character {shown} has no meaning here", span)


def _check_size(stream: Any, locate: Locate) -> None:
    """Read every token, but stop at once where the parser would take minutes or overflow."""
    depth = length = 0
    while stream.fetch(1):
        token = stream.tokens[-1]
        depth += (token.text in ("(", "[", "{", "[|")) - (token.text in (")", "]", "}", "|]"))
        length = 0 if token.text in (",", ";", "\n", "|", "(", "{", "}") else length + 1
        if depth > limits.NESTING:
            message = f"brackets are nested more than {limits.NESTING} deep"
            raise CompileError(message, token_span(token, locate))
        if length > 8 * limits.EXPRESSION_DEPTH:
            message = f"this is nested more than {limits.EXPRESSION_DEPTH:,} deep"
            raise CompileError(message, token_span(token, locate))
