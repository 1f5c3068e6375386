"""The circuits of the dense suite, in a form that every simulator's adapter can read."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.complex128]


@dataclass(frozen=True)
class Gate:
    name: str  # in cQASM
    qubits: tuple[int, ...]
    matrix: Matrix  # with the first qubit as the most significant bit
    angles: tuple[float, ...] = ()

    def cqasm(self) -> str:
        operands = [f"q[{qubit}]" for qubit in self.qubits] + [f"{a:.17f}" for a in self.angles]
        if self.name == "u":
            lines = [", ".join(f"{z.real:.17f} + im*{z.imag:.17f}" for z in r) for r in self.matrix]
            operands.append(f"[| {'; '.join(lines)} |]")
        return f"{self.name} {', '.join(operands)}"


@dataclass(frozen=True)
class Circuit:
    width: int
    gates: list[Gate]

    def cqasm(self) -> str:
        lines = ["version 2.0", f"qubit q[{self.width}]", *map(Gate.cqasm, self.gates)]
        return "\n".join(lines) + "\n"


_H = np.array([[1, 1], [1, -1]], complex) / math.sqrt(2)
_CNOT = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]], complex)
_SWAP = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]], complex)
_CZ = np.diag(np.array([1, 1, 1, -1], complex))


def _phase(angle: float, qubits: int = 1) -> Matrix:
    matrix = np.eye(1 << qubits, dtype=complex)
    matrix[-1, -1] = np.exp(1j * angle)
    return matrix


def _rotations(width: int, random: np.random.Generator) -> Iterator[Gate]:
    for qubit, (theta, phi, lam) in enumerate(random.uniform(0, math.tau, (width, 3)).tolist()):
        cos, sin = math.cos(theta / 2), math.sin(theta / 2)
        matrix = _phase(phi) @ np.array([[cos, -sin], [sin, cos]]) @ _phase(lam)
        yield Gate("r", (qubit,), matrix, (theta, phi, lam))


def _pairing(width: int, random: np.random.Generator) -> list[tuple[int, ...]]:
    return list(map(tuple, random.permutation(width)[: width & ~1].reshape(-1, 2).tolist()))


def _layers(width: int, random: np.random.Generator) -> Iterator[Gate]:
    """Twenty layers of random rotations, each followed by CZ on a random pairing."""
    for _ in range(20):
        pairs = _pairing(width, random)
        yield from _rotations(width, random)
        yield from (Gate("cz", pair, _CZ) for pair in pairs)


def _qft(width: int, random: np.random.Generator) -> Iterator[Gate]:
    """The Fourier transform, of an input that is entangled throughout."""
    yield from _rotations(width, random)
    yield from (Gate("cnot", (qubit - 1, qubit), _CNOT) for qubit in range(1, width))
    for target in range(width - 1, -1, -1):
        yield Gate("h", (target,), _H)
        for distance in range(1, target + 1):
            angle = math.pi / 2**distance
            yield Gate("cr", (target - distance, target), _phase(angle, 2), (angle,))
    yield from (Gate("swap", (k, width - 1 - k), _SWAP) for k in range(width // 2))


def _volume(width: int, random: np.random.Generator) -> Iterator[Gate]:
    """Twelve quantum-volume layers: Haar-random unitaries on a random pairing."""
    for _ in range(12):
        for pair in _pairing(width, random):
            real, imaginary = random.normal(size=(2, 4, 4))
            basis, triangle = np.linalg.qr(real + 1j * imaginary)
            yield Gate("u", pair, basis * np.sign(triangle.diagonal()))


def _ansatz(width: int, random: np.random.Generator) -> Iterator[Gate]:
    """Ten layers of a variational ansatz: rz, rx and rz on each qubit, then a ring of CNOTs."""
    for _ in range(10):
        for qubit, (a, b, c) in enumerate(random.uniform(0, math.tau, (width, 3)).tolist()):
            yield Gate("rz", (qubit,), _phase(a), (a,))
            yield Gate("rx", (qubit,), _H @ _phase(b) @ _H * np.exp(-0.5j * b), (b,))
            yield Gate("rz", (qubit,), _phase(c), (c,))
        yield from (Gate("cnot", (qubit, (qubit + 1) % width), _CNOT) for qubit in range(width))


WORKLOADS: dict[str, Callable[[int, np.random.Generator], Iterator[Gate]]] = {
    "layers": _layers,
    "qft": _qft,
    "volume": _volume,
    "ansatz": _ansatz,
}


def build(workload: str, width: int, seed: int = 1) -> Circuit:
    return Circuit(width, list(WORKLOADS[workload](width, np.random.default_rng(seed))))
