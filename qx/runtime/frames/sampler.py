"""Running and counting shots as frames, in rounds whose memory does not grow with the shots."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from qx.kernels.workers import share
from qx.machine import events
from qx.runtime.counts import pack, words_for
from qx.runtime.frames import gate_table
from qx.runtime.frames.blocks import BLOCK, WORDS, play, read_out
from qx.runtime.frames.common_part import CommonPart, raise_fault
from qx.runtime.frames.frame_state import state_of
from qx.runtime.job import Job
from qx.states.stabilizer.state import StabilizerState
from qx.support.intrinsics import Words

if TYPE_CHECKING:
    from qx.runtime.frames.own_paths import OwnPaths

_ROUND_WORDS = 1 << 20  # of frames and slots in a round, 8 MiB, unless each thread's block has more
_ROUND_BLOCKS = 256  # at most, so that the results of a round stay in the cache
_CALL_ENTRIES = 1 << 15  # played in one call, about half a millisecond
_ROUND_CALLS = 256  # for each thread; progress is reported after a round
_TRIAL, _LONGEST_TRIAL = 32, 1 << 14  # shots in the first step of a trial, and in any
_TRIAL_SHARE = 8  # A trial that fails has cost an eighth of what frames could have saved.


class FrameSampler:
    """Plays the common part for each block of shots, and has each shot run the rest."""

    def __init__(self, job: Job, common: CommonPart) -> None:
        """Raises RunError if every shot fails in the common part."""
        if common.event > events.DRAIN:
            raise_fault(job.executable, common.machine, common.event)
        self._job, self._common = job, common
        self._largest_gate = int(common.recorded.gates.actions[:, gate_table.SIZE].max(initial=0))
        self._blocks_a_call = max(_CALL_ENTRIES // (len(common.recorded.entries) + 1), 1)
        self._own_paths: OwnPaths | None = None
        if common.event != events.FINISHED:
            from qx.runtime.frames import own_paths

            self._own_paths = own_paths.OwnPaths(job, common)

    def run(self, numbers: range) -> None:
        """Run and count this process's share of these shots."""
        job, threads = self._job, self._job.settings.threads
        words = WORDS * (2 * job.executable.width + self._common.slot_count)
        most = min(_ROUND_WORDS // words, _ROUND_BLOCKS, _ROUND_CALLS * self._blocks_a_call)
        size = BLOCK * max(most, threads)
        for part in job.own_shots(numbers, BLOCK):
            for start in range(0, len(part), size):
                self._run_round(part[start : start + size])
        if self._own_paths:
            job.counts.measurements += self._own_paths.measurements()

    def last_state(self, numbers: range) -> StabilizerState:
        """The final state of the last shot that `run` would count for these numbers."""
        offset = (len(numbers) - 1) % BLOCK
        frames, bits, _ = self._play(numbers[-1 - offset :])
        if self._own_paths:
            self._own_paths.try_shots(numbers[-1:], offset, frames, bits)
            return state_of(self._common.references, *self._own_paths.latest_frame())
        x, z = (frames[0, :, offset // 64] >> offset % 64 & 1).reshape(-1, 2).T
        frame = (x * gate_table.X_PART + z * gate_table.Z_PART).astype(np.uint8)
        return state_of(self._common.references, self._common.position, frame)

    def has_fewer_paths(self, most: float) -> bool:
        """Try some shots, without counting them, to see whether all need fewer new references."""
        shots, tried, found = self._job.settings.shots, 0, 0
        while self._own_paths and tried < shots:
            numbers = range(tried, min(tried + min(max(tried, _TRIAL), _LONGEST_TRIAL), shots))
            allowed = most / _TRIAL_SHARE - found
            new = self._own_paths.try_shots(numbers, 0, *self._play(numbers)[:2], allowed)
            if new > allowed:
                return False
            tried, found = numbers.stop, found + new
            # New paths only get rarer. One is added so that a short trial proves little.
            if found + (new + 1) / len(numbers) * (shots - tried) <= most:
                break
        return True

    def _run_round(self, numbers: range) -> None:
        job = self._job
        frames, bits, measurements = self._play(numbers)
        job.counts.measurements += measurements
        for offset in range(0, len(numbers), job.records.batch):
            some = numbers[offset : offset + job.records.batch]
            keys = np.zeros((len(some), words_for(job.counts.bits)), np.int64)
            rows = np.zeros((len(some), len(job.records.wanted)), np.int64)
            if self._own_paths:
                self._own_paths.run(some, offset, frames, bits, keys, rows)
            else:
                self._read_out(bits, offset, keys, rows)
                job.advance(len(some))
            job.count_rows(some, keys.view(np.uint64), rows)

    def _play(self, numbers: range) -> tuple[Words, Words, Words]:
        """The frames and slots of some shots at the tape's end, and their measurement counts."""
        job, width, count = self._job, self._job.executable.width, -(-len(numbers) // BLOCK)
        frames = np.zeros((count, 2 * width, WORDS), np.int64)
        bits = np.zeros((count, self._common.slot_count, WORDS), np.int64)
        counted: list[Words] = []

        def play_some(first: int, stop: int) -> None:
            scratch = np.zeros((2 + 2 * self._largest_gate, WORDS), np.int64)
            measurements = np.zeros((width, 2), np.int64)
            play(
                *(self._common.recorded, job.seed, numbers[first * BLOCK], numbers.stop),
                *(frames[first:stop], bits[first:stop], scratch, measurements),
            )
            counted.append(measurements)

        share(play_some, count, self._blocks_a_call, job.settings.threads)
        return frames, bits, np.sum(counted, axis=0)

    def _read_out(self, bits: Words, offset: int, keys: Words, rows: Words) -> None:
        """The results of shots that the tape has taken to the end of the program."""
        job, machine = self._job, self._common.machine
        columns, slots = self._common.varying(job.executable.reported)
        fixed = machine.cells[job.executable.reported]
        fixed[columns] = 0
        keys[:] = pack(fixed).view(np.int64)
        read_out(bits, offset, columns, slots, keys, True)
        if rows.size:
            rows[:] = job.records.row_of(machine)
            read_out(bits, offset, *self._common.varying(job.records.wanted), rows, False)
