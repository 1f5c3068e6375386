"""Whole shots in compiled code, on all cores."""

from __future__ import annotations

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from threading import local

import numpy as np

from qx.runtime.counts import Packed, words_for
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.shot_loop import run_batch
from qx.states.vector import VectorState
from qx.support.intrinsics import Words

_BATCH = 4096  # shots; enough to hide the cost of a call, and few enough for Ctrl-C to be quick


def run_compiled(
    job: Job,
    start: Shot,
    numbers: range,
    outcomes: Packed | None = None,
) -> int | None:
    """Run the shots `numbers` on from `start`, and return the first that fails, if any does.

    With `outcomes`, a row for each shot and a bit for each qubit, the queue of `start` holds only
    final measurements, and these are their results. Then no state is needed.
    """
    executable, cancelled, mine = start.executable, np.zeros(1, np.int64), local()
    tally, threads, wanted = job.tally, job.settings.threads, job.records.wanted
    width = executable.width if outcomes is None else 0
    initial = VectorState.of(start.state.vector() if outcomes is None else [1]).arrays.amplitudes
    forced = np.zeros((0, 1), np.int64) if outcomes is None else outcomes.view(np.int64)

    def run(batch: range) -> tuple[int, Words, Words, Words]:
        if not hasattr(mine, "machine"):
            mine.machine, mine.state = job.new_machine(), VectorState(width)
        keys = np.zeros((len(batch), words_for(tally.bits)), np.int64)
        values = np.empty((len(batch), len(wanted)), np.int64)
        measurements = np.zeros_like(tally.measurements)
        known = forced[batch.start - numbers.start :][: len(batch)]
        done = run_batch(
            *(mine.machine, start.machine, start.finished, mine.state.arrays, initial, known),
            *(job.seed, batch.start, executable.reported, wanted, keys, values),
            *(measurements, cancelled),
        )
        return done, keys, values, measurements

    size = max(min(len(numbers) // (8 * threads), _BATCH, job.records.batch), 1)
    batches = (numbers[k : k + size] for k in range(0, len(numbers), size))
    running: deque[tuple[range, Future[tuple[int, Words, Words, Words]]]] = deque()
    run(numbers[:0])  # compile here, where Ctrl-C can end it
    with ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                while len(running) < 4 * threads and (batch := next(batches, None)):
                    running.append((batch, pool.submit(run, batch)))
                if not running:
                    return None
                batch, future = running.popleft()
                done, keys, values, measurements = future.result()
                if done < len(batch):
                    return batch[done]
                job.count_rows(batch, keys.view(np.uint64), values)
                tally.measurements += measurements
                job.advance(done)
        finally:
            cancelled[0] = 1
