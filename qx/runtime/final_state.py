"""The quantum state at the end of a run's last shot."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from qx.runtime.observables import PauliSum, plain_vector
from qx.states.base import NEGLIGIBLE, State, StateError
from qx.support.errors import RunError

__all__ = ["NEGLIGIBLE", "FinalState"]

_KEPT_WIDTH = 22  # A copy of so many qubits, for the means of Pauli products, takes 64 MiB.


class FinalState:
    """Makes the state when it is first read, and reports what cannot be read as a `RunError`."""

    def __init__(self, make: Callable[[], State], program_name: str, is_distributed: bool) -> None:
        self._make: Callable[[], State] | None = make
        self._state: State | None = None
        self._program_name, self._is_distributed = program_name, is_distributed
        self._plain: State | None = None  # the same as one vector, once a mean was asked for
        self._is_lent = False  # whether a caller may hold a view of the amplitudes

    def __getstate__(self) -> dict[str, Any]:
        """A copy has the state itself rather than the means to make it, unless it is spread out."""
        if self._is_distributed:
            return vars(self) | {"_make": None, "_state": None}
        with self._reading():
            return vars(self) | {"_make": None, "_plain": None}

    def vector(self) -> NDArray[np.complexfloating]:
        """All amplitudes as a read-only view, qubit 0 least significant."""
        with self._reading() as state:
            self._is_lent = True
            return state.vector()

    def terms(self, cutoff: float) -> list[tuple[int, complex]]:
        """The index and amplitude of each basis state whose amplitude is larger than `cutoff`."""
        with self._reading() as state:
            return state.terms(range(state.width), cutoff)

    def amplitudes_at(self, indices: Sequence[int]) -> list[complex]:
        """The amplitudes of these basis states."""
        with self._reading() as state:
            return state.amplitudes_at(indices)

    def top_k(self, count: int) -> list[tuple[int, float]]:
        """Up to `count` basis states with their probabilities, the likeliest first."""
        with self._reading() as state:
            return state.top_k(count)

    def expectation(self, observable: PauliSum) -> float:
        """The mean of a sum of Pauli products."""
        with self._reading() as state:
            if self._plain is None and state.width <= _KEPT_WIDTH and not self._is_distributed:
                self._plain = plain_vector(state)
            if self._plain is not None:
                return observable.mean(self._plain)
            # Changing the basis, and back, would show in the caller's view as rounding errors.
            if self._is_lent and "".join(observable.words).strip("IZiz"):
                state = self._state = state.copy()
                self._is_lent = False
            return observable.mean(state)

    @contextmanager
    def _reading(self) -> Iterator[State]:
        try:
            if self._state is None:
                if self._make is None:
                    hint = "read it from the original result, on every rank"
                    raise StateError("a copy of a result has no state that was sharded", hint)
                self._state = self._make()
            yield self._state
        except StateError as error:
            place = Location(self._program_name)
            raise RunError(Diagnostic(place, str(error), error.hint)) from None
