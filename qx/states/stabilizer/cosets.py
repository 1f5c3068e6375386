"""The basis states of a stabilizer state: a coset of bit strings, all equally likely."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from qx.states.base import require_memory


def add_independent(leading: dict[int, int], vector: int) -> bool:
    """Add a vector to a basis, kept by bit length, unless it is a sum of those there."""
    while (top := vector.bit_length()) in leading:
        vector ^= leading[top]
    if vector:
        leading[top] = vector
    return bool(vector)


class Coset(NamedTuple):
    """In a normal form, so that nothing depends on how the state came about."""

    least: int
    basis: list[int]  # rising; the highest bit of each is in none of the others, nor in `least`

    @classmethod
    def of(cls, member: int, differences: Iterable[int]) -> Self:
        leading: dict[int, int] = {}
        for vector in differences:
            add_independent(leading, vector)
        tops = 0

        def reduced(vector: int) -> int:
            while shared := vector & tops:
                vector ^= leading[shared.bit_length()]
            return vector

        for top in sorted(leading):
            leading[top] = reduced(leading[top])
            tops |= 1 << top - 1
        return cls(reduced(member), sorted(leading.values()))

    def first(self, count: int) -> list[int]:
        """The smallest members, rising."""
        members = [self.least]
        for vector in self.basis[: count.bit_length()]:
            members += [member ^ vector for member in members]
        return members[: max(count, 0)]

    def sample(self, width: int, shots: int, seed: int) -> NDArray[np.uint64]:
        """As `State.sample`. One random byte picks among the sums of eight vectors."""
        words, random = (width + 63) // 64, np.random.default_rng(seed)
        require_memory(8 * shots * (2 * words + 1), f"a sample of {shots:,} shots")

        def row(number: int) -> NDArray[np.uint64]:
            return np.frombuffer(number.to_bytes(8 * words, "little"), "<u8")

        rows = np.empty((shots, words), np.uint64)
        rows[:] = row(self.least)
        for start in range(0, len(self.basis), 8):
            sums = np.zeros((1, words), np.uint64)
            for vector in self.basis[start : start + 8]:
                sums = np.concatenate([sums, sums ^ row(vector)])
            rows ^= sums.take(random.integers(len(sums), size=shots, dtype=np.uint8), axis=0)
        return rows
