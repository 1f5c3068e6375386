"""What a product state adds to a state vector: width, phases of its own, and care with memory."""

import subprocess
import sys

import numpy as np
import pytest

from qx.states.base import StateError
from qx.states.product.state import ProductState
from qx.support import memory
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import SWAP, H, X, Z, entangle, ghz, pack, random_gates, unitary

HALF = np.sqrt(0.5)


def prepared(width, gates, **options):
    state = ProductState(width, **options)
    state.apply(pack(gates))
    return state


def pairs(width):
    return prepared(width, [gate for k in range(0, width, 2) for gate in ghz([k, k + 1])])


def has_only_unentangled_qubits(state):
    return state.nbytes == ProductState(state.width).nbytes


@pytest.fixture
def one_gibibyte(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 1 << 30)


def test_idle_qubits_cost_next_to_nothing():
    state = prepared(100_000, [*ghz([5, 99_999]), (X, [70], [])])
    assert state.nbytes < 100 * state.width
    low, high = 1 << 70, 1 << 99_999 | 1 << 70 | 1 << 5
    assert dict(state.top_k(5)) == pytest.approx({low: 0.5, high: 0.5})
    assert dict(state.terms(range(100_000), 1e-9)) == pytest.approx({low: HALF, high: HALF})
    rows = state.sample(range(100_000), 20, seed=0)
    assert {int.from_bytes(row.astype("<u8").tobytes(), "little") for row in rows} == {low, high}


def test_no_qubits():
    state = ProductState(0)
    assert state.vector().tolist() == [1]
    assert state.top_k(3) == [(0, 1)]
    assert state.sample([], 4, seed=0).shape == (4, 0)


def test_a_hundred_qubits_in_pairs():
    state = pairs(100)
    found = state.top_k(8)
    assert [p for _, p in found] == pytest.approx([2.0**-50] * 8, rel=1e-9, abs=0)
    assert [f"{index:06b}" for index, _ in found[:4]] == ["000000", "000011", "001100", "001111"]
    # From qubit 1 on, so that one pair lies across two words.
    rows = state.sample(range(1, 100), 200, seed=3)
    bits = np.unpackbits(rows.astype("<u8").view(np.uint8), axis=1, bitorder="little")
    assert np.array_equal(bits[:, 1:99:2], bits[:, 2:99:2])
    assert 0.45 < bits[:, :99].mean() < 0.55
    assert not bits[:, 99:].any()
    assert state.terms(range(100), 1e-6) == []


def test_answers_that_would_not_fit_are_refused():
    with pytest.raises(StateError, match="list of 1,125,899,906,842,624 amplitudes needs"):
        pairs(100).terms(range(100), 1e-12)
    with pytest.raises(StateError, match=r"vector of 100 qubits needs 2\^104 bytes"):
        pairs(100).vector()


def test_definite_controls_and_swaps_merge_nothing():
    ones = [(X, [k], []) for k in range(1, 60)]
    others = [(X, [60], range(1, 60)), (H, [61], range(61)), (H, [0], []), (Z, [1], [0])]
    state = prepared(62, [*ones, *others, (SWAP, [0, 61], [2])])
    assert has_only_unentangled_qubits(state)
    assert dict(state.terms([0, 60, 61], 1e-9)) == pytest.approx({0b010: HALF, 0b110: -HALF})


def test_measured_qubits_leave_their_group():
    state = prepared(3, ghz(range(3)))
    state.collapse([0], 1, 0.5)
    assert state.terms([0], 1e-9) == [(1, 1)]
    state.collapse([2], 1, 1.0)
    assert has_only_unentangled_qubits(state)


def test_a_state_too_large_is_refused_with_its_final_size(one_gibibyte):
    with pytest.raises(StateError, match=r"40 entangled qubits needs 16 TiB.*only 1 GiB") as caught:
        prepared(40, ghz(range(40)), kind="dense")
    assert caught.value.gate == 26  # It brings in a 27th qubit.


def test_single_precision_is_suggested_where_it_would_fit(one_gibibyte):
    with pytest.raises(StateError) as caught:
        prepared(27, ghz(range(27)), kind="dense")
    assert "single precision" in caught.value.hint


def test_groups_that_fit_only_one_at_a_time_are_refused(one_gibibyte):
    with pytest.raises(StateError, match=r"3 groups of up to 25 entangled qubits needs 1\.5 GiB"):
        prepared(75, [g for k in (0, 25, 50) for g in ghz(range(k, k + 25))], kind="dense")


def test_a_parity_that_would_merge_too_much_is_refused(one_gibibyte):
    with pytest.raises(StateError, match="80 entangled qubits with 1,099,511,627,776 amplitudes"):
        pairs(80).collapse(range(0, 80, 2), 0, 0.5)


