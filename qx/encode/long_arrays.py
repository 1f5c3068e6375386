"""Giving a long array, such as a compiled program's heap, only the cells that the shots reach.

Shots and branches copy the whole classical memory. So a run first gives each long array room for a
few elements, and is made again with more if a shot goes beyond them.
"""

from __future__ import annotations

from libcqasm.program import Program, Resource
from libcqasm.program.types import QubitType
from qx.support.errors import RunAgain

COPIED_CELLS = 1 << 18  # A larger classical memory is cheaper to zero afresh than to copy.
_LEAST_ROOM = 512  # elements, which hold the constants and the arrays of a small Quark program
_MOST_ROOM = 96 << 10  # so that a heap's two arrays and the rest can still be copied
_MARGIN = 4  # times the index that did not fit, so that a run is made five times at most


class ArrayOutgrown(RunAgain):
    """The program needs so many elements of a shortened array, so the run must be made again."""

    def __init__(self, needed: int) -> None:
        super().__init__(needed)
        self.needed = needed

    @property
    def next_room(self) -> int | None:
        """The room to try next; None stands for the declared sizes."""
        return min(_MARGIN * self.needed, _MOST_ROOM) if self.needed <= _MOST_ROOM else None


def is_long(resource: Resource) -> bool:
    """Whether a resource is a classical array that may be shortened."""
    return resource.size > _MOST_ROOM and not isinstance(resource.type, QubitType)


def first_room(program: Program) -> int | None:
    """The room to try first, or None if the memory is small enough as it is declared."""
    is_large = sum(resource.size for resource in program.resources) > COPIED_CELLS
    return _LEAST_ROOM if is_large and any(map(is_long, program.resources)) else None
