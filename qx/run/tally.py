"""Counting the bit strings of many shots, in memory that does not grow with their number."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.words import Words

Packed = NDArray[np.uint64]  # a row a shot; bit k is bit k % 64 of column k // 64

_BUFFERED = 1 << 21  # words


def words_for(bits: int) -> int:
    return max((bits + 63) // 64, 1)


def pack(bits: Words) -> Packed:
    padded = np.zeros(64 * words_for(len(bits)), np.uint8)
    padded[: len(bits)] = bits
    return np.packbits(padded, bitorder="little").view("<u8").astype(np.uint64)[None]


class Tally:
    def __init__(self, bits: int, qubits: int) -> None:
        self.bits = bits
        self.measurements: Words = np.zeros((qubits, 2), np.int64)  # each qubit's zeros and total
        self._counts: dict[str, int] = {}
        self._waiting: list[Packed] = []
        self._size = 0

    def add(self, shots: Packed, times: int = 1) -> None:
        if times > 1:
            for key in self._spell(shots[:, ::-1]):
                self._counts[key] = self._counts.get(key, 0) + times
            return
        self._waiting.append(shots)
        self._size += shots.size + 64  # the array itself weighs something
        if self._size > _BUFFERED:
            self._fold()

    def counts(self) -> dict[str, int]:
        """How often each string came, in their order."""
        in_order = not self._counts
        self._fold()
        return self._counts if in_order else dict(sorted(self._counts.items()))

    def _fold(self) -> None:
        if not self._waiting:
            return
        shots = np.concatenate(self._waiting)[:, ::-1]  # the highest word first
        self._waiting, self._size = [], 0
        if shots.shape[1] == 1:
            rows, numbers = np.unique(shots, return_counts=True)
        else:
            rows, numbers = np.unique(shots, return_counts=True, axis=0)
        pairs = zip(self._spell(rows.reshape(len(numbers), -1)), numbers.tolist(), strict=True)
        if not self._counts:
            self._counts = dict(pairs)
            return
        for key, number in pairs:
            self._counts[key] = self._counts.get(key, 0) + number

    def _spell(self, rows: Packed) -> list[str]:
        used = rows.astype(">u8", order="C").view(np.uint8)[:, -((self.bits + 7) // 8 or 1) :]
        digits = np.unpackbits(used, axis=1)
        lines = np.full((len(rows), self.bits + 1), ord("\n"), np.uint8)
        np.add(digits[:, digits.shape[1] - self.bits :], ord("0"), out=lines[:, :-1])
        return lines.tobytes().decode().splitlines()
