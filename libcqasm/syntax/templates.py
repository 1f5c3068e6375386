"""Runs the grammar once for each shape of statement, which is what makes long files quick to read.

A statement's *atoms* are its names, numbers, strings, JSON objects and comments, and its *shape* is
its text with each atom replaced by its kind. The first time a shape is met, the grammar parses it
with a numbered placeholder for each atom, and the tree becomes a template. A few short runs of
tokens count as one atom, because they recur so much: `q[3]`, `-0.5` and `@com src {...}`.

An atom's node is made once and shared by all the statements that have it, so it has no span; every
other node gets the span of the whole text. A `Lexicon` says which version of cQASM is being read.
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
from libcqasm.program.types import INT64
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_statements, read_data
from libcqasm.syntax.hints import KEYWORDS
from libcqasm.syntax.literals import read_number, read_string

_STRING = r'"(?:[^"\\]|\\.)*+"'
_JSON = rf"""\s*(?:{_STRING}|\w+)\s*:(?:{_STRING}|[\w\s:,.+\[\]-])*+"""
_DECIMAL = r"(?:\d*\.\d+(?:e[-+]?\d+)?|\d+e[-+]?\d+)f?|\d+u?"
_ATOM = re.compile(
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

# A kind is the text of its placeholder, with this where the atom's number goes.
_SLOT = "\0"
_NAME, _ELEMENT, _NUMBER = f"_{_SLOT}", f"_{_SLOT}[{_SLOT}]", _SLOT
_TEXT, _DATA, _UNKNOWN = f'"{_SLOT}"', f"{{_{_SLOT}: 0}}", "?" * 2

_ANNOTATION = f"@_{_SLOT} _{_SLOT} {{}}"
_CONDITIONS = re.compile("^(?:c-)+")
_COMMENTS = {"#": "#", "/": "/**/"}

_Build = Callable[[list[str], Span], Any]


class _Unsuitable(Exception):
    """Statements of this shape have to go through the grammar."""


@dataclass(frozen=True)
class Lexicon:
    """What shapes need of a language. Its nodes are dataclasses whose last field is the span."""

    atom: re.Pattern[str]  # has one group, which is the whole atom
    keywords: frozenset[str]
    parse: Callable[[str], tuple[Any, ...]]  # raises `CompileError`
    bundle: Any = None  # the class of its bundles, with `operations` and `annotations`
    keeps_case: bool = False


CQASM2 = Lexicon(_ATOM, KEYWORDS, parse_statements, ast.Bundle)


class Shapes:
    def __init__(self, lexicon: Lexicon = CQASM2) -> None:
        self._lexicon = lexicon
        self._templates: dict[tuple[str, ...], _Build | None] = {}
        self._bundles: set[tuple[str, ...]] = set()  # the shapes that are one bundle
        self._kinds: dict[str, str] = {}
        self._nodes: dict[str, Any] = {}
        self._names: dict[str, str] = {}

    def parse(self, text: str, span: Span) -> tuple[Any, ...] | None:
        """The statements of `text`, or None if they are incomplete, wrong or have blocks."""
        parts = self._lexicon.atom.split(text)  # atoms at the odd positions
        shape, kinds = parts.copy(), self._kinds
        for at in range(1, len(parts), 2):
            shape[at] = kinds.get(parts[at]) or self._learn_atom(parts[at])
        template = self._template(tuple(shape))
        return template(parts, span) if template else None

    def _template(self, shape: tuple[str, ...]) -> _Build | None:
        try:
            return self._templates[shape]
        except KeyError:
            template = self._templates[shape] = self._join_members(shape) or self._learn_shape(
                shape
            )
            return template

    def _learn_atom(self, atom: str) -> str:
        try:
            kind = self._read_atom(atom)
        except CompileError:
            kind = _UNKNOWN
        self._kinds[atom] = kind
        return kind

    def _read_atom(self, atom: str) -> str:
        first = atom[0]
        if first.isdigit() or first == ".":
            if atom[1:2] in ("x", "X", "b", "B") and not _BITS.fullmatch(atom):
                return _UNKNOWN
            self._nodes[atom] = ast.Number(read_number(atom))
            return _NUMBER
        if first == "-":
            self._nodes[atom] = ast.Operator("-", (ast.Number(read_number(atom[1:])),))
            return _NUMBER
        if first == '"':
            self._nodes[atom] = ast.String(read_string(atom))
            return _TEXT
        if first == "{":
            self._nodes[atom] = read_data(atom)
            return _DATA
        if first == "@":
            target, name, data = atom[1:].split(" ", 2)
            self._nodes[atom] = ast.Directive(target.lower(), name.lower(), read_data(data))
            return _ANNOTATION
        return _COMMENTS.get(first) or self._read_name(atom)

    def _read_name(self, atom: str) -> str:
        keywords = self._lexicon.keywords
        prefixed, _, subscript = (atom if self._lexicon.keeps_case else atom.lower()).partition("[")
        name = _CONDITIONS.sub("", prefixed)
        if name == "version" or (subscript and (name != prefixed or name in keywords)):
            return _UNKNOWN
        if name in keywords:
            return prefixed
        self._names[atom], node = name, ast.Name(name)
        if subscript:
            self._nodes[atom] = ast.Index(node, (ast.Number(read_number(subscript[:-1])),))
            return _ELEMENT
        self._nodes[atom] = node
        return prefixed.removesuffix(name) + _NAME

    def _join_members(self, shape: tuple[str, ...]) -> _Build | None:
        """Bundles come in too many shapes to parse each, so they are built from their members'."""
        ends = shape[0].strip(), shape[-1].strip()
        separators = ("|", "\n") if ends == ("{", "}") else ("|",) if ends == ("", "") else ()
        cuts = [at for at in range(2, len(shape) - 1, 2) if shape[at].strip(" \t") in separators]
        members = []
        for first, last in pairwise([0, *cuts, len(shape) - 1]) if cuts else ():
            inside = shape[first + 1 : last]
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
            return (self._lexicon.bundle(tuple(operations), (), span),)

        return bundle if members else None

    def _learn_shape(self, shape: tuple[str, ...]) -> _Build | None:
        gaps = " ".join(shape[::2])
        if _UNKNOWN in shape or '"' in gaps or "/*" in gaps:
            return None
        text = " ".join(part.replace(_SLOT, str(at)) for at, part in enumerate(shape))
        try:
            statements = self._lexicon.parse(text)
            if len(statements) == 1 and type(statements[0]) is self._lexicon.bundle:
                self._bundles.add(shape)
            return _Templates(shape, self._nodes, self._names).of(statements)
        except (CompileError, _Unsuitable):
            return None


