"""The statement template cache, which makes long files quick to read by sparing the grammar.

A regular expression finds a statement's *tokens*: its names, numbers, strings, JSON objects and
comments. Its *pattern* is its text with each token replaced by the token's kind. The first time a
pattern is met, the grammar parses it with a numbered placeholder for each token, and the tree
becomes a template for later statements to fill in. A few short runs of the grammar's tokens count
as one here, because they recur so much: `q[3]`, `-0.5` and `@com src {...}`.

A token's node is made once and shared by all the statements that have it, so it has no span; every
other node gets the span of the whole text. A `LexerSpec` says which language is being read.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, is_dataclass
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import Any

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.program import Literal
from libcqasm.program.types import INT64
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_statements, read_data
from libcqasm.syntax.hints import KEYWORDS
from libcqasm.syntax.literals import read_number, read_string

_STRING = r'"(?:[^"\\]|\\.)*+"'
_JSON = rf"""\s*(?:{_STRING}|\w+)\s*:(?:{_STRING}|[\w\s:,.+\[\]-])*+"""
_DECIMAL = r"(?:\d*\.\d+(?:e[-+]?\d+)?|\d+e[-+]?\d+)f?|\d+u?"
_TOKEN = re.compile(
    rf"""(
        (?:c-(?=[a-z_]))*+ [a-z_]\w*+ (?:\[\d{{1,18}}\])?
      | 0[xb][\w.]*+ | {_DECIMAL}
      | -(?:(?<=[,;*(=]-)|(?<=[,;*(=|]\ -)) (?!0[xb]) (?:{_DECIMAL})    # a minus that must be unary
      | {_STRING} | (?:@[a-z_]\w*+\ [a-z_]\w*+\ )? (?:\{{{_JSON}\}} | \{{\|{_JSON}\|\}})
      | \#[^\n]*+ | /\*.*?\*/
    )""",
    re.ASCII | re.DOTALL | re.IGNORECASE | re.VERBOSE,
)
_BITS = re.compile(
    r"0(?:x(?:[\da-f]+|[\da-f]*_*\.|[\da-f]*\.[\da-f]*|\._*[\da-f]*)"
    r"|b(?:[01]+|[01]*_*\.|[01]*\.[01]*|\._*[01]*))u?",
    re.IGNORECASE,
)

# A kind is the text of its placeholder, with this where the token's number goes.
_SLOT = "\0"
_NAME, _ELEMENT, _NUMBER = f"_{_SLOT}", f"_{_SLOT}[{_SLOT}]", _SLOT
_TEXT, _DATA, _UNKNOWN = f'"{_SLOT}"', f"{{_{_SLOT}: 0}}", "?" * 2

_ANNOTATION = f"@_{_SLOT} _{_SLOT} {{}}"
_CONDITIONS = re.compile("^(?:c-)+")
_COMMENTS = {"#": "#", "/": "/**/"}

_Build = Callable[[list[str], Span], Any]


class _Unsuitable(Exception):
    """Statements of this pattern have to go through the grammar."""


@dataclass(frozen=True)
class LexerSpec:
    """What the cache needs of a language. Its nodes are dataclasses that end in a `span`."""

    token: re.Pattern[str]  # has one group, which is the whole token
    keywords: frozenset[str]
    parse: Callable[[str], tuple[Any, ...]]  # raises `CompileError`
    bundle: Any = None  # the class of its bundles, with `operations` and `annotations`
    keeps_case: bool = False
    read_number: Callable[[str], Literal] = read_number  # raises `CompileError`


CQASM2 = LexerSpec(_TOKEN, KEYWORDS, parse_statements, ast.Bundle)


class TemplateCache:
    """Parses the statements of one file, running the grammar once for each pattern."""

    def __init__(self, spec: LexerSpec = CQASM2) -> None:
        self._spec = spec
        self._templates: dict[tuple[str, ...], _Build | None] = {}
        self._bundles: set[tuple[str, ...]] = set()  # the patterns that are one bundle
        self._kinds: dict[str, str] = {}
        self._nodes: dict[str, Any] = {}
        self._names: dict[str, str] = {}

    def parse(self, text: str, span: Span) -> tuple[Any, ...] | None:
        """The statements of `text`, or None if they are incomplete, wrong or have blocks."""
        parts = self._spec.token.split(text)  # tokens at the odd positions
        pattern, kinds = parts.copy(), self._kinds
        for at in range(1, len(parts), 2):
            pattern[at] = kinds.get(parts[at]) or self._learn_token(parts[at])
        template = self._templates.get(key := tuple(pattern)) or self._template(key)
        return template(parts, span) if template else None

    def _template(self, pattern: tuple[str, ...]) -> _Build | None:
        try:
            return self._templates[pattern]
        except KeyError:
            template = self._join_members(pattern) or self._learn_pattern(pattern)
            self._templates[pattern] = template
            return template

    def _learn_token(self, token: str) -> str:
        try:
            kind = self._read_token(token)
        except CompileError:
            kind = _UNKNOWN
        self._kinds[token] = kind
        return kind

    def _read_token(self, token: str) -> str:
        first = token[0]
        if first.isdigit() or first == ".":
            if token[1:2] in ("x", "X", "b", "B") and not _BITS.fullmatch(token):
                return _UNKNOWN
            self._nodes[token] = ast.shared(ast.Number(self._spec.read_number(token)))
            return _NUMBER
        if first == "-":
            self._nodes[token] = ast.shared(
                ast.Operator("-", (ast.Number(read_number(token[1:])),))
            )
            return _NUMBER
        if first == '"':
            self._nodes[token] = ast.shared(ast.String(read_string(token)))
            return _TEXT
        if first == "{":
            self._nodes[token] = read_data(token)
            return _DATA
        if first == "@":
            target, name, data = token[1:].split(" ", 2)
            self._nodes[token] = ast.shared(
                ast.Directive(target.lower(), name.lower(), read_data(data))
            )
            return _ANNOTATION
        return _COMMENTS.get(first) or self._read_name(token)

    def _read_name(self, token: str) -> str:
        keywords = self._spec.keywords
        prefixed, _, subscript = (token if self._spec.keeps_case else token.lower()).partition("[")
        name = _CONDITIONS.sub("", prefixed)
        if name == "version" or (subscript and (name != prefixed or name in keywords)):
            return _UNKNOWN
        if name in keywords:
            return prefixed
        self._names[token], node = name, ast.Name(name)
        if subscript:
            self._nodes[token] = ast.shared(
                ast.Index(node, (ast.Number(self._spec.read_number(subscript[:-1])),))
            )
            return _ELEMENT
        self._nodes[token] = ast.shared(node)
        return prefixed.removesuffix(name) + _NAME

    def _join_members(self, pattern: tuple[str, ...]) -> _Build | None:
        """Bundles have too many patterns to parse each, so join the templates of their members."""
        ends = pattern[0].strip(), pattern[-1].strip()
        separators = ("|", "\n") if ends == ("{", "}") else ("|",) if ends == ("", "") else ()
        cuts = [
            at for at in range(2, len(pattern) - 1, 2) if pattern[at].strip(" \t") in separators
        ]
        members = []
        for first, last in pairwise([0, *cuts, len(pattern) - 1]) if cuts else ():
            inside = pattern[first + 1 : last]
            build = inside[0].endswith(_NAME) and self._template(("", *inside, ""))
            if not build or ("", *inside, "") not in self._bundles:
                return None
            members.append((build, first, last + 1))

        def bundle(parts: list[str], span: Span) -> tuple[Any]:
            starts = list(accumulate(map(len, parts), initial=span.start))
            operations: list[ast.Operation] = []
            for build, first, last in members:
                own = Span(span.source, starts[first + 1], starts[last - 1], span.origin)
                operations += build(parts[first:last], own)[0].operations
            return (self._spec.bundle(tuple(operations), (), span),)

        return bundle if members else None

    def _learn_pattern(self, pattern: tuple[str, ...]) -> _Build | None:
        gaps = " ".join(pattern[::2])
        if _UNKNOWN in pattern or '"' in gaps or "/*" in gaps:
            return None
        text = " ".join(part.replace(_SLOT, str(at)) for at, part in enumerate(pattern))
        try:
            statements = self._spec.parse(text)
            if len(statements) == 1 and type(statements[0]) is self._spec.bundle:
                self._bundles.add(pattern)
            return _TemplateBuilder(pattern, self._nodes, self._names).of(statements)
        except (CompileError, _Unsuitable):
            return None


class _TemplateBuilder:
    """Makes functions that rebuild a tree with real tokens in place of its placeholders."""

    def __init__(
        self, pattern: tuple[str, ...], nodes: dict[str, Any], names: dict[str, str]
    ) -> None:
        self._pattern, self._nodes, self._names = pattern, nodes, names

    def of(self, value: Any) -> _Build:
        if (at := _position(value)) is not None:
            return self._token(value, at)
        match value:
            case ast.Macro() | ast.For() | ast.If() | ast.Include() | dict() if value:
                raise _Unsuitable
            case ast.Index(base=ast.Number()) | ast.Member(base=ast.Number()):
                raise _Unsuitable  # the minus of a negative token would bind too tightly
            case ast.Operation():
                return self._operation(value)
            case (ast.Bundle((ast.Operation() as only,), ()),):
                build = self._operation(only)
                return lambda parts, span: (ast.Bundle((build(parts, span),), (), span),)
            case (_, *_) if tokens := self._tokens(value):
                return tokens
            case (only,):
                build = self.of(only)
                return lambda parts, span: (build(parts, span),)
            case (_, *_):
                builds = [self.of(item) for item in value]
                return lambda parts, span: tuple([build(parts, span) for build in builds])
        if isinstance(value, ast.Number) or not is_dataclass(value):
            return lambda _, __: value
        make: Any = type(value)
        given = [field.name for field in fields(value) if field.init and field.name != "span"]
        builds = [self.of(getattr(value, name)) for name in given]
        return lambda parts, span: make(*[build(parts, span) for build in builds], span)

    def _token(self, value: Any, at: int) -> _Build:
        nodes, names, kind = self._nodes, self._names, self._pattern[at]
        if isinstance(value, dict) and kind != _DATA:
            raise _Unsuitable
        # `qubit q[5]` and `q.b[5]` take the two halves of an element separately.
        if isinstance(value, str):
            return lambda parts, _: names[parts[at]]
        if isinstance(value, ast.Number) and kind == _ELEMENT:
            return lambda parts, _: nodes[parts[at]].indices[0]
        return lambda parts, _: nodes[parts[at]]

    def _tokens(self, values: Sequence[Any]) -> _Build | None:
        """What `of` would do for a list of nothing but tokens, without a call for each."""
        nodes, positions = self._nodes, [_position(value) for value in values]
        for value, at in zip(values, positions, strict=True):
            if at is None or isinstance(value, str):
                return None
            if isinstance(value, ast.Number) and self._pattern[at] == _ELEMENT:
                return None
        first, pick = positions[0] or 0, itemgetter(*positions)
        if len(positions) == 1:
            return lambda parts, _: (nodes[parts[first]],)
        return lambda parts, _: itemgetter(*pick(parts))(nodes)

    def _operation(self, operation: ast.Operation) -> _Build:
        """What `of` would do, unrolled for the node that nearly every line has."""
        names, at = self._names, _position(operation.name)
        if at is None or any("\n" in gap for gap in self._pattern[:at]):
            raise _Unsuitable  # the span of the whole text would give it the wrong line
        operands = self.of(operation.operands)
        results, conditions, annotations = (
            self.of(value) if value else None
            for value in (operation.results, operation.conditions, operation.annotations)
        )
        return lambda parts, span: ast.Operation(
            names[parts[at]],
            operands(parts, span),
            results(parts, span) if results else (),
            conditions(parts, span) if conditions else (),
            annotations(parts, span) if annotations else (),
            span,
        )


def _position(value: Any) -> int | None:
    """Which token `value` is the placeholder of, if any."""
    match value:
        case str() if value.startswith("_"):
            return int(value[1:])
        case ast.Name(name):
            return _position(name)
        case ast.Number(literal) if literal.type == INT64:
            return int(literal.value)
        case ast.String(text):
            return int(text)
        case ast.Index(ast.Name(name), (ast.Number(literal),)) if name == f"_{literal.value}":
            return _position(name)
        case ast.Directive(target, name) if target == name:
            return _position(name)
        case dict() if len(value) == 1:
            return _position(next(iter(value)))
    return None
