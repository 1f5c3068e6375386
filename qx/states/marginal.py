"""The probabilities of the values of some qubits, listing only those that can occur."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Marginal(NamedTuple):
    """Distinct values, with the first qubit as the lowest bit, and the probability of each."""

    values: NDArray[Any]  # of the type `value_type`
    probabilities: NDArray[np.float64]


def value_type(bits: int) -> type:
    """What an array holds values of so many bits as: words, or else Python's integers."""
    return np.int64 if bits < 64 else object


def joint_marginal(
    width: int, parts: Iterable[tuple[Sequence[int], Marginal | None]], most: int
) -> Marginal | None:
    """The product of independent parts, each given with the places of its bits among `width`.

    It is None if it would have more than `most` values, or if a part is.
    """
    listed, size = [], 1
    for places, part in parts:
        if part is None or (size := size * len(part.probabilities)) > most:
            return None
        listed.append((places, part))
    values: NDArray[Any] = np.zeros(1, value_type(width))
    probabilities = np.ones(1)
    for places, (own, own_probabilities) in sorted(
        listed, key=lambda pair: len(pair[1].probabilities)
    ):
        spread = np.zeros(len(own), values.dtype)
        for bit, place in enumerate(places):
            spread |= (own >> bit & 1).astype(values.dtype) << place
        values = (spread[:, None] | values).ravel()
        probabilities = np.outer(own_probabilities, probabilities).ravel()
    return Marginal(values, probabilities)
