"""Whether a ket on qubits has changed since its amplitudes were last read."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from libcqasm.compiler.ir.flow import variables
from libcqasm.compiler.ir.nodes import Op, Simple, Statement, Var, rewrite
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.optimiser.webs import Webs


class Staleness:
    """Tells, at each read of a ket, whether its copy on the heap is out of date.

    A statement that assigns one of `kets` makes the copy stale. Any other that names it reads it.
    """

    def __init__(self, body: list[Statement], kets: Collection[Var]) -> None:
        self._events: dict[Simple, Op] = {}

        def event(s: Simple) -> list[Statement]:
            assigned = tuple(result for result in s.results if result in kets)
            read = () if assigned else tuple(arg for arg in variables(s.args) if arg in kets)
            if not (assigned or read):
                return []
            self._events[s] = Op(Opcode.KEEP, read, assigned or read)  # only its operands count
            return [self._events[s]]

        self._webs = Webs(rewrite(body, event), kets.__contains__)
        self._staleness: dict[Var, set[bool]] = defaultdict(set)  # as the events of a web leave it
        for op in self._events.values():
            for ket in op.results:
                self._staleness[self._webs.written(op, ket)].add(not op.args)

    def is_stale(self, reader: Simple, ket: Var) -> bool | None:
        """Whether the copy is stale at this read; None if that depends on the path taken."""
        found = self._staleness[self._webs.read(self._events[reader], ket)]
        return None if len(found) > 1 else False not in found

    def is_flagged(self, s: Simple, ket: Var) -> bool:
        """Whether a later reader needs a note at run time of what this statement did."""
        return len(self._staleness[self._webs.written(self._events[s], ket)]) > 1
