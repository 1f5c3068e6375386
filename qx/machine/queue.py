"""Putting entries into the quantum queue, and deciding what comes of those that collapse."""

from __future__ import annotations

import math

from qx.gates import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.jit import compiled, inlined, inner
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.random import uniform
from qx.words import Words, plain

CERTAIN = 1e-12  # an outcome less likely than this is rounding noise, and draws no number
UNDECIDED = -1


@inner
def push_noise(registers: Words, queue: Words, kind: int, qubit: int, matrix: int) -> None:
    entry = registers[reg.QUEUED]
    registers[reg.QUEUED] += 1
    queue[entry, TARGETS] = 1
    queue[entry, CONTROLS] = 0
    queue[entry, QUBITS_AT] = qubit
    queue[entry, MATRIX_AT] = matrix
    queue[entry, col.KIND] = kind
    queue[entry, col.OPERATION] = -1
    queue[entry, col.START] = registers[reg.QUANTUM_CLOCK]


@inner
def reserve_matrix(registers: Words) -> int:
    registers[reg.MATRIX_TOP] += 4
    return int(registers[reg.MATRIX_TOP] - 4)


@inner
def clear_queue(registers: Words) -> None:
    registers[reg.QUEUED] = registers[reg.DRAINED] = 0
    if registers[reg.STAGED] == 0:  # else the running bundle has matrices there
        registers[reg.MATRIX_TOP] = registers[reg.FIXED_MATRICES]


@inlined
def record(machine: Machine, entry: int, outcome: int) -> None:
    """Write what a queue entry's outcome leaves in the classical machine."""
    queue, qubits = machine.queue, machine.qubits
    kind, bit = queue[entry, col.KIND], 0
    if kind == col.MEASURE:
        rates = machine.matrices[queue[entry, MATRIX_AT]]
        rate = rates.imag if outcome else rates.real
        bit = outcome ^ (
            rate > 0 and uniform(machine.registers, plain(reg.MEASUREMENT_DRAWS)) < rate
        )
    queue[entry, col.OUTCOME] = outcome | bit << 1
    for k in range(queue[entry, TARGETS]):
        qubit = machine.operands[queue[entry, QUBITS_AT] + k]
        if kind == col.MEASURE or kind == col.RESET_AND_CLEAR:
            machine.cells[qubit] = bit
            qubits[qubit, col.PENDING] -= 1
        if kind == col.MEASURE:
            qubits[qubit, col.ZEROS] += 1 - bit
            qubits[qubit, col.MEASUREMENTS] += 1
        elif kind == col.FORGET:
            qubits[qubit, col.ZEROS] = qubits[qubit, col.MEASUREMENTS] = 0


@inlined
def choose(machine: Machine, entry: int, one: float, may_draw: bool) -> int:
    """Choose and record the outcome of an entry whose qubits have odd parity with chance `one`.

    The outcome of RELAX is whether the qubit decays; if it does not, the entry's matrix becomes
    the one to apply. Without `may_draw`, the shot's first random choice is left UNDECIDED.
    """
    matrices, at = machine.matrices, machine.queue[entry, MATRIX_AT]
    kind = machine.queue[entry, col.KIND]
    chance = one * matrices[at].real if kind == col.RELAX else one
    random = CERTAIN < chance < 1 - CERTAIN
    first_draw = machine.registers[reg.DRAWS] == 0
    if first_draw and not may_draw and (random or (kind == col.MEASURE and matrices[at] != 0)):
        return UNDECIDED
    counter = reg.MEASUREMENT_DRAWS if kind == col.MEASURE else reg.RESET_DRAWS
    outcome = int((uniform(machine.registers, counter) if random else 0.5) < chance)
    if kind == col.RELAX and outcome == 0:
        scale = 1 / math.sqrt(1 - chance)
        matrices[at + 3] = scale * math.sqrt(1 - matrices[at].real)
        matrices[at] = scale
        matrices[at + 1] = matrices[at + 2] = 0.0
    record(machine, entry, outcome)
    return outcome


@compiled
def decide(machine: Machine, entry: int, one: float, may_draw: bool) -> int:
    """`choose`, for Python to call."""
    return choose(machine, entry, one, may_draw)
