"""The error budget, against sums worked out by hand."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracles import circuits
from tests.support import cqasm

DECOHERENCE = "--error-model", "decoherence:1000,500"
RATE = (1 / 1000 + 2 / 500) / 4  # Pauli errors in a cycle


def command(folder, body, *flags, platform=None):
    (folder / "p.cq").write_text(f"version 2.0\n{body}\n")
    (folder / "g.json").write_text(json.dumps(platform or {}))
    done = cqasm("simulate", folder / "p.cq", "--gates", folder / "g.json", "--timing", *flags)
    assert done.returncode == 0, done.stderr
    return done.stdout


def budget_of(*arguments, **platform):
    return json.loads(command(*arguments, "--json", platform=platform)).get("error_budget")


def by_line(budget):
    return {row["line"]: row["idle"] for row in budget["idle_by_line"]}


def test_a_run_without_noise_has_none(tmp_path):
    assert budget_of(tmp_path, "qubit q; x q") is None
    assert "error budget" not in command(tmp_path, "qubit q; x q")


def test_gates_and_readout_by_qubit(tmp_path):
    models = ["depolarizing_channel:0.01", "depolarizing_per_operation:0.1", "readout:0.02,0.06"]
    flags = [f"--error-model={model}" for model in models]
    budget = budget_of(tmp_path, "qubit q[2]; boolean no; x q; c-x no, q[0]; measure q[1]", *flags)
    gates = 2 * 0.01 + 3 * 0.1 / 2
    assert budget["qubits"] == {
        "q[1]": pytest.approx({"gates": gates, "readout": 0.04, "idle": 0}),
        "q[0]": pytest.approx({"gates": gates, "readout": 0, "idle": 0}),
    }


@pytest.mark.parametrize(
    ("lines", "cycles"),
    [
        (["x q[0] | qwait 100", "x q[0]"], {3: 100, 4: 1}),
        (["x q[0]", "wait 70", "x q[0]"], {3: 1, 4: 70, 5: 1}),
        (["x q[0] | measure q[1]", "x q[1]"], {3: 2 * 29, 4: 2 * 2}),
        (["x q[0] | measure q[1]", "c-x q[1].b, q[0]"], {3: 2, 4: 2 * 30}),
        (["measure q[0]"], {3: 30}),
        (
            ["x q[0]; let n = 20", "more: dec n", "jnz n, more", "x q[0]"],
            {3: 2, 4: 20, 5: 20, 6: 1},
        ),
    ],
    ids=["qwait", "wait", "hazard", "stall", "last operation", "decoder"],
)
def test_idle_errors_go_to_the_line_that_caused_the_wait(lines, cycles, tmp_path):
    body = "\n".join(["qubit q[2]", *lines])
    budget = budget_of(tmp_path, body, *DECOHERENCE, gates={"measure": {"duration": 30}})
    assert by_line(budget) == pytest.approx({line: n * RATE for line, n in cycles.items()})


@settings(max_examples=25)
@given(circuit=st.lists(circuits.steps(3), min_size=1, max_size=10), latency=st.integers(0, 5))
def test_the_lines_add_up_to_the_qubits(circuit, latency, tmp_path_factory):
    platform = {"gates": {"measure": {"duration": 9}}, "queue": {"latency": latency, "depth": 2}}
    body, folder = circuits.program(3, circuit), tmp_path_factory.mktemp("budget")
    budget = budget_of(folder, body, *DECOHERENCE, "--shots", 3, **platform)
    assert sum(by_line(budget).values()) == pytest.approx(budget["total"]["idle"])


def test_keeping_it_changes_no_result(tmp_path):
    body = "qubit q[2]; h q | qwait 300; measure q[0]; c-x q[0].b, q[1]; measure q"
    flags = *DECOHERENCE, "--shots", 200, "--seed", 1
    kept = command(tmp_path, body, *flags)
    assert kept.startswith(cqasm("simulate", tmp_path / "p.cq", *flags).stdout)


def test_the_terminal_the_report_and_the_trace_show_it(tmp_path):
    views = "--report", tmp_path / "r.html", "--trace", tmp_path / "t.vcd"
    body = "qubit q\nx q | qwait 80000  # <b>\nmeasure q"
    text = command(tmp_path, body, *DECOHERENCE, *views)
    assert "error budget: 100 errors expected in a shot" in text
    assert "p.cq:3: 100: x q | qwait 80000" in text
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "Error budget" in page
    assert "p.cq:3: x q | qwait 80000  # &lt;b&gt;" in page
    assert "sdecay" in (tmp_path / "t.vcd").read_text()


@pytest.mark.parametrize(
    ("device", "left_out"),
    [
        ({"qubits": {"1": {"detuning_hz": 1e6}}}, ["detuning"]),
        ({"couplings": [{"qubits": [0, 1], "zz_hz": 1e6}]}, ["ZZ"]),
        ({"qubits": {"0": {"t1_ns": 50}, "5": {"detuning_hz": 1e6}}}, []),
    ],
)
def test_it_says_what_it_does_not_count(tmp_path, device, left_out):
    body, platform = "qubit q[2]; h q; wait 9", {"cycle_time_ns": 1, "device": device}
    assert budget_of(tmp_path, body, **platform)["not_counted"] == left_out
    report = tmp_path / "run.html"
    shown = command(tmp_path, body, "--report", report, platform=platform)
    for text in (shown, report.read_text(encoding="utf-8")):
        assert (f"in a shot, not counting {''.join(left_out)}" in text) == bool(left_out)
    without = "--error-model=none", "--error-model=readout:0.1,0.1"
    assert budget_of(tmp_path, body, *without, **platform)["not_counted"] == []
