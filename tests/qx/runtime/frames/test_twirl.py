"""Noise that a stabilizer state takes only as its Pauli twirl."""

import json
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qx
from tests.oracles import device_noise, device_oracle
from tests.oracles.experiments import _Chips, count_outcomes, experiments
from tests.oracles.timed_programs import pauli_product
from tests.support import assert_counts, cqasm, run

pytest.importorskip("stim")

DECAYING = "qubit q[30]; x q; qwait 40; measure q"
apply_exactly = device_noise.apply


def apply_twirled(rho, operators, qubits):
    """The mean of a channel over all the ways to put it between two equal Pauli products."""
    paulis = [pauli_product("".join(p)) for p in product("IXYZ", repeat=len(qubits))]
    scale = 2 ** len(qubits)
    return apply_exactly(rho, [p @ k @ p / scale for p in paulis for k in operators], qubits)


def apply_with_twirled_coupling(rho, operators, qubits):
    """The oracle's gates and collapses stay as they are; a ZZ phase is neither 1 nor -1."""
    first = np.asarray(operators[0])
    is_coupling = len(first) == 4 and np.allclose(first[:3], np.eye(4)[:3]) and first[3, 3].imag
    return (apply_twirled if is_coupling else apply_exactly)(rho, operators, qubits)


@pytest.mark.filterwarnings("ignore:the Pauli twirl")
@pytest.mark.parametrize(
    ("strategy", "feedback", "shots", "examples"),
    [("frames", False, 50_000, 12), ("frames", True, 10_000, 12), ("one-by-one", True, 500, 4)],
)
def test_any_device_has_the_distribution_of_its_twirl(strategy, feedback, shots, examples):
    @settings(max_examples=examples)
    @given(
        experiments(clifford=True, feedback=feedback, max_bundles=5),
        st.randoms(use_true_random=True),
    )
    def check(experiment, rng):
        bundles = (s for s in experiment.statements if type(s) is tuple)
        used = {(i.name, i.qubits) for bundle in bundles for i in bundle if i.is_operation}
        chips = _Chips(rng, experiment.layout or range(experiment.width), clifford=False)
        experiment = replace(experiment, gates=chips.gate_file(sorted(used)))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(device_noise, "apply", apply_twirled)
            patch.setattr(device_oracle, "apply", apply_with_twirled_coupling)
            chances = device_oracle.solve(experiment).chances
        found = count_outcomes(experiment, shots, strategy=strategy, backend="stabilizer")
        assert_counts(found, chances, deviations=6)

    check()


def test_auto_never_twirls():
    options = {"shots": 20, "error_model": "decoherence:1,1"}
    assert run(DECAYING, **options).counts == {"0" * 30: 20}
    with pytest.raises(qx.RunError, match=r"(?s)`decoherence` is not Pauli.*--backend stabilizer"):
        run(DECAYING, strategy="frames", **options)


def test_a_twirl_is_said_in_a_warning_and_in_the_explanation(tmp_path):
    (path := tmp_path / "decay.cq").write_text(f"version 2.0\n{DECAYING}\n")
    flags = "--error-model", "decoherence:1,1", "--backend", "stabilizer", "--explain", "--json"
    done = cqasm("simulate", path, "--shots", 20, *flags)
    assert done.stderr.count("warning: the Pauli twirl stands in for `decoherence`") == 1
    assert "Pauli twirl" in json.loads(done.stdout)["plan"]["state"]["reason"]


@pytest.mark.filterwarnings("error")
def test_kraus_operators_that_are_paulis_need_no_twirl():
    kraus = [[[0.8, 0], [0, 0.8]], [[0, 0.6], [0.6, 0]]]
    gates = {"device": {"gates": [{"name": "x", "kraus": kraus}]}}
    result = run("qubit q; x q; measure q", gates, shots=5000, strategy="frames")
    assert_counts(result.counts, {"0": 0.36, "1": 0.64})
