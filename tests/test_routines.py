"""A macro, a body, an inline body and the written-out statements agree, in every export too."""

import re

import pytest
from hypothesis import given, settings

import libcqasm
import qx
from libcqasm.export.formats import export
from tests import routines
from tests.libcqasm.export.test_peers import aer, pytestmark, qiskit  # noqa: F401
from tests.support import assert_counts

PROGRAMS = {
    "quantum": routines.quantum_programs(),
    "unitary": routines.quantum_programs(feedback=False),
    "classical": routines.classical_programs(),
}
# What a target may lack: bits to keep outcomes in, or conditions on anything but a gate.
LACKS = "no bit in which|only the outcome|overwritten|bit itself"


def check(program, generated, **options):
    counts = qx.simulate(program, 400, seed=1, **options).counts
    assert_counts(counts, generated.chances(), deviations=7)


@pytest.mark.parametrize("kind", ["quantum", "classical"])
@pytest.mark.parametrize("form", routines.FORMS)
def test_each_form_runs_as_it_should(form, kind):
    @settings(max_examples=20)
    @given(PROGRAMS[kind])
    def run(generated):
        text, gates = generated.written(form)
        program = routines.assemble(text, gates)
        check(program, generated, strict=True)
        check(libcqasm.assemble(export(program, "json").text), generated)
        flat = export(program, "cqasm").text
        again = routines.assemble(flat.removeprefix("version 2.0"), gates)
        assert export(again, "cqasm").text == flat

    run()


@pytest.mark.parametrize(
    ("kind", "target"), [("quantum", "cqasm1"), ("classical", "cqasm1"), ("unitary", "cqasm3")]
)
@pytest.mark.parametrize("form", routines.FORMS)
def test_each_form_runs_the_same_after_export(form, kind, target):
    ran = []

    @settings(max_examples=12)
    @given(PROGRAMS[kind])
    def run(generated):
        program = routines.assemble(*generated.written(form))
        try:
            text = export(program, target).text
        except libcqasm.CqasmError as refusal:
            assert re.search(LACKS, str(refusal))
        else:
            check(libcqasm.assemble(text), generated)
            ran.append(text)

    run()
    assert len(ran) >= 6


@pytest.mark.parametrize("kind", ["quantum", "classical"])
@pytest.mark.parametrize("form", routines.FORMS)
def test_each_form_runs_the_same_on_aer(form, kind, aer):  # noqa: F811
    @settings(max_examples=6)
    @given(PROGRAMS[kind])
    def run(generated):
        text = export(routines.assemble(*generated.written(form)), "openqasm3").text
        assert_counts(aer(text, 200), generated.chances(), deviations=7)

    run()
