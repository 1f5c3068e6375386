"""What a simulation gives back."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from libcqasm.diagnostics import Diagnostic
from libcqasm.source import Location
from qx.errors import RunError
from qx.machine import registers as reg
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

    def __repr__(self) -> str:
        outcomes = len(self._run.tally)
        counts = self.counts if outcomes <= 16 else f"<{outcomes} outcomes>"
        return f"Result(shots={self.shots}, seed={self.seed}, counts={counts})"

    def state_vector(self) -> NDArray[np.complexfloating]:
        """The last shot's final amplitudes, qubit 0 least significant. The array is read-only."""
        try:
            vector = self._state.vector()
        except StateError as refusal:
            raise self._refused(refusal) from None
        single = self._run.settings.precision == "single"
        return vector.astype(np.complex64 if single else np.complex128, copy=False)

    @cached_property
    def _state(self) -> State:
        return self._run.last_state()

    def _refused(self, refusal: StateError) -> RunError:
        place = Location(self._run.executable.program.name)
        return RunError(Diagnostic(place, str(refusal), refusal.hint))
