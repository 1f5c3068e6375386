"""The table of all the ways in which a program can end, with the probability of each."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Reals
from qx.kernels.gate_batch import QUBITS_AT
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.counts import Packed, pack, words_for
from qx.runtime.exact.ensemble import reading_probabilities
from qx.runtime.exact.explorer import Ending, Explorer
from qx.runtime.exact.limits import (
    MAX_OUTCOMES,
    MAX_WORDS,
    ROW_WORK,
    STEP_WORK,
    TooLarge,
    too_many_outcomes,
)
from qx.runtime.final_values import timing_of, write_key, write_values
from qx.runtime.snapshot import restore
from qx.support.intrinsics import Words
from qx.support.jit import compiled

Bits = NDArray[np.uint8]  # a row for each final measurement, and a column for each outcome

_FEW = 16  # outcomes, for which Python is quicker than loading a compiled loop
_CALL_WORK = 10_000_000  # of one compiled call, which Ctrl-C has to wait for
_BIT_WORK = 5  # of handling one bit of one outcome


class Outcomes(NamedTuple):
    """A row for each outcome. Several rows may be alike."""

    probabilities: Reals
    keys: Packed
    rows: Words  # the words that the question wants
    averages: Words  # each qubit's zeros and measurements, if the question asks; else no columns


def tabulate(explorer: Explorer, endings: Iterable[Ending]) -> Outcomes:
    """The outcomes of all the endings; raises TooLarge if they are too many."""
    question, tables, total = explorer.question, [], 0
    counted = explorer.executable.width * question.averages
    words = words_for(len(question.reported)), len(question.wanted)
    tails = _Tails(explorer)
    for ending in endings:
        bits, probabilities = _readings(explorer, ending)
        if (total := total + len(probabilities)) > MAX_OUTCOMES:
            raise too_many_outcomes()
        if total * (sum(words) + 2 * counted) > MAX_WORDS:
            raise TooLarge(f"the outcomes and their values come to more than {MAX_WORDS:,} numbers")
        qubits, machine = ending.measurements[:, QUBITS_AT].copy(), explorer.machine
        averages = np.tile(
            machine.qubits[:counted, [col.ZEROS, col.MEASUREMENTS]], (len(probabilities), 1, 1)
        )
        if counted:
            averages[:, qubits, 0] += 1 - bits.T
            averages[:, qubits, 1] += 1
        keys, rows = (np.zeros((len(probabilities), size), np.int64) for size in words)
        table = Outcomes(ending.weight * probabilities, keys.view(np.uint64), rows, averages)
        if ending.is_finished:
            _fill(explorer, table, qubits, bits)
        else:
            tails.run(table, qubits, bits)
        tables.append(table)
    columns = zip(no_outcomes(*words, counted), *tables, strict=True)
    return Outcomes(*map(np.concatenate, columns))


def no_outcomes(key_words: int, row_words: int, qubits: int) -> Outcomes:
    """A table of these widths that has no rows."""
    keys, rows = np.zeros((0, key_words), np.uint64), np.zeros((0, row_words), np.int64)
    return Outcomes(np.zeros(0), keys, rows, np.zeros((0, qubits, 2), np.int64))


def _readings(explorer: Explorer, ending: Ending) -> tuple[Bits, Reals]:
    """What the final measurements can record, readout errors included, with probabilities."""
    qubits = ending.measurements[:, QUBITS_AT].tolist()
    if not qubits:
        return np.zeros((0, 1), np.uint8), np.ones(1)
    values, probabilities = ending.state.marginal(qubits)
    readings = [reading_probabilities(explorer.machine, entry) for entry in ending.measurements]
    if noisy := [k for k, reading in enumerate(readings) if reading != [[1, 0], [0, 1]]]:
        # A row for each value of the other bits, and a column for each value of these.
        rest, row = np.unique(values & ~sum(1 << k for k in noisy), return_inverse=True)
        if len(rest) << len(noisy) > MAX_OUTCOMES:
            raise too_many_outcomes()
        explorer.budget.spend(_BIT_WORK * len(noisy) * (len(rest) << len(noisy)))
        column = sum((values >> k & 1).astype(np.int64) << n for n, k in enumerate(noisy))
        table, spread = np.zeros((len(rest), 1 << len(noisy))), np.zeros(1, values.dtype)
        table[row, column] = probabilities
        for n, k in enumerate(noisy):
            table = np.einsum("ab,iaj->ibj", readings[k], table.reshape(-1, 2, 1 << n))
            spread = np.concatenate([spread, spread | 1 << k])
        possible = table.ravel() > 0
        values, probabilities = (rest[:, None] | spread).ravel()[possible], table.ravel()[possible]
    explorer.budget.spend(STEP_WORK + _BIT_WORK * len(qubits) * len(values))
    bits = np.empty((len(qubits), len(values)), np.uint8)
    for k in range(len(qubits)):
        bits[k] = values >> k & 1
    return bits, probabilities / probabilities.sum()


def _fill(explorer: Explorer, table: Outcomes, qubits: Words, bits: Bits) -> None:
    """Fill in the keys and rows from a finished machine, whose `qubits` get these bits."""
    machine, (reported, wanted, *_) = explorer.machine, explorer.question
    machine.cells[qubits] = 0
    table.keys[:] = pack(machine.cells[reported])
    if len(wanted):
        figures = np.array(timing_of(machine))
        table.rows[:, wanted >= 0] = machine.cells[wanted[wanted >= 0]]
        table.rows[:, wanted < 0] = figures[~wanted[wanted < 0]]
    for qubit, column in zip(qubits.tolist(), bits, strict=True):
        for k in np.flatnonzero(reported == qubit).tolist():
            table.keys[:, k >> 6] |= column.astype(np.uint64) << (k & 63)
        table.rows[:, wanted == qubit] = column[:, None]


class _Tails:
    """Runs the classical rest of a program once for each outcome of its final measurements."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer
        self._start: Machine | None = None

    def run(self, table: Outcomes, qubits: Words, bits: Bits) -> None:
        """Fill in the keys and rows. An outcome that fails is left without any chance."""
        explorer, settings = self._explorer, self._explorer.settings
        machine, (reported, wanted, *_) = explorer.machine, explorer.question
        self._start = start = self._start or explorer.executable.machine(None, settings.max_stack)
        restore(start, machine)
        at, work = 0, 1
        while at < len(table.probabilities):
            if at and len(table.probabilities) > _FEW:
                part = slice(at, at + 1 + _CALL_WORK // work)
                keys, given = table.keys[part].view(np.int64), bits[:, part].copy()
                explorer.budget.spend(STEP_WORK + work * len(keys))
                done = _run_tails(
                    machine, start, qubits, given, reported, wanted, keys, table.rows[part]
                )
                at += done
                if done == len(keys):
                    continue
            restore(machine, start)
            machine.cells[qubits] = bits[:, at]
            while (event := explorer.run(table.probabilities[at], None)) == events.DRAIN:
                machine.registers[reg.DRAINED] = machine.registers[reg.QUEUED]
            if event is None:
                table.probabilities[at] = 0
            else:
                one = table._replace(keys=table.keys[at : at + 1], rows=table.rows[at : at + 1])
                _fill(explorer, one, qubits[:0], bits[:0])
            cycles = 1 + int(machine.registers[reg.CLOCK] - start.registers[reg.CLOCK])
            at, work = at + 1, ROW_WORK * (len(machine.cells) + min(cycles, processor.SLICE))


@compiled
def _run_tails(
    machine: Machine,
    start: Machine,
    qubits: Words,
    bits: Bits,
    reported: Words,
    wanted: Words,
    keys: Words,
    rows: Words,
) -> int:
    """Returns how many outcomes came before one that needed the host."""
    for outcome in range(len(keys)):
        restore(machine, start)
        for k in range(len(qubits)):
            machine.cells[qubits[k]] = bits[k, outcome]
        if processor.run(machine) != events.FINISHED:
            return outcome
        write_key(machine, reported, keys, outcome)
        write_values(machine, wanted, rows, outcome)
    return len(keys)
