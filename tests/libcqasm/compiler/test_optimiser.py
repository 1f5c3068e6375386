"""What the optimiser makes of a program, and that it changes no output."""

import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from libcqasm.base.reader import read_source
from tests.libcqasm.compiler import programs
from tests.libcqasm.compiler.compiling import both_ways, compiled, gates, instructions, qlang, quark
from tests.support import ROOT

RANDOMS = st.randoms(use_true_random=True)
CNOT = "[(1,0,0,0)(0,1,0,0)(0,0,0,1)(0,0,1,0)]"
CHAIN = "def void chain: qreg q, int k { if k < qsize(q): { cnot(q, k - 1, k); chain(q, k + 1); } }"
BITS = "def int bits: int n { int b; while n > 0: { n = n >> 1; b++; } return b; }"


@pytest.mark.parametrize(
    ("before", "body", "expected"),
    [
        (CHAIN, "qreg q = <| 3, 4 |>; chain(q, 1);", "x q[0]; cnot q[0], q[1]; cnot q[1], q[2]"),
        (
            f"{BITS} qreg q = <| bits(2), 0 |>;",
            "qft(q, 0, 2);",
            "h q[0]; cr q[1], q[0], pi / 2; h q[1]; swap q[0], q[1]",
        ),
        (
            "",
            "qreg q = <| 2, 0 |>; generic_2gate(q, cnot_mat(), 1, 0); rot_Z(q, 0.5, 0);",
            "cnot q[1], q[0]; rz q[0], 0.5",
        ),
        (
            "",
            "qreg q = <| 2, 0 |>; if (q ? 0) == 1: pauli_X(q, 1);",
            "measure q[0]; c-x q[0].b, q[1]",
        ),
        (
            "",
            "for int n in [1:3]: { qreg q = <| 1, 0 |>; pauli_Y(q, n - n); }",
            "y q[0]; prep q[0]; y q[0]",
        ),
        (
            "def qreg plus: { qreg q = <| 1, 0 |>; hadamard(q); return q; }",
            "qreg a; a = plus(); pauli_Z(a, 0);",
            "h q[0]; z q[0]",
        ),
        (
            "",
            "qreg q = <| 4, 0 |>; ncnot(q, [3, 1, 0], 2);",
            "c-c-c-x q[3].q, q[1].q, q[0].q, q[2]",
        ),
        (
            "qreg[] bank = qreg[2];",
            "for int k in [:2]: bank[k] = <| 1, k |>; bank &= [<| 1, 0 |>];"
            "for int k in [:len(bank)]: pauli_Z(bank[k], 0);",
            "x q[1]; z q[0]; z q[1]; z q[2]",
        ),
        (
            "def int is_two: int x { return 1 if x == 2 else 0; }",
            'qreg q = <| 3, 0 |>; apply_oracle(q, "is_two", 2);',
            "x q[1]; toffoli q[0], q[1], q[2]; x q[1]",
        ),
        (
            "",
            "qreg q = <| 1, 0 |>; for float a in [0.5, 0.25]: rot_X(q, a, 0);",
            "rx q[0], 0.5; rx q[0], 0.25",
        ),
        (
            "",
            "qreg q = <| 2, 0 |>; generic_2gate(q, hadamard_mat(1) ** pauli_Y_mat(), 1, 0);",
            "h q[1]; y q[0]",
        ),
        (
            "",
            "qreg q; for int k in [:50]: q = <| 1, 1 |>; pauli_Y(q, 0);",
            "prep q[0]; x q[0]; y q[0]",
        ),
    ],
)
def test_quark_becomes_plain_gates(before, body, expected):
    source = quark(body, before)
    assert gates(source) == expected.split("; ")
    assert not any(word in compiled(source) for word in ("pool", "heap", "call"))


def test_a_loop_that_decides_no_qubit_stays():
    body = (
        "qreg q = <| 2, 0 |>; int k; for k in [:2]: pauli_X(q, k); for k in [:500]: rot_Y(q, k, 1);"
    )
    assert len(instructions(quark(body))) < 12


def test_a_loop_too_long_to_unroll_stays():
    source = quark(
        "qreg q = <| 2, 0 |>; for int k in [:10003]: pauli_X(q, k & 1); print(q ? [:2]);"
    )
    assert len(compiled(source).splitlines()) < 1000
    assert both_ways(source) == "1\n"


def test_static_and_pooled_registers_live_side_by_side():
    source = quark("qreg a = <| 2, 0 |>; qreg b = <| rand_int(2, 3), 1 |>; hadamard(a); print(b);")
    assert gates(source) == ["h q[0]", "h q[1]"]
    assert both_ways(source) == "Qureg[|01> 1+0i (1)]\n"


def test_an_oracle_that_is_not_constant_is_a_loop_of_plain_gates():
    body = 'qreg q = <| 11, 1022 |>; apply_oracle(q, "odd", 10); print(q ? [:11]);'
    source = quark(body, "def int odd: int x { return x & rand_int(1, 2); }")
    assert "pool" not in compiled(source)
    assert len(instructions(source)) < 200
    assert both_ways(source) == "1023\n"


