"""Putting noise into the quantum queue.

A channel whose probabilities are fixed is sampled here, and costs the state nothing if it does not
strike. Any other is queued whole, and decided against the state; see `collapse`.
With the register WHOLE_CHANNELS set, nothing is sampled, and whoever drains the queue decides.
"""

from __future__ import annotations

import math

from qx.kernels.gate_batch import CONTROLS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import push_noise, reserve_matrix
from qx.machine.random import uniform
from qx.support.intrinsics import Words, as_real, non_literal, unsigned_index
from qx.support.jit import inlined, inner

_LONGEST_GAP = 1e18  # It has to fit a word.


@inlined
def can_act(registers: Words, position: int) -> bool:
    """Whether this run has any noise at a position. Asking is quicker than reading the rules."""
    return bool(registers[reg.NOISE_POSITIONS] >> position & 1)


@inlined
def _draw(registers: Words) -> float:
    return uniform(registers, non_literal(reg.NOISE_DRAWS))


@inner
def _push_pauli(registers: Words, queue: Words, qubit: int, pauli: int) -> None:
    """`pauli` is 0 to 3, for I, X, Y and Z."""
    if pauli:
        matrix = col.PAULI_X + col.SMALL_MATRIX * (pauli - 1)
        push_noise(registers, queue, non_literal(col.GATE), qubit, non_literal(1), matrix)


@inner
def strike(machine: Machine, channel: int, at: int, count: int) -> None:
    """Queue what a channel does to the `count` operands from `at`, given that it does anything."""
    registers, queue, terms = machine.registers, machine.queue, machine.terms
    kind, term = machine.channels[channel, table.KIND], machine.channels[channel, table.FIRST_TERM]
    if kind == table.DEPOLARIZING:
        before = registers[reg.QUEUED]
        while registers[reg.QUEUED] == before:  # until it is not the identity
            for k in range(at, at + count):
                _push_pauli(registers, queue, machine.operands[k], int(4 * _draw(registers)))
        return
    if kind >= table.DIAGONAL_KRAUS:
        matrix = reserve_matrix(registers, non_literal(col.LARGE_MATRIX))
        machine.matrices[matrix] = channel
        push_noise(registers, queue, non_literal(col.KRAUS), at, count, matrix)
        return
    last = term + machine.channels[channel, table.TERMS] - 1
    is_certain = term == last and as_real(machine.channels[channel, table.PROBABILITY]) == 1
    draw = _draw(registers) if term < last else 0.0
    while term < last and draw >= as_real(terms[term, table.WEIGHT]):
        term += 1
    operator = terms[term, table.OPERATOR]
    if kind == table.PAULI:
        for k in range(count):
            _push_pauli(registers, queue, machine.operands[at + k], operator >> 2 * k & 3)
    else:
        push_noise(registers, queue, non_literal(col.GATE), at, count, operator)
        if is_certain:
            queue[registers[reg.QUEUED] - 1, col.OPERATION] = col.COHERENT_ERROR


@inlined
def _strikes(machine: Machine, channel: int) -> bool:
    probability = as_real(machine.channels[unsigned_index(channel), table.PROBABILITY])
    return probability >= 1 or (probability > 0 and _draw(machine.registers) < probability)


@inlined
def _is_queued_whole(machine: Machine, channel: int) -> bool:
    """Whether a channel that would need a random number here goes into the queue instead."""
    if not machine.registers[reg.WHOLE_CHANNELS]:
        return False
    probability = as_real(machine.channels[channel, table.PROBABILITY])
    is_certain = probability >= 1 and machine.channels[channel, table.TERMS] == 1
    is_mixture = machine.channels[channel, table.KIND] < table.DIAGONAL_KRAUS
    return bool(is_mixture and probability > 0 and not is_certain)


