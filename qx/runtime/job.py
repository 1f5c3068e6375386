"""What all the shots of a run share."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from qx.encode.executable import Executable
from qx.encode.memory import to_word
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.counts import Tally, pack
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot, Write
from qx.runtime.workers import Workers
from qx.states.base import State

Progress = Callable[[int], None]  # is told, now and then, how many shots are done


class Job:
    """Makes the shots of a run, counts their outcomes and reports the progress."""

    def __init__(
        self,
        executable: Executable,
        settings: Settings,
        workers: Workers,
        new_state: Callable[[], State],
        progress: Progress | None,
    ) -> None:
        self.executable, self.settings, self.workers = executable, settings, workers
        self.seed = to_word(settings.seed)
        self.tally = Tally(len(executable.reported), executable.width)
        self._new_state, self._progress, self._finished = new_state, progress, 0

    def new_machine(self) -> Machine:
        """A processor at the start of the program."""
        return self.executable.machine(self.settings.max_cycles, self.settings.max_stack)

    def new_shot(self, write: Write | None) -> Shot:
        """A shot at the start of the program, with the random numbers of the first."""
        state = self.workers.equip(self._new_state())
        return Shot(self.executable, self.new_machine(), state, write).seed(self.seed, 0)

    def own_shots(self, numbers: range, grain: int = 1) -> Iterator[range]:
        """Those of these shots that this process is to run, in runs of whole grains."""
        for part, stop in self.workers.rounds(numbers, grain):
            if part:
                yield part
            if self.workers.divides_shots:
                self.report(stop - 1)

    def count(self, shot: Shot, times: int = 1) -> None:
        """Count the outcome of a finished shot."""
        self.tally.add(pack(shot.machine.cells[self.executable.reported]), times)
        self.tally.measurements += times * shot.machine.qubits[:, [col.ZEROS, col.MEASUREMENTS]]

    def advance(self, shots: int) -> None:
        """Report that this process has finished so many more shots."""
        if not self.workers.divides_shots:  # Several processes count by whole rounds.
            self.report(self._finished + shots)

    def report(self, finished: int) -> None:
        """Report how many shots are finished in all."""
        self._finished = finished
        if self._progress:
            self._progress(finished)
