"""Finding the stores that need not ask whether their array is shared."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from libcqasm.compiler.ir.builder import type_at
from libcqasm.compiler.ir.forward import ForwardAnalysis
from libcqasm.compiler.ir.nodes import (
    Call,
    If,
    Loop,
    Operand,
    Simple,
    Statement,
    Var,
    is_op,
    simple,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import Array, on_heap

_MOST_PLACES = 32  # that are followed at once, since each statement looks at them all


class _Place(NamedTuple):
    """An array, as a variable and the path to it."""

    root: Var
    path: tuple[Operand, ...]


_Unique = frozenset[_Place]  # the arrays that have the only reference to their blocks


def unshared_levels(body: Sequence[Statement], shared: frozenset[Var]) -> dict[Simple, int]:
    """For each STORE or EXTEND, how many arrays along its path are sure not to be shared.

    The body must have its RETAINs already. `shared` has the globals.
    """
    analysis = _Analysis(shared)
    analysis.sequence(body, frozenset())
    return analysis.levels


class _Analysis(ForwardAnalysis[_Unique]):
    def __init__(self, shared: frozenset[Var]) -> None:
        super().__init__()
        self.levels: dict[Simple, int] = {}
        self._shared = shared

    def meet(self, a: _Unique, b: _Unique) -> _Unique:
        return a & b

    def branch(self, s: If, unique: _Unique) -> _Unique | None:
        return self.joined(self.sequence(arm, unique) for arm in (s.then, s.otherwise))

    def loop(self, s: Loop, unique: _Unique) -> None:
        for step in simple(s.body) if unique else ():
            unique = self._kept(step, unique)
        self.sequence(s.body, unique)

    def simple(self, s: Simple, unique: _Unique) -> _Unique:
        made: list[_Place] = []
        if is_op(s, Opcode.STORE, Opcode.EXTEND):
            made = list(_arrays_along(s.results[0], s.args[1:-1]))
            levels = next((k for k, place in enumerate(made) if place not in unique), len(made))
            self.levels[s] = min(levels, self.levels.get(s, levels))
        elif _is_new_array(s) or (is_op(s, Opcode.COPY) and (s.args[0], ()) in unique):
            made = [_Place(s.results[0], ())]
        kept = self._kept(s, unique)
        return (kept if len(kept) < _MOST_PLACES else frozenset()).union(made)

    def _kept(self, s: Simple, unique: _Unique) -> _Unique:
        """The places that a statement neither shares, replaces nor renames."""
        if not unique or is_op(s, Opcode.RELEASE):
            return unique
        changed, root, steps = set[Operand](s.results), None, 0
        if is_op(s, Opcode.STORE, Opcode.EXTEND):
            changed.clear()
            if is_op(s, Opcode.EXTEND) or on_heap(s.args[-1].type):
                root, steps = s.results[0], len(s.args) - 2
        elif is_op(s, Opcode.LOAD, Opcode.LENGTH):
            if on_heap(s.results[0].type) and isinstance(s.args[0], Var):
                root, steps = s.args[0], len(s.args) - 1
        else:
            changed.update(arg for arg in s.args if isinstance(arg, Var) and on_heap(arg.type))
            if isinstance(s, Call) and not s.function.in_library:
                changed |= self._shared
        return frozenset(
            place
            for place in unique
            if changed.isdisjoint((place.root, *place.path))
            and not (place.root is root and len(place.path) >= steps)
        )


def _is_new_array(s: Simple) -> bool:
    return is_op(s, Opcode.ZEROS, Opcode.PACK) and isinstance(s.results[0].type, Array)


def _arrays_along(root: Var, path: tuple[Operand, ...]) -> Iterator[_Place]:
    for steps in range(len(path)):
        if isinstance(type_at(root.type, path[:steps]), Array):
            yield _Place(root, path[:steps])
