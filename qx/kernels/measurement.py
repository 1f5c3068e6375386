"""Probabilities, collapse and sampling on a state vector, without copying it.

Sums are taken over blocks of a fixed size and then added in order, so that their rounding does not
depend on the number of threads.
"""

from __future__ import annotations

from functools import partial

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Amplitudes, Integers, Reals
from qx.kernels.workers import share
from qx.support.intrinsics import count_bits
from qx.support.jit import compiled

_BLOCK = 1 << 12  # amplitudes in one partial sum; changing it changes the rounding
_BLOCKS_A_CALL = 1 << 6  # enough work to outweigh the cost of handing it to a thread
_GRAIN = _BLOCK * _BLOCKS_A_CALL


def weights(state: Amplitudes, mask: int, threads: int) -> Reals:
    """For each block, the weights of the indices of even and of odd parity in `mask`."""
    sums = np.empty((max(len(state) // _BLOCK, 1), 2))
    share(partial(_weigh, state, mask, sums), len(sums), _BLOCKS_A_CALL, threads)
    return sums


@compiled
def _weigh(state: Amplitudes, mask: int, sums: Reals, first: int, stop: int) -> None:
    size = len(state) // len(sums)
    for block in range(first, stop):
        # Two amplitudes a round, in sums of their own: one chain of additions would be the limit.
        even_0 = odd_0 = even_1 = odd_1 = 0.0
        for at in range(block * size, (block + 1) * size, 2):
            a, b = state[np.uint64(at)], state[np.uint64(at + 1)]
            weight_0 = a.real * a.real + a.imag * a.imag
            weight_1 = b.real * b.real + b.imag * b.imag
            if count_bits(at & mask) & 1:
                odd_0 += weight_0
                odd_1 += weight_1
            else:
                even_0 += weight_0
                even_1 += weight_1
        if mask & 1:
            even_1, odd_1 = odd_1, even_1
        sums[block, 0], sums[block, 1] = even_0 + even_1, odd_0 + odd_1


def project(state: Amplitudes, mask: int, parity: int, scale: float, threads: int) -> None:
    """Scale the amplitudes whose index has this parity in `mask`, and zero the rest."""
    share(partial(_project, state, mask, parity, scale), len(state), _GRAIN, threads)


@compiled
def _project(
    state: Amplitudes, mask: int, parity: int, scale: float, first: int, stop: int
) -> None:
    for at in range(first, stop):
        z = state[np.uint64(at)]
        factor = scale if count_bits(at & mask) & 1 == parity else 0.0
        state[np.uint64(at)] = complex(z.real * factor, z.imag * factor)


def remove_bit(state: Amplitudes, bit: int, value: int, scale: float, threads: int) -> None:
    """Scale the amplitudes whose index has `value` in `bit`, and gather them in the lower half.

    The highest bit takes the place of the removed one. Unlike closing the gap, that moves each
    amplitude within a set of four, so threads do not get in each other's way.
    """
    task = partial(_remove_bit, state, 1 << bit, value << bit, scale)
    share(task, len(state) // 2, _GRAIN, threads)


@compiled
def _remove_bit(
    state: Amplitudes, stride: int, kept: int, scale: float, first: int, stop: int
) -> None:
    half = len(state) // 2
    for at in range(first, stop):
        if not at & stride:
            z = state[np.uint64(at + kept)]
            state[np.uint64(at)] = complex(z.real * scale, z.imag * scale)
            if stride < half:
                z = state[np.uint64(at + kept + half)]
                state[np.uint64(at + stride)] = complex(z.real * scale, z.imag * scale)


def draw(state: Amplitudes, shots: int, random: np.random.Generator, threads: int) -> Integers:
    """Independent draws of an index, sorted."""
    bounds = block_bounds(state, threads)
    return locate(state, bounds, sorted_points(bounds[-1], shots, random), threads)


def block_bounds(state: Amplitudes, threads: int) -> Reals:
    """The weight before each block, and last that of them all."""
    return np.concatenate([[0.0], np.cumsum(weights(state, 0, threads)[:, 0])])


def sorted_points(total: float, shots: int, random: np.random.Generator) -> Reals:
    """Uniform points below `total`. Running sums of exponential gaps come already sorted."""
    points = random.standard_exponential(shots + 1)
    np.cumsum(points, out=points)
    points *= total / points[-1]
    return np.minimum(points[:-1], np.nextafter(total, 0), out=points[:-1])


def locate(state: Amplitudes, bounds: Reals, points: Reals, threads: int) -> Integers:
    """The index under each of the sorted points, in one scan."""
    drawn = np.empty(len(points), np.int64)
    task = partial(_locate, state, bounds, points, np.searchsorted(points, bounds), drawn)
    share(task, len(bounds) - 1, _BLOCKS_A_CALL, threads)
    return drawn


def permutation(length: int, random: np.random.Generator) -> Integers:
    """The numbers below `length` in a random order."""
    order = np.arange(length)
    _shuffle(order, random.random(length))
    return order


@compiled
def _shuffle(drawn: Integers, uniforms: Reals) -> None:
    """Fisher and Yates's shuffle, several times as fast as NumPy's."""
    for shot in range(len(drawn)):
        other = int(uniforms[shot] * (shot + 1))
        drawn[shot], drawn[other] = drawn[other], drawn[shot]


@compiled
def _locate(
    state: Amplitudes,
    bounds: Reals,
    points: Reals,
    starts: Integers,
    drawn: Integers,
    first: int,
    stop: int,
) -> None:
    """Find the amplitude under each point; those from `starts[b]` on fall in block b."""
    size = len(state) // (len(bounds) - 1)
    for block in range(first, stop):
        at, end, total = block * size, (block + 1) * size, bounds[block]
        found = at
        for shot in range(starts[block], starts[block + 1]):
            while total <= points[shot] and at < end:
                z = state[np.uint64(at)]
                weight = z.real * z.real + z.imag * z.imag
                total += weight
                if weight > 0:  # Rounding may carry a point past the block's last amplitude.
                    found = at
                at += 1
            drawn[shot] = found


@compiled
def place_bits(drawn: Integers, bit: int, rows: NDArray[np.uint64], to: int, count: int) -> None:
    """Copy `count` bits of each draw, from `bit` up, to its row from bit `to`, within one word."""
    mask = (1 << count) - 1
    for shot in range(len(drawn)):
        rows[shot, to >> 6] |= np.uint64((drawn[shot] >> bit & mask) << (to & 63))
