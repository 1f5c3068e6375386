import pytest

import libcqasm
from libcqasm.base import limits
from tests.libcqasm.support import assemble, cases, errors, flat, prints


def chain(first, link, length):
    return "\n".join([first, *(link.format(n=n + 1, m=n) for n in range(length))])


@cases(
    ("print " + "(" * 300 + "1" + ")" * 300, "nested more than"),
    ("if (true) {" * 300 + "}" * 300, "nested more than"),
    ("print " + "-" * 2500 + "1", "nested more than"),
    ("pragma a b {|k: " + "[" * 300 + "]" * 300 + "|}", "nested more than"),
    ("def f() { f }\nf", "macro calls are nested"),
    ("let a = 1\ndef f(e) { f " + "-" * 50 + "e }\nf a", "over 2,000 deep"),
    ("for i = [0:9223372036854775807] { }", "expands to more than"),
    (chain("let a0 = 1", "map a{n} -> a{m} + a{m}", 60), "expands to more than"),
    (chain("def f0() { }", "def f{n}() {{ f{m}; f{m} }}", 60) + "\nf60", "expands to more than"),
    ("def f(n) { if (n > 0) { f n - 1; f n - 1 } }\nf 60", "expands to more than"),
    ("for i = [0:99999] { for j = [0:99999] { stop } }", "expands to more than"),
    ("int<8> a[3000000]\nprint a * a", "touch more than"),
    ("qubit q\nint<8> a[5000]\nc-x a > 0, q", "touch more than"),
    ("int<8> a[2000000000]", "an array has 1 to"),
    ("int<8> a[100000000] = 1", "elements at once"),
    ("int<8> a[100000000]\nprint a[0:99999998]", "elements at once"),
    ("qubit q[1000000]\nqubit r[1000000]", "at most 1,048,576 qubits"),
    ("print " + "9" * 5000, "too large"),
)
def test_too_much_is_refused(body, expected):
    assert expected in errors(body)[0].message


def test_doubling_arrays_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "EXPANSION", 5000)
    body = chain("map a0 -> {1, 2}", "map a{n} -> {{a{m}, a{m}}}", 60)
    assert "expands to more than 5,000" in errors(body)[0].message


def test_repeated_work_on_whole_arrays_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "ELEMENTS", 5000)
    assert "5,000 elements" in errors("int<8> a[1000]\nfor i = [0:9] { inc a }")[0].message


def test_reports_stop_at_a_screenful():
    assert len(errors("oops\n" * 200)) == limits.DIAGNOSTICS


def test_deep_recursion_works():
    assert prints("def f(n) { if (n == 0) { print 7 } else { f n - 1 } }\nf 5000") == "7"


def test_a_long_sum_works():
    program = libcqasm.assemble("version 2.0\nlet a = 1\nprint " + " + ".join(["a"] * 1500))
    assert len(program.subcircuits[0].statements) == 1501


@pytest.mark.parametrize(
    "use", ["set a[i] = a[99999999]", "map part -> a[5:90000000]\ninc part[7]"]
)
def test_a_huge_array_costs_nothing_until_it_is_used_whole(use):
    body = f"int<64> a[100000000]\nint<64> i\n{use}"
    assert assemble(body).resources[0].size == 100_000_000
    assert ";" not in flat(body)
