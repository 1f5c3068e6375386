"""Sets of variables that only ever merge."""

from __future__ import annotations

from libcqasm.compiler.ir.nodes import Var


class Partition:
    def __init__(self) -> None:
        self._parent: dict[Var, Var] = {}

    def find(self, variable: Var) -> Var:
        root = variable
        while root in self._parent:
            root = self._parent[root]
        while variable is not root:
            self._parent[variable], variable = root, self._parent[variable]
        return root

    def join(self, a: Var, b: Var) -> None:
        if self.find(a) is not self.find(b):
            self._parent[self.find(b)] = self.find(a)
