"""The functions and result fields of QX's Python package, for the scripts that use it."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import libcqasm
from libcqasm.base.diagnostics import for_stream
from libcqasm.program import Directive, Program

__all__ = ["SimulationError", "SimulationResult", "execute_file", "execute_string"]

T = TypeVar("T")


@dataclass
class SimulationResult:
    shots_requested: int = 0
    shots_done: int = 0
    results: dict[str, int] = field(default_factory=dict)
    """How often each measurement register came: a character for each qubit, the highest first."""
    state: dict[str, complex] = field(default_factory=dict)
    """The non-zero amplitudes after the last shot."""

    def __repr__(self) -> str:
        shots = f"Shots requested: {self.shots_requested}\nShots done: {self.shots_done}"
        return f"{shots}\nMeasurements: {self.results}\nState: {self.state}"


@dataclass
class SimulationError:
    """Returned, not raised."""

    message: str

    def __repr__(self) -> str:
        return f"Quantum simulation error: {self.message}"


def execute_string(
    program: str | None = None,
    iterations: float = 1,
    seed: int | None = None,
    version: str = "3.0",
    *,
    s: str | None = None,
) -> SimulationResult | SimulationError:
    """Run the text of a program, which QX 0.6 calls `s`.

    `version` changes nothing: the program's own version line decides how it is read.
    """
    text = _one_of(program=program, s=s)
    return _execute(lambda: libcqasm.assemble(text), iterations, seed)


def execute_file(
    file_path: str | os.PathLike[str] | None = None,
    iterations: float = 1,
    seed: int | None = None,
    version: str = "3.0",
    *,
    filePath: str | os.PathLike[str] | None = None,
) -> SimulationResult | SimulationError:
    """Run the program in a file, whose path QX 0.6 calls `filePath`."""
    path = _one_of(file_path=file_path, filePath=filePath)
    return _execute(lambda: libcqasm.assemble_file(path), iterations, seed)


def _one_of(**spellings: T | None) -> T:
    """The value of a required argument that has two names."""
    given = [value for value in spellings.values() if value is not None]
    if len(given) != 1:
        raise TypeError(f"give exactly one of the arguments {' and '.join(map(repr, spellings))}")
    return given[0]


def _execute(
    assemble: Callable[[], Program], shots: Any, seed: Any
) -> SimulationResult | SimulationError:
    import numpy as np

    from qx.report.summary import amplitudes
    from qx.simulation import simulate

    # QX takes a count such as 1e3, and its seeds are signed.
    if isinstance(shots, float | np.floating) and shots.is_integer():
        shots = int(shots)
    if isinstance(seed, int | np.integer) and -(1 << 63) <= int(seed) < 0:
        seed = int(seed) + (1 << 64)
    try:
        result = simulate(counting_qubits(assemble()), shots, seed)
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        output = for_stream(result.output, sys.stdout)
        print(output.encode(encoding, "backslashreplace").decode(encoding), end="")
        return SimulationResult(result.shots, result.shots, result.counts, dict(amplitudes(result)))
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
