"""A ket that is only printed needs little of the library, and prints as any matrix does."""

import pytest

import libcqasm
import qx
from qx.cli.main import main

BELL = "mat ket = [(1,0,0,0)(0,1,0,0)(0,0,0,1)(0,0,1,0)] * (H @ IDT) * |00>;"


@pytest.fixture
def compiled(tmp_path, capsys):
    def compiled(body, *flags, result="int done"):
        path = tmp_path / "program.ql"
        path.write_text(f"def compute(): {result} {{\n{body}\n}}\n")
        assert main(["compile", str(path), *flags]) == 0
        return capsys.readouterr().out.replace(str(path), path.name)

    return compiled


def output(text):
    return qx.simulate(libcqasm.assemble(text)).output


@pytest.mark.parametrize(
    ("ending", "result"),
    [("printq(ket);", "int done"), ("print(ket);", "int done"), ("pair = ket;", "mat pair")],
)
def test_a_printed_bell_pair_is_short(compiled, ending, result):
    text = compiled(f"{BELL}\n{ending}", result=result)
    lines = text.splitlines()
    assert len(lines) < 200 and len(text) < 7000 and "heap" not in text
    assert lines.index("compute:") < 12
    assert output(text) == output(compiled(f"{BELL}\n{ending}", "-O0", result=result))


@pytest.mark.parametrize(
    "body",
    [
        "mat ket = (H @ Y @ H) * |011>; printq(ket); print(ket * 2);",
        "mat ket = (H @ Y @ X) * |011>; printq(ket); ket = (H @ H @ Z) * ket; printq(ket);",
        "mat a = Y * |0>; mat b = (H @ H) * |10>; printq(b); printq(a); printq(adj(a));",
        "mat ket = H * |1>; int k; while (k lt 3) { printq(ket); ket = Y * H * ket; k = k + 1; }",
    ],
)
def test_the_output_is_that_of_matrix_arithmetic(compiled, body):
    found, expected = (output(compiled(body, level)) for level in ("-O1", "-O0"))
    assert found.replace("-0,", "0,").replace("-0)", "0)").split() == (
        expected.replace("-0,", "0,").replace("-0)", "0)").split()
    )


def test_the_program_comes_before_the_library_and_its_constants(compiled):
    text = compiled(f"{BELL}\nprint(det(H * [(1,2)(3,4)]) + elem(ket, 0, 0));", "-O0")
    assert text.index("compute:") < text.index("# The run-time library") < text.index("allocate:")
    assert text.index("compute:") < text.index("set heap") and output(text).startswith("(2.7")
