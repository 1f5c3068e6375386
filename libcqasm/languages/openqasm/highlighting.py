"""The Pygments lexer for OpenQASM 2 and 3. Pygments finds it through an entry point."""

from __future__ import annotations

from typing import Any, ClassVar

from pygments.lexer import RegexLexer, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

_KEYWORDS = """OPENQASM include gate opaque def let const input output readonly mutable if else for
    in while switch case default break continue return end box delay barrier reset measure nop inv
    pow ctrl negctrl defcal defcalgrammar cal extern durationof"""
_TYPES = "qubit qreg creg bit bool int uint float angle complex duration stretch array"
_CONSTANTS = "true false pi π tau τ euler ℇ"
_UNIT = r"(?:[ \t]*(?:im|dt|[num\u00b5\u03bc]?s)\b)?"


class OpenQasmLexer(RegexLexer):
    """Highlights OpenQASM."""

    name = "OpenQASM"
    aliases = ("openqasm",)
    filenames = ("*.qasm",)
    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (r"^[ \t]*(?:#?pragma\b|@\w).*|#dim", Comment.Preproc),
            (r"\n|[^\S\n]+", Text.Whitespace),
            (r"//.*", Comment.Single),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            (words(_KEYWORDS.split(), suffix=r"\b"), Keyword),
            (words(_TYPES.split(), suffix=r"\b"), Keyword.Type),
            (words(_CONSTANTS.split(), suffix=r"\b"), Keyword.Constant),
            (r"[^\W\d]\w*(?=\s*\(|[ \t]+(?!in\b)(?:[^\W\d]|\$))", Name.Function),
            (r"[^\W\d]\w*|\$\d+", Name),
            (rf"0[xXbBo]\w+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?{_UNIT}", Number),
            (r""""[^"\n]*"?|'[^'\n]*'?""", String),
            (r"[-+*/%<>=!~&|^@]", Operator),
            (r"[][(){},;:]", Punctuation),
            (r".", Text),
        ]
    }
