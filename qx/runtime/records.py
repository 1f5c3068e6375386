"""What a run keeps of each shot when `record=`, `memory=` or `outputs=` ask for it."""

from __future__ import annotations

import sys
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
from qx.support.errors import RunAgain, RunError
from qx.support.intrinsics import Words
from qx.support.memory import describe_shortfall, shortfall

Numbers = range | NDArray[np.int64]  # of shots

_BATCH_WORDS = 1 << 20  # of the rows that are handed over at once, so that they take 8 MiB
_MOST_UNASKED = 1 << 23  # bytes of distinct transcripts that are kept if `outputs=` did not ask


class TranscriptFull(RunAgain):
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
        self._needs_all, self._with_keys = settings.outputs, executable.logs_measurements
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
        # With a log of measurements, each begins with the shot's key, which has the last outcomes.
        self.transcripts: Counter[bytes] = Counter()
        self.common_transcript: Words | None = None  # with its length, if all shots have that one
        self._bytes = 0  # of the distinct transcripts
        self._longest = 0  # of the transcripts, in words
        self._own: list[Numbers] = []  # the shots that the other processes lack

    def note_common_ending(self, machine: Machine) -> None:
        """Every shot's processor ends as this one has, so the transcripts need no collecting."""
        if self._transcript and not self._needs_all:
            self.common_transcript = machine.cells[self._transcript]
            self.wanted, self._transcript = self.wanted[: -len(self._transcript)], range(0)
            self.is_kept = bool(len(self.wanted)) or self.keys is not None
            self.batch = max(_BATCH_WORDS // (len(self.wanted) + 1), 1)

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
        if self._transcript and self._needs_all:
            self._add_transcripts(rows[:, column:], len(numbers) // len(rows))
        elif self._transcript:
            self._add_affordable(keys, rows[:, column:], len(numbers))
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

    def _add_affordable(self, keys: Packed, rows: Words, shots: int) -> None:
        """Leave out the transcripts that overflowed, and new ones once there are too many."""
        used = rows[:, : int(rows[:, 0].max()) + 1]
        key_words = keys.shape[1] * self._with_keys
        table = np.empty((max(len(keys), len(rows)), key_words + used.shape[1]), np.int64)
        table[:, :key_words], table[:, key_words:] = keys[:, :key_words].view(np.int64), used
        times, at = shots // len(table), 8 * key_words
        for words, number in Counter(table.view(f"V{table[0].nbytes}").ravel().tolist()).items():
            length = int.from_bytes(words[at : at + 8], sys.byteorder)
            packed = words[:at] + words[at + 8 : at + 8 * (length + 1)]
            if packed in self.transcripts:
                self.transcripts[packed] += number * times
            elif length < len(self._transcript) and self._bytes < _MOST_UNASKED:
                self.transcripts[packed] = number * times
                self._bytes += sys.getsizeof(packed)

    def overflow_of(self, machine: Machine) -> int:
        """The length of a shot's transcript so far if that does not fit, and else 0."""
        length = machine.cells.item(self._transcript[0]) if self._transcript else 0
        return int(length) if length >= len(self._transcript) else 0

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
