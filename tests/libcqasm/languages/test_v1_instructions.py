"""cQASM 1.0, the files from before it, and what OpenQL writes."""

import math

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.isa.spellings import spellings
from libcqasm.isa.table import builtin
from tests.libcqasm.languages.support import assert_rejected, errors, flat, outcome, run, warnings
from tests.libcqasm.support import cases

V1 = "version 1.0\nqubits 4\n"
OPENQL = "version 1.2\n"
HOLD = '@qx hold {"cycles": %d}'


@cases(
    ("X Q[0]; CNOT q[0], q[1]", ["x q[0]", "cnot q[0], q[1]"]),
    ("x q[0, 2:3]", ["x q[0] | x q[2] | x q[3]"]),
    ("x q[1:3][1]", ["x q[2]"]),
    ("x q3; cx q0, q1; cphase q0, q1", ["x q[3]", "cnot q[0], q[1]", "cz q[0], q[1]"]),
    ("cx b0, b1, q2; cz b0, q1", ["c-c-x q[0].b, q[1].b, q[2]", "c-z q[0].b, q[1]"]),
    ("c-x b[0:1], q[2:3]", ["c-c-x q[0].b, q[1].b, q[2] | c-c-x q[0].b, q[1].b, q[3]"]),
    ("c-not b[0], b[1]", ["c-not q[0].b, q[1].b -> q[1].b"]),
    ("cond (true) x q[0]; cond (1 > 2) y q[0]", ["x q[0]"]),
    ("measure", ["measure_all"]),
    ("prepz q[0]", ["prep_z q[0] @qx clear_bit"]),
    ("crk q[0], q[1], 3", ["crk q[0], q[1], 2"]),
    ("rx q[0], 1 / 2; rx q[0], 2.; rx q[0], 1e-3", [f"rx q[0], {a}" for a in (0.5, 2.0, 0.001)]),
    ("u q[0], [0,0, 1,0, 1,0, 0,0]", ["u q[0], [| 0.0, 1.0; 1.0, 0.0 |]"]),
    ("u q[0], [\n0, 1\n1, 0\n]", ["u q[0], [| 0.0, 1.0; 1.0, 0.0 |]"]),
    ("measure_parity q[0], x, q[1], z", ["measure_parity q[0], x, q[1], z"]),
    ("skip 3; wait 2; qwait 1; skip 0", ["wait 3", "wait 2", "wait 1"]),
    ("wait q[1], 2; wait 2, q[1]", [f"i q[1] {HOLD % 2}"] * 2),
    ("barrier q[0], q[1], b[2]", [f"i q[0] {HOLD % 0} | i q[1] {HOLD % 0}"]),
    ("reset-averaging; reset_averaging", ["pragma qx reset_averaging"] * 2),
    ("map b[1], flag; display flag", ['pragma qx display {"bits": ["q[1].b"]}']),
    ("map q[2], x; map n = 1; map n = n + 1; x x; y q[n]", ["x q[2]", "y q[2]"]),
    ("map q[0], b0; x b0", ["x q[0]"]),
    ("map q[1], gate; .float(2); x gate; .float", [".float_(2)", "x q[1]", ".float_"]),
    ('x q[0] @a.b(1, "it\\\'s", q[1])', ['x q[0] @a b {"operands": [1, "it\'s", "q[1]"]}']),
    ("x q[0] @qx.hold", ["x q[0] @qx_ hold"]),
    ('pragma @ql.name("n")', ['pragma ql name {"operands": ["n"]}']),
)
def test_translation(body, expected):
    assert flat(V1 + body) == expected
    assert flat(V1 + body + "\n" * 400) == expected


@cases(
    ("x q[0] | y q[0] | z q[1]", ["x q[0] | z q[1]", "y q[0]"]),
    ("cnot q[0], q[1] | cnot q[0], q[2]", ["cnot q[0], q[1] | cnot q[0], q[2]"]),
    ("cnot q[0], q[1] | x q[0] | x q[3]", ["cnot q[0], q[1] | x q[3]", "x q[0]"]),
    ("measure q[0] | c-x b[0], q[1]", ["measure_z q[0]", "c-x q[0].b, q[1]"]),
    ("c-x b[0], q[1] | measure q[0]", ["c-x q[0].b, q[1] | measure_z q[0]"]),
    ("{ x q[0]\n measure_all\n x q[1] }", ["x q[0]", "measure_all", "x q[1]"]),
)
def test_a_bundle_is_split_only_where_its_order_matters(body, expected):
    assert flat(V1 + body) == expected


