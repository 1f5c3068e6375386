"""The lexers know every word and sign of the grammars, and tell their roles apart."""

import inspect
import re
import tomllib
from importlib.metadata import EntryPoint

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pygments import lexers, plugin
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String, Text

from libcqasm import highlighting
from libcqasm.highlighting import CqasmLexer, QLangLexer, QuarkLexer
from libcqasm.isa.table import builtin
from tests.libcqasm.grammars import grammar_words
from tests.support import ROOT

LEXERS = {".cq": CqasmLexer, ".qk": QuarkLexer, ".ql": QLangLexer}
EXAMPLES = sorted(path for path in (ROOT / "examples").rglob("*") if path.suffix in LEXERS)
V1, V2, V3 = (f"version {number}\n" for number in ("1.2", "2.0", "3.0"))


def kinds(lexer, text, word):
    return [kind for kind, value in lexer().get_tokens(text) if value == word]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_every_character_of_an_example_has_a_role(path):
    text = path.read_text("utf-8")
    tokens = list(LEXERS[path.suffix](stripnl=False).get_tokens(text))
    assert "".join(value for _, value in tokens) == text
    assert [token for token in tokens if token[0] in (Error, Text)] == []


GRAMMARS = pytest.mark.parametrize(
    ("grammar", "lexer", "header"),
    [
        ("Cqasm1", CqasmLexer, V1),
        ("Cqasm2", CqasmLexer, V2),
        ("Cqasm3", CqasmLexer, V3),
        ("Quark", QuarkLexer, ""),
        ("QLang", QLangLexer, ""),
    ],
)
PLAIN = (Name, Name.Function)


@GRAMMARS
def test_the_words_of_a_grammar_are_not_plain_names(grammar, lexer, header):
    # The reserved words of 2.0 mean nothing yet, and `version` counts only before a number.
    for word in grammar_words(grammar) - grammar_words(grammar, "RESERVED") - {"version"}:
        uses = (f"{word} (", f"x {word} y")  # as a statement, and inside one
        found = [kind for use in uses for kind in kinds(lexer, header + use, word)]
        assert any(kind not in PLAIN for kind in found), word


@GRAMMARS
def test_no_other_word_is_a_keyword(grammar, lexer, header):
    # The types and constants that are not in a grammar are predefined names.
    candidates = set(re.findall(r"\b[a-z]+\b", inspect.getsource(highlighting)))
    others = sorted(candidates - grammar_words(grammar))
    text = header + "".join(f"{word} ();\n" for word in others)
    keywords = (Keyword, Keyword.Declaration, Keyword.Namespace, Operator.Word)
    found = {word for kind, word in lexer().get_tokens(text) if kind in keywords} - {"version"}
    assert found == ({"goto", "pragma"} if grammar == "Cqasm1" else set())  # instructions in 1.x


def test_every_instruction_is_built_in():
    for name in builtin().written:
        assert kinds(CqasmLexer, f"{V2}c-{name} {name}", name) == [Name.Builtin, Name]


@pytest.mark.parametrize(
    ("lexer", "text", "word", "expected"),
    [
        (CqasmLexer, V2 + "X q | X q; { X X }", "X", [Name.Builtin] * 3 + [Name]),
        (CqasmLexer, V2 + "let a = {1,\n h} // h\nh q", "h", [Name, Name, Name.Builtin]),
        (CqasmLexer, V2 + "u q, [| 1, 0; s, 1 |] | s r", "s", [Name, Name.Builtin]),
        (CqasmLexer, V2 + "if (a || x) { x q } else { x r }", "x", [Name] + [Name.Builtin] * 2),
        (CqasmLexer, V2 + "again: if a goto again", "again", [Name.Label]),
        (CqasmLexer, V2 + "def link(a) {}\nlink q", "link", [Name.Function] * 2),
        (CqasmLexer, V2 + 'x q @a b {"k": {"k": "}"}} | h q', '"k"', [Name.Tag] * 2),
        (CqasmLexer, V2 + "pragma qx display {| a: 1 |}\nh q", "h", [Name.Builtin]),
        (CqasmLexer, V2 + "let a = 0x.__Fu + 1.5f", "0x.__Fu", [Number.Hex]),
        (CqasmLexer, "int<8> a", "int", [Keyword.Type]),
        (CqasmLexer, V1 + "cond (b[0]) prepz q[1] @a.b({|}|})", "prepz", [Name.Builtin]),
        (CqasmLexer, V1 + "foreach (i = 0..9) { i q[0] }", "i", [Name, Name.Builtin]),
        (CqasmLexer, V1 + "foreach (i = 0..9) {}", "..", [Operator]),
        (CqasmLexer, "# old\nqubits 2\ncx q0, q1", "cx", [Name.Builtin]),
        (CqasmLexer, "// new\n" + V3 + "H q // H", "// H", [Comment.Single]),
        (CqasmLexer, V3 + "ctrl.pow(.5).X x, y", "X", [Name.Builtin]),
        (CqasmLexer, V3 + "asm(A) '''\n'H'\n'''", "'''\n'H'\n'''", [String.Heredoc]),
        (QuarkLexer, "def int[|] qft2: { qft2(); }", "qft2", [Name.Function, Name]),
        (QuarkLexer, '%{ qft(\n}% qft(q); % qft(\n"qft("', "qft", [Name.Builtin]),
        (QLangLexer, "k = H * |01>; # |01>", "|01>", [String.Symbol]),
    ],
)
def test_roles(lexer, text, word, expected):
    assert kinds(lexer, text, word) == expected


@given(
    st.sampled_from([V1, V2, V3, ""]),
    st.lists(st.sampled_from([*"{}[]()|\"'\\\n #%@.,;:/*=é0", "def ", "pragma a b", "c-", "x"])),
)
def test_any_text_comes_back_whole(header, pieces):
    text = header + "".join(pieces) + "\n"
    for lexer in LEXERS.values():
        tokens = list(lexer(stripnl=False).get_tokens(text))
        assert "".join(value for _, value in tokens) == text
        assert Error not in dict(tokens)


def test_pygments_finds_them_by_name_and_by_suffix(monkeypatch):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared = project["entry-points"]["pygments.lexers"]
    points = [EntryPoint(name, value, "pygments.lexers") for name, value in declared.items()]
    monkeypatch.setattr(plugin, "iter_entry_points", lambda group: points)
    for name, (suffix, lexer) in zip(("cqasm", "quark", "qlang"), LEXERS.items(), strict=True):
        assert type(lexers.get_lexer_by_name(name)) is lexer
        assert type(lexers.get_lexer_for_filename(f"program{suffix}")) is lexer
    assert type(lexers.guess_lexer(V2 + "qubit q\nh q\n")) is CqasmLexer
