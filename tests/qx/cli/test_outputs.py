"""No command loses a file: not an input, not a log, and not an old output when it fails."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from qx.cli import outputs, qx_simulator
from tests.support import ROOT, cqasm

FILES = {
    "main.cq": 'version 2.0\nqubit q\ninclude "lib.cq"\n',
    "lib.cq": 'include "inner.cq"\n',
    "inner.cq": "x q\n",
    "gates.json": '{"gates": {}}',
    "classic.qc": 'version 1.0\nqubits 1\nload_state "one.qs"\n',
    "one.qs": "1.0 0.0 |1>\n",
    "main.qk": "import lib;\ndef int main: { return 0; }\n",
    "lib.qk": "def int one: { return 1; }\n",
    "old.vcd": "old\n",
    "log": "precious\n",
}
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs a shell and /dev")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def contents():
    return {path.name: path.read_text() for path in Path().iterdir()}


def shell(line):
    script = f'cqasm() {{ "$0" -m qx "$@"; }}; {line}'
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = ["sh", "-c", script, sys.executable]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
@pytest.mark.parametrize(
    "line",
    [
        "assemble main.cq -o main.cq",
        "assemble main.cq -o inner.cq",
        "assemble main.cq --stop-after include -o lib.cq",
        "assemble main.cq --gates gates.json -o gates.json",
        "assemble classic.qc -o one.qs",
        "assemble main.qk -o lib.qk",
        "compile main.qk -o lib.qk",
        "simulate main.cq --trace lib.cq",
        "simulate main.cq --gates gates.json --trace old.vcd --report gates.json",
    ],
)
def test_an_input_is_never_replaced(line, link):
    *arguments, name = line.split()
    if link:
        link(name, name := "alias")
    before = contents()
    done = cqasm(*arguments, name)
    assert done.returncode == 1
    assert f"{name}:1:1: error: the output would replace" in done.stderr
    assert contents() == before


def test_qx_simulator_refuses_before_it_runs(capsys):
    assert qx_simulator.main(["-j", "one.qs", "classic.qc"]) == 1
    assert (capsys.readouterr().out, contents()) == ("", FILES)


def test_what_an_earlier_command_read_may_be_replaced():
    assert cqasm("assemble", "main.cq").returncode == 0
    assert cqasm("assemble", "classic.qc", "-o", "lib.cq").returncode == 0
    assert contents()["lib.cq"] == cqasm("assemble", "classic.qc").stdout


@needs_linux
@pytest.mark.parametrize("line", ["- -o main.cq < main.cq", "main.cq -o /dev/stdout >> lib.cq"])
def test_a_redirection_does_not_hide_an_input(line):
    assert "would replace" in shell(f"cqasm assemble {line}").stderr
    assert contents() == FILES


@needs_linux
@pytest.mark.parametrize(
    "line",
    ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "/proc/self/fd/4 4>>", "log >>"],
)
def test_an_open_file_is_appended_to(line):
    assert shell(f"cqasm assemble main.cq -o {line} log").returncode == 0
    assert contents() == FILES | {"log": "precious\n" + cqasm("assemble", "main.cq").stdout}


@needs_linux
@pytest.mark.parametrize("rest", ["--report /dev/full", "> /dev/full", "--report /proc/new.html"])
def test_a_failed_command_keeps_the_old_trace(rest):
    assert shell(f"cqasm simulate main.cq --trace old.vcd {rest}").returncode == 1
    assert contents() == FILES


@pytest.mark.parametrize("trace", ["old.vcd", "new.vcd"])
@pytest.mark.parametrize("has_links", [True, False])
def test_a_file_that_cannot_be_replaced_undoes_the_other(monkeypatch, trace, has_links):
    def refuse(*_):
        raise PermissionError(13, "it is in use")

    replace = Path.replace
    monkeypatch.setattr(
        Path, "replace", lambda a, b: (refuse if b.name == "log" else replace)(a, b)
    )
    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    done = cqasm("simulate", "main.cq", "--trace", trace, "--report", "log")
    assert done.returncode == 1
    assert "log:1:1: error: cannot write this file: it is in use" in done.stderr
    assert contents() == FILES


def test_both_outputs_are_replaced_and_nothing_else_is_left():
    assert cqasm("simulate", "main.cq", "--trace", "old.vcd", "--report", "log").returncode == 0
    after = contents()
    assert after.keys() == FILES.keys()
    assert "$enddefinitions" in after["old.vcd"] and "<html" in after["log"]


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_two_outputs_need_two_files(link):
    link("log", "alias")
    done = cqasm("simulate", "main.cq", "--trace", "log", "--report", "alias")
    assert (done.returncode, contents()["log"]) == (2, "precious\n")


def test_two_new_names_for_one_file_leave_nothing():
    with pytest.raises(outputs.CqasmError, match="the same file"), outputs.Outputs() as files:
        files.write({"new": "first", "./new": "second"})
    assert contents() == FILES


def test_a_link_to_an_output_stays_a_link():
    os.symlink("log", "alias")
    assert cqasm("assemble", "main.cq", "-o", "alias").returncode == 0
    assert Path("alias").is_symlink() and contents()["log"].startswith("version 2.0")