@pytest.mark.parametrize("seed", range(20))
def test_a_bundle_runs_in_written_order(seed):
    forms = ["x q[{}]", "cnot q[{}], q[{}]", "swap q[{}], q[{}]", "measure q[{}]", "not b[{}]"]
    forms += ["c-x b[{}], q[{}]", "prep_z q[{}]", "toffoli q[{}], q[{}], q[{}]", "x q[{}]"]
    random = np.random.default_rng(seed)
    lines = [form.format(*random.permutation(4)) for form in random.choice(forms, 25)]
    bundled, serial = (run(V1 + separator.join(lines)) for separator in (" | ", "\n"))
    assert bundled.counts == serial.counts
    np.testing.assert_array_equal(bundled.state_vector(), serial.state_vector())


@pytest.mark.parametrize("old", spellings())
def test_each_old_name_is_an_instruction(old):
    name, angle = spellings()[old]
    qubits = ", ".join(f"q[{at}]" for at in range(builtin().lookup(name).operands.count("qubit")))
    assert old not in builtin().written
    assert flat(f"{V1}{old} {qubits}") == flat(
        f"{V1}{name} {qubits}" + (f", {angle}" if angle else "")
    )


def test_crk_turns_by_two_pi_over_a_power_of_two():
    assert run(V1 + "x q[0:1]; crk q[0], q[1], 2").state_vector()[3] == pytest.approx(1j)


def test_preparation_clears_the_bit():
    assert outcome(V1 + "x q[0:1]; measure q[0:1]; prep_z q[0]") == "0010"


def test_holds_cost_time_but_no_noise():
    result = run(V1 + "wait q[0], 9; barrier q; x q[1]; measure q[1]")
    assert (result.counts, result.timing["quantum_cycles"]) == ({"0010": 1}, 12)
    assert outcome(V1 + "wait q, 9; error_model depolarizing_channel, 1") == "0000"


@cases(
    ("x q[4]", "index 4 is outside `q`"),
    ("x q4", "index 4 is outside `q`"),
    ("x q[2:1]", "runs backwards"),
    ("x q[0.5]", "an index must be an integer"),
    ("x q[0, 0]", "`q[0]` appears twice"),
    ("cnot q[0:1], q[1:2]", "`q[1]` appears twice"),
    ("cnot q[0], q[1:2]", "equal lengths"),
    ("cr q[0], q[1]", "takes 3 operands, not 2"),
    ("x b[0]", "must be a qubit, not a bit"),
    ("c-x q[0], q[1]", "a condition must be a bit, not a qubit"),
    ("cond (false) x q[9]", "outside"),
    ("rx q[0], im", "an angle must be a real number"),
    ("rx q[0], 1 / 0", "division by zero"),
    ("rx q[0], sqrt(-1)", "no finite value"),
    ("rx q[0] 1", "comma"),
    ("u q[0], [1, 2, 3]", "2 by 2"),
    ("not true", "not a value"),
    ("hadamrd q[0]", "did you mean `hadamard`"),
    ("add 1, 2", "unknown instruction"),
    ("x q[0] @a.b(nothing)", "`nothing` is not declared"),
    ("skip -1", "at least 0"),
    ("c-display b[0]", "cannot have a condition"),
    ("x q[0] | display", "cannot share a bundle"),
    ("{}", "empty"),
    ("x q[0] | .a", "expected `set` or a name"),
    ("{ map q[0], a }", "only instructions"),
    ("{ x q[0]", "never closed"),
    ("qubits 2", "only once"),
    ("version 1.0", "only once"),
    ("var a: int", "came with cQASM 1.1"),
    ("if (b[0]) { x q[0] }", "came with cQASM 1.2"),
    ("error_model depolarising, 0.1", "unknown error model"),
    ("error_model depolarizing_channel, 1.5", "between 0 and 1"),
    ("error_model readout, 0, 0\nerror_model readout, 0, 1", "a second time"),
    ('load_state "absent.qs"', "cannot find"),
)
def test_rejection(body, expected):
    assert_rejected(V1 + body, expected)


def test_one_run_reports_every_error_once():
    text = V1 + "map q[9], a\nx a\n{\nx q[\x7f]\nfoo\n}\nmap q[0] c\nx c\nrx q[0]"
    assert [error.location.line for error in errors(text)] == [3, 6, 7, 9, 11]


