"""What a simulation gives back."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from libcqasm.diagnostics import Diagnostic
from libcqasm.reporting import count
from libcqasm.source import Location
from qx.errors import RunError
from qx.machine import registers as reg
from qx.report.values import plain_value
from qx.run.observables import pauli_mean
from qx.run.shots import Shots
from qx.states.base import State, StateError


class Result:
    """The outcome of `simulate`. `output` and `timing` are the first shot's."""

    shots: int
    seed: int
    """Gives the same result again."""
    qubits: tuple[str, ...]
    """The name of each qubit, by number."""
    output: str
    timing: dict[str, int]
    backend: str
    """What held the quantum state."""
    exit_status: int
    """What Quark's `main` returned in the first shot; otherwise 0."""

    def __init__(self, run: Shots, output: str) -> None:
        self._run = run
        self._lent = False  # whether the caller holds a view of the state
        self.shots, self.seed = run.settings.shots, run.settings.seed
        self.backend = run.backend
        self.qubits = run.executable.program.qubits
        run.tally.settle()
        self.output, self.exit_status = output, run.first.exit_status
        registers = run.first.machine.registers.tolist()
        quantum = max(registers[reg.QUANTUM_CLOCK], registers[reg.GATES_END])
        self.timing = {
            "cycles": max(registers[reg.CLOCK], quantum),
            "classical_cycles": registers[reg.CLOCK],
            "quantum_cycles": quantum,
            "stall_cycles": registers[reg.STALL_CYCLES],
            "underrun_cycles": registers[reg.UNDERRUN_CYCLES],
            "hazard_cycles": registers[reg.HAZARD_CYCLES],
        }

    @cached_property
    def counts(self) -> dict[str, int]:
        """How many shots ended with each measurement register, the highest qubit leftmost."""
        return self._run.tally.counts()

    @cached_property
    def values(self) -> dict[str, bool | int | float]:
        """The program's classical scalars at the end of the first shot."""
        memory, cells = self._run.executable.memory, self._run.first.machine.cells
        return {r.name: plain_value(memory.read(cells, at)) for at, r in memory.scalars.items()}

    def __repr__(self) -> str:
        outcomes = len(self._run.tally)
        counts = self.counts if outcomes <= 16 else f"<{outcomes} outcomes>"
        return f"Result(shots={self.shots}, seed={self.seed}, counts={counts})"

    def state_vector(self) -> NDArray[np.complexfloating]:
        """The last shot's final amplitudes, qubit 0 least significant. The array is read-only."""
        with self._reading():
            vector = self._state.vector()
        self._lent = True
        single = self._run.settings.precision == "single"
        return vector.astype(np.complex64 if single else np.complex128, copy=False)

    def expectation(self, paulis: str) -> float:
        """Of a product such as "XZI" in the last shot's final state, the highest qubit leftmost."""
        if len(paulis) != len(self.qubits) or paulis.upper().strip("IXYZ"):
            letters = f"one of I, X, Y and Z for each of {count(len(self.qubits), 'qubit')}"
            raise ValueError(f"an observable has {letters}, unlike {paulis!r}")
        axes = {qubit: axis for qubit, axis in enumerate(paulis.lower()[::-1]) if axis != "i"}
        with self._reading():
            if self._lent and set(axes.values()) - {"z"}:  # turning the qubits would stir it
                self._state, self._lent = self._state.copy(), False
            return pauli_mean(self._state, axes)

    def _repr_html_(self) -> str:
        from qx.report.histogram import histogram_of
        from qx.report.page.charts import draw_histogram
        from qx.report.page.markup import join, tag

        output = tag("pre", self.output[:10_000]) if self.output else ""
        return str(join(output, draw_histogram(histogram_of(self)) if self.qubits else ""))

    @cached_property
    def _state(self) -> State:
        return self._run.last_state()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except StateError as refusal:
            place = Location(self._run.executable.program.name)
            raise RunError(Diagnostic(place, str(refusal), refusal.hint)) from None
