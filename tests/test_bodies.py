"""Instructions that a gate definition file gives as bodies, where they meet other features."""

import pytest

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.libcqasm.support import assemble, assert_rejected, gate_file, prints, warnings
from tests.support import assert_counts, cqasm


def classical(parameters, results, body):
    return {"parameters": list(parameters), "results": list(results), "body": body}


GATES = {
    "measure": {"duration": 5},
    "areset": {"qubits": 1, "duration": 9, "body": "measure q0; c-x q0.b, q0"},
    "maybe": {"qubits": 2, "body": "c-measure q1.b, q0; c-x q0.b, q1"},
    "chain": {"qubits": 2, "duration": 9, "body": "measure q0; c-x q0, q1; measure q1"},
    "nested": {"qubits": 2, "body": "areset q0 | c-x q0.b, q1; c-x q0.b, q0"},
    "inverted": {"qubits": 1, "body": "measure q0; not q0.b"},
    "cleared": {"qubits": 2, "body": "prep q0 @qx clear_bit; c-x q0.b, q1"},
    "toggle": {"qubits": 1, "body": "not q0.b"},
    "turn": {"qubits": 2, "parameters": ["a"], "body": "measure q0; rx q1, a * (double)q0.b"},
    "skips": {"qubits": 1, "body": "jmp end; x q0; end:"},
    "fb": {"qubits": 2, "body": "c-x q0, q1"},
    "outer_fb": {"qubits": 2, "body": "fb q0, q1"},
    "half": {"qubits": 1, "parameters": ["a"], "body": "set a = a / 2; rx q0, a"},
    "cp": classical("a", "m", "set m = a"),
    "divmod": classical("ab", "mn", "set m = a // b; set n = a % b"),
    "moddiv": classical("ab", "mn", "divmod a, b -> a, b; cp b -> m | cp a -> n"),
    "bump": {"parameters": ["x"], "inline": True, "body": "inc x"},
    "next": classical("ab", "m", "map c -> a; bump c; set m = a * 10 + b"),
    "negated": classical("a", "m", "not a; set m = a"),
    "total": classical("a", "m", "set m = m + a"),
    "twice": classical("a", "mn", "set m = a + a; set n = m + 1"),
    "when": classical("ca", "m", "c-mov c, a -> m"),
    "power": classical("ak", "m", "set m = 1; for i = [1:k] { set m = m * a }"),
}


@pytest.fixture(scope="module")
def gates(tmp_path_factory):
    return gate_file(tmp_path_factory.mktemp("bodies"), GATES)


@pytest.mark.parametrize(
    ("text", "output"),
    [
        ("divmod a, b -> a, b", "1 3"),
        ("divmod a, b -> b, a", "3 1"),
        ("divmod a, a -> a, b", "1 0"),
        ("moddiv a, b -> a, b", "3 1"),
        ("c-divmod a > b, a, b -> a, b", "1 3"),
        ("c-divmod a < b, a, b -> a, b", "7 4"),
        ("let c = 0; divmod a, b -> a, b | mov a -> c; set b = c", "1 7"),
        ("cp a -> b | cp b -> a", "4 7"),
        ("cp {a, b} -> {b, a}", "4 7"),
        ("next a, a -> b", "7 87"),
        ("next 1, 1 -> b", "7 21"),
        ("next a + 1, {1, 2} -> {a, b}", "91 92"),
        ("bump a", "8 4"),
        ("total a -> b", "7 11"),
        ("total a -> b | total b -> a", "11 11"),
        ("when false, a -> b | when true, b -> a", "4 4"),
        ("power a, 2 -> a", "49 4"),
        ("qubit q; negated q.b -> a; set b = q.b", "1 0"),
    ],
)
@pytest.mark.parametrize("strict", [False, True])
def test_operands_are_read_at_the_start_and_results_written_at_the_end(gates, text, output, strict):
    program = assemble(f"let a = 7; let b = 4\n{text}\nprint a, b", gates=gates)
    assert qx.simulate(program, strict=strict).output.strip() == output
    first, second = output.split()
    test = f"qubit out; c-x a == {first} && b == {second}, out; measure out"
    program = assemble(f"let a = 7; let b = 4\n{text}\n{test}", gates=gates)
    (key,) = qx.simulate(libcqasm.assemble(export(program, "cqasm1").text)).counts
    assert key[0] == "1"


