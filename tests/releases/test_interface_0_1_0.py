"""Every name, argument and flag in the manual of release 0.1.0, used as a user's script would."""

import io
import json
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.export.formats import export
from qx import qxelarator

pytestmark = pytest.mark.usefixtures("stored")

BELL_COUNTS = {"00": 481, "11": 519}  # of 1,000 shots with seed 1
FLIP = "version 2.0; qubit q[2]; x q[1]; measure q; print q.b"
FLIP_3 = "version 3.0; qubit[2] q; bit b; X q[1]; b = measure q[1]"
TURN = "version 2.0\ndouble theta = 0.1\nlet twice = 2.0 * theta\n"
TIMING = {
    "cycles": 4,
    "classical_cycles": 4,
    "quantum_cycles": 3,
    "stall_cycles": 1,
    "underrun_cycles": 0,
    "hazard_cycles": 0,
}
EXPORTS = {
    "cqasm": "version 2.0",
    "json": '"format"',
    "cqasm1": "version 1.0",
    "cqasm3": "version 3.0",
    "openqasm3": "OPENQASM 3.0;",
}
# Each of these programs runs without the keyword or flag, and fails with it.
GUARDS = [
    ("strict", True, "--strict", "int<8> n; print n"),
    ("max_cycles", 5, "--max-cycles 5", "wait 100; print 0"),
    ("max_stack", 1, "--max-stack 1", "push 1; push 2; print 0; stop"),
]
# With the chance that `x q; qwait 100; measure q` reads 1.
NOISE = [
    ("none", 1),
    ("readout:0,0.25", 0.75),
    ("depolarizing_channel:0.3", 0.68),
    ("depolarizing_channel:0,0,0.5", 1),
    ("depolarizing_per_operation:0.3", 0.68),
    ("decoherence:100,100", 0.368),
]


def saved(text, name="program.cq"):
    Path(name).write_text(text, "utf-8")
    return name


def text_of(name):
    return Path(name).read_text("utf-8")


def simulate_text(text, **options):
    return qx.simulate(libcqasm.assemble(text), **options)


# libcqasm


@pytest.mark.parametrize("path", [str, Path])
def test_assemble(path):
    options = {"gates": path("read/lab.json"), "include_dirs": [path("read/lib")]}
    for program in (
        libcqasm.assemble(text=text_of("read/includes.cq"), name="mine.cq", **options),
        libcqasm.assemble_file(path=path("read/includes.cq"), **options),
    ):
        assert isinstance(program, libcqasm.Program)
        assert list(program.qubits) == ["q[0]", "q[1]"]
        assert not program.warnings
        result = qx.simulate(program)
        assert (result.counts, result.timing["cycles"]) == ({"11": 1}, 19)


def test_the_name_chooses_the_language():
    quark = qx.simulate(libcqasm.assemble(text_of("read/register.qk"), name="a.qk"))
    assert (quark.output, quark.exit_status) == ("[5] 1/2 0.5\n", 7)
    qlang = qx.simulate(libcqasm.assemble(text_of("read/pair.ql"), name="a.ql"))
    assert qlang.output == "(0.707107)|01> + (0.707107)|10>\n3\n"


def test_diagnostics():
    (warning,) = libcqasm.assemble("version 2.9\nqubit q").warnings
    assert isinstance(warning, libcqasm.Diagnostic)
    with pytest.raises(libcqasm.CqasmError) as rejection:
        libcqasm.assemble("version 2.0\nqubit q\nmeasur q", name="mine.cq")
    (error,) = rejection.value.diagnostics
    assert str(error.location) == "mine.cq:3:1"
    assert (error.location.file, error.location.line, error.location.column) == ("mine.cq", 3, 1)
    assert "measur" in error.message
    assert "measure" in error.hint


@pytest.mark.parametrize("format", EXPORTS)
def test_export(shell, format):
    exported = export(program=libcqasm.assemble_file("read/bell.cq"), format=format)
    text, warnings = exported
    assert (exported.text, exported.warnings) == (text, warnings)
    assert EXPORTS[format] in text
    assert not warnings
    assert shell(f"cqasm assemble read/bell.cq --format {format}").out == text
    if format != "openqasm3":
        assert simulate_text(text, shots=1000, seed=1).counts == BELL_COUNTS


def test_export_warns_or_refuses():
    (warning,) = export(libcqasm.assemble(FLIP + "; x q[0]"), "cqasm3").warnings
    assert "print" in warning.message
    feedback = libcqasm.assemble("version 2.0; qubit q[2]; h q; measure q[0]; c-x q[0].b, q[1]")
    with pytest.raises(libcqasm.CqasmError):
        export(feedback, "cqasm3")


