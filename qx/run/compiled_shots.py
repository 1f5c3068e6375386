"""Whole shots in compiled code, on all cores."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from threading import local

import numpy as np

from qx.gates import QUBITS_AT
from qx.jit import compiled
from qx.kernels.small import Vector
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import record
from qx.machine.random import stream
from qx.run.drain import drain_vector
from qx.run.shot import Shot
from qx.run.snapshot import copy_items, restore
from qx.run.tally import Packed, Tally, words_for
from qx.states.vector import VectorState
from qx.words import Amplitudes, Words, plain

_BATCH = 4096


@compiled
def _run_batch(
    machine: Machine,
    snapshot: Machine,
    finished: bool,
    vector: Vector,
    initial: Amplitudes,
    outcomes: Words,
    seed: int,
    first: int,
    reported: Words,
    results: Words,
    measurements: Words,
    cancelled: Words,
) -> int:
    """Run a shot for each row of `results`, and return how many ran without a fault."""
    registers = machine.registers
    for shot in range(len(results)):
        restore(machine, snapshot)
        copy_items(vector.amplitudes, initial, plain(0), len(initial))
        registers[reg.RANDOM], registers[reg.QUIET] = stream(seed, first + shot), 1
        if len(outcomes):
            for entry in range(registers[reg.DRAINED], registers[reg.QUEUED]):
                if machine.queue[entry, col.KIND] == col.MEASURE:
                    qubit = machine.queue[entry, QUBITS_AT]
                    record(machine, entry, outcomes[shot, qubit >> 6] >> (qubit & 63) & 1)
            registers[reg.DRAINED] = registers[reg.QUEUED]
        event = events.FINISHED if finished else events.DRAIN
        while True:
            if cancelled[0] or event > events.DRAIN:
                return shot
            if event != events.SLICE_OVER and not len(outcomes):
                drain_vector(machine, vector, cancelled[0] == 0)
            if event == events.FINISHED:
                break
            event = processor.run(machine)
        for k in range(len(reported)):
            results[shot, k >> 6] |= (machine.cells[reported[k]] & 1) << (k & 63)
        for qubit in range(len(measurements)):
            measurements[qubit, 0] += machine.qubits[qubit, col.ZEROS]
            measurements[qubit, 1] += machine.qubits[qubit, col.MEASUREMENTS]
    return len(results)


def run_compiled(
    start: Shot,
    new_machine: Callable[[], Machine],
    seed: int,
    numbers: range,
    threads: int,
    tally: Tally,
    advance: Callable[[int], None],
    outcomes: Packed | None = None,
) -> int | None:
    """Run the shots `numbers` on from `start`, and return the first that fails, if any does.

    `advance` is told how many more have been counted, after each batch of them.

    With `outcomes`, a row for each shot and a bit for each qubit, the queue of `start` holds only
    final measurements, and these are their results. Then no state is needed.
    """
    executable, cancelled, mine = start.executable, np.zeros(1, np.int64), local()
    width = executable.width if outcomes is None else 0
    initial = VectorState.of(start.state.vector() if outcomes is None else [1]).arrays.amplitudes
    forced = np.zeros((0, 1), np.int64) if outcomes is None else outcomes.view(np.int64)

    def run(batch: range) -> tuple[int, Words, Words]:
        if not hasattr(mine, "machine"):
            mine.machine, mine.state = new_machine(), VectorState(width)
        results = np.zeros((len(batch), words_for(tally.bits)), np.int64)
        measurements = np.zeros_like(tally.measurements)
        known = forced[batch.start - numbers.start :][: len(batch)]
        done = _run_batch(
            *(mine.machine, start.machine, start.finished, mine.state.arrays, initial, known),
            *(seed, batch.start, executable.reported, results, measurements, cancelled),
        )
        return done, results, measurements

    size = max(min(len(numbers) // (8 * threads), _BATCH), 1)
    batches = (numbers[k : k + size] for k in range(0, len(numbers), size))
    running: deque[tuple[range, Future[tuple[int, Words, Words]]]] = deque()
    run(numbers[:0])  # compile here, where Ctrl-C can end it
    with ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                while len(running) < 4 * threads and (batch := next(batches, None)):
                    running.append((batch, pool.submit(run, batch)))
                if not running:
                    return None
                batch, future = running.popleft()
                done, results, measurements = future.result()
                if done < len(batch):
                    return batch[done]
                tally.add(results.view(np.uint64))
                tally.measurements += measurements
                advance(done)
        finally:
            cancelled[0] = 1