@pytest.mark.parametrize("angle", ["a", "2 * pi", "a * 1.0"])
def test_a_gate_has_its_own_copy_of_an_angle(gates, angle):
    text = f"qubit q[2]; double a = 2 * pi\nhalf q, {angle}\nmeasure q\nprint q.b, a > 6.0"
    assert prints(text, gates=gates) == "{1, 1} 1"


FEEDBACK = [
    ("x q[0]; areset q[0]; measure q", "000"),
    ("x q; areset q", "111"),
    ("x q; areset q; measure q", "000"),
    ("x q[0]; measure q[0]; x q[0]; areset q[0]; measure q", "000"),
    ("x q[0]; areset q[0] | c-x q[0].b, q[1]; measure q", "000"),
    ("x q[0]; measure q[1] | areset q[0] | x q[2]; measure q[2]", "101"),
    ("x q[0:1]; areset q[0] | c-areset q[0].b, q[1]; measure q", "010"),
    ("x q; measure q[2]; c-areset q[1:2].b, q[0:1]; measure q", "101"),
    ("x q[0]; chain q[0], q[1]", "011"),
    ("x q[0]; nested q[0], q[1]; measure q", "001"),
    ("x q[0:1]; measure q[1]; maybe q[0], q[1]; measure q", "001"),
    ("x q[0]; measure q[0]; x q[0]; maybe q[0], q[1]; measure q", "010"),
    ("x q[0]; measure q[0]; cleared q[0], q[1]; measure q", "000"),
    ("x q[0]; turn q[0], q[1], pi; measure q", "011"),
    ("inverted q[0]; c-x q[0].b, q[1]; measure q", "010"),
    ("toggle q[0] | c-x q[0].b, q[1]; c-x q[0].b, q[2]; measure q", "100"),
    ("x q[0]; measure q[0]; x q[0]; fb q[0], q[1]; measure q", "010"),
    ("x q[0]; areset q[0]; outer_fb q[0], q[1]; measure q", "010"),
    ("x q[0]\n.again(2)\nfb q[0], q[1]; areset q[0]\n.end\nmeasure q", "010"),
]


@pytest.mark.parametrize(("text", "key"), FEEDBACK)
@pytest.mark.parametrize("form", ["cqasm", "json", "cqasm1"])
def test_a_body_sees_the_latest_measurement(gates, text, key, form):
    written = export(assemble(f"qubit q[3]\n{text}", gates=gates), form).text
    program = libcqasm.assemble(written, gates=gates if form == "cqasm" else None)
    assert qx.simulate(program, 3, seed=1).counts == {key: 3}
    assert not program.warnings


@pytest.mark.parametrize("backend", ["auto", "dense", "sparse", "stabilizer"])
@pytest.mark.parametrize(
    ("text", "chances"),
    [
        ("h q[0]; chain q[0], q[1]", {"00": 0.5, "11": 0.5}),
        ("h q; areset q; measure q", {"00": 1}),
        ("h q[0]; cnot q[0], q[1]; inverted q[0] | measure q[1]", {"01": 0.5, "10": 0.5}),
    ],
)
def test_each_shot_gets_its_own_feedback(gates, text, chances, backend):
    program = assemble(f"qubit q[2]\n{text}", gates=gates)
    assert_counts(qx.simulate(program, 200, seed=1, backend=backend).counts, chances)


