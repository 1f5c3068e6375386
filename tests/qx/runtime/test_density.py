"""The strategy that draws shots from exact probabilities."""

from collections import Counter

import pytest

import qx
from tests.qx.mpi.launcher import launch, needs_mpi
from tests.support import assert_counts, cqasm, run

FEEDBACK = """qubit q[2]; int<8> n = 0
again: inc n; prep q[0]; h q[0]; measure q[0]; jez q[0].b, again
h q[1]; measure q[1]
print n > 1, q[1].b"""
NOISY = {"body": "qubit q[4]; ry q, 1.0; cz q[0:1], q[2:3]; ry q, 0.4; measure q"}
NOISY["error_model"] = "decoherence:30,20"


@pytest.mark.parametrize("shots", [1, 2, 3, 10**12])
def test_any_number_of_shots(shots):
    result = run(FEEDBACK, shots=shots, backend="density")
    assert (result.backend, sum(result.counts.values())) == ("density", shots)
    assert_counts(result.counts, {"01": 0.5, "11": 0.5})


@pytest.mark.parametrize("seed", range(6))
def test_the_first_and_the_last_shot_are_trajectories(seed):
    options = {"shots": 50, "seed": seed, "memory": True, "record": ["n", "timing.cycles"]}
    result, plain = (run(FEEDBACK, strategy=s, **options) for s in ("density", "one-by-one"))
    assert (result.output, result.timing) == (plain.output, plain.timing)
    assert result.records["timing.cycles"][0] == result.timing["cycles"]
    assert abs(result.state_vector()[int(result.memory[-1], 2)]) == pytest.approx(1)
    assert Counter(result.memory) == result.counts


def test_outputs():
    outputs = run(FEEDBACK, shots=20_000, strategy="density", outputs=True).outputs
    expected = run(FEEDBACK, shots=200, strategy="one-by-one", outputs=True).outputs
    assert_counts(outputs, dict.fromkeys(expected, 0.25))


def test_the_averages_count_every_measurement():
    body = """qubit q[2]; h q[0]; measure q[0]; pragma qx reset_averaging
        x q[1]; measure q[1]; h q; measure q; pragma qx display_binary"""
    result = run(body, shots=1000, strategy="density")
    zeros = [sum(n for key, n in result.counts.items() if key[k] == "0") for k in (1, 0)]
    assert result.details.counts.measurements.tolist() == [[zeros[0], 1000], [zeros[1], 2000]]


def test_a_run_fails_only_if_a_shot_does():
    body = 'qubit q; ry q, 0.002; measure q; jez q.b, fine; error "rare"\nfine: x q'
    assert run(body, shots=100, strategy="density").counts == {"0": 100}
    for shots in (10**7, 10**9):
        with pytest.raises(qx.RunError, match="rare"):
            run(body, shots=shots, strategy="density")


def test_auto_takes_it_for_many_shots_only():
    few, many = (run(shots=shots, **NOISY) for shots in (100, 10**6))
    assert few.backend != "density" == many.backend
    assert run(shots=10**6, threads=1, **NOISY).counts == many.counts


def test_auto_gives_up_on_branches_that_multiply():
    body = """qubit q; int<64> history = 0
        .r(40)
        t q; h q; measure q; set history = 2 * history + (int<64>) q.b"""
    assert run(body, shots=5000, record="history").backend != "density"


def test_what_it_cannot_run_is_refused_at_its_line():
    with pytest.raises(qx.RunError, match=r":3:.*`density` cannot run.*random number"):
        run("qubit q; double r\nrand r", shots=10, backend="density")
    with pytest.raises(ValueError, match="density"):
        run("qubit q", backend="density", strategy="one-by-one")
    with pytest.raises(ValueError, match="density"):
        run("qubit q", backend="sparse", strategy="density")


@needs_mpi
@pytest.mark.parametrize("flags", [[], ["--record", "n", "--memory"]], ids=["counts", "records"])
def test_ranks_draw_what_one_process_does(tmp_path, flags):
    (program := tmp_path / "p.cq").write_text(f"version 2.0\n{FEEDBACK}\n")
    command = [
        "simulate",
        program,
        "--backend=density",
        "--shots=999",
        "--seed=1",
        "--json",
        *flags,
    ]
    alone, job = cqasm(*command), launch(2, "-m", "qx", *command, "--mpi")
    assert (job.returncode, job.stdout) == (0, alone.stdout), job.stderr
