"""How many amplitudes of a factor are not zero, and how far gates may raise that number.

The *log support* is the logarithm to base 2 of that number, which makes it comparable with a width.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Amplitudes, Integers, Reals
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates
from qx.kernels.sparse import ZERO

_CHUNK = 1 << 15  # amplitudes scanned at a time, which keeps temporary arrays small
# Scattered positions, the same in every run, so that an estimate draws no random number.
_PROBES = np.arange(512, dtype=np.uint64) ** np.uint64(3) * np.uint64(0x9E3779B97F4A7C15)
_TELLING = 8  # probes that must hit for their share to be trusted
_NOISE = {8: 3e-7, 16: 1e-14}  # what rounding leaves of an amplitude, by its size in bytes


def probed_log_support(state: Amplitudes) -> float | None:
    """The log support as estimated from a few amplitudes, or None if too few are non-zero."""
    width = len(state).bit_length() - 1
    probes = state[_PROBES >> np.uint64(64 - width)]
    hits = np.count_nonzero(abs(probes) > _NOISE[state.itemsize])
    return width + math.log2(hits / len(probes)) if hits >= _TELLING else None


def log_support(state: Amplitudes) -> float:
    """The log support of a state vector: estimated if it is large, else counted."""
    if len(state) > len(_PROBES) and (estimate := probed_log_support(state)) is not None:
        return estimate
    return math.log2(max(sum(int(np.count_nonzero(kept)) for _, kept in _scan(state)), 1))


def support(state: Amplitudes) -> Integers:
    """The indices of the amplitudes that are more than rounding."""
    return np.concatenate([start + np.flatnonzero(kept) for start, kept in _scan(state)])


def _scan(state: Amplitudes) -> Iterator[tuple[int, NDArray[np.bool_]]]:
    for start in range(0, len(state), _CHUNK):
        yield start, abs(state[start : start + _CHUNK]) > _NOISE[state.itemsize]


def branching(rows: Integers, matrices: Amplitudes) -> Reals:
    """For each gate, the most that it can add to the log support: 0 for a CNOT, 1 for an H."""
    result = np.zeros(len(rows))
    for targets in np.flatnonzero(np.bincount(rows[:, TARGETS])).tolist():
        chosen, size = rows[:, TARGETS] == targets, 1 << targets
        starts, which = np.unique(rows[chosen, MATRIX_AT], return_inverse=True)
        entries = matrices[starts[:, None] + np.arange(size * size)].reshape(-1, size, size)
        fan_outs = (abs(entries) ** 2 > ZERO).sum(axis=1).max(axis=1, initial=1)
        result[chosen] = np.log2(fan_outs)[which]
    return result


def growth_ahead(gates: Gates, done: int, growth: float) -> float:
    """The log support that the gates after row `done` will add, if those so far added `growth`.

    Each wire that a gate is yet to branch on is taken to add as much as the earlier ones did.
    """
    before: set[int] = set()
    after: set[int] = set()
    for gate in np.flatnonzero(branching(gates.rows, gates.matrices)).tolist():
        row = gates.rows[gate]
        targets = gates.qubits[row[QUBITS_AT] + row[CONTROLS] :][: row[TARGETS]]
        (before if gate <= done else after).update(targets.tolist())
    return min(growth / max(len(before), 1), 1) * len(after - before)
