"""The choice of global wires, and the gates that each rank is left with."""

from itertools import combinations

import numpy as np
import pytest

from benchmarks.circuits import build
from benchmarks.exchanges import plan
from qx.mpi import placement
from tests.oracles.reference_state import ReferenceState
from tests.qx.states.circuits import H, X, Z, pack, random_gates, unitary


def obstacles(gates, width):
    return placement.obstacles_of(placement.demands_of(pack(gates), np.arange(width)))


def test_only_a_target_that_is_mixed_has_to_be_local():
    cnot = np.eye(4)[[0, 1, 3, 2]]
    gates = [(Z, [0], [1]), (X, [2], []), (H, [1], []), (X, [0], [2]), (cnot, [2, 1], [])]
    needed = placement.demands_of(pack(gates), np.arange(3))[:, placement.NEEDED]
    assert needed.tolist() == [0, 0, 0b010, 0b001, 0b010]


def test_a_gate_is_held_up_by_those_that_it_cannot_overtake():
    gates = [(H, [0], []), (X, [1], [0]), (Z, [0], [2]), (H, [3], []), (X, [2], [])]
    assert obstacles(gates, 4).tolist() == [0b0001, 0b0011, 0b0001, 0b1000, 0b0001]


@pytest.mark.parametrize("seed", range(5))
def test_no_pair_of_wires_lets_more_gates_run(seed):
    found = obstacles(random_gates(np.random.default_rng(seed), 9, 40, ["pair", "cz", "h"]), 9)
    masks = [1 << a | 1 << b for a, b in combinations(range(9), 2)]
    best = max(np.count_nonzero(found & mask == 0) for mask in masks if not found[0] & mask)
    assert np.count_nonzero(found & placement.choose_global(found, 9, 2, 0) == 0) == best


def test_a_global_wire_stays_unless_moving_it_gains():
    assert placement.choose_global(obstacles([(H, [0], [])], 6), 6, 2, 0b000101) & 0b101 == 0b100


@pytest.mark.parametrize("value", [0, 1])
def test_a_rank_applies_its_part_of_each_gate(value):
    random = np.random.default_rng(value)
    gates = [(unitary(random, 1), [qubit], []) for qubit in range(4)]
    gates += random_gates(random, 5, 300, ["x", "y", "diagonal", "diagonal pair", "controlled"])
    demands = placement.demands_of(pack(gates), np.arange(5))
    free = demands[:, placement.NEEDED] >> 4 == 0
    gates = pack([gate for gate, kept in zip(gates, free, strict=True) if kept])
    whole, share, values = ReferenceState(5), ReferenceState(4), {4: value}
    whole.amplitudes = np.roll(whole.amplitudes, 16 * value)
    whole.apply(gates)
    involved = np.flatnonzero(demands[free, placement.NAMED] >> 4)
    share.apply(placement.localise(gates, involved, values, 0))
    np.testing.assert_allclose(share.vector(), whole.vector().reshape(2, 16)[values[4]], atol=1e-12)


@pytest.mark.parametrize(("workload", "most"), [("layers", 4), ("qft", 2), ("volume", 3)])
def test_forty_qubits_on_256_ranks_take_few_exchanges(workload, most):
    assert 1 <= plan(build(workload, 40), 8)[0] <= most
