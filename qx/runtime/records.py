"""What a run keeps of each shot when `record=`, `memory=` or `outputs=` ask for it."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from qx.encode.executable import Executable
from qx.machine.layout import Machine
from qx.runtime.counts import Packed, words_for
from qx.runtime.final_values import timing_of
from qx.runtime.record_names import find_recorded
from qx.runtime.settings import Settings
from qx.runtime.workers import Workers
from qx.support.errors import RunError
from qx.support.intrinsics import Words
from qx.support.memory import describe_shortfall, shortfall

Numbers = range | NDArray[np.int64]  # of shots

_BATCH_WORDS = 1 << 20  # of the rows that are handed over at once, so that they take 8 MiB


class TranscriptFull(Exception):
    """A shot printed more than its transcript holds, so the run must be made again."""

    def __init__(self, needed: int) -> None:
        self.needed = needed


class Records:
    """The values, keys and transcripts of the shots, by their numbers.

    A strategy hands over a row of words for each shot: those that `wanted` lists, as they are at
    its end. An entry of `wanted` is the address of a cell, or ~k for the figure k of `TIMING`.
    """

    def __init__(self, executable: Executable, settings: Settings, workers: Workers) -> None:
        """Raises InputError for a name that cannot be recorded, and RunError if it is too much."""
        self._recorded = {name: find_recorded(executable.memory, name) for name in settings.record}
        self._workers, self._transcript = workers, executable.transcript
        shots, nothing = settings.shots, np.zeros(0, np.int64)
        types = {name: each.convert(nothing).dtype for name, each in self._recorded.items()}
        key_words = words_for(len(executable.reported)) * settings.memory
        size = sum(len(each.places) * types[n].itemsize for n, each in self._recorded.items())
        needed = shots * (size + 8 * key_words)
        if needed and (available := shortfall(needed)) is not None:
            message = describe_shortfall(f"recording {shots:,} shots", needed, available)
            place = Location(executable.program.name)
            raise RunError(Diagnostic(place, message, "run fewer shots at once, or record less"))

        places = [each.places for each in self._recorded.values()]
        self.wanted: Words = np.concatenate([nothing, *places, self._transcript or nothing])
        self.is_kept = bool(len(self.wanted) or settings.memory)
        self.batch = max(_BATCH_WORDS // (len(self.wanted) + 1), 1)  # the most rows at once
        self.keys: Packed | None = np.zeros((shots, key_words), np.uint64) if key_words else None
        self.values: dict[str, NDArray[Any]] = {
            name: np.zeros((shots, len(each.places)), types[name])
            for name, each in self._recorded.items()
        }
        self.transcripts: Counter[bytes] = Counter()
        self._longest = 0  # of the transcripts, in words
        self._own: list[Numbers] = []  # the shots that the other processes lack

    def row_of(self, machine: Machine) -> Words:
        """The wanted words of a finished shot, as a table of one row."""
        row = machine.cells[np.maximum(self.wanted, 0)] if len(machine.cells) else self.wanted
        if (figures := self.wanted < 0).any():
            row[figures] = np.array(timing_of(machine))[~self.wanted[figures]]
        return row[None]

    def add(self, numbers: Numbers, keys: Packed, rows: Words) -> None:
        """Keep these shots, given a key and a row for each, or one of either for them all."""
        at = slice(numbers.start, numbers.stop) if isinstance(numbers, range) else numbers
        if self.keys is not None:
            self.keys[at] = keys
        column = 0
        for name, each in self._recorded.items():
            self.values[name][at] = each.convert(rows[:, column : column + len(each.places)])
            column += len(each.places)
        if self._transcript:
            self._add_transcripts(rows[:, column:], len(numbers) // len(rows))
        if self._workers.divides_shots:
            self._own.append(numbers)

    def _add_transcripts(self, rows: Words, times: int) -> None:
        longest = int(rows[:, 0].max())
        self._longest = max(self._longest, longest)
        if not self._workers.divides_shots:  # Several processes must all give up together.
            self.check_transcripts()
        used = np.ascontiguousarray(rows[:, : longest + 1])
        for words, number in Counter(used.view(f"V{used[0].nbytes}").ravel().tolist()).items():
            length = int(np.frombuffer(words, np.int64, 1)[0])
            self.transcripts[words[8 : 8 * (length + 1)]] += number * times

    def check_transcripts(self) -> None:
        """Raise TranscriptFull if any shot's did not fit."""
        if self._transcript and self._longest >= len(self._transcript):
            raise TranscriptFull(self._longest)

    def share(self) -> None:
        """Exchange the shots with the other processes, if each has run its own."""
        if not (self.is_kept and self._workers.divides_shots):
            return
        tables = [*self.values.values(), *([] if self.keys is None else [self.keys])]
        own = np.concatenate([np.zeros(0, np.int64), *self._own])
        parts = self._workers.gather((own, [table[own] for table in tables]))
        for numbers, theirs in parts:
            for table, rows in zip(tables, theirs, strict=True):
                table[numbers] = rows
        self.transcripts = sum(self._workers.gather(self.transcripts), Counter())
        self._longest = max(self._workers.gather(self._longest))
        self.check_transcripts()
