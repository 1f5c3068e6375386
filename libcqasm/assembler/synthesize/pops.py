"""Finds whether a pushed value will be popped as a real, which decides the type of a quotient."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from libcqasm.isa.table import InstructionSet
from libcqasm.program.types import DOUBLE, FLOAT, Float
from libcqasm.syntax import ast


class PoppedTypes:
    """Pairs each `push` with the `pop`s that may take its value, to learn their types."""

    def __init__(self, statements: Sequence[ast.Statement], instructions: InstructionSet) -> None:
        self._statements, self._instructions = statements, instructions

    def real_type(self, push: ast.Statement) -> Float | None:
        """The real type that each `pop` which might take this statement's value wants, if any."""
        paired, everywhere = self._popped_types
        types = {paired[id(push)]} if id(push) in paired else everywhere
        return next(iter(types)) if len(types) == 1 else None

    @cached_property
    def _popped_types(self) -> tuple[dict[int, Float | None], set[Float | None]]:
        """For each push that reaches its `pop` without a jump, by id; and for all pops."""
        reals: dict[str, Float | None] = {}
        paired: dict[int, Float | None] = {}
        everywhere: set[Float | None] = set()
        pushes: list[ast.Statement] = []
        for statement in self._statements:
            if isinstance(statement, ast.Declaration):
                reals[statement.name] = _declared_real(statement)
            certain = not isinstance(statement, ast.Goto | ast.Subcircuit)
            for node in statement.operations if isinstance(statement, ast.Bundle) else ():
                definition = self._instructions.lookup(node.name).definition
                if definition.kind == "flow" or (definition.kind == "stack" and node.conditions):
                    certain = False
                if definition.name == "push":
                    pushes.append(statement)
                elif definition.name == "pop":
                    everywhere.add(
                        type_ := reals.get(_resource((node.results or node.operands)[0]))
                    )
                    if pushes and not node.conditions:
                        paired[id(pushes.pop())] = type_
            if not certain:
                pushes.clear()
        return paired, everywhere


def _declared_real(node: ast.Declaration) -> Float | None:
    if node.type:
        return {"double": DOUBLE, "float": FLOAT}.get(node.type.name)
    if isinstance(node.value, ast.Number) and isinstance(node.value.literal.type, Float):
        return node.value.literal.type
    return None


def _resource(place: ast.Expression) -> str:
    while isinstance(place, ast.Index):
        place = place.base
    return place.name if isinstance(place, ast.Name) else ""
