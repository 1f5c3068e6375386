"""Memory that several ranks draw on at once, and memory errors that they all raise together."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qx.mpi.ranks import Ranks
from qx.states.base import StateError
from qx.support import memory


def room_on_each(ranks: Ranks) -> int:
    """The bytes that every rank can take at the same time: the least of their parts of a node."""
    on_node = min([memory.free_in_system(), *memory.free_in_cgroups()])
    return max(0, min(ranks.gather(min([on_node // ranks.neighbours, *memory.free_in_process()]))))


def require_on_each(ranks: Ranks, needed: int, what: str) -> None:
    """Raise StateError on every rank unless each has `needed` bytes for `what`."""
    if needed > (room := room_on_each(ranks)):
        raise StateError(memory.describe_shortfall(f"on each rank, {what}", needed, room))


@contextmanager
def failing_together(ranks: Ranks) -> Iterator[None]:
    """If the system refuses one rank its memory, all of them stop at the same gate."""
    ours = None
    try:
        yield
    except StateError as error:
        ours = error
    if first := next(filter(None, ranks.gather(ours)), None):
        raise first
