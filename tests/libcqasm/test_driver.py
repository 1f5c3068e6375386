import gc
import subprocess
import sys
import weakref

import pytest

import libcqasm
import qx
from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.options import Options
from libcqasm.base.reader import text_source
from libcqasm.driver import PASSES, assemble_tree, print_after
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.program import Literal
from libcqasm.program.types import INT64
from libcqasm.syntax import ast
from tests.libcqasm.support import errors

PROGRAM = """version 2.0
qubit q[2]
let n = 2
def count(limit -> total) {
    let n = limit * 2
  again:
    inc total
    if total < n goto again
}
map last -> q[1]
for k = [1:2] {
    if (k == 2) { x last } else { count k + 2 -> n }
}
pragma qx reset_averaging {"qubits": "last"}
measure q
let n = n + 1
print n, q.b
"""


@pytest.mark.parametrize("name", PASSES)
def test_the_program_means_the_same_after_every_pass(name):
    printed = print_after(text_source(PROGRAM, "f"), name)
    assert qx.simulate(libcqasm.assemble(printed)).output == "7 {0, 1}\n"
    assert ("def " in printed) == (PASSES.index(name) < PASSES.index("expand"))
    assert ("n_1" in printed) == (PASSES.index(name) >= PASSES.index("resolve"))


def test_an_early_stop_does_not_report_later_errors():
    source = text_source("version 2.0\nprint missing\n", "f")
    assert print_after(source, "parse") == source.text
    with pytest.raises(libcqasm.CqasmError):
        print_after(source, "resolve")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "version line is missing"),
        ("qubit q", "version line is missing"),
        ("version 9.0", "cannot read cQASM 9.0"),
        ("// Bell\nOPENQASM 4.0;\nqreg q[2];", "cannot read OpenQASM 4.0"),
        ("version 2.0\nversion 2.0", "only once"),
        ("version 2.0 qubit q", "end of the line"),
    ],
)
def test_the_version_line_is_checked(text, words):
    with pytest.raises(libcqasm.CqasmError, match=words):
        libcqasm.assemble(text)


def test_comments_may_come_first_and_a_newer_minor_version_warns():
    program = libcqasm.assemble("# a\n/* b */\n\n  VERSION 2.3; qubit q")
    assert program.qubits == ("q",)
    assert [warning.location.line for warning in program.warnings] == [4]


def test_errors_of_every_pass_come_in_the_order_of_the_file():
    found = errors("qubit q\nx q[4]\nfor i = [0:0.5] { }\nx r\nx q q\nand 1.5, 1 -> q")
    assert [error.location.line for error in found] == [3, 4, 5, 6, 7]


@pytest.mark.parametrize(
    "declaration",
    ["int<99> a", "int<8> a[", "let a = missing", "map a -> missing", "let a = 1 // 0"],
)
def test_a_failed_declaration_causes_no_further_errors(declaration):
    assert len(errors(f"{declaration}\ninc a\nprint a + 1")) == 1


def test_an_error_traces_the_calls_that_led_to_it():
    body = "qubit q[3]\ndef link(n) {\n  cnot q[0], q[n]\n}\nfor k = [2:9] {\n  link k\n}"
    (error,) = errors(body, name="ghz.cq")
    assert str(error).splitlines() == [
        "ghz.cq:4:16: error: index 3 is outside `q`",
        "  4 |   cnot q[0], q[n]",
        "    |                ^",
        "ghz.cq:7:3: note: in this expansion of `link`",
        "ghz.cq:6:1: note: in the iteration where `k` is 3",
        "help: `q` holds 3 qubits, numbered 0 to 2",
    ]


def test_an_error_in_a_long_file_has_its_line():
    filler = "x q[0]\n" * 400
    found = errors(
        f"qubit q[2]\n{filler}x q[2]\n{{\n x q[0]\n x r\n}}\ncnot q[0], q[1]\ncnot q[1], q[1]"
    )
    assert [error.location.line for error in found] == [403, 406, 409]


def test_assembly_leaves_the_interpreter_as_it_was():
    before = sys.getrecursionlimit(), gc.isenabled(), gc.get_freeze_count()
    errors("oops")
    assert (sys.getrecursionlimit(), gc.isenabled(), gc.get_freeze_count()) == before


def test_an_assembly_keeps_its_headroom_when_that_of_another_thread_ends():
    before = sys.getrecursionlimit(), gc.isenabled()
    first = raised_interpreter_limits()
    first.__enter__()
    with raised_interpreter_limits():
        raised = sys.getrecursionlimit()
        first.__exit__(None, None, None)
        assert sys.getrecursionlimit() == raised
    assert (sys.getrecursionlimit(), gc.isenabled()) == before


def test_a_plain_program_imports_nothing_heavy():
    code = (
        "import sys, libcqasm; libcqasm.assemble('version 2.0; qubit q; h q');"
        "print(sorted({'numpy', 'jsonschema', 'numba', 'qx'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout == "[]\n"


@pytest.mark.parametrize(
    "start",
    ["version 2.0\nqubit q[2]\nx", "version 1.0\nqubits 2\nx", "version 3.0\nqubit[2] q\nX"],
)
def test_an_error_has_the_same_column_in_a_long_file(start):
    columns = []
    for padding in ("", "\n" * 400):
        with pytest.raises(libcqasm.CqasmError) as caught:
            libcqasm.assemble(f"{start} q[7]{padding}")
        columns += [error.location.column for error in caught.value.diagnostics]
    assert columns == [5, 5]


def test_assembling_again_and_again_leaves_nothing_behind():
    class Garbage:
        pass

    watched = []
    for _ in range(50):
        cycle = Garbage()
        cycle.itself = cycle
        watched.append(weakref.ref(cycle))
        del cycle
        libcqasm.assemble("version 2.0\nqubit q[2]\nfor k = [0:50] { rx q[k % 2], 0.5 }")
    gc.collect(1)  # The oldest generation is seldom collected, so garbage must not be put there.
    assert sum(reference() is not None for reference in watched) < 10


def _on_qubits(name, *indices):
    qubits = (ast.Index(ast.Name("q"), (ast.Number(Literal(INT64, at)),)) for at in indices)
    return ast.Bundle((ast.Operation(name, tuple(qubits)),))


_TWO_QUBITS = ast.Declaration(ast.TypeName("qubit"), "q", ast.Number(Literal(INT64, 2)))


def test_a_tree_without_text_assembles_as_its_text_does():
    hadamard = _on_qubits("h", 0)
    tree = [_TWO_QUBITS, hadamard, _on_qubits("cnot", 0, 1), hadamard]
    text = "version 2.0\nqubit q[2]\nh q[0]\ncnot q[0], q[1]\nh q[0]"
    built = assemble_tree(tree, options=Options(gates="transmon"))
    parsed = libcqasm.assemble(text, gates="transmon")
    assert to_cqasm(built) == to_cqasm(parsed)
    assert qx.simulate(built).timing == qx.simulate(parsed).timing


def test_a_tree_without_text_is_checked():
    with pytest.raises(libcqasm.CqasmError) as rejected:
        assemble_tree([_TWO_QUBITS, _on_qubits("h", 2), _on_qubits("cnot", 1, 1)])
    assert len(rejected.value.diagnostics) == 2
