"""An export warns if it changes how often the noise acts."""

import json

import pytest

from libcqasm.export.formats import export
from tests.libcqasm.export.exporting import assemble, counts

HEADER = 'qubit q[3]\npragma qx error_model {name: "depolarizing_channel", args: [%s]}\n'
GATES = {
    "one": {"qubits": 1, "body": "x q0"},
    "two": {"qubits": 1, "body": "x q0; h q0"},
    "empty": {"qubits": 1, "body": ""},
}


@pytest.fixture
def gates(tmp_path):
    (path := tmp_path / "gates.json").write_text(json.dumps({"gates": GATES}))
    return path


def warned_lines(body, gates, chance=0.1):
    """The lines of `body`, counted from 1."""
    warnings = export(assemble(HEADER % chance + body, gates), "cqasm1").warnings
    return [w.location.line - 3 for w in warnings if "how much noise" in w.message]


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("h q[0]\nc-h q[0].q, q[1]", 2),
        ("r q[0], 1, 2, 3", 1),
        ("u q[0], [| 1, 0; 0, 1 |]", 1),
        ("cnot q[0], q[1] | cnot q[0], q[2]", 1),
        ("measure_parity q[0], z, q[1], z", 1),
        ("measure q[0]\nc-x !q[0].b, q[1] | x q[2]", 2),
        ("measure q[0]\nprep q[0]", 2),
        ("measure q[0]\nrx q[1], pi * (double)q[0].b", 2),
        ("two q[0]", 1),
        ("empty q[0]", 1),
        (".loop(5)\nsqswap q[0], q[1]", 2),
    ],
)
def test_a_change_is_announced(body, line, gates):
    assert warned_lines(body, gates) == [line]
    assert warned_lines(body, gates, chance=0) == []


@pytest.mark.parametrize(
    "body",
    [
        "h q\ncnot q[0], q[1] | x q[2]\nmeasure q",
        "prep_all\nu q[0], [| 0, 1; 1, 0 |]\nmeasure_all",
        "h q[0]\nmeasure q[0]\nc-x !q[0].b, q[1]\nwait 2\nmeasure q[1:2]",
        "let a = 0.5\n.loop(3)\nrx q[0], a\n.last\nmeasure q",
    ],
)
def test_without_a_warning_a_seed_draws_the_same_errors(body, gates):
    assert warned_lines(body, gates) == []
    text = HEADER % 0.1 + body
    assert counts(export(assemble(text), "cqasm1").text, 200) == counts(text, 200)


def test_a_body_of_one_gate_keeps_its_noise(gates):
    assert warned_lines("one q[0]", gates) == []
