"""Turning the shots' transcripts into the text that they printed."""

from __future__ import annotations

from collections import Counter

import numpy as np

from libcqasm.program import Instruction
from qx.encode.executable import Executable
from qx.encode.transcript import printed_cells
from qx.machine import registers as reg
from qx.runtime.host_calls import carry_out
from qx.runtime.shot import Shot
from qx.states.vector import VectorState


def count_outputs(executable: Executable, transcripts: Counter[bytes]) -> dict[str, int]:
    """How many shots printed each text, the commonest first. Each is formatted only once."""
    machine, state = executable.machine(None, 1), VectorState(0)
    cells: dict[int, list[int]] = {}
    outputs: Counter[str] = Counter()
    for transcript, number in transcripts.items():
        parts: list[str] = []
        shot = Shot(executable, machine, state, parts.append)
        words = iter(np.frombuffer(transcript, np.int64).tolist())
        for row in words:
            statement = executable.sites[row].statement
            assert isinstance(statement, Instruction)
            if row not in cells:
                cells[row] = printed_cells(executable.memory, statement)
            for address in cells[row]:
                machine.cells[address] = next(words)
            machine.registers[reg.PC] = row + 1  # where an error of the format is reported
            carry_out(shot, statement)
        outputs["".join(parts)] += number
    return dict(sorted(outputs.items(), key=lambda item: (-item[1], item[0])))
