"""What classic QX's files have: subcircuits that start with a digit, and paths without quotes."""

import pytest

import libcqasm
from libcqasm.export.formats import export
from tests.libcqasm.languages.support import assert_rejected, flat, outcome

SHORT_AND_LONG = pytest.mark.parametrize("padding", ["", "\n" * 400], ids=["short", "long"])


@SHORT_AND_LONG
@pytest.mark.parametrize("name", ["2bit_adder", "2", "007", "1e3", "1e", "3_QFT", "0x1f", "1e3x"])
def test_a_subcircuit_may_start_with_a_digit(name, padding):
    text = f"qubits 2\n.{name}(3) # thrice\nx q0\n.{name}\nx q1\nmeasure\n{padding}"
    assert outcome(text) == "11"
    assert flat(text)[0] == f"._{name.lower()}(3)"


@pytest.mark.parametrize("format", ["cqasm1", "cqasm3"])
def test_such_subcircuits_are_exported_with_valid_names(format):
    program = libcqasm.assemble("qubits 2\n.2a(3)\nx q0\n._2a(2)\nx q1\n.end\nmeasure\n")
    text = export(program, format).text
    assert "\n.2" not in text
    assert outcome(text) == "01"


def test_such_a_subcircuit_becomes_a_label_beside_goto():
    text = "version 1.2\nqubits 2\n.1st(3)\nx q[0]\n.b\ngoto c\n.2nd\nx q[1]\n.c\nmeasure_all"
    assert outcome(text) == "01"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("1.5", "cannot start with a number"),
        (".1e-3", "cannot start with a number"),
        ("rx q0, .5pi", ".5pi"),
        ("load_state my state.qs", "put it in quotes"),
        ("load_state a.qs b.qs", "put it in quotes"),
        ("load_state Missing.qs", 'cannot find the file "Missing.qs"'),
        ("load_state Missing", 'cannot find the file "Missing"'),
    ],
)
def test_mistakes(line, words):
    assert_rejected(f"qubits 1\n{line}", words)


@SHORT_AND_LONG
@pytest.mark.parametrize(
    "path",
    ["a.qs", "Start", "x", "Dir/Start", "a-b", "2q.1.qs", "12", "./a.qs", "../up.qs", "\u00e9t.qs"],
)
@pytest.mark.parametrize("line", ["load_state {}", "LOAD_STATE\t{} # why", "load_state {}; i q0"])
def test_load_state_needs_no_quotes(tmp_path, monkeypatch, path, line, padding):
    (tmp_path / "work" / "Dir").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "work")
    (tmp_path / "work" / path).write_text("1 0 |10>\n")
    assert outcome(f"qubits 2\n{line.format(path)}\nmeasure\n{padding}") == "10"


def test_a_mapped_name_wins_over_a_file_of_that_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "start").write_text("1 0 |01>\n")
    (tmp_path / "other.qs").write_text("1 0 |10>\n")
    assert outcome('qubits 2\nmap start = "other.qs"\nload_state start\nmeasure\n') == "10"
