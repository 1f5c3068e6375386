import json

import pytest

import libcqasm
import qx
from tests.libcqasm.languages.support import errors, run

PLATFORM = json.dumps(
    {
        "hardware_settings": {"qubit_number": 3, "cycle_time": 20},
        "instructions": {"x": {"duration": 200}},
        "gate_decomposition": {"twice %0": ["x %0", "x %0"]},
    },
    indent=1,
)
INLINE = f"{{|{PLATFORM[1:-1]}|}}"


def program(operands, body="x q[0]\nx q[0]"):
    return f"version 1.2\npragma @ql.platform({operands})\n{body}\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "chip.json").write_text(PLATFORM)
    (tmp_path / "broken.json").write_text("{")


@pytest.mark.parametrize(
    "operands",
    [INLINE, f'"a", {INLINE}', '"chip.json"', '"a", "chip.json"', '"a", "chip.json", "passes"'],
)
@pytest.mark.parametrize("body", ["x q[0]\nx q[0]", "twice q[0]", "twice q[0]" + "\n" * 400])
def test_each_form_gives_the_durations_size_and_gates(operands, body):
    result = run(program(operands, body))
    assert (result.timing["cycles"], result.counts) == (21, {"000": 1})
    assert libcqasm.assemble(program(operands, body)).warnings == ()


@pytest.mark.parametrize(
    ("operands", "qubits", "cycles"),
    [("", 10, 16), ('"cc_light"', 7, 3), ('"a", "cc_light.s17"', 17, 16), ('"cc.default"', 17, 41)],
)
def test_the_names_of_openql(operands, qubits, cycles):
    result = run(program(operands, "measure q[0]"))
    assert (result.timing["cycles"], result.counts) == (cycles, {"0" * qubits: 1})


def test_a_file_is_found_beside_the_program_first(tmp_path):
    (other := tmp_path / "other").mkdir()
    (other / "chip.json").write_text(PLATFORM.replace("200", "100"))
    (other / "a.cq").write_text(program('"chip.json"'))
    assert qx.simulate(libcqasm.assemble_file(other / "a.cq")).timing["cycles"] == 11


@pytest.mark.parametrize("operands", [INLINE, '"missing.json"'])
def test_gates_win(operands, tmp_path):
    (path := tmp_path / "own.json").write_text('{"gates": {"x": {"duration": 3}}}')
    assert run(program(operands), gates=path).timing["cycles"] == 7
    assert libcqasm.assemble(program(operands), gates=path).warnings == ()


@pytest.mark.parametrize(
    ("operands", "reason"),
    [
        ('"missing.json"', '"missing.json" is neither a file nor'),
        ('"."', "neither a file nor"),
        ('"broken.json"', "broken.json:2:1: invalid JSON"),
        ('{|\n "instructions": 3 |}', ":3:18: $.instructions: 3 is not of type"),
        ("3", "it must be a string"),
        (INLINE, "index 4"),  # the platform is too small
    ],
)
def test_a_platform_that_cannot_be_used_is_a_warning(operands, reason):
    text = program(operands, "x q[4]\nmeasure q[4]")
    (warning,) = libcqasm.assemble(text).warnings
    assert reason in warning.message
    assert warning.location.line == 2
    result = run(text)
    assert (result.timing["cycles"], result.counts) == (3, {"10000": 1})


def test_mistakes_are_judged_on_the_platform():
    (error,) = errors(program(INLINE, "twice q[0]\nthrice q[0]"))
    assert error.message == "unknown instruction `thrice`"


def test_only_the_first_is_used():
    text = program(INLINE, 'pragma @ql.platform("cc")\nx q[0]')
    (warning,) = libcqasm.assemble(text).warnings
    assert "only the first" in warning.message
    assert run(text).timing["cycles"] == 11
