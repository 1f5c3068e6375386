"""Whole programs on matrix-product states, and when `auto` takes one or gives it up."""

import json
import pickle

import numpy as np
import pytest
from hypothesis import given, settings

import libcqasm
import qx
from qx.runtime.settings import STRATEGIES
from tests.oracles.experiments import experiments
from tests.qx.mpi.launcher import launch, needs_mpi
from tests.qx.test_device_oracle import SLOW_SHOTS, check
from tests.support import assert_counts, cqasm, run


def layers(width, depth):
    """Rotations by unlike angles, and CNOTs between neighbours. Two layers double the bonds."""
    random, lines = np.random.default_rng(0), [f"qubit q[{width}]"]
    for layer in range(depth):
        lines += [f"ry q[{k}], {random.uniform(0.5, 2.5):.3f}" for k in range(width)]
        lines += [f"cnot q[{k}], q[{k + 1}]" for k in range(layer % 2, width - 1, 2)]
    return "\n".join([*lines, ""])


@pytest.fixture
def command(tmp_path):
    def simulate(body, *flags):
        (path := tmp_path / "program.cq").write_text(f"version 2.0\n{body}\n")
        return cqasm("simulate", path, "--seed", 1, *flags)

    return simulate


@settings(max_examples=3)
@given(experiments(max_bundles=4))
def test_feedback_and_any_noise_of_a_device(experiment):
    check(experiment, SLOW_SHOTS, backend="mps")


@pytest.mark.parametrize("strategy", sorted(set(STRATEGIES) - {"auto"}))
def test_each_strategy_runs_it_or_says_why_not(strategy):
    feedback = "" if strategy == "sample" else "measure q[0]; c-h q[0].b, q[3]\n"
    body, options = f"{layers(4, 3)}{feedback}measure q", {"backend": "mps", "strategy": strategy}
    if strategy in ("density", "frames"):
        with pytest.raises((ValueError, qx.RunError), match="mps"):
            run(body, shots=300, **options)
        return
    result = run(body, shots=300, **options)
    assert_counts(result.counts, qx.probabilities(libcqasm.assemble(f"version 2.0\n{body}")))
    assert (result.backend, result.fidelity) == ("mps", None)
    assert f"{abs(result.state_vector()).argmax():04b}" in result.counts


def test_one_shot_is_what_the_seed_gives_on_amplitudes():
    body = layers(23, 3) + "measure_parity q[0], x, q[9], y; prep q[4]; measure q[5:22]; print q[2]"
    ours, theirs = run(body), run(body, backend="dense")
    assert (ours.backend, ours.counts, ours.output) == ("mps", theirs.counts, theirs.output)
    np.testing.assert_allclose(ours.state_vector(), theirs.state_vector(), atol=1e-12)


def test_a_wide_chain_has_the_expectations_of_its_end():
    def chain(width):
        return f"qubit q[{width}]; ry q, 0.7\nfor k = [1:{width - 1}] {{ cz q[k - 1], q[k] }}"

    wide = pickle.loads(pickle.dumps(run(chain(200))))
    assert "state: mps, since its bonds stay small" in wide.explanation
    assert wide.expectation("ZXZ".rjust(200, "I")) == pytest.approx(
        run(chain(5)).expectation("IIZXZ")
    )


@pytest.mark.parametrize(
    ("body", "backend"),
    [
        (layers(26, 2), "mps"),
        (layers(22, 2), "dense"),
        ("qubit q[40]; double a = 1; rx q, a\nfor k = [1:39] { cz q[k - 1], q[k] }", "mps"),
        ("qubit q[40]\n.again(2)\nfor k = [1:39] { cz q[k - 1], q[k] }\nrx q, 1.0", "mps"),
        ("qubit q[40]; ry q, 1.0; cnot q[0:19], q[20:39]", "dense"),  # only pairs
        ("qubit q[40]\nfor k = [1:39] { cr q[k], q[k - 1], 1.0; h q[k - 1] }", "dense"),  # in |0>
        (
            "qubit q[40]; ry q[0], 1.0\nfor k = [1:39] { h q[k]; cz q[k - 1], q[k]; h q[k] }",
            "sparse",
        ),
    ],
    ids=["chain", "narrow", "dynamic angle", "loop", "pairs", "idle controls", "two terms"],
)
def test_auto_takes_it_only_where_amplitudes_are_costly(body, backend):
    assert run(body).backend == backend


