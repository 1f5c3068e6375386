"""The density matrix of a register, in which a qubit costs nothing until it is entangled.

Entry (r, c) of the matrix is an amplitude of a vector, in which qubit q has the wire 2q + 1 for its
bit of r, and 2q for its bit of c. A channel is then a matrix on wires: its superoperator.
"""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import accumulate
from operator import xor
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from qx.kernels import measurement
from qx.kernels.bits import Amplitudes, Matrices, Reals
from qx.kernels.density import add_on_each, gather
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.kernels.workers import share
from qx.states.base import require_memory

IDENTITY = np.eye(4, dtype=np.complex128).ravel()
_FLIP = np.eye(4, dtype=np.complex128)[::-1].ravel()  # the superoperator of X
_TRACE = (1, 0, 0, 1)
# The trace of a Pauli matrix times a qubit's 2x2 matrix, as a sum over the latter's entries.
_MEANS = {"x": (0, 1, 1, 0), "y": (0, 1j, -1j, 0), "z": (1, 0, 0, -1)}
_ROUNDING = 4e-16  # of an entry of a superoperator
_GRAIN = 1 << 16  # entries in one compiled call: worth a thread, and quick enough for Ctrl-C


class DensityMatrix:
    """A vector for the qubits that are `held`, the others being in |0>, and then `pending`.

    `pending[q]` is a superoperator that has yet to act on qubit q. It keeps the trace, so it has no
    effect on what the other qubits show. Gates and channels on one qubit only multiply it.
    """

    def __init__(self, width: int, dtype: DTypeLike, engine: Engine) -> None:
        self.vector: Amplitudes = np.ones(1, dtype)
        self.wires = np.zeros(0, np.int64)  # the wire at each bit of the vector's index
        self.held = np.zeros(width, np.bool_)
        self.pending: Matrices = np.tile(IDENTITY, (width, 1))
        self._engine = engine

    @property
    def nbytes(self) -> int:
        return self.vector.nbytes + self.pending.nbytes

    def copy(self) -> Self:
        """An independent state with the same contents."""
        require_memory(self.vector.nbytes, "a copy of the density matrix")
        return self._with(self.vector.copy())

    def hold(self, qubits: Iterable[int]) -> None:
        """Take these qubits into the vector, which each new one makes four times as long."""
        if new := [qubit for qubit in qubits if not self.held[qubit]]:
            self.held[new] = True
            self.wires = np.array([*self.wires, *(2 * q + side for q in new for side in (0, 1))])
            old, self.vector = self.vector, self._zeros(len(self.wires))
            self.vector[: len(old)] = old

    def apply(self, gates: Gates) -> None:
        """Apply matrices to wires of the vector, ahead of what is pending."""
        if len(gates.rows):
            self.wires = self._engine.apply(self.vector, self.wires, gates)

    def settle(self, qubits: Sequence[int]) -> None:
        """Hold these qubits, and let what is pending on them act."""
        self.hold(qubits)
        if due := [q for q in qubits if self.pending[q].tobytes() != IDENTITY.tobytes()]:
            rows = np.array([(2, 0, 2 * k, 16 * q) for k, q in enumerate(due)])
            wires = np.array([2 * q + side for q in due for side in (1, 0)])
            self.apply(Gates(rows, wires, self.pending.ravel()))
            self.pending[due] = IDENTITY

    def follow(self, qubit: int, superoperator: Matrices) -> None:
        """Apply a channel, given as a 4x4 matrix, to one qubit."""
        self.pending[qubit] = (superoperator @ self.pending[qubit].reshape(4, 4)).ravel()

    def apply_to_one(self, qubits: Sequence[int], superoperator: Matrices, choices: int) -> None:
        """Apply a channel to one of so many `choices`: these qubits, or others of no interest."""
        self.settle(qubits)
        source = self.copy().vector
        change = (superoperator.ravel() - IDENTITY) / choices
        rows, columns = (np.array(self._bits(qubits, side), np.int64) for side in (1, 0))
        task = partial(add_on_each, self.vector, source, rows, columns, change)
        share(task, len(source), _GRAIN, self._engine.threads)

    def differences(self, other: DensityMatrix) -> list[int]:
        """The qubits that a sum with another state has to hold, and to settle."""
        differs = abs(self.pending - other.pending) > _ROUNDING
        outside = differs[:, ::4].any(axis=1)  # What acts on |0> shows in its first column.
        is_different = np.where(self.held, differs.any(axis=1), outside) | (self.held != other.held)
        return list(np.flatnonzero(is_different).tolist())

    def add(self, kept: float, other: DensityMatrix, weight: float) -> None:
        """Become `kept` times this state plus `weight` times the other, which may change form."""
        differences = self.differences(other)
        self.settle(differences)
        other.settle(differences)
        order = other.wires.tolist()
        bits = [1 << order.index(wire) for wire in self.wires.tolist()]
        other._gather(self.vector, kept, bits, [0], [weight])

    def load(self, qubits: Sequence[int], amplitudes: Amplitudes, ones: Iterable[int]) -> None:
        """Become a pure state of `qubits`, the first lowest, with the other qubits `ones` at 1."""
        self.vector = self._zeros(2 * len(qubits))
        np.outer(amplitudes, amplitudes.conj(), self.vector.reshape(len(amplitudes), -1))
        self.wires = np.array([2 * q + side for side in (0, 1) for q in qubits], np.int64)
        self.held[:], self.pending[:] = False, IDENTITY
        self.held[list(qubits)], self.pending[list(ones)] = True, _FLIP

    def reset(self, qubits: NDArray[np.bool_]) -> None:
        """Prepare the flagged qubits in |0>, which takes them out of the vector."""
        for qubit in np.flatnonzero(qubits & self.held).tolist():
            self._contract(qubit, _TRACE)
        self.pending[qubits] = IDENTITY

    def collapsed(self, qubits: Sequence[int], parity: int, probability: float) -> Self:
        """The state given this parity of `qubits`, whose probability is `probability`."""
        if len(qubits) > 1:
            self.settle(qubits)
            twin, threads = self.copy(), self._engine.threads
            for side, scale in enumerate((1.0, 1 / probability)):
                mask = sum(self._bits(qubits, side))
                measurement.project(twin.vector, mask, parity, scale, threads)
            return twin
        (qubit,) = qubits
        twin = self._with(self.vector) if self.held[qubit] else self.copy()
        if self.held[qubit]:
            twin._contract(qubit, self.pending[qubit].reshape(4, 4)[3 * parity] / probability)
        twin.pending[qubit] = _FLIP if parity else IDENTITY
        return twin

    def diagonal(self, qubits: Sequence[int]) -> Reals:
        """The probability of each value of `qubits`, the first being its lowest bit."""
        self.settle(qubits)
        probabilities = self._band([*qubits, *self._others(qubits)], 0).real
        probabilities = probabilities.reshape(-1, 1 << len(qubits)).sum(axis=0)
        return np.asarray(probabilities / probabilities.sum())

    def probabilities(self, qubit: int) -> Reals:
        """The probabilities that a qubit is 0, and that it is 1."""
        if self.held[qubit]:
            return self.diagonal([qubit])
        probabilities = self.pending[qubit, [0, 12]].real
        return np.asarray(probabilities / probabilities.sum())

    def pauli_mean(self, axes: Mapping[int, str]) -> float:
        """The mean of the product of a Pauli operator, "x", "y" or "z", on each of some qubits."""
        inside = [qubit for qubit in axes if self.held[qubit]]
        self.settle(inside)
        order = [*inside, *self._others(inside)]
        flips = sum(self._bits([qubit for qubit in inside if axes[qubit] != "z"], 0))
        band = self._band(order, flips)
        for qubit in inside:  # each is the lowest bit in its turn
            a, b, c, d = _MEANS[axes[qubit]]
            band = band[::2] * (a + b) + band[1::2] * (c + d)
        mean = band.sum() / self._band(order, 0).sum()
        for qubit in axes.keys() - inside:
            mean *= self.pending[qubit, ::4] @ _MEANS[axes[qubit]]
        return float(mean.real)

    def _with(self, vector: Amplitudes) -> Self:
        twin = copy.copy(self)
        twin.vector, twin.held, twin.pending = vector, self.held.copy(), self.pending.copy()
        return twin

    def _zeros(self, wires: int) -> Amplitudes:
        what = f"the density matrix of {wires // 2} qubits"
        require_memory(self.vector.itemsize << wires, what)
        return np.zeros(1 << wires, self.vector.dtype)

    def _others(self, qubits: Sequence[int]) -> list[int]:
        return [qubit for qubit in np.flatnonzero(self.held).tolist() if qubit not in qubits]

    def _bits(self, qubits: Sequence[int], side: int) -> list[int]:
        """For each qubit, the bit of the index that belongs to its column (0) or its row (1)."""
        order = self.wires.tolist()
        return [1 << order.index(2 * qubit + side) for qubit in qubits]

    def _band(self, qubits: Sequence[int], flips: int) -> Amplitudes:
        """The entry of each row whose column differs from it by the bits `flips` of the index."""
        band = np.zeros(1 << len(qubits), self.vector.dtype)
        bits = list(map(xor, self._bits(qubits, 0), self._bits(qubits, 1)))
        self._gather(band, 0.0, bits, [flips], [1])
        return band.astype(np.complex128, copy=False)

    def _contract(self, qubit: int, factors: ArrayLike) -> None:
        """Take a qubit out, summing its four blocks of the matrix with these factors."""
        (row,), (column,) = self._bits([qubit], 1), self._bits([qubit], 0)
        stays = self.wires >> 1 != qubit
        smaller, bits = self._zeros(len(self.wires) - 2), (1 << np.flatnonzero(stays)).tolist()
        self._gather(smaller, 0.0, bits, [0, column, row, row | column], factors)
        self.vector, self.wires, self.held[qubit] = smaller, self.wires[stays], False

    def _gather(
        self, into: Amplitudes, kept: float, bits: list[int], offsets: list[int], factors: ArrayLike
    ) -> None:
        steps, numbers = np.array([*accumulate(bits, xor), 0]), np.array(factors, np.complex128)
        task = partial(gather, into, kept, self.vector, steps, np.array(offsets), numbers)
        share(task, len(into), _GRAIN, self._engine.threads)
