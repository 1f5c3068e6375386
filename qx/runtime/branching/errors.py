"""Drawing errors from the channels that a group's processor has queued whole.

The entries are read from `queue`, and the errors go to the queue of the machine `agreed`.
"""

from __future__ import annotations

import math

from qx.kernels.gate_batch import MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.channels import strike
from qx.machine.layout import Machine
from qx.machine.queue import push_noise
from qx.machine.random import mix, number_at, uniform
from qx.runtime.branching.final_measurements import is_measured_before
from qx.runtime.branching.group import CHOICE, FINALS, HIGH, LISTED, LOW, Group
from qx.support.intrinsics import Words, as_real, non_literal, unsigned_index
from qx.support.jit import inlined, inner

# Each channel has this many of a shot's numbers to itself. Shots that come to the same errors by
# different numbers of draws then go on from the same place in their streams.
_DRAWS_PER_CHANNEL = (1 << 24) + 43


@inlined
def _first_draw_limit(agreed: Machine, queue: Words, entry: int) -> float:
    """A shot whose first number for this entry is not below this gets no error from it."""
    kind, at = queue[entry, col.KIND], queue[entry, MATRIX_AT]
    if kind >= col.DEPHASE:
        return float(agreed.matrices[at].real)
    probability = as_real(agreed.channels[at, table.PROBABILITY])
    return probability * queue[entry, TARGETS] if kind == col.MIXTURE_ON_EACH else probability


@inner
def _queue_errors(agreed: Machine, queue: Words, entry: int, finals: int, draw: float) -> None:
    """Queue what an entry does to a shot whose first number, `draw`, is below the limit."""
    registers, counter, one = agreed.registers, non_literal(reg.NOISE_DRAWS), non_literal(1)
    kind, channel = queue[entry, col.KIND], queue[entry, MATRIX_AT]
    at, count = queue[entry, QUBITS_AT], queue[entry, TARGETS]
    if kind == col.DEPHASE:
        gate, z = non_literal(col.GATE), non_literal(col.PAULI_Z)
        push_noise(registers, agreed.queue, gate, at, one, z)
    elif kind == col.MIXTURE_ON_ONE:
        qubit = int(uniform(registers, counter) * count)
        if not is_measured_before(queue, entry, finals, qubit):
            strike(agreed, channel, qubit, one)
    elif kind == col.MIXTURE_ON_EACH:
        scale = 1 / math.log1p(-as_real(agreed.channels[channel, table.PROBABILITY]))
        struck = math.log1p(-draw) * scale  # Each number says how many qubits are spared.
        while struck < count:
            if not is_measured_before(queue, entry, finals, int(struck)):
                strike(agreed, channel, int(struck), one)
            struck = int(struck) + 1 + math.log1p(-uniform(registers, counter)) * scale
    else:
        is_twirl = kind == col.TWIRL
        strike(agreed, int(agreed.matrices[channel + 1].real) if is_twirl else channel, at, count)


@inlined
def draw_errors(agreed: Machine, queue: Words, entry: int, finals: int) -> None:
    """Queue the errors that an entry gives the shot whose stream is in the registers."""
    registers = agreed.registers
    before, draw = registers[reg.NOISE_DRAWS], uniform(registers, non_literal(reg.NOISE_DRAWS))
    if draw < _first_draw_limit(agreed, queue, entry):
        _queue_errors(agreed, queue, entry, finals, draw)
    registers[reg.NOISE_DRAWS] = before + _DRAWS_PER_CHANNEL


@inner
def list_errors(agreed: Machine, queue: Words, entry: int, group: Group) -> None:
    """List as each shot's choice a hash of the errors that an entry gives it, or 0 for none."""
    registers, status = agreed.registers, group.status
    streams, choices, counter = group.streams, group.choices, non_literal(reg.NOISE_DRAWS)
    draws, limit = registers[counter], _first_draw_limit(agreed, queue, entry)
    queued, matrix_top = registers[reg.QUEUED], registers[reg.MATRIX_TOP]
    for k in range(status[LOW], status[HIGH]):
        shot = unsigned_index(k)
        choices[shot] = number_at(streams[shot], counter, draws + 1) < limit
    for k in range(status[LOW], status[HIGH]):
        if choices[unsigned_index(k)]:
            registers[reg.RANDOM], digest = streams[k], non_literal(0)
            _queue_errors(agreed, queue, entry, status[FINALS], uniform(registers, counter))
            for error in range(queued, registers[reg.QUEUED]):
                qubits, matrix = agreed.queue[error, QUBITS_AT], agreed.queue[error, MATRIX_AT]
                digest = mix(digest + 1 + qubits + (matrix << 32))
            choices[k], registers[counter] = digest, draws
            registers[reg.QUEUED], registers[reg.MATRIX_TOP] = queued, matrix_top
    registers[reg.RANDOM], status[CHOICE] = streams[status[LOW]], LISTED
