"""A factor that holds only its non-zero amplitudes, and so may be of any width."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels import measurement, sparse
from qx.kernels.bits import Amplitudes, Integers, Matrices, Reals
from qx.kernels.gate_batch import TARGETS, Gates
from qx.states.base import NEGLIGIBLE, require_memory
from qx.states.product.factor import Factor
from qx.states.product.readout import require_terms
from qx.support.memory import format_count

Keys = NDArray[np.uint64]  # a row for each index; bit k is bit k % 64 of column k // 64

_LEAST_ROOM = 64  # terms; spares a tiny factor a reallocation at every gate
_TERM_BYTES = 48  # beside the index: the amplitude, a link, and its share of the hash table
_UNPACKED = 1 << 22  # bits that are held as a byte each at one time


def bytes_for(terms: int, width: int) -> int:
    """The memory that a sparse factor takes while gates run on it: its terms and hash table."""
    return terms * (8 * _words(width) + _TERM_BYTES)


def describe(terms: int, width: int) -> str:
    """How an error message names a sparse state of this size."""
    return f"a state of {width:,} entangled qubits with {format_count(terms)} amplitudes"


class SparseFactor(Factor):
    """Non-zero amplitudes with their indices, in no order and always in double precision."""

    count: int  # of terms; the arrays may have room for more
    _keys: Keys
    _values: Matrices

    def __init__(self, wires: Integers, keys: Keys, values: Matrices) -> None:
        """The factor takes over the arrays. The keys are distinct."""
        self._set(wires, keys, values)

    @classmethod
    def of_bits(cls, wires: Integers, bits: NDArray[Any], values: Amplitudes) -> Self:
        """`bits` has a row for each term and a column for each wire."""
        return cls(wires, _pack(bits), values.astype(np.complex128))

    @classmethod
    def of_terms(cls, wires: Integers, indices: Integers, values: Amplitudes) -> Self:
        return cls(wires, indices.astype(np.uint64).reshape(-1, 1), values.astype(np.complex128))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.wires, self.keys, self.values)  # without the spare room

    @property
    def keys(self) -> Keys:
        return self._keys[: self.count]

    @property
    def values(self) -> Matrices:
        return self._values[: self.count]

    def apply(self, gates: Gates) -> None:
        done, needed = self.advance(gates, 0)
        while needed:
            self.reserve(needed)
            done, needed = self.advance(gates, done)

    def advance(self, gates: Gates, done: int) -> tuple[int, int]:
        """Apply the gates from `done` on, until one needs more room than there is.

        Returns its row and the number of terms to `reserve` for it; after the last gate, no terms.
        """
        room, widest = len(self._values), int(gates.rows[:, TARGETS].max(initial=1))
        bit_of = np.empty(self.wires.max() + 1, np.int64)
        bit_of[self.wires] = np.arange(len(self.wires))
        table, links = np.empty(2 << (room - 1).bit_length(), np.int64), np.empty(room, np.int64)
        bits, inputs = np.empty(widest, np.int64), np.empty(1 << widest, np.complex128)
        needed = 0
        while done < len(gates.rows) and not needed:
            masks = np.zeros((sparse.MASKS, self._keys.shape[1]), np.int64)
            done, self.count, needed = sparse.advance(
                self._keys.view(np.int64),
                self._values,
                self.count,
                bit_of,
                gates.rows,
                gates.qubits,
                gates.matrices,
                done,
                masks,
                table,
                links,
                bits,
                inputs,
            )
        return done, needed

    def reserve(self, terms: int) -> None:
        # Room to spare keeps a factor that grows term by term from being copied each time.
        room, width = max(terms + terms // 4, _LEAST_ROOM), len(self.wires)
        require_memory(bytes_for(room, width), describe(terms, width))
        keys, values = np.empty((room, _words(width)), np.uint64), np.empty(room, np.complex128)
        keys[: self.count], values[: self.count] = self.keys, self.values
        self._keys, self._values = keys, values

    def absorb(self, others: Sequence[Factor]) -> None:
        factors = [self, *map(_as_sparse, others)]
        factors.sort(key=lambda factor: factor.count)
        wires = np.concatenate([factor.wires for factor in factors])
        terms, words = math.prod(factor.count for factor in factors), _words(len(wires))
        require_memory(bytes_for(terms, len(wires)), describe(terms, len(wires)))
        keys, values, offset = np.zeros((1, words), np.uint64), np.ones(1, np.complex128), 0
        for factor in factors:
            keys = (_shifted(factor.keys, offset, words)[:, None] | keys).reshape(-1, words)
            values = np.multiply.outer(factor.values, values).ravel()
            offset += len(factor.wires)
        self._set(wires, keys, values)

    def probability(self, wires: Sequence[int]) -> float:
        even, odd = np.bincount(self._parities(wires), self._weights(), 2).tolist()
        return float(odd / (even + odd))

    def probability_of(self, values: Mapping[int, int]) -> float:
        ones = self._mask([wire for wire, value in values.items() if value])
        matches = (self.keys & self._mask(list(values)) == ones).all(axis=1)
        return float(self._weights()[matches].sum())

    def project(self, wires: Sequence[int], parity: int, probability: float) -> None:
        kept = np.flatnonzero(self._parities(wires) == parity)
        self._set(self.wires, self._keys[kept], self._values[kept] / math.sqrt(probability))

    def remove(self, wire: int, value: int, probability: float) -> None:
        self.project([wire], value, probability)
        # The last wire takes the place of the removed one.
        bit, last, keys = self._bit(wire), len(self.wires) - 1, self._keys
        moved = self._column(last)
        keys[:, bit >> 6] ^= (moved ^ np.uint64(value)) << np.uint64(bit & 63)
        keys[:, last >> 6] ^= moved << np.uint64(last & 63)
        self.wires[bit] = self.wires[last]
        self._set(self.wires[:last], np.ascontiguousarray(keys[:, : _words(last)]), self._values)

    def arrange(self, wires: Sequence[int]) -> None:
        """The terms are also sorted, so that draws and ties come out as in a dense factor."""
        bit_of = {wire: bit for bit, wire in enumerate(self.wires.tolist())}
        sources, keys = [bit_of[wire] for wire in wires], self.keys
        if sources != sorted(sources):
            step = max(_UNPACKED // len(wires), 1)
            for part in (keys[start : start + step] for start in range(0, self.count, step)):
                part[:] = _pack(_unpack(part).take(sources, axis=1))
        order = np.lexsort(keys.T)
        self._set(np.array(wires, np.int64), keys[order], self.values[order])

    def amplitudes(self) -> Amplitudes:
        require_memory(16 << len(self.wires), f"the state vector of {len(self.wires)} qubits")
        vector = np.zeros(1 << len(self.wires), np.complex128)
        vector[self.keys[:, 0]] = self.values
        return vector

    def draw(self, shots: int, random: np.random.Generator) -> Integers:
        padded = np.zeros(1 << self.count.bit_length(), np.complex128)
        padded[: self.count] = self.values
        drawn = measurement.draw(padded, shots, random, threads=1)
        return self.keys.view(np.int64).T.take(drawn, axis=1)

    def terms(self, cutoff: float) -> tuple[NDArray[Any], Amplitudes]:
        kept = np.flatnonzero(abs(self.values) > cutoff)
        require_terms(len(kept))
        return self._indices(kept), self._values[kept]

    def top_k(self, count: int) -> tuple[NDArray[Any], Reals]:
        weights = self._weights()
        best = np.argsort(-weights, kind="stable")[:count]
        best = best[weights[best] > NEGLIGIBLE**2]
        return self._indices(best), weights[best]

    def copy(self, wires: Integers) -> Self:
        return type(self)(wires.copy(), self.keys.copy(), self.values.copy())

    @property
    def nbytes(self) -> int:
        return self.keys.nbytes + self.values.nbytes

    def _set(self, wires: Integers, keys: Keys, values: Matrices) -> None:
        self.wires, self._keys, self._values, self.count = wires, keys, values, len(values)

    def _weights(self) -> Reals:
        return self.values.real**2 + self.values.imag**2

    def _bit(self, wire: int) -> int:
        return int((self.wires == wire).argmax())

    def _column(self, bit: int) -> Keys:
        return self.keys[:, bit >> 6] >> np.uint64(bit & 63) & np.uint64(1)

    def _mask(self, wires: Sequence[int]) -> Keys:
        return _pack(np.isin(self.wires, wires)[None])

    def _parities(self, wires: Sequence[int]) -> Integers:
        if len(wires) == 1:
            return self._column(self._bit(wires[0])).view(np.int64)
        ones = np.bitwise_count(self.keys & self._mask(wires))
        return np.asarray(ones.sum(axis=1, dtype=np.int64) & 1)

    def _indices(self, terms: Integers) -> NDArray[Any]:
        if len(self.wires) < 64:
            return np.asarray(self._keys[terms, 0], np.int64)
        rows = self._keys[terms].astype("<u8")
        return np.array([int.from_bytes(row.tobytes(), "little") for row in rows], object)


def _as_sparse(factor: Factor) -> SparseFactor:
    if isinstance(factor, SparseFactor):
        return factor
    return SparseFactor.of_terms(factor.wires, *factor.terms(0))


def _words(width: int) -> int:
    return max((width + 63) // 64, 1)


def _pack(bits: NDArray[Any]) -> Keys:
    packed = np.zeros((len(bits), 8 * _words(bits.shape[1])), np.uint8)
    packed[:, : (bits.shape[1] + 7) // 8] = np.packbits(bits, axis=1, bitorder="little")
    return packed.view("<u8").astype(np.uint64, copy=False)


def _unpack(keys: Keys) -> NDArray[np.uint8]:
    return np.unpackbits(keys.astype("<u8", copy=False).view(np.uint8), axis=1, bitorder="little")


def _shifted(keys: Keys, offset: int, words: int) -> Keys:
    """The indices times 2**offset, in rows of `words` words."""
    start, shift = divmod(offset, 64)
    result = np.zeros((len(keys), words + 1), np.uint64)
    result[:, start : start + keys.shape[1]] = keys << np.uint64(shift)
    if shift:
        result[:, start + 1 : start + 1 + keys.shape[1]] |= keys >> np.uint64(64 - shift)
    return result[:, :words]
