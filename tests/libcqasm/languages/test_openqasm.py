"""OpenQASM 2 and 3: classical semantics, control flow, timing and refusals."""

import math

import pytest

import libcqasm
import qx
from libcqasm.base.reader import text_source
from libcqasm.base.reporting import Reporter
from libcqasm.export.formats import export
from libcqasm.languages.openqasm.parser import parse

HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'


def run(body, shots=1, **options):
    return qx.simulate(libcqasm.assemble(HEAD + body), shots, seed=1, **options)


# Each is computed once from constants, and once at run time from variables.
EXPRESSIONS = {
    "a / b": -2,
    "a % b": -1,
    "b ** b": 27,
    "u + u": 24,
    "~u": 3,
    "u << 1": 8,
    "rotl(u, b)": 6,
    "popcount(u)": 2,
    "int[4](u)": -4,
    "int(f)": -2,
    "u[2:3]": 3,
    "uint(r) + 1": 7,
    "r << b": 0,
    "r[b - 1]": 1,
    "(r ^ 5) == 3": 1,
    "bit[4](w + w)": 2,
    "b in {1, 3} && a / b < 0": 1,
    "real(z * z)": -3,
}
OPERANDS = [
    *("int a = -7", "int b = 3", "uint[4] u = 12", "float f = -2.5", 'bit[3] r = "110"'),
    *("angle[4] w = 9 * pi / 8", "complex z = 1 + 2im"),
]


@pytest.mark.parametrize("qualifier", ["const ", ""])
def test_expressions(qualifier):
    text = "".join(f"{qualifier}{operand};\n" for operand in OPERANDS)
    text += "".join(f"int e{k} = {each};\n" for k, each in enumerate(EXPRESSIONS))
    values = run(text).values
    assert {each: values[f"e{k}"] for k, each in enumerate(EXPRESSIONS)} == EXPRESSIONS


@pytest.mark.parametrize(
    ("body", "key"),
    [
        ("for int i in [0:2:2] x q[i]; c = measure q;", "101"),
        ("int i = -1; x q[i]; c[i] = measure q[i];", "100"),
        ("let a = q[{2, 0}] ++ q[1:1]; x a[0]; c[2:-1:0] = measure q;", "001"),
        ("while (!c[0]) { h q[0]; c[0] = measure q[0]; }", "001"),
        ("x q; c[0] = measure q[0]; reset q[0]; c[1] = measure q[0];", "001"),
        ("x q; c = measure q; if (c == 7) { x q[1]; c[1] = measure q[1]; } else c[0] = 0;", "101"),
        ("x q; c = measure q; reset q; if (c[0]) measure q[1]; if (!c[0]) measure q;", "111"),
        ("c = 2; switch (c) { case 0, 1 { x q; } case 2 { x q[0]; } } c = measure q;", "001"),
        ("def m(qubit a) -> bit { x a; return measure a; } c[1] = m(q[0]) ^ m(q[0]);", "010"),
        ("def f(int n) -> int { if (n < 2) return 1; return n * f(n - 1); } c = f(3);", "110"),
        ("def f(int n) -> int { if (n > 0) return 5; return 1; } int k = 1; c = f(k);", "101"),
        (
            "int n; for int i in [1:999] { if (i == 2) continue; if (i > 3) break; n += i; }"
            " c = n;",
            "100",
        ),
        ("array[int, 2, 2] a = {{1, 2}, {3, 4}}; int i = 1; a[0] = a[i]; c = a[0, i];", "100"),
        ('uint[3] n = 1; n[1:2] = "10"; c = n;', "101"),
        ("x q[0]; c = measure q; if (c[0]) end; c = 0;", "001"),
        ("float k = 0.5; pow(k) @ x q[0]; sx q[0]; negctrl @ x q[1], q[2]; c = measure q;", "101"),
        ("def m(qubit a) -> bit { x a; return measure a; } c[0:1] = m(q[0]) ++ m(q[0]);", "001"),
        ("def m(qubit[3] a) -> bit[3] { x a; return measure a; } c[0] = m(q)[m(q)];", "001"),
        ("gate g a { rx(pi/2) a; ctrl @ gphase(pi) a; } x q; pow(2) @ g q; c = measure q;", "111"),
        ("float f = -1e-30; angle[64] a = f; angle[63] b = f; c[0] = a == 0 && b == 0;", "001"),
        ("box[100dt] { x q[1]; delay[20ns] q; } barrier; c = measure q;", "010"),
    ],
)
def test_programs(body, key):
    assert run(f"qubit[3] q; bit[3] c;\n{body}", 20).counts == {key: 20}


