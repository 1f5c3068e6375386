"""A factor that holds every amplitude."""

from __future__ import annotations

import math
import string
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels import measurement
from qx.kernels.bits import Amplitudes, Integers
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.kernels.reordering import reorder
from qx.kernels.tensor import extend
from qx.kernels.workers import share
from qx.states.base import NEGLIGIBLE
from qx.states.product.factor import Factor
from qx.states.product.readout import require_terms
from qx.states.product.storage import Storage

NEGLIGIBLE_IN_SINGLE = 1e-6  # a smaller amplitude is rounding noise in single precision
_CHUNK = 1 << 15  # amplitudes that NumPy may make temporary copies of
_SMALL_FACTOR = 1 << 8  # amplitudes of small factors that are multiplied out before merging


class DenseFactor(Factor):
    """A state vector of 2^n amplitudes for n wires, which grows and shrinks in place."""

    def __init__(self, wires: Integers, amplitudes: Amplitudes, engine: Engine) -> None:
        """The factor takes over both arrays."""
        self.wires = wires
        self._storage = Storage(amplitudes)
        self._engine = engine

    @classmethod
    def of_terms(
        cls, wires: Integers, indices: Integers, values: Amplitudes, engine: Engine
    ) -> Self:
        factor = cls(wires, values[:0], engine)
        factor._storage.resize(1 << len(wires))
        factor.amplitudes().fill(0)
        factor.amplitudes()[indices] = values
        return factor

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.wires, self.amplitudes(), self._engine)  # Pages do not pickle.

    def apply(self, gates: Gates) -> None:
        self.wires = self._engine.apply(self.amplitudes(), self.wires, gates)

    def absorb(self, others: Sequence[Factor]) -> None:
        size = len(self.amplitudes())
        wires = np.concatenate([self.wires, *(other.wires for other in others)])
        self._storage.resize(1 << len(wires))
        self.wires, state = wires, self.amplitudes()
        factors: list[Amplitudes] = []
        for other in others:
            factor = other.amplitudes()
            if factors and len(factors[-1]) * len(factor) <= _SMALL_FACTOR:
                factor = np.multiply.outer(factor, factors.pop()).ravel()
            factors.append(factor)
        for factor in factors:
            extend(state, size, factor, self._engine.threads)
            size *= len(factor)

    def probability(self, wires: Sequence[int]) -> float:
        sums = measurement.weights(self.amplitudes(), self._mask(wires), self._engine.threads)
        even, odd = (sums[0] if len(sums) == 1 else sums.sum(axis=0)).tolist()
        # As a ratio, it keeps an error in the norm from growing with each collapse.
        return float(odd / (even + odd))

    def probability_of(self, values: Mapping[int, int]) -> float:
        amplitudes = self.amplitudes().reshape([2] * len(self.wires))
        part = amplitudes[(*(values.get(w, slice(None)) for w in self.wires[::-1].tolist()), ...)]
        squares = ",".join([string.ascii_letters[: part.ndim]] * 2) + "->"
        # Summed in place, since the part may be half of a very large state.
        return sum(float(np.einsum(squares, x, x, dtype="f8")) for x in (part.real, part.imag))

    def project(self, wires: Sequence[int], parity: int, probability: float) -> None:
        mask, scale = self._mask(wires), 1 / math.sqrt(probability)
        measurement.project(self.amplitudes(), mask, parity, scale, self._engine.threads)

    def remove(self, wire: int, value: int, probability: float) -> None:
        bit, scale = self.wires.tolist().index(wire), 1 / math.sqrt(probability)
        measurement.remove_bit(self.amplitudes(), bit, value, scale, self._engine.threads)
        self.wires[bit] = self.wires[-1]
        self.wires = self.wires[:-1]
        self._storage.resize(1 << len(self.wires))

    def arrange(self, wires: Sequence[int]) -> None:
        destinations = [wires.index(wire) for wire in self.wires.tolist()]
        reorder(self.amplitudes(), destinations, self._engine.tiling, self._engine.threads)
        self.wires = np.array(wires, np.int64)

    def amplitudes(self) -> Amplitudes:
        return self._storage.amplitudes

    def draw(self, shots: int, random: np.random.Generator) -> Integers:
        return measurement.draw(self.amplitudes(), shots, random, self._engine.threads)

    def terms(self, cutoff: float) -> tuple[Integers, Amplitudes]:
        require_terms(sum(int(np.count_nonzero(abs(part) > cutoff)) for _, part in self._chunks()))
        found = [start + np.flatnonzero(abs(part) > cutoff) for start, part in self._chunks()]
        indices = np.concatenate(found)
        return indices, self.amplitudes()[indices]

    def top_k(self, count: int) -> tuple[Integers, NDArray[np.float64]]:
        is_single = self.amplitudes().dtype == np.complex64
        floor = (NEGLIGIBLE_IN_SINGLE if is_single else NEGLIGIBLE) ** 2
        indices, probabilities = np.empty(0, np.int64), np.empty(0)
        for start, part in self._chunks():
            weights = part.real**2 + part.imag**2
            if len(better := np.flatnonzero(weights > floor)):
                indices = np.concatenate([indices, start + better])
                probabilities = np.concatenate([probabilities, weights[better]])
                best = np.argsort(-probabilities, kind="stable")[:count]
                indices, probabilities = indices[best], probabilities[best]
                if len(best) == count:
                    floor = probabilities[-1]
        return indices, probabilities

    def copy(self, wires: Integers) -> Self:
        source = self.amplitudes()
        twin = type(self)(wires.copy(), np.empty(0, source.dtype), self._engine)
        twin._storage.resize(len(source))

        def task(first: int, stop: int) -> None:
            twin.amplitudes()[first:stop] = source[first:stop]

        share(task, len(source), 32 * _CHUNK, self._engine.threads)
        return twin

    @property
    def nbytes(self) -> int:
        return self.amplitudes().nbytes

    def _mask(self, wires: Sequence[int]) -> int:
        order = self.wires.tolist()
        return sum(1 << order.index(wire) for wire in wires)

    def _chunks(self) -> Iterator[tuple[int, Amplitudes]]:
        state = self.amplitudes()
        return ((start, state[start : start + _CHUNK]) for start in range(0, len(state), _CHUNK))
