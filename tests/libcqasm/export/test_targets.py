"""An export, read back by our own dialect readers, does what the program does."""

import json
from collections import Counter

import pytest
from hypothesis import given, settings

import libcqasm
import qx
from libcqasm.export.formats import FORMATS, export
from tests.libcqasm.export.exporting import (
    TARGETS,
    assemble,
    assert_same_state,
    counts,
    errors,
    exported,
    exported_or_skipped,
    feedback_programs,
    lines,
    measuring_programs,
    unitary_programs,
)
from tests.support import ROOT, assert_counts

CQASM = ("cqasm1", "cqasm3")


def state(text, gates=None):
    return qx.simulate(assemble(text, gates), seed=1).state_vector()


@pytest.mark.parametrize("target", CQASM)
@settings(max_examples=15)
@given(unitary_programs())
def test_same_state(target, case):
    text, expected = case
    assert_same_state(state(exported(text, target)), expected)


@pytest.mark.parametrize(("target", "conditions"), [("cqasm1", "all"), ("cqasm3", "nothing")])
def test_same_counts(target, conditions):
    @settings(max_examples=15)
    @given(measuring_programs(conditions))
    def check(case):
        text, chances = case
        assert_counts(counts(exported(text, target), 500), chances)

    check()


@settings(max_examples=40)
@given(feedback_programs())
def test_feedback_gives_the_same_bits(text):
    assert counts(exported_or_skipped(text, "cqasm1")) == counts(text)


@pytest.mark.parametrize("target", CQASM)
def test_gates_of_a_definition_file(target, tmp_path):
    gates = {
        "h": {"qubits": 1, "matrix": "[| 1, im; im, 1 |]"},
        "xx": json.loads((ROOT / "gate_defs/ion_trap.json").read_text())["gates"]["xx"],
        "rzz": {"qubits": 2, "parameters": ["a"], "body": "cnot q0, q1; rz q1, 2 * a; cnot q0, q1"},
    }
    (path := tmp_path / "gates.json").write_text(json.dumps({"gates": gates}))
    text = "qubit q[3]\nlet a = 0.3\nh q\nxx q[0], q[2], 0.4\nc-rzz q[1].q, q[0], q[2], a"
    assert_same_state(state(exported(text, target, path)), state(text, path))


@pytest.mark.parametrize("k", [-3, -1, 0, 2, 29, 30, 5000])
def test_k_is_the_same_angle_in_every_version(k):
    text = f"qubit q[2]\nh q\ncrk q[0], q[1], {k}\nrzk q[0], {k}"
    for target in CQASM:
        assert_same_state(state(exported(text, target)), state(text))


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("sdag q[0]", ["sdag q[0]", "Sdag q[0]", "sdg q[0];"]),
        ("x90 q[0]", ["x90 q[0]", "X90 q[0]", "sx q[0];"]),
        ("rzk q[0], 2", ["t q[0]", "T q[0]", "t q[0];"]),
        ("rx q[0], 1e-5", ["rx q[0], 1.0e-05", "Rx(1.0e-05) q[0]", "rx(1.0e-05) q[0];"]),
        ("u q[0], [| 1, 1; 1, -1 |]", ["h q[0]", "H q[0]", "h q[0];"]),
        ("crk q[0], q[1], 2", ["crk q[0], q[1], 3", "CRk(3) q[0], q[1]", "cp(pi/4) q[0], q[1];"]),
        (
            "c-y q[0].q, q[1]",
            ["sdag q[1] / cnot q[0], q[1] / s q[1]", "ctrl.Y q[0], q[1]", "cy q[0], q[1];"],
        ),
        ("wait 3", ["skip 3", "wait(3) q[0:1]", "delay[3dt] q[0], q[1];"]),
        (
            'i q @qx hold {"cycles": 0}',
            ["barrier q[0:1]", "barrier q[0:1]", "barrier q[0], q[1];"],
        ),
        (
            ".twice(2)\nh q",
            [
                ".twice(2) / { h q[0] | h q[1] }",
                "// twice / H q[0] / H q[1] / H q[0] / H q[1]",
                "// twice / for int i in [1:2] { / h q[0]; / h q[1]; / }",
            ],
        ),
        (
            "measure q",
            [
                "measure q[0:1]",
                "b[0] = measure q[0] / b[1] = measure q[1]",
                "b[0] = measure q[0]; / b[1] = measure q[1];",
            ],
        ),
    ],
)
def test_spellings(source, expected):
    assert [" / ".join(lines(f"qubit q[2]\n{source}", target)) for target in TARGETS] == expected


def test_a_file_of_1_0_comes_back_as_it_was():
    text = """version 1.0
qubits 3
error_model depolarizing_channel, 0.001

.start
    prep_x q[0]
    { measure_y q[0] | measure q[1] }

.again(1000000000)
    c-not b[0], b[1]
    not b[0]
    c-toffoli b[0:1], q[0], q[1], q[2]
    wait q[0,2], 4
    display_binary b[1]
    reset-averaging q[0]
    display
"""
    assert exported(text, "cqasm1") == text


