import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.program import Platform
from tests.libcqasm.support import assemble, assert_rejected, errors, flat, gate_file, prints

GATES = {
    "measure": {"duration": 12, "synonyms": ["MZ"]},
    "cnot": {"duration": 4, "qubits": 2},
    "toffoli": {"withdrawn": True},
    "mul": {"withdrawn": True},
    "flip": {"qubits": 1, "matrix": [[0, [0, 1]], [[0, 1], 0]]},
    "phase": {"qubits": 1, "parameters": ["a"], "matrix": "[|1, 0; 0, exp(im * a)|]"},
    "halves": {
        "qubits": 1,
        "parameters": ["a"],
        "duration": 3,
        "body": "ry q0, a / 2; ry q0, a / 2",
    },
    "spread": {"qubits": 2, "body": ["halves q0, pi / 2", "c-x q0, q1"]},
    "read": {"qubits": 1, "body": "h q0; measure q0"},
    "mean": {"parameters": ["a", "b"], "results": ["m"], "body": "set m = (a + b) // 2"},
    "swap": {"inline": True, "body": "cnot q0, q1; cnot q1, q0; cnot q0, q1"},
    "pause": {"qubits": 1, "body": "wait 1"},
}


@pytest.fixture
def gates(tmp_path):
    return gate_file(tmp_path, GATES, cycle_time_ns=2.5, queue={"depth": 8, "latency": 0})


def instructions(body, gates):
    bundles = assemble(f"qubit q[3]\n{body}", gates=gates).subcircuits[0].statements
    return [instruction for bundle in bundles for instruction in bundle.instructions]


def test_the_platform_is_read(gates):
    assert assemble("", gates=gates).platform == Platform(2.5, 8, 0)


def test_synonyms_and_controlled_forms_share_a_duration(gates):
    found = instructions("c-x q[0].q, q[1]\nmeasure_z q[0]\nmz q[1]\nx q[0]", gates)
    assert [instruction.definition.duration for instruction in found] == [4, 12, 12, 1]


def test_a_gate_by_matrix(gates):
    flip, phase = instructions("flip q[0]\nphase q[0], pi / 2", gates)
    assert np.allclose(flip.matrix, [[0, 1j], [1j, 0]])
    assert np.allclose(phase.matrix, [[1, 0], [0, 1j]])


def test_a_body_stays_one_instruction(gates):
    (gate,) = instructions("double d\nc-halves q[0].q, q[1], d", gates)
    assert (gate.definition.duration, len(gate.controls)) == (3, 1)
    names = [bundle.instructions[0].definition.name for bundle in gate.body]
    assert names == ["div", "ry", "div", "ry"]


def test_bodies_may_use_each_other(gates):
    state = qx.simulate(assemble("qubit q[2]\nspread q[0], q[1]", gates=gates)).state_vector()
    assert np.allclose(state, np.array([1, 0, 0, 1]) / np.sqrt(2))


def test_a_classical_instruction(gates):
    body = "int<8> v[2] = {4, 10}\nmean v, v[0] + 2 -> v\nprint v"
    assert prints(body, gates=gates) == "{5, 8}"


def test_an_inline_body_expands_like_a_macro(gates):
    expected = "cnot a, b; cnot b, a; cnot a, b"
    assert flat("qubit a; qubit b; def cnot() { }\nswap a, b", gates=gates) == expected


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("ccnot q[0], q[1], q[2]", "`toffoli` is not available"),
        ("c-cnot q[0].q, q[1], q[2]", "`toffoli` is not available"),
        ("set d = d * d", "`mul` is not available"),
        ("phase q[0], d", "must be static"),
        ("spread q[0], q[0]", "appears twice"),
        ("c-read q[0].q, q[1]", "cannot have a quantum control"),
        ("pause q[0]", "only an inline body may"),
        ("boolean f; mean d, d -> f", "in the body of `mean`: cannot promote"),
        ("swap q[0], q[7]", "outside"),
    ],
)
def test_misuse_is_an_error_in_the_program(gates, line, words):
    assert_rejected(f"qubit q[3]; double d\n{line}", words, gates=gates)


@pytest.mark.parametrize(
    ("entries", "message", "at"),
    [
        ({"x": {"duration": 0}}, "$.gates.x.duration: 0 is less than", "0"),
        ({"x": {"duraton": 2}}, "$.gates.x.duraton: unknown key", "2"),
        ({"x": {"synonyms": ["ok", 5]}}, "$.gates.x.synonyms[1]: 5 is not", "5"),
        ({"x": {"synonyms": ["y"]}}, "`y` is another instruction", "["),
        ({"x": {"qubits": 2}}, "$.gates.x.qubits: `x qubit` is built in", "2"),
        ({"prep": {}, "prep_z": {}}, "one instruction, given twice", "{"),
        ({"cnt": {"duration": 2}}, "there is no instruction `cnt`", "{"),
        ({"set": {"body": ""}}, "reserved word", "{"),
        ({"add": {"body": ""}}, "cannot be redefined", "{"),
        ({"g": {"matrix": "[|1|]"}}, "needs `qubits`", '"'),
        ({"g": {"qubits": 2, "matrix": "[|1, 0; 0, 1|]"}}, "$.gates.g.matrix: a gate on 2", '"'),
        ({"g": {"qubits": 1, "matrix": [[1, 1], [1, 1]]}}, "singular", "["),
        ({"g": {"qubits": 1, "parameters": ["a"], "matrix": "[|b, 0; 0, 1|]"}}, "`b` is not", '"'),
        ({"g": {"qubits": 1, "parameters": ["q0"], "body": ""}}, "the same name", "{"),
        ({"g": {"qubits": 1, "body": "x q1"}}, "$.gates.g.body: `q1` is not declared", '"'),
        ({"g": {"qubits": 1, "body": "x q0,"}}, "$.gates.g.body: did not expect", '"'),
        ({"g": {"body": "k"}, "k": {"body": "g"}}, "uses itself", '"'),
    ],
)
def test_a_bad_entry_is_reported_at_its_json_path(tmp_path, entries, message, at):
    (error,) = errors("", gates=gate_file(tmp_path, entries))
    assert message in error.message
    assert error.location.file.endswith("gates.json")
    assert error.location.text[error.location.column - 1] == at


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{\n "gates": {,}}', "gates.json:2:12: error: invalid JSON"),
        ('{"gates": {"x": {}, "x": {}}}', "appears twice"),
        ('{"queue": {"depth": 1000001}}', "greater than the maximum"),
        ("[]", "is not of type 'object'"),
        ("[" * 5000, "nested more than"),
    ],
)
def test_a_bad_file_is_rejected(tmp_path, text, words):
    (tmp_path / "gates.json").write_text(text)
    with pytest.raises(libcqasm.CqasmError, match=words):
        libcqasm.assemble("version 2.0", gates=tmp_path / "gates.json")


@pytest.mark.parametrize(("own", "cycles"), [({}, 10), ({"measure_all": {"duration": 4}}, 5)])
def test_measure_all_lasts_as_long_as_measure_by_default(tmp_path, own, cycles):
    gates = gate_file(tmp_path, {"measure": {"duration": 9}} | own)
    assert qx.simulate(assemble("qubit q[2]; measure_all", gates=gates)).timing["cycles"] == cycles


@pytest.mark.parametrize("gates", [{"f\n": {"body": "wait 1"}}, {"x": {"synonyms": ["f\n"]}}])
def test_a_name_cannot_end_in_a_line_break(tmp_path, gates):
    with pytest.raises(libcqasm.CqasmError, match="does not match"):
        assemble("", gates=gate_file(tmp_path, gates))
