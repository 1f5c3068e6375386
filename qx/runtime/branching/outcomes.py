"""What each shot of a group would choose at a measurement, a reset or a state-dependent channel.

These functions only look ahead at the numbers that `machine.collapse` will draw. Once the shots
agree, that module makes the choice for them all, with the stream of any one.
"""

from __future__ import annotations

from qx.kernels.gate_batch import MATRIX_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.collapse import CERTAIN, kraus_channel, kraus_probability
from qx.machine.layout import Machine
from qx.machine.random import number_at
from qx.runtime.branching.group import CHOICE, HIGH, LISTED, LOW, UNANIMOUS, Group
from qx.support.intrinsics import Amplitudes, non_literal, unsigned_index
from qx.support.jit import compiled


@compiled
def list_outcomes(machine: Machine, group: Group, one: float) -> None:
    """List the choices at the next entry, whose qubits have odd parity with chance `one`."""
    registers, matrices, status = machine.registers, machine.matrices, group.status
    entry, streams, choices = registers[reg.DRAINED], group.streams, group.choices
    kind, at = machine.queue[entry, col.KIND], machine.queue[entry, MATRIX_AT]
    probability = one * matrices[at].real if kind == col.RELAX else one
    is_random = CERTAIN < probability < 1 - CERTAIN
    may_misread = kind == col.MEASURE and at != col.NO_MATRIX
    status[CHOICE] = LISTED if is_random or may_misread else UNANIMOUS
    if status[CHOICE] == UNANIMOUS:
        return
    counter = reg.MEASUREMENT_DRAWS if kind == col.MEASURE else reg.RESET_DRAWS
    draws = registers[counter] + is_random
    threshold = probability if is_random else 1.0 if probability > 0.5 else 0.0
    for k in range(status[LOW], status[HIGH]):
        shot = unsigned_index(k)
        choices[shot] = number_at(streams[shot], counter, draws) < threshold
    for k in range(status[LOW], status[HIGH] if may_misread else 0):
        shot = unsigned_index(k)
        misread = matrices[unsigned_index(at + choices[shot])].real
        choices[shot] |= (number_at(streams[shot], counter, draws + 1) < misread) << 1


@compiled
def list_kraus_operators(machine: Machine, group: Group, density: Amplitudes) -> None:
    """List the choices at the next entry, a Kraus channel on qubits with this density matrix."""
    entry, status = machine.registers[reg.DRAINED], group.status
    channel, side = kraus_channel(machine, entry), 1 << machine.queue[entry, TARGETS]
    first, counter = machine.channels[channel, table.FIRST_TERM], non_literal(reg.RESET_DRAWS)
    draws, earlier = machine.registers[counter] + 1, 0.0
    for term in range(first, first + machine.channels[channel, table.TERMS]):
        weight = kraus_probability(
            machine.matrices, machine.terms[term, table.OPERATOR], density, side
        )
        if weight > CERTAIN:
            for k in range(status[LOW], status[HIGH]):
                if number_at(group.streams[k], counter, draws) >= earlier:
                    group.choices[k] = term - first
            earlier += weight
    status[CHOICE] = LISTED
