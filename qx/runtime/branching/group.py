"""The shots that share a history, and how they split when their random choices differ."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qx.machine.random import stream
from qx.support.intrinsics import Words, non_literal, unsigned_index
from qx.support.jit import compiled, inner

# The words of `Group.status`.
(
    LOW,  # The group is the shots from this position...
    HIGH,  # ...up to this one.
    CHOICE,  # what is known of its shots' choices at the next queue entry; see below
    MUST_DRAIN,
    FINISHED,  # the processor, that is
    AT_RAND,  # whether the processor has stopped ahead of a `rand`
    FINALS,  # the queue entry at which the final measurements begin, or a value below
    MOST_DEFERRED,  # how many measurements may be moved past gates to become final
    NODE,  # where `marginals` has the final outcomes so far; 0 while the state is in use
    # The processor's registers, while those describe the queue of agreed entries instead.
    OWN_DRAINED,
    OWN_QUEUED,  # 0 at other times
    OWN_MATRIX_TOP,
    # Facts about the program.
    IS_NOISY,
    CLASSICAL_ROW,  # from this row of the code on, nothing quantum can follow
    STATUS_WORDS,
) = range(15)

UNKNOWN, LISTED, UNANIMOUS = range(3)  # LISTED means that `Group.choices` has them.
QUANTUM_AHEAD, NOT_YET_SORTED = -1, -2


class Group(NamedTuple):
    """A batch of shots, kept in an order in which every group of them is a range of positions."""

    status: Words  # of the group that is running
    numbers: Words
    streams: Words  # the key of each shot's random numbers
    choices: Words  # equal for shots that choose alike, and 0 for the choice that is usual
    is_live: Words  # scratch space, with a word for each qubit


def new_group(status: Words, numbers: range, seed: int, width: int) -> Group:
    """All the shots with these numbers, as one group with this status."""
    listed = np.arange(numbers.start, numbers.stop)
    streams, choices = np.empty_like(listed), np.empty_like(listed)
    _write_streams(seed, listed, streams)
    group = Group(status.copy(), listed, streams, choices, np.empty(width, np.int64))
    group.status[[LOW, HIGH]] = 0, len(numbers)
    return group


@compiled
def _write_streams(seed: int, numbers: Words, streams: Words) -> None:
    for k in range(len(numbers)):
        streams[k] = stream(seed, numbers[k])


@inner
def differing_bits(choices: Words, low: int, high: int) -> int:
    """The bits in which the choices at these positions are not all the same."""
    first, bits = choices[low], 0
    for k in range(low, high):
        bits |= choices[unsigned_index(k)] ^ first
    return bits


@inner
def _partition(group: Group, mask: int) -> int:
    """Move to the end the shots whose choice has a bit of `mask`; returns where they begin."""
    numbers, streams, choices = group.numbers, group.streams, group.choices
    left, right = group.status[LOW], group.status[HIGH] - 1
    while True:
        while left <= right and not choices[unsigned_index(left)] & mask:
            left += 1
        while left < right and choices[unsigned_index(right)] & mask:
            right -= 1
        if left >= right:
            return int(left)
        a, b = unsigned_index(left), unsigned_index(right)
        numbers[a], numbers[b] = numbers[b], numbers[a]
        streams[a], streams[b] = streams[b], streams[a]
        choices[a], choices[b] = choices[b], choices[a]
        left, right = left + 1, right - 1


@compiled
def split(group: Group) -> tuple[int, int]:
    """Cut in two a group whose choices differ. It keeps the larger part; the other is returned.

    The usual choice is set apart first, so that rare ones cost the many shots just one pass.
    """
    status = group.status
    low, high = status[LOW], status[HIGH]
    middle = _partition(group, non_literal(-1))
    if middle == low:
        bits = differing_bits(group.choices, low, high)
        middle = _partition(group, bits & -bits)
    if middle - low >= high - middle:
        status[HIGH] = middle
        return middle, high
    status[LOW] = middle
    return low, middle
