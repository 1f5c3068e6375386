"""Groups take the kind that suits them, change it, and are refused when neither will fit."""

import numpy as np
import pytest

from qx.kernels import sparse
from qx.states.base import StateError
from qx.states.product.state import ProductState
from qx.support import memory
from tests.qx.states.circuits import H, X, Z, entangle, ghz, pack, random_gates, unitary

HALF = np.sqrt(0.5)
RANDOM = np.random.default_rng(0)


def prepared(width, *batches, **options):
    state = ProductState(width, **options)
    for gates in batches:
        state.apply(pack(gates))
    return state


def hadamards(qubits):
    return [(H, [qubit], []) for qubit in qubits]


def staircase(width):
    """It starts from zeros, and fills one qubit after another."""
    return [(unitary(RANDOM, 2), [k - 1, k], []) for k in range(1, width)]


def assert_as_if_dense(width, *batches, precision="double"):
    state = prepared(width, *batches, precision=precision)
    size, expected = state.nbytes, prepared(width, *batches, kind="dense").vector()
    assert state.vector().dtype.itemsize == {"double": 16, "single": 8}[precision]
    assert abs(state.vector() - expected).max() < {"double": 1e-12, "single": 1e-5}[precision]
    return state.backend, size


@pytest.fixture
def one_gibibyte(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 1 << 30)


@pytest.mark.parametrize("precision", ["double", "single"])
def test_a_sparse_group_that_fills_becomes_dense(precision):
    fill = hadamards(range(18)) + random_gates(RANDOM, 18, 30)
    backend, size = assert_as_if_dense(18, ghz(range(18)), fill, precision=precision)
    assert backend == "dense+sparse"
    assert size >= 8 << 18


@pytest.mark.parametrize("precision", ["double", "single"])
def test_a_dense_group_that_empties_becomes_sparse(precision):
    gates = entangle(RANDOM, range(18))
    undo = [(matrix.conj().T, targets, []) for matrix, targets, _ in gates[::-1]]
    backend, size = assert_as_if_dense(18, gates, undo, ghz(range(18)), precision=precision)
    assert backend == "dense+sparse"
    assert size < 100_000


@pytest.mark.parametrize(("thin", "full", "is_sparse"), [(17, 3, True), (5, 14, False)])
def test_groups_of_both_kinds_merge(thin, full, is_sparse):
    width = thin + full + 1
    parts = ghz(range(thin)) + entangle(RANDOM, range(thin, width - 1))
    _, size = assert_as_if_dense(width, parts, [(X, [width - 1], [0, thin])])
    assert (size < 1 << width) == is_sparse


def test_a_sparse_group_joins_a_full_one():
    state = prepared(19, ghz(range(17)), hadamards(range(9)))
    for qubit in range(9, 17):
        state.collapse([qubit], 1, state.probability([qubit]))
    state.apply(pack([*hadamards([17]), (Z, [17], [0])]))
    assert state.probability_of([9, 18], 1) == pytest.approx(1)
    assert abs(state.vector()).max() == pytest.approx(1 / 32)


def test_cnots_made_of_cz_stay_sparse(one_gibibyte):
    links = [[(H, [k], []), (Z, [k], [k - 1]), (H, [k], [])] for k in range(1, 150)]
    state = prepared(150, [(H, [0], []), *(gate for link in links for gate in link)])
    assert dict(state.terms(range(150), 1e-9)) == pytest.approx({0: HALF, (1 << 150) - 1: HALF})


@pytest.mark.parametrize(
    ("width", "gates"),
    [
        (16, ghz(range(16))),
        (20, entangle(RANDOM, range(20))),
        (20, staircase(20)),
        (23, staircase(23)),
    ],
    ids=["small", "full", "filling", "wide and filling"],
)
def test_dense_runs_need_no_sparse_kernel(monkeypatch, width, gates):
    monkeypatch.delattr(sparse, "advance")
    assert prepared(width, gates, hadamards(range(width))).backend == "dense"


@pytest.mark.parametrize(
    "gates",
    [entangle(RANDOM, range(50)), staircase(50), ghz(range(50)) + hadamards(range(50))],
    ids=["full", "filling", "filling late"],
)
def test_a_hopeless_circuit_is_refused_before_it_takes_much(monkeypatch, gates):
    monkeypatch.setattr(memory, "available_memory", lambda: 1 << 40)
    state = ProductState(50)
    with pytest.raises(StateError, match=r"50 entangled qubits needs .* [PT]iB") as caught:
        state.apply(pack(gates))
    assert state.nbytes < 1 << 29
    assert 20 < caught.value.gate < len(gates)


def test_too_many_terms_are_refused_with_their_number(one_gibibyte):
    gates = hadamards(range(40)) + [(X, [40 + k], [k // 2, k // 2 + 1]) for k in range(78)]
    with pytest.raises(StateError, match="118 entangled qubits with 1,099,511,627,776 amplitudes"):
        prepared(118, gates)


def test_growth_is_refused_at_the_gate(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 2 << 20)
    with pytest.raises(StateError, match="with 32,768 amplitudes needs") as caught:
        prepared(70, ghz(range(70)), [(X, [0], []), *hadamards(range(20))], kind="sparse")
    assert caught.value.gate == 14
