"""No text from a program, a gate file or a file name can command the terminal."""

import json
import sys

import pytest

from libcqasm.base.diagnostics import Diagnostic, Note
from libcqasm.base.source import Location
from qx.cli.main import main

RAW, SHOWN = "\x1b[2J\x9b\r\u202e", r"\x1b[2J\x9b\r\u202e"
NAME, NAME_SHOWN = "a\u202eb", r"a\u202eb"  # which every file system takes
TEXT = "\x1b]0;é\x07\u2066"
TEXT_SHOWN = r"\x1b]0;é\x07\u2066"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    def run(body, *flags, command="simulate", name="p.cq", terminal=False):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setenv("NO_COLOR", "1")
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        (tmp_path / name).write_text(f"version 2.0\n{body}\n", encoding="utf-8")
        main([command, name, *flags])
        return capsys.readouterr()

    return run


def test_each_part_of_a_diagnostic_is_escaped():
    place = Location(f"{RAW}\n", text=RAW)
    text = str(Diagnostic(place, RAW, RAW, (Note(place, RAW),)))
    assert text.count(SHOWN) == 5
    assert all(line.isprintable() for line in text.split("\n"))


def test_a_message_cannot_forge_a_second_diagnostic():
    text = str(Diagnostic(Location("p.cq"), "one\np.cq:1:1: error: two"))
    assert text == "p.cq:1:1: error: one\n    p.cq:1:1: error: two"


@pytest.mark.parametrize(
    "body",
    [
        f'include "{TEXT}"',
        f'error "{TEXT}"',
        f'let "{TEXT}"',
        f"pragma qx display {json.dumps({TEXT: 1})}",
        f"error @com src {json.dumps({'line_nr': 1, 'file': TEXT})}",
    ],
)
def test_errors(run, body):
    shown = run(body).err
    assert TEXT_SHOWN in shown
    assert shown.replace("\n", "").isprintable()


def test_a_gate_file(run, tmp_path):
    (tmp_path / "g.json").write_text(json.dumps({"gates": {TEXT: {"duration": 1}}}))
    shown = run("", "--gates", "g.json").err
    assert "error" in shown
    assert shown.replace("\n", "").isprintable()


def test_a_file_name_in_a_warning_and_the_timing(run):
    shown = run("qubit q; measure q; print q.b, 1 / 2", "--timing", name=NAME)
    assert f"{NAME_SHOWN}:2" in shown.out
    assert f"{NAME_SHOWN}:2" in shown.err


def test_arguments(run, capsys):
    assert TEXT not in run("", "--set", f"{TEXT}=1").err
    with pytest.raises(SystemExit):
        run("", TEXT)
    assert TEXT_SHOWN in capsys.readouterr().err


def test_what_a_program_prints_is_exact_but_on_a_terminal(run):
    body = f'print "{TEXT}\\t."'
    assert run(body).out == f"{TEXT}\t.\n"
    assert json.loads(run(body, "--json", terminal=True).out)["output"] == f"{TEXT}\t.\n"
    assert run(body, terminal=True).out == f"{TEXT_SHOWN}\t.\n"
    assert TEXT in run(body, command="assemble").out
    assert TEXT_SHOWN in run(body, command="assemble", terminal=True).out
