"""Branching in compiled code, with a batch of shots on each core."""

from __future__ import annotations

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from threading import local

import numpy as np

from qx.runtime.branching.start import begin, new_processors
from qx.runtime.branching.vector_loop import (
    CANCELLED,
    FULL,
    SHOTS_DONE,
    SIGNALS,
    Results,
    run_branches,
)
from qx.runtime.branching.waiting import new_waiting
from qx.runtime.counts import words_for
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.states.vector import VectorState
from qx.support.intrinsics import Words

# Shots share work only within a batch, but a larger one would not stay in the cache.
_LARGEST_BATCH = 1 << 18
_WAITING_WORDS = 1 << 20  # at first: enough for 14 qubits at any depth, with a modest machine
_WAITING_GROWTH = 8  # A batch starts again when its stack is full, so that has to be rare.
_PROGRESS_SECONDS = 0.1


class VectorBranching:
    """Runs shots on from `start`. No result depends on how they are batched."""

    def __init__(self, job: Job, start: Shot) -> None:
        self._job, self._start, self._own = job, start, local()
        self._initial = VectorState.of(start.state.vector()).arrays.amplitudes
        self._waiting_words = _WAITING_WORDS
        if not run_branches.signatures:  # type: ignore[attr-defined]
            self._run_batch(range(1), np.ones(SIGNALS, np.int64))  # compile where Ctrl-C can end it

    def run(self, numbers: range) -> int | None:
        """Run and count these shots, and return the first that fails, if any does."""
        job, threads = self._job, self._job.settings.threads
        rounds = -(-len(numbers) // (threads * min(_LARGEST_BATCH, job.records.batch)))
        size = -(-len(numbers) // (threads * rounds))
        batches = (numbers[k : k + size] for k in range(0, len(numbers), size))
        running: deque[tuple[range, Words, Future[tuple[int, Results]]]] = deque()
        counted = reported = 0
        with ThreadPoolExecutor(threads) as pool:
            try:
                while True:
                    for batch in islice(batches, 2 * threads - len(running)):
                        signals = np.zeros(SIGNALS, np.int64)
                        running.append(
                            (batch, signals, pool.submit(self._run_batch, batch, signals))
                        )
                    if not running:
                        return None
                    batch, _, future = running[0]
                    if wait([future], _PROGRESS_SECONDS).done:
                        good, results = future.result()
                        if good < len(batch):
                            return batch[good]
                        job.count_rows(batch, results.keys.view(np.uint64), results.values)
                        job.counts.measurements += results.measurements
                        counted += len(running.popleft()[0])
                    done = counted + sum(int(each[SHOTS_DONE]) for _, each, _ in running)
                    job.advance(max(done - reported, 0))
                    reported = max(done, reported)
            finally:
                for _, signals, _ in running:
                    signals[CANCELLED] = 1

    def _run_batch(self, numbers: range, signals: Words) -> tuple[int, Results]:
        job, own = self._job, self._own
        if not hasattr(own, "processors"):
            own.processors = new_processors(job)
            own.vector = VectorState(job.executable.width).arrays
            own.weights = np.empty(2 * len(self._initial))
        processors, vector = own.processors, own.vector
        while True:
            group = begin(job, processors, self._start, numbers)
            vector.amplitudes[:] = self._initial
            waiting = new_waiting(self._waiting_words, processors.alone, group, vector)
            keys = np.zeros((len(numbers), words_for(job.counts.bits)), np.int64)
            values = np.empty((len(numbers), len(job.records.wanted)), np.int64)
            wanted = job.executable.reported, job.records.wanted
            measurements = np.zeros_like(job.counts.measurements)
            results = Results(numbers.start, *wanted, keys, values, measurements)
            good = run_branches(processors, group, vector, own.weights, waiting, results, signals)
            if good != FULL:
                return good, results
            self._waiting_words, signals[SHOTS_DONE] = _WAITING_GROWTH * len(waiting.words), 0
