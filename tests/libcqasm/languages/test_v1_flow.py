"""The variables and control flow of cQASM 1.1 and 1.2."""

import pytest

from tests.libcqasm.languages.support import assert_rejected, outcome, run
from tests.libcqasm.support import cases

V12 = "version 1.2\nqubits 2\nvar i, j: int; var r: real; var f: bool; var c: complex\n"


def prints(body):
    return " ".join(run(V12 + body).output.split())


@cases(
    ("for (i = 0; i < 3; i = i + 1) { print i }", "0 1 2"),
    ("for (; i < 2;) { set i = i + 1 }; print i", "2"),
    ("for (i = 0; i < 4; i = i + 1) { if (i == 1) { continue }; print i }", "0 2 3"),
    ("foreach (i = 1..3) { print i }", "1 2 3"),
    ("foreach (i = 1..-1) { print i }", "1 0 -1"),
    ("foreach (i = 0..1) { foreach (j = 5..9) { if (j > 6) { break }; print j } }", "5 6 5 6"),
    ("while (i < 2) {\nset i = i + 1\nprint i\n}", "1 2"),
    ("while (false) { print 1 }; while (true) { break }; print 2", "2"),
    ("repeat { set i = i + 1; continue; print 0 } until (i == 3); print i", "3"),
    (
        "foreach (i = 0..2) { if (i == 0) { print 7 } "
        "else if (i == 1) { print 8 }\nelse { print 9 } }",
        "7 8 9",
    ),
    ("not b[0]; if (b) { print 1 }; not b[1]; if (b) { print 2 }", "2"),
    ("set i = 1; if (true) { var i: int; set i = 2; map j = 5 }; print i, j", "1 0"),
    ("set i = 1; map old = i; var i: real; set i = 2; print old, i", "1 2.0"),
    ("map twice = 2 * i; set i = 4; print twice", "8"),
    ("set i = 1 | set j = i + 1 | set i = 5; print i, j", "5 2"),
    ("cond (f) set i = 1; cond (!f) set j = 1; print i, j", "0 1"),
    ("not f; set b[1] = f; set b[1] = true; set b[0] = !f; print b[1], b[0]", "1 0"),
    ("var double, q, pi: int; set double = 1; set pi = 3; print double, q, pi", "1 0 3"),
    (
        "goto second\n.first\nprint 1\ngoto end\n.second(2)\nprint 2\n.third\ngoto first\n.end",
        "2 2 1",
    ),
    (".a(2)\nprint i\n.b\nset i = i + 1\ncond (i < 2) goto a", "0 0 1 1"),
    (".a\nwhile (true) { goto gate | print 1 }\n.gate\nprint 2", "1 2"),
)
def test_flow(body, expected):
    assert prints(body) == expected


EXPRESSIONS = """
    i / j; i // j; i % j; i ** j; -i ** j; i << j; i >> j; i >>> 60; i >>> 0; ~i & j ^ 5; (i | j)
    i * r - 1; abs(i); abs(r); i < j == f; f ^^ i >= r; f || !f && i != j; f ? i : r
    int(!f); bool(j); sqrt(j); exp(r); log(j); sin(r); cos(r); tan(r); asin(r); acos(r); atan(r)
    sinh(r); cosh(r); tanh(r); asinh(i); acosh(j); atanh(r)
    c * c + i; c / (j - c); -conj(c); real(c); imag(c); norm(c); abs(c); arg(c); arg(i); exp(c)
    polar(j, r); complex(i, r); c == conj(c); c != r; f ? c : im
"""


@pytest.mark.parametrize("text", EXPRESSIONS.strip().replace("\n", ";").split(";"), ids=str.strip)
def test_run_time_arithmetic_agrees_with_constants(text):
    values = ["i = -7", "j = 2", "r = 0.25", "f = false", "c = complex(-1.5, 2)"]
    dynamic, static = (
        list(
            map(
                float, prints("".join(f"{keyword} {v}\n" for v in values) + f"print {text}").split()
            )
        )
        for keyword in ("set", "map")
    )
    assert dynamic == pytest.approx(static, rel=1e-13)


def test_arithmetic_follows_libqasm():
    assert prints("print 7 / 2, -7 // 2, -7 % 2, -2 ** 2, -1 >>> 62") == "3.5 -4 1 4.0 3"


def test_gates_take_run_time_numbers():
    body = "set r = pi; rx q[0], r; set i = 1; h q[1]; crk q[0], q[1], i; h q[1]; measure_all"
    assert outcome(V12 + body) == "11"


def test_repeat_until_success():
    assert outcome(V12 + "repeat { h q[0]; measure q[0] } until (b[0])") == "01"


@cases(
    ("set i = 1.5", "must be an integer"),
    ("set r = f", "must be a real number, not a bit"),
    ("set 1 = 1", "not a value"),
    ("set b = true", "one bit"),
    ("set q[0] = q[1]", "cannot be assigned"),
    ("i = 1", "starts with `set`"),
    ("x q[i]", "an index must be a constant"),
    ("var a: qubit; x a[0]", "only a register can be indexed"),
    ("var a: float", "unknown type"),
    ("if (i) { x q[0] }", "a condition must be a bit"),
    ("if (f) { var k: int }; set k = 1", "`k` is not declared"),
    ("if (f) { .inner }", "inside a block"),
    ("foreach (r = 0..1) {}", "must be an integer"),
    ("foreach (i = 0..j) {}", "must be a constant"),
    ("break", "only inside a loop"),
    ("goto nowhere", "no subcircuit `nowhere`"),
    (".a\n.a", "already"),
    ("set c = sin(c)", "only if that is a constant"),
    ("map a = i;" + "map a = a + a;" * 40, "expands to more than"),
    ("if (f) {" * 300 + "}" * 300, "nested more than"),
)
def test_rejection(body, expected):
    assert_rejected(V12 + body, expected)


def test_version_1_1_has_variables_but_no_assignments():
    assert outcome("version 1.1\nvar a, c: qubit; x c; measure_all") == "10"
    assert_rejected("version 1.1\nvar a: int; set a = 1", "came with cQASM 1.2")
