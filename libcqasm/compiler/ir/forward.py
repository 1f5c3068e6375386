"""Forward data-flow analysis over the structured IR."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Generic, TypeVar

from libcqasm.compiler.ir.nodes import Block, Call, Exit, If, Label, Loop, Op, Simple, Statement

Known = TypeVar("Known")  # what an analysis knows at one point


class ForwardAnalysis(ABC, Generic[Known]):
    """Each method returns what holds after a statement, or None if that point is not reached."""

    def __init__(self) -> None:
        self.exits: dict[Label, list[Known]] = {}  # what holds at each `Exit` of an open `Block`

    @abstractmethod
    def simple(self, statement: Simple, known: Known) -> Known | None:
        """The transfer function."""

    @abstractmethod
    def branch(self, statement: If, known: Known) -> Known | None:
        """Walk the arms of an `If`."""

    @abstractmethod
    def loop(self, statement: Loop, known: Known) -> None:
        """Walk a loop, which only an `Exit` leaves."""

    @abstractmethod
    def meet(self, a: Known, b: Known) -> Known:
        """What holds whichever of two paths was taken."""

    def joined(self, paths: Iterable[Known | None]) -> Known | None:
        """The same for any number of paths, of which None is one that is never taken."""
        reached = [known for known in paths if known is not None]
        return reduce(self.meet, reached) if reached else None

    def sequence(self, statements: Sequence[Statement], known: Known) -> Known | None:
        for s in statements:
            after: Known | None = None
            match s:
                case Op() | Call():
                    after = self.simple(s, known)
                case If():
                    after = self.branch(s, known)
                case Loop():
                    self.loop(s, known)
                case Block():
                    self.exits[s.label] = []
                    after = self.joined([self.sequence(s.body, known), *self.exits.pop(s.label)])
                case Exit():
                    self.exits[s.label].append(known)
            if after is None:
                return None
            known = after
        return known
