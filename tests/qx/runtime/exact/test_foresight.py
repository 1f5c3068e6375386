"""An exact answer gives up early on too long a loop, and keeps its density matrix small."""

import pytest
from pytest import approx

import libcqasm
import qx
from qx.runtime.exact import agenda, mixed

FEEDBACK = "h q; measure q; c-x q.b, q"


def exact(body, **options):
    return qx.probabilities(libcqasm.assemble(f"version 2.0\n{body}\n"), **options)


@pytest.fixture
def steps(monkeypatch):
    """The steps taken, under limits that are a fiftieth of the real ones."""
    taken, add = [], agenda.Agenda.add
    monkeypatch.setattr(agenda, "MAX_STEPS", 2000)
    monkeypatch.setattr(agenda, "_LONG_LOOP", 20)
    monkeypatch.setattr(agenda.Agenda, "add", lambda *given: (taken.append(1), add(*given)))
    return taken


@pytest.mark.parametrize(
    "loop",
    [
        f".rounds(4000)\n{FEEDBACK}",
        f"again: {FEEDBACK}; inc n; jlt n, 4000, again",
        "again: inc n; prep q; ry q, 0.01; measure q; jez q.b, again",
    ],
    ids=["subcircuit", "counter", "rare end"],
)
@pytest.mark.parametrize("others", ["", "qubit unused[20]"])
def test_too_many_steps_are_refused_long_before_they_are_taken(steps, loop, others):
    with pytest.raises(qx.RunError, match="more than 2,000 steps"):
        exact(f"qubit q; {others}; let n = 0\n{loop}", record="n", backend="density")
    assert len(steps) < 200


def test_a_loop_just_within_the_limit_is_answered(steps):
    found = exact(f"qubit q\n.rounds(950)\n{FEEDBACK}\n.end\nmeasure q", backend="density")
    assert found == approx({"0": 1}) and len(steps) > 1800


def test_a_loop_that_a_count_of_outcomes_ends_is_answered(steps):
    body = "qubit q; let n = 0\nagain: prep q; x q; measure q; c-inc q.b, n; jlt n, 500, again"
    assert exact(body, record="n") == approx({500: 1})


def checks(data):
    """Two rounds of parity checks with feedback, on 2 * data - 1 qubits."""
    return f"""qubit d[{data}]; qubit c[{data - 1}]; ry d, 0.4
        .rounds(2)
        prep c; cnot d[0:{data - 2}], c; cnot d[1:{data - 1}], c; measure c
        c-x c[0].b, d[0]; c-ry c[1].b, d[1], 0.3; c-h c[2].b, d[2]
        .end
        measure d[0:2]; prep c"""


@pytest.mark.parametrize("model", ["depolarizing_channel:0.02", "decoherence:90,70"])
def test_putting_entries_off_changes_no_probability(monkeypatch, model):
    models = [model, "readout:0.02,0.05"]
    in_order = exact(checks(4), error_model=models, record=["c.b", "d.b"])
    monkeypatch.setattr(mixed, "_LARGE", 2)
    assert exact(checks(4), error_model=models, record=["c.b", "d.b"]) == approx(in_order)


def test_the_checks_of_a_code_enter_the_matrix_a_few_at_a_time(monkeypatch):
    held, require = [], mixed.Budget.require_qubits
    monkeypatch.setattr(
        mixed.Budget, "require_qubits", lambda self, n: (held.append(n), require(self, n))
    )
    body = """qubit d[6]; qubit c[5]; ry d, 0.4
        cnot d[0:4], c; cnot d[1:5], c; measure c; c-x c.b, d[0:4]; measure d"""
    assert sum(exact(body, backend="density").values()) == approx(1)
    assert max(held) <= 8
