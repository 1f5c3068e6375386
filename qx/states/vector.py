"""A few qubits as one plain vector, on which whole shots can run without leaving compiled code."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qx.kernels.gate_batch import Gates
from qx.kernels.simd import LINE_BYTES
from qx.kernels.small import LANES, SMALLEST, Vector, apply_one_gate
from qx.states.base import NEGLIGIBLE, Capability, State, StateError
from qx.states.marginal import Marginal
from qx.support.intrinsics import Amplitudes, Words


class VectorState(State):
    """Every amplitude, in the layout of `kernels.small`. Gates are applied one at a time."""

    capabilities = Capability.ANY_GATE | Capability.ANY_CHANNEL

    def __init__(self, width: int) -> None:
        self.width = width
        size = max(1 << width, SMALLEST)
        rows, offsets = _aligned(size), np.empty(size, np.int64)
        self.arrays = Vector(rows, rows.view(np.float64), np.empty_like(rows), offsets)
        self.arrays.amplitudes[0] = 1

    @classmethod
    def of(cls, amplitudes: ArrayLike) -> Self:
        values = np.asarray(amplitudes)
        state = cls(len(values).bit_length() - 1)
        state._write(values)
        return state

    def __reduce__(self) -> tuple[Any, ...]:
        return self.of, (self.vector(),)  # The arrays are aligned views of one another.

    def apply(self, gates: Gates) -> None:
        for targets, controls, first, m in gates.rows.tolist():
            apply_one_gate(self.arrays, gates.qubits, first, controls, targets, gates.matrices, m)

    def probability(self, qubits: Sequence[int]) -> float:
        weights = self._weights()
        return float(weights[self._parities(qubits) == 1].sum() / weights.sum())

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        self._write(self.vector() * (self._parities(qubits) == parity) / np.sqrt(probability))

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        weights = self._weights()
        drawn = np.random.default_rng(seed).choice(len(weights), shots, p=weights / weights.sum())
        return self._gather(qubits).astype(np.uint64)[drawn, None]

    def marginal(self, qubits: Sequence[int], most: int) -> Marginal | None:
        sums = np.bincount(self._gather(qubits), self._weights()).astype(np.float64)
        values = np.flatnonzero(sums > NEGLIGIBLE**2)
        return Marginal(values, sums[values]) if len(values) <= most else None

    def vector(self) -> Amplitudes:
        interleaved = self._rows().transpose(0, 2, 1).copy().view(np.complex128)
        vector = interleaved.ravel()[: 1 << self.width]
        vector.flags.writeable = False
        return vector

    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        if len(qubits) < self.width:
            raise StateError("these qubits have no state of their own, as they may be entangled")
        kept = np.abs(self.vector()) > cutoff
        indices, amplitudes = self._gather(qubits)[kept], self.vector()[kept]
        return sorted(zip(indices.tolist(), amplitudes.tolist(), strict=True))

    def top_k(self, count: int) -> list[tuple[int, float]]:
        weights = self._weights()
        order = np.argsort(-weights, kind="stable")[:count].tolist()
        return [(index, float(weights[index])) for index in order if weights[index] > NEGLIGIBLE**2]

    def copy(self) -> Self:
        twin = type(self)(self.width)
        twin.arrays.amplitudes[:] = self.arrays.amplitudes
        return twin

    @property
    def nbytes(self) -> int:
        return 3 * self.arrays.amplitudes.nbytes

    def _weights(self) -> NDArray[np.float64]:
        return np.asarray((self._rows() ** 2).sum(axis=1).ravel()[: 1 << self.width])

    def _rows(self) -> NDArray[np.float64]:
        return self.arrays.reals.reshape(-1, 2, LANES)

    def _write(self, amplitudes: NDArray[np.complexfloating]) -> None:
        padded = np.zeros(len(self.arrays.amplitudes), np.complex128)
        padded[: len(amplitudes)] = amplitudes
        self._rows()[:] = padded.view(np.float64).reshape(-1, LANES, 2).transpose(0, 2, 1)

    def _gather(self, qubits: Sequence[int]) -> Words:
        """For each index, the number that the bits of `qubits` in it spell."""
        indices = np.arange(1 << self.width)
        spelled = np.zeros_like(indices)
        for place, qubit in enumerate(qubits):
            spelled |= (indices >> qubit & 1) << place
        return spelled

    def _parities(self, qubits: Sequence[int]) -> NDArray[np.uint8]:
        return np.asarray(np.bitwise_count(self._gather(qubits)) & 1)


def _aligned(size: int) -> Amplitudes:
    """Zeros that start at a cache line, so that no row straddles two."""
    spare = np.zeros(16 * size + LINE_BYTES, np.uint8)
    return spare[-spare.ctypes.data % LINE_BYTES :][: 16 * size].view(np.complex128)
