"""Small runs that between them call every compiled function, with every type that it can be given.

Numba learns a function's types only from a call. A test fails if one is left out here.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np

import libcqasm
from libcqasm.program import Program
from qx.exact import estimate, probabilities
from qx.kernels.gate_batch import Gates
from qx.kernels.measurement import permutation
from qx.machine.rotations import write_rotation_now
from qx.mpi.placement import demands_of, obstacles_of
from qx.runtime.settings import Precision
from qx.simulation import simulate
from qx.states.vector import VectorState

_SHOTS = 200  # enough for every strategy to take its usual course
_NARROW, _WIDE = 3, 11  # qubits: one plain vector, and a product of factors
_CLIFFORD = 40  # qubits, which only a stabilizer state can hold
_SWEPT = 18  # qubits, whose amplitudes fill several tiles
_PAULI_NOISE = "depolarizing_channel:0.01"
_DAMPING = [[[1, 0], [0, 0.8]], [[0, 0.6], [0, 0]]]
_DEVICE = {"device": {"gates": [{"name": "h", "kraus": _DAMPING}]}}
_FEEDBACK = "measure q[0]\nc-x q[0].b, q[1]\nh q[0]\nprep_z q[2]\nmeasure q"
_PRECISIONS: tuple[Precision, ...] = ("double", "single")

# With a seed, each run takes the same course, and so calls the same functions, every time.
_simulate = partial(simulate, seed=1)


class Exercise(NamedTuple):
    """Some runs that need much the same code."""

    run: Callable[[], object]
    after: str | None  # the exercise that compiles what this one shares with others
    package: str = "numba"  # without which the simulator has no use for this code


def _program(
    width: int, ending: str = "", turn: str = "ry q, 0.4", layers: int = 1, damped: bool = False
) -> Program:
    """A circuit that entangles all its qubits; the default turn keeps it from being Clifford."""
    chain = [f"cnot q[{k}], q[{k + 1}]" for k in range(width - 1)]
    lines = ["version 2.0", f"qubit q[{width}]", "double angle", *[turn, *chain] * layers, ending]
    return libcqasm.assemble("\n".join(lines), gates=_DEVICE if damped else None)


def _processor() -> None:
    _simulate(_program(_NARROW, _FEEDBACK))
    _simulate(_program(_NARROW, "measure q"), _SHOTS)


def _large_states(precision: Precision) -> None:
    # These circuits are plain, so they need not wait for the processor to be compiled.
    for width in (_WIDE, _SWEPT):
        run = partial(_simulate, precision=precision, backend="dense")
        result = run(_program(width, "swap q[0], q[5]", layers=3))
        result.state_vector()
        result.expectation({"X" * width: 1, "Z" * width: 1})
        run(_program(width, "toffoli q[0], q[1], q[2]\nmeasure q"), _SHOTS)
        run(_program(width, "measure q[3]\nx q[0]\nmeasure_parity q[0], z, q[1], z\nh q"))


def _other_states() -> None:
    for precision in _PRECISIONS:
        run = partial(_simulate, precision=precision)
        run(_program(_WIDE, "measure q"), _SHOTS, backend="sparse")
        run(_program(_WIDE, _FEEDBACK, damped=True)).state_vector()
    # These serve only large or unusual runs, and runs on several ranks.
    gates = Gates.one(np.eye(2, dtype=np.complex128).ravel(), [0])
    VectorState(1).apply(gates)
    obstacles_of(demands_of(gates, np.arange(1)))
    permutation(2, np.random.default_rng(0))
    write_rotation_now(np.zeros(4, np.complex128), 0, 0, 0, 0, 0)


def _branching(width: int, shots: int) -> None:
    program = _program(width, _FEEDBACK, damped=True)
    for noise in (None, _PAULI_NOISE):
        _simulate(program, shots, error_model=noise, strategy="branch")


def _one_by_one() -> None:
    _simulate(_program(_NARROW, _FEEDBACK), _SHOTS, strategy="one-by-one")


def _density() -> None:
    noise = [_PAULI_NOISE, "depolarizing_per_operation:0.01"]
    for precision in _PRECISIONS:
        for width in (_NARROW, _SWEPT // 2):
            noisy = partial(_simulate, error_model=noise, precision=precision)
            noisy(_program(width, _FEEDBACK), _SHOTS, strategy="density")
    probabilities(_program(_WIDE, "measure q\nset angle = (double)q[0].b + 1"), record="angle")


def _frames() -> None:
    for ending in ("measure q", _FEEDBACK):
        program = _program(_CLIFFORD, ending, "h q[0]")
        for noise in (_PAULI_NOISE, "readout:0.01,0.01"):
            _simulate(program, _SHOTS, error_model=noise, strategy="frames")
    _simulate(_program(_WIDE, _FEEDBACK, "h q"), backend="stabilizer")


def _gradients() -> None:
    for precision in _PRECISIONS:
        for width in (_NARROW, _SWEPT):
            program, observable = _program(width, turn="ry q, 2 * angle"), {"X" * width: 1}
            estimate(program, observable, inputs={"angle": 0.3}, gradient=True, precision=precision)


# The longest come first, so that the cores finish at about the same time.
EXERCISES = {
    "the processor": Exercise(_processor, None),
    "large states": Exercise(partial(_large_states, "double"), None),
    "branching on small states": Exercise(partial(_branching, _NARROW, _SHOTS), "the processor"),
    "Pauli frames": Exercise(_frames, "the processor", "stim"),
    "gradients": Exercise(_gradients, "single precision"),
    "single precision": Exercise(partial(_large_states, "single"), "large states"),
    "density matrices": Exercise(_density, "single precision"),
    "branching on large states": Exercise(partial(_branching, _SWEPT, 16), "single precision"),
    "sparse states and the rest": Exercise(_other_states, "single precision"),
    "shots one by one": Exercise(_one_by_one, "the processor"),
}


def of_use() -> dict[str, Exercise]:
    """The exercises whose packages are installed."""
    return {name: each for name, each in EXERCISES.items() if find_spec(each.package)}
