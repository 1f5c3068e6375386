"""Decompositions have the gate's matrix up to a phase, and are short."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from libcqasm.export.targets import cqasm1, cqasm3, openqasm3
from libcqasm.linalg.decomposition.arrays import as_gate
from libcqasm.linalg.decomposition.rewrite import decompose
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.matrices import fixed_matrices
from tests.libcqasm.export.exporting import random_unitary
from tests.oracles.circuits import FIXED, embed

NATIVES = [cqasm1.native, cqasm3.native, openqasm3.native]
ANGLES = {"rx": (0.7,), "ry": (-4.0,), "rz": (2.1,), "rzk": (3,), "r": (0.4, 1.3, -2.2)}


def apply(gates, states):
    """To each of some states, which lie along the last axis."""
    states = states.copy()
    for gate in gates:
        view = np.moveaxis(states, gate.qubits, range(len(gate.qubits)))[(1,) * len(gate.controls)]
        view[...] = (np.array(gate.matrix) @ view.reshape(len(gate.matrix), -1)).reshape(view.shape)
    return states


def check(gate, native):
    parts = list(decompose(gate, native))
    assert all(native(part) and set(part.qubits) <= set(gate.qubits) for part in parts)
    states = np.random.default_rng(0).normal(size=(2,) * len(gate.qubits) + (3,)) + 0j
    found, wanted = apply(parts, states), apply([gate], states)
    phase = np.vdot(wanted, found)
    assert np.abs(found - wanted * phase / abs(phase)).max() < 1e-9
    return [part for part in parts if len(part.qubits) > 1]


def placed(name, size, controls, angles=(), entries=None):
    return Gate(name, tuple(range(size)), tuple(range(size, size + controls)), angles, entries)


@pytest.mark.parametrize("native", NATIVES)
@pytest.mark.parametrize("controls", [0, 1, 2, 3, 6, 9])
def test_every_gate_with_controls(native, controls):
    for name in [*fixed_matrices(), *ANGLES]:
        size = 1 if name in ANGLES else len(fixed_matrices()[name]).bit_length() - 1
        check(placed(name, size, controls, ANGLES.get(name, ())), native)


@pytest.mark.parametrize("native", NATIVES)
@pytest.mark.parametrize(
    ("size", "controls"), [(1, 0), (1, 1), (1, 7), (2, 2), (2, 6), (3, 1), (4, 0)]
)
def test_dense_matrices(native, size, controls):
    check(as_gate(random_unitary(size, 1), range(size), range(size, size + controls)), native)


@settings(max_examples=100)
@given(st.data(), st.integers(1, 3), st.integers(0, 2), st.sampled_from(NATIVES))
def test_matrices_with_equal_eigenvalues_and_nearly_equal_ones(data, size, controls, native):
    matrix = np.eye(1 << size) * data.draw(st.sampled_from([1, -1, 1j, np.exp(0.3j)]))
    fitting = [gate for gate in FIXED.values() if len(gate) <= len(matrix)]
    for gate in data.draw(st.lists(st.sampled_from(fitting), max_size=6)):
        qubits = data.draw(st.permutations(range(size)))[: len(gate).bit_length() - 1]
        matrix = embed(gate, qubits, size) @ matrix
    nudge = data.draw(st.sampled_from([0, 0, 1e-13, 1e-12, 1e-11, 1e-8, 1e-5]))
    basis = random_unitary(size, 2)
    matrix = matrix @ basis * np.exp(1j * nudge * np.arange(len(matrix))) @ basis.conj().T
    check(as_gate(matrix, range(size), range(size, size + controls)), native)


@pytest.mark.parametrize(
    ("matrix", "most"),
    [
        (np.kron(random_unitary(1, 1), random_unitary(1, 2)), 0),
        (FIXED["cnot"], 1),
        (FIXED["swap"], 1),
        (np.kron(FIXED["h"], FIXED["t"]) @ FIXED["cnot"] @ np.kron(FIXED["x90"], FIXED["h"]), 1),
        (np.array([[1, 0, 0, 0], [0, 0, 1j, 0], [0, 1j, 0, 0], [0, 0, 0, 1]]), 2),
        (random_unitary(2, 1), 3),
        (FIXED["toffoli"], 5),
        (np.diag(np.exp(1j * np.arange(8) ** 3)), 6),
        (random_unitary(3, 1), 24),
        (random_unitary(4, 1), 120),
    ],
)
def test_two_qubit_gates_for_a_matrix(matrix, most):
    gate = as_gate(matrix, range(len(matrix).bit_length() - 1))
    assert len(check(gate, cqasm3.native)) <= most


@pytest.mark.parametrize(
    ("name", "controls", "most"),
    [("h", 1, 1), ("x", 2, 5), ("x", 3, 13), ("x", 5, 61), ("ry", 20, 408), ("x", 20, 3600)],
)
def test_two_qubit_gates_for_controls(name, controls, most):
    parts = decompose(placed(name, 1, controls, ANGLES.get(name, ())), cqasm3.native)
    assert sum(len(part.qubits) > 1 for part in parts) <= most


@pytest.mark.parametrize("native", NATIVES)
def test_two_qubit_gates_for_pauli_rotations_and_iswap(native):
    gates = [Gate("pauli", (0, 1), (), (0.7,), paulis=paulis) for paulis in ("xx", "yy", "zz")]
    assert [len(check(gate, native)) for gate in [*gates, Gate("iswap", (0, 1))]] == [2] * 4
