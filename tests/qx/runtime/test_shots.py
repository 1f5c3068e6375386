"""Every way of running shots gives the exact distribution, and a seed fixes the result."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qx
from tests.oracles import circuits
from tests.support import assert_counts, run

# Idle qubits choose the path: a plain vector, groups then compiled shots, or groups alone.
IDLE = pytest.mark.parametrize("idle", [0, 7, 70])
FEEDBACK = "h q[0]; measure q[0]; c-x q[0].b, q[1]; ry q[2], 1; measure q[1:2]"


@IDLE
@settings(max_examples=30)
@given(circuit=st.lists(circuits.steps(3), min_size=4, max_size=14))
def test_feedback_gives_the_exact_distribution(idle, circuit):
    circuit = circuit + circuits.measure_all(3)[:2]
    counts = run(circuits.program(3, circuit, idle), shots=150 if idle > 10 else 3000).counts
    assert_counts(counts, circuits.exact_chances(3, circuit, idle))


@pytest.mark.parametrize("idle", [0, 7])
@settings(max_examples=40)
@given(circuit=st.lists(circuits.steps(4, collapses=False), min_size=3, max_size=25))
def test_gates_give_the_exact_vector(idle, circuit):
    vector = run(circuits.program(4, circuit, idle)).state_vector()
    np.testing.assert_allclose(vector[:16], circuits.exact_vector(4, circuit), atol=1e-12)


@IDLE
@pytest.mark.parametrize("body", [FEEDBACK, "h q[0:2]; measure q", "h q[0]; measure q; print q.b"])
def test_threads_do_not_change_a_seeded_result(idle, body):
    results = [run(f"qubit q[{3 + idle}]; {body}", shots=200, threads=n) for n in (1, 2, 5)]
    assert results[0].counts == results[1].counts == results[2].counts
    assert sum(results[0].counts.values()) == 200
    assert run(f"qubit q[{3 + idle}]; {body}", shots=200, seed=2).counts != results[0].counts


@pytest.mark.parametrize("idle", [0, 7, 13])
@pytest.mark.parametrize("body", [FEEDBACK, "h q[0:2]; measure q[0:2]"])
@pytest.mark.parametrize("seed", range(4))
def test_output_is_the_first_shots_and_state_the_last(idle, body, seed):
    text = f"qubit q[{3 + idle}]; {body}; print q[2].b, q[1].b, q[0].b"
    result = run(text, shots=2, seed=seed)
    first = "0" * idle + "".join(result.output.split())
    last = f"{np.abs(result.state_vector()).argmax():0{3 + idle}b}"
    assert sorted(key for key, n in result.counts.items() for _ in range(n)) == sorted(
        [first, last]
    )


@IDLE
def test_an_error_in_a_later_shot_is_reported_with_its_line(idle):
    body = f'qubit q[{1 + idle}]\nry q[0], 0.3\nmeasure q[0]\nprint "one"\nc-error q[0].b, "rare"'
    with pytest.raises(qx.RunError, match=r":6:1: error: rare") as failure:
        run(body, shots=2000)
    assert failure.value.output == "one\n"


def test_rand_differs_from_shot_to_shot():
    counts = run("qubit q; c-x rand() < 0.25, q; measure q", shots=4000).counts
    assert_counts(counts, {"0": 0.75, "1": 0.25})


def test_a_certain_program_runs_once_however_many_shots():
    assert run("qubit q[2]; x q[1]; measure q", shots=10**15).counts == {"10": 10**15}


def test_measuring_in_other_bases_is_sampled_too():
    body = "qubit q[30]; h q[0]; cnot q[0], q[29]; measure_x q[0]; measure_x q[29]"
    assert_counts(run(body, shots=100_000).counts, {"0" * 30: 0.5, f"1{'0' * 28}1": 0.5})


def test_a_hundred_qubits_in_pairs():
    result = run("qubit a[50]; qubit b[50]; h a; cnot a, b; measure_all", shots=1000)
    assert len(result.counts) == 1000
    assert all(bits[:50] == bits[50:] for bits in result.counts)


def test_a_long_loop_passes_through_many_fusion_windows():
    for width in (1, 12):
        vector = run(f"qubit q[{width}]\n.turn(50000)\nry q[0], pi / 50000").state_vector()
        assert abs(vector[1]) == pytest.approx(1)


@pytest.mark.parametrize(
    "options",
    [{"shots": 0}, {"shots": 1.5}, {"seed": -1}, {"precision": "half"}, {"error_model": "rain"}],
)
def test_bad_settings_are_value_errors(options):
    with pytest.raises(ValueError, match=r"shots|seed|precision|rain"):
        run("qubit q", **options)


def test_single_precision_gives_a_single_precision_vector():
    for width in (2, 12):
        assert run(f"qubit q[{width}]; h q", precision="single").state_vector().dtype == "complex64"
