"""Counting the bit strings of many shots, in memory that does not grow with their number."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.support.intrinsics import Words

Packed = NDArray[np.uint64]  # a row a shot; bit k is bit k % 64 of column k // 64

_BUFFERED = 1 << 21  # words
_FEW_RUNS = 16


def words_for(bits: int) -> int:
    """How many words a packed string of so many bits takes."""
    return max((bits + 63) // 64, 1)


def pack(bits: Words) -> Packed:
    """One shot's bits, as a single packed row."""
    padded = np.zeros(64 * words_for(len(bits)), np.uint8)
    padded[: len(bits)] = bits
    return np.packbits(padded, bitorder="little").view("<u8").astype(np.uint64)[None]


class Counts:
    """How many shots ended with each bit string, and each qubit's measurement statistics."""

    def __init__(self, bits: int, qubits: int) -> None:
        self.bits = bits
        self.measurements: Words = np.zeros((qubits, 2), np.int64)  # each qubit's zeros and total
        self._rows: Packed = np.zeros((0, words_for(bits)), np.uint64)  # the highest word first
        self._numbers: Words = np.zeros(0, np.int64)
        self._waiting: list[Packed] = []
        self._weighted: list[tuple[Packed, Words]] = []
        self._size = 0

    def add(self, shots: Packed, times: Words | None = None) -> None:
        """Count each row once, or so many `times`."""
        if times is None:
            self._waiting.append(shots)
        else:
            self._weighted.append((shots[:, ::-1], times))
        self._size += shots.size + 64  # the array itself weighs something
        if self._size > max(_BUFFERED, self._rows.size):
            self.settle()

    def absorb(self, other: Counts) -> None:
        """Count the shots of `other` too."""
        other.settle()
        self._merge([(other._rows, other._numbers)])
        self.measurements += other.measurements

    def settle(self) -> None:
        """Count the shots that were added since the last time."""
        if self._waiting:
            shots = np.concatenate(self._waiting)[:, ::-1]
            if shots.shape[1] == 1:
                rows, numbers = _count_words(shots[:, 0])
            else:
                rows, numbers = np.unique(shots, return_counts=True, axis=0)
            counted = rows.reshape(len(numbers), -1), numbers
            if len(self) or self._weighted:
                self._weighted.append(counted)
            else:
                self._rows, self._numbers = counted
        if self._weighted:
            self._merge(self._weighted)
        self._waiting, self._weighted, self._size = [], [], 0

    def __len__(self) -> int:
        return len(self._numbers)

    def by_key(self, most: int | None = None) -> dict[str, int]:
        """How often each string came, in their order; or only the `most` frequent."""
        kept = (
            slice(None) if most is None else np.sort(np.argsort(-self._numbers, stable=True)[:most])
        )
        keys = spell(self._rows[kept, ::-1], self.bits)
        return dict(zip(keys, self._numbers[kept].tolist(), strict=True))

    def _merge(self, parts: list[tuple[Packed, Words]]) -> None:
        rows = np.concatenate([self._rows, *(rows for rows, _ in parts)])
        numbers = np.concatenate([self._numbers, *(numbers for _, numbers in parts)])
        order = np.lexsort(rows.T[::-1])
        order = order[numbers[order] > 0]
        if len(order):
            rows = rows[order]
            firsts = np.flatnonzero(np.append(True, (rows[1:] != rows[:-1]).any(axis=1)))
            self._rows, self._numbers = rows[firsts], np.add.reduceat(numbers[order], firsts)


def spell(keys: Packed, bits: int) -> list[str]:
    """Each row as a string of so many bits, the highest leftmost."""
    used = keys[:, ::-1].astype(">u8", order="C").view(np.uint8)[:, -((bits + 7) // 8 or 1) :]
    digits = np.unpackbits(used, axis=1)
    lines = np.full((len(keys), bits + 1), ord("\n"), np.uint8)
    np.add(digits[:, digits.shape[1] - bits :], ord("0"), out=lines[:, :-1])
    return lines.tobytes().decode().splitlines()


def _count_words(words: Packed) -> tuple[Packed, Words]:
    """`np.unique` with counts, but in linear time for samples that came sorted."""
    few_runs = np.count_nonzero(words[1:] < words[:-1]) < _FEW_RUNS
    words.sort(stable=bool(few_runs))  # The stable sort merges the runs that it finds.
    firsts = np.flatnonzero(np.append(True, words[1:] != words[:-1]))
    return words[firsts], np.diff(firsts, append=len(words))
