"""The interface behind which every way of holding a quantum state sits."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

# The columns of `Gates.rows`.
TARGETS, CONTROLS, QUBITS_AT, MATRIX_AT = range(4)

NEGLIGIBLE = 1e-12  # an amplitude smaller than this is rounding noise, in double precision


class Gates(NamedTuple):
    """A run of gates, as flat arrays that compiled code can read.

    Gate g names `qubits[rows[g, QUBITS_AT]:]`: first its CONTROLS controls, then its TARGETS
    targets, all distinct. Where every control is 1, it applies the row-major matrix at
    `matrices[rows[g, MATRIX_AT]:]`, of whose index the first target is the most significant bit.
    A one-qubit matrix without controls need not be unitary, but the result is normalised.
    The arrays belong to the caller, who reuses them.
    """

    rows: NDArray[np.int64]  # C-contiguous, four columns
    qubits: NDArray[np.int64]
    matrices: NDArray[np.complex128]

    @classmethod
    def one(
        cls, matrix: NDArray[np.complex128], targets: Sequence[int], controls: Sequence[int] = ()
    ) -> Gates:
        rows = np.array([[len(targets), len(controls), 0, 0]], np.int64)
        qubits = np.array([*controls, *targets], np.int64)
        return cls(rows, qubits, np.array(matrix, np.complex128).ravel())


class StateError(Exception):
    """The state cannot do what was asked, such as growing past the memory; the message says why."""

    def __init__(self, message: str, hint: str | None = None, gate: int | None = None) -> None:
        super().__init__(message)
        self.hint = hint
        self.gate = gate  # the row of `Gates` at fault, if one is


class State(ABC):
    """`width` qubits that start in |0>. The global phase is kept.

    A state draws no random number: the caller decides each outcome, so that a seed means the
    same on every kind of state. No result depends on the number of threads.
    """

    width: int

    @abstractmethod
    def apply(self, gates: Gates) -> None: ...

    @abstractmethod
    def probability(self, qubits: Sequence[int]) -> float:
        """The chance that an odd number of `qubits` is 1."""

    @abstractmethod
    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        """Keep the part with this parity of `qubits`, whose chance was `probability`."""

    @abstractmethod
    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        """Independent draws of `qubits` in the Z basis, in random order; the state stays as it is.

        Row s is shot s, with `qubits[k]` as bit k % 64 of column k // 64. The draws follow from
        `seed` alone.
        """

    @abstractmethod
    def vector(self) -> NDArray[np.complexfloating]:
        """All amplitudes, qubit 0 least significant, read-only and valid until the next change."""

    @abstractmethod
    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        """The amplitudes larger than `cutoff`, by rising index, `qubits[0]` least significant.

        It is an error if `qubits` share a group with others. The global phase is included.
        """

    @abstractmethod
    def likeliest(self, count: int) -> list[tuple[int, float]]:
        """Up to `count` basis states with their non-zero probabilities, the likeliest first."""

    @abstractmethod
    def copy(self) -> Self: ...

    @property
    @abstractmethod
    def nbytes(self) -> int:
        """The memory that a copy would take."""
