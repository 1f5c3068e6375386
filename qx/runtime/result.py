"""What a simulation gives back."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qx.runtime.counts import spell
from qx.runtime.details import Details
from qx.runtime.observables import PauliSum
from qx.runtime.values import plain_value


class Result:
    """What `simulate` returns. In Jupyter it shows as a histogram.

    It can be pickled and copied. A copy holds the outcomes and the last shot's final state, but
    not the program.
    """

    shots: int
    """How many times the program ran."""
    seed: int
    """The seed of the run. Give it to `simulate` to get the same result again."""
    qubits: tuple[str, ...]
    """The name of each qubit, by number."""
    output: str
    """What the program printed in the first shot."""
    timing: dict[str, int]
    """The first shot's length under the key `cycles`, and the other figures of `--timing`."""
    backend: str
    """How the quantum state was stored, such as `"dense"` or `"stabilizer"`."""
    fidelity: float | None = None
    """The estimated fidelity of the worst shot if `max_bond` truncated its state, or else None."""
    exit_status: int
    """What Quark's `main` returned in the first shot; otherwise 0."""
    records: dict[str, NDArray[Any]]
    """For each name given to `record=`, a NumPy array with its final value in each shot."""
    details: Details
    """What reports read. It is not public, and may change in any release."""

    def __init__(self, details: Details, output: str, to_html: Callable[[Result], str]) -> None:
        self.details, self.output, self._to_html = details, output, to_html
        self.shots, self.seed = details.settings.shots, details.settings.seed
        self.qubits, self.timing = details.qubits, details.timing
        self.backend, self.exit_status = details.backend, details.exit_status
        self.records, self.fidelity = details.records, details.fidelity
        if details.settings.outputs:
            _ = details.outputs  # A format that does not fit is an error of the run.

    def __getstate__(self) -> dict[str, Any]:
        # The counts are kept packed, in a fraction of the room that their strings take.
        return {
            name: value for name, value in vars(self).items() if name not in ("counts", "memory")
        }

    @cached_property
    def counts(self) -> dict[str, int]:
        """How many shots ended with each string of measured bits, such as `{"00": 48, "11": 52}`.

        A string has the latest outcome of each qubit, with qubit 0 rightmost. In cQASM 3.0 and
        OpenQASM it has the bits that the program declares instead.
        """
        return self.details.counts.by_key()

    @cached_property
    def memory(self) -> list[str] | None:
        """With `memory=True`, each shot's key of `counts`, in order."""
        keys = self.details.keys
        return None if keys is None else spell(keys, self.details.counts.bits)

    @property
    def outputs(self) -> dict[str, int] | None:
        """With `outputs=True`, how many shots printed each text, the commonest first."""
        return self.details.outputs if self.details.settings.outputs else None

    @property
    def explanation(self) -> str:
        """How the state was held and the shots were run, and why. Its words may change."""
        plan = self.details.plan.items()
        return "".join(f"{part}: {each['choice']}, since {each['reason']}\n" for part, each in plan)

    @cached_property
    def values(self) -> dict[str, bool | int | float]:
        """The final value of each classical variable that is not an array, in the first shot."""
        return {name: plain_value(value) for name, value in self.details.scalars.items()}

    def __repr__(self) -> str:
        outcomes = len(self.details.counts)
        counts = self.counts if outcomes <= 16 else f"<{outcomes} outcomes>"
        return f"Result(shots={self.shots}, seed={self.seed}, counts={counts})"

    def state_vector(self) -> NDArray[np.complexfloating]:
        """The last shot's final amplitudes, as a read-only NumPy array.

        Qubit 0 is the least significant bit of the index.
        """
        single = self.details.settings.precision == "single"
        vector = self.details.final_state.vector()
        return vector.astype(np.complex64 if single else np.complex128, copy=False)

    def expectation(self, paulis: Mapping[str, complex] | str) -> float:
        """The mean of a Pauli product such as `"XZI"` in the last shot's final state.

        The last letter is for qubit 0. A dictionary such as `{"XZI": 0.5, "IIZ": -1}` is a weighted
        sum of products. For the mean over all outcomes and errors, use `estimate`.
        """
        return self.details.final_state.expectation(PauliSum.read(paulis, len(self.qubits)))

    def _repr_html_(self) -> str:
        return self._to_html(self)
