"""Running all the shots of a program in the cheapest way that is exact.

The first shot runs until its first random choice. What came before is the same for every shot,
so the others start from there:

- if only final measurements are left, their outcomes are sampled from the one state;
- if the state is small, whole shots run in compiled code;
- otherwise they run one by one.

Shot k draws from its own stream of the seed, so no result depends on the threads. The last shot's
state is not kept but made again when it is asked for, so that no state is ever copied for it.

On MPI, every rank runs the first shot, and `Team` says how they share the others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from qx.encode.executable import Executable
from qx.encode.memory import to_word
from qx.encode.program import DISPLAYS
from qx.errors import RunError
from qx.gates import MATRIX_AT
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.ranks import world
from qx.run.backends import fits_compiled_shots, new_state
from qx.run.drain import qubits_of
from qx.run.recording import Recording
from qx.run.settings import Settings
from qx.run.shot import Shot, Write
from qx.run.tally import Packed, Tally, pack, words_for
from qx.states.base import State
from qx.states.memory import available_memory
from qx.states.vector import VectorState

if TYPE_CHECKING:
    from qx.run.team import Team

COPIED_CELLS = 1 << 18  # a larger classical memory is cheaper to zero afresh than to copy
SAMPLED_WORDS = 1 << 20

Progress = Callable[[int], None]


class Shots:
    """After `run`, `first` is the finished first shot and `tally` has them all."""

    def __init__(self, executable: Executable, settings: Settings) -> None:
        self.executable, self.settings = executable, settings
        self.seed = to_word(settings.seed)
        self.tally = Tally(len(executable.reported), executable.width)
        self.recording: Recording | None = None  # to be made of the first shot
        self.backend = ""  # what held the state
        self.repeated = False  # whether every shot did just what the first did
        self._shared = False  # whether the shots have a common beginning
        self._last_outcomes: Packed | None = None  # of the last shot, if they were sampled
        self._team: Team | None = None  # the ranks of an MPI job, if there are several
        self._progress: Progress | None = None
        self._finished = 0

    def run(self, write: Write, progress: Progress | None = None) -> None:
        """`progress` is called now and then, from this thread, with the number of shots done."""
        self._progress = progress
        if self.settings.mpi and world().size > 1:
            from qx.run.team import Team

            with world().together():
                team = self._team = Team(world(), self.executable, self.settings)
                self.settings, self.seed = team.settings, to_word(team.settings.seed)
                self._run(write)
                team.decide()  # so that a state which is not sharded can be read by one rank
        else:
            self._run(write)
        self._report(self.settings.shots)

    def last_state(self) -> State:
        if self.repeated:
            return self.first.state
        return self._replay(self.settings.shots - 1, self._last_outcomes).state

    def _run(self, write: Write) -> None:
        shots = self.settings.shots
        first = self.first = self._new_shot(write).record(self.recording)
        finished = first.run(may_draw=shots == 1)
        self.backend = first.state.backend
        self._shared = not first.has_drawn
        if shots == 1 or (finished and self._shared):
            self.repeated = True
            self._count(first, shots)
            return
        try:
            self._run_others(range(1, shots))
            if self._team:
                self._team.pool(self.tally)
        except RunError:
            first.run()  # its output, or an error of its own, comes first
            raise
        first.run()
        if self._shared:
            self.backend = first.state.backend
        first.state = VectorState(0)  # make room for the last shot's
        self._count(first)

    def _run_others(self, numbers: range) -> None:
        first, executable, team = self.first, self.executable, self._team
        copyable = len(first.machine.cells) <= COPIED_CELLS
        final = first.final_entries
        only_final = final is not None and final <= first.machine.registers[reg.DRAINED]
        if self._shared and only_final and (copyable or self._only_counts()):
            self._sample(numbers)
            return
        start = first if self._shared else self._new_shot(None)
        if copyable and fits_compiled_shots(executable, self.settings):
            self._run_compiled(start, numbers)
            return
        room = team.room() if team else available_memory()
        forks = copyable and self._shared and 3 * first.state.nbytes < room
        machine = self._new_machine()
        if not self._shared:
            first.state = VectorState(0)  # it has finished, and the next shot may need the room

        def run(number: int) -> Shot:
            if not forks:
                return self._replay(number)
            shot = first.fork(machine).seed(self.seed, number)
            shot.run()
            return shot

        if team and team.undecided and self._shared:
            run(numbers[0])  # The first shot is paused, so another shows how large the state grows.
        for part in self._own(numbers):
            for number in part:
                self._count(run(number))
                self._advance(1)

    def _sample(self, numbers: range) -> None:
        machine, width = self.first.machine, self.executable.width
        qubits = sorted({qubits_of(machine, entry)[0] for entry in _measurements(machine)})
        unmeasured = machine.cells[:width].copy()
        unmeasured[qubits] = 0
        size = max(SAMPLED_WORDS // words_for(width), 1)
        only_counts, last = self._only_counts(), None
        # A batch is drawn whole, so ranks divide either the batches or what follows each draw.
        parts = self._own(numbers, size) if only_counts else [numbers]
        for batch in (part[k : k + size] for part in parts for k in range(0, len(part), size)):
            seeds = np.random.SeedSequence([self.settings.seed, batch.start]).generate_state(2)
            drawn = self.first.state.sample(qubits, len(batch), int(seeds[0]))
            outcomes, random = _spread(drawn, qubits, width), np.random.default_rng(seeds[1])
            if only_counts:
                self.tally.add(outcomes | pack(unmeasured))
                self._advance(len(batch))
            else:
                outcomes = outcomes[random.permutation(len(batch))]
                self._run_compiled(self.first, batch, outcomes)
            if batch.stop == numbers.stop:
                last = outcomes[random.integers(len(batch)) if only_counts else -1].copy()
        if self._team:
            last = next(found for found in self._team.ranks.gather(last) if found is not None)
        self._last_outcomes = last

    def _only_counts(self) -> bool:
        """Whether the sampled outcomes are all that there is to know of a shot."""
        machine, executable = self.first.machine, self.executable
        readout = machine.matrices[machine.queue[_measurements(machine), MATRIX_AT]].any()
        wanted = executable.counted is not None or executable.pragmas.intersection(DISPLAYS)
        return self.first.finished and not readout and not wanted

    def _run_compiled(self, start: Shot, numbers: range, outcomes: Packed | None = None) -> None:
        from qx.run.compiled_shots import run_compiled

        threads, tally = self.settings.threads, self.tally
        for part in self._own(numbers):
            known = None if outcomes is None else outcomes[part.start - numbers.start :]
            failed = run_compiled(
                start, self._new_machine, self.seed, part, threads, tally, self._advance, known
            )
            if failed is not None:
                self._replay(failed, None if known is None else known[failed - part.start])
                raise AssertionError(f"shot {failed} failed only in compiled code")

    def _own(self, numbers: range, grain: int = 1) -> Iterator[range]:
        """Those of these shots that this process is to run."""
        if team := self._team:
            team.decide()
        if not team or not team.divided:
            yield numbers
            return
        for part, stop in team.rounds(numbers, grain):
            if part:
                yield part
            self._report(stop - 1)

    def _advance(self, shots: int) -> None:
        if not (self._team and self._team.divided):  # Ranks count by whole rounds.
            self._report(self._finished + shots)

    def _report(self, finished: int) -> None:
        self._finished = finished
        if self._progress:
            self._progress(finished)

    def _replay(self, number: int, outcomes: Packed | None = None) -> Shot:
        """Run a shot from the very start, giving its final measurements these outcomes, if any."""
        shot = self._new_shot(len if self._shared else None)
        if self._shared:
            shot.run(may_draw=False)
            shot.direct(None)
        shot.seed(self.seed, number)
        machine, state = shot.machine, shot.state
        for entry in _measurements(machine) if outcomes is not None else ():
            assert outcomes is not None
            (qubit,) = qubits_of(machine, entry)
            bit, one = int(outcomes[qubit >> 6]) >> (qubit & 63) & 1, state.probability([qubit])
            state.collapse([qubit], bit, one if bit else 1 - one)
        shot.run()
        return shot

    def _count(self, shot: Shot, times: int = 1) -> None:
        self.tally.add(pack(shot.machine.cells[self.executable.reported]), times)
        self.tally.measurements += times * shot.machine.qubits[:, [col.ZEROS, col.MEASUREMENTS]]

    def _new_machine(self) -> Machine:
        return self.executable.machine(self.settings.max_cycles, self.settings.max_stack)

    def _new_shot(self, write: Write | None) -> Shot:
        shot = Shot(self.executable, self._new_machine(), self._new_state(), write)
        return shot.seed(self.seed, 0)

    def _new_state(self) -> State:
        state = new_state(self.executable, self.settings)
        return self._team.equip(state) if self._team else state


def _measurements(machine: Machine) -> list[int]:
    """The queue's measurements that are still to be drained."""
    first, end = machine.registers[reg.DRAINED], machine.registers[reg.QUEUED]
    return list(
        (first + np.flatnonzero(machine.queue[first:end, col.KIND] == col.MEASURE)).tolist()
    )


def _spread(samples: Packed, qubits: list[int], width: int) -> Packed:
    """Move bit k of each sample to bit `qubits[k]`."""
    if len(qubits) == width:
        return np.ascontiguousarray(samples)
    spread = np.zeros((len(samples), words_for(width)), np.uint64)
    for k, qubit in enumerate(qubits):
        spread[:, qubit >> 6] |= (samples[:, k >> 6] >> (k & 63) & 1) << (qubit & 63)
    return spread
