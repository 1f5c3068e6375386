"""Histograms and drawings of compiled programs show what the source prints and names."""

import json
import pickle
import re

import pytest

import libcqasm
import qx
from qx.cli.main import main
from qx.report.histogram import histograms_of

COIN = "def int coin: { qreg c = <| 1, 0 |>; hadamard(c); return c ? 0; }\n"
PAIR = "qreg alice = <| 2, 1 |>; qreg bob = <| 3, 6 |>;"


@pytest.fixture
def write(tmp_path):
    def write(body, ahead=COIN):
        path = tmp_path / "program.qk"
        path.write_text(f"{ahead}def int main: {{ {body} return 0; }}\n")
        return str(path)

    return write


@pytest.fixture
def simulate(capsys):
    def simulate(path, *flags, shots=40):
        flags = "--strategy", "one-by-one", *flags  # which is the quickest for so few on the pool
        assert main(["simulate", path, "--shots", str(shots), "--seed", "1", *flags]) == 0
        return capsys.readouterr().out

    return simulate


def labels(text):
    return [line.split("  ")[1] for line in text.splitlines() if line.startswith("  ")]


def rows(result):
    return [{label: n for label, _, n in each.rows} for each in histograms_of(result)]


@pytest.mark.parametrize("level", ["-O0", "-O1"])
@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("print(coin() + coin() + coin());", ["0", "1", "2", "3"]),
        (PAIR + 'print(alice ? [:2], " ", bob ? [:3]);', ["1 6"]),
        ("qreg q = <| 3, 0 |>; pauli_X(q, rand_int(0, 3)); print(q ? [:3]);", ["1", "2", "4"]),
        ("print(rand_int(0, 2));", ["0", "1"]),
        ('if coin() == 1: print("heads");', ["(nothing)", "heads"]),
    ],
)
def test_what_is_printed_is_shown(write, simulate, level, body, expected):
    shown = simulate(write(body), level)
    assert "output, 40 shots" in shown and labels(shown) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (PAIR + "alice ? [:2]; bob ? [:3];", ["alice=01 bob=110"]),
        (PAIR + "bob ? 2; bob ? 0; alice ? 1;", ["bob[2]=0 bob[0]=1 alice[1]=1"]),
        (PAIR + "bob ? [1:3]; pauli_X(bob, 2); bob ? [:3];", ["bob[1..2]=10 bob=111"]),
        ("coin(); coin();", ["c=0 c=0", "c=0 c=1", "c=1 c=0", "c=1 c=1"]),
        ("{ qreg a = <| 1, 1 |>; a ? 0; } { qreg b = <| 2, 1 |>; b ? [:2]; }", ["a=1 b=01"]),
        ("qreg[] all = qreg[2]; all[1] = <| 2, 2 |>; all[1] ? [:2];", ["all[1]=10"]),
        ('if coin() == 2: print("never");', ["c=0", "c=1"]),
        (
            "int n = rand_int(2, 4); qreg r = <| n, 1 |>; r ? [:n]; r ? n - 1;",
            ["r[0..1]=01 r[1]=1", "r[0..2]=001 r[2]=1"],
        ),
    ],
)
def test_measurements_have_their_registers_names(write, simulate, body, expected):
    shown = simulate(write(body))
    assert shown.startswith("measurements (qubit 0 leftmost)") and labels(shown) == expected


def test_a_register_is_named_where_it_is_kept(write, simulate):
    make = "def qreg make: int v { qreg r = <| 2, v |>; return r; }\nqreg g = <| 1, 1 |>;\n"
    path = write("qreg a = make(1); qreg b = make(2); a ? [:2]; b ? [:2]; g ? 0;", make)
    assert labels(simulate(path)) == ["a=01 b=10 g=1"]
    assert labels(simulate(path, "-O0")) == ["a[0..1]=01 b[0..1]=10 g[0]=1"]


@pytest.mark.parametrize("body", ["print(coin());", "coin(); " + PAIR + "bob ? [:3];"])
@pytest.mark.parametrize("shots", [1, 50])
def test_a_compiled_file_shows_the_same(write, simulate, body, shots):
    source = write(body)
    assert main(["compile", source, "-o", source + ".cq"]) == 0
    assert simulate(source + ".cq", shots=shots) == simulate(source, shots=shots)


def test_the_json_and_the_result_keep_their_keys(write, simulate):
    path = write(PAIR + "alice ? [:2]; print(bob ? [:3]);")
    found = json.loads(simulate(path, "--json"))
    assert found["counts"] == {"01110": 40} and "outputs" not in found
    assert found["qubits"] == [f"q[{k}]" for k in range(5)]
    result = qx.simulate(libcqasm.assemble_file(path), 10)
    assert result.outputs is None
    assert "output, 10 shots" in pickle.loads(pickle.dumps(result))._repr_html_()