def test_names_are_taken_as_they_were_written():
    text = "input angle Θ; input int[8] set; int N = set + 1; int n = 5; qubit q; rx(Θ) q;"
    result = run(f"{text} bit c = measure q;", inputs={"Θ": math.pi, "set": 2}, record=["N"])
    assert result.values == {"Θ": math.pi, "set": 2, "N": 3, "n": 5, "c": True}
    assert result.records["N"].tolist() == [3]


@pytest.mark.parametrize("type_", ["angle", "angle[32]", "angle[64]"])
def test_a_gradient_passes_through_angles(type_):
    text = f"""{type_} kept; input {type_} a; input array[{type_}, 2] b; input float f; qubit q;
    def turn({type_} by, qubit r) {{ ry(by) r; }}
    kept = 3 * a - b[1] / 2; kept += f; turn(kept, q); ry(-a) q; ry(b[0] >> 2) q; ry(0.5 * a) q;"""
    inputs = {"a": 0.3, "b": [0.8, 0.2], "f": 0.1}
    found = qx.estimate(libcqasm.assemble(HEAD + text), "Z", inputs=inputs, gradient=True)
    total = 2.5 * 0.3 + 0.8 / 4 - 0.2 / 2 + 0.1
    assert found.value == pytest.approx(math.cos(total))
    slopes = [found.gradient["a"], *found.gradient["b"], found.gradient["f"]]
    assert slopes == pytest.approx([-math.sin(total) * k for k in (2.5, 0.25, -0.5, 1)])


def test_only_bits_that_are_inputs_can_be_set():
    assert run("input bit b;", inputs={"b": 1}).counts == {"1": 1}
    with pytest.raises(ValueError, match="not declared as an `input`"):
        run("bit b;", inputs={"b": 1})


@pytest.mark.parametrize("form", ["cqasm1", "cqasm3", "openqasm3"])
def test_an_export_warns_of_each_input(form):
    program = libcqasm.assemble(HEAD + "input angle Θ; float f = 1; qubit q; rx(Θ) q; rx(f) q;")
    messages = [each.message for each in export(program, form).warnings]
    assert [each for each in messages if "input" in each] == ["the input `Θ` is 0 in the export"]


def test_repeat_until_success_survives_an_export():
    text = "qubit[2] q; bit[2] c; bit f; while (!f) { reset q; h q[0]; cx q[0], q[1];"
    program = libcqasm.assemble(f"{HEAD}{text} f = measure q[0]; }} c = measure q;")
    again = libcqasm.assemble(export(program, "openqasm3").text)
    assert qx.simulate(again, 50, seed=1).counts == {"111": 50}


def test_a_timed_box_follows_the_layout():
    slow = {"name": "x", "qubits": [1], "duration": 9}
    gates = {"device": {"qubits": {"0": {}, "1": {}}, "gates": [slow]}}
    with pytest.raises(libcqasm.CqasmError, match="its contents take 9"):
        libcqasm.assemble(HEAD + "qubit q; box[5dt] { x q; }", gates=gates, layout=[1])


@pytest.mark.parametrize("schedule", [None, "asap", "alap"])
@pytest.mark.parametrize(
    ("body", "cycles"),
    [
        ("x q[0]; delay[30dt] q; x q[1];", 50),
        ("x q[0]; box[100dt] { x q[0]; x q[0]; x q[1]; x q[1]; } x q[1];", 120),
    ],
)
def test_delays_and_boxes_keep_their_qubits_together(body, cycles, schedule):
    slow = {"gates": {"x": {"duration": 10}}}
    program = libcqasm.assemble(f"{HEAD}qubit[2] q; {body}", gates=slow, schedule=schedule)
    assert qx.simulate(program).timing["cycles"] == 1 + cycles


