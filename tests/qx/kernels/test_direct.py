import numpy as np

from qx.kernels import direct
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import entangle, pack, random_gates


def test_gates_cut_into_many_calls(monkeypatch):
    monkeypatch.setattr(direct, "_PRODUCTS_A_CALL", 100)
    random, reference = np.random.default_rng(0), ReferenceState(9)
    gates = pack(entangle(random, range(9)) + random_gates(random, 9, 300))
    state = reference.vector()
    direct.apply_directly(state, np.arange(9), gates, threads=2)
    reference.apply(gates)
    np.testing.assert_allclose(state, reference.vector(), rtol=0, atol=1e-13)
