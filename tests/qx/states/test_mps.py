"""What is special to matrix-product states. `test_states` holds them to the reference too."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from threadpoolctl import threadpool_info, threadpool_limits

from qx.states.base import StateError, Truncation
from qx.states.mps import readout
from qx.states.mps.ordering import lay_out
from qx.states.mps.state import MatrixProductState
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import SWAP, H, X, entangle, ghz, pack, random_gates, unitary

examples = settings(derandomize=True, deadline=None, max_examples=25, database=None)
randoms = st.integers(0, 2**32).map(np.random.default_rng)


def prepared(width, gates, truncation=None):
    layout = lay_out(width, [[*controls, *targets] for _, targets, controls in gates])
    state = MatrixProductState(width, layout, truncation)
    state.apply(pack(gates))
    return state


def reference_of(width, gates):
    reference = ReferenceState(width)
    reference.apply(pack(gates))
    return reference


def brickwork(random, qubits, depth):
    starts = (k for layer in range(depth) for k in range(layer % 2, len(qubits) - 1, 2))
    return [(unitary(random, 2), qubits[k : k + 2], []) for k in starts]


def largest_bond(state):
    return max(map(len, state.chain.tensors))


@examples
@given(randoms, st.integers(1, 4))
def test_a_shuffled_line_is_put_in_order(random, depth):
    state = prepared(40, brickwork(random, random.permutation(40).tolist(), depth))
    assert largest_bond(state) <= 2**depth


def test_a_shuffled_ladder_is_put_in_order():
    random = np.random.default_rng(0)
    upper, lower = random.permutation(60).reshape(2, 30).tolist()
    rungs = [(unitary(random, 2), pair, []) for pair in zip(upper, lower, strict=True)]
    state = prepared(60, rungs + brickwork(random, upper, 2) + brickwork(random, lower, 2))
    assert largest_bond(state) <= 64


def test_a_control_with_many_targets_passes_along_the_chain_once():
    def seconds(pairs):
        random = np.random.default_rng(0)
        gates = [(unitary(random, 1), [qubit], []) for qubit in range(2 * pairs + 1)]
        gates += [(SWAP, [k, k + pairs], [0]) for k in range(1, pairs + 1)]
        return prepared(2 * pairs + 1, gates).chain.seconds

    assert seconds(80) < 2.2 * seconds(40)


def test_a_gate_with_many_controls_and_a_wide_parity():
    state = prepared(101, [*ghz(range(100)), (X, [100], list(range(100)))])
    assert dict(state.top_k(3)) == pytest.approx({0: 0.5, 2**101 - 1: 0.5})
    state.apply(pack([(H, [qubit], []) for qubit in range(101)]))
    assert state.probability(range(101)) == pytest.approx(0, abs=1e-12)
    state.collapse(range(0, 101, 2), 1, 0.5)
    assert state.probability(range(1, 101, 2)) == pytest.approx(1)
    assert largest_bond(state) <= 4


def test_undoing_gates_shrinks_the_bonds_again():
    gates = brickwork(np.random.default_rng(0), list(range(30)), 5)
    state = prepared(30, gates)
    state.apply(pack([(matrix.conj().T, targets, []) for matrix, targets, _ in gates[::-1]]))
    assert largest_bond(state) == 1
    assert state.amplitudes_at([0]) == pytest.approx([1], abs=1e-12)


@examples
@given(randoms, st.sampled_from([8, 16, 24]))
def test_the_estimate_is_close_to_the_fidelity(random, max_bond):
    gates, truncation = brickwork(random, list(range(12)), 8), Truncation(max_bond)
    state = prepared(12, gates, truncation)
    fidelity = abs(np.vdot(state.vector(), reference_of(12, gates).vector())) ** 2
    assert largest_bond(state) == max_bond
    assert np.linalg.norm(state.vector()) == pytest.approx(1)
    assert 1 - truncation.fidelity == pytest.approx(1 - fidelity, rel=0.25)


@examples
@given(randoms, st.integers(1, 4))
def test_a_truncated_state_agrees_with_itself(random, max_bond):
    state = prepared(8, random_gates(random, 8, 60), Truncation(max_bond))
    state.collapse([1, 4, 6], int(state.probability([1, 4, 6]) > 0.5), 0.5)
    chances = abs(state.vector()) ** 2
    assert largest_bond(state) <= max_bond
    assert chances.sum() == pytest.approx(1)
    for qubit in range(8):
        assert state.probability([qubit]) == pytest.approx(chances @ (np.arange(256) >> qubit & 1))


def test_a_bond_that_is_large_enough_truncates_nothing():
    truncation = Truncation(16)
    prepared(8, random_gates(np.random.default_rng(0), 8, 100), truncation)
    assert truncation.fidelity is None


def test_no_bit_depends_on_the_threads_of_blas():
    gates, vectors = brickwork(np.random.default_rng(0), list(range(14)), 14), []
    for threads in (1, 2):
        with threadpool_limits(threads, "blas"):
            before = threadpool_info()
            vectors.append(prepared(14, gates).vector())
            assert threadpool_info() == before
    assert np.array_equal(*vectors)


@examples
@given(randoms)
def test_a_part_that_is_entangled_with_no_other(random):
    part, rest = random.permutation(8).reshape(2, 4).tolist()
    own = entangle(random, range(4))
    moved = [(matrix, [part[k] for k in targets], []) for matrix, targets, _ in own]
    state = MatrixProductState(8)
    state.apply(pack(moved + entangle(random, rest)))
    found = [amplitude for _, amplitude in state.terms(part, 0)]
    assert abs(np.vdot(found, reference_of(4, own).vector())) == pytest.approx(1)


def test_more_amplitudes_than_a_search_keeps(monkeypatch):
    monkeypatch.setattr(readout, "_BEAM", 4)
    monkeypatch.setattr(readout, "_MOST_ENTRIES", 16)
    gates = brickwork(np.random.default_rng(0), list(range(9)), 4)
    state, reference = prepared(9, gates), reference_of(9, gates)
    assert dict(state.top_k(4)) == pytest.approx(dict(reference.top_k(4)))
    assert dict(state.terms(range(9), 0.01)) == pytest.approx(dict(reference.terms(range(9), 0.01)))


def test_a_wide_state_has_samples_but_no_list():
    state = prepared(70, ghz(range(30)) + [(H, [qubit], []) for qubit in range(30, 70)])
    rows = pickle.loads(pickle.dumps(state)).sample(range(70), 20_000, seed=1)
    assert set((rows[:, 0] % 2**30).tolist()) == {0, 2**30 - 1}
    assert np.bincount(rows[:, 1].astype(int)) == pytest.approx([20_000 / 64] * 64, rel=0.3)
    with pytest.raises(StateError, match="too many amplitudes"):
        state.terms(range(70), 1e-12)
    with pytest.raises(StateError, match="state vector of 70 qubits"):
        state.vector()
