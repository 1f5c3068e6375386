"""Reading a Quark program and the files that it imports."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path

from libcqasm.base.limits import INCLUDE_DEPTH, Limits
from libcqasm.base.reader import read_source
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Origin, Source, Span
from libcqasm.compiler import tree as shared
from libcqasm.compiler.parsing import explain_common, parse
from libcqasm.compiler.tree import Token
from libcqasm.languages.quark import tree
from libcqasm.syntax._generated.QuarkLexer import QuarkLexer
from libcqasm.syntax._generated.QuarkParser import QuarkParser
from libcqasm.syntax.antlr import Grammar, Mistake

_ESCAPES = {'"': '"', "\\": "\\", "n": "\n", "r": "\r", "t": "\t", "b": "\b"}


def _explain(mistake: Mistake) -> tuple[str, str | None] | None:
    found, before = mistake.found, mistake.before
    if mistake.kind == "OPEN_COMMENT":
        return "this comment is never closed", "end it with `}%`"
    if mistake.kind == "IMPORT_WORD":
        return "this import is incomplete", "write it as `import lib/name;`"
    if before[:1] == ["def"] and found == "(":
        return "parameters take no parentheses", "write it as `def int twice: int n { ... }`"
    if found == "[" and before[-1:] == ["]"]:
        return "only a name can be subscripted", "write `a[i, j]` for `a[i][j]`"
    if found == "]" and before[-1:] == ["["]:
        return "there is no empty array literal", "write `int[0]`, or the like for another type"
    if before[:1] == ["frac"]:
        return "there is no type `frac`", "did you mean `fraction`?"
    return explain_common(mistake)


_GRAMMAR = Grammar(QuarkLexer, QuarkParser, {"NAME": "a name"}, _explain, full_context=True)


def parse_file(source: Source, origin: Origin | None = None) -> shared.Program[tree.Item]:
    """The syntax tree of one file, without those of its imports."""
    return parse(_GRAMMAR, tree, source, origin)


def read_items(
    main: Source, folders: Sequence[Path], sources: list[Source], limits: Limits
) -> list[tree.Item]:
    """The top-level items, those of each imported file ahead of its importer's.

    Paths start at the main file's folder, then at each of `folders`. Adds to `sources`.
    """
    folders = [main.path.parent if main.path else Path(), *folders]
    seen, items = {main.path and main.path.resolve()}, list[tree.Item]()

    def read(source: Source, origin: Origin | None, depth: int) -> None:
        sources.append(source)
        program = parse_file(source, origin)
        for node in (n for n in program.walk() if isinstance(n, tree.Import | tree.TopImport)):
            path = _find(node.text.removeprefix("import")[:-1].strip(), folders, node.span)
            if depth >= INCLUDE_DEPTH:
                raise CompileError(f"imports are nested more than {depth} deep", node.span)
            if path.resolve() not in seen:
                seen.add(path.resolve())
                read(read_source(path, limits), Origin("imported here", node.span), depth + 1)
        items.extend(program.items)

    read(main, None, 0)
    return items


def _find(name: str, folders: Sequence[Path], span: Span) -> Path:
    paths = [folder / f"{name.lstrip('/')}.qk" for folder in folders]  # `/lib/x` is `lib/x` too
    if found := next(filter(os.path.isfile, paths), None):
        return found
    hint = "leave out the `.qk`" if name.endswith(".qk") else f"looked for {paths[0]}"
    raise CompileError(f"cannot find the import `{name}`", span, hint)


def string_value(token: Token) -> str:
    """The text of a string literal. Raises `CompileError` for an unknown escape."""

    def unescape(match: re.Match[str]) -> str:
        if match[1] not in _ESCAPES:
            at = token.span.start + 1 + match.start()
            span = token.span._replace(start=at, end=at + 2)
            raise CompileError(
                f"unknown escape `{match[0]}`", span, r"the escapes are \" \\ \n \r \t \b"
            )
        return _ESCAPES[match[1]]

    return re.sub(r"\\(.)", unescape, token.text[1:-1])
