"""Putting the qubits of a state vector in another order, in place."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from qx.kernels.bits import Amplitudes, Integers, deposit
from qx.kernels.simd import LINE_BYTES
from qx.kernels.tiling import Tiling, workspace
from qx.kernels.workers import share
from qx.support.jit import compiled

_TILES_A_CALL = 8  # enough work to outweigh the cost of handing it to a thread


def offsets(strides: Sequence[int]) -> Integers:
    """A table of the sum of `strides[k]` over the bits k of its index."""
    table = np.empty(1 << len(strides), np.int64)
    _fill_offsets(np.array(strides, np.int64), table)
    return table


@compiled
def _fill_offsets(strides: Integers, table: Integers) -> None:
    table[0] = 0
    for k in range(len(strides)):
        size, stride = 1 << k, strides[k]
        for at in range(size):
            table[np.uint64(size + at)] = table[at] + stride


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
    """In every tile, fill bit `bits[k]` of the index from the tile's bit `sources[k]`."""
    # In the buffer each bit above a run steps a little further than its power of two, or else the
    # amplitudes that make up a new run would all compete for one set of the cache.
    line = LINE_BYTES // state.itemsize
    strides = [1 << k for k in range(run)]
    for k in range(len(bits) - run):
        strides.append((1 << run + k) + (line << k) + (1 << k >> 6) * line)
    # Runs that draw on the same cache lines are written one after another.
    order = sorted(range(run, len(bits)), key=sources.__getitem__)
    starts, within = offsets(strides[run:]), offsets([strides[k] for k in sources[:run]])
    origins = offsets([strides[sources[k]] for k in order])
    homes = offsets([1 << bits[k] for k in order])
    mask = sum(1 << bit for bit in bits)

    def task(first: int, stop: int) -> None:
        _permute_tiles(state, mask, starts, within, origins, homes, workspace(state), first, stop)

    share(task, len(state) >> len(bits), _TILES_A_CALL, threads)


@compiled
def _permute_tiles(
    state: Amplitudes,
    tile_mask: int,
    starts: Integers,
    within: Integers,
    origins: Integers,
    homes: Integers,
    buffer: Amplitudes,
    first: int,
    stop: int,
) -> None:
    """Copy run r of a tile to `buffer[starts[r]:]`, then fill the run at `homes[r]` from there.

    Amplitude k of that run comes from `buffer[origins[r] + within[k]]`.
    """
    run = len(within)
    run_mask = tile_mask & -run
    for number in range(first, stop):
        home, offset = deposit(number, len(state) - 1 & ~tile_mask), 0
        for r in range(len(starts)):
            to, at = starts[r], home + offset
            for k in range(run):
                buffer[np.uint64(to + k)] = state[np.uint64(at + k)]
            offset = offset - run_mask & run_mask
        for r in range(len(starts)):
            to, at = home + homes[r], origins[r]
            for k in range(run):
                state[np.uint64(to + k)] = buffer[np.uint64(at + within[k])]