@inlined
def _push_for_all(machine: Machine, kind: int, channel: int) -> None:
    """Queue a channel whole, as one entry on all the qubits."""
    if as_real(machine.channels[channel, table.PROBABILITY]) > 0:
        first, width = non_literal(0), len(machine.qubits)
        push_noise(machine.registers, machine.queue, kind, first, width, channel)


@inlined
def apply_channel(machine: Machine, channel: int, at: int, count: int) -> None:
    """Let a channel act on the `count` operands from `at`."""
    if _is_queued_whole(machine, channel):
        push_noise(machine.registers, machine.queue, non_literal(col.MIXTURE), at, count, channel)
    elif _strikes(machine, channel):
        strike(machine, channel, at, count)


@inlined
def _active_channel(machine: Machine, rule: int, position: int) -> int:
    """The channel of an error model, if it is on and acts at this position."""
    row = machine.rules[unsigned_index(rule)]
    if row[table.POSITION] != position:
        return table.NO_CHANNEL
    return int(machine.cells[unsigned_index(row[table.CHANNEL_CELL])])


@inlined
def before_bundle(machine: Machine) -> None:
    """Give every qubit its chance of an error, skipping straight from one error to the next."""
    cells, width = machine.cells, len(machine.qubits)
    for rule in range(len(machine.rules)):
        channel = _active_channel(machine, rule, non_literal(table.BEFORE_BUNDLE))
        if _is_queued_whole(machine, channel):
            _push_for_all(machine, non_literal(col.MIXTURE_ON_EACH), channel)
            continue
        probability = as_real(machine.channels[channel, table.PROBABILITY])
        gap, qubit = machine.rules[rule, table.GAP_CELL], 0
        while probability > 0:
            if cells[gap] == 0:
                draw = _draw(machine.registers) if probability < 1 else 0.0
                spared = math.log1p(-draw) / math.log1p(-probability)
                cells[gap] = 1 + int(spared if spared < _LONGEST_GAP else _LONGEST_GAP)
            if cells[gap] > width - qubit:
                cells[gap] -= width - qubit
                break
            qubit += cells[gap]
            cells[gap] = 0
            strike(machine, channel, qubit - 1, non_literal(1))


@inlined
def before_operation(machine: Machine) -> None:
    """Give one qubit, chosen from all, its chance of an error."""
    for rule in range(len(machine.rules)):
        channel = _active_channel(machine, rule, non_literal(table.BEFORE_OPERATION))
        if channel == table.NO_CHANNEL:
            continue
        if machine.registers[reg.WHOLE_CHANNELS]:
            _push_for_all(machine, non_literal(col.MIXTURE_ON_ONE), channel)
        elif _strikes(machine, channel):
            qubit = int(_draw(machine.registers) * len(machine.qubits))
            strike(machine, channel, qubit, non_literal(1))


@inlined
def _weights(machine: Machine, channel: int) -> tuple[float, float]:
    """The two numbers of a decoherence or readout channel; zeros for no channel."""
    at = machine.channels[unsigned_index(channel), table.FIRST_TERM]
    first, second = machine.terms[unsigned_index(at)], machine.terms[unsigned_index(at + 1)]
    return as_real(first[table.WEIGHT]), as_real(second[table.WEIGHT])


@inlined
def readout_error(machine: Machine, qubit: int) -> int:
    """Write the probabilities to misread 0 and 1 as a matrix, and return its place or NO_MATRIX."""
    zero_as_one, one_as_zero = _weights(machine, machine.device[qubit, table.READOUT_CHANNEL])
    for rule in range(len(machine.rules)):
        up, down = _weights(machine, _active_channel(machine, rule, non_literal(table.AT_READOUT)))
        zero_as_one += up - zero_as_one * (up + down)
        one_as_zero += down - one_as_zero * (up + down)
    if zero_as_one == 0 and one_as_zero == 0:
        return col.NO_MATRIX
    matrix = reserve_matrix(machine.registers, non_literal(col.SMALL_MATRIX))
    machine.matrices[matrix], machine.matrices[matrix + 1] = zero_as_one, one_as_zero
    return matrix


