"""Putting the qubits of a state vector in another order, in place."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from qx.jit import compiled
from qx.kernels.bits import Amplitudes, Integers, deposit
from qx.kernels.tiling import Tiling, workspace
from qx.kernels.workers import share

_TILES_A_CALL = 8


def offsets(bits: Sequence[int]) -> Integers:
    """A table that moves each bit k of its index to bit `bits[k]`."""
    table = np.empty(1 << len(bits), np.int64)
    _fill_offsets(np.array(bits, np.int64), table)
    return table


@compiled
def _fill_offsets(bits: Integers, table: Integers) -> None:
    table[0] = 0
    for k in range(len(bits)):
        size, bit = 1 << k, 1 << bits[k]
        for at in range(size):
            table[np.uint64(size + at)] = table[at] | bit


def reorder(state: Amplitudes, destinations: Sequence[int], tiling: Tiling, threads: int) -> None:
    """Move each bit k of the amplitudes' index to bit `destinations[k]`.

    A pass can permute the bits of one tile. It takes the lowest bits, and follows the cycles of
    the permutation from there while it has room, so nearly every other bit that it takes gets home.
    """
    goals, width = list(destinations), len(destinations)
    run, size = min(tiling.run_bits, width), min(tiling.tile_bits, width)
    while astray := [bit for bit in range(width) if goals[bit] != bit]:
        taken = set(range(run))
        for bit in [*goals[:run], *astray, *range(width)]:
            while bit not in taken and len(taken) < size:
                taken.add(bit)
                bit = goals[bit]
        bits = sorted(taken)
        arriving = {goals[bit]: k for k, bit in enumerate(bits)}
        # What cannot get home waits as low as it can, where every pass takes it along.
        waiting = (k for k, bit in enumerate(bits) if goals[bit] not in taken)
        sources = [arriving[bit] if bit in arriving else next(waiting) for bit in bits]
        for bit, goal in zip(bits, [goals[bits[k]] for k in sources], strict=True):
            goals[bit] = goal
        _permute(state, bits, sources, run, threads)


def _permute(
    state: Amplitudes, bits: list[int], sources: list[int], run: int, threads: int
) -> None:
    mask, size = sum(1 << bit for bit in bits), 1 << len(bits)
    low, high = offsets(sources[:run]), offsets(sources[run:])

    def task(first: int, stop: int) -> None:
        _permute_tiles(state, mask, low, high, workspace(state), first, stop)

    share(task, len(state) // size, _TILES_A_CALL, threads)


@compiled
def _permute_tiles(
    state: Amplitudes,
    tile_mask: int,
    low: Integers,
    high: Integers,
    tile: Amplitudes,
    first: int,
    stop: int,
) -> None:
    """Amplitude k of run r of each tile becomes the tile's amplitude `high[r] + low[k]`."""
    run = len(low)
    run_mask = tile_mask & -run
    for number in range(first, stop):
        home, offset = deposit(number, len(state) - 1 & ~tile_mask), 0
        for r in range(len(high)):
            for k in range(run):
                tile[np.uint64(r * run + k)] = state[np.uint64(home + offset + k)]
            offset = offset - run_mask & run_mask
        for r in range(len(high)):
            start = high[r]
            for k in range(run):
                state[np.uint64(home + offset + k)] = tile[np.uint64(start + low[k])]
            offset = offset - run_mask & run_mask
