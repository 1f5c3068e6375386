"""The word lists and the version pattern that are written by hand agree with the grammars."""

import pytest
from antlr4 import InputStream
from hypothesis import given
from hypothesis import strategies as st

import libcqasm
from libcqasm.base.source import Source
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.export.formats import export
from libcqasm.syntax._generated.Cqasm1Lexer import Cqasm1Lexer
from libcqasm.syntax._generated.Cqasm2Lexer import Cqasm2Lexer
from libcqasm.syntax._generated.Cqasm3Lexer import Cqasm3Lexer
from libcqasm.syntax.antlr import keywords_of
from libcqasm.syntax.hints import KEYWORDS
from libcqasm.syntax.versions import read_any_version, read_version
from tests.libcqasm.grammars import grammar_words


def test_the_keywords_are_those_of_the_grammars():
    # In 1.x and 2.0, `version` is a keyword only before a number.
    assert grammar_words("Cqasm2") - {"version"} == KEYWORDS
    assert grammar_words("Cqasm1") - {"version"} == keywords_of(Cqasm1Lexer)
    assert grammar_words("Cqasm3") == keywords_of(Cqasm3Lexer)


@pytest.mark.parametrize(
    ("target", "grammar", "use"),
    [("cqasm1", "Cqasm1", ".{0}\nx q\n"), ("cqasm3", "Cqasm3", "qubit {0}\nx {0}\n")],
)
def test_exports_avoid_the_keywords_of_their_target(target, grammar, use):
    words = sorted(grammar_words(grammar) - KEYWORDS - {"version"})
    program = libcqasm.assemble("version 2.0\nqubit q\n" + "".join(map(use.format, words)))
    exported = libcqasm.assemble(export(program, target).text)
    assert to_cqasm(exported).split().count("x") == len(words)


def first_statement(lexer, text):
    """The tokens from the first that is not a separator."""
    tokens = lexer(InputStream(text)).getAllTokens()
    return next((tokens[at:] for at, token in enumerate(tokens) if token.text not in ";\n"), [])


BEFORE = [" ", "\t", "\n", ";", "/* version 9 */", "/*\n*/", "x\n"]


@pytest.mark.parametrize(
    ("lexer", "read", "comment"),
    [
        (Cqasm1Lexer, read_any_version, "# version 9\n"),
        (Cqasm2Lexer, read_version, "# version 9\n"),
        (Cqasm3Lexer, read_any_version, "// version 9\n"),
    ],
)
@given(data=st.data())
def test_the_version_line_is_where_the_lexer_finds_it(lexer, read, comment, data):
    before = "".join(data.draw(st.lists(st.sampled_from([*BEFORE, comment]), max_size=4)))
    number = data.draw(st.sampled_from(["1", "3.0", "02.10"]))
    text = f"{before}version \t{number}\n"
    tokens, version = first_statement(lexer, text), read(Source("f", text))
    if tokens[0].text.startswith("version"):
        assert (version.span.start, version.span.end) == (tokens[0].start, tokens[-2].stop + 1)
        assert version.major == int(number.partition(".")[0])
    else:
        assert version is None
