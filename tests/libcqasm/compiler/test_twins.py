"""Random programs print what their twins in Python do, with the optimiser and without it."""

import os
import random

import pytest

import libcqasm
import qx
from libcqasm.base.reader import text_source
from tests.libcqasm.compiler.compiling import assert_alike, compiled
from tests.libcqasm.compiler.twin_programs import run_twin, twins

# For a longer search, set it to a larger count, or to a range of seeds such as 100:200.
SEEDS = range(*map(int, os.environ.get("CQASM_TEST_PROGRAMS", "10").split(":")))
CASES = [("qk", seed) for seed in SEEDS] + [("ql", seed) for seed in SEEDS[::3]]


@pytest.mark.parametrize("optimise", [True, False], ids=["O1", "O0"])
@pytest.mark.parametrize(("suffix", "seed"), CASES)
def test_a_program_prints_what_its_twin_does(suffix, seed, optimise):
    text, twin = twins(random.Random(seed), suffix)
    expected, fault = run_twin(twin)
    program = libcqasm.assemble(compiled(text_source(text, f"p.{suffix}"), optimise=optimise))
    if fault:
        with pytest.raises(qx.RunError) as failure:
            qx.simulate(program, max_cycles=10**8)
        assert fault in failure.value.diagnostics[0].message
        assert_alike(failure.value.output, expected)
    else:
        assert_alike(qx.simulate(program, max_cycles=10**8).output, expected)