@pytest.mark.parametrize(
    ("name", "class_name", "suffixes", "keyword"),
    [
        ("cqasm", "CqasmLexer", ["cq", "cqasm", "qc"], "def"),
        ("quark", "QuarkLexer", ["qk"], "while"),
        ("qlang", "QLangLexer", ["ql"], "while"),
    ],
)
def test_lexers(name, class_name, suffixes, keyword):
    from pygments.lexers import get_lexer_by_name
    from pygments.token import Keyword

    from libcqasm import highlighting

    lexer = getattr(highlighting, class_name)
    assert entry_points(group="pygments.lexers")[name].load() is lexer
    assert isinstance(get_lexer_by_name(name), lexer)
    assert {f"*.{suffix}" for suffix in suffixes} <= set(lexer.filenames)
    kind, text = next(iter(lexer().get_tokens(f"{keyword} f")))
    assert (kind in Keyword, text) == (True, keyword)


# qx


def test_result():
    result = qx.simulate(libcqasm.assemble(FLIP), 10, 7)
    assert isinstance(result, qx.Result)
    assert (result.counts, result.output) == ({"10": 10}, "{0, 1}\n")
    assert (result.shots, result.seed, result.exit_status) == (10, 7, 0)
    assert list(result.qubits) == ["q[0]", "q[1]"]
    assert result.timing.items() >= TIMING.items()
    assert isinstance(result.backend, str)
    assert [result.expectation(p) for p in ("ZI", "IZ", "XI")] == pytest.approx([-1, 1, 0])
    vector = result.state_vector()
    np.testing.assert_allclose(vector, [0, 0, 1, 0], atol=1e-12)
    assert not vector.flags.writeable
    assert "10" in result._repr_html_()


@pytest.mark.parametrize(
    ("keyword", "value"),
    [
        ("precision", "double"),
        ("precision", "single"),
        ("threads", 1),
        ("threads", 2),
        ("backend", "auto"),
        ("backend", "dense"),
        ("backend", "sparse"),
        ("backend", "stabilizer"),
    ],
)
def test_ways_to_run(shell, keyword, value):
    if value == "stabilizer":
        pytest.importorskip("stim")
    program = libcqasm.assemble(FLIP)
    result = qx.simulate(program=program, shots=5, seed=1, mpi=False, **{keyword: value})
    document = json.loads(
        shell(f"cqasm simulate {saved(FLIP)} --shots 5 --json --{keyword} {value}").out
    )
    assert result.counts == document["counts"] == {"10": 5}
    if keyword == "backend" and value != "auto":
        assert result.backend == document["backend"] == value


def test_seeds(shell):
    bell = libcqasm.assemble_file("read/bell.cq")
    assert qx.simulate(bell, shots=1000, seed=1).counts == BELL_COUNTS
    first = json.loads(shell("cqasm simulate read/bell.cq --shots 1000 --json").out)
    assert qx.simulate(bell, 1000, first["seed"]).counts == first["counts"]


def test_inputs_and_values(shell):
    values = {"theta": 0.75, "twice": 1.5}
    assert simulate_text(TURN, inputs={"theta": 0.75}).values == values
    line = f"cqasm simulate {saved(TURN)} --set theta=0.75 --values"
    assert "twice = 1.5" in shell(line).out
    assert json.loads(shell(f"{line} --json").out)["values"] == values


@pytest.mark.parametrize(("keyword", "value", "flag", "body"), GUARDS)
def test_guards(shell, keyword, value, flag, body):
    text = f"version 2.0; print 1; {body}"
    assert simulate_text(text).output == "1\n0\n"
    with pytest.raises(qx.RunError) as failure:
        simulate_text(text, **{keyword: value})
    assert isinstance(failure.value, libcqasm.CqasmError)
    assert failure.value.output.startswith("1\n")
    assert "error: " in shell(f"cqasm simulate {saved(text)} {flag}", status=3).err


@pytest.mark.parametrize(("model", "chance"), NOISE)
def test_error_models(shell, model, chance):
    text = "version 2.0; qubit q; x q | qwait 100; measure q"
    line = f"cqasm simulate {saved(text)} --shots 4000 --seed 1 --json --error-model {model}"
    for counts in (
        simulate_text(text, shots=4000, seed=1, error_model=model).counts,
        json.loads(shell(line).out)["counts"],
    ):
        assert counts["1"] / 4000 == pytest.approx(chance, abs=0.04)


def test_several_error_models(shell):
    models = ["readout:1,0", "depolarizing_channel:0,0,1"]
    assert simulate_text(FLIP, error_model=models).counts == {"11": 1}
    flags = " ".join(f"--error-model {model}" for model in models)
    assert shell(f"cqasm simulate {saved(FLIP)} {flags}").out == "{1, 1}\n"


