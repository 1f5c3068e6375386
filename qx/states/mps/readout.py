"""Reading samples and amplitudes out of a chain of right isometries.

There the product of the first tensors is a vector whose weight is the probability of the bits that
selected them, a *prefix*. `places` has the bit of the answer for each site, or -1 for none.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qx.states.base import NEGLIGIBLE, require_memory
from qx.states.mps.linalg import Tensor

Reals = NDArray[np.float64]
Choice = Callable[[Reals], NDArray[np.intp]]  # of the prefixes to go on with, by their weights

_SHOTS_AT_ONCE = 1 << 13  # so that their vectors stay in the cache. A seed's result depends on it.
_AMPLITUDES_AT_ONCE = 1 << 18  # so that a vector needs little more than its own memory
_BEAM = 1 << 12  # prefixes that a search keeps; no state with a probability over 1/this is missed
_MOST_ENTRIES = 1 << 22  # in the vectors of all prefixes; a longer list takes many seconds


class TooManyPrefixes(Exception):
    """Listing the amplitudes one by one would take too long."""


def sample(
    tensors: Sequence[Tensor], places: Sequence[int], shots: int, seed: int
) -> NDArray[np.uint64]:
    """Draws in the layout of `State.sample`. Shots with the same prefix share its vector."""
    words, random = (max(places, default=-1) + 64) // 64, np.random.default_rng(seed)
    require_memory(8 * shots * words, f"a sample of {shots:,} shots")
    rows, sites, is_needed = np.zeros((shots, words), np.uint64), [], False
    for tensor, place in zip(reversed(tensors), reversed(places), strict=True):
        is_needed = place >= 0 or (is_needed and tensor.shape[2] > 1)
        if is_needed:
            sites.append((tensor, place))
    for start in range(0, shots, _SHOTS_AT_ONCE):
        part = rows[start : start + _SHOTS_AT_ONCE]
        for tensor, place in reversed(sites):
            if len(tensor) == 1:
                vectors, prefix_of = np.ones((1, 1), np.complex128), np.zeros(len(part), np.intp)
            vectors, weights = _extend(vectors, tensor)
            one = weights[1::2] / (weights[::2] + weights[1::2])
            bits = random.random(len(part)) < one.take(prefix_of)
            if place >= 0:
                part[:, place >> 6] |= bits.astype(np.uint64) << np.uint64(place & 63)
            chosen = 2 * prefix_of + bits
            if 2 * len(one) > len(part):  # Too few shots still share a prefix to look for them.
                kept, prefix_of = chosen, np.arange(len(part))
            else:
                is_kept = np.bincount(chosen) > 0
                kept, prefix_of = np.flatnonzero(is_kept), (np.cumsum(is_kept) - 1).take(chosen)
            vectors = vectors.take(kept, axis=0)
            vectors *= (weights.take(kept) ** -0.5)[:, None]
    return rows


def terms(tensors: Sequence[Tensor], places: Sequence[int], cutoff: float) -> dict[int, complex]:
    """The amplitudes larger than `cutoff`, by index; raises TooManyPrefixes."""
    most = _MOST_ENTRIES // max(map(len, tensors), default=1)

    def choose(weights: Reals) -> NDArray[np.intp]:
        if len(kept := np.flatnonzero(weights > cutoff**2)) > most:
            raise TooManyPrefixes
        return kept

    return _search(tensors, places, choose)


def likeliest(
    tensors: Sequence[Tensor], places: Sequence[int], count: int
) -> tuple[list[tuple[int, float]], bool]:
    """The likeliest basis states that a beam search finds, and whether none can be likelier."""
    beam, dropped = max(_BEAM, count), 0.0

    def choose(weights: Reals) -> NDArray[np.intp]:
        nonlocal dropped
        kept = np.flatnonzero(weights > weights.max() * NEGLIGIBLE**2)
        if len(kept) > beam:
            kept = np.argsort(-weights, kind="stable")
            dropped = max(dropped, weights[kept[beam]])
        return kept[:beam]

    probabilities = ((index, abs(z) ** 2) for index, z in _search(tensors, places, choose).items())
    found = sorted(probabilities, key=lambda term: (-term[1], term[0]))[:count]
    return found, not found or dropped <= found[-1][1]


def vector(tensors: Sequence[Tensor], places: Sequence[int]) -> Tensor:
    """All amplitudes, as the product of a matrix for each half of the chain."""
    require_memory(16 << len(tensors), f"the state vector of {len(tensors)} qubits")
    half = len(tensors) // 2
    rows, row_indices = _expand(tensors[:half], places[:half])
    mirrored = [tensor.transpose(2, 1, 0) for tensor in reversed(tensors[half:])]
    columns, column_indices = _expand(mirrored, places[half:][::-1])
    if row_indices[-1] < column_indices[-1]:  # Writes that are close together are quicker.
        rows, row_indices, columns, column_indices = columns, column_indices, rows, row_indices
    amplitudes = np.empty(1 << len(tensors), np.complex128)
    step = max(_AMPLITUDES_AT_ONCE // len(columns), 1)
    for start in range(0, len(rows), step):
        part = slice(start, start + step)
        amplitudes[row_indices[part, None] | column_indices] = rows[part] @ columns.T
    return amplitudes


def _expand(tensors: Sequence[Tensor], places: Sequence[int]) -> tuple[Tensor, NDArray[np.int64]]:
    """The vector and the index of every prefix, by rising index."""
    vectors, indices = np.ones((1, 1), np.complex128), np.zeros(1, np.int64)
    for tensor, place in zip(tensors, places, strict=True):
        vectors = (vectors @ tensor.reshape(len(tensor), -1)).reshape(-1, tensor.shape[2])
        indices = (indices[:, None] | [0, 1 << place]).ravel()
    order = np.argsort(indices)
    return vectors[order], indices[order]


def _extend(vectors: Tensor, tensor: Tensor) -> tuple[Tensor, Reals]:
    """The vectors and weights after one more site: prefix k with bit b becomes row 2k + b."""
    longer = (vectors @ tensor.reshape(len(tensor), -1)).reshape(-1, tensor.shape[2])
    parts = longer.view(np.float64)
    return longer, np.square(parts) @ np.ones(parts.shape[1])


def _search(tensors: Sequence[Tensor], places: Sequence[int], choose: Choice) -> dict[int, complex]:
    """The amplitudes of the basis states all of whose prefixes were chosen."""
    vectors = np.ones((1, 1), np.complex128)
    words: NDArray[Any] = np.zeros((1, len(tensors) // 64 + 1), "<u8")
    for tensor, place in zip(tensors, places, strict=True):
        vectors, weights = _extend(vectors, tensor)
        kept = choose(weights)
        vectors, words = vectors[kept], words[kept >> 1]
        words[:, place >> 6] |= (kept & 1).astype(np.uint64) << np.uint64(place & 63)
    indices = (int.from_bytes(row.tobytes(), "little") for row in words)
    return dict(zip(indices, vectors[:, 0].tolist(), strict=True))