@inner
def _twirl(machine: Machine, errors: int, at: int, count: int, probability: float) -> None:
    """With this chance, give the operands one of the errors in a row of TWIRLED_ERRORS."""
    registers, channel = machine.registers, machine.registers[reg.TWIRLS] + errors
    if registers[reg.WHOLE_CHANNELS]:
        matrix = reserve_matrix(registers, non_literal(col.SMALL_MATRIX))
        machine.matrices[matrix], machine.matrices[matrix + 1] = probability, channel
        push_noise(registers, machine.queue, non_literal(col.TWIRL), at, count, matrix)
    elif _draw(registers) < probability:
        strike(machine, channel, at, count)


@inlined
def push_phase(machine: Machine, at: int, controls: int, angle: float) -> None:
    """Queue a coherent error: a phase gate on the operands from `at`, with so many controls."""
    registers, matrices = machine.registers, machine.matrices
    if registers[reg.TWIRLS]:
        errors, share = (table.PAIR_PHASE_FLIP, 0.75) if controls else (table.PHASE_FLIP, 1.0)
        _twirl(machine, non_literal(errors), at, 1 + controls, share * math.sin(angle / 2) ** 2)
        return
    matrix, entry = reserve_matrix(registers, non_literal(col.SMALL_MATRIX)), registers[reg.QUEUED]
    matrices[matrix], matrices[matrix + 1], matrices[matrix + 2] = 1.0, 0.0, 0.0
    matrices[matrix + 3] = complex(math.cos(angle), math.sin(angle))
    push_noise(registers, machine.queue, non_literal(col.GATE), at, non_literal(1), matrix)
    machine.queue[entry, CONTROLS], machine.queue[entry, col.OPERATION] = (
        controls,
        col.COHERENT_ERROR,
    )


@inlined
def decohere(machine: Machine, qubit: int, cycles: int) -> None:
    """Let a qubit drift in phase, relax and dephase for some cycles."""
    registers = machine.registers
    if machine.device[qubit, table.DETUNING]:
        push_phase(
            machine, qubit, non_literal(0), cycles * as_real(machine.device[qubit, table.DETUNING])
        )
    relaxation, dephasing = _weights(machine, machine.device[qubit, table.IDLE_CHANNEL])
    for rule in range(len(machine.rules)):
        rates = _weights(machine, _active_channel(machine, rule, non_literal(table.IDLE)))
        relaxation, dephasing = relaxation + rates[0], dephasing + rates[1]
    if relaxation > 0 and registers[reg.TWIRLS]:
        decay = -math.expm1(-cycles * relaxation)
        _twirl(machine, non_literal(table.BIT_FLIP), qubit, non_literal(1), decay / 2)
        # The flips leave 1 - decay / 2 of the coherence, and dephasing takes the rest.
        dephasing += relaxation / 2 + math.log1p(-decay / 2) / cycles
    elif relaxation > 0:
        matrix = reserve_matrix(registers, non_literal(col.SMALL_MATRIX))
        machine.matrices[matrix] = -math.expm1(-cycles * relaxation)
        push_noise(registers, machine.queue, non_literal(col.RELAX), qubit, non_literal(1), matrix)
    if dephasing <= 0:
        return
    probability = -math.expm1(-cycles * dephasing) / 2
    if registers[reg.WHOLE_CHANNELS]:
        matrix = reserve_matrix(registers, non_literal(col.SMALL_MATRIX))
        machine.matrices[matrix] = probability
        push_noise(
            registers, machine.queue, non_literal(col.DEPHASE), qubit, non_literal(1), matrix
        )
    elif _draw(registers) < probability:
        push_noise(
            registers,
            machine.queue,
            non_literal(col.GATE),
            qubit,
            non_literal(1),
            non_literal(col.PAULI_Z),
        )