def test_mpi_without_mpiexec():
    pytest.importorskip("mpi4py")
    # In a process of its own, since MPI cannot be stopped and started again.
    script = f"""
import sys
from importlib.metadata import entry_points
sys.path.insert(0, {str(Path(qx.__file__).parent.parent)!r})
import libcqasm, qx
print(qx.simulate(libcqasm.assemble({FLIP!r}), 5, mpi=True).counts)
sys.argv = ["cqasm", "simulate", "--mpi", {saved(FLIP)!r}]
sys.exit(entry_points(group="console_scripts")["cqasm"].load()())
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "{'10': 5}\n{0, 1}\n"), done.stderr


def test_qxelarator():
    for result in (
        qxelarator.execute_string(FLIP_3, 5, 1),
        qxelarator.execute_string(s=FLIP_3, iterations=5, seed=1, version="3.0"),
        qxelarator.execute_file(saved(FLIP_3), 5, 1),
        qxelarator.execute_file(file_path=saved(FLIP_3), iterations=5, seed=1, version="3.0"),
    ):
        assert isinstance(result, qxelarator.SimulationResult)
        assert (result.shots_requested, result.shots_done, result.results) == (5, 5, {"10": 5})
        assert result.state == pytest.approx({"10": 1})
    failure = qxelarator.execute_string("version 3.0; X nowhere")
    assert isinstance(failure, qxelarator.SimulationError)
    assert "nowhere" in failure.message


# The commands


def test_help_and_statuses(shell):
    assert shell("cqasm --version").out.strip()
    for command in ("cqasm", "cqasm assemble", "cqasm compile", "cqasm simulate", "qx-simulator"):
        assert "usage" in shell(f"{command} --help").out
    wrong = saved("version 2.0\nmeasur")
    assert shell(f"cqasm assemble {wrong}", status=1).err.startswith(f"{wrong}:2:1: error: ")
    shell("cqasm simulate missing.cq", status=1)
    shell("cqasm simulate read/bell.cq --shots many", status=2)


@pytest.mark.parametrize("last", ["parse", "include", "resolve", "expand", "synthesize"])
def test_stop_after(shell, last):
    shell(f"cqasm assemble read/includes.cq -I read/lib --stop-after {last} -o out.cq")
    assert "cnot" in text_of("out.cq") or last == "parse"
    assert "measure" in text_of("out.cq")


@pytest.mark.parametrize(
    ("language", "file", "status", "output"),
    [
        ("cqasm", "lab.cq", 0, "1.5 "),
        ("quark", "register.qk", 7, "[5] 1/2 0.5\n"),
        ("qlang", "pair.ql", 0, "(0.707107)|01> + (0.707107)|10>\n3\n"),
    ],
)
@pytest.mark.parametrize("command", ["assemble", "simulate"])
def test_standard_input(shell, monkeypatch, command, language, file, status, output):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(Path("read", file).read_bytes())))
    flags = "--gates read/lab.json" if language == "cqasm" else "-O1 --heap 4096 --pool 8"
    line = f"cqasm {command} - --language {language} {flags}"
    if command == "assemble":
        line = f"cqasm simulate {saved(shell(line).out)} {flags}"
    assert shell(line, status).out.startswith(output)


def test_compile(shell):
    saved("def int seven: { return 7; }", "read/lib/seven.qk")
    saved('import seven;\ndef int main: { print("hi"); return seven(); }', "main.txt")
    flags = "--language quark -I read/lib -O0 --heap 4096 --pool 4 --limit includes=9"
    shell(f"cqasm compile main.txt {flags} -o out.cq")
    assert shell("cqasm simulate out.cq", status=7).out == "hi\n"
    assert shell("cqasm compile read/pair.ql").out.startswith("version 2.0")


@pytest.mark.parametrize(
    "name",
    [
        "file-bytes",
        "includes",
        "reincluded-bytes",
        "expansion",
        "elements",
        "qubits",
        "matrix-qubits",
    ],
)
def test_limits(shell, name):
    saved("rxx q[0], q[1]", "again.cq")
    matrix = "[| 1,0,0,0; 0,1,0,0; 0,0,0,1; 0,0,1,0 |]"
    more = f'include "again.cq"\ninclude "again.cq"\nu q[0], q[1], {matrix}\n'
    file = saved(text_of("read/includes.cq") + more)
    assert name in shell(f"cqasm assemble {file} -I read/lib --limit {name}=1", status=1).err
    shell(f"cqasm simulate {file} -I read/lib --limit {name}={8 if 'matrix' in name else 1000}")


def test_simulate_shows_its_sections(shell):
    out = shell("cqasm simulate read/bell.cq --shots 1000 --seed 1 --state --timing").out
    for shown in ("measurement register", "00  481", "11  519", "0000", "hazard cycles"):
        assert shown in out


def test_report_and_trace(shell):
    shell("cqasm simulate read/quantum.cq --report run.html --trace run.vcd --window 50")
    assert "<html" in text_of("run.html")
    words = set(text_of("run.vcd").split())
    assert {"processor", "pc", "line", "queue_depth", "stall", "underrun", "hazard"} <= words
    assert {"qubits", "flag", "gate", "bit", "classical", "theta"} <= words


def test_qx_simulator(shell):
    shell(f"qx-simulator -c 5 -j out.json {saved(FLIP_3)}")
    document = json.loads(text_of("out.json"))
    assert document["info"].items() >= {"shots_requested": 5, "shots_done": 5}.items()
    assert document["results"] == {"10": 5}
    assert [document["state"]["10"][key] for key in ("real", "imag", "norm")] == [1, 0, 1]
    classic = saved("qubits 2\nx q1")
    for rest in ("5", "5 1"):
        assert "| +0.000000 | +1.000000 |" in shell(f"qx-simulator {classic} {rest}").out