@pytest.mark.parametrize(("gate", "cycles"), [("cz", 20), ("cx", 7)])
def test_a_timed_box_takes_the_reverse_duration_only_for_a_symmetric_gate(gate, cycles):
    durations = [{"name": gate.replace("cx", "cnot"), "duration": 7}]
    gates = {"device": {"gates": [*durations, durations[0] | {"qubits": [1, 0], "duration": 20}]}}
    with pytest.raises(libcqasm.CqasmError, match=f"its contents take {cycles}"):
        libcqasm.assemble(f"{HEAD}box[5dt] {{ {gate} $0, $1; }}", gates=gates)


@pytest.mark.parametrize(
    ("declarations", "key"),
    [
        ("bit a; bit[2] b; bit c;", "0101"),
        ("bit a; output bit[2] b; bit c;", "10"),
        ("output bit a; bit[2] b; output bit c; output int n;", "01"),
        ("bit a; bit[2] b; bit c; output int n;", "0101"),
    ],
)
def test_output_bits_are_the_only_ones_counted(declarations, key):
    text = f"qubit[2] q; {declarations} x q[0]; a = measure q[0]; if (a) swap q[0], q[1];"
    assert run(f"{text} b = measure q; c = measure q[0];").counts == {key: 1}


def test_an_outcome_that_nothing_reads_costs_no_stall_before_the_end():
    text = "qubit[2] q; bit c = measure q[0];" + "x q[1];" * 30
    program = libcqasm.assemble(HEAD + text, gates={"gates": {"measure": {"duration": 15}}})
    assert qx.simulate(program).timing["stall_cycles"] == 0


def test_an_included_file_is_found_in_a_folder(tmp_path):
    (tmp_path / "own.inc").write_text("gate flip a { U(pi, 0, pi) a; }")
    text = 'OPENQASM 2.0; include "own.inc"; qreg in[1]; creg c[1]; flip in; measure in -> c;'
    assert qx.simulate(libcqasm.assemble(text, include_dirs=[tmp_path])).counts == {"1": 1}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("defcal x $0 { play(a, b); }", "`defcal` is not supported"),
        ("extern f(int) -> int;", "`extern` is not supported"),
        ("stretch s;", "`stretch` is not supported"),
        ("h q[0]\nh q[1];", "needs a `;`"),
        ("rx(1)[250ns] q;", "a duration after a gate is not supported"),
        ("x[250ns] q;", "a duration after a gate is not supported"),
        ("h q[2];", "index 2 is outside"),
        ("cx q[0], q[0];", "appears twice"),
        ("H q;", "did you mean `h`"),
        ("break;", "only stand in a loop"),
        ("box[1dt] { x q; x q; }", "its contents take 2"),
    ],
)
def test_refusals(line, words):
    with pytest.raises(libcqasm.CqasmError, match=words) as caught:
        libcqasm.assemble(f"{HEAD}qubit[2] q;\n{line}\n")
    assert [each.location.line for each in caught.value.diagnostics] == [4]


def test_the_template_cache_changes_nothing():
    text = HEAD + "".join(f"int e = {each};\n" for each in EXPRESSIONS)
    text += "qreg q[2]; rz(-0.5) $1; if (c[0]) { x q[0]; } else x q[0]; delay[1_0dt] q; x q[0];"
    source, reporter = text_source(text, "a.qasm"), Reporter()
    assert parse(source, 3, reporter, reuse=True) == parse(source, 3, reporter, reuse=False)
    reporter.check()


def test_highlighting():
    token = pytest.importorskip("pygments.token")
    from libcqasm.languages.openqasm.highlighting import OpenQasmLexer

    kinds = {text: kind for kind, text in OpenQasmLexer().get_tokens("delay[4ns] $0; h q; // x")}
    expected = token.Keyword, token.Number, token.Name, token.Name.Function, token.Comment.Single
    assert tuple(kinds[text] for text in ("delay", "4ns", "$0", "h", "// x")) == expected