class _Templates:
    """Makes functions that rebuild a tree with real atoms in place of its placeholders."""

    def __init__(
        self, shape: tuple[str, ...], nodes: dict[str, Any], names: dict[str, str]
    ) -> None:
        self._shape, self._nodes, self._names = shape, nodes, names

    def of(self, value: Any) -> _Build:
        if (at := _position(value)) is not None:
            return self._atom(value, at)
        match value:
            case ast.Macro() | ast.For() | ast.If() | ast.Include() | dict() if value:
                raise _Unsuitable
            case ast.Index(base=ast.Number()) | ast.Member(base=ast.Number()):
                raise _Unsuitable  # the minus of a negative atom would bind too tightly
            case ast.Operation():
                return self._operation(value)
            case (ast.Bundle((ast.Operation() as only,), ()),):
                build = self._operation(only)
                return lambda parts, span: (ast.Bundle((build(parts, span),), (), span),)
            case (_, *_) if atoms := self._atoms(value):
                return atoms
            case (only,):
                build = self.of(only)
                return lambda parts, span: (build(parts, span),)
            case (_, *_):
                builds = [self.of(item) for item in value]
                return lambda parts, span: tuple([build(parts, span) for build in builds])
        if isinstance(value, ast.Number) or not is_dataclass(value):
            return lambda _, __: value
        make: Any = type(value)
        builds = [self.of(getattr(value, field.name)) for field in fields(value)[:-1]]
        return lambda parts, span: make(*[build(parts, span) for build in builds], span)

    def _atom(self, value: Any, at: int) -> _Build:
        nodes, names, kind = self._nodes, self._names, self._shape[at]
        if isinstance(value, dict) and kind != _DATA:
            raise _Unsuitable
        # `qubit q[5]` and `q.b[5]` take the two halves of an element separately.
        if isinstance(value, str):
            return lambda parts, _: names[parts[at]]
        if isinstance(value, ast.Number) and kind == _ELEMENT:
            return lambda parts, _: nodes[parts[at]].indices[0]
        return lambda parts, _: nodes[parts[at]]

    def _atoms(self, values: Sequence[Any]) -> _Build | None:
        """What `of` would do for a list of nothing but atoms, without a call for each."""
        nodes, positions = self._nodes, [_position(value) for value in values]
        for value, at in zip(values, positions, strict=True):
            if at is None or isinstance(value, str):
                return None
            if isinstance(value, ast.Number) and self._shape[at] == _ELEMENT:
                return None
        first, pick = positions[0] or 0, itemgetter(*positions)
        if len(positions) == 1:
            return lambda parts, _: (nodes[parts[first]],)
        return lambda parts, _: itemgetter(*pick(parts))(nodes)

    def _operation(self, operation: ast.Operation) -> _Build:
        """What `of` would do, unrolled for the node that nearly every line has."""
        names, at = self._names, _position(operation.name)
        if at is None or any("\n" in gap for gap in self._shape[:at]):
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
    """Which atom `value` is the placeholder of, if any."""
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
