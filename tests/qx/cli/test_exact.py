"""`cqasm simulate --exact`."""

import json
import math

import pytest

from tests.support import cqasm


@pytest.fixture
def exact(tmp_path):
    def run(body, *flags):
        (program := tmp_path / "p.cq").write_text(f"version 2.0\n{body}\n")
        return cqasm("simulate", program, "--exact", *flags)

    return run


BELL = "qubit q[2]; h q[0]; cnot q[0], q[1]; measure q"
LOOP = "qubit q; int<16> n = 0\nagain: inc n; prep q; h q; measure q; jez q.b, again\nprint n"


def test_the_terminal_shows_probabilities_and_not_what_a_shot_prints(exact):
    lines = exact(BELL + '; print "hello"', "--error-model", "readout:1e-6,0").stdout.splitlines()
    assert lines[0] == "measurement register (q[1] leftmost), exact"
    assert [line.split()[:2] for line in lines[1:3]] == [["00", "0.49999900"], ["01", "5.0000e-07"]]


def test_json(exact):
    found = json.loads(exact(BELL, "--json", "--explain").stdout)
    assert found["probabilities"] == pytest.approx({"00": 0.5, "11": 0.5})
    assert found["plan"]["state"]["choice"] == found["backend"] == "dense"


def test_records_and_outputs(exact):
    found = json.loads(exact(LOOP, "--json", "--record", "n", "--outputs").stdout)
    assert found["records"]["n"][:3] == [1, 2, 3]
    assert found["record_probabilities"][:3] == pytest.approx([0.5, 0.25, 0.125])
    assert found["outputs"]["3\n"] == pytest.approx(0.125)
    lines = exact(LOOP, "--record", "n").stdout.splitlines()
    assert (lines[0], lines[2].split()[:2]) == ("n, exact", ["2", "0.25000000"])
    assert lines[-1] == "  the other outcomes have 2.33e-10 between them"


def test_an_output_that_outgrows_the_first_transcript(exact):
    body = "qubit q; h q; measure q\n.r(50)\nprint q.b"
    outputs = json.loads(exact(body, "--json", "--outputs").stdout)["outputs"]
    assert [(text.count("\n"), round(p, 9)) for text, p in outputs.items()] == [(50, 0.5)] * 2


def test_without_measurements_it_shows_the_qubits(exact):
    flags = "--error-model", "depolarizing_channel:0.1,0,0"
    assert "nothing was measured" in exact("qubit q; x q", *flags).stdout
    found = json.loads(exact("qubit q; x q", "--json", *flags).stdout)
    assert found["final_probabilities"] == pytest.approx({"0": 0.1, "1": 0.9})


def test_a_sweep_and_its_report(exact, tmp_path):
    body, page = "qubit q; double t; rx q, t; measure q", tmp_path / "r.html"
    table = exact(body, "--sweep", "t=0:2:3", "--report", page).stdout.splitlines()
    assert table[3].split() == ["1", f"{math.cos(0.5) ** 2:.4f}", f"{math.sin(0.5) ** 2:.4f}"]
    assert "<polyline" in page.read_text() and f"{math.sin(1) ** 2:.8f}" in page.read_text()
    points = json.loads(exact(body, "--sweep", "t=0:2:3", "--json").stdout)["sweep"]
    assert (points[0]["inputs"], points[0]["probabilities"]) == ({"t": 0}, {"0": 1})


@pytest.mark.parametrize("flag", ["--shots=5", "--state", "--timing", "--trace=t.vcd", "--memory"])
def test_flags_that_need_shots_are_wrong_usage(exact, flag):
    done = exact(BELL, flag)
    assert done.returncode == 2 and flag.split("=")[0] in done.stderr


def test_a_refusal_names_its_line(exact):
    done = exact("double r\nrand r")
    assert done.returncode == 3 and "p.cq:3:" in done.stderr and "--shots" in done.stderr


def test_a_long_computation_says_so_even_in_a_pipe(monkeypatch, tmp_path):
    (source := tmp_path / "slow.cq").write_text(
        "version 2.0; qubit q; let n = 0; again: inc n; ry q, 0.5; measure q; jez q.b, again"
    )
    assert "note" not in cqasm("simulate", source, "--exact").stderr
    monkeypatch.setattr("qx.cli.exact_runs._PATIENCE", 0)
    done = cqasm("simulate", source, "--exact", "--record", "n", "--json")
    assert done.stderr.count("slow.cq: note: still following every outcome") == 1
    assert json.loads(done.stdout)["probabilities"] == pytest.approx({"1": 1})
