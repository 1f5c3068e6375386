"""The interface of a separable factor: qubits that are entangled with none outside it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Amplitudes, Integers
from qx.kernels.gate_batch import Gates


class Factor(ABC):
    """A normalised state of some wires, with its own phase.

    A wire is a qubit's name within the state, which stays the same when qubits are swapped.
    `wires[k]` has bit k of the indices that a factor returns. Any change may reorder the wires.
    From 64 wires on, indices are Python integers in an array of objects.
    """

    wires: Integers

    @abstractmethod
    def apply(self, gates: Gates) -> None:
        """Apply gates that name only wires of this factor."""

    @abstractmethod
    def absorb(self, others: Sequence[Factor]) -> None:
        """Become the product with `others`, which stay as they are."""

    @abstractmethod
    def probability(self, wires: Sequence[int]) -> float:
        """The probability that an odd number of `wires` is 1."""

    @abstractmethod
    def probability_of(self, values: Mapping[int, int]) -> float:
        """The probability that these wires have these values."""

    @abstractmethod
    def project(self, wires: Sequence[int], parity: int, probability: float) -> None:
        """Keep the part with this parity of `wires`, whose probability was `probability`."""

    @abstractmethod
    def remove(self, wire: int, value: int, probability: float) -> None:
        """Keep the part where `wire` has `value`, and drop the wire."""

    @abstractmethod
    def arrange(self, wires: Sequence[int]) -> None:
        """Put the wires in this order."""

    @abstractmethod
    def amplitudes(self) -> Amplitudes:
        """All of them, valid until the next change."""

    @abstractmethod
    def draw(self, shots: int, random: np.random.Generator) -> Integers:
        """Draws of an index, equal ones together; for a long index, a row for each 64 bits."""

    @abstractmethod
    def terms(self, cutoff: float) -> tuple[NDArray[Any], Amplitudes]:
        """The indices and the amplitudes of the terms larger than `cutoff`."""

    @abstractmethod
    def top_k(self, count: int) -> tuple[NDArray[Any], NDArray[np.float64]]:
        """Up to `count` indices with their non-zero probabilities, the most probable first."""

    @abstractmethod
    def copy(self, wires: Integers) -> Self:
        """An independent copy on other wires, or on the same."""

    @property
    @abstractmethod
    def nbytes(self) -> int:
        """The memory that its amplitudes take in this process."""