@pytest.mark.parametrize("resize", ["bank[rand_int(0, 1)] = <| 3, 0 |>;", "widen(1);"])
def test_a_register_is_resized_through_its_array(resize):
    before = """qreg[] bank = [<| 1, 0 |>];
    def void widen: int n { if rand_int(0, n) == 0: bank[0] = <| 3, 0 |>; else: widen(n); }"""
    assert both_ways(quark(f"{resize} print(qsize(bank[0]));", before)) == "3\n"


def test_a_size_that_depends_on_the_path_is_checked():
    body = "qreg q = <| 1, 0 |>; if rand_int(0, 1) == 1: q = <| 2, 0 |>;\npauli_X(q, 2);"
    assert both_ways(quark(body)) == "p.qk:3: there is no qubit 2 in a register of 1"


def test_a_recursion_that_only_chance_ends():
    before = "def void retry: qreg q, int n { hadamard(q); if (q ? 0) == 0: retry(q, n + 1); }"
    assert both_ways(quark("qreg q = <| 1, 0 |>; retry(q, 0); print(q ? 0);", before)) == "1\n"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f"printq({CNOT} * (H @ IDT) * |01>);", "x q[1]; h q[0]; cnot q[0], q[1]"),
        (f"printq({CNOT} * ((H * |0>) @ |0>));", "h q[0]; cnot q[0], q[1]"),
        ("printq((I @ adj([(1, 0)(0, C(1.0I))]) @ I) * |000>);", "sdag q[1]"),
        ("printq([(1, 1)(1, -1)] / 2^0.5 * |0>);", "h q[0]"),
        ("printq([(1,0,0,0)(0,0,0,1)(0,0,1,0)(0,1,0,0)] * |00>);", "cnot q[1], q[0]"),
        ("printq((|0> * <1| + |1> * <0| * C(1.0I)) * |0>);", "u q[0], [|0, 1; im, 0|]"),
        ("int k; mat s = |0>; for (k from 0 to 99999) s = H * s; printq(s);", "h q[0]"),
        ("printq([(1, 1)(0, 1)] * |1>);", ""),
        ("printq(H * -(Z * adj(<1|)));", "x q[0]; z q[0]; u q[0], [|-1, 0; 0, -1|]; h q[0]"),
        (
            "printq((I @ I @ I @ I - 2 * |1101> * <1101|) * |0000>);",
            "x q[2]; c-c-c-z q[0].q, q[1].q, q[2].q, q[3]; x q[2]",
        ),
    ],
)
def test_qlang_becomes_plain_gates(body, expected):
    assert "; ".join(gates(qlang(body))) == expected
    both_ways(qlang(body))


def test_a_loop_on_a_ket_holds_only_its_gates():
    body = "int k; mat s = |0>; for (k from 0 to 999) s = H * s; printq(s); print(norm(s));"
    lines = instructions(qlang(body))
    loop = lines[lines.index("compute_loop:") + 1 : lines.index("jlt k, 999, compute_loop")]
    assert loop == ["h q[0]", "add k, 1 -> k"]
    assert sum("amplitudes" in line for line in lines) == 1


def test_a_reflection_too_wide_for_one_matrix():
    body = """mat all = I, ket = |1>; int k;
    for (k from 1 to 8) { all = all @ I; ket = ket @ |0>; }
    mat turn = 2 * ket * adj(ket) - all;
    printq(turn * ket); printq(turn * |00000001>);"""
    assert "tensor_product" not in compiled(qlang(body))
    assert both_ways(qlang(body)) == "|10000000>\n(-1)|00000001>\n"


def test_a_very_deep_formula():
    body = "mat m = X; int k; for (k from 0 to 7000) m = m * X; printq(m * |0>);"
    assert both_ways(qlang(body)) == "|1>\n"


def test_a_ket_keeps_its_phase_and_its_copies_stay_apart():
    body = "mat a = -X * |0>; mat b = a; a = C(1.0I) * H * a; printq(b); printq(a); printq(Z * b);"
    assert both_ways(qlang(body)) == "(-1)|1>\n(-0.707107i)|0> + (0.707107i)|1>\n|1>\n"


@pytest.mark.parametrize("name", ["quark/teleportation.qk", "quark/grover.qk", "qlang/grover.ql"])
def test_examples_are_circuits(name):
    source = read_source(ROOT / "examples" / name)
    assert len(gates(source)) > 5
    assert "pool" not in compiled(source)


def test_the_output_does_not_depend_on_hashing():
    def text(hash_seed):
        command = [sys.executable, "-c", "from qx.cli.main import main; main()", "compile"]
        environment = os.environ | {"PYTHONHASHSEED": hash_seed}
        return subprocess.check_output(
            [*command, "examples/quark/shor.qk"], cwd=ROOT, env=environment
        )

    assert text("1") == text("2")


@settings(max_examples=15)
@given(program=RANDOMS.map(programs.quark_program), seed=st.integers(0, 9))
def test_generated_quark_is_the_same_both_ways(program, seed):
    assert both_ways(quark(*program), seed)


@settings(max_examples=15)
@given(program=RANDOMS.map(programs.qlang_program))
def test_generated_qlang_is_the_same_both_ways(program):
    assert both_ways(qlang(*program))
