"""Branching gives the oracle's distribution, and the same shots however they are grouped."""

import _thread
import math
import threading
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings

import qx
from qx.runtime.branching import on_vectors
from qx.runtime.branching.walker import Walker
from qx.runtime.workers import Workers
from qx.states.base import StateError
from qx.states.product.state import ProductState
from tests.oracles.device_oracle import solve
from tests.oracles.experiments import assemble, count_outcomes, experiments, simulate
from tests.support import assert_counts, run

NOISE = ["depolarizing_channel:0.02", "depolarizing_per_operation:0.05", "readout:0.1,0.05"]
DECAY = "decoherence:60,50"
ROUNDS = """int<8> ones
.rounds(3)
ry q[0:2], 0.9; cnot q[0], q[1]; measure q[1]
c-inc q[1].b, ones
c-x q[1].b, q[2]; prep q[1]
.end
measure q[0]; measure_x q[2]
"""
# Up to 14 qubits branch in compiled code, and more through the State interface.
both_engines = pytest.mark.parametrize("width", [3, 16])


def branch(width, body, shots, **options):
    return run(f"qubit q[{width}]\n{body}", shots=shots, strategy="branch", memory=True, **options)


def check(experiment, shots, **options):
    exact, options = solve(experiment), options | {"strategy": "branch"}
    options["program"] = assemble(experiment)
    assert_counts(simulate(experiment, shots, **options).counts, exact.counts)
    assert_counts(count_outcomes(experiment, shots, **options), exact.chances)


@settings(max_examples=25)
@given(experiments())
def test_compiled_branches_match_the_oracle(experiment):
    check(experiment, 20_000)


@pytest.mark.parametrize("precision", ["double", "single"])
@settings(max_examples=3)
@given(experiments(max_bundles=4))
def test_branches_of_sparse_states_match_the_oracle(precision, experiment):
    check(experiment, 400, backend="sparse", precision=precision)


@settings(max_examples=4)
@given(experiments(clifford=True, max_bundles=5))
def test_branches_of_stabilizer_states_match_the_oracle(experiment):
    pytest.importorskip("stim")
    check(experiment, 600, backend="stabilizer")


@settings(max_examples=15)
@given(experiments())
def test_a_shot_is_the_same_in_any_group(experiment):
    options = {"program": assemble(experiment), "strategy": "branch", "memory": True}
    together = simulate(experiment, 200, threads=1, **options).memory
    with patch.object(on_vectors, "_LARGEST_BATCH", 1):
        assert simulate(experiment, 200, threads=2, **options).memory == together


def test_without_noise_a_small_state_gives_the_shots_of_one_by_one():
    body = "qubit q[4]\nh q[3]; measure q[3]; c-x rand() < 0.3, q[0]\n" + ROUNDS
    options = {"shots": 2000, "memory": True, "record": ["ones", "timing.cycles"]}
    ours, theirs = (run(body, strategy=name, **options) for name in ("branch", "one-by-one"))
    assert ours.memory == theirs.memory
    assert all((ours.records[name] == theirs.records[name]).all() for name in ours.records)
    assert (ours.details.counts.measurements == theirs.details.counts.measurements).all()


@both_engines
@pytest.mark.parametrize("late", [False, True])
def test_each_shot_has_its_own_rand(width, late):
    steps = ["h q[0]; measure q[0]", "set x = rand()"]
    body = "\n".join(["double x", *(steps if late else steps[::-1])])
    result = branch(width, body, 300, record=["x", "q[0].b"])
    assert len(set(result.records["x"])) == 300
    assert 100 < result.records["q[0].b"].sum() < 200


@both_engines
def test_noise_between_final_measurements_spares_the_qubits_already_measured(width):
    body = "x q[2]; measure q[0]; measure q[1]; measure q[2]"
    p = 0.1 / width  # so that the wide state has few histories
    result = branch(width, body, 2500, error_model=f"depolarizing_channel:{p},0,0")
    for qubit, ones in enumerate(np.array([[*key[:-4:-1]] for key in result.memory]).T == "1"):
        flipped = (1 - (1 - 2 * p) ** (qubit + 2)) / 2
        expected = 1 - flipped if qubit == 2 else flipped
        assert abs(ones.mean() - expected) < 4 * math.sqrt(flipped * (1 - flipped) / 2500)


