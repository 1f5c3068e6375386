"""Branching through the State interface, for states that are too large for a plain vector."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qx.machine import events
from qx.machine.layout import Machine
from qx.runtime import sampling
from qx.runtime.branching import steps
from qx.runtime.branching.group import CHOICE, HIGH, LOW, UNKNOWN, split
from qx.runtime.branching.start import begin
from qx.runtime.branching.walker import Walker
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.snapshot import restore
from qx.states.base import State, StateError
from qx.support.errors import RunError
from qx.support.intrinsics import Words

_SPARE_STATES = 2  # A copy has to leave room for the largest state so far, and for that to double.
_PORTIONS = 16  # Each process takes about so many subtrees or more, so that their loads even out.


@dataclass
class _Branch:
    """A group of shots, and how to take it up when its turn comes."""

    status: Words
    splits: int  # on the way to it
    is_own: bool  # whether this process alone runs it; until then, all do
    machine: Machine | None = None
    state: State | None = None  # Without one, the way to it is taken again.


class Tree:
    """The histories of one batch of shots, taken depth first, the smaller part of a split first.

    The groups follow from the batch and the seed alone. So do the results, whichever process runs
    a group, and whether its state was copied or computed again.
    """

    def __init__(self, job: Job, new_start: Callable[[], Shot], numbers: range) -> None:
        """`new_start` makes a shot at the common start, with a state that nothing else uses."""
        self._job, self._new_start, self._numbers = job, new_start, numbers
        self._walker = Walker(job)
        self._waiting: list[_Branch] = []
        self._spare_machines: list[Machine] = []
        self._room, self._largest = 0.0, 0  # in bytes
        self._process, self._loads = 0, [0]  # the shots that each process has been given
        self._passed = 0  # how many shots are done, or are left to other processes
        self._failure: tuple[int, RunError] | None = None  # of the earliest shot so far

    def run(self) -> None:
        """Run and count this process's shots; raises the error of the earliest that fails."""
        workers = self._job.workers
        self._process, processes = workers.place()
        self._room, self._loads = workers.available_memory(), [0] * processes
        self._explore()
        failed = self._failure[0] if self._failure else self._numbers.stop
        if min(workers.gather(failed)) == failed and self._failure:
            raise self._failure[1]

    def replay(self) -> None:
        """Run the shots on this process, without copies, for the error that one of them has."""
        self._explore()
        if self._failure:
            raise self._failure[1]

    def _explore(self) -> None:
        start = self._new_start()
        self._group = begin(self._job, self._walker.processors, start, self._numbers)
        self._walker.shot.state = start.state
        del start
        self._finish(_Branch(self._group.status.copy(), 0, len(self._loads) == 1), is_ready=True)
        while self._waiting:
            self._finish(self._waiting.pop(), is_ready=False)

    def _finish(self, branch: _Branch, is_ready: bool) -> None:
        """Follow a branch to a leaf. At each split, the larger part is left waiting."""
        group, shot = self._group, self._walker.shot
        group.status[:] = branch.status
        if self._failure and self._shots().min() > self._failure[0]:
            return
        try:
            if not is_ready:
                self._take_up(branch)
            while (request := self._walker.walk(group)) == steps.SPLIT:
                if not self._split(branch):
                    return
        except RunError as error:
            if isinstance(error.__context__, StateError) and self._release_copies():
                self._waiting.append(_Branch(group.status.copy(), branch.splits, branch.is_own))
            else:
                self._note_failure(int(self._shots().min()), error)
            return
        if branch.is_own or self._is_given_here(len(self._shots())):
            numbers = np.sort(self._shots())
            if request == events.FINISHED:
                self._job.count(shot, numbers)
            else:
                self._sample(numbers)
            self._pass(len(numbers))

    def _split(self, branch: _Branch) -> bool:
        """Split the running group; False if both its parts are left to other processes."""
        status, parts = self._group.status, []
        smaller, small = split(self._group), len(self._numbers) / (_PORTIONS * len(self._loads))
        for low, high in (status[[LOW, HIGH]].tolist(), smaller):
            status[[LOW, HIGH]] = low, high
            is_assigned = branch.is_own or high - low <= max(small, 1)
            if branch.is_own or not is_assigned or self._is_given_here(high - low):
                parts.append(_Branch(status.copy(), branch.splits + 1, is_assigned))
        if len(parts) > 1:
            self._leave_waiting(parts[0])
        if parts:
            status[:] = parts[-1].status
            branch.splits, branch.is_own = parts[-1].splits, parts[-1].is_own
        return bool(parts)

    def _is_given_here(self, shots: int) -> bool:
        """Give a group to the process that has had the fewest shots. All make the same choice."""
        process = self._loads.index(min(self._loads))
        self._loads[process] += shots
        if process != self._process:
            self._pass(shots)
        return process == self._process

    def _leave_waiting(self, branch: _Branch) -> None:
        shot = self._walker.shot
        self._largest = max(self._largest, shot.state.nbytes)
        held = sum(each.state.nbytes for each in self._waiting if each.state)
        self._waiting.append(branch)
        if held + shot.state.nbytes + _SPARE_STATES * self._largest <= self._room:
            try:
                branch.state = shot.state.copy()
            except StateError:
                return
            spare = self._spare_machines
            branch.machine = spare.pop() if spare else self._job.new_machine()
            restore(branch.machine, shot.machine)

    def _release_copies(self) -> bool:
        """Keep no copies from now on; returns whether that frees any memory."""
        holders = [branch for branch in self._waiting if branch.state]
        for branch in holders:
            branch.state, self._room = None, 0
        return bool(holders)

    def _take_up(self, branch: _Branch) -> None:
        shot = self._walker.shot
        if branch.state and branch.machine:
            restore(shot.machine, branch.machine)
            self._spare_machines.append(branch.machine)
            shot.state, branch.state = branch.state, None
            return
        shot.drop_state()
        start, target = self._new_start(), self._shots()[0]
        group = begin(self._job, self._walker.processors, start, self._numbers)
        shot.state = start.state
        for _ in range(branch.splits):
            self._walker.walk(group)
            low, high = split(group)
            if target in group.numbers[low:high]:
                group.status[[LOW, HIGH]] = low, high
        group.status[CHOICE] = UNKNOWN  # The running group's list may be that of a later entry.
        group.status[[LOW, HIGH]] = self._group.status[[LOW, HIGH]]
        self._group.status[:] = group.status

    def _sample(self, numbers: Words) -> None:
        job, shot = self._job, self._walker.shot
        outcomes, random = sampling.draw_outcomes(job, shot, int(numbers[0]), len(numbers))
        if sampling.needs_only_outcomes(job, shot):
            sampling.count_outcomes(job, shot, outcomes)
            return
        from qx.runtime.compiled_shots import run_compiled

        outcomes = outcomes[random.permutation(len(numbers))]
        if (failed := run_compiled(job, shot, numbers, outcomes, reports=False)) is not None:
            try:
                sampling.finish_with(shot.seed(job.seed, int(numbers[failed])), outcomes[failed])
            except RunError as error:
                return self._note_failure(int(numbers[failed]), error)
            raise AssertionError(f"shot {numbers[failed]} failed only in compiled code")

    def _shots(self) -> Words:
        """The numbers of the running group's shots."""
        return self._group.numbers[self._group.status[LOW] : self._group.status[HIGH]]

    def _note_failure(self, number: int, error: RunError) -> None:
        if not self._failure or number < self._failure[0]:
            self._failure = number, error

    def _pass(self, shots: int) -> None:
        self._passed += shots
        self._job.report(self._numbers.start - 1 + self._passed)
