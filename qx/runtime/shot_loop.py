"""The compiled loop that runs whole shots on a plain vector."""

from __future__ import annotations

from qx.kernels.gate_batch import QUBITS_AT
from qx.kernels.small import Vector
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.collapse import record
from qx.machine.layout import Machine
from qx.machine.random import stream
from qx.runtime.final_values import write_key, write_values
from qx.runtime.snapshot import copy_items, restore
from qx.runtime.vector_drain import drain_vector
from qx.support.intrinsics import Amplitudes, Words, non_literal
from qx.support.jit import compiled


@compiled
def run_batch(
    machine: Machine,
    snapshot: Machine,
    finished: bool,
    vector: Vector,
    initial: Amplitudes,
    outcomes: Words,
    seed: int,
    numbers: Words,
    reported: Words,
    wanted: Words,
    keys: Words,
    values: Words,
    measurements: Words,
    cancelled: Words,
) -> int:
    """Run the shots `numbers`, each with a row of `keys`; returns how many ran without a fault."""
    registers = machine.registers
    for shot in range(len(keys)):
        restore(machine, snapshot)
        copy_items(vector.amplitudes, initial, non_literal(0), len(initial))
        registers[reg.RANDOM], registers[reg.QUIET] = stream(seed, numbers[shot]), 1
        if len(outcomes):
            for entry in range(registers[reg.DRAINED], registers[reg.QUEUED]):
                if machine.queue[entry, col.KIND] == col.MEASURE:
                    qubit = machine.queue[entry, QUBITS_AT]
                    record(machine, entry, outcomes[shot, qubit >> 6] >> (qubit & 63) & 1)
            registers[reg.DRAINED] = registers[reg.QUEUED]
        event = events.FINISHED if finished else events.DRAIN
        while True:
            if cancelled[0] or event > events.DRAIN:
                return shot
            if event != events.SLICE_OVER and not len(outcomes):
                drain_vector(machine, vector, cancelled[0] == 0)
            if event == events.FINISHED:
                break
            event = processor.run(machine)
        write_key(machine, reported, keys, shot)
        write_values(machine, wanted, values, shot)
        for qubit in range(len(measurements)):
            measurements[qubit, 0] += machine.qubits[qubit, col.ZEROS]
            measurements[qubit, 1] += machine.qubits[qubit, col.MEASUREMENTS]
    return len(keys)
