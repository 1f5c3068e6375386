"""The compiled loop that runs each shot's own processor on its frame, from the end of the tape."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.random import stream
from qx.runtime.final_values import write_key, write_values
from qx.runtime.frames.blocks import bit_of
from qx.runtime.frames.frame_drain import Frame, Steps, drain_frame
from qx.runtime.frames.gate_table import X_PART, Z_PART, GateTable
from qx.runtime.snapshot import restore
from qx.support.intrinsics import Words, unsigned_index
from qx.support.jit import compiled, inlined

# The words of `Runner.cursor`.
(
    SHOT,  # its row in the batch
    POSITION,  # the row of the tree that it has come to
    EVENT,  # the latest of its processor; NONE before it has begun
    CURSOR_WORDS,
) = range(4)

_SLICE = 1 << 22  # cycles and queue entries between looks at Ctrl-C


class Start(NamedTuple):
    """What all shots go on from, and what is wanted of each."""

    machine: Machine  # without its cells and shadow memory
    changing: Words  # the cells that a shot may write...
    words: Words  # ...their values...
    shadow: NDArray[np.uint8]  # ...and their shadow memory
    varying: Words  # the cells that differ from shot to shot...
    slots: Words  # ...and their slots
    gates: GateTable
    steps: Steps
    position: int  # among them
    reported: Words
    wanted: Words
    seed: int


class Batch(NamedTuple):
    """Some shots: what the tape has made of them, and their results."""

    number: int  # of the first
    offset: int  # its place in the blocks
    frames: Words
    bits: Words
    keys: Words
    rows: Words
    is_done: NDArray[np.bool_]


class Runner(NamedTuple):
    """What one thread needs to run shots."""

    machine: Machine
    frame: Frame
    cursor: Words
    measurements: Words  # as in `Counts`


@inlined
def _begin(runner: Runner, start: Start, batch: Batch, shot: int) -> None:
    machine, place = runner.machine, batch.offset + shot
    restore(machine, start.machine)
    machine.registers[reg.RANDOM] = stream(start.seed, batch.number + shot)
    for k in range(len(start.changing)):
        cell = unsigned_index(start.changing[k])
        machine.cells[cell], machine.shadow[cell] = start.words[k], start.shadow[k]
    for k in range(len(start.varying)):
        machine.cells[unsigned_index(start.varying[k])] = bit_of(batch.bits, start.slots[k], place)
    for qubit in range(len(runner.frame)):
        x, z = bit_of(batch.frames, 2 * qubit, place), bit_of(batch.frames, 2 * qubit + 1, place)
        runner.frame[qubit] = x * X_PART + z * Z_PART


@inlined
def _finish(runner: Runner, start: Start, batch: Batch, shot: int) -> None:
    machine = runner.machine
    write_key(machine, start.reported, batch.keys, shot)
    write_values(machine, start.wanted, batch.rows, shot)
    for qubit in range(len(machine.qubits)):
        runner.measurements[qubit, 0] += machine.qubits[qubit, col.ZEROS]
        runner.measurements[qubit, 1] += machine.qubits[qubit, col.MEASUREMENTS]
    batch.is_done[shot] = True


@compiled
def run_shots(runner: Runner, start: Start, batch: Batch, end: int, may_extend: bool) -> int:
    """Run the shots that are not done, from the cursor up to `end`, and return FINISHED.

    A shot that leaves the tree is left undone, or with `may_extend` returns DRAIN. After that, or
    after SLICE_OVER, the next call goes on where this one stopped. Any other event is a fault.
    """
    machine, cursor, work = runner.machine, runner.cursor, 0
    registers = machine.registers
    while cursor[SHOT] < end:
        shot = cursor[SHOT]
        if cursor[EVENT] == events.NONE and not batch.is_done[shot]:
            _begin(runner, start, batch, shot)
            cursor[POSITION], cursor[EVENT] = start.position, events.DRAIN
        while not batch.is_done[shot]:
            position = cursor[POSITION]
            cursor[POSITION] = drain_frame(
                machine, runner.frame, start.gates, start.steps, position
            )
            if registers[reg.DRAINED] < registers[reg.QUEUED]:
                if may_extend:
                    return events.DRAIN
                break
            if cursor[EVENT] == events.FINISHED:
                _finish(runner, start, batch, shot)
            elif work > _SLICE:
                return events.SLICE_OVER
            else:
                clock = registers[reg.CLOCK]
                cursor[EVENT] = processor.run(machine)
                if cursor[EVENT] > events.DRAIN:
                    return int(cursor[EVENT])
                work += 1 + registers[reg.CLOCK] - clock + registers[reg.QUEUED]
        cursor[SHOT], cursor[EVENT] = shot + 1, events.NONE
    return events.FINISHED