@both_engines
def test_the_first_and_the_last_shot_are_counted_and_can_be_replayed(width):
    for seed in range(4):
        body = f"{ROUNDS}measure q\nprint ones"
        result = branch(width, body, 20, seed=seed, record="ones", error_model="readout:0,0")
        assert result.output == f"{result.records['ones'][0]}\n"
        assert abs(result.state_vector()[int(result.memory[-1], 2)]) == pytest.approx(1)
        assert sum(result.counts.values()) == 20


@both_engines
@pytest.mark.parametrize("ending", ["", "\nh q[1]"], ids=["in a leaf", "in a branch"])
def test_the_earliest_failing_shot_gives_the_error(width, ending):
    start = "ry q[0:2], 0.6; measure q[0]; c-x q[0].b, q[1]; measure q[1:2]\n"
    options = {"error_model": NOISE[1], "seed": 1}
    memory = branch(width, f"{start}print q[1].b{ending}", 200, record="q.b", **options).memory
    bad = next(key for key in memory if key[-3] == "1")
    assert bad != memory[0]
    with pytest.raises(qx.RunError, match=f"bits {bad[-1]} {bad[-2]}"):
        branch(width, f'{start}c-error q[2].b, "bits", q[0].b, q[1].b{ending}', 200, **options)


def test_pragmas_that_read_the_state_see_their_own_branch():
    body = """double p; int<64> one = 1
    h q[0]; measure q[0]; c-ry q[0].b, q[1], 1.0
    pragma qx probability {"qubits": ["q[1]"], "value": "one", "into": "p"}"""
    records = branch(2, body, 50, record=["p", "q[0].b"]).records
    assert records["p"] == pytest.approx(records["q[0].b"] * math.sin(0.5) ** 2)


def test_a_deep_stack_and_strict_marks_survive_a_split():
    body = """int<64> n = 0; int<64> total = 0; int<64> item
    fill: push n; inc n; jlt n, 5000, fill
    h q; measure q[0:1]; c-x q[0].b, q[2]
    empty: pop item; set total = total + item; dec n; jnz n, empty
    measure q[2]"""
    with patch.object(on_vectors, "_WAITING_WORDS", 16):
        result = branch(3, body, 100, record="total", strict=True)
    assert set(result.records["total"]) == {sum(range(5000))}
    assert len(result.counts) == 8


def test_shots_with_one_history_are_run_once():
    body = "h q[0]; measure q[0]; c-x q[0].b, q[1]; ry q[2:15], 1; measure q"
    with patch.object(Walker, "walk", autospec=True, side_effect=Walker.walk) as walk:
        counts = run(f"qubit q[16]; {body}", shots=10_000).counts
    assert walk.call_count == 3
    assert len(counts) > 1000


@pytest.mark.parametrize("models", [(), (*NOISE, DECAY)])
def test_free_memory_and_threads_do_not_change_the_shots(models):
    options = {"error_model": models, "record": "ones"}
    expected = branch(16, ROUNDS, 25, threads=1, **options).memory
    with (
        patch.object(Workers, "available_memory", return_value=0),
        patch.object(ProductState, "copy", side_effect=AssertionError),
    ):
        assert branch(16, ROUNDS, 25, threads=2, **options).memory == expected


def test_copies_make_way_for_a_state_that_needs_their_memory():
    expected, apply, calls = branch(16, ROUNDS, 60).memory, ProductState.apply, []

    def refuse_once(state, gates):
        calls.append(None)
        if len(calls) == 4:
            raise StateError("no room")
        apply(state, gates)

    with patch.object(ProductState, "apply", refuse_once):
        assert branch(16, ROUNDS, 60).memory == expected


@both_engines
@pytest.mark.usefixtures("interruptible")
def test_ctrl_c_ends_a_branch_that_never_would(width):
    body = "ry q[0], 0.3; measure q[0]\nagain: jnz q[0].b, again\nh q[1]"
    branch(width, ROUNDS, 3)  # compiles
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        branch(width, body, 1000)


def test_a_large_classical_memory_is_an_obstacle():
    with pytest.raises(qx.RunError, match=r"`branch` cannot run .* classical memory is too large"):
        branch(3, "int<64> heap[300000]; set heap[299999] = 1\n" + ROUNDS, 5)
