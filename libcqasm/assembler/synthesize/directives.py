"""Gives pragmas and annotations their final form, with the resources that they name."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.program import Bit, Cell, Definition, Directive, Qubit, directives
from libcqasm.program.directives import Place
from libcqasm.program.places import write_places
from libcqasm.syntax import ast


class Directives:
    """Turns the pragmas and annotations of the syntax tree into those of the program."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._unchecked: list[tuple[directives.Row, Directive]] = []
        self._inert: dict[int, tuple[Directive]] = {}  # by the id of a node

    def annotations(self, nodes: Sequence[ast.Directive], span: Span) -> tuple[Directive, ...]:
        return tuple([self.directive(node, span, pragma=False) for node in nodes]) if nodes else ()

    def inert(self, nodes: Sequence[ast.Directive], span: Span) -> tuple[Directive, ...] | None:
        """As `annotations`, sharing what the nodes share, or None if one has to be checked."""
        made: tuple[Directive, ...] = ()
        for node in nodes:
            if (known := self._inert.get(id(node))) is None:
                if node.target == "qx" or node.places:
                    return None
                known = (Directive(node.target, node.name, node.data, span=span),)
                self._inert[id(node)] = known
            made += known
        return made

    def directive(self, node: ast.Directive, span: Span, *, pragma: bool) -> Directive:
        row, data = directives.find_row(node.target, node.name, pragma=pragma), node.data
        places = {}
        for name, nodes in node.places:
            assert row is not None and data is not None
            places[name] = tuple(self._places(name, row.keys[name], nodes))
            texts = write_places(places[name])
            alone = len(texts) == 1 and isinstance(data[name], str)
            data = {**data, name: texts[0] if alone else texts}
        annotations = self.annotations(node.annotations, span)
        directive = Directive(node.target, node.name, data, places, annotations, span)
        if row and row.check:
            self._unchecked.append((row, directive))
        return directive

    def check(self, qubits: int) -> Iterator[tuple[CompileError, Span]]:
        """The checks that had to wait until every qubit was declared."""
        for row, directive in self._unchecked:
            try:
                assert row.check is not None
                row.check(directive.data or {}, qubits)
            except ValueError as problem:
                yield CompileError(str(problem)), directive.span

    def _places(
        self, name: str, key: directives.Key, nodes: Sequence[ast.Expression]
    ) -> Iterator[Place]:
        assert key.place is not None
        for node in nodes:
            items = self._evaluator.evaluate(node).items
            self._evaluator.budget.spend(len(items) - 1)
            for item in items:
                place = key.place(item) if isinstance(item, Cell | Bit | Qubit) else None
                if place is None:
                    raise CompileError(f'"{name}" must name {key.what}, with static indices')
                yield place


def is_source_line(annotation: Directive) -> bool:
    """Whether it is `@com src`, which names a line of the source that was compiled."""
    return annotation.name == "src" and annotation.target == "com"


def inherited(own: tuple[Directive, ...], outer: Sequence[Directive]) -> tuple[Directive, ...]:
    """An instruction's annotations, with the known ones of its bundle that it lacks."""
    has = {(annotation.target, annotation.name) for annotation in own}
    known = directives.KNOWN.keys() - has
    return (*own, *[a for a in outer if (a.target, a.name) in known])


def check_subject(annotations: Sequence[Directive], definition: Definition) -> None:
    """Refuse a known annotation on an instruction that it does not apply to."""
    for annotation in annotations:
        row = directives.KNOWN.get((annotation.target, annotation.name))
        if row and row.subject and not row.subject.valid(definition):
            title = f"@{annotation.target} {annotation.name}"
            raise CompileError(
                f"`{title}` belongs on {row.subject.what}, not on `{definition.name}`"
            )
