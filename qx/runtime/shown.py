"""What the shots of a program with `pragma qx show_outputs` printed and measured.

Nobody asked for this by name, so it never fails a run, and its time and memory are bounded. Shots
that it cannot afford to read are left uncounted.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from libcqasm.program import Array, Bundle, Directive, Instruction, Program, Qubit, accesses
from libcqasm.program.source_names import shows_outputs
from qx.encode.program import DISPLAYS
from qx.runtime.counts import spell, words_for
from qx.runtime.job import Job
from qx.runtime.named_outcomes import OutcomeNames
from qx.runtime.outputs import TranscriptReader
from qx.runtime.settings import Settings
from qx.support.errors import RunError

# Each shot copies its whole transcript, so the more shots there are, the less room each gets.
_ALL_TRANSCRIPTS, _LEAST_ROOM, _MOST_ROOM = 1 << 22, 32, 1024  # words
_MOST_READ = 100_000  # words of distinct transcripts, which take about half a second to format


class Wanted(NamedTuple):
    """The words of each shot's transcript, and whether measurements go into it."""

    room: int = 0
    logs_measurements: bool = False


class Shown(NamedTuple):
    """How many shots printed each text, and how many had each list of named outcomes."""

    outputs: Counter[str]
    outcomes: Counter[str]
    uncounted: int  # shots


def wanted_by(program: Program, settings: Settings, with_measurements: bool = False) -> Wanted:
    """What a run should keep. Measurements are left out if the output may tell of them."""
    # A density matrix must tell all transcripts apart, which might be more than it can hold.
    if settings.record or settings.strategy == "density" or not shows_outputs(program):
        return Wanted()
    statements = [s for subcircuit in program.subcircuits for s in subcircuit.statements]
    pragmas = {s.name for s in statements if isinstance(s, Directive) and s.target == "qx"}
    instructions = list(accesses.all_instructions(s for s in statements if isinstance(s, Bundle)))
    prints = [i for i in instructions if i.definition.name == "print"]
    if pragmas.intersection(DISPLAYS) or any(map(_prints_state, prints)):
        return Wanted()
    may_tell = bool(prints) and any(any(accesses.awaited_bits(i)) for i in instructions)
    logs = (with_measurements or not may_tell) and "counts" not in pragmas
    room = min(max(_ALL_TRANSCRIPTS // settings.shots, _LEAST_ROOM), _MOST_ROOM)
    return Wanted(room + logs * len(program.qubits), logs)


def _prints_state(instruction: Instruction) -> bool:
    items = (i for o in instruction.operands for i in (o.items if isinstance(o, Array) else (o,)))
    return any(isinstance(item, Qubit) for item in items)


def read_shown(job: Job) -> Shown:
    """Format the commonest transcripts of a finished run."""
    executable, records = job.executable, job.records
    reader, names = TranscriptReader(executable), OutcomeNames(executable)
    key_words = words_for(executable.width) * executable.logs_measurements
    shots: list[tuple[list[int], str, int]] = []  # the words, the final bits and how many had them
    if (common := records.common_transcript) is None:
        budget = _MOST_READ
        for packed, number in sorted(records.transcripts.items(), key=lambda t: (-t[1], t[0])):
            key, words = np.split(np.frombuffer(packed, np.int64), [key_words])
            bits = spell(key.view(np.uint64)[None], executable.width)[0] if key_words else ""
            shots.append((words.tolist(), bits, number))
            if (budget := budget - len(words) - 1) < 0:
                break
    elif common[0] < len(common):
        listed = common[1 : common[0] + 1].tolist()
        counts = job.counts.by_key(_MOST_READ // (len(listed) + 1)) if key_words else None
        shots = [(listed, *pair) for pair in (counts or {"": job.settings.shots}).items()]
    outputs, outcomes = Counter[str](), Counter[str]()
    for listed, bits, number in shots:
        try:
            text, log = reader.read(listed)
        except RunError:  # A format does not fit its values.
            continue
        outputs[text] += number
        outcomes[names.describe(log, bits)] += number
    return Shown(outputs, outcomes, job.settings.shots - outputs.total())