def test_a_file_of_3_0_comes_back_as_it_was():
    text = """version 3.0

qubit[2] q
qubit r
bit[2] first
bit second

init r
ctrl.Ry(-3*pi/4) r, q[0]
asm(Tuna) ''' a 'raw'
text '''
first[1] = measure q[0]
reset q[0]
second = measure q[0]
first[0] = measure r
"""
    assert exported(text, "cqasm3") == text


def test_counts_survive_a_trip_from_3_0_to_1_0_and_back():
    text = "version 3.0\nqubit[2] q\nbit[2] b\nH q[0]\nCNOT q[0], q[1]\nX q[0]\nb = measure q"
    old = export(assemble(text), "cqasm1")
    assert old.warnings == ()
    for version in (old.text, exported(old.text, "cqasm3")):
        assert_counts(counts(version, 200), {"01": 0.5, "10": 0.5})


def test_declared_bits_get_a_legend_in_1_0():
    text = "version 3.0\nqubit q\nbit[3] b\nX q\nb[0] = measure q\nreset q\nb[2] = measure q"
    old = export(assemble(text), "cqasm1")
    assert "# b[0] is counted as b[1]\n# b[1] is always 0\n# b[2] is counted as b[0]" in old.text
    assert counts(old.text) == {"10": 1}
    assert "keys of the counts change" in old.warnings[0].message


@pytest.mark.parametrize("target", CQASM)
@pytest.mark.parametrize(
    "text",
    [
        "version 1.0\nqubits 2\nx q[0:1]\nmeasure_all\nprep_z q[0]",
        "version 1.0\nqubits 2\nx q[0]\nmeasure_all\nnot b[0:1]",
        "version 1.2\nx q[0]\nmeasure q[0], b[1]\nh q[1]",
        "version 2.0\nqubit q[2]\nx q\nmeasure q\nprep q",
    ],
)
def test_bits_end_as_in_the_program(text, target):
    assert counts(exported(text, target)) == counts(text)


def test_1_2_is_only_for_conditional_measurements():
    text = "qubit q[2]\nx q[1]\nmeasure q[0]\nc-{} !q[0].b, q[1]"
    assert exported(text.format("h"), "cqasm1").startswith("version 1.0\n")
    newer = export(assemble(text.format("measure")), "cqasm1")
    assert newer.text.startswith("version 1.2\n") and "1.2" in newer.warnings[0].message
    assert counts(newer.text) == {"10": 1}


def test_an_overwritten_outcome_needs_another_bit():
    text = "qubit q\nx q\nmeasure q\nlet old = q.b\nx q\nmeasure q\nc-x old, q\nmeasure q"
    assert list(errors(text, "cqasm1")) == [8]
    assert counts(exported(f"qubit spare\n{text}", "cqasm1")) == {"10": 1}
    assert "if (scratch[0]) {" in lines(text, "openqasm3")


def test_reserved_names_are_renamed():
    text = "qubit tau\nqubit cx\nqubit cx_\nqubit b\n.cond(2)\nmeasure b"
    assert "qubit tau_\nqubit cx\nqubit cx_\nqubit b\nbit[4] b_\n" in exported(text, "cqasm3")
    assert "qubit cx_2;\nqubit cx_;" in exported(text, "openqasm3")
    assert lines(text, "cqasm1")[0] == ".cond_(2)"


def test_raw_text_cannot_end_its_block():
    text = 'qubit q\npragma asm block {"backend": "A", "text": "\'\'\' X q \'\'\'"}'
    result = export(assemble(text), "cqasm3")
    assert "X q" not in result.text and "`asm`" in result.warnings[0].message


@pytest.mark.parametrize("name", ["quark/grover.qk", "grover.cq"])
def test_examples(name):
    program = libcqasm.assemble_file(ROOT / "examples" / name)
    (likeliest, _), *_ = Counter(qx.simulate(program, 20, seed=1).counts).most_common()
    assert counts(export(program, "cqasm1").text, 20)[likeliest] > 10


def test_formats():
    program = assemble("qubit q\nh q")
    assert len({export(program, name).text for name in FORMATS}) == 5
    with pytest.raises(ValueError, match="the formats are cqasm, json"):
        export(program, "quil")


def test_many_subcircuits_of_one_name():
    text = "version 1.0\nqubits 1\n.a_3\nx q[0]\n" + ".a\nx q[0]\n" * 3000
    names = [line for line in exported(text, "cqasm1").splitlines() if line.startswith(".")]
    assert names == [".a_3", ".a", ".a_", ".a_2", *[f".a_{k}" for k in range(4, 3001)]]


@pytest.mark.parametrize("angles", ["1, 2, 3", "0, 0, 0", "2 * pi, 0, 0", "pi, 1, -1", "9, -7, 0"])
def test_r_becomes_rn_with_its_phase(angles):
    text = f"qubit q[2]\nh q\nc-r q[0].q, q[1], {angles}"
    assert lines(text, "cqasm3")[-1].startswith("ctrl.Rn(")
    assert_same_state(state(exported(text, "cqasm3")), state(text))
