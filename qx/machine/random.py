"""Each shot's own random numbers: SplitMix64, started from the seed and the shot's number."""

from __future__ import annotations

from qx.machine import registers as reg
from qx.support.intrinsics import Words, logical_shift
from qx.support.jit import compiled, inner

_STEP = 0x9E3779B97F4A7C15 - (1 << 64)
_FIRST = 0xBF58476D1CE4E5B9 - (1 << 64)
_SECOND = 0x94D049BB133111EB - (1 << 64)


@inner
def mix(word: int) -> int:
    """Scramble a word, so that each bit of the result depends on all of its bits."""
    word = (word ^ logical_shift(word, 30)) * _FIRST
    word = (word ^ logical_shift(word, 27)) * _SECOND
    return word ^ logical_shift(word, 31)


@compiled
def stream(seed: int, shot: int) -> int:
    """The key of one shot's random numbers, which depends only on the seed and the shot."""
    return mix(mix(seed + _STEP) + shot * _STEP)


@inner
def number_at(key: int, counter: int, position: int) -> float:
    """The number at a position, from 1, of those that a stream has for the purpose of a counter."""
    return logical_shift(mix(key + (4 * position + counter) * _STEP), 11) * 2.0**-53


@inner
def uniform(registers: Words, counter: int) -> float:
    """A multiple of 2**-53 in [0, 1), the next for the purpose that has this counter."""
    registers[counter] += 1
    registers[reg.DRAWS] += 1
    return number_at(registers[reg.RANDOM], counter, registers[counter])
