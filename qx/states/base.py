"""The interface behind which every way of holding a quantum state sits."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Flag, auto
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels.gate_batch import Gates
from qx.states.marginal import Marginal, value_type
from qx.support.memory import describe_shortfall, shortfall

NEGLIGIBLE = 1e-12  # an amplitude smaller than this is rounding noise, in double precision


class StateError(Exception):
    """The state cannot do what was asked, such as growing past the memory; the message says why."""

    def __init__(self, message: str, hint: str | None = None, gate: int | None = None) -> None:
        super().__init__(message)
        self.hint = hint
        self.gate = gate  # the row of `Gates` at fault, if one is


def require_memory(needed: int, what: str, hint: str | None = None) -> None:
    """Raise StateError unless there are `needed` bytes for `what`."""
    if (available := shortfall(needed)) is not None:
        raise StateError(describe_shortfall(what, needed, available), hint)


class Capability(Flag):
    """What a kind of state can do beyond Clifford gates, Pauli noise, measurements and resets."""

    ANY_GATE = auto()
    ANY_CHANNEL = auto()  # It applies matrices on one or two qubits that are not unitary.
    AMPLITUDES = auto()  # It has `load`, `clone`, `probability_of` and `term_arrays`.


@dataclass
class Truncation:
    """Leave to approximate, which all the states of a run share, and the worst that came of it."""

    max_bond: int
    fidelity: float | None = None  # the lowest estimate of any state, once one has been truncated

    def note(self, fidelity: float) -> None:
        """Take in the estimated fidelity of a state that has been truncated."""
        self.fidelity = fidelity if self.fidelity is None else min(self.fidelity, fidelity)


class State(ABC):
    """`width` qubits that start in |0>. The global phase is kept.

    A state draws no random number: the caller decides each outcome, so that a seed means the
    same on every kind of state. No result depends on the number of threads.
    """

    capabilities: ClassVar[Capability]
    can_pause: ClassVar[bool] = True  # whether a shot on it can stop before its first random choice
    width: int
    truncation: Truncation | None = None  # if it may approximate

    @property
    def backend(self) -> str:
        """What has held the state so far, for the result to say."""
        return "dense"

    @abstractmethod
    def apply(self, gates: Gates) -> None:
        """Apply the gates in order; raises StateError for one that this state cannot take."""

    @abstractmethod
    def probability(self, qubits: Sequence[int]) -> float:
        """The probability that an odd number of `qubits` is 1."""

    @abstractmethod
    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        """Keep the part with this parity of `qubits`, whose probability was `probability`."""

    def note_reset(self, qubit: int) -> None:  # noqa: B027
        """The qubit has just been prepared in |0>, so its phase is only a global one."""

    def sparse_groups(self, qubits: Sequence[int]) -> list[list[int]]:
        """Those of `qubits` that share a list of non-zero amplitudes, which a Hadamard doubles."""
        return []

    @abstractmethod
    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        """Independent draws of `qubits` in the Z basis; the state stays as it is.

        Each is a row, with `qubits[k]` as bit k % 64 of column k // 64. The rows may come sorted,
        which makes them quick to count, and they follow from `seed` alone.
        """

    def marginal(self, qubits: Sequence[int], most: int) -> Marginal | None:
        """The probability of each value that `qubits` can read; None if there are over `most`.

        This collapses a copy for each value. A kind of state may have a quicker way.
        """
        found: dict[int, float] = {}
        unfinished = [(self.copy(), 0, 0, 1.0)]  # with how many qubits are read, value and weight
        while unfinished and len(found) <= most:
            state, read, value, weight = unfinished.pop()
            if read == len(qubits):
                found[value] = weight
                continue
            one = state.probability([qubits[read]])
            cases = [(bit, p) for bit, p in enumerate((1 - one, one)) if p > NEGLIGIBLE]
            for bit, p in cases:
                twin = state if bit == cases[-1][0] else state.copy()
                twin.collapse([qubits[read]], bit, p)
                unfinished.append((twin, read + 1, value | bit << read, weight * p))
        values: NDArray[Any] = np.array(list(found), value_type(len(qubits)))
        return Marginal(values, np.array(list(found.values()))) if len(found) <= most else None

    @abstractmethod
    def vector(self) -> NDArray[np.complexfloating]:
        """All amplitudes, qubit 0 least significant, read-only and valid until the next change."""

    def amplitudes_at(self, indices: Sequence[int]) -> list[complex]:
        """Some entries of `vector`. A kind of state may find them without the others."""
        return list(self.vector()[list(indices)].tolist())

    @abstractmethod
    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        """The amplitudes larger than `cutoff`, by rising index, `qubits[0]` least significant.

        It is an error if `qubits` share a factor with others. The phase is that of their
        factors, and the global phase if they are all the qubits.
        """

    @abstractmethod
    def top_k(self, count: int) -> list[tuple[int, float]]:
        """Up to `count` basis states with their non-zero probabilities, the most probable first."""

    @abstractmethod
    def copy(self) -> Self:
        """An independent state with the same contents."""

    @property
    @abstractmethod
    def nbytes(self) -> int:
        """The memory that a copy would take."""

    def load(self, terms: list[tuple[int, complex]]) -> None:
        """Replace the state by these amplitudes, which are normalised and have distinct indices."""
        raise self._lacks_amplitudes()

    def clone(self, sources: Sequence[int], targets: Sequence[int]) -> None:
        """Give `targets`, unentangled qubits in |0>, a copy of the state of `sources`."""
        raise self._lacks_amplitudes()

    def probability_of(self, qubits: Sequence[int], value: int) -> float:
        """The probability that `qubits` read `value`, the first being its least significant bit."""
        raise self._lacks_amplitudes()

    def term_arrays(
        self, qubits: Sequence[int], cutoff: float
    ) -> tuple[NDArray[Any], NDArray[np.complex128]]:
        """As `terms`, but as two arrays, and without the phases that qubits had before a reset.

        A register thus reads the same whatever its qubits were used for earlier.
        """
        raise self._lacks_amplitudes()

    def _lacks_amplitudes(self) -> StateError:
        assert Capability.AMPLITUDES not in self.capabilities
        message = f"a {self.backend} state cannot read or set its amplitudes in this way"
        return StateError(message, "use another --backend")
