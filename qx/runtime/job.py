"""What all the shots of a run share."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from qx.encode.executable import Executable
from qx.encode.memory import to_word
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.counts import Counts, Packed, pack
from qx.runtime.records import Numbers, Records
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot, Write
from qx.runtime.workers import Workers
from qx.states.base import State
from qx.support.intrinsics import Words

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
        self.counts = Counts(len(executable.reported), executable.width)
        self.records = Records(executable, settings, workers)
        self._new_state, self._progress, self._finished = new_state, progress, 0

    def new_machine(self) -> Machine:
        """A processor at the start of the program."""
        return self.executable.machine(self.settings.max_cycles, self.settings.max_stack)

    def new_shot(self, write: Write | None) -> Shot:
        """A shot at the start of the program, with the random numbers of the first."""
        state = self.workers.equip(self._new_state())
        shot = Shot(self.executable, self.new_machine(), state, write)
        shot.stands_for = self.settings.shots
        return shot.seed(self.seed, 0)

    def own_shots(self, numbers: range, grain: int = 1) -> Iterator[range]:
        """Those of these shots that this process is to run, in runs of whole grains."""
        for part, stop in self.workers.rounds(numbers, grain):
            if part:
                yield part
            if self.workers.divides_shots:
                self.report(stop - 1)

    def count(self, shot: Shot, numbers: Numbers) -> None:
        """Count the shots with these numbers, which all ended as this one did."""
        machine, times = shot.machine, len(numbers)
        key = pack(machine.cells[self.executable.reported])
        self.counts.add(key, None if times == 1 else np.array([times]))
        self.counts.measurements += times * machine.qubits[:, [col.ZEROS, col.MEASUREMENTS]]
        if self.records.is_kept:
            self.records.add(numbers, key, self.records.row_of(machine))

    def count_rows(self, numbers: Numbers, keys: Packed, rows: Words) -> None:
        """Count shots, given each one's key and the words that `records.wanted` lists.

        A call should have at most `records.batch` shots. Unless `records.is_kept`, shots need no
        order, and a strategy may instead give `counts.add` distinct keys with their counts. Either
        way, it adds to `counts.measurements` itself.
        """
        if self.records.is_kept:
            self.records.add(numbers, keys, rows)
        self.counts.add(keys)

    def finish(self) -> None:
        """Add the shots that the other processes have counted."""
        self.records.share()
        self.workers.finish(self.counts)

    def advance(self, shots: int) -> None:
        """Report that this process has finished so many more shots."""
        if not self.workers.divides_shots:  # Several processes count by whole rounds.
            self.report(self._finished + shots)

    def report(self, finished: int) -> None:
        """Report how many shots are finished in all."""
        self.executable.translate_if_due()  # Here, since every strategy passes by now and then.
        self._finished = finished
        if self._progress:
            self._progress(finished)
