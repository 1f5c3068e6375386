"""One step of a variational loop, an energy or its gradient, beside Qulacs."""

from __future__ import annotations

import os
import random
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from typing import Any

import numpy as np
from numpy.typing import NDArray

import libcqasm
import qx
from benchmarks.timing import (
    Disagreement,
    Settings,
    best_time,
    compare,
    print_comparison_header,
    print_row,
)

_WIDTHS, _LAYERS, _TERMS = (8, 14), 4, 200
_CALLS = 20  # that are timed together, each with other angles

Step = Callable[[NDArray[np.float64]], Any]


def run(settings: Settings) -> None:
    print_comparison_header(f"{_LAYERS} layers of ry, rz and CNOTs, and {_TERMS} Pauli products")
    if "qulacs" not in settings.peers:
        print_row("skipped, as Qulacs is not among the peers")
        return
    for width in _WIDTHS:
        ours = _time(_ours, width, settings.threads, settings.seconds)
        peers = []
        for threads in sorted({1, settings.threads}):
            # Qulacs reads its number of threads only once in a process.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                peers.append(pool.submit(_time, _qulacs, width, threads, settings.seconds).result())
        for work, (seconds, found) in ours.items():
            if not np.allclose(found, peers[0][work][1], atol=1e-9):
                raise Disagreement(f"Qulacs finds another {work} on {width} qubits")
            compare(f"{work}, {width} qubits", seconds, "qulacs", min(p[work][0] for p in peers))


def _time(
    prepare: Callable[[int, dict[str, float], int], dict[str, Step]],
    width: int,
    threads: int,
    seconds: float,
) -> dict[str, tuple[float, list[Any]]]:
    """For the energy and for the gradient, the time of one call and the answers of all."""
    angles = np.random.default_rng(1).uniform(-3, 3, (_CALLS, 2 * _LAYERS * width))

    def timed(step: Step) -> tuple[float, list[Any]]:
        step(angles[0])
        best, answers = best_time(lambda: [step(each) for each in angles], seconds)
        return best / _CALLS, answers

    steps = prepare(width, _hamiltonian(width), threads)
    return {work: timed(step) for work, step in steps.items()}


def _hamiltonian(width: int) -> dict[str, float]:
    draw, terms = random.Random(1), dict[str, float]()
    while len(terms) < _TERMS:
        terms["".join(draw.choices("IXYZ", k=width))] = draw.uniform(-1, 1)
    return terms


def _ours(width: int, terms: dict[str, float], threads: int) -> dict[str, Step]:
    lines = ["version 2.0", f"qubit q[{width}]", f"double theta[{2 * _LAYERS * width}]"]
    for layer in range(_LAYERS):
        for k in range(width):
            at = 2 * (layer * width + k)
            lines += [f"ry q[{k}], theta[{at}]", f"rz q[{k}], theta[{at + 1}]"]
        lines += [f"cnot q[{k}], q[{k + 1}]" for k in range(width - 1)]
    program = libcqasm.assemble("\n".join(lines))

    def estimate(theta: NDArray[np.float64], gradient: bool) -> qx.Estimate:
        inputs = {"theta": theta}
        return qx.estimate(program, terms, inputs=inputs, gradient=gradient, threads=threads)

    return {
        "energy": lambda theta: estimate(theta, False).value,
        "gradient": lambda theta: estimate(theta, True).gradient["theta"],
    }


def _qulacs(width: int, terms: dict[str, float], threads: int) -> dict[str, Step]:
    """Its circuit, observable and state are all made once, outside the timing."""
    os.environ["QULACS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = str(threads)
    qulacs = import_module("qulacs")
    circuit, state = qulacs.ParametricQuantumCircuit(width), qulacs.QuantumState(width)
    for _ in range(_LAYERS):
        for k in range(width):
            circuit.add_parametric_RY_gate(k, 0.0)
            circuit.add_parametric_RZ_gate(k, 0.0)
        for k in range(width - 1):
            circuit.add_CNOT_gate(k, k + 1)
    observable = qulacs.Observable(width)
    for word, weight in terms.items():
        letters = (f"{letter} {k}" for k, letter in enumerate(word[::-1]) if letter != "I")
        observable.add_operator(weight, " ".join(letters))

    def set_angles(theta: NDArray[np.float64]) -> None:
        for k, angle in enumerate((-theta).tolist()):  # Its rotations turn the other way.
            circuit.set_parameter(k, angle)

    def energy(theta: NDArray[np.float64]) -> Any:
        set_angles(theta)
        state.set_zero_state()
        circuit.update_quantum_state(state)
        return observable.get_expectation_value(state)

    def gradient(theta: NDArray[np.float64]) -> Any:
        set_angles(theta)
        return -np.array(circuit.backprop(observable))

    return {"energy": energy, "gradient": gradient}
