"""Frames against the density-matrix oracle, and against Stim's sampler on wide circuits."""

import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qx.runtime.frames import common_part, references
from tests.oracles.device_oracle import solve
from tests.oracles.experiments import assemble, count_outcomes, experiments, simulate
from tests.support import assert_counts, run

stim = pytest.importorskip("stim")

# With a tableau asked for, the first and the last shot are frames too.
BACKENDS = st.sampled_from(["auto", "stabilizer"])


@settings(max_examples=50)
@given(experiments(clifford=True), BACKENDS)
def test_programs_with_feedback_have_the_exact_records_and_timing(experiment, backend):
    found = count_outcomes(experiment, 3000, strategy="frames", backend=backend)
    assert_counts(found, solve(experiment).chances, deviations=6)


@settings(max_examples=30)
@given(experiments(clifford=True, feedback=False), BACKENDS)
def test_programs_without_feedback_do(experiment, backend):
    found = count_outcomes(experiment, 20_000, strategy="frames", backend=backend)
    assert_counts(found, solve(experiment).chances, deviations=6)


@settings(max_examples=10)
@given(experiments(clifford=True), st.integers(0, 30))
def test_a_tape_may_end_anywhere(experiment, entries):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(common_part, "MOST_ENTRIES", entries)
        found = count_outcomes(experiment, 2000, strategy="frames", backend="stabilizer")
    assert_counts(found, solve(experiment).chances, deviations=6)


@settings(max_examples=12)
@given(
    experiments(clifford=True, max_bundles=16),
    st.sampled_from([("MOST_STEPS", 25), ("MOST_BRANCHES", 2), ("MOST_SAVED_BYTES", 0)]),
)
def test_neither_threads_nor_a_full_tree_change_a_seed(experiment, limit):
    options = {"strategy": "frames", "backend": "stabilizer", "memory": True}
    expected = simulate(experiment, 300, threads=1, **options)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(references, *limit)
        result = simulate(experiment, 300, threads=3, **options)
        assert np.allclose(result.state_vector(), expected.state_vector())
    assert result.memory == expected.memory


@settings(max_examples=4)
@given(experiments(clifford=True, max_width=2))
def test_the_last_states_average_to_the_density_matrix(experiment):
    options = {"program": assemble(experiment), "strategy": "frames", "backend": "stabilizer"}
    vectors = np.array([simulate(experiment, 3, s, **options).state_vector() for s in range(150)])
    mean = vectors.T @ vectors.conj() / len(vectors)
    assert abs(mean - solve(experiment).density).max() < 2.5 / math.sqrt(len(vectors))


GATES = {"h": "H", "s": "S", "x90": "SQRT_X", "y": "Y", "cnot": "CX", "cz": "CZ", "swap": "SWAP"}
COLLAPSES = {"measure": "M", "measure_x": "MX", "measure_y": "MY", "prep": "R", "prep_x": "RX"}


def mirrored_circuit(rng, width, noise, feedback):
    """Gates and collapses in cQASM and for Stim. Undoing the gates leaves many bits certain."""
    lines, circuit, gates = [], stim.Circuit(), []

    def add(name, theirs, *qubits):
        lines.append(f"{name} " + ", ".join(f"q[{qubit}]" for qubit in qubits))
        circuit.append("DEPOLARIZE1", range(width), noise)
        circuit.append(theirs, qubits)
        if name.startswith("measure"):
            lines.append(f"set out[{circuit.num_measurements - 1}] = q[{qubits[0]}].b")

    for name in rng.choices(list(GATES), k=2 * width):
        gates.append((name, *rng.sample(range(width), 1 + (name in ("cnot", "cz", "swap")))))
        add(name, GATES[name], *gates[-1][1:])
    for name in rng.choices(list(COLLAPSES), k=8):
        measured, other = rng.sample(range(width), 2)
        add(name, COLLAPSES[name], measured)
        if feedback and name.startswith("measure"):
            # A gate that is skipped brings no noise, so each branch has one.
            lines.append(f"c-z q[{measured}].b, q[{other}]\nc-i !q[{measured}].b, q[{other}]")
            circuit.append("DEPOLARIZE1", range(width), noise)
            circuit.append("CZ", [stim.target_rec(-1), other])
    for name, *qubits in reversed(gates):
        undo = {"s": ("sdag", "S_DAG"), "x90": ("mx90", "SQRT_X_DAG")}.get(name)
        add(*undo or (name, GATES[name]), *qubits)
    for qubit in range(width):
        add("measure", "M", qubit)
    return f"qubit q[{width}]; boolean out[{circuit.num_measurements}]\n" + "\n".join(
        lines
    ), circuit


@pytest.mark.parametrize(("width", "feedback"), [(70, False), (130, False), (70, True)])
def test_wide_circuits_have_the_means_and_parities_that_stim_samples(width, feedback):
    shots, noise = 8000, 2e-4
    text, circuit = mirrored_circuit(random.Random(width), width, noise, feedback)
    result = run(text, shots=shots, error_model=f"depolarizing_channel:{noise}", record="out")
    assert result.details.plan["strategy"]["choice"] == "frames"

    def correlations(bits):
        signs = np.column_stack([np.ones(shots), 1.0 - 2 * bits])
        return signs.T @ signs / shots

    ours = correlations(result.records["out"])
    theirs = correlations(circuit.compile_sampler(seed=1).sample(shots))
    assert (abs(theirs) > 0.5).mean() > 0.2
    spread = np.sqrt(2 * (1 - ((ours + theirs) / 2) ** 2) / shots)
    assert (abs(ours - theirs) <= 5.5 * spread).all()
