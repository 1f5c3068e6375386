"""Gates and collapses, one at a time, on a state vector that fits the first-level cache."""

from __future__ import annotations

import math

from qx.jit import compiled, inner
from qx.words import Amplitudes, Words, at, count_bits


@inner
def mask_of(operands: Words, first: int, count: int) -> int:
    mask = 0
    for k in range(first, first + count):
        mask |= 1 << operands[k]
    return mask


@inner
def apply_one(vector: Amplitudes, target: int, controls: int, matrices: Amplitudes, m: int) -> None:
    """Apply the 2x2 matrix at `m` to the bit `target`, where the bits `controls` are set."""
    a, b, c, d = matrices[m], matrices[m + 1], matrices[m + 2], matrices[m + 3]
    fixed, free = target | controls, 0
    while free < len(vector):
        low, high = at(free | controls), at(free | fixed)
        x, y = vector[low], vector[high]
        vector[low], vector[high] = a * x + b * y, c * x + d * y
        free = (free | fixed) + 1 & ~fixed  # counts in the bits that are not fixed


@inner
def _apply_many(
    vector: Amplitudes,
    scratch: Amplitudes,
    offsets: Words,
    count: int,
    controls: int,
    matrices: Amplitudes,
    m: int,
) -> None:
    """Apply the matrix at `m` to each set of amplitudes at the first `count` offsets."""
    fixed, free = offsets[count - 1] | controls, 0
    while free < len(vector):
        for column in range(count):
            scratch[at(column)] = vector[at(free | controls | offsets[at(column)])]
        for row in range(count):
            total = 0j
            for column in range(count):
                total += matrices[at(m + row * count + column)] * scratch[at(column)]
            vector[at(free | controls | offsets[at(row)])] = total
        free = (free | fixed) + 1 & ~fixed


@compiled
def apply_gate(
    vector: Amplitudes,
    scratch: Amplitudes,
    offsets: Words,
    operands: Words,
    first: int,
    controls: int,
    targets: int,
    matrices: Amplitudes,
    m: int,
) -> None:
    """Apply a gate laid out as in `Gates`. `scratch` and `offsets` are as long as `vector`."""
    mask, last = mask_of(operands, first, controls), first + controls + targets - 1
    if targets == 1:
        apply_one(vector, 1 << operands[last], mask, matrices, m)
        return
    offsets[0] = 0
    for k in range(targets):
        for index in range(1 << k):
            offsets[1 << k | index] = offsets[index] | 1 << operands[last - k]
    _apply_many(vector, scratch, offsets, 1 << targets, mask, matrices, m)


@inner
def odd_chance(vector: Amplitudes, mask: int) -> float:
    odd = total = 0.0
    for index in range(len(vector)):
        amplitude = vector[at(index)]
        weight = amplitude.real * amplitude.real + amplitude.imag * amplitude.imag
        total += weight
        odd += weight * (count_bits(index & mask) & 1)
    return odd / total


@inner
def project(vector: Amplitudes, mask: int, parity: int, probability: float) -> None:
    scale = 1 / math.sqrt(probability)
    for index in range(len(vector)):
        vector[at(index)] *= scale * ((count_bits(index & mask) & 1) == parity)
