from dataclasses import replace

import pytest

from libcqasm import CqasmError, passes
from libcqasm.base.options import Options
from libcqasm.base.reader import text_source
from libcqasm.base.reporting import CompileError
from libcqasm.driver import assemble_source
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.passes.rewriting import rewrite_subcircuits
from libcqasm.program import Bundle
from libcqasm.program.verifier import InvalidProgramError

HEAD = "version 2.0\nqubit q[2]\n.loop(3)\n"
SOURCE = text_source(HEAD + "h q[0] | x q[1]\ncnot q[0], q[1]\n", "p.cq")


def serialise(program, reporter):
    def one_to_a_bundle(subcircuit):
        for bundle in subcircuit.statements:
            yield from (replace(bundle, instructions=(each,)) for each in bundle.instructions)

    return rewrite_subcircuits(program, one_to_a_bundle)


def reverse(program, reporter):
    return rewrite_subcircuits(program, lambda subcircuit: reversed(subcircuit.statements))


def merge_blindly(program, reporter):
    def merged(subcircuit):
        yield Bundle(tuple(i for bundle in subcircuit.statements for i in bundle.instructions))

    return rewrite_subcircuits(program, merged)


def warn(program, reporter):
    reporter.warn(CompileError("this is slow"), program.subcircuits[0].statements[1].span)
    return program


def refuse(program, reporter):
    raise CompileError("these are not coupled", program.subcircuits[0].statements[1].span)


@pytest.fixture(autouse=True)
def table(monkeypatch):
    for each in (serialise, reverse, merge_blindly, warn, refuse):
        monkeypatch.setitem(passes.PASSES, each.__name__, each)


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ([], "h q[0] | x q[1]; cnot q[0], q[1]"),
        (["serialise"], "h q[0]; x q[1]; cnot q[0], q[1]"),
        (["reverse", "serialise"], "cnot q[0], q[1]; x q[1]; h q[0]"),
    ],
)
def test_the_named_passes_run_in_the_order_of_the_table(names, expected):
    wanted = assemble_source(text_source(HEAD + expected, "p.cq"))
    assert to_cqasm(assemble_source(SOURCE, Options(passes=names))) == to_cqasm(wanted)


def test_rewriting_leaves_the_original_alone():
    program = assemble_source(SOURCE)
    before = to_cqasm(program)
    assert to_cqasm(serialise(program, None)) != before == to_cqasm(program)


def test_a_pass_that_breaks_an_invariant_is_named():
    with pytest.raises(InvalidProgramError, match=r"'merge_blindly'.*`q\[0\]` is used twice"):
        assemble_source(SOURCE, Options(passes=["merge_blindly"]))


def test_a_pass_can_warn():
    (warning,) = assemble_source(SOURCE, Options(passes=["warn"])).warnings
    assert (warning.message, warning.location.line) == ("this is slow", 5)


def test_a_pass_can_refuse_a_program():
    with pytest.raises(CqasmError, match="5:1: error: these are not coupled"):
        assemble_source(SOURCE, Options(passes=["refuse"]))


def test_an_unknown_pass_is_refused():
    with pytest.raises(ValueError, match="unknown pass 'nothing'"):
        assemble_source(SOURCE, Options(passes=["nothing"]))
