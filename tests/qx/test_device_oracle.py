"""Generated programs with feedback on generated chips, against the density-matrix oracle."""

import json
import random

import numpy as np
import pytest
from hypothesis import given, settings

from tests.oracles.device_oracle import solve
from tests.oracles.experiments import (
    assemble,
    count_outcomes,
    experiments,
    random_experiment,
    simulate,
)
from tests.oracles.timed_programs import Bit, Experiment, Instruction
from tests.qx.mpi.launcher import launch, needs_mpi
from tests.support import assert_counts

SHOTS = 10_000
SLOW_SHOTS = 300  # for the states that take each operation of each shot from Python


def check(experiment, shots=SHOTS, **options):
    """The histogram is right, and so is the joint distribution of bits, values and timing."""
    exact, program = solve(experiment), assemble(experiment)
    assert_counts(simulate(experiment, shots, program=program, **options).counts, exact.counts)
    assert_counts(count_outcomes(experiment, shots, program=program, **options), exact.chances)


def test_the_oracle_agrees_with_a_calculation_by_hand():
    statements = (
        (Instruction("h", (0,)), Instruction("x", (1,))),
        (Instruction("measure_z", (0,)),),  # from cycle 2 to 12, and readable in 17
        (Instruction("x", (1,), conditions=(Bit(0),)),),  # in cycle 18, after 17 of decay
    )
    device = {"qubits": {"1": {"t1_ns": 100}}, "gates": [{"name": "measure_z", "duration": 10}]}
    gates = {"cycle_time_ns": 2, "queue": {"result_latency": 5}, "device": device}
    exact = solve(Experiment(2, statements, gates))
    timings = exact.marginal(lambda outcome: (outcome.bits, *outcome.timing[:4]))
    assert timings == pytest.approx({("00", 18, 18, 12, 15): 0.5, ("01", 19, 18, 19, 15): 0.5})
    kept, flipped = np.exp(-17 / 50), (1 - np.exp(-17 / 50)) * np.exp(-1 / 50)
    assert 2 * exact.density.diagonal() == pytest.approx([1 - kept, 1 - flipped, kept, flipped])


@pytest.mark.parametrize("precision", ["double", "single"])
@settings(max_examples=15)
@given(experiments())
def test_any_noise_on_dense_states(precision, experiment):
    check(experiment, backend="dense", precision=precision)


@settings(max_examples=4)
@given(experiments(max_bundles=4))
def test_any_noise_on_sparse_states(experiment):
    check(experiment, SLOW_SHOTS, backend="sparse")


@settings(max_examples=10)
@given(experiments(feedback=False))
def test_programs_without_feedback(experiment):
    check(experiment)


@settings(max_examples=6)
@given(experiments(clifford=True))
def test_pauli_noise_on_stabilizer_states(experiment):
    pytest.importorskip("stim")
    check(experiment, 3 * SLOW_SHOTS, backend="stabilizer")


@settings(max_examples=3)
@given(experiments(max_bundles=5))
def test_shots_average_to_the_mean_state(experiment):
    exact, program = solve(experiment), assemble(experiment)
    shots = [simulate(experiment, 1, seed, program=program) for seed in range(300)]
    states = np.array([shot.state_vector() for shot in shots])
    # An entry of a pure state's matrix has a standard deviation of at most 1/2.
    assert abs(states.T @ states.conj() / len(shots) - exact.density).max() < 2 / len(shots) ** 0.5


@needs_mpi
def test_shots_divided_among_ranks(tmp_path):
    experiment = random_experiment(random.Random(3))
    (program := tmp_path / "p.cq").write_text(experiment.text())
    (gates := tmp_path / "chip.json").write_text(json.dumps(experiment.gates))
    flags = ["--gates", gates, "--shots", SHOTS, "--seed", 1, "--json", "--mpi"]
    flags += [f"--error-model={model}" for model in experiment.error_models()]
    flags += ["--layout", ",".join(map(str, experiment.layout or range(experiment.width)))]
    job = launch(2, "-m", "qx", "simulate", program, *flags)
    assert job.returncode == 0, job.stderr
    assert_counts(json.loads(job.stdout)["counts"], solve(experiment).counts)
