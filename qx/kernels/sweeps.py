"""Applying gates to a state vector in as few sweeps over memory as can be found.

`wires[k]` is the qubit that has bit k of an amplitude's index. Sweeps leave the qubits in whatever
order suits them, and say which.
"""

from __future__ import annotations

import numpy as np

from qx.kernels import operations as op
from qx.kernels.bits import Amplitudes, Integers, Matrices
from qx.kernels.fusion import fuse
from qx.kernels.gate_batch import Gates
from qx.kernels.reordering import offsets
from qx.kernels.scheduling import choose_tile, schedule
from qx.kernels.simd import lane_bits
from qx.kernels.tiles import SCRATCH, sweep_tiles
from qx.kernels.tiling import Tiling, workspace
from qx.kernels.workers import share

_STEPS_A_CALL = 256  # summed over tiles: a few milliseconds


def most_targets(state: Amplitudes, tiling: Tiling) -> int:
    """The most targets of a gate that `apply_in_sweeps` takes; 0 if the state is too small."""
    width = len(state).bit_length() - 1
    if width <= tiling.tile_bits:
        room = width - lane_bits(state.itemsize)
    else:
        room = tiling.tile_bits - tiling.run_bits
    return min(room, op.MOST_TARGETS) if room >= 2 else 0


def apply_in_sweeps(
    state: Amplitudes, wires: Integers, gates: Gates, tiling: Tiling, threads: int
) -> Integers:
    """Apply `gates`, and return the new order of `wires`."""
    operations, numbers = fuse(gates, wires)
    width, lanes, run = len(wires), lane_bits(state.itemsize), tiling.run_bits
    size = min(width, tiling.tile_bits)
    steps = np.empty(((1 + lanes) * len(operations), op.COLUMNS), np.int64)
    layout = list(range(width))  # the qubit of the operations at each bit of the index

    def next_tile(previous: list[int]) -> int:
        if size == width or not len(operations):
            return _mask(previous if len(previous) == size else layout)
        return choose_tile(operations, width, size, _mask(previous[:lanes]), _mask(previous), run)

    tile = next_tile(layout[:run])
    while len(operations):
        bits = [bit for bit, qubit in enumerate(layout) if tile >> qubit & 1]
        places = np.argsort(sorted(layout, key=lambda qubit: not tile >> qubit & 1))
        count, done = schedule(operations, numbers, tile, lanes, places, steps)
        operations = operations[done:]
        held = np.argsort(places)[:size].tolist()
        tile = next_tile(held)
        # The qubits that stay for the next sweep go lowest, where they make its runs long.
        order = sorted(range(lanes, size), key=lambda place: not tile >> held[place] & 1)
        for bit, place in zip(bits, [*range(lanes), *order], strict=True):
            layout[bit] = held[place]
        sources = offsets([1 << place for place in order])
        _sweep(state, bits, sources, steps[:count], numbers, gates.matrices, threads)
    return wires[layout]


def _sweep(
    state: Amplitudes,
    bits: list[int],
    sources: Integers,
    steps: Integers,
    numbers: Matrices,
    matrices: Matrices,
    threads: int,
) -> None:
    mask, size = _mask(bits), 1 << len(bits)

    def task(first: int, stop: int) -> None:
        buffer = workspace(state)
        tile, scratch = buffer[:size], buffer[size : size + SCRATCH]
        sweep_tiles(state, mask, sources, steps, numbers, matrices, tile, scratch, first, stop)

    tiles = len(state) // size
    grain = min(_STEPS_A_CALL // (len(steps) + 4), tiles // (4 * threads))
    share(task, tiles, max(grain, 1), threads)


def _mask(bits: list[int]) -> int:
    return sum(1 << bit for bit in bits)
