"""Reading a QLang program."""

from __future__ import annotations

from libcqasm.base.source import Source
from libcqasm.compiler import tree as shared
from libcqasm.compiler.parsing import explain_common, parse
from libcqasm.languages.qlang import tree
from libcqasm.syntax._generated.QLangLexer import QLangLexer
from libcqasm.syntax._generated.QLangParser import QLangParser
from libcqasm.syntax.antlr import Grammar, Mistake

_WORDS = {"<": "`lt` or `leq`", ">": "`gt` or `geq`"}


def _explain(mistake: Mistake) -> tuple[str, str | None] | None:
    found, before = mistake.found, mistake.before
    if mistake.kind == "RETURN":
        return "QLang has no `return`", "a function gives the last value of its result variable"
    if found == "=" and before[-1:] == ["="]:
        return "there is no `==`", "write `eq`"
    if found in _WORDS and not mistake.expected & {"INT", "NAME"}:
        return f"did not expect `{found}`", f"to compare, write {_WORDS[found]}"
    if "c" in before[-5:-1] and (mistake.kind == "INT" or found == "-"):
        return f"did not expect `{found}`", "the parts of `C( )` are unsigned floats: `C(1.0+2.0I)`"
    return explain_common(mistake)


_PHRASES = {"NAME": "a name", "INT": "an integer", "FLOAT": "a float"}
_GRAMMAR = Grammar(QLangLexer, QLangParser, _PHRASES, _explain, full_context=True)


def parse_file(source: Source) -> shared.Program[tree.Item]:
    """The syntax tree of a program."""
    return parse(_GRAMMAR, tree, source)
