"""The rules for queue entries that have an outcome: measurements, resets and channels.

Every state follows the same three steps. It gives the probabilities, this module chooses and
records the outcome, and the state then does what `EFFECTS` says.
"""

from __future__ import annotations

import math

from qx.kernels.bits import Reals
from qx.kernels.gate_batch import MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.random import uniform
from qx.support.intrinsics import Amplitudes, Words, non_literal, unsigned_index
from qx.support.jit import compiled, inlined, inner

CERTAIN = 1e-12  # an outcome less likely than this is rounding noise, and draws no number
UNDECIDED = -1

# What a state does after an outcome, in this order.
PROJECT = 1  # keep the part whose parity is the outcome
FLIP = 2  # apply X
APPLY_MATRIX = 4  # apply the entry's matrix, which the choice has rewritten
_BY_KIND = {
    col.MEASURE: (PROJECT, PROJECT),
    col.RESET: (PROJECT, PROJECT | FLIP),
    col.RESET_AND_CLEAR: (PROJECT, PROJECT | FLIP),
    col.RELAX: (APPLY_MATRIX, PROJECT | FLIP),  # The outcome is whether the qubit decays.
    col.KRAUS: (APPLY_MATRIX, APPLY_MATRIX),  # It is whether the operator is not the likeliest.
    col.RESET_AVERAGES: (0, 0),
}
# By kind and outcome. It is a tuple so that compiled code can read it too.
EFFECTS = tuple(_BY_KIND.get(kind, (0, 0)) for kind in range(max(_BY_KIND) + 1))


@inlined
def record(machine: Machine, entry: int, outcome: int) -> None:
    """Write what a queue entry's outcome leaves in the classical machine."""
    row = machine.queue[unsigned_index(entry)]
    kind, bit = row[col.KIND], 0
    if kind == col.MEASURE:
        bit, errors = outcome, row[MATRIX_AT]
        misread = 0.0 if errors == col.NO_MATRIX else machine.matrices[errors + outcome].real
        if misread > 0:
            bit ^= uniform(machine.registers, non_literal(reg.MEASUREMENT_DRAWS)) < misread
    row[col.OUTCOME] = outcome | bit << 1
    for k in range(row[TARGETS] if kind != col.RESET else 0):
        number = unsigned_index(machine.operands[unsigned_index(row[QUBITS_AT] + k)])
        qubit = machine.qubits[number]
        if kind == col.MEASURE or kind == col.RESET_AND_CLEAR:
            machine.cells[number] = bit
            qubit[col.PENDING] -= 1
        if kind == col.MEASURE:
            qubit[col.ZEROS] += 1 - bit
            qubit[col.MEASUREMENTS] += 1
        elif kind == col.RESET_AVERAGES:
            qubit[col.ZEROS] = qubit[col.MEASUREMENTS] = 0


@inlined
def _must_pause(machine: Machine, may_draw: bool) -> bool:
    return not may_draw and machine.registers[reg.DRAWS] == 0


@inlined
def choose(machine: Machine, entry: int, one: float, may_draw: bool) -> int:
    """Choose and record the outcome of an entry whose qubits have odd parity with chance `one`.

    Without `may_draw`, the shot's first random choice is left UNDECIDED.
    """
    matrices, at = machine.matrices, machine.queue[entry, MATRIX_AT]
    kind = machine.queue[entry, col.KIND]
    probability = one * matrices[at].real if kind == col.RELAX else one
    random = CERTAIN < probability < 1 - CERTAIN
    may_misread = kind == col.MEASURE and at != col.NO_MATRIX
    if (random or may_misread) and _must_pause(machine, may_draw):
        return UNDECIDED
    counter = reg.MEASUREMENT_DRAWS if kind == col.MEASURE else reg.RESET_DRAWS
    outcome = int((uniform(machine.registers, counter) if random else 0.5) < probability)
    if kind == col.RELAX and outcome == 0:
        scale = 1 / math.sqrt(1 - probability)
        matrices[at + 3] = scale * math.sqrt(1 - matrices[at].real)
        matrices[at] = scale
        matrices[at + 1] = matrices[at + 2] = 0.0
    record(machine, entry, outcome)
    return outcome


@inner
def kraus_probability(matrices: Amplitudes, at: int, density: Amplitudes, side: int) -> float:
    """The trace of K rho K†, for the operator K at `at`."""
    total = 0.0
    for row in range(at, at + side * side, side):
        for i in range(side):
            for j in range(side):
                product = matrices[row + i] * density[i * side + j]
                total += (product * matrices[row + j].conjugate()).real
    return total


@inlined
def kraus_channel(machine: Machine, entry: int) -> int:
    """The row of `Machine.channels` for an entry of the kind KRAUS that is yet to be decided."""
    return int(machine.matrices[machine.queue[entry, MATRIX_AT]].real)


@inlined
def choose_kraus(machine: Machine, entry: int, density: Amplitudes, may_draw: bool) -> int:
    """As `choose`, for a KRAUS entry whose qubits have this density matrix, row by row."""
    matrices, terms, side = machine.matrices, machine.terms, 1 << machine.queue[entry, TARGETS]
    channel = kraus_channel(machine, entry)
    first = machine.channels[channel, table.FIRST_TERM]
    chosen, probability, draw = first, 0.0, -1.0
    for term in range(first, first + machine.channels[channel, table.TERMS]):
        weight = kraus_probability(matrices, terms[term, table.OPERATOR], density, side)
        if weight <= CERTAIN:
            continue
        if draw < 0 and weight < 1 - CERTAIN:
            if _must_pause(machine, may_draw):
                return UNDECIDED
            draw = uniform(machine.registers, non_literal(reg.RESET_DRAWS))
        chosen, probability = term, weight
        if draw < weight:
            break
        draw -= weight
    at, scale = machine.queue[entry, MATRIX_AT], 1 / math.sqrt(probability)
    for k in range(side * side):
        matrices[at + k] = scale * matrices[terms[chosen, table.OPERATOR] + k]
    machine.queue[entry, col.OUTCOME] = chosen != first
    return int(chosen != first)


@compiled
def decide(machine: Machine, entry: int, one: float, may_draw: bool) -> int:
    """`choose`, for Python to call."""
    return choose(machine, entry, one, may_draw)


@compiled
def decide_kraus(machine: Machine, entry: int, density: Amplitudes, may_draw: bool) -> int:
    """`choose_kraus`, for Python to call."""
    return choose_kraus(machine, entry, density, may_draw)


@compiled
def decide_all(machine: Machine, entries: Words, probabilities: Reals, may_draw: bool) -> int:
    """`choose` for each entry in turn; returns the last outcome."""
    outcome = UNDECIDED
    for k in range(len(entries)):
        outcome = choose(machine, entries[k], probabilities[k], may_draw)
    return outcome
