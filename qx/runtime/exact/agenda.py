"""The branches that wait their turn, in an order that lets those which are alike meet.

The code is taken stretch by stretch, where no jump leads back out of a stretch. Within one, all
branches go round together: none starts another lap before the others have ended theirs.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from qx.runtime.exact.classical import Saved
from qx.runtime.exact.ensemble import Ensemble
from qx.runtime.exact.laps import Place
from qx.runtime.exact.limits import MAX_STEPS, REMAINDER, Budget, TooLarge
from qx.runtime.exact.roles import FINGERPRINT
from qx.states.base import require_memory
from qx.support.intrinsics import Words

_WAITING_ENDS = 64  # branches at the program's end that are kept, in case another joins them
_SETTLED = 1024  # laps, after which a loop's rate of ending is sure enough to refuse it by
# Shots are run to see how long a loop is, once it has made so many laps and their latest half has
# taken so many steps. The steps of a lap have then settled, and the shots cost little beside them.
_FEW_LAPS, _LONG_LOOP = 32, 1000
_COUNTLESS = 1e30  # histories, far more than there can be shots


class _Progress(NamedTuple):
    """How a loop stood at the start of a lap."""

    keys: set[Hashable]
    left: float  # the weight still in it
    steps: int
    work: float


@dataclass
class Branch:
    """Some of the ways in which a run can have gone, which have the same classical future."""

    weight: float  # their probability
    histories: float  # the effective number of sequences of outcomes in it: e to their entropy
    state: Ensemble
    entries: Words  # queued, with their roles, and yet to act on the state
    saved: Saved
    place: Place
    is_final: bool  # whether nothing quantum that matters comes after the entries
    is_finished: bool  # whether the processor is

    @property
    def nbytes(self) -> int:
        return self.state.nbytes + self.entries.nbytes + self.saved.nbytes

    def absorb(self, other: Branch) -> None:
        """Merge with another. The entries that both end with can wait, and then act only once."""
        most = min(len(self.entries), len(other.entries))
        ours, theirs = (each.entries[::-1][:most, FINGERPRINT] for each in (self, other))
        shared = int(np.argmax(np.append(ours != theirs, True)))
        for each in (self, other):
            each.saved.restore_matrices(each.state.machine)
            done = each.state.advance(each.entries[: len(each.entries) - shared])
            each.entries = each.entries[done:]
        total = self.weight + other.weight
        p, q = self.weight / total, other.weight / total
        self.state.add(p, other.state, q)
        histories = (self.histories / p) ** p * (other.histories / q) ** q
        self.weight, self.histories = total, min(histories, _COUNTLESS)


class Agenda:
    """Merges branches as they arrive, and ends a loop when next to nothing is left in it."""

    def __init__(self, budget: Budget, most_laps: Callable[[int, int], int]) -> None:
        """`most_laps` takes a stretch and the laps that are enough, as in the module `laps`."""
        self._budget, self._numbers, self._most_laps = budget, count(), most_laps
        self._laps_of_shots: dict[int, int] = {}  # by stretch
        self._going: dict[Hashable, Branch] = {}
        self._order: list[tuple[Place, int, Hashable]] = []  # a heap
        self._ends: dict[Hashable, Branch] = {}  # the final branches, oldest first
        self._nbytes, self._room = 0, 0
        self._steps, self._loops_ended, self._lap = 0, 0, (0, 0)
        self._progress = _Progress(set(), 1.0, 0, 0.0)

    def add(self, branch: Branch, key: Hashable) -> None:
        """Let a branch wait, or merge it into the one that has this key."""
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise _too_many_steps()
        waiting, number = self._ends if branch.is_final else self._going, next(self._numbers)
        key = key if branch.state.can_merge else (key, number)
        if twin := waiting.get(key):
            self._nbytes -= twin.nbytes
            twin.absorb(branch)
        else:
            waiting[key] = branch
            if not branch.is_final:
                heapq.heappush(self._order, (branch.place, number, key))
        self._nbytes += waiting[key].nbytes
        self.require_room(0, 0)

    def require_room(self, branches: int, nbytes: int) -> None:
        """Raise StateError unless there is room for so many more branches, of so many bytes."""
        branches, nbytes = branches + len(self._going) + len(self._ends), nbytes + self._nbytes
        self._budget.require_branches(branches, nbytes)
        if branches > 2 and nbytes > self._room:  # A small state does not look before it is copied.
            require_memory(nbytes // 2, "following more branches")
            self._room = nbytes + nbytes // 2

    def take(self) -> Branch | None:
        """The branch whose turn it is, if any is left."""
        while self._going or self._ends:
            oldest = next(iter(self._ends.values()), None)
            may_wait = oldest is None or (
                oldest.state.can_merge and len(self._ends) < _WAITING_ENDS
            )
            if not (self._going and may_wait):
                return self._remove(self._ends, next(iter(self._ends)))
            stretch, lap, _ = self._order[0][0]
            if lap and (stretch, lap) != self._lap:
                self._begin_lap(stretch, lap)
            else:
                return self._remove(self._going, heapq.heappop(self._order)[2])
        return None

    def _remove(self, waiting: dict[Hashable, Branch], key: Hashable) -> Branch:
        self._nbytes -= waiting[key].nbytes
        return waiting.pop(key)

    def _begin_lap(self, stretch: int, lap: int) -> None:
        self._lap = stretch, lap
        inside = {key: b for key, b in self._going.items() if b.place.stretch == stretch}
        left = math.fsum(branch.weight for branch in inside.values())
        # However many loops there are, what they leave out adds up to half the remainder at most.
        negligible = REMAINDER / 2 / ((self._loops_ended + 1) * (self._loops_ended + 2))
        if left < negligible:
            self._loops_ended += 1
            while self._order and self._order[0][0].stretch == stretch:
                self._remove(self._going, heapq.heappop(self._order)[2])
        elif lap.bit_count() == 1:
            merges = next(iter(inside.values())).state.can_merge
            keys = {key if merges else key[0] for key in inside}  # type: ignore[index]
            self._forecast(_Progress(keys, left, self._steps, self._budget.work), negligible, lap)

    def _forecast(self, now: _Progress, negligible: float, lap: int) -> None:
        """Give up early on a loop that ends too slowly, or has too many laps to go."""
        before, self._progress = self._progress, now
        # A processor that is back where it was has no counter that could end the loop.
        if now.keys & before.keys:
            decay = max(math.log(before.left / now.left), REMAINDER)
            times = math.log(now.left / negligible) / decay  # as much again as since `before`
            self._budget.foresee(times * (now.work - before.work))
            if lap >= _SETTLED and now.steps + times * (now.steps - before.steps) > MAX_STEPS:
                raise _too_many_steps()
        if lap >= _FEW_LAPS and now.steps - before.steps >= _LONG_LOOP:
            stretch, steps_a_lap = self._lap[0], (now.steps - before.steps) / (lap / 2)
            too_many = lap + math.ceil((MAX_STEPS - now.steps) / steps_a_lap)
            if stretch not in self._laps_of_shots:
                self._laps_of_shots[stretch] = self._most_laps(stretch, too_many + 1)
            if self._laps_of_shots[stretch] > too_many:
                raise _too_many_steps()


def _too_many_steps() -> TooLarge:
    return TooLarge(f"following every outcome takes more than {MAX_STEPS:,} steps")
