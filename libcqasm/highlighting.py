"""Pygments lexers for cQASM, Quark and QLang. Pygments finds them through entry points."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, ClassVar

from pygments.lexer import Lexer, RegexLexer, bygroups, default, include, words
from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Text,
    Whitespace,
    _TokenType,
)

from libcqasm.base.source import Source
from libcqasm.syntax.versions import read_any_version

States = dict[str, list[Any]]

_NAME = r"[A-Za-z_]\w*"
_VERSION = (r"(version)([ \t]+)(\d+(?:\.\d+)*)", bygroups(Keyword, Whitespace, Number))
_BLOCK_COMMENT = (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline)
_DECIMAL = r"(?:\d+\.(?!\.)\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+"
_STRING = [
    (r'"', String.Double, "#pop"),
    (r"\\[\s\S]?", String.Escape),
    (r'[^"\\]+', String.Double),
]
# Half-written programs are highlighted too; finding mistakes is the assembler's job.
_ANYTHING = (r".", Text)
_CALLED = r"(?=\s*\()"


@cache
def _vocabulary() -> dict[str, list[str]]:
    """Read late, because Pygments imports this module whenever it looks for any lexer."""
    from libcqasm.isa.spellings import spellings
    from libcqasm.isa.table import builtin
    from libcqasm.languages.cqasm3.gates import GATES
    from libcqasm.languages.dialects.functions import V1_FUNCTIONS, V3_FUNCTIONS
    from libcqasm.languages.qlang import expressions as qlang
    from libcqasm.languages.quark import types as quark
    from libcqasm.program.error_models import model_forms

    pragmas = ("display", "display_binary", "reset_averaging", "error_model")
    return {
        "instructions": [*builtin().written, *pragmas],
        "1.x instructions": [*builtin().in_dialects, *pragmas, *spellings()],
        "3.0 gates": [*GATES],
        "functions": [entry.name for entry in builtin().entries if entry.function],
        "1.x functions": [*filter(str.isidentifier, V1_FUNCTIONS)],
        "3.0 functions": [*filter(str.isidentifier, V3_FUNCTIONS)],
        "error models": [*model_forms()],
        "Quark functions": [*quark.BUILT_IN],
        "QLang functions": [*qlang.BUILT_IN],
        "QLang constants": [*qlang.CONSTANTS],
    }


class _Known(words):
    """The words of one part of the vocabulary, and some more."""

    def __init__(self, part: str, more: str = "", suffix: str = r"\b") -> None:
        super().__init__(more.split(), suffix=suffix)
        self._part = part

    def get(self) -> Any:
        return words([*_vocabulary()[self._part], *self.words], suffix=self.suffix).get()


def _any_of(listed: str, suffix: str = r"\b") -> words:
    return words(listed.split(), suffix=suffix)


def _bundled(statement: list[Any], operands: list[Any]) -> States:
    """The states of 1.x and 2.0, where a word is an instruction only at the start of one."""
    return {
        "blank": [(r"[^\S\n]+|\\[ \t]*\n", Whitespace), (r"#.*", Comment.Single), _BLOCK_COMMENT],
        "root": [
            include("blank"),
            (r"\n", Whitespace),
            (r"[;|{}]", Punctuation),
            _VERSION,
            (r"\.\w+", Name.Namespace, "operands"),
            (r"(?:c-)+", Keyword),
            *statement,
            default("operands"),
        ],
        "operands": [
            (r"(?=[\n;{}]|\|(?![|\]]))(?!\{\|)", Text, "#pop"),
            include("expression"),
        ],
        "nested": [
            (r"\|?\]|[)}]", Punctuation, "#pop"),
            (r"\n", Whitespace),
            include("expression"),
        ],
        "expression": [
            include("blank"),
            (r"\{\|", Punctuation, "json"),
            *operands,
            (r"\[\|?|[({]", Punctuation, "nested"),
            (r'"', String.Double, "string"),
            (_any_of("true false pi eu im"), Keyword.Constant),
            (_Known("error models", suffix=r"(?=\s*,)"), Name.Constant),
            (_NAME, Name),
            (r"\.\.|\|\||[-+*/%<>=!~&|^?:]", Operator),
            (rf"(?:{_DECIMAL})f?", Number.Float),
            (r"\d+u?", Number.Integer),
            (r"[,;.)\]]", Punctuation),
            _ANYTHING,
        ],
        "json": [
            (r"\|?\}", Punctuation, "#pop"),
            (r"\{", Punctuation, "json"),
            (r'("(?:[^"\\\n]|\\.)*"|\w+)(\s*)(:)', bygroups(Name.Tag, Whitespace, Punctuation)),
            (r'"', String.Double, "string"),
            (_any_of("true false null"), Keyword.Constant),
            (rf"-?(?:{_DECIMAL}|\d+)", Number),
            (r"\s+", Whitespace),
            (r"[][,:]", Punctuation),
            (r"\w+|.", Text),
        ],
        "string": _STRING,
    }


class _Cqasm1Lexer(RegexLexer):
    flags = re.IGNORECASE
    tokens: ClassVar[States] = _bundled(
        [
            (r"(cond)(\s*)(\()", bygroups(Keyword, Whitespace, Punctuation), "nested"),
            (r"else\b", Keyword),
            (_any_of("qubits map var"), Keyword.Declaration, "operands"),
            (
                _any_of("break continue for foreach goto if pragma repeat set until while"),
                Keyword,
                "operands",
            ),
            (
                _Known("1.x instructions", "barrier load_state reset-averaging skip"),
                Name.Builtin,
                "operands",
            ),
            (_NAME, Name.Function, "operands"),
        ],
        [
            (rf"@{_NAME}(?:\.{_NAME})?", Name.Decorator),
            (_any_of("qubit bool bit int real complex", suffix=r"\b(?!\s*\()"), Keyword.Type),
            (_Known("1.x functions", suffix=_CALLED), Name.Builtin),
        ],
    )


_TYPES = _any_of("qubit qubits boolean int uint fixed ufixed float double")
_DIRECTIVE = rf"{_NAME}[ \t]+{_NAME}"


class _Cqasm2Lexer(RegexLexer):
    flags = re.IGNORECASE
    tokens: ClassVar[States] = _bundled(
        [
            (rf"{_NAME}:", Name.Label),
            (
                rf"(pragma)([ \t]+)({_DIRECTIVE})",
                bygroups(Keyword, Whitespace, Name.Decorator),
                ("operands", "data"),
            ),
            (rf"(def)([ \t]+)({_NAME})", bygroups(Keyword, Whitespace, Name.Function), "operands"),
            (r"else\b", Keyword),
            (_any_of("let map"), Keyword.Declaration, "operands"),
            (_any_of("def for if include pragma set"), Keyword, "operands"),
            (_TYPES, Keyword.Type, "operands"),
            (_Known("instructions"), Name.Builtin, "operands"),
            (_NAME, Name.Function, "operands"),
        ],
        [
            (rf"@[ \t]*{_DIRECTIVE}", Name.Decorator, "data"),
            (rf"(goto)([ \t]+)({_NAME})", bygroups(Keyword, Whitespace, Name.Label)),
            # After these, a brace opens an array and not a block.
            (r"(=|,|->)([ \t]*)(\{)", bygroups(Operator, Whitespace, Punctuation), "nested"),
            (_TYPES, Keyword.Type),
            (_Known("functions", suffix=_CALLED), Name.Builtin),
            (r"\.[qb]\b", Name.Attribute),
            (r"0x[\da-f_.]+u?", Number.Hex),
            (r"0b[01_.]+u?", Number.Bin),
        ],
    ) | {
        "data": [
            (r"[ \t]+", Whitespace),
            (r"\{\|?", Punctuation, ("#pop", "json")),
            default("#pop"),
        ]
    }


class _Cqasm3Lexer(RegexLexer):
    tokens: ClassVar[States] = {
        "root": [
            (r"\s+", Whitespace),
            (r"//.*", Comment.Single),
            _BLOCK_COMMENT,
            _VERSION,
            (r"'''[\s\S]*?(?:'''|\Z)", String.Heredoc),
            (_any_of("qubit bit"), Keyword.Type),
            (_any_of("asm ctrl inv pow"), Keyword),
            (_any_of("true false pi tau eu"), Keyword.Constant),
            (_Known("3.0 gates", "barrier init measure reset wait"), Name.Builtin),
            (_Known("3.0 functions", suffix=_CALLED), Name.Builtin),
            (_NAME, Name),
            (r"\.(?!\d)|[][(),;]", Punctuation),
            (_DECIMAL, Number.Float),
            (r"\d+", Number.Integer),
            (r"[-+*/%<>=!~&|^?:]", Operator),
            _ANYTHING,
        ]
    }


class CqasmLexer(Lexer):
    """cQASM of the version that the text names, or 2.0 for a fragment that names none."""

    name = "cQASM"
    aliases = ("cqasm", "cq")
    filenames = ("*.cq", "*.cqasm", "*.qc")
    mimetypes = ("text/x-cqasm",)

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, _TokenType, str]]:
        lexer = {1: _Cqasm1Lexer, 3: _Cqasm3Lexer}.get(_major_version(text) or 2, _Cqasm2Lexer)
        return (token for token in lexer().get_tokens_unprocessed(text) if token[2])

    @staticmethod
    def analyse_text(text: str) -> float:
        return 0.9 if _major_version(text) and re.search(r"^\s*qubits?\b", text, re.M | re.I) else 0


def _major_version(text: str) -> int | None:
    """Files from before 1.0, which have no version line, count as 1.x."""
    version = read_any_version(Source("", text))
    return max(version.major, 1) if version else None


class QuarkLexer(RegexLexer):
    """Highlights Quark."""

    name = "Quark"
    aliases = ("quark",)
    filenames = ("*.qk",)
    mimetypes = ("text/x-quark",)
    tokens: ClassVar[States] = {
        "root": [
            (r"\s+", Whitespace),
            (r"%\{[\s\S]*?(?:\}%|\Z)", Comment.Multiline),
            (r"%.*", Comment.Single),
            (r"(import)(\s+)([^;\n]*)", bygroups(Keyword.Namespace, Whitespace, Name.Namespace)),
            (r"def\b", Keyword, "definition"),
            (_any_of("break continue elif else for if return while"), Keyword),
            (_any_of("and in mod not or"), Operator.Word),
            (_any_of("true false PI E"), Keyword.Constant),
            include("type"),
            (_Known("Quark functions", "i", _CALLED), Name.Builtin),
            (_NAME, Name),
            (_DECIMAL, Number.Float),
            (r"\d+", Number.Integer),
            (r'"', String.Double, "string"),
            (r"<\||\|>|\[\|?|\|\]|[](){},;:]", Punctuation),
            (r"[-+*/$<>=!~&|^?']", Operator),
            _ANYTHING,
        ],
        "type": [(_any_of("bool complex float fraction int qreg string void"), Keyword.Type)],
        "definition": [
            (r"\s+", Whitespace),
            include("type"),
            (r"[][|]", Punctuation),
            (_NAME, Name.Function, "#pop"),
            default("#pop"),
        ],
        "string": [(r"\n", Whitespace, "#pop"), *_STRING[:2], (r'[^"\\\n]+', String.Double)],
    }


class QLangLexer(RegexLexer):
    """Highlights QLang."""

    name = "QLang"
    aliases = ("qlang",)
    filenames = ("*.ql",)
    mimetypes = ("text/x-qlang",)
    tokens: ClassVar[States] = {
        "root": [
            (r"\s+", Whitespace),
            (r"#.*", Comment.Single),
            (rf"(def)(\s+)({_NAME})", bygroups(Keyword, Whitespace, Name.Function)),
            (_any_of("break by continue def else for from if return to while"), Keyword),
            (_any_of("and eq geq gt leq lt neq not or xor"), Operator.Word),
            (_any_of("adj conj cos det im norm re sin tan trans unit"), Operator.Word),
            (_any_of("comp float int mat"), Keyword.Type),
            (_Known("QLang constants", "true false I"), Keyword.Constant),
            (_Known("QLang functions", "C", _CALLED), Name.Builtin),
            (r"\|\w+>|<\w+\|", String.Symbol),
            (_NAME, Name),
            (r"\d+\.\d*I?", Number.Float),
            (r"\d+", Number.Integer),
            (r"[-+*/%@^=]", Operator),
            (r"[][(){},;:<>|]", Punctuation),
            _ANYTHING,
        ]
    }
