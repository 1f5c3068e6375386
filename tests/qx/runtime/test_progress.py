"""Every way of running shots says how far it has come."""

import threading

import pytest

import libcqasm
from qx.runtime import sampling
from qx.runtime.settings import Settings
from qx.simulation import run

FEEDBACK = "h q[0]; measure q[0]; c-x q[0].b, q[1]; measure q[1]"


@pytest.mark.parametrize(
    "body",
    ["qubit q[3]; h q; measure q", f"qubit q[3]; {FEEDBACK}", f"qubit q[30]; {FEEDBACK}"],
    ids=["sampled", "compiled", "one by one"],
)
def test_progress_rises_to_the_number_of_shots(body, monkeypatch):
    monkeypatch.setattr(sampling, "BATCH_WORDS", 50)
    seen, threads = [], set()

    def progress(finished):
        seen.append(finished)
        threads.add(threading.current_thread())

    program = libcqasm.assemble(f"version 2.0; {body}")
    run(program, Settings(shots=200, threads=2), len, progress)
    assert seen == sorted(seen)
    assert 0 < seen[0] < 100
    assert seen[-1] == 200
    assert threads == {threading.current_thread()}
