import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from qx.encode.program import encode
from qx.machine import layout as col
from qx.machine import processor
from qx.runtime import first_run
from tests.support import ROOT

LINES = [
    "h q",
    "ry q[2], 0.4",
    "rx q[0], -2.5",
    "r q[1], 0.1, 0.2, 0.3",
    "crk q[1], q[2], 3",
    "cnot q[0], q[1]",
    "x q[0] | h q[2]",
    "measure q[1]",
    "measure_x q[0]",
    "prep_z q[1]",
    "qwait 3",
    "qwait 2000000000",
    "mov q[1].b -> seen",
    "print seen",
    "display",
]


def outcome(program, **options):
    try:
        result = qx.simulate(program, seed=1, **options)
    except qx.RunError as failure:
        return str(failure)
    return result.counts, result.output, result.timing, result.state_vector().tolist()


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(LINES), max_size=12),
    st.sampled_from([None, "transmon", {"queue": {"depth": 2, "latency": 3}}]),
    st.sampled_from([{}, {"shots": 3}, {"max_cycles": 6}]),
)
def test_the_interpreted_processor_equals_the_compiled_one(lines, gates, options):
    text = "\n".join(["version 2.0", "qubit q[3]", "boolean seen", *lines])
    program = libcqasm.assemble(text, gates=gates)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(first_run, "is_compiled", lambda *_: True)
        expected = outcome(program, **options)
        patch.setattr(first_run, "is_compiled", lambda *_: False)
        patch.setattr(first_run, "_rows_left", 10_000)
        with np.errstate(all="raise", under="ignore"):
            assert outcome(program, **options) == expected
        assert gates or first_run._rows_left < 10_000


def test_a_process_that_goes_on_running_circuits_gets_the_compiled_processor(monkeypatch):
    executable = encode(libcqasm.assemble("version 2.0\nqubit q[2]\nh q"), False, (), 0)
    machine = executable.machine(None, 1)
    monkeypatch.setattr(first_run, "is_compiled", lambda *_: False)
    monkeypatch.setattr(first_run, "_rows_left", len(executable.code))
    assert first_run.processor_for(executable, machine) is not processor.run
    assert first_run.processor_for(executable, machine) is processor.run


def test_a_program_with_machine_code_gets_the_compiled_processor(monkeypatch):
    executable = encode(libcqasm.assemble("version 2.0\nlet k = 1"), False, (), 0)
    executable.machine(None, 1).native[col.ROWS_TO_WAIT] = 0
    monkeypatch.setattr(first_run, "is_compiled", lambda *_: False)
    monkeypatch.setattr(first_run, "_rows_left", len(executable.code))
    assert first_run.processor_for(executable, executable.machine(None, 1)) is processor.run


def test_an_infinite_angle_is_the_same_error_in_a_first_run(monkeypatch):
    program = libcqasm.assemble("version 2.0\nqubit q\ndouble a = 1.0 / 0.0\nrx q, a")
    monkeypatch.setattr(first_run, "is_compiled", lambda *_: False)
    with pytest.raises(qx.RunError, match="angle"):
        qx.simulate(program)


def test_the_first_bell_pair_does_not_compile_the_processor(tmp_path):
    command = [sys.executable, "-m", "qx", "simulate", "examples/bell.cq", "--shots", "1000"]
    environment = os.environ | {"CQASM_CACHE_DIR": str(tmp_path)}
    subprocess.run(command, cwd=ROOT, env=environment, check=True, capture_output=True)
    stored = sorted(path.name.partition("-")[0] for path in tmp_path.iterdir())
    assert stored == ["qx.machine.random.stream", "qx.runtime.vector_drain.drain_vector"]
