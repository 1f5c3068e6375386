import io
import json
import sys

import numpy as np
import pytest

from qx import qxelarator
from qx.cli import qx_simulator
from tests.support import assert_counts

HEAD = "version 3.0\nqubit[2] q\nqubit r\nbit[2] b\n"


@pytest.mark.parametrize(
    "body",
    ["H q[0]\nCNOT q[0], r\nRz(0.4) r\nY90 q[1]", "X r\nb[0] = measure r\nRx(1.0) q[0]\nS q[0]"],
)
def test_the_same_as_the_real_package(body, tmp_path):
    real = pytest.importorskip("qxelarator")
    (tmp_path / "p.cq").write_text(HEAD + body)
    theirs = real.execute_string(HEAD + body, iterations=9, seed=1)
    for ours in (
        qxelarator.execute_string(HEAD + body, iterations=9, seed=1, version="3.0"),
        qxelarator.execute_file(str(tmp_path / "p.cq"), 9, 1),
    ):
        assert vars(ours) == vars(theirs) | {"state": pytest.approx(theirs.state)}
    assert vars(real.execute_string("version 3.0\nfoo")).keys() == {"message"}


def test_results_have_a_character_for_each_qubit():
    result = qxelarator.execute_string(HEAD + "H q[0]\nCNOT q[0], r\nb = measure q", 2000, 1)
    assert_counts(result.results, {"000": 0.5, "001": 0.5})


@pytest.mark.parametrize(
    ("iterations", "seed"),
    [(1e2, -1), (np.float64(2), -(1 << 63)), (True, (1 << 63) - 1), (np.int64(3), np.int8(-5))],
)
def test_the_counts_and_seeds_of_the_real_package(iterations, seed):
    arguments = {"program": HEAD + "X r\nb[0] = measure r", "iterations": iterations, "seed": seed}
    ours = qxelarator.execute_string(**arguments)
    shots = int(iterations)
    assert repr(ours) == str(ours)
    assert str(ours).startswith(f"Shots requested: {shots}\nShots done: {shots}\n")
    assert ours.results == {"100": shots}
    assert repr(ours) == repr(pytest.importorskip("qxelarator").execute_string(**arguments))


def test_a_negative_seed_repeats_its_own_run():
    text = HEAD + "H q\nb = measure q"
    first, again, other = (qxelarator.execute_string(text, 999, seed) for seed in (-7, -7, 7))
    assert first.results == again.results != other.results


@pytest.mark.parametrize("iterations", [2.5, float("nan"), float("inf"), -1, "2"])
def test_a_count_must_be_whole(iterations):
    failure = qxelarator.execute_string(HEAD, iterations)
    assert repr(failure).startswith("Quantum simulation error: shots must be a whole number")


def test_the_argument_names_of_version_0_6(tmp_path):
    (tmp_path / "p.cq").write_text(HEAD)
    expected = qxelarator.execute_string(HEAD)
    assert qxelarator.execute_string(s=HEAD) == expected
    assert qxelarator.execute_file(filePath=tmp_path / "p.cq") == expected
    for arguments in ({}, {"program": HEAD, "s": HEAD}):
        with pytest.raises(TypeError, match="'program' and 's'"):
            qxelarator.execute_string(**arguments)


def test_text_that_the_callers_output_cannot_hold_is_escaped(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True))
    assert qxelarator.execute_string('version 2.0; print "ψ"').shots_done == 1
    assert sys.stdout.buffer.getvalue().strip() == rb"\u03c8"


def test_a_failure_is_returned():
    failures = [qxelarator.execute_string(HEAD + "foo"), qxelarator.execute_file("missing.cq")]
    failures.append(qxelarator.execute_string(HEAD, iterations=0))
    assert [list(vars(failure)) for failure in failures] == [["message"]] * 3
    assert ":5:" in failures[0].message


@pytest.mark.parametrize(
    "body",
    [
        "x q[0]; stop",
        "x q[0] | stop; x q[1]",
        "c-stop q[1].b; x q[0]",
        ".a(3); x q[0]; stop; .b; x q",
    ],
)
def test_the_classic_form_measures_however_a_shot_ends(body, tmp_path):
    program, out = tmp_path / "p.cq", tmp_path / "out.json"
    program.write_text(f"version 2.0; qubit q[2]; {body}")
    assert qx_simulator.main([str(program), "10", "-j", str(out)]) == 0
    assert json.loads(out.read_text())["results"] == {"01": 10}


def test_the_command(tmp_path, capsys):
    program, out = tmp_path / "p.qc", tmp_path / "out.json"
    program.write_text("version 1.0\nqubits 2\nx q[1]\nmeasure q[1]\n")
    assert qx_simulator.main(["-j", str(out), "-c", "5", str(program)]) == 0
    assert json.loads(out.read_text()) == {
        "info": {"shots_requested": 5, "shots_done": 5},
        "results": {"10": 5},
        "state": {"10": {"real": 1, "imag": 0, "norm": 1}},
    }
    program.write_text("version 1.0\nqubits 2\nx q[1]\n")
    assert qx_simulator.main([str(program), "8", "2"]) == 0
    assert "(ground state) :  | +0.000000 | +1.000000 |" in capsys.readouterr().out
    assert qx_simulator.main([str(tmp_path / "missing")]) == 1
