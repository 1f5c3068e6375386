"""What a program's measurements can influence, as far as its code shows before a run."""

from __future__ import annotations

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.support.intrinsics import Words

_LEAVING = op.JUMP, op.REPEAT, op.CALL, op.RETURN, op.FINISH


def first_reachable(executable: Executable, row: int) -> int:
    """The first row of the code that may run at or after this one."""
    while executable.lowest_target[row] < row:
        row = executable.lowest_target[row]
    return int(row)


def random_choices(executable: Executable) -> Words:
    """The conditional jumps that can run after a bit or a random number has been read."""
    opcodes = executable.code[:, op.OP]
    reads = (opcodes == op.AWAIT) | (opcodes == op.RANDOM)
    reads |= (opcodes == op.YIELD) & (executable.code[:, op.A] == events.DRAIN)
    row = first_reachable(executable, int(reads.argmax())) if reads.any() else len(opcodes)
    return row + np.flatnonzero((opcodes[row:] == op.JUMP_IF) | (opcodes[row:] == op.REAL_JUMP_IF))


def has_feedback(executable: Executable) -> bool:
    """Whether an operation can follow a random choice."""
    choices, rows = random_choices(executable), executable.operations[:, col.ROW]
    return len(choices) > 0 and bool((rows >= first_reachable(executable, choices[0])).any())


def choices_decide_on(executable: Executable, rows: Words) -> bool:
    """Whether a random choice may skip or repeat any of these rows of the code."""
    choices, matters = random_choices(executable), np.isin(executable.code[:, op.OP], _LEAVING)
    matters[rows] = True
    before = np.append(0, np.cumsum(matters))
    return bool((before[choices] != before[executable.code[choices, op.D]]).any())


def measures_midway(executable: Executable) -> bool:
    """Whether there is feedback, or a qubit may be used again after it has been measured."""
    operations = executable.operations
    if not (measurements := np.flatnonzero(operations[:, col.KIND] == col.MEASURE)).size:
        return False
    later, measured = operations[measurements[0] :], set[int]()
    if has_feedback(executable) or executable.lowest_target[later[0, col.ROW]] <= later[0, col.ROW]:
        return True
    for kind, at, targets, controls in later[:, [col.KIND, QUBITS_AT, TARGETS, CONTROLS]].tolist():
        qubits = executable.operands[at : at + targets + controls].tolist()
        if kind == col.MEASURE:
            measured.update(qubits)
        elif kind in (col.GATE, col.RESET, col.RESET_AND_CLEAR) and measured.intersection(qubits):
            return True
    return False
