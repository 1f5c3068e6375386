import json
import os
import signal
import subprocess
import sys

import pytest

from qx.cli.main import main
from qx.warm_up import pool
from qx.warm_up.exercises import EXERCISES
from tests.support import ROOT


def test_after_the_exercises_nothing_is_left_to_compile():
    pytest.importorskip("stim")
    command = [sys.executable, "-m", "tests.qx.warm_up.coverage"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    assert found["functions"] > 40
    assert found["left out"] == [], "add a run that calls these to qx/warm_up/exercises.py"


def test_every_exercise_gets_its_turn():
    for name, exercise in EXERCISES.items():
        earlier = [name]
        while exercise.after:
            assert exercise.after not in earlier
            earlier.append(exercise.after)
            exercise = EXERCISES[exercise.after]
            assert exercise.package == "numba"


def test_the_command_reports_each_step(monkeypatch, capsys):
    steps = {name: EXERCISES[name] for name in ("shots one by one", "the processor")}
    monkeypatch.setattr("qx.cli.warm_up.of_use", lambda: steps)
    assert main(["warm-up", "--jobs", "2"]) == 0
    printed = capsys.readouterr()
    assert printed.err == "[1/2] the processor\n[2/2] shots one by one\n"
    assert printed.out.startswith("All kernels are in ")


def test_a_cache_that_cannot_be_written_is_refused_at_once(tmp_path, monkeypatch, capsys):
    (tmp_path / "file").touch()
    monkeypatch.setenv("CQASM_CACHE_DIR", str(tmp_path / "file" / "cache"))
    assert main(["warm-up"]) == 3
    assert "set CQASM_CACHE_DIR" in capsys.readouterr().err


@pytest.fixture
def workers(monkeypatch):
    """The processes started, each of which runs the name of its exercise as Python."""
    started = []

    def start(code):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        started.append(subprocess.Popen([sys.executable, "-c", code], **pipes))
        return started[-1]

    monkeypatch.setattr(pool, "_start", start)
    return started


def test_a_failure_is_quoted_and_ends_the_other_workers(workers):
    with pytest.raises(pool.ExerciseError, match="ZeroDivisionError"):
        list(pool.run_all({"import time; time.sleep(600)": None, "1 / 0": None}, 2))
    assert [worker.poll() is None for worker in workers] == [False, False]


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_leaves_no_worker(workers, interruptible):
    interrupt = f"os.kill({os.getpid()}, {signal.SIGINT:d})"
    code = f"import os, time; time.sleep(0.3); {interrupt}; time.sleep(600)"
    with pytest.raises(KeyboardInterrupt):
        list(pool.run_all({code: None}, 1))
    assert workers[0].poll() is not None