def test_feedback_acts_on_the_bit_as_it_was_read(gates):
    program = assemble("qubit q; x q; areset q; measure q", gates=gates)
    counts = qx.simulate(program, 2000, seed=1, error_model="readout:0,0.25").counts
    assert_counts(counts, {"1": 0.25 * 0.75, "0": 1 - 0.25 * 0.75})


def test_the_rest_of_a_bundle_reads_the_bits_from_before(gates):
    text = "qubit q; x q\nareset q | print q.b | c-jmp q.b, end\nprint q.b\nend:"
    assert prints(text, gates=gates) == "0 / 1"


@pytest.mark.parametrize(
    ("text", "classical_cycles", "quantum_cycles", "stalls"),
    [
        ("areset q[0]", 1, 10, 0),
        ("areset q[0] | x q[1]; x q[1]", 2, 10, 0),
        ("areset q[0]; print q[0].b", 11, 10, 9),
        ("areset q[0] | qwait 20; print q[0].b", 11, 21, 9),
        ("measure q[0]; areset q[0]", 2, 15, 0),  # the earlier bit is not read
        ("measure q[0]; maybe q[0], q[1]", 7, 8, 5),  # it may be
        ("measure q[0]; fb q[0], q[1]", 7, 8, 5),
        ("chain q[0], q[1]; print q[1].b", 11, 10, 9),
    ],
)
def test_a_body_waits_within_its_duration(gates, text, classical_cycles, quantum_cycles, stalls):
    timing = qx.simulate(assemble(f"qubit q[2]\n{text}", gates=gates)).timing
    figures = timing["classical_cycles"], timing["quantum_cycles"], timing["stall_cycles"]
    assert figures == (classical_cycles, quantum_cycles, stalls)


def test_a_body_with_feedback_can_be_traced(gates, tmp_path):
    source, page = tmp_path / "p.cq", tmp_path / "p.html"
    source.write_text("version 2.0\nqubit q[3]; x q[0]\nchain q[0], q[1] | x q[2] | qwait 2\n")
    done = cqasm("simulate", source, "--gates", gates, "--report", page, "--json")
    assert '"011": 1' in done.stdout
    assert "chain" in page.read_text(encoding="utf-8")


def test_a_bare_qubit_that_becomes_a_control_is_announced(gates):
    text = "qubit q[2]; x q[0]\nouter_fb q[0], q[1]\nmeasure q; print q.b"
    (message,) = warnings(text, gates=gates)
    assert message.startswith("in the body of `fb`: `q[0]` cannot have been measured")
    assert prints(text, gates=gates) == "{1, 1}"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("c-toggle q[0].q, q[1]", "writes a measurement bit"),
        ("c-areset q[0].q, q[1]", "cannot have a quantum control"),
        ("divmod n, n -> n, n", "written twice"),
        ("c-divmod n > 0, n, n -> n, n", "written twice"),
        ("areset q[0] | not q[0].b", "written twice"),
        ("toggle q[0] | not q[0].b", "written twice"),
        ("skips q[0]", "which only an inline body may"),
    ],
)
def test_refusals(gates, text, words):
    assert_rejected(f"qubit q[2]; let n = 1\n{text}", words, gates=gates)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("cp unset -> m", "`unset` is read before"),
        ("qubit q; double a; half q, a", "`a` is read before"),
        ("total big -> m", "`m` is read before"),
        ("set n = 0; total big -> m | cp n -> big", "`m` is read before"),
        ("twice big -> m, n", "`m` holds a value that overflowed"),
        ("twice big -> m, n | inc big", "`m` holds a value that overflowed"),
        ("inc big; next big, 1 -> m", "`big` holds a value that overflowed"),
    ],
)
def test_strict_looks_at_operands_and_inside(gates, text, words):
    program = assemble(f"int<8> big = 127; int<8> unset; int<8> m; int<8> n\n{text}", gates=gates)
    with pytest.raises(qx.RunError, match=words):
        qx.simulate(program, strict=True)