def test_each_register_keeps_its_own_phase():
    state = prepared(5, [(1j * X, [0], []), *ghz([1, 2, 3]), (-np.eye(2), [2], [])])
    state.collapse([0], 1, 1.0)
    state.collapse([3], 1, 0.5)
    assert dict(state.terms([0], 1e-9)) == pytest.approx({1: 1j})
    assert dict(state.terms([1, 2, 3], 1e-9)) == pytest.approx({7: -1})
    assert state.terms([4], 1e-9) == [(0, 1)]


@pytest.mark.parametrize("kind", ["dense", "sparse"])
def test_clone_is_an_independent_copy_with_the_same_phase(kind):
    random = np.random.default_rng(0)
    gates = [*entangle(random, [2, 0, 3]), (unitary(random, 1), [1], []), (SWAP, [0, 1], [])]
    state = prepared(8, gates, kind=kind)
    original = dict(state.terms([0, 1, 2, 3], 0))
    state.clone([0, 1, 2, 3], [7, 4, 6, 5])
    state.apply(pack([(H, [2], [0])]))
    assert dict(state.terms([7, 4, 6, 5], 0)) == pytest.approx(original)


@pytest.mark.parametrize(
    ("sources", "targets"), [([0], [3]), ([3], [0]), ([3], [2]), ([3], [3])], ids=str
)
def test_clone_needs_whole_sources_and_fresh_targets(sources, targets):
    with pytest.raises(StateError):
        prepared(4, [*ghz([0, 1]), (X, [2], [])]).clone(sources, targets)


@pytest.mark.parametrize(
    "terms",
    [
        [(0, -1)],
        [(5, 1j)],
        [(4, 0.6), (5, 0.8j)],
        [(1 << 79 | 2, 0.6j), (1 << 79 | 1 << 70 | 1, -0.8)],
    ],
)
def test_load_replaces_the_state(terms):
    state = prepared(80, [*ghz([0, 1, 9]), (SWAP, [0, 5], [])])
    state.load(terms)
    assert dict(state.terms(range(80), 1e-9)) == pytest.approx(dict(terms))


@pytest.mark.parametrize("terms", [[], [(0, 0)], [(4, 1)], [(-1, 1)]], ids=str)
def test_load_refuses_what_is_no_state(terms):
    with pytest.raises(StateError, match="not a state of 2 qubits"):
        ProductState(2).load(terms)


@pytest.mark.parametrize(("precision", "tolerance"), [("double", 1e-14), ("single", 1e-7)])
def test_a_state_of_many_full_tiles(precision, tolerance):
    random, width = np.random.default_rng(5), 19
    gates = entangle(random, random.permutation(width).tolist()) + random_gates(random, width, 70)
    states = [ProductState(width, precision, threads) for threads in (1, 3)]
    reference = ReferenceState(width)
    for state in (*states, reference):
        state.apply(pack(gates))
        for qubits in ([3, 17, 18], [4]):
            state.collapse(qubits, 1, state.probability(qubits))
        state.apply(pack([(H, [4], [0, 1, 2])]))
    np.testing.assert_allclose(states[0].vector(), reference.vector(), rtol=0, atol=tolerance)
    # Not a bit depends on the number of threads.
    assert np.array_equal(*(state.vector() for state in states))
    assert np.array_equal(*(state.sample(range(width), 999, seed=1) for state in states))


_PEAK = """
import resource
from qx.states.product.state import ProductState
from tests.qx.states.circuits import H, X, ghz, pack

def peak_after(width):
    state = ProductState(width, threads=2, kind="dense")
    state.apply(pack(ghz(range(1, width)) + [(H, [k], []) for k in range(width)]))
    state.apply(pack([(X, [0], [width - 1])]))
    state.collapse([3], 0, 1 - state.probability([3]))
    state.apply(pack([(X, [3], [5])]))
    state.sample(range(width), 100, 0), state.top_k(3), state.terms(range(width), 0.1)
    state.vector()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss << 10

peak_after(17)
print(-peak_after(17) + peak_after(24))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux resizes a mapping in place")
def test_the_state_is_never_copied(pytestconfig):
    command = [sys.executable, "-c", _PEAK]
    growth = int(subprocess.check_output(command, cwd=pytestconfig.rootpath))
    assert growth < 1.1 * (16 << 24)


def test_a_register_does_not_show_the_phase_from_before_a_reset():
    state = ProductState(2)
    state.apply(pack([(1j * np.eye(2), [0], [])]))
    state.note_reset(0)
    assert state.term_arrays([0], 0)[1].tolist() == [1]
    assert state.term_arrays([0, 1], 0)[1].tolist() == [1]
    assert state.copy().terms([0, 1], 0) == [(0, 1j)]
    state.load([(1, 1)])
    assert state.vector().tolist() == [0, 1, 0, 0]
