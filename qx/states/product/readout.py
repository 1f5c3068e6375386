"""Reading terms, likely states and samples out of a product of factors, without forming it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.kernels.measurement import permutation, place_bits
from qx.states.base import require_memory
from qx.states.product.factor import Factor
from qx.support.memory import format_count

_TERM_BYTES = 200  # a tuple, an integer and a complex number, and the arrays they are made from


class PlacedFactor(NamedTuple):
    """A factor, and where its wires go in the indices that are read out."""

    factor: Factor
    places: list[int]  # the bit of the answer for each of the factor's wires, or -1 for none


class Product(NamedTuple):
    """The state of some qubits, in which those with a definite value are already put together."""

    width: int
    ones: int  # the definite qubits that are 1
    phase: complex
    factors: list[PlacedFactor]


def require_terms(count: int) -> None:
    """Raise StateError unless a list of `count` amplitudes fits in memory."""
    require_memory(count * _TERM_BYTES, f"a list of {format_count(count)} amplitudes")


def terms(product: Product, cutoff: float) -> tuple[NDArray[Any], NDArray[np.complex128]]:
    """The indices, in rising order, and the amplitudes."""
    found = [factor.terms(cutoff) for factor, _ in product.factors]
    if any(not len(indices) for indices, _ in found) or abs(product.phase) <= cutoff:
        return _start(product)[:0], np.zeros(0, np.complex128)
    largest = [float(abs(values).max()) for _, values in found]

    # Counting the terms that are sure to pass the cutoff refuses a hopeless request at once.
    sure, smallest = 1, math.prod(largest)
    for (_, values), top in zip(found, largest, strict=True):
        smallest *= float(abs(values).min()) / top
        sure *= len(values) if smallest > cutoff or not cutoff else 1
    require_terms(sure)

    indices, amplitudes = _start(product), np.array([product.phase], np.complex128)
    # The most by which the later factors can scale a term: with it, no dead end is followed.
    prospects = np.cumprod([1.0, *largest[:0:-1]])[::-1]
    for (_, places), (bits, values), prospect in zip(
        product.factors, found, prospects, strict=False
    ):
        order = np.argsort(-abs(values))
        bits, values = _spread(bits[order], places, indices.dtype), values[order]
        counts = np.searchsorted(-abs(values) * prospect, -cutoff / abs(amplitudes))
        require_terms(int(counts.sum()))
        old = np.repeat(np.arange(len(counts)), counts)
        new = np.arange(len(old)) - (np.cumsum(counts) - counts)[old]
        indices, amplitudes = indices[old] | bits[new], amplitudes[old] * values[new]
    order = np.argsort(indices)
    return indices[order], amplitudes[order]


def top_k(product: Product, count: int) -> list[tuple[int, float]]:
    """The `count` most probable basis states with their probabilities, in falling order."""
    if count <= 0:
        return []
    indices, probabilities = _start(product), np.ones(1)
    for factor, places in product.factors:
        bits, weights = factor.top_k(count)
        # Both lists are sorted, so the pair (i, j) comes after (i + 1)(j + 1) - 1 others.
        counts = np.minimum(count // np.arange(1, len(probabilities) + 1), len(bits))
        old = np.repeat(np.arange(len(counts)), counts)
        new = np.arange(len(old)) - (np.cumsum(counts) - counts)[old]
        indices = indices[old] | _spread(bits, places, indices.dtype)[new]
        probabilities = probabilities[old] * weights[new]
        best = np.lexsort((indices, -probabilities))[:count]
        indices, probabilities = indices[best], probabilities[best]
    return list(zip(indices.tolist(), probabilities.tolist(), strict=True))


def sample(product: Product, shots: int, seed: int) -> NDArray[np.uint64]:
    """Independent draws from the product, in the layout of `State.sample`."""
    words, random = (product.width + 63) // 64, np.random.default_rng(seed)
    require_memory(8 * shots * (words + 3), f"a sample of {shots:,} shots")
    rows = np.empty((shots, words), np.uint64)
    rows[:] = np.frombuffer(product.ones.to_bytes(8 * words, "little"), "<u8")
    for number, (factor, places) in enumerate(product.factors):
        drawn = np.atleast_2d(factor.draw(shots, random))
        if number:  # or the factors' outcomes would rise together
            drawn = drawn.take(permutation(shots, random), axis=1)
        for bit, place, count in _runs(places):
            place_bits(drawn[bit >> 6], bit & 63, rows, place, count)
    return rows


def _start(product: Product) -> NDArray[Any]:
    return np.array([product.ones], np.int64 if product.width < 64 else object)


def _runs(places: list[int]) -> Iterator[tuple[int, int, int]]:
    """The bits that stay side by side in half a word: the first, its place and their number."""
    first = 0
    for bit, place in enumerate([*places, -1]):
        if bit and (place != places[bit - 1] + 1 or place % 32 == 0 or bit % 32 == 0):
            if places[first] >= 0:
                yield first, places[first], bit - first
            first = bit


def _spread(indices: NDArray[Any], places: list[int], dtype: np.dtype[Any]) -> NDArray[Any]:
    """Move each bit k of a factor's indices to bit `places[k]`."""
    result = np.zeros(len(indices), dtype)
    for bit, place, count in _runs(places):
        result |= (indices >> bit & (1 << count) - 1).astype(dtype) << place
    return result
