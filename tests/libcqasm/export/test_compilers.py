"""OpenSquirrel and OpenQL read the exports, and OpenQL's schedules keep their length here.

OpenSquirrel needs an older libqasm than the other tests, so `CQASM_COMPILERS_PYTHON` names a Python
that has opensquirrel 0.9 and qutechopenql 0.12.
"""

import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qx
from libcqasm.isa.spellings import spellings
from libcqasm.isa.table import builtin
from libcqasm.platforms.openql_platforms import PLATFORMS
from tests.libcqasm.export.exporting import (
    assemble,
    assert_same_state,
    counts,
    exported,
    measuring_programs,
    unitary_programs,
)


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    if not (python := os.environ.get("CQASM_COMPILERS_PYTHON")):
        pytest.skip("CQASM_COMPILERS_PYTHON is not set")
    command = [python, "-I", Path(__file__).with_name("compiler_reader.py")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, text=True, cwd=tmp_path_factory.mktemp("ql"), **pipes) as reader:

        def run(tool, text, *options):
            print(json.dumps([tool, text, *options]), file=reader.stdin, flush=True)
            answer = json.loads(reader.stdout.readline())
            assert "error" not in answer, f"{answer['error']}\n{text}"
            return answer["value"]

        yield run


def state_in_opensquirrel(ask, text):
    return np.array([complex(*z) for z in ask("opensquirrel", exported(text, "cqasm3"))])


def assert_close(state, expected):
    """OpenSquirrel rounds its angles and axes."""
    assert_same_state(state / np.linalg.norm(state), expected)


@settings(max_examples=25)
@given(unitary_programs())
def test_state_in_opensquirrel(ask, case):
    text, expected = case
    assert_close(state_in_opensquirrel(ask, text), expected)


@pytest.mark.parametrize("gate", ["rx", "ry", "rz", "r"])
@pytest.mark.parametrize("angle", ["1", "pi", "-pi", "4", "2 * pi", "-7", "1e9"])
def test_controlled_rotations_in_opensquirrel(ask, gate, angle):
    text = f"qubit q[2]\nh q[0]\nry q[1], 1\nc-{gate} q[0].q, q[1], {angle}" + ", 0, 0" * (
        gate == "r"
    )
    assert_close(state_in_opensquirrel(ask, text), qx.simulate(assemble(text)).state_vector())


@settings(max_examples=10)
@given(measuring_programs("nothing"))
def test_opensquirrel_reads_measurements(ask, case):
    assert ask("opensquirrel", exported(case[0], "cqasm3"))


@pytest.mark.parametrize("platform", PLATFORMS)
@pytest.mark.parametrize("last", ["measure_all", "measure q", "measure q[0]\nmeasure q[2]"])
def test_openql_reads_measurements(ask, platform, last):
    text = f"qubit q[3]\nx q[0]\nmeasure q[0]\nwait 2\nc-x q[0].b, q[2]\n{last}"
    (bits,) = counts(ask("openql", exported(text, "cqasm1"), platform))
    assert bits == "101".zfill(PLATFORMS[platform][0])


def test_openql_reads_the_gates_of_its_default_platform(ask):
    names = ["i", "x", "y", "z", "h", "s", "sdag", "t", "tdag", "x90", "mx90", "y90", "my90"]
    text = "qubit q[3]\nprep_x q\n" + "".join(f"{n} q[{k % 3}]\n" for k, n in enumerate(names))
    text += "r q[0], 1, 2, 3\nc-h q[0].q, q[1]\nswap q[1], q[2]\ntoffoli q[0], q[1], q[2]"
    ours, theirs = (
        qx.simulate(assemble(each)).state_vector()[:8]
        for each in (text, ask("openql", exported(text, "cqasm1"), "none"))
    )
    assert_same_state(theirs, ours)


@st.composite
def unscheduled(draw):
    forms = ["x q[{}]", "y90 q[{}]", "cz q[{}], q[{}]", "measure q[{}]", "wait q[{}], 3"]
    forms += ["barrier q[{}], q[{}]", "barrier q[{}], q[{}], q[{}]", "barrier"]
    chosen = draw(st.lists(st.sampled_from(forms), min_size=3, max_size=14))
    lines = [form.format(*draw(st.permutations(range(4)))) for form in chosen]
    return "\n".join(["version 1.2", *lines, "measure q[0:3]", ""])


@pytest.mark.parametrize("scheduler", ["asap", "alap"])
@settings(max_examples=15)
@given(unscheduled(), st.sampled_from(["none", "cc_light.s7", "cc"]))
def test_a_schedule_takes_the_cycles_that_openql_counts(ask, scheduler, text, platform):
    schedule = ask("openql", text, platform, scheduler)
    cycles = int(re.search(r"Total duration.*: (\d+)", schedule)[1])
    timing = qx.simulate(assemble(schedule)).timing
    assert timing["classical_cycles"] == cycles
    assert (timing["cycles"], timing["hazard_cycles"]) == (cycles + 1, 0)  # the queue's latency


@pytest.mark.parametrize("name", PLATFORMS)
def test_a_named_platform_has_the_figures_of_openql(ask, name):
    def figures(text):
        platform = assemble(text).platform
        gates = platform.definitions["gates"]
        known = gates.keys() & {*builtin().written, *spellings()}
        slow = {gate: gates[gate]["duration"] for gate in known if gates[gate]["duration"] > 1}
        return platform.qubits, platform.cycle_time_ns, slow

    embedded = ask("openql", "version 1.2\nx q[0]\n", name)
    assert figures(f'version 1.2\npragma @ql.platform("{name}")') == figures(embedded)
