"""Where an instruction may write, and that it finds the place once."""

import pytest

from tests.libcqasm.support import assert_rejected, cases, gate_file, prints


@pytest.mark.parametrize("array", ["a", "a[3, 1, 2, 0]", "((>>0)a)"])
def test_in_place_index_is_computed_once(array):
    body = f"let a = {{10, 20, 30, 40}}\n.l(20)\ninc {array}[(int<8>)(rand() * 4.0)]"
    assert prints(f"{body}\n.e\nprint a[0] + a[1] + a[2] + a[3]") == "120"


@cases(
    ("mov f -> (>>4)a[0]", "{24, 0}"),
    ("mov 1.5 -> (>>4)a", "{24, 24}"),
    ("add f, f -> (>>4)a[k]", "{0, 48}"),
    ("set ((>>4)a)[k] = f", "{0, 24}"),
    ("inc (<<1)(>>3)a", "{4, 4}"),
    ("push f; pop (>>4)a[1]", "{0, 24}"),
    ("c-mov {false, true}, f -> (>>4)a", "{0, 24}"),
)
def test_point_shift(body, expected):
    assert prints(f"int<8> a[2]; fixed<4,4> f = 1.5; let k = 1\n{body}\nprint a") == expected


@cases(
    ("measure_all | not q.b", "written twice"),
    ("not q.b | measure_all", "written twice"),
    ("measure_parity q, x | not q.b", "written twice"),
    ("prep q @qx clear_bit | not q.b", "written twice"),
    ("prep_all @qx clear_bit | not q.b", "written twice"),
    ("mov 1 -> (>>1)a | inc a", "written twice"),
    ("mov 1 -> (>>1)(a + 1)", "not a place"),
)
def test_rejected(body, expected):
    assert_rejected(f"qubit q; int<8> a\n{body}", expected)


def test_plain_preparation_writes_no_bit():
    assert prints("qubit q\nprep_all | not q.b\nprint q.b") == "1"


def test_point_shift_as_the_result_of_a_body(tmp_path):
    twice = {"parameters": ["v"], "results": ["w"], "body": "add v, v -> w"}
    gates = gate_file(tmp_path, {"twice": twice})
    assert prints("int<8> a; fixed<4,4> f = 1.5\ntwice f -> (>>4)a\nprint a", gates=gates) == "48"
