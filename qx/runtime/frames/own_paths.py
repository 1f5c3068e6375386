"""Running the rest of each shot on its own processor, on all cores.

The threads only read the tree of references. They leave aside any shot that goes where the tree
does not, and one thread then runs those shots and extends the tree for them.
"""

from __future__ import annotations

import math
from threading import get_ident

import numpy as np

from qx.kernels.workers import share
from qx.machine import events
from qx.runtime.frames import shot_loop
from qx.runtime.frames.common_part import CommonPart, raise_fault
from qx.runtime.frames.frame_drain import Frame
from qx.runtime.frames.shot_loop import Batch, Runner, Start, run_shots
from qx.runtime.job import Job
from qx.runtime.snapshot import restore
from qx.support.intrinsics import Words

_FIRST_PATHS = 8  # shots that one thread runs first, so that the tree has the commonest paths
_PIECES = 8  # of a batch for each thread, so that the threads finish together
_SHOTS_A_REPORT = 64  # while the tree grows, which takes about a millisecond for a shot


class OwnPaths:
    """Takes batches of shots from the end of the common part to the end of the program."""

    def __init__(self, job: Job, common: CommonPart) -> None:
        self._job, self._common = job, common
        machine, changing = common.machine, common.changing_cells()
        varying, slots = common.varying()
        self._start = Start(
            machine=machine._replace(cells=machine.cells[:0], shadow=machine.shadow[:0]),
            changing=changing,
            words=machine.cells[changing],
            shadow=machine.shadow[changing],
            varying=varying,
            slots=slots,
            gates=common.recorded.gates,
            steps=common.references.steps,
            position=common.position,
            reported=job.executable.reported,
            wanted=job.records.wanted,
            seed=job.seed,
        )
        self._runners: dict[int, Runner] = {}  # by thread
        self._end = 0  # of the shots that are still of interest

    def run(
        self, numbers: range, offset: int, frames: Words, bits: Words, keys: Words, rows: Words
    ) -> None:
        """Fill in the shots' keys and rows, or raise the RunError of the first that fails."""
        batch = Batch(numbers.start, offset, frames, bits, keys, rows, np.zeros(len(keys), bool))
        shots, threads, caller = len(batch.is_done), self._job.settings.threads, get_ident()
        reported = 0

        def report() -> None:
            nonlocal reported
            done = int(np.count_nonzero(batch.is_done))
            self._job.advance(done - reported)
            reported = done

        def run_piece(first: int, stop: int) -> None:
            try:
                self._run_known(batch, first, stop)
                if get_ident() == caller:
                    report()
            except BaseException:
                self._end = 0  # After Ctrl-C, the other threads must not finish their pieces.
                raise

        if not self._runners:
            self._run_extending(self._start, batch, range(min(_FIRST_PATHS, shots)))
        self._end = shots
        try:
            share(run_piece, shots, -(-shots // (_PIECES * threads)), threads)
        finally:
            self._end = 0
        undone = np.flatnonzero(~batch.is_done)
        for at in range(0, len(undone), _SHOTS_A_REPORT):
            some = undone[at : at + _SHOTS_A_REPORT]
            self._run_extending(self._start, batch, range(some[0], some[-1] + 1))
            report()
        report()

    def measurements(self) -> Words:
        """Each qubit's zeros and measurements after the common part, over all shots so far."""
        return np.asarray(sum(runner.measurements for runner in self._runners.values()))

    def try_shots(
        self, numbers: range, offset: int, frames: Words, bits: Words, most: float = math.inf
    ) -> int:
        """Run shots without results, until over `most` have extended the tree; returns how many."""
        keys = np.zeros((len(numbers), 0), np.int64)
        start = self._start._replace(reported=keys.ravel(), wanted=keys.ravel())
        batch = Batch(numbers.start, offset, frames, bits, keys, keys, np.zeros(len(keys), bool))
        return self._run_extending(start, batch, range(len(numbers)), most)

    def latest_frame(self) -> tuple[int, Frame]:
        """Where in the tree the latest shot of this thread ended, and its frame."""
        runner = self._runners[get_ident()]
        return runner.cursor.item(shot_loop.POSITION), runner.frame

    def _run_extending(
        self, start: Start, batch: Batch, shots: range, most: float = math.inf
    ) -> int:
        """Run some shots on this thread, and return how many added their paths to the tree."""
        runner, extending = self._runner(shots.start), set[int]()
        machine, cursor = runner.machine, runner.cursor
        while (event := run_shots(runner, start, batch, shots.stop, True)) != events.FINISHED:
            if event == events.DRAIN:
                extending.add(cursor.item(shot_loop.SHOT))
                if len(extending) > most:
                    break
                position = cursor.item(shot_loop.POSITION)
                cursor[shot_loop.POSITION] = self._common.references.extend(position, machine)
            elif event != events.SLICE_OVER:
                raise_fault(self._job.executable, machine, event)
        return len(extending)

    def _run_known(self, batch: Batch, first: int, stop: int) -> None:
        """Run those of some shots whose paths the tree has, up to the first that fails."""
        runner, event = self._runner(first), events.SLICE_OVER
        while event == events.SLICE_OVER and runner.cursor[shot_loop.SHOT] < self._end:
            event = run_shots(runner, self._start, batch, stop, False)
        if event > events.DRAIN:  # It stays undone, and so fails again in its turn.
            self._end = min(self._end, runner.cursor.item(shot_loop.SHOT))

    def _runner(self, shot: int) -> Runner:
        """This thread's, about to begin a shot."""
        if (runner := self._runners.get(get_ident())) is None:
            machine, width = self._job.new_machine(), self._job.executable.width
            restore(machine, self._common.machine)
            runner = self._runners[get_ident()] = Runner(
                machine=machine,
                frame=np.zeros(width, np.uint8),
                cursor=np.zeros(shot_loop.CURSOR_WORDS, np.int64),
                measurements=np.zeros((width, 2), np.int64),
            )
        runner.cursor[shot_loop.SHOT], runner.cursor[shot_loop.EVENT] = shot, events.NONE
        return runner
