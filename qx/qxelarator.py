"""The functions and result fields of QX's Python package, for the scripts that use it."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import libcqasm
from libcqasm.program import Directive, Program

__all__ = ["SimulationError", "SimulationResult", "execute_file", "execute_string"]


@dataclass
class SimulationResult:
    shots_requested: int = 0
    shots_done: int = 0
    results: dict[str, int] = field(default_factory=dict)
    """How often each measurement register came: a character for each qubit, the highest first."""
    state: dict[str, complex] = field(default_factory=dict)
    """The non-zero amplitudes after the last shot."""

    def __str__(self) -> str:
        shots = f"Shots requested: {self.shots_requested}\nShots done: {self.shots_done}"
        return f"{shots}\nMeasurements: {self.results}\nState: {self.state}"


@dataclass
class SimulationError:
    """Returned, not raised."""

    message: str

    def __str__(self) -> str:
        return f"Quantum simulation error: {self.message}"


def execute_string(
    s: str, iterations: int = 1, seed: int | None = None, version: str = "3.0"
) -> SimulationResult | SimulationError:
    """`version` changes nothing: the program's own version line decides how it is read."""
    return _execute(lambda: libcqasm.assemble(s), iterations, seed)


def execute_file(
    file_path: str | os.PathLike[str],
    iterations: int = 1,
    seed: int | None = None,
    version: str = "3.0",
) -> SimulationResult | SimulationError:
    return _execute(lambda: libcqasm.assemble_file(file_path), iterations, seed)


def _execute(
    assemble: Callable[[], Program], shots: int, seed: int | None
) -> SimulationResult | SimulationError:
    from qx.report.summary import amplitudes
    from qx.simulation import simulate

    try:
        result = simulate(counting_qubits(assemble()), shots, seed)
        print(result.output, end="")
        return SimulationResult(shots, shots, result.counts, dict(amplitudes(result)))
    except (libcqasm.CqasmError, ValueError) as failure:
        return SimulationError(str(failure))


def counting_qubits(program: Program) -> Program:
    """QX counts each qubit's measurement, even in a program that declares bits of its own."""

    def kept(statement: object) -> bool:
        return not isinstance(statement, Directive) or (statement.target, statement.name) != (
            "qx",
            "counts",
        )

    parts = (replace(s, statements=tuple(filter(kept, s.statements))) for s in program.subcircuits)
    return replace(program, subcircuits=tuple(parts))
