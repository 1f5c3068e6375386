import pytest

import qx
from tests.libcqasm.support import assert_rejected, cases, flat, prints

ARRAY = "int<16> a[5] = {10, 11, 12, 13, 14}\nlet i = 1\n"


@cases(
    ("print a[3, 0], a[2, 2:3, 2], a[2 ** 2]", "{13, 10} {12, 12, 13, 12} 14"),
    ("print a[i, i + 2], a[0, {4, 3}], a[3:1], a[4:0, 2]", "{11, 13} {10, 14, 13} {} 12"),
    ("uint<2> p[3] = {2, 0, 1}\nprint a[p], p[p]", "{12, 10, 11} {1, 2, 0}"),
    ("print a[1:3][i], (a * 2)[i], {5, 6.5}[i], i[0]", "12 22 6.5 1"),
    ("set a[2:4][i] = 0\nset a[i - 1] = -1\nprint a", "{-1, 11, 12, 0, 14}"),
    ("set a[0:1] = a[1, 0] - {1, 2}\nprint a[0:1] > 9, -a[0:1]", "{1, 0} {-10, -8}"),
    ("let copy = a[3:4]\ninc a\nprint copy, {a[0], i}", "{13, 14} {11, 1}"),
    ("inc a[i]\nld a[i] -> a[i + 1]\nst 7 -> a[0]\nprint a[0:2]", "{7, 12, 12}"),
    ("print a[{i[1:0], 2}], {a[1:0], 0.5}", "12 0.5"),
    ("ufixed<3,-1> even = 4\nprint a[even]", "14"),
)
def test_indexing(body, expected):
    assert prints(ARRAY + body) == expected


@pytest.mark.parametrize("use", ["print a[0:1][i + 1]", "set a[0:1][i + 1] = 0"])
def test_a_dynamic_index_is_checked_against_the_part_that_it_indexes(use):
    with pytest.raises(qx.RunError):
        prints(ARRAY + use)


@cases(
    ("h q[0:1, 3]", "h q[0] | h q[1] | h q[3]"),
    ("cz q[0], q[2:3]", "cz q[0], q[2] | cz q[0], q[3]"),
    ("swap q[0:1], q[3, 2]", "swap q[0], q[3] | swap q[1], q[2]"),
    ("rx {q[3], q[0]}, {1, 2}", "rx q[3], 1.0 | rx q[0], 2.0"),
    ("cnot q[0:1], q[3:2] | x q[0]\nx q[1:0]", "x q[0]"),
    ("c-x q[0:1].b, q[2:3]", "c-x q[0].b, q[2] | c-x q[1].b, q[3]"),
    ("c-x q[0:1].b, q[2]", "c-c-x q[0].b, q[1].b, q[2]"),
)
def test_one_gate_on_many_qubits(body, expected):
    assert flat(f"qubit q[4]\n{body}") == expected


@cases(
    ("int<8> b[0]", "an array has 1 to"),
    ("int<8> b[i]", "must be static"),
    ("int<8> b[2] = {1, 2, 3}", "cannot pair up"),
    ("set i = a", "5 values to one place"),
    ("print a[-1]", "outside `a`"),
    ("print a[3:5]", "index 5 is outside"),
    ("print a[0.5]", "whole number"),
    ("double d\nprint a[d]", "must be an integer"),
    ("print a[i:i + 1]", "must be static"),
    ("print a + a[0:1]", "cannot pair up"),
    ("qubit q[2]\nprint q.b[i]", "must be static"),
    ("qubit q[5]\nc-x q[0:2].b, q[3:4]", "3 conditions with 2"),
    ("top: jez a, top", "takes a scalar"),
    ("push a", "takes a scalar"),
)
def test_rejected(body, expected):
    assert_rejected(ARRAY + body, expected)
