"""Sparse groups past one word of index, against a few qubits that are spread among many."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qx.states.product.state import ProductState
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import H, X, Z, entangle, ghz, pack, random_gates, unitary

randoms = st.integers(0, 2**32).map(np.random.default_rng)
HALF = np.sqrt(0.5)


def moved(gates, places):
    return [(m, [places[q] for q in ts], [places[q] for q in cs]) for m, ts, cs in gates]


def one_wide_group(width):
    """All zeros, but in one group, with the wires in order."""
    state, gates = ProductState(width), ghz(range(width))
    state.apply(pack(gates + gates[::-1]))
    assert state.backend == "sparse"
    return state


def numbers(rows):
    return [int.from_bytes(row.astype("<u8").tobytes(), "little") for row in rows]


@settings(max_examples=25)
@given(randoms, st.sampled_from([63, 64, 65, 128, 129, 300]))
def test_a_few_qubits_among_many(random, width):
    places = [*random.permutation(width - 1)[:6].tolist(), width - 1]
    state, reference = one_wide_group(width), ReferenceState(7)
    for _ in range(4):
        gates = random_gates(random, 7, 15)
        state.apply(pack(moved(gates, places)))
        reference.apply(pack(gates))
        qubits = random.permutation(7)[: random.choice([1, 1, 3])].tolist()
        odd = state.probability([places[q] for q in qubits])
        assert odd == pytest.approx(reference.probability(qubits), abs=1e-12)
        parity = int(odd > random.uniform(0.1, 0.9))
        state.collapse([places[q] for q in qubits], parity, odd if parity else 1 - odd)
        reference.collapse(qubits, parity, odd if parity else 1 - odd)

    def spread(index):
        return sum((index >> k & 1) << place for k, place in enumerate(places))

    expected = {spread(index): z for index, z in reference.terms(range(7), 1e-9)}
    chances = {index: abs(z) ** 2 for index, z in expected.items()}
    assert dict(state.copy().terms(range(width), 1e-9)) == pytest.approx(expected, abs=1e-12)
    assert dict(state.top_k(128)) == pytest.approx(chances, abs=1e-12)
    assert set(numbers(state.sample(range(width), 50, seed=1))) <= set(expected)
    low = sum(p for index, p in reference.top_k(128) if index & 7 == 5)
    assert state.probability_of(places[:3], 5) == pytest.approx(low, abs=1e-12)


def test_wide_groups_merge_across_words():
    state = ProductState(230)
    state.apply(pack(ghz(range(100)) + ghz(range(100, 230))))
    state.apply(pack([(Z, [229], [0])]))
    low, high = (1 << 100) - 1, (1 << 230) - (1 << 100)
    expected = {0: 0.5, low: 0.5, high: 0.5, low | high: -0.5}
    assert dict(state.terms(range(230), 1e-9)) == pytest.approx(expected)
    assert set(numbers(state.sample(range(230), 99, seed=0))) == set(expected)


def test_measuring_every_qubit_of_a_wide_group():
    state = ProductState(200)
    state.apply(pack(ghz(range(200)) + [(X, [k], []) for k in range(0, 200, 3)]))
    state.collapse([77], 1, 0.5)
    for qubit in np.random.default_rng(0).permutation(200).tolist():
        assert state.probability([qubit]) == (qubit % 3 != 0)
        state.collapse([qubit], qubit % 3 != 0, 1.0)
    assert state.nbytes == ProductState(200).nbytes


def test_load_and_clone_of_hundreds_of_qubits():
    terms = [(1, 0.6), ((1 << 200) - 2, 0.8j)]
    state = ProductState(400)
    state.load(terms)
    state.clone(range(200), range(200, 400))
    state.apply(pack([(H, [7], [])]))
    assert dict(state.terms(range(200, 400), 1e-9)) == pytest.approx(dict(terms))


@settings(max_examples=15)
@given(randoms)
def test_oracles_look_their_terms_up(random):
    gates = entangle(random, range(8))
    for matrix in (X, Z, 1j * X):
        for _ in range(40):
            gates += [
                *random_gates(random, 9, 3, ["x"]),
                (matrix, [random.integers(6, 9)], range(6)),
            ]
        gates += random_gates(random, 9, 2)
    state, reference = ProductState(9, kind="sparse"), ReferenceState(9)
    state.apply(pack(gates))
    reference.apply(pack(gates))
    np.testing.assert_allclose(state.vector(), reference.vector(), rtol=0, atol=1e-12)


def test_what_cancels_is_dropped_and_nothing_drifts():
    random, state = np.random.default_rng(0), ProductState(70)
    state.apply(pack(ghz(range(70))))
    for _ in range(300):
        gates = [(unitary(random, 2), random.permutation(70)[:2].tolist(), []) for _ in range(3)]
        state.apply(pack(gates + [(m.conj().T, qubits, []) for m, qubits, _ in gates[::-1]]))
    expected = {0: HALF, (1 << 70) - 1: HALF}
    assert dict(state.terms(range(70), 0)) == pytest.approx(expected, abs=1e-12)


def test_small_amplitudes_are_kept():
    state, tiny = one_wide_group(70), 1e-10
    state.apply(pack([(np.array([[1, -tiny], [tiny, 1]]), [k], []) for k in (3, 69)]))
    assert dict(state.terms(range(70), 0))[8 | 1 << 69] == pytest.approx(tiny**2, rel=1e-9, abs=0)


def test_a_seed_draws_the_same_from_either_kind():
    gates = pack(random_gates(np.random.default_rng(3), 10, 30))
    states = [ProductState(10, kind=kind) for kind in ("dense", "sparse")]
    for state in states:
        state.apply(gates)
    assert np.array_equal(*(state.sample(range(10), 500, seed=4) for state in states))
