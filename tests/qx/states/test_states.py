"""What every kind of state has to do, held against the reference."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.kernels.tiling import Tiling
from qx.states.base import Capability, StateError
from qx.states.mps.ordering import Layout
from qx.states.mps.state import MatrixProductState
from qx.states.product.state import ProductState
from qx.states.vector import VectorState
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import (
    FAMILIES,
    H,
    X,
    entangle,
    ghz,
    noisy_gates,
    pack,
    random_gates,
    unitary,
)

# Tiles of seven qubits, and no gate is thought too cheap for a sweep.
SMALL_TILES = Engine(threads=2, tiling=Tiling(7, 4), batch_overhead=-np.inf)
NO_SWEEPS = SMALL_TILES._replace(batch_overhead=np.inf)


def shuffled_chain(width):
    random = np.random.default_rng(width)
    sites, partners = random.permutation(width).tolist(), random.integers(3, size=width).tolist()
    return MatrixProductState(width, Layout(sites, partners))


# A new kind of state joins the suite here, with the error allowed in an amplitude.
STATES = {
    "one vector": (VectorState, 1e-12),
    "double": (ProductState, 1e-12),
    "single": (lambda width: ProductState(width, "single"), 2e-5),
    "sparse": (lambda width: ProductState(width, kind="sparse"), 1e-12),
    "matrix product": (shuffled_chain, 1e-12),
    "without sweeps": (lambda width: ProductState(width, engine=NO_SWEEPS), 1e-12),
    "double in small tiles": (lambda width: ProductState(width, engine=SMALL_TILES), 1e-12),
    "single in small tiles": (
        lambda width: ProductState(width, "single", engine=SMALL_TILES),
        2e-5,
    ),
}

pytestmark = pytest.mark.parametrize(("make", "tolerance"), STATES.values(), ids=STATES)

examples = settings(derandomize=True, deadline=None, max_examples=60, database=None)
randoms = st.integers(0, 2**32).map(np.random.default_rng)
widths = st.integers(1, 11)
families = st.lists(st.sampled_from(list(FAMILIES)), min_size=1, max_size=6)


def prepared(make, width, gates):
    state, reference = make(width), ReferenceState(width)
    state.apply(pack(gates))
    reference.apply(pack(gates))
    return state, reference


def assert_same(state, reference, tolerance):
    np.testing.assert_allclose(state.vector(), reference.vector(), rtol=0, atol=tolerance)


@settings(examples, max_examples=200)
@given(randoms, widths, families, st.booleans())
def test_gates(make, tolerance, random, width, families, entangled):
    start = entangle(random, range(width)) if entangled else random_gates(random, width, width)
    state, reference = prepared(make, width, start)
    for count in (60, 1, 0, 7):
        gates = pack(random_gates(random, width, count, families))
        state.apply(gates)
        reference.apply(gates)
    assert_same(state, reference, tolerance)


@settings(examples, max_examples=10)
@given(randoms)
def test_oracles_between_other_gates(make, tolerance, random):
    gates = entangle(random, range(11))
    for _ in range(2):
        for _ in range(40):
            target, *controls = random.permutation(11)[: random.integers(7, 12)].tolist()
            gates += [*random_gates(random, 11, 3, ["x"]), (X, [target], controls)]
        gates += random_gates(random, 11, 10)
    assert_same(*prepared(make, 11, gates), tolerance)


def test_a_matrix_on_eight_qubits(make, tolerance):
    random = np.random.default_rng(0)
    wide = (unitary(random, 8), [9, 0, 4, 2, 7, 5, 1, 10], [3])
    gates = [*entangle(random, range(11)), wide, *random_gates(random, 11, 10)]
    assert_same(*prepared(make, 11, gates), tolerance)


@examples
@given(randoms, widths)
def test_measurements_between_gates(make, tolerance, random, width):
    state, reference = prepared(make, width, [])
    for _ in range(12):
        gates = pack(random_gates(random, width, random.integers(15)))
        state.apply(gates)
        reference.apply(gates)
        qubits = random.permutation(width)[: random.choice([1, 1, 2, 4])].tolist()
        odd = state.probability(qubits)
        assert odd == pytest.approx(reference.probability(qubits), abs=10 * tolerance)
        parity = int(odd > random.uniform(0.1, 0.9))
        for each in (state, reference):
            each.collapse(qubits, parity, odd if parity else 1 - odd)
    assert_same(state, reference, 10 * tolerance)


@examples
@given(randoms, st.integers(2, 9), st.sampled_from(["damp", "decay", "project"]))
def test_one_qubit_matrix_that_is_not_unitary(make, tolerance, random, width, kind):
    matrix = {"damp": [[1, 0], [0, 0.6]], "decay": [[0, 1], [0, 0]], "project": [[0, 0], [0, 1]]}
    before, after = random_gates(random, width, 9), random_gates(random, width, 9)
    before = entangle(random, range(width)) + before
    _, reference = prepared(make, width, [*before, (matrix[kind], [1], [])])
    scaled = matrix[kind] / np.linalg.norm(reference.vector())
    assert_same(*prepared(make, width, [*before, (scaled, [1], []), *after]), 10 * tolerance)


@settings(examples, max_examples=25)
@given(randoms, widths)
def test_samples_follow_the_probabilities(make, tolerance, random, width):
    state, reference = prepared(make, width, random_gates(random, width, 2 * width))
    qubits, shots = random.permutation(width)[:5].tolist(), 20_000
    rows = state.sample(qubits, shots, seed=1)
    indices = np.arange(1 << width)
    outcomes = sum((indices >> qubit & 1) << k for k, qubit in enumerate(qubits))
    expected = np.bincount(outcomes, abs(reference.vector()) ** 2)
    seen = np.bincount(rows[:, 0].astype(int), minlength=len(expected)) / shots
    assert np.all(abs(seen - expected) <= 5 * np.sqrt(expected / shots) + 2 / shots)
    assert not seen[expected < 1e-20].any()
    assert np.array_equal(rows, state.sample(qubits, shots, seed=1))
    assert_same(state, reference, tolerance)


@examples
@given(randoms, widths, st.sampled_from([1e-4, 0.0123, 0.234]))
def test_terms(make, tolerance, random, width, cutoff):
    state, reference = prepared(make, width, random_gates(random, width, 2 * width))
    qubits = random.permutation(width).tolist()
    found, expected = state.terms(qubits, cutoff), reference.terms(qubits, cutoff)
    assert [index for index, _ in found] == [index for index, _ in expected]
    assert dict(found) == pytest.approx(dict(expected), abs=tolerance)


def test_terms_of_part_of_an_entangled_state(make, tolerance):
    state, _ = prepared(make, 3, ghz(range(3)))
    with pytest.raises(StateError):
        state.terms([0, 1], 1e-6)


@examples
@given(randoms, widths, st.integers(0, 40))
def test_top_k(make, tolerance, random, width, count):
    state, reference = prepared(make, width, random_gates(random, width, 2 * width))
    found, expected = state.top_k(count), reference.top_k(count)
    chances = abs(reference.vector()) ** 2
    assert len(dict(found)) == len(found)
    assert [p for _, p in found] == pytest.approx([p for _, p in expected], abs=tolerance)
    assert [p for _, p in found] == pytest.approx([chances[i] for i, _ in found], abs=tolerance)


def test_copy_is_independent(make, tolerance):
    state, reference = prepared(make, 5, ghz(range(3)))
    twin = state.copy()
    twin.apply(pack([(H, [4], []), (X, [1], [4]), (H, [0], [])]))
    twin.collapse([2], 1, 0.5)
    assert_same(state, reference, tolerance)
    assert twin.probability([2]) == pytest.approx(1)


def test_gates_are_left_as_they_were(make, tolerance):
    gates = pack(random_gates(np.random.default_rng(0), 10, 200))
    before = Gates(*(array.copy() for array in gates))
    make(10).apply(gates)
    assert all(map(np.array_equal, gates, before))


def test_vector_is_read_only(make, tolerance):
    state, _ = prepared(make, 3, ghz(range(3)))
    assert not state.vector().flags.writeable


@settings(examples, max_examples=150)
@given(randoms, widths, st.sampled_from(["unentangled", "ghz", "full"]))
def test_matrices_that_are_not_unitary(make, tolerance, random, width, start):
    qubits = list(range(width))
    starts = {
        "unentangled": [(unitary(random, 1), [qubit], []) for qubit in qubits[::2]],
        "ghz": ghz(qubits),
        "full": entangle(random, qubits),
    }
    state, reference = prepared(make, width, starts[start])
    assert Capability.ANY_CHANNEL in state.capabilities
    for count in (1, 8, 2):
        state.apply(pack(noisy_gates(random, reference, count)))
        some = random.permutation(width)[:2].tolist()
        assert state.probability(some) == pytest.approx(reference.probability(some), abs=tolerance)
        assert_same(state.copy(), reference, tolerance)
    drawn = state.sample(qubits, 50, 0)[:, 0]
    assert abs(reference.vector()[drawn]).min() > 1e-6


@examples
@given(randoms, widths, st.booleans())
def test_resets_keep_the_global_phase(make, tolerance, random, width, entangled_after):
    state, reference = prepared(make, width, random_gates(random, width, 2 * width))
    for qubit in random.integers(width, size=4).tolist():
        one = reference.probability([qubit])
        for each in (state, reference):
            each.collapse([qubit], int(one > 0.5), max(one, 1 - one))
            each.apply(pack([(X, [qubit], [])] * (one > 0.5)))
            each.note_reset(qubit)
    gates = pack(entangle(random, range(width)) if entangled_after else [])
    state.apply(gates)
    reference.apply(gates)
    for _ in range(2):  # Reading the vector must not change what is read next.
        listed = np.zeros(1 << width, complex)
        for index, amplitude in state.terms(range(width), 0):
            listed[index] = amplitude
        np.testing.assert_allclose(listed, reference.vector(), rtol=0, atol=tolerance)
        assert_same(state, reference, tolerance)
