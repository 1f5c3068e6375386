"""An integer divided by a static real, and arithmetic on booleans."""

import pytest

import libcqasm
import qx
from tests.libcqasm.support import assert_rejected, cases, gate_file, prints, warnings

START = "let n = 7; int<8> s = 7; int<16> a[5] = {10, 11, 12, 13, 14}; qubit q[2]\n"
ROUNDED = "a quotient is rounded down, because it must be an integer here"


@cases(
    ("print n / 2.0, s / 2.0, s / 2.0f, n / 2.0f, 14.0 / n, n / 2.5", "3.5 3.5 3.5 3.5 2.0 2.8"),
    ("uint<64> u = 750; print u / 1000.0, n / 0.0, n / 2 ** 2", "0.75 inf 1.75"),
    ("print a[0:1] / 4.0, n / {2.0, 4}, {n / 2.0, 1}", "{2.5, 2.75} {3.5, 1.75} {3.5, 1.0}"),
    ("print n / 2, n // 2.0, n % 2.0, n * 2.0", "3 3 1 14"),
    ("print n / 2.0 * 2, n / 2.0 + s, n / 2.0 > 3, -(n / 2.0)", "7.0 10.5 1 -3.5"),
    ("let h = n / 2.0; let g = h + 1; print h, g", "3.5 4.5"),
    ("float f = s / 2.0; fixed<8,8> x = s / 2.0; print f, x", "3.5 3.5"),
    ("fixed<32,32> x = 1; print s / 2.0 + x", "4.5"),
    ("double d; div n, 2.0 -> d; print d", "3.5"),
    ("print (int<8>)(n / 2.0); mov n / -2.0 -> n; print n", "3 / -4"),
    ("double d; push n / 2.0; pop d; print d", "3.5"),
    ("double d; push n; push n / 2.0; pop d; pop n; print d, n", "3.5 7"),
    ("push n / 2.0; call f; stop; f: ret; double d; pop d", ""),
    ("let h = n / 2.0; set h = n; print h; push n; pop h; print h", "7.0 / 7.0"),
    ("fixed<4,4> x = 1; print x / 3.0", "0.3125"),
)
def test_a_quotient_is_real(body, expected):
    assert prints(START + body) == expected
    assert not warnings(START + body)


@cases(
    ("set n = n / 2.0; print n", "3"),
    ("set n = -n / 2.0; print n", "-4"),
    ("set n = 9007199254740995; set n = n / 1.0; print n", "9007199254740995"),
    ("int<16> w = s / 2.0 + 1; print w", "4"),
    ("print a[n / 2.0], a[{n / 2.0, 0}]", "13 {13, 10}"),
    ("set a[n / 2.0] = 0; print a[3]", "0"),
    ("print 1 << n / 2.0, n / 2.0 >> 1, (<<1)(n / 2.0)", "8 1 6"),
    ("print n / 2.0 & 1, ~(n / 2.0), !(n / 8.0), n / 8.0 || false", "1 -4 1 0"),
    ("print n / 2.0 + n, max(n / 2.0, n), {n / 2.0, n}", "10 7 {3, 7}"),
    ("set n = s > 0 ? n / 2.0 : 0; print n", "3"),
    ("wait n / 2.0; qwait n / 2.0; rzk q[0], n / 2.0", ""),
    ("let h = n / 2.0; let g = h; let k = g + 1; print a[k], k", "14 4.5"),
    ("let h = a / 4.0; let i = 1; print a[h[i]], a[h[4]]", "12 13"),
    ("let h = n / 2.0; shl h, 1 -> h; print h", "6.0"),
    ("let h = n / 2.0; add h, n -> h; print h", "10.0"),
    ("div n, 2.0 -> n; print n", "3"),
    ("push n / 2.0; pop n; print n", "3"),
    ("push n / 2.0; jmp on; on: pop n; print n", "3"),
    ("double d; push d; pop d; let h = n / 2.0; push h; pop n; print n", "3"),
    ("def half(x -> y) { set y = x / 2.0 }; half n -> n; print n", "3"),
    ("map half -> n / 2.0; c-x (q[0].b / 1.0), q[1]; print a[half]", "13"),
)
def test_a_quotient_is_rounded_down_where_it_must_be_an_integer(body, expected):
    assert prints(START + body) == expected
    assert set(warnings(START + body)) == {ROUNDED}


@cases(
    ("set n = n / 2.5", "cannot promote double to int<64>"),
    ("set s = n / 2.0", "cannot promote double to int<8>"),
    ("double d = n / 2.0; print a[d]", "must be an integer"),
)
def test_other_reals_are_not_rounded(body, expected):
    assert_rejected(START + body, expected)


def test_a_body_takes_a_real_if_it_can(tmp_path):
    def instruction(body):
        return {"parameters": ["a"], "results": ["r"], "body": body}

    bodies = {"twice": instruction("shl a, 1 -> r"), "next": instruction("add a, 1 -> r")}
    gates = gate_file(tmp_path, bodies)
    body = START + "double d; next n / 2.0 -> d; twice n / 2.0 -> n; print d, n"
    assert prints(body, gates=gates) == "4.5 6"
    assert warnings(body, gates=gates) == [ROUNDED]
    program = f"version 2.0\n{START}let h = n / 2.0; twice n -> h; print h; twice h -> n; print n"
    assert qx.simulate(libcqasm.assemble(program, gates=gates)).output == "14.0\n28\n"


@pytest.mark.parametrize(
    "body",
    ["print a.b + b.b", "print a - b", "print a.b * b.b", "print a.b + 1", "add a, b -> n"],
)
def test_arithmetic_on_booleans_warns(body):
    (warning,) = libcqasm.assemble(f"version 2.0\nqubit a; qubit b; int<8> n\n{body}").warnings
    assert "two booleans" in warning.message
    assert "(int<64>)" in warning.hint


def test_each_sum_of_booleans_warns():
    assert len(warnings("boolean a; boolean b\nadd a, b -> a\nadd b, a -> b")) == 2


def test_booleans_can_be_counted():
    body = "qubit a; qubit b; not a.b | not b.b; print (int<8>)a.b + b.b, 1 - a.b, a.b + 2, a ^ b"
    assert prints(body) == "2 0 3 0"
    assert not warnings(body)
