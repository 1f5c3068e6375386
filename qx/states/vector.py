"""A few qubits as one plain vector, on which whole shots can run without leaving compiled code."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from qx.gates import Gates
from qx.kernels.small import apply_gate
from qx.states.base import NEGLIGIBLE, State
from qx.words import Amplitudes, Words


class VectorState(State):
    def __init__(self, width: int) -> None:
        self.width = width
        self.amplitudes: Amplitudes = np.zeros(1 << width, np.complex128)
        self.amplitudes[0] = 1
        self.scratch: Amplitudes = np.empty_like(self.amplitudes)
        self.offsets: Words = np.empty(1 << width, np.int64)

    @property
    def arrays(self) -> tuple[Amplitudes, Amplitudes, Words]:
        return self.amplitudes, self.scratch, self.offsets

    def apply(self, gates: Gates) -> None:
        for targets, controls, first, m in gates.rows.tolist():
            apply_gate(*self.arrays, gates.qubits, first, controls, targets, gates.matrices, m)

    def probability(self, qubits: Sequence[int]) -> float:
        weights = self._weights()
        return float(weights[self._parities(qubits) == 1].sum() / weights.sum())

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        self.amplitudes *= (self._parities(qubits) == parity) / np.sqrt(probability)

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        weights = self._weights()
        drawn = np.random.default_rng(seed).choice(len(weights), shots, p=weights / weights.sum())
        return self._gather(qubits).astype(np.uint64)[drawn, None]

    def vector(self) -> Amplitudes:
        view = self.amplitudes.view()
        view.flags.writeable = False
        return view

    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        assert len(qubits) == self.width, "a vector is one group"
        kept = np.abs(self.amplitudes) > cutoff
        indices, amplitudes = self._gather(qubits)[kept], self.amplitudes[kept]
        return sorted(zip(indices.tolist(), amplitudes.tolist(), strict=True))

    def likeliest(self, count: int) -> list[tuple[int, float]]:
        weights = self._weights()
        order = np.argsort(-weights, kind="stable")[:count].tolist()
        return [(index, float(weights[index])) for index in order if weights[index] > NEGLIGIBLE**2]

    def copy(self) -> Self:
        twin = type(self)(self.width)
        twin.amplitudes[:] = self.amplitudes
        return twin

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in self.arrays)

    def _weights(self) -> NDArray[np.float64]:
        return self.amplitudes.real**2 + self.amplitudes.imag**2

    def _gather(self, qubits: Sequence[int]) -> Words:
        """For each index, the number that the bits of `qubits` in it spell."""
        indices = np.arange(1 << self.width)
        spelled = np.zeros_like(indices)
        for place, qubit in enumerate(qubits):
            spelled |= (indices >> qubit & 1) << place
        return spelled

    def _parities(self, qubits: Sequence[int]) -> NDArray[np.uint8]:
        return np.asarray(np.bitwise_count(self._gather(qubits)) & 1)
