"""Splitting a variable into one for each set of assignments that reach the same uses."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from libcqasm.base.union_find import UnionFind
from libcqasm.compiler.ir.flow import BackwardAnalysis, Live
from libcqasm.compiler.ir.nodes import If, Simple, Statement, Var


class Webs(BackwardAnalysis):
    """Gives each web of the variables that `splits` chooses a variable of its own.

    A web is a set of assignments joined by the uses that they reach. The set that flows backwards
    holds a placeholder for each use whose assignment has not been met yet.
    """

    def __init__(self, body: Sequence[Statement], splits: Callable[[Var], bool]) -> None:
        self._splits, self._webs = splits, UnionFind[Var]()
        self._mentions: dict[tuple[Simple, Var, bool], Var] = {}
        self._originals: dict[Var, Var] = {}
        self.run(body, set())

    def read(self, statement: Simple, variable: Var) -> Var:
        """The variable for the web that a statement reads."""
        return self._webs.find(self._mentions.get((statement, variable, False), variable))

    def written(self, statement: Simple, variable: Var) -> Var:
        """The variable for the web that a statement assigns."""
        return self._webs.find(self._mentions.get((statement, variable, True), variable))

    def simple(self, statement: Simple, live: Live) -> Sequence[Statement]:
        for result in filter(self._splits, statement.results):
            mention = self._mention(statement, result, True)
            for use in [use for use in live if self._originals.get(use) is result]:
                self._webs.join(mention, use)
                live.remove(use)
        for arg in statement.args:
            if isinstance(arg, Var) and self._splits(arg):
                live.add(self._mention(statement, arg, False))
        return ()

    def join(self, old: If, new: If, live: Live, other: Live) -> Sequence[Statement]:
        live |= other
        return ()

    def _mention(self, statement: Simple, variable: Var, writes: bool) -> Var:
        key = statement, variable, writes
        if key not in self._mentions:
            self._mentions[key] = Var(variable.type, variable.name)
            self._originals[self._mentions[key]] = variable
        return self._mentions[key]
