"""Mean values, read off a state without changing it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import product

import numpy as np

from libcqasm.linalg.matrices import FROM_Z, PAULIS, TO_Z
from libcqasm.program import Matrix
from qx.kernels.gate_batch import Gates
from qx.states.base import State
from qx.support.intrinsics import Amplitudes


def pauli_mean(state: State, axes: Mapping[int, str]) -> float:
    """The mean of the product of a Pauli operator, "x", "y" or "z", on each of some qubits."""

    def turn(matrices: Mapping[str, Matrix]) -> None:
        turned = [(qubit, matrices[axis]) for qubit, axis in axes.items() if axis != "z"]
        if turned:
            rows = np.array([[1, 0, k, 4 * k] for k in range(len(turned))])
            entries = np.array([matrix for _, matrix in turned], np.complex128).ravel()
            state.apply(Gates(rows, np.array([qubit for qubit, _ in turned]), entries))

    turn(TO_Z)
    mean = 1 - 2 * state.probability(list(axes)) if axes else 1.0
    turn(FROM_Z)
    return mean


def density_matrix(state: State, qubits: Sequence[int], only_diagonal: bool) -> Amplitudes:
    """The reduced density matrix of a few qubits, the first most significant, or its diagonal."""
    matrices = {"i": np.eye(2), **{axis: np.array(rows) for axis, rows in PAULIS.items()}}
    density = np.zeros((1 << len(qubits),) * 2, np.complex128)
    for letters in product("iz" if only_diagonal else "ixyz", repeat=len(qubits)):
        axes = {qubit: axis for qubit, axis in zip(qubits, letters, strict=True) if axis != "i"}
        density += pauli_mean(state, axes) * reduce(np.kron, map(matrices.__getitem__, letters))
    return density / len(density)