def test_the_drawings_use_the_names(write, simulate, tmp_path):
    report = tmp_path / "report.html"
    simulate(write(PAIR + "alice ? [:2]; bob ? [:3];"), "--report", str(report), shots=1)
    page = report.read_text("utf-8")
    assert "alice=01 bob=110" in page and page.count(">bob[2]<") >= 2 and ">q[0]<" not in page


@pytest.mark.parametrize("strategy", ["auto", "branch", "one-by-one"])
def test_the_log_agrees_with_what_a_twin_program_prints(write, strategy):
    start = "qreg q = <| 2, 0 |>; rot_Y(q, 1.0, 0); cnot(q, 0, 1);"
    step = "rot_Y(q, 0.7, 0);"
    found = []
    for body in (
        f"{start} q ? [:2]; {step} q ? 0;",
        f'{start} int a = q ? [:2]; {step} print("q=", a / 2, a mod 2, " q[0]=", q ? 0);',
    ):
        program = libcqasm.assemble_file(write(body))
        found += rows(qx.simulate(program, 20_000, seed=3, strategy=strategy))
    assert found[0].keys() == found[1].keys() and len(found[0]) == 4
    assert all(abs(found[0][key] - found[1][key]) < 350 for key in found[0])


def test_final_measurements_are_still_sampled(write):
    program = libcqasm.assemble_file(write(PAIR + "hadamard(bob); alice ? [:2]; bob ? [:3];"))
    result = qx.simulate(program, 10_000, seed=1)
    assert "strategy: sample" in result.explanation
    named = {f"alice={key[:2:-1]} bob={key[2::-1]}": n for key, n in result.counts.items()}
    assert rows(result) == [named]


def test_output_that_cannot_be_collected_does_not_fail_the_run(write, simulate):
    shown = simulate(write("int n = 2000 * coin(); for int k in [0:n]: print_noline(k); print(7);"))
    assert "too long or too varied" in shown and labels(shown)[0] == "7"
    state = "version 2.0\nqubit q\npragma qx show_outputs\nx q\nprint q\nmeasure q\n"
    assert rows(qx.simulate(libcqasm.assemble(state), 5)) == [{"1": 5}]


def test_a_handwritten_program_can_name_its_qubits():
    program = libcqasm.assemble("""version 2.0
qubit q[3]
pragma qx show_outputs
pragma qx register {"name": "Data", "qubits": "q[0,1]"}
x q[0]
measure_all
not q[0].b
c-measure q[0].b, q[1]
""")
    assert rows(qx.simulate(program, 5)) == [{"Data=10 q[2]=0": 5}]


@pytest.mark.parametrize("flags", [["--exact"], ["--strategy", "density", "--shots", "200"]])
@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("print(coin() + coin() + coin());", ["0", "1", "2", "3"]),
        ("int[] r; for int k in [:2]: r &= [coin() * k]; print(r);", ["[0, 0]", "[0, 1]"]),
        (PAIR + "alice ? [:2]; bob ? 1;", ["alice=01 bob[1]=1"]),
        (PAIR + 'if (alice ? 0) == 1: print("never");', ["alice[0]=0"]),
    ],
)
def test_exact_answers_speak_the_source_language(write, capsys, flags, body, expected):
    assert main(["simulate", write(body), *flags]) == 0
    assert labels(capsys.readouterr().out) == expected


@pytest.mark.parametrize("flags", [["--exact"], ["--strategy", "density", "--shots", "200"]])
def test_too_many_transcripts_leave_the_measurement_register(write, capsys, monkeypatch, flags):
    monkeypatch.setattr("qx.runtime.exact.outcomes.MAX_OUTCOMES", 8)
    assert main(["simulate", write("for int k in [:5]: print(coin());"), *flags]) == 0
    assert "measurement register" in capsys.readouterr().out


@pytest.mark.parametrize("level", ["-O0", "-O1"])
def test_drawings_name_the_qubits_of_the_pool(write, simulate, tmp_path, level):
    body = """int n = rand_int(2, 3); qreg alice = <| n, 1 |>; qreg twin = qclone(alice);
    qreg[] more = qreg[2]; more[n - 1] = <| n, 2 |>; pauli_Z(twin, 0); cnot(alice, 1, 0);"""
    report = tmp_path / "report.html"
    simulate(
        write(body), "--report", str(report), "--pool", "8", "--window", "5000", level, shots=1
    )
    lanes = set(re.findall(r">([a-z]+\[[^<]*)</text>", report.read_text("utf-8")))
    assert {"alice[0]", "alice[1]", "twin[0]", "more[*][0]"} <= lanes
    assert not any(lane.startswith(("pool", "slot", "qreg")) for lane in lanes)
