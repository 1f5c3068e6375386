"""Code that a condition keeps from running cannot fail."""

import pytest

import qx
from tests.libcqasm.support import assemble, assert_rejected, cases, flat, prints

START = "let z = 0; let a = {4, 0}; let far = 9\n"


@cases(
    ("print z != 0 && 8 // z > 1, z == 0 || 8 % z > 1, z && 8 // z", "0 1 0"),
    ("print z == 0 ? 7 : 8 // z, z != 0 ? 8 // 0 : 6", "7 6"),
    ("print far < 2 && a[far] == 0, far < 2 ? a[far] : far > 5 ? 3 : a[far]", "0 3"),
    ("print a != 0 ? 8 // a + 9 // far : -1", "{3, -1}"),
    ("print far < 0 && (1 << -far) > 0, z != 0 && (int<8>)(1.0 / (double)z) > 0", "0 0"),
    ("print true ? 1 : 8 // z, false && 8 // z", "1 0"),
    ("c-print false, 1 // 0; c-idiv z != 0, far, 0 -> z; print z", "0"),
    ("c-c-print z != 0, 8 // z > 0, 1; print 2", "2"),
    ("def f(n) { if (n != 0 && 8 // n > 2) { print 1 } else { print 0 } }; f 0; f 2", "0 / 1"),
    ("for k = [1:2] { print k < 2 ? {5, 6}[k] : -1 }", "6 / -1"),
    (".never(0); error; .once; print 1", "1"),
)
def test_unneeded_code_does_not_fail(body, expected):
    assert prints(START + body) == expected
    strictly = qx.simulate(assemble(START + body), strict=True)
    assert " / ".join(strictly.output.splitlines()) == expected


@pytest.mark.parametrize(
    "body", ["print z == 0 && 8 // z > 1", "print z == 0 ? 1 // 0 : 2", "c-print z == 0, 1 // 0"]
)
def test_needed_code_still_fails(body):
    program = assemble(START + body)
    with pytest.raises(qx.RunError, match="division by zero"):
        qx.simulate(program)


@cases(
    ("print true && 1 // 0", "division by zero"),
    ("c-idiv z != 0, 1, 0 -> z\nidiv 1, 0 -> z", "division by zero"),
    ("qubit q[2]; c-rx q[0].q, q[1], 1 // 0", "division by zero"),
    ("c-print z != 0, a[0 : 1 // 0]", "division by zero"),
    ("print false && 1.5", "not on double"),
    ("c-mov true, 1 -> z | mov 2 -> z", "written twice"),
)
def test_rejected(body, expected):
    assert_rejected(START + body, expected)


def test_an_operand_that_cannot_fail_needs_no_guard():
    assert "c-" not in flat(START + "print z == 0 ? far // 2 : far + 1")


def test_a_subcircuit_that_never_runs_measures_nothing():
    assert flat("qubit q[2]; .never(0); measure q; .on; c-x q[0], q[1]").endswith("cnot q[0], q[1]")


def test_a_bare_qubit_before_a_macro_that_measures_is_its_bit():
    macro = "def flip(a) { x a; measure a }; qubit q[3]; flip q[0]; "
    assert prints(macro + "c-flip q[0], q[1]; c-flip q[2], q[0]; print q.b") == "{1, 1, 0}"
