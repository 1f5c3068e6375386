"""Syntax hints for every language, about the characters that word processors put in."""

from __future__ import annotations

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span

_LOOKALIKES = {
    "\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb": ("a curly quote", '"'),
    "\u2010\u2011\u2012\u2013\u2014\u2212": ("a Unicode minus or dash", "-"),
    "\u00d7\u00b7": ("a Unicode multiplication sign", "*"),
    "\u2192": ("a Unicode arrow", "->"),
    "\u03c0": ("a Greek letter", "pi"),
}


def lookalike(span: Span) -> CompileError | None:
    """The error to report if the character at `span` only looks like one that has a meaning."""
    character = span.source.text[span.start : span.start + 1]
    for characters, (cause, plain) in _LOOKALIKES.items():
        if character and character in characters:
            return CompileError(f"`{character}` is {cause}", span, f"write `{plain}` instead")
    return None
