"""Turning the shots' transcripts into the text that they printed."""

from __future__ import annotations

from collections import Counter

import numpy as np

from libcqasm.program import Directive, Instruction
from libcqasm.program.source_names import Element
from qx.encode.executable import Executable
from qx.encode.measurement_log import read_entry
from qx.encode.transcript import printed_cells
from qx.machine import registers as reg
from qx.runtime.host_calls import carry_out
from qx.runtime.named_outcomes import BitWrite, Log
from qx.runtime.shot import Shot
from qx.states.vector import VectorState


class TranscriptReader:
    """Runs the prints of a transcript again, on a processor of its own."""

    def __init__(self, executable: Executable) -> None:
        self._executable, self._machine = executable, executable.machine(None, 1)
        self._state = VectorState(0)
        self._cells: dict[int, list[int]] = {}  # of each row's operands

    def read(self, transcript: list[int]) -> tuple[str, Log]:
        """The text, and the log of measurements. Raises RunError if a format does not fit."""
        executable, machine, words = self._executable, self._machine, iter(transcript)
        parts, log = list[str](), list[BitWrite | Element]()
        shot = Shot(executable, machine, self._state, parts.append)
        for word in words:
            row, *write = read_entry(word, executable.width) if word < 0 else (word,)
            statement = executable.sites[row].statement
            if isinstance(statement, Directive):  # `pragma qx outcomes`
                data = statement.data or {}
                log.append(Element(data["name"], data.get("first", 0) + next(words)))
                continue
            assert isinstance(statement, Instruction)
            if write:
                log.append(BitWrite(statement, *write))
                continue
            if row not in self._cells:
                self._cells[row] = printed_cells(executable.memory, statement)
            for address in self._cells[row]:
                machine.cells[address] = next(words)
            machine.registers[reg.PC] = row + 1  # where an error of the format is reported
            carry_out(shot, statement)
        return "".join(parts), log


def count_outputs(executable: Executable, transcripts: Counter[bytes]) -> dict[str, int]:
    """How many shots printed each text, the commonest first. Each is formatted only once."""
    reader, outputs = TranscriptReader(executable), Counter[str]()
    for transcript, number in transcripts.items():
        outputs[reader.read(np.frombuffer(transcript, np.int64).tolist())[0]] += number
    return dict(sorted(outputs.items(), key=lambda item: (-item[1], item[0])))
