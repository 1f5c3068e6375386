"""Fusion has to find the cheap forms. The suite of states checks that they are right."""

import numpy as np

from qx.kernels import operations as op
from qx.kernels.fusion import fuse
from tests.qx.states.circuits import H, X, Z, pack, phases, unitary


def fused(gates):
    return fuse(pack(gates), np.arange(8))[0]


def kinds(gates):
    return fused(gates)[:, op.KIND].tolist()


def test_gates_on_two_qubits_become_one_matrix():
    pair = unitary(np.random.default_rng(0), 2)
    assert kinds([(H, [0], []), (X, [1], [0]), (pair, [1, 0], []), (H, [1], [])]) == [op.PAIR]


def test_a_control_stays_a_control():
    assert kinds([(X, [1], [0])]) == [op.SINGLE]
    assert kinds([(H, [1], []), (X, [1], [0]), (H, [1], []), (H, [1], [])]) == [op.SELECT]


def test_x_gates_around_controls_and_targets_cost_nothing():
    flips = [(X, [qubit], []) for qubit in (0, 2, 7)]
    (operation,) = fused([*flips, (X, [7], [0, 1, 2, 3]), *flips])
    assert operation[[op.CONTROLS, op.VALUES]].tolist() == [0b1111, 0b1010]


def test_phases_that_share_a_qubit_become_one_run():
    assert kinds([(Z, [3], [other]) for other in (0, 1, 5, 6)]) == [op.PHASES]
    assert kinds([(Z, [other], [3]) for other in (0, 1, 5, 6)]) == [op.PHASES]


def test_phases_on_single_qubits_become_one_run():
    random = np.random.default_rng(0)
    assert kinds([(phases(random, 1), [qubit], []) for qubit in range(8)]) == [op.PHASES]


def test_a_phase_between_cnots_needs_no_qubit_in_the_tile():
    turn = phases(np.random.default_rng(0), 1)
    operations = fused([(X, [1], [0]), (turn, [1], []), (X, [1], [0])])
    assert len(operations) > 0
    assert not operations[:, op.TARGETS].any()
