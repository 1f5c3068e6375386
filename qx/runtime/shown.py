"""What the shots of a program with `pragma qx show_outputs` printed and measured.

Nobody asked for this by name, so it never fails a run, and its time and memory are bounded. Shots
that it cannot afford to read are left uncounted.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple, TypeVar

import numpy as np

from libcqasm.program import Array, Bundle, Directive, Instruction, Program, Qubit, accesses
from libcqasm.program.source_names import shows_outputs
from qx.encode.executable import Executable
from qx.encode.program import DISPLAYS, Room
from qx.runtime.counts import spell, words_for
from qx.runtime.job import Job
from qx.runtime.named_outcomes import OutcomeNames
from qx.runtime.outputs import TranscriptReader
from qx.runtime.settings import Settings
from qx.support.errors import RunAgain, RunError

# Each shot copies its whole transcript, so the more shots there are, the less room each gets.
_ALL_TRANSCRIPTS, _LEAST_ROOM, _MOST_ROOM = 1 << 22, 32, 1024  # words
MOST_READ = 100_000  # words of distinct transcripts, which take about half a second to format

Weight = TypeVar("Weight", int, float)


class TooManyTranscripts(RunAgain):
    """A density matrix cannot tell the transcripts apart, so the run must do without them."""


class Shown(NamedTuple):
    """How many shots printed each text, and how many had each list of named outcomes."""

    outputs: Counter[str]
    outcomes: Counter[str]
    uncounted: int  # shots


def wanted_by(program: Program, settings: Settings, with_measurements: bool = False) -> Room:
    """What a run should keep. Measurements are left out if the output may tell of them."""
    if settings.record or not shows_outputs(program):
        return Room()
    statements = [s for subcircuit in program.subcircuits for s in subcircuit.statements]
    pragmas = {s.name for s in statements if isinstance(s, Directive) and s.target == "qx"}
    instructions = list(accesses.all_instructions(s for s in statements if isinstance(s, Bundle)))
    prints = [i for i in instructions if i.definition.name == "print"]
    if pragmas.intersection(DISPLAYS) or any(map(_prints_state, prints)):
        return Room()
    may_tell = bool(prints) and any(any(accesses.awaited_bits(i)) for i in instructions)
    logs = (with_measurements or not may_tell) and "counts" not in pragmas
    room = min(max(_ALL_TRANSCRIPTS // settings.shots, _LEAST_ROOM), _MOST_ROOM)
    return Room(room + logs * len(program.qubits), logs)


def _prints_state(instruction: Instruction) -> bool:
    items = (i for o in instruction.operands for i in (o.items if isinstance(o, Array) else (o,)))
    return any(isinstance(item, Qubit) for item in items)


def read_shown(job: Job) -> Shown:
    """Format the commonest transcripts of a finished run."""
    executable, records = job.executable, job.records
    key_words = words_for(executable.width) * executable.logs_measurements
    shots: list[tuple[list[int], str, int]] = []  # the words, the final bits and how many had them
    if (common := records.common_transcript) is None:
        budget = MOST_READ
        for packed, number in sorted(records.transcripts.items(), key=lambda t: (-t[1], t[0])):
            key, words = np.split(np.frombuffer(packed, np.int64), [key_words])
            bits = spell(key.view(np.uint64)[None], executable.width)[0] if key_words else ""
            shots.append((words.tolist(), bits, number))
            if (budget := budget - len(words) - 1) < 0:
                break
    elif common[0] < len(common):
        listed = common[1 : common[0] + 1].tolist()
        counts = job.counts.by_key(MOST_READ // (len(listed) + 1)) if key_words else None
        shots = [(listed, *pair) for pair in (counts or {"": job.settings.shots}).items()]
    outputs, outcomes = map(Counter, tally(executable, shots))
    return Shown(outputs, outcomes, job.settings.shots - outputs.total())


def tally(
    executable: Executable, endings: Iterable[tuple[list[int], str, Weight]]
) -> tuple[dict[str, Weight], dict[str, Weight]]:
    """The total weight of each output, and of each list of named outcomes.

    An ending has the words of its transcript, its key of the counts, and its shots or its chance.
    """
    reader, names = TranscriptReader(executable), OutcomeNames(executable)
    outputs, outcomes = dict[str, Weight](), dict[str, Weight]()
    for words, bits, weight in endings:
        try:
            text, log = reader.read(words)
        except RunError:  # A format does not fit its values.
            continue
        for totals, label in ((outputs, text), (outcomes, names.describe(log, bits))):
            totals[label] = totals.get(label, 0) + weight
    return outputs, outcomes