def test_version_1_0_needs_its_qubits_line():
    assert_rejected("version 1.0", "needs a `qubits` line")


def test_a_misspelt_header_is_the_only_error():
    assert_rejected("version 1.0\nqubits = 2", "did not expect `=`")
    assert_rejected("version 1.2\ngoto end\n.end(", "did not expect")


def test_a_2_0_program_cannot_include_another_version(tmp_path):
    (tmp_path / "old.cq").write_text(V1)
    (error,) = errors('version 2.0\ninclude "old.cq"', include_dirs=[tmp_path])
    assert error.hint == "an included file is 2.0"


def test_a_newer_minor_version_warns():
    assert warnings("version 1.3\nqubits 1") == ["reading this cQASM 1.3 file as 1.2"]


def test_numbers_after_the_probability_are_ignored_with_a_warning():
    text = V1 + "error_model depolarizing_channel, 0.25, 7"
    assert '"args": [0.25]' in flat(text)[0]
    assert "ignored" in warnings(text)[0]


def test_the_oldest_files():
    text = '# old\nqubits 3\nqec none\ncr q2, q0\nprint "done"'
    assert flat(text) == [f"cr q[2], q[0], {math.pi / 2}", 'print "done"']
    assert warnings(text) == ["`qec` has no effect, as in QX"]


def test_load_state_reads_beside_the_circuit_and_repairs_the_norm(tmp_path):
    (tmp_path / "a.qs").write_text("# two terms\n\n3 0 |01>\n0 -4e0 |10>\n")
    (tmp_path / "a.cq").write_text('qubits 2\nx q0\nmeasure q0\nload_state "a.qs"')
    program = libcqasm.assemble_file(tmp_path / "a.cq")
    result = qx.simulate(program)
    assert "has norm 5" in program.warnings[0].message
    assert result.counts == {"00": 1}
    np.testing.assert_allclose(result.state_vector(), [0, 0.6, -0.8j, 0])


@cases(
    ("1 |0000>", "line 1 of"),
    ("1 0 |0000>\n1 0 |0000>", "a second amplitude"),
    ("1 0 |00>", "each of 4 qubits"),
    ("", "norm 0"),
)
def test_a_bad_state_file(tmp_path, body, expected):
    (tmp_path / "a.qs").write_text(body)
    assert_rejected(f'{V1}load_state "{tmp_path.as_posix()}/a.qs"', expected)


@cases(
    ("x q[2]", 3),
    ("c-x b[4], q[0]", 5),
    ("x q[1]; barrier q[0], q[6]", 2),
    ("var a: qubit; x a", 1),
    ("var a: qubit; x q[1]", 3),
    ("", 0),
)
def test_without_a_qubits_line_the_highest_index_gives_the_size(body, expected):
    assert len(libcqasm.assemble(OPENQL + body).qubits) == expected


@pytest.mark.parametrize("barrier", ["barrier", "barrier q[0], q[1], q[5]"])
def test_a_barrier_holds_qubits_that_are_first_used_after_it(barrier):
    assert flat(f"{OPENQL}{barrier}\nx q[1]")[0] == f"i q[0] {HOLD % 0} | i q[1] {HOLD % 0}"


def test_a_register_without_a_size_cannot_be_used_whole():
    assert_rejected(OPENQL + "x q", "size of this register is not known")


@cases(
    ("x q[0]; measure q[0], b[0]", "1"),
    ("x q[0]; measure q[0], b[1]", "10"),
    ("x q[1]; measure q[0:1], b[1, 0]", "01"),
    ("x q[0]; not b[1]; cond (b[1]) measure q[1], b[0]", "10"),
    ("not b[1]; cond (b[1]) measure q[0], b[1]", "00"),
    ("x q[0]; measz q[0], breg(3); c-x breg(3), q[1]; measure q[1]", "10"),
    ("var a, c: qubit; x a; measure a; cond (bit(a)) x c; measure c", "11"),
    ("set creg(0) = 2; cond (creg(0) == 2) x q[0]; measure q[0]", "1"),
    ("{\nx q[0]\ndisplay\nmeasure q[0]\n}", "1"),
)
def test_openql_forms(body, expected):
    assert outcome(OPENQL + body) == expected


def test_measuring_into_the_own_bit_reads_none():
    assert flat(OPENQL + "measure q[1], b[1]") == ["measure_z q[1]"]
