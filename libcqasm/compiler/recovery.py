"""Going on after a syntax error in Quark or QLang, so that one run reports several.

The statement at fault is blanked, which keeps every other position, and the text is parsed again.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Any

from antlr4 import InputStream

from libcqasm.base.reporting import CompileError, LimitError
from libcqasm.syntax.antlr import Grammar, Locate

_MOST_ATTEMPTS = 20
_MOST_TOKENS = 50_000  # in all the further attempts, which is a few seconds of parsing
_BEFORE_ARRAY = frozenset(("=", "(", ",", "[", "&", "==", "!=", "in", "return"))


def further_errors(
    grammar: Grammar, text: str, locate: Locate, first: CompileError
) -> Iterator[CompileError]:
    """The syntax errors after `first`, but none that only follows from an earlier one."""
    lexer = grammar.lexer(InputStream(text))
    lexer.removeErrorListeners()  # It then skips the characters that it does not know.
    tokens, error = lexer.getAllTokens(), first
    for _ in range(min(_MOST_ATTEMPTS, _MOST_TOKENS // (len(tokens) + 1))):
        at = bisect_left(tokens, error.span.start, key=lambda token: token.stop)
        begin, end = _statement_around(tokens, at)
        if isinstance(error, LimitError) or end >= len(tokens):
            return
        start, stop = tokens[begin - 1].stop + 1 if begin else 0, tokens[end].start
        text = text[:start] + " " * (stop - start) + text[stop:]
        line = tokens[end - 1].line if end > begin else 0
        del tokens[begin:end]
        try:
            grammar.parse("program", text, locate)
            return
        except CompileError as found:
            error = found
        at = bisect_left(tokens, error.span.start, key=lambda token: token.stop)
        # The end of the file is left out, since a brace that was blanked may be what it lacks.
        if at != begin and at < len(tokens) - 1 and tokens[at].line != line:
            yield error


def _statement_around(tokens: Sequence[Any], at: int) -> tuple[int, int]:
    """The range of the tokens of the statement that has the token `at`, with any block of its."""
    begin = depth = 0
    for k in _separators(tokens):
        mark = tokens[k].text
        if k < at:
            begin = k + 1
        elif mark == "}" and depth == 0:
            return begin, max(k, begin + 1)
        else:
            depth += (mark == "{") - (mark == "}")
            if depth == 0:
                return begin, k + 1
    return begin, len(tokens)


def _separators(tokens: Sequence[Any]) -> Iterator[int]:
    """The positions of the semicolons and braces that are not part of an array or a matrix."""
    arrays, in_matrix, previous = 0, False, ""
    for k, mark in enumerate(token.text for token in tokens):
        if mark in ("[|", "|]"):
            in_matrix = mark == "[|" and tokens[min(k + 1, len(tokens) - 1)].text != "]"
        elif mark == "{" and (arrays or previous in _BEFORE_ARRAY):
            arrays += 1
        elif mark == "}" and arrays:
            arrays -= 1
        elif mark in ("{", "}") or (mark == ";" and not in_matrix):
            arrays, in_matrix = 0, False
            yield k
        previous = mark
