"""Which strategy `auto` takes where one is far quicker than the rest. No test here is timed."""

from unittest.mock import patch

import pytest

import libcqasm
import qx
from qx.runtime import clifford_analysis
from qx.runtime.strategies.density import Density

CODE = """version 2.0
qubit d[5]; qubit a[4]
.rounds(5)
cnot d[0:3], a; cnot d[1:4], a; measure a
for k = [1:3] { c-x a[k - 1].b && a[k].b, d[k] }
prep a
.end
measure d"""
STEERED = (
    "version 2.0\nqubit q[6]\n" + "h q; cnot q[0:2], q[3:5]; measure q[0]; c-h q[0].b, q[1]\n" * 4
)


def taken(text, shots, **options):
    result = qx.simulate(libcqasm.assemble(text), shots, 1, **options)
    return result.details.plan["strategy"]["choice"]


@pytest.mark.parametrize(("rate", "expected"), [(1e-5, "branch"), (0.02, "frames")])
def test_a_clifford_code_branches_only_if_errors_are_rare(rate, expected):
    pytest.importorskip("stim")
    assert taken(CODE, 3000, error_model=f"depolarizing_channel:{rate}") == expected


def test_few_histories_branch_without_an_attempt_at_a_density_matrix():
    with patch.object(Density, "_tabulate", side_effect=AssertionError):
        assert taken(STEERED, 5000) == "branch"


def test_a_wide_tableau_runs_as_frames_however_few_its_histories():
    pytest.importorskip("stim")
    assert taken(STEERED.replace("q[6]", "q[70]") + "h q; measure q", 5000) == "frames"


def test_a_few_shots_run_one_by_one():
    assert taken(STEERED, 3) == "one-by-one"


def test_an_encoding_is_analysed_once():
    pytest.importorskip("stim")
    program = libcqasm.assemble("version 2.0\nqubit q[40]; h q; cz q[0:19], q[20:39]; measure q")
    kind = clifford_analysis.CliffordAnalysis
    with patch.object(kind, "__init__", autospec=True, side_effect=kind.__init__) as analyse:
        for seed in range(2):
            qx.simulate(program, 50, seed, error_model="depolarizing_channel:0.01")
    assert analyse.call_count == 1
