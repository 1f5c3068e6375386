"""For a program whose only random choices are its final measurements."""

from __future__ import annotations

import numpy as np

from qx.encode.program import DISPLAYS
from qx.kernels.gate_batch import MATRIX_AT
from qx.machine import layout as col
from qx.runtime.counts import Packed, pack, words_for
from qx.runtime.drain import qubits_of, queued_measurements
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.strategies.base import Strategy
from qx.states.base import State

BATCH_WORDS = 1 << 20  # of outcomes drawn at once. A seed's result depends on it.


class Sampled(Strategy):
    """Draws all the outcomes from the first shot's state, just before those measurements."""

    name = "sample"
    _last_outcomes: Packed

    @staticmethod
    def obstacle(job: Job, first: Shot) -> str | None:
        if first.has_drawn or not first.has_only_final_measurements:
            return "something other than its final measurements is random"
        if not (first.is_cheap_to_copy or _needs_only_outcomes(job, first)):
            return "its classical memory is too large to copy for each shot"
        return None

    def run(self, numbers: range) -> None:
        job, machine, width = self.job, self.first.machine, self.job.executable.width
        qubits = sorted({qubits_of(machine, entry)[0] for entry in queued_measurements(machine)})
        unmeasured = machine.cells[:width].copy()
        unmeasured[qubits] = 0
        size = max(BATCH_WORDS // words_for(width), 1)
        only_counts, last = _needs_only_outcomes(job, self.first), None
        # A batch is drawn whole, so ranks divide either the batches or what follows each draw.
        parts = job.own_shots(numbers, size) if only_counts else [numbers]
        for batch in (part[k : k + size] for part in parts for k in range(0, len(part), size)):
            seeds = np.random.SeedSequence([job.settings.seed, batch.start]).generate_state(2)
            drawn = self.first.state.sample(qubits, len(batch), int(seeds[0]))
            outcomes, random = _spread(drawn, qubits, width), np.random.default_rng(seeds[1])
            if only_counts:
                job.tally.add(outcomes | pack(unmeasured))
                job.advance(len(batch))
            else:
                outcomes = outcomes[random.permutation(len(batch))]
                self._finish_shots(batch, outcomes)
            if batch.stop == numbers.stop:
                last = outcomes[random.integers(len(batch)) if only_counts else -1].copy()
        self._last_outcomes = next(own for own in job.workers.gather(last) if own is not None)

    def last_state(self) -> State:
        return self._replay(self.job.settings.shots - 1, self._last_outcomes).state

    def _finish_shots(self, numbers: range, outcomes: Packed) -> None:
        """Run the classical rest of each shot, given its measurements' outcomes."""
        from qx.runtime.compiled_shots import run_compiled

        for part in self.job.own_shots(numbers):
            known = outcomes[part.start - numbers.start :]
            if (failed := run_compiled(self.job, self.first, part, known)) is not None:
                self._replay(failed, known[failed - part.start])
                raise AssertionError(f"shot {failed} failed only in compiled code")

    def _replay(self, number: int, outcomes: Packed) -> Shot:
        """Run a shot from the very start, giving its final measurements these outcomes."""
        shot = self.restart(number)
        machine, state = shot.machine, shot.state
        for entry in queued_measurements(machine):
            (qubit,) = qubits_of(machine, entry)
            bit, one = int(outcomes[qubit >> 6]) >> (qubit & 63) & 1, state.probability([qubit])
            state.collapse([qubit], bit, one if bit else 1 - one)
        shot.run()
        return shot


def _needs_only_outcomes(job: Job, first: Shot) -> bool:
    """Whether the outcomes of the queued measurements are all that there is to know of a shot."""
    machine, executable = first.machine, first.executable
    may_misread = (machine.queue[queued_measurements(machine), MATRIX_AT] != col.NO_MATRIX).any()
    wanted = executable.counted is not None or executable.pragmas.intersection(DISPLAYS)
    return first.finished and not (may_misread or wanted or job.records.is_kept)


def _spread(samples: Packed, qubits: list[int], width: int) -> Packed:
    """Move bit k of each sample to bit `qubits[k]`."""
    if len(qubits) == width:
        return np.ascontiguousarray(samples)
    spread = np.zeros((len(samples), words_for(width)), np.uint64)
    for k, qubit in enumerate(qubits):
        spread[:, qubit >> 6] |= (samples[:, k >> 6] >> (k & 63) & 1) << (qubit & 63)
    return spread
