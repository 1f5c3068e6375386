"""The oracle: one state vector, in the plainest NumPy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels.gate_batch import Gates
from qx.states.base import NEGLIGIBLE, State, StateError


class ReferenceState(State):
    def __init__(self, width: int) -> None:
        self.width = width
        self.amplitudes = np.zeros(1 << width, np.complex128)
        self.amplitudes[0] = 1

    def apply(self, gates: Gates) -> None:
        for targets, controls, qubits_at, matrix_at in gates.rows.tolist():
            qubits = gates.qubits[qubits_at : qubits_at + controls + targets].tolist()
            size = 1 << targets
            matrix = gates.matrices[matrix_at : matrix_at + size * size].reshape(size, size)
            part = self._leading(qubits)[(1,) * controls]
            part[...] = (matrix @ part.reshape(size, -1)).reshape(part.shape)

    def probability(self, qubits: Sequence[int]) -> float:
        return float(np.sum(np.abs(self.amplitudes[self._parities(qubits) == 1]) ** 2))

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        self.amplitudes[self._parities(qubits) != parity] = 0
        self.amplitudes /= np.linalg.norm(self.amplitudes)

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        chances = np.abs(self.amplitudes) ** 2
        drawn = np.random.default_rng(seed).choice(len(chances), shots, p=chances / chances.sum())
        rows = np.zeros((shots, (len(qubits) + 63) // 64), np.uint64)
        for k, qubit in enumerate(qubits):
            rows[:, k // 64] |= (drawn >> qubit & 1).astype(np.uint64) << np.uint64(k % 64)
        return rows

    def vector(self) -> NDArray[np.complex128]:
        return self.amplitudes.copy()

    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        """The other qubits are taken to have a real and positive largest amplitude."""
        table = self._leading(qubits[::-1]).reshape(1 << len(qubits), -1)
        if np.linalg.matrix_rank(table, tol=1e-9) > 1:
            raise StateError("these qubits are entangled with others")
        column = table[:, np.argmax(np.linalg.norm(table, axis=0))]
        column = column / np.linalg.norm(column)
        return [(index, complex(z)) for index, z in enumerate(column) if abs(z) > cutoff]

    def top_k(self, count: int) -> list[tuple[int, float]]:
        chances = np.abs(self.amplitudes) ** 2
        order = np.argsort(-chances, kind="stable")[:count].tolist()
        return [(i, float(chances[i])) for i in order if chances[i] > NEGLIGIBLE**2]

    def copy(self) -> Self:
        twin = type(self)(self.width)
        twin.amplitudes[:] = self.amplitudes
        return twin

    @property
    def nbytes(self) -> int:
        return self.amplitudes.nbytes

    def _leading(self, qubits: Sequence[int]) -> NDArray[np.complex128]:
        """A view with one axis a qubit, those of `qubits` first."""
        tensor = self.amplitudes.reshape((2,) * self.width + (1,))
        return np.moveaxis(tensor, [self.width - 1 - q for q in qubits], range(len(qubits)))

    def _parities(self, qubits: Sequence[int]) -> NDArray[np.uint8]:
        mask = sum(1 << int(qubit) for qubit in qubits)
        return np.bitwise_count(np.arange(len(self.amplitudes)) & mask) & 1
