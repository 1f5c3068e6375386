"""The stabilizer state and the recognition of Clifford gates, against the reference."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qx.kernels.gate_batch import Gates
from qx.states.base import StateError
from qx.states.stabilizer.clifford import recognise
from tests.oracles.circuits import embed
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import SWAP, H, X, Y, Z, ghz, pack

pytest.importorskip("stim")
from qx.states.stabilizer.state import StabilizerState

S = np.diag([1, 1j])
CNOT = np.eye(4)[[0, 1, 3, 2]]
randoms = st.integers(0, 2**32).map(np.random.default_rng)


def clifford(random, width):
    matrix = np.exp(1j * random.uniform(0, 7)) * np.eye(1 << width)
    for _ in range(6 * width):
        gate = [H, S, CNOT][random.integers(2 + (width > 1))]
        matrix = embed(gate, random.permutation(width)[: len(gate) // 2].tolist(), width) @ matrix
    return matrix


def clifford_gates(random, width, count):
    gates = []
    for _ in range(count):
        qubits, size = random.permutation(width).tolist(), random.integers(1, 4)
        controlled = [(X, 1), (Y, 1), (Z, 1), (1j * X, 1), (-np.eye(2), 2), (np.kron(X, Y), 1)]
        matrix, controls = random.choice(np.array([*controlled, (SWAP, 0), (H, 0)], object))
        if random.random() < 0.3:
            matrix, controls = clifford(random, size), 0
        if (targets := len(matrix).bit_length() - 1) + controls <= width:
            gates.append((matrix, qubits[:targets], qubits[targets : targets + controls]))
    return gates


@settings(max_examples=60)
@given(randoms, st.integers(1, 6))
def test_gates_measurements_and_readouts(random, width):
    state, reference = StabilizerState(width), ReferenceState(width)
    for _ in range(4):
        qubits = random.permutation(width)[: random.choice([1, 3])].tolist()
        odd, gates = state.probability(qubits), pack(clifford_gates(random, width, 6))
        assert odd == pytest.approx(reference.probability(qubits), abs=1e-12)
        parity = int(odd > random.random())
        for each in (state, reference):
            each.collapse(qubits, parity, odd if parity else 1 - odd)
            each.apply(gates)
    assert np.vdot(state.vector(), state.vector()) == pytest.approx(1)
    assert abs(np.vdot(state.vector(), reference.vector())) == pytest.approx(1)

    order = random.permutation(width).tolist()
    expected = dict(reference.terms(order, 1e-9))
    phase = np.sign(expected[min(expected)])
    assert dict(state.terms(order, 1e-9)) == pytest.approx(
        {k: z / phase for k, z in expected.items()}
    )
    assert set(state.sample(order, 2000, seed=1)[:, 0].tolist()) == set(expected)
    assert state.top_k(3) == [
        (index, pytest.approx(abs(z) ** 2)) for index, z in reference.terms(range(width), 1e-9)[:3]
    ]


@pytest.mark.parametrize(
    ("matrix", "controls"),
    [(np.sqrt(S), 0), (S, 1), (H, 1), (X, 2), (Z, 30), (SWAP, 1), (np.diag([1, 1.000001j]), 0)],
    ids=["t", "cs", "ch", "toffoli", "many controls", "fredkin", "nearly s"],
)
def test_other_gates_are_refused(matrix, controls):
    targets = len(matrix) // 2
    gate = (matrix, range(targets), range(targets, targets + controls))
    with pytest.raises(StateError, match="only Clifford gates") as caught:
        StabilizerState(40).apply(pack([(H, [0], []), gate]))
    assert caught.value.gate == 1


def test_images_of_the_paulis():
    assert recognise(Gates.one(X, [0]).matrices, 0, 1, 1) == (("+XX", "+_X"), ("+Z_", "+ZZ"))
    assert recognise(Gates.one(S.conj(), [0]).matrices, 0, 1, 0) == (("-Y",), ("+Z",))


def test_hundreds_of_qubits():
    state = StabilizerState(300)
    state.apply(pack(ghz(range(300))))
    twin = state.copy()
    twin.apply(pack([(H, [k], []) for k in range(300)]))
    assert dict(state.terms(range(300), 1e-9)) == pytest.approx({0: 0.5**0.5, 2**300 - 1: 0.5**0.5})
    ones = np.bitwise_count(twin.sample(range(300), 500, seed=2)).sum(axis=1)
    assert not (ones % 2).any()
    assert 148 < ones.mean() < 152
    assert twin.top_k(3) == [(0, 2.0**-299), (3, 2.0**-299), (5, 2.0**-299)]
    with pytest.raises(StateError, match=r"list of 2\^299 amplitudes"):
        twin.terms(range(300), 0)
    with pytest.raises(StateError, match="state vector of 300 qubits needs"):
        twin.vector()
