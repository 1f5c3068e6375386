"""The exact probabilities of a program's outcomes, of recorded values and of what it prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.encode.executable import Executable
from qx.kernels.bits import Reals
from qx.machine import layout as col
from qx.runtime.counts import spell
from qx.runtime.exact.explorer import Ending, Explorer, Question
from qx.runtime.exact.limits import MAX_OUTCOMES, Budget, TooLarge, too_many_outcomes
from qx.runtime.exact.methods import answer
from qx.runtime.exact.outcomes import tabulate
from qx.runtime.exact.roles import POPULATIONS
from qx.runtime.outputs import count_outputs
from qx.runtime.record_names import find_recorded
from qx.runtime.records import TranscriptFull
from qx.runtime.settings import Settings
from qx.runtime.shown import MOST_READ, tally
from qx.runtime.values import format_bits

_SHOWN_WORK = 10e9  # that the histograms of a source program may take, since nobody asked for them


class ExactShown(NamedTuple):
    """The probability of each text that is printed, and of each list of named outcomes."""

    outputs: dict[str, float]
    outcomes: dict[str, float]


class Distribution:
    """What `--exact` shows. Making one raises Inexact if it cannot be had."""

    def __init__(self, executable: Executable, settings: Settings, with_state: bool) -> None:
        """`with_state` asks for the qubits' final probabilities, if nothing is measured."""
        memory, nothing = executable.memory, np.zeros(0, np.int64)
        recorded = {name: find_recorded(memory, name) for name in settings.record}
        places = [each.places for each in recorded.values()]
        wanted = np.concatenate([nothing, *places, executable.transcript or nothing])
        question = Question(executable.reported, wanted)
        table, self.backend, self.reason = answer(
            executable, settings, question, Budget(), tabulate
        )
        self.program, self.settings = executable.program, settings
        self.array_room = memory.array_room  # which every outcome is now known to keep within
        self.shown: ExactShown | None = None  # for a program with `pragma qx show_outputs`
        self._keys, self.key_probabilities = _add_up(table.keys[:, ::-1], table.probabilities)
        self._bits = bits = executable.reported.tolist()
        self.outer_bits = [memory.name(address) for address in bits[:1] + bits[1:][-1:]]

        # Each distinct combination of the recorded values has a row here, and a probability.
        self.records: dict[str, NDArray[Any]] = {}
        words, self.record_probabilities = _add_up(
            table.rows[:, : sum(map(len, places))], table.probabilities
        )
        for name, each in recorded.items():
            own, words = words[:, : len(each.places)], words[:, len(each.places) :]
            self.records[name] = each.convert(own[:, 0] if own.shape[1] == 1 else own)
        if recorded:
            columns = [np.atleast_2d(values.T) for values in self.records.values()]
            order = np.lexsort([column for each in columns for column in each][::-1])
            self.records = {name: values[order] for name, values in self.records.items()}
            self.record_probabilities = self.record_probabilities[order]

        self.outputs: dict[str, float] | None = None
        if executable.transcript:
            transcripts = table.rows[:, -len(executable.transcript) :]
            self.outputs = _outputs(executable, *_add_up(transcripts, table.probabilities))

        measures = (executable.operations[:, col.KIND] == col.MEASURE).any() or self._keys.any()
        self.final_probabilities: dict[str, float] | None = None
        if with_state and executable.width and not (measures or recorded or self.outputs):
            question = Question(nothing, nothing, needs=np.full(executable.width, POPULATIONS))
            self.final_probabilities = answer(executable, settings, question, Budget(), _of_qubits)[
                0
            ]

    @cached_property
    def probabilities(self) -> dict[str, float]:
        """By key, as in `counts`."""
        return self.some_probabilities(slice(None))

    def some_probabilities(self, rows: slice | NDArray[np.int64]) -> dict[str, float]:
        """Those at these places of `key_probabilities`."""
        keys = spell(self._keys[rows, ::-1], len(self._bits))
        return dict(zip(keys, self.key_probabilities[rows].tolist(), strict=True))


def exact_shown(executable: Executable, settings: Settings) -> ExactShown | None:
    """What the transcripts hold, unless they are too long to read. It may raise Inexact."""
    question = Question(executable.reported, np.array(executable.transcript))
    table = answer(executable, settings, question, _Modest(), tabulate)[0]
    if (longest := int(table.rows[:, 0].max())) >= len(executable.transcript):
        return None
    keys = table.keys.view(np.int64) * executable.logs_measurements
    words = np.hstack([keys, table.rows[:, : longest + 1]])
    words, probabilities = _add_up(words, table.probabilities)
    keys, rows = np.hsplit(words, [keys.shape[1]])
    if len(rows) + rows[:, 0].sum() > MOST_READ:
        return None
    transcripts = (row[1 : row[0] + 1].tolist() for row in rows)
    bits = spell(keys.copy().view(np.uint64), len(executable.reported))
    endings = zip(transcripts, bits, probabilities.tolist(), strict=True)
    return ExactShown(*tally(executable, endings))


class _Modest(Budget):
    def spend(self, work: float) -> None:
        super().spend(work)
        if self.work > _SHOWN_WORK:
            raise TooLarge("the transcripts are too many")


def _add_up(rows: NDArray[Any], probabilities: Reals) -> tuple[NDArray[Any], Reals]:
    """The distinct rows that can occur, in order, and the total probability of each."""
    rows, probabilities = rows[probabilities > 0], probabilities[probabilities > 0]
    if not rows.size:
        return rows[:1], np.ones(1)
    order = np.lexsort(rows.T[::-1])
    rows = rows[order]
    firsts = np.flatnonzero(np.append(True, (rows[1:] != rows[:-1]).any(axis=1)))
    return rows[firsts], np.minimum(np.add.reduceat(probabilities[order], firsts), 1.0)


def _outputs(executable: Executable, rows: NDArray[Any], probabilities: Reals) -> dict[str, float]:
    if (longest := int(rows[:, 0].max())) >= rows.shape[1]:
        raise TranscriptFull(longest)
    transcripts: Any = Counter()  # of chances rather than shots
    for row, probability in zip(rows, probabilities.tolist(), strict=True):
        transcripts[row[1 : row[0] + 1].tobytes()] += probability
    return dict(count_outputs(executable, transcripts))


def _of_qubits(explorer: Explorer, endings: Iterator[Ending]) -> dict[str, float]:
    """The probability of each basis state at the end."""
    width, total = explorer.executable.width, dict[int, float]()
    for weight, state, _, _ in endings:
        values, probabilities = state.marginal(range(width))
        for value, probability in zip(values.tolist(), probabilities.tolist(), strict=True):
            total[value] = total.get(value, 0.0) + weight * probability
        if len(total) > MAX_OUTCOMES:
            raise too_many_outcomes()
    return {format_bits(value, width): total[value] for value in sorted(total)}