def test_giving_up_repeats_no_output_and_changes_no_result(command):
    body = 'print "before"\n' + layers(23, 16) + 'measure q[0]; print "after", q[0].b; measure q'
    ours, theirs = command(body, "--explain"), command(body, "--backend", "dense")
    assert ours.stdout.startswith(theirs.stdout)
    assert "a matrix-product state was tried, but" in ours.stdout


def test_a_bond_past_the_limit_is_refused_at_its_gate(monkeypatch):
    monkeypatch.setattr("qx.states.mps.state.EXACT_BOND", 8)
    with pytest.raises(qx.RunError, match=r"(?s)would pass 8.*cnot.*--max-bond"):
        run(layers(60, 40), backend="mps")


def test_pragmas_that_set_amplitudes_are_refused():
    with pytest.raises(qx.RunError, match="matrix-product state cannot carry out `qx load_state`"):
        run('qubit q\npragma qx load_state {"amplitudes": {"1": [1, 0]}}', backend="mps")


def test_truncation_shows_wherever_the_result_does(command, tmp_path):
    body, page = layers(30, 6), tmp_path / "page.html"
    fidelity = run(body, max_bond=2).fidelity
    line = f"bonds truncated to 2: estimated fidelity {fidelity:.4g}"
    assert 0 < fidelity < 0.99
    assert line in command(body, "--max-bond", 2, "--report", page).stdout
    assert line in page.read_text()
    assert line in command(f"double a\n{body}", "--max-bond", 2, "--sweep", "a=0:1:2").stdout
    assert json.loads(command(body, "--max-bond", 2, "--json").stdout)["fidelity"] == fidelity
    assert "fidelity" not in command(body, "--max-bond", 8, "--json").stdout


def test_the_fidelity_is_that_of_the_worst_shot():
    body = "qubit q[3]; ry q[0], 0.5; measure q[0]; c-h q[0].b, q[1]; cnot q[1], q[2]; measure q"
    assert run(body, max_bond=1).fidelity is None
    assert run(body, shots=200, max_bond=1).fidelity == pytest.approx(0.5)


@pytest.mark.parametrize(
    "flags", [("--backend", "dense"), ("--exact",), ("--strategy", "density"), ("--max-bond", 4097)]
)
def test_a_bond_limit_that_makes_no_sense(command, flags):
    refused = command("qubit q", "--max-bond", 4, *flags)
    assert refused.returncode == 2 and "--max-bond" in refused.stderr


@needs_mpi
@pytest.mark.slow
@pytest.mark.parametrize(
    ("depth", "flags"), [(3, ()), (4, ("--max-bond", "2"))], ids=["exact", "truncated"]
)
def test_ranks_divide_the_shots(command, depth, flags):
    body = layers(24, depth) + "measure q[0]; c-h q[0].b, q[1]; cnot q[1], q[2]; measure q[0:3]"
    flags = "--json", "--shots", "50", *flags
    simulate = "-m", "qx", "simulate", "--mpi", "-", "--seed", "1"
    job = launch(2, *simulate, *flags, given=f"version 2.0\n{body}\n")
    assert json.loads(job.stdout) == json.loads(command(body, *flags).stdout)


def test_a_refusal_after_giving_up_says_how_to_go_on(monkeypatch):
    monkeypatch.setattr("qx.runtime.mps.offers._LARGEST_BOND", 2)
    with pytest.raises(qx.RunError, match=r"(?s)of memory.*a bond passed 2.*--max-bond N"):
        run(layers(60, 6))
