"""Hints for what people bring from other languages."""

import pytest

import libcqasm
from libcqasm.base import foreign_syntax as foreign
from libcqasm.isa.table import builtin
from tests.libcqasm.support import assert_rejected, cases, prints


@cases(
    ("reset q[0]", "`prep_z`"),
    ("CX q[0], q[1]", "`cnot`"),
    ("c-cx n == 1, q[0], q[1]", "`cnot`"),
    ("cy q[0], q[1]", "`c-y a.q, b`"),
    ("bit c[2]", "`boolean c[5]`"),
    ("while (n < 3) { inc n }", "`if ... goto label`"),
    ("while (n < 3)", "`if ... goto label`"),
    ("x q; again: while n < 3 { inc n }", "`if ... goto label`"),
    ("do { inc n } while (n < 3)", "`if ... goto label`"),
    ("for (k = 0; k < 3; k++) { x q }", "`for k = [0:9]"),
    ("for k in range(3):", "`for k = [0:9]"),
    ("if (n == 1) x q[0]", "`c-x n == 1, q[0]`"),
    ("def phase(a, b) { }; phase q[0] 0.5", "but found `0.5`"),
    ("break", "`jmp label`"),
    ("goto end", "`jmp label`"),
    ("n += 1", "`set n = n + ...`"),
    ("n *= 2", "`set n = n * ...`"),
    ("n //= 2", "`set n = n // ...`"),
    ("x q; set a[n] <<= 1", "`set a[n] = a[n] << ...`"),
    ("n++", "`set n = n + 1`"),
    ("--n", "`set n = n - 1`"),
    ("a[0] = 1", "`set a[0] = ...`"),
    ("n = measure q[0]", "`set n = q.b`"),
    ("set n = n and 1", "`&&`"),
    ("rx(0.5) q[0]", "`rx q[0], 0.5`"),
)
def test_hint(body, expected):
    assert_rejected(f"qubit q[2]; let n = 1; int<8> a[2]\n{body}", expected)


@cases(
    ("version 3.0\nqubit[2] q\ncx q[0], q[1]", "`CNOT`"),
    ("version 1.0\nqubits 1\nreset q[0]", "`prep_z`"),
    ("version 1.2\nvar n: int\nn += 1", "`set n = n + ...`"),
    ("version 1.2\nvar n: int\nset n -= 1", "`set n = n - ...`"),
)
def test_hint_in_another_version(body, expected):
    with pytest.raises(libcqasm.CqasmError) as caught:
        libcqasm.assemble(body)
    assert expected in caught.value.diagnostics[0].hint


def test_the_words_stay_free_for_programs():
    assert prints("def reset(while) { print while }; reset 3") == "3"


def test_hints_name_instructions_that_exist():
    assert set(foreign._SAME_INSTRUCTION.values()) <= builtin().written.keys()
    assert builtin().written.keys().isdisjoint([*foreign._SAME_INSTRUCTION, *foreign._IN_CQASM2])
