import dataclasses
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import libcqasm
from libcqasm import Limits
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


def test_doubling_arrays_are_refused():
    body = chain("map a0 -> {1, 2}", "map a{n} -> {{a{m}, a{m}}}", 60)
    assert "expands to more than 5,000" in errors(body, limits=Limits(expansion=5000))[0].message


def test_repeated_work_on_whole_arrays_is_refused():
    body = "int<8> a[1000]\nfor i = [0:9] { inc a }"
    assert "5,000 elements" in errors(body, limits=Limits(elements=5000))[0].message


@pytest.mark.parametrize(
    ("text", "limit", "expected"),
    [
        ("version 2.0\nqubit q[5]", {"qubits": 4}, "at most 4 qubits"),
        ("version 1.0\nqubits 5", {"qubits": 4}, "number of qubits"),
        ("version 3.0\nqubit[5] q", {"qubits": 4}, "4"),
        ("version 2.0\nqubit q[5]\nh q", {"elements": 4}, "the limit is 4"),
        ("version 1.0\nqubits 5\nh q[0:4]", {"elements": 4}, "more than 4 qubits"),
        ("version 2.0\nqubit q[5]", {"file_bytes": 4}, "limit of 4 bytes"),
    ],
)
def test_a_limit_holds_for_one_call(text, limit, expected):
    with pytest.raises(libcqasm.CqasmError, match=expected):
        libcqasm.assemble(text, limits=Limits(**limit))
    assert len(libcqasm.assemble(text).qubits) == 5


def test_a_limit_can_be_raised():
    text = f"version 2.0\nqubit q[{Limits().qubits + 1}]"
    (register,) = libcqasm.assemble(text, limits=Limits(qubits=1 << 21)).resources
    assert register.size == Limits().qubits + 1


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.cq", 'version 2.0\ninclude "big.qk"'),
        ("a.cq", 'version 1.0\nqubits 1\nload_state "big.qk"'),
        ("a.qk", "import big;"),
    ],
)
def test_the_size_limit_holds_for_files_that_a_program_names(tmp_path, name, text):
    (tmp_path / "big.qk").write_text(" " * 200, encoding="utf-8")
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(libcqasm.CqasmError, match="limit of 100 bytes"):
        libcqasm.assemble_file(tmp_path / name, limits=Limits(file_bytes=100))


def test_threads_keep_their_own_limits():
    both_assembling = threading.Barrier(2, timeout=60)

    class Folder:
        """Holds each thread inside `assemble` until the other is there too."""

        def __fspath__(self):
            both_assembling.wait()
            return "."

    def attempt(qubits):
        return errors("qubit q[9]", include_dirs=[Folder()], limits=Limits(qubits=qubits))[0]

    with ThreadPoolExecutor(2) as pool:
        three, seven = pool.map(attempt, (3, 7))
    assert "at most 3 qubits" in three.message
    assert "at most 7 qubits" in seven.message


def test_limits_are_checked_and_frozen():
    with pytest.raises(ValueError, match="`qubits` must be from 1"):
        Limits(qubits=0)
    with pytest.raises(TypeError, match="`expansion` must be an int"):
        Limits(expansion=1e6)
    with pytest.raises(dataclasses.FrozenInstanceError):
        Limits().qubits = 1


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
