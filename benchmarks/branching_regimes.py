"""Programs whose shots have few histories, as cQASM and as runs on Aer with shot branching."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

Counts = dict[str, int]
Maker = Callable[[int, int], tuple[str, Callable[[], Counts]]]  # takes the shots and the threads

RARE_NOISE = 0.001
_FED_FORWARD = (5, 12)  # the qubits that are measured midway; each then flips its neighbour


class _Twins:
    """One circuit, written in cQASM with a bundle for each layer, and in Qiskit."""

    def __init__(self, width: int, error: Any = None) -> None:
        """Aer gets `error` on every qubit ahead of each bundle, as `depolarizing_channel` does."""
        self.lines, self._width, self._error = ["version 2.0", f"qubit q[{width}]"], width, error
        self.circuit = import_module("qiskit").QuantumCircuit(width, width)
        self._random = np.random.default_rng(1)

    def _bundle(self, instructions: list[str]) -> None:
        self.lines.append(" | ".join(instructions))
        for qubit in range(self._width if self._error else 0):
            self.circuit.append(self._error, [qubit])

    def entangle(self, depth: int) -> None:
        """Random rotations of all qubits, and CZ on alternate pairs, so many times."""
        for level in range(depth):
            angles = self._random.uniform(0, 1.5, (self._width, 3)).round(6).tolist()
            self._bundle([f"r q[{q}], {a:f}, {b:f}, {c:f}" for q, (a, b, c) in enumerate(angles)])
            for qubit, each in enumerate(angles):
                self.circuit.u(*each, qubit)
            lefts = range(level % 2, self._width - 1, 2)
            self._bundle([f"cz q[{q}], q[{q + 1}]" for q in lefts])
            for left in lefts:
                self.circuit.cz(left, left + 1)

    def feed_forward(self, qubit: int) -> None:
        self.lines += [f"measure q[{qubit}]", f"c-x q[{qubit}].b, q[{qubit + 1}]"]
        self.circuit.measure(qubit, qubit)
        with self.circuit.if_test((qubit, 1)):
            self.circuit.x(qubit + 1)

    def finish(self, shots: int, threads: int) -> tuple[str, Callable[[], Counts]]:
        self._bundle(["measure q"])
        self.circuit.measure(range(self._width), range(self._width))
        aer = import_module("qiskit_aer").AerSimulator(
            method="statevector",
            shot_branching_enable=True,
            shot_branching_sampling_enable=True,
            max_parallel_threads=threads,
        )
        return "\n".join(
            self.lines
        ), lambda: aer.run(self.circuit, shots=shots).result().get_counts()


def few_branches(shots: int, threads: int) -> tuple[str, Callable[[], Counts]]:
    """16 entangled qubits. Four measurements midway give the shots 16 histories."""
    twins = _Twins(16)
    for measured in (_FED_FORWARD, _FED_FORWARD, ()):
        twins.entangle(4)
        for qubit in measured:
            twins.feed_forward(qubit)
    return twins.finish(shots, threads)


def rare_errors(shots: int, threads: int) -> tuple[str, Callable[[], Counts]]:
    """18 entangled qubits. Under RARE_NOISE, two shots in three have no error."""
    chances = [("I", 1 - RARE_NOISE), *((pauli, RARE_NOISE / 3) for pauli in "XYZ")]
    twins = _Twins(18, import_module("qiskit_aer.noise").pauli_error(chances))
    twins.entangle(10)
    return twins.finish(shots, threads)
