import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
from tests.support import ROOT

QUARK = """def int twice(int n) { return 2 * n; }
int[] g = {1, 2,, 3};
def int main:
{
    int a = 1
    int b = 2;
    complex[|] m = [| 1, 0; 0 1; 2, 2 |];
    if a < : { print(a); } else { print(b); }
    print("fine; {");
    print(a @ b);
    while a < 3: { a = a + ; }
    return 0;
}
"""
QLANG = """def execute(): int r {
    int a = 1 +;
    if (a == 1) { print(a); }
    print(a);
    mat m = |0> $ |1>;
    return a;
}
"""


def lines_of_errors(text, name):
    try:
        libcqasm.assemble(text, name=name)
    except libcqasm.CqasmError as rejection:
        return [diagnostic.location.line for diagnostic in rejection.diagnostics]
    return []


@pytest.mark.parametrize(
    ("text", "name", "lines"),
    [(QUARK, "p.qk", [1, 2, 6, 7, 8, 10, 11]), (QLANG, "p.ql", [2, 3, 5, 6])],
)
def test_each_faulty_statement_is_reported_once(text, name, lines):
    assert lines_of_errors(text, name) == lines


@pytest.mark.parametrize("name", ["quark/teleportation.qk", "qlang/grover.ql"])
@settings(max_examples=25)
@given(data=st.data())
def test_one_slip_gives_one_error(name, data):
    text = (ROOT / "examples" / name).read_text("utf-8")
    at = data.draw(st.sampled_from([mark.start() for mark in re.finditer(r"[();=,]", text)]))
    slip = text[:at] + data.draw(st.sampled_from(["$", ") (", "= ="])) + text[at + 1 :]
    assert len(lines_of_errors(slip, name)) <= 1
