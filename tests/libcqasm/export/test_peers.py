"""The real readers load each export, and give the program's state or counts.

Those of cQASM 1.x cannot be installed beside those of 3.0. `CQASM_LEGACY_PYTHON` names a Python
that has libqasm 0.5.2 and qxelarator 0.6.5.
"""

import json
import os
import subprocess
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings

from tests.libcqasm.export.exporting import (
    assert_same_state,
    counts,
    exported,
    exported_or_skipped,
    feedback_programs,
    measuring_programs,
    unitary_programs,
)
from tests.support import ROOT, assert_counts

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:qiskit")

SHOTS = 400
EVERYTHING = """
    qubit q[2]; qubit tau; qubit cx; qubit delay; qubit init; qubit b
    .cond(3)
    prep q | prep_y tau
    i q @qx hold {"cycles": 0}
    i q[1] @qx hold {"cycles": 2}
    wait 2
    crk q[0], b, 2
    rx cx, -1e-7
    measure_x delay | measure_y init
    display q.b
    reset_averaging
"""


def vector(amplitudes, size):
    found = np.zeros(size, complex)
    for bits, amplitude in amplitudes.items():
        found[int(bits, 2)] = amplitude
    return found / np.linalg.norm(found)


@pytest.fixture(scope="module")
def old_qx():
    if not (python := os.environ.get("CQASM_LEGACY_PYTHON")):
        pytest.skip("CQASM_LEGACY_PYTHON is not set")
    command = [python, "-I", Path(__file__).with_name("legacy_reader.py")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as reader:

        def run(text, shots):
            print(json.dumps([text, shots]), file=reader.stdin, flush=True)
            answer = json.loads(reader.stdout.readline())
            assert not answer["errors"], text
            return answer

        yield run


@pytest.fixture(scope="module")
def new_qx():
    analyzer, qxelarator = pytest.importorskip("cqasm.v3x"), pytest.importorskip("qxelarator")

    def run(text, shots=1):
        assert not isinstance(analyzer.Analyzer().analyze_string(text), list), text
        return qxelarator.execute_string(text, iterations=shots, seed=1)

    return run


@pytest.fixture(scope="module")
def qiskit():
    pytest.importorskip("qiskit_qasm3_import")
    return pytest.importorskip("qiskit")


@pytest.fixture(scope="module")
def aer(qiskit):
    # Aer's truncation fails on a qubit that is used inside a block and never measured.
    options = {"enable_truncation": False, "max_parallel_threads": 1, "seed_simulator": 1}
    simulator = pytest.importorskip("qiskit_aer").AerSimulator(**options)
    passes = qiskit.generate_preset_pass_manager(0, simulator)

    def run(text, shots):
        found = Counter()
        result = simulator.run(passes.run(qiskit.qasm3.loads(text)), shots=shots).result()
        for key, number in result.get_counts().items():
            found[key.split()[-1]] += number  # without `scratch`
        return found

    return run


@settings(max_examples=25)
@given(unitary_programs())
def test_state_in_old_qx(old_qx, case):
    text, expected = case
    state = old_qx(exported(text, "cqasm1"), 1)["state"]
    assert_same_state(vector({k: complex(*z) for k, z in state.items()}, len(expected)), expected)


@settings(max_examples=20)
@given(measuring_programs("gates", axes="z"))  # QX 0.6.5 leaves a wrong state after X and Y
def test_counts_in_old_qx(old_qx, case):
    text, chances = case
    assert_counts(old_qx(exported(text, "cqasm1"), SHOTS)["counts"], chances)


@settings(max_examples=25)
@given(feedback_programs())
def test_feedback_in_old_qx(old_qx, text):
    old = exported_or_skipped(text, "cqasm1")
    shots = int(old.startswith("version 1.0"))  # 1.2 is only read
    assert old_qx(old, shots)["counts"] == (counts(text) if shots else {})


def test_old_libqasm_reads_what_qx_does_not_run(old_qx):
    text = f"{EVERYTHING}\nerror_model depolarizing_channel, 0.01"
    assert old_qx(exported(text, "cqasm1"), 0)["errors"] == []


@settings(max_examples=25)
@given(unitary_programs())
def test_state_in_new_qx(new_qx, case):
    text, expected = case
    assert_same_state(vector(new_qx(exported(text, "cqasm3")).state, len(expected)), expected)


# QX 0.11 resets without a collapse, and counts the latest measurement of each qubit.
@settings(max_examples=15)
@given(measuring_programs("nothing").filter(lambda case: "prep" not in case[0]))
def test_counts_in_new_qx(new_qx, case):
    text, chances = case
    assert_counts(new_qx(exported(text, "cqasm3"), SHOTS).results, chances)


def test_new_qx_runs_names_and_waits(new_qx):
    assert new_qx(exported(EVERYTHING, "cqasm3")).shots_done == 1


@settings(max_examples=20)
@given(unitary_programs())
def test_state_in_qiskit(qiskit, case):
    text, expected = case
    circuit = qiskit.qasm3.loads(exported(text, "openqasm3"))
    assert_same_state(qiskit.quantum_info.Statevector(circuit).data, expected)


@settings(max_examples=15)
@given(measuring_programs("all"))
def test_counts_in_aer(aer, case):
    text, chances = case
    assert_counts(aer(exported(text, "openqasm3"), SHOTS), chances)


@settings(max_examples=25)
@given(feedback_programs())
def test_feedback_in_aer(aer, text):
    assert aer(exported_or_skipped(text, "openqasm3"), 1) == counts(text)


def test_iterative_phase_estimation_in_aer(aer):
    text = (ROOT / "examples/phase_estimation_v1_2.cq").read_text("utf-8")
    assert aer(exported(text, "openqasm3"), 20) == counts(text, 20)


def test_aer_runs_names_and_waits(aer):
    assert aer(exported(EVERYTHING, "openqasm3"), 5).total() == 5
