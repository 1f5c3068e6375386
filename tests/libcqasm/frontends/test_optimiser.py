"""What the optimiser makes of a program, and that it changes no output."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from libcqasm.reader import read_source
from tests.libcqasm.frontends import programs
from tests.libcqasm.frontends.compiling import (
    both_ways,
    compiled,
    gates,
    instructions,
    qlang,
    quark,
)
from tests.support import ROOT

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


def test_a_loop_too_long_to_unroll_goes_to_the_pool():
    source = quark(
        "qreg q = <| 2, 0 |>; for int k in [:10003]: pauli_X(q, k & 1); print(q ? [:2]);"
    )
    assert len(compiled(source).splitlines()) < 1000
    assert both_ways(source) == "1\n"


def test_static_and_pooled_registers_live_side_by_side():
    source = quark("qreg a = <| 2, 0 |>; qreg b = <| rand_int(2, 3), 1 |>; hadamard(a); print(b);")
    assert gates(source) == ["h q[0]", "h q[1]"]
    assert both_ways(source) == "Qureg[|01> 1+0i (1)]\n"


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
    ],
)
def test_qlang_becomes_plain_gates(body, expected):
    assert "; ".join(gates(qlang(body))) == expected
    both_ways(qlang(body))


def test_a_ket_keeps_its_phase_and_its_copies_stay_apart():
    body = "mat a = -X * |0>; mat b = a; a = C(1.0I) * H * a; printq(b); printq(a); printq(Z * b);"
    assert both_ways(qlang(body)) == "(-1)|1>\n(-0.707107i)|0> + (0.707107i)|1>\n|1>\n"


@pytest.mark.parametrize("name", ["quark/teleportation.qk", "quark/grover.qk", "qlang/grover.ql"])
def test_examples_are_circuits(name):
    source = read_source(ROOT / "examples" / name)
    assert len(gates(source)) > 5
    assert "pool" not in compiled(source)
    assert compiled(source) == compiled(source)


@settings(max_examples=25)
@given(program=programs.quark_programs(), seed=st.integers(0, 9))
def test_generated_quark_is_the_same_both_ways(program, seed):
    assert both_ways(quark(*program), seed)


@settings(max_examples=25)
@given(program=programs.qlang_programs())
def test_generated_qlang_is_the_same_both_ways(program):
    assert both_ways(qlang(*program))
