import io
import json
import subprocess
import sys

import pytest

from tests.support import cqasm

BELL = "version 2.0\nqubit q[2]\nh q[0]\ncnot q[0], q[1]\n"


@pytest.fixture
def save(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(text, name="p.cq"):
        (tmp_path / name).write_text(text)
        return name

    return write


def test_json_is_one_object_with_the_documented_keys(save):
    path = save(BELL + "measure q\nprint 5\n")
    result = json.loads(
        cqasm("simulate", path, "--json", "--state", "--shots", 50, "--seed", 7).stdout
    )
    assert " ".join(result) == "format shots seed qubits output counts state timing backend"
    assert (result["format"], result["seed"], result["output"]) == (1, 7, "5\n")
    assert result["qubits"] == ["q[0]", "q[1]"]
    assert set(result["counts"]) == {"00", "11"}
    assert list(result["state"].values()) == [pytest.approx([1, 0])]


def test_the_histogram_says_what_it_shows(save):
    assert cqasm("simulate", save(BELL)).stdout.startswith("nothing was measured; final prob")
    lines = cqasm("simulate", save(BELL + "measure q\n"), "--shots", 99).stdout.splitlines()
    assert lines[0] == "measurement register (q[1] leftmost), 99 shots"
    assert [line.split()[0] for line in lines[1:]] == ["00", "11"]


def test_one_shot_of_a_program_that_prints_has_no_histogram(save):
    assert cqasm("simulate", save(BELL + 'print "hi"\n')).stdout == "hi\n"


def test_a_long_histogram_is_cut(save):
    for end in ("", "measure q"):
        text = cqasm(
            "simulate", save(f"version 2.0\nqubit q[80]\nh q\n{end}"), "--shots", 99
        ).stdout
        assert len(text.splitlines()) == 34
        assert "the other outcomes" in text


def test_state_and_timing_sections(save):
    text = cqasm("simulate", save(BELL), "--state", "--timing").stdout
    assert "|11>  +0.70710678 +0.00000000i" in text
    assert "quantum cycles 3" in " ".join(text.split())


@pytest.mark.parametrize(
    ("arguments", "status", "start"),
    [
        (["simulate", "missing.cq"], 1, "missing.cq:1:1: error: "),
        (["assemble", "."], 1, ".:1:1: error: "),
        (["assemble", "p.cq", "-o", "no/folder.cq"], 1, "no/folder.cq:1:1: error: cannot write"),
        (["assemble", "p.cq", "-o", "p.cq"], 1, "p.cq:1:1: error: the output would replace"),
        (["simulate", "p.cq", "--max-cycles", "1"], 3, "p.cq:4:1: error: "),
        (["simulate", "p.cq", "--shots", "0"], 2, "usage:"),
        (["simulate", "p.cq", "--error-model", "readout:2,0"], 2, "usage:"),
        ([], 2, "usage:"),
    ],
)
def test_exit_status(save, arguments, status, start):
    save(BELL)
    done = cqasm(*arguments)
    assert (done.returncode, done.stdout, done.stderr[: len(start)]) == (status, "", start)


def test_a_failed_command_leaves_the_output_file_alone(save, tmp_path):
    save("precious", "out.cq")
    assert cqasm("assemble", save(BELL + "hh q\n"), "-o", "out.cq").returncode == 1
    assert (tmp_path / "out.cq").read_text() == "precious"
    assert cqasm("assemble", save(BELL), "-o", "out.cq").returncode == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.cq", "p.cq"]


@pytest.mark.parametrize("form", ["cqasm", "json"])
def test_an_assembled_file_runs_as_its_source(save, form):
    cqasm("assemble", save(BELL + "measure q\n"), "--format", form, "-o", f"flat.{form}")
    runs = [cqasm("simulate", p, "--shots", 20, "--seed", 3) for p in ("p.cq", f"flat.{form}")]
    assert runs[0].stdout == runs[1].stdout != ""


def test_a_limit_can_be_changed_for_one_command(save):
    path = save("version 2.0\nqubit q\nfor k = [1:50] { x q }")
    done = cqasm("assemble", path, "--limit", "expansion=20")
    assert done.returncode == 1
    assert "p.cq:3:" in done.stderr and "--limit expansion=N" in done.stderr
    assert cqasm("assemble", path).returncode == 0
    assert cqasm("assemble", path, "--limit", "nesting=9").returncode == 2


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("let x = 1\nprint " + "x + " * 20_000 + "1", 1),
        ("qubit q\n" + "c-" * 20_000 + "x q", 1),
        ("int<8> a[1000000001]\nint<8> b[1000000001]", 3),
    ],
    ids=["sum", "conditions", "arrays"],
)
def test_what_is_too_large_is_refused_at_its_line(save, body, status):
    done = cqasm("simulate", save(f"version 2.0\n{body}"))
    assert (done.returncode, done.stderr[:7]) == (status, "p.cq:3:")


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"version 2.0\nprint 6 * 7")))
    assert cqasm("simulate", "-").stdout == "42\n"


def test_assembling_does_not_load_numba(save):
    code = (
        "import sys, qx.cli.main as m; m.main(['assemble', 'p.cq']); print('numba' in sys.modules)"
    )
    save(BELL)
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.endswith("False\n")


def test_a_report_cannot_replace_the_trace(save):
    done = cqasm("simulate", save(BELL), "--report", "run.out", "--trace", "./run.out")
    assert done.returncode == 2
    assert "different files" in done.stderr


def test_an_input_keeps_more_digits_than_a_double(save):
    number = "1073741824.00000000023283064365386962890625"
    path = save("version 2.0; fixed<32,32> a; print a == 0x40000000.00000001")
    assert cqasm("simulate", path, "--set", f"a={number}").stdout == "1\n"
