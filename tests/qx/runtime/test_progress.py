"""Every way of running shots says how far it has come."""

import threading

import pytest

import libcqasm
from qx.runtime import sampling
from qx.runtime.branching import on_vectors
from qx.runtime.settings import Settings
from qx.simulation import run

FEEDBACK = "h q[0]; measure q[0]; c-x q[0].b, q[1]; measure q[1]"


@pytest.mark.parametrize("width", [3, 30])
@pytest.mark.parametrize("strategy", ["sample", "branch", "one-by-one"])
def test_progress_rises_to_the_number_of_shots(strategy, width, monkeypatch):
    body = f"qubit q[{width}]; {'h q; measure q' if strategy == 'sample' else FEEDBACK}"
    monkeypatch.setattr(sampling, "BATCH_WORDS", 50)
    monkeypatch.setattr(on_vectors, "_LARGEST_BATCH", 10)
    seen, threads = [], set()

    def progress(finished):
        seen.append(finished)
        threads.add(threading.current_thread())

    program = libcqasm.assemble(f"version 2.0; {body}")
    run(program, Settings(shots=200, threads=2, strategy=strategy), len, progress)
    assert seen == sorted(seen)
    assert 0 < seen[0] < 100
    assert seen[-1] == 200
    assert threads == {threading.current_thread()}
