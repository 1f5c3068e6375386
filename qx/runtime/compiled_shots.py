"""Whole shots in compiled code, on all cores."""

from __future__ import annotations

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from threading import local

import numpy as np

from qx.runtime.counts import Packed, words_for
from qx.runtime.job import Job
from qx.runtime.records import Numbers
from qx.runtime.shot import Shot
from qx.runtime.shot_loop import run_batch
from qx.states.vector import VectorState
from qx.support.intrinsics import Words

_BATCH = 4096  # shots; enough to hide the cost of a call, and few enough for Ctrl-C to be quick
_LEAST_WITHOUT_STATE = 256  # shots in a batch, since each of those takes less than a call does


def run_compiled(
    job: Job,
    start: Shot,
    numbers: Numbers,
    outcomes: Packed | None = None,
    reports: bool = True,
) -> int | None:
    """Run the shots `numbers` on from `start`; returns the position of the first that fails.

    With `outcomes`, a row for each shot and a bit for each qubit, the queue of `start` holds only
    final measurements, and these are their results. Then no state is needed.
    Without `reports`, the caller sees to the progress.
    """
    executable, cancelled, mine = start.executable, np.zeros(1, np.int64), local()
    counts, threads, wanted = job.counts, job.settings.threads, job.records.wanted
    width = executable.width if outcomes is None else 0
    initial = VectorState.of(start.state.vector() if outcomes is None else [1]).arrays.amplitudes
    forced = np.zeros((0, 1), np.int64) if outcomes is None else outcomes.view(np.int64)

    def run(first: int, count: int) -> tuple[int, Words, Words, Words]:
        if not hasattr(mine, "machine"):
            mine.machine, mine.state = job.new_machine(), VectorState(width)
        batch = numbers[first : first + count]
        listed = np.arange(batch.start, batch.stop) if isinstance(batch, range) else batch
        keys = np.zeros((len(batch), words_for(counts.bits)), np.int64)
        values = np.empty((len(batch), len(wanted)), np.int64)
        measurements = np.zeros_like(counts.measurements)
        known = forced[first : first + count]
        done = run_batch(
            *(mine.machine, start.machine, start.finished, mine.state.arrays, initial, known),
            *(job.seed, listed, executable.reported, wanted, keys, values),
            *(measurements, cancelled),
        )
        return done, keys, values, measurements

    least = 1 if outcomes is None else _LEAST_WITHOUT_STATE
    size = min(max(len(numbers) // (8 * threads), least), _BATCH, job.records.batch)
    firsts = iter(range(0, len(numbers), size))
    running: deque[tuple[int, Future[tuple[int, Words, Words, Words]]]] = deque()
    if not run_batch.signatures:  # type: ignore[attr-defined]
        run(0, 0)  # compile here, where Ctrl-C can end it
    with ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                for first in islice(firsts, 4 * threads - len(running)):
                    running.append((first, pool.submit(run, first, size)))
                if not running:
                    return None
                first, future = running.popleft()
                done, keys, values, measurements = future.result()
                if done < len(keys):
                    return first + done
                job.count_rows(numbers[first : first + size], keys.view(np.uint64), values)
                counts.measurements += measurements
                if reports:
                    job.advance(done)
        finally:
            cancelled[0] = 1
