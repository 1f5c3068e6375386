"""Drawing many outcomes of the final measurements, from a shot that has only those in its queue."""

from __future__ import annotations

import numpy as np

from qx.encode.program import DISPLAYS
from qx.kernels.gate_batch import MATRIX_AT, QUBITS_AT
from qx.machine import layout as col
from qx.runtime.counts import Packed, pack, words_for
from qx.runtime.drain import qubits_of, queued_measurements
from qx.runtime.job import Job
from qx.runtime.shot import Shot

SEEDED_WIDTH = 20  # up to here, ideal programs that measure only at the end keep their results
BATCH_WORDS = 1 << 20  # of outcomes drawn at once. A seed's result depends on it.


def batch_size(job: Job) -> int:
    """The most shots whose outcomes are drawn at once."""
    return max(BATCH_WORDS // words_for(job.executable.width), 1)


def draw_outcomes(
    job: Job, shot: Shot, first: int, count: int
) -> tuple[Packed, np.random.Generator]:
    """A row of outcomes, with a bit for each qubit, for `count` shots from the number `first` on.

    The rows may be sorted, so a generator to shuffle them with is returned too.
    """
    seeds = np.random.SeedSequence([job.settings.seed, first]).generate_state(2)
    qubits = _measured_qubits(shot)
    drawn = shot.state.sample(qubits, count, int(seeds[0]))
    return _spread(drawn, qubits, job.executable.width), np.random.default_rng(seeds[1])


def count_outcomes(job: Job, shot: Shot, outcomes: Packed) -> None:
    """Count shots of which the job `needs_only_outcomes`."""
    unmeasured = shot.machine.cells[: job.executable.width].copy()
    unmeasured[_measured_qubits(shot)] = 0
    job.counts.add(outcomes | pack(unmeasured))


def finish_with(shot: Shot, outcomes: Packed) -> Shot:
    """Run a shot to its end, giving its final measurements one row of outcomes."""
    machine, state = shot.machine, shot.state
    for entry in queued_measurements(machine):
        (qubit,) = qubits_of(machine, entry)
        bit, one = int(outcomes[qubit >> 6]) >> (qubit & 63) & 1, state.probability([qubit])
        state.collapse([qubit], bit, one if bit else 1 - one)
    shot.run()
    return shot


def _measured_qubits(shot: Shot) -> list[int]:
    machine = shot.machine
    firsts = machine.queue[queued_measurements(machine), QUBITS_AT]
    return sorted(set(machine.operands[firsts].tolist()))


def needs_only_outcomes(job: Job, shot: Shot) -> bool:
    """Whether the outcomes of the queued measurements are all that there is to know of a shot."""
    machine, executable = shot.machine, shot.executable
    may_misread = (machine.queue[queued_measurements(machine), MATRIX_AT] != col.NO_MATRIX).any()
    wanted = executable.counted is not None or executable.pragmas.intersection(DISPLAYS)
    return shot.finished and not (may_misread or wanted or job.records.is_kept)


def _spread(samples: Packed, qubits: list[int], width: int) -> Packed:
    """Move bit k of each sample to bit `qubits[k]`."""
    if len(qubits) == width:
        return np.ascontiguousarray(samples)
    spread = np.zeros((len(samples), words_for(width)), np.uint64)
    for k, qubit in enumerate(qubits):
        spread[:, qubit >> 6] |= (samples[:, k >> 6] >> (k & 63) & 1) << (qubit & 63)
    return spread
