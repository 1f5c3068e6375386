"""Tasks that Slurm starts without MPI's wiring must not each run the whole job."""

import os
import subprocess
import sys

import pytest

from tests.qx.mpi.launcher import TIMEOUT, needs_mpi
from tests.support import ROOT

pytestmark = needs_mpi


def task(**variables):
    environment = {name: value for name, value in os.environ.items() if "SLURM" not in name}
    environment |= {f"SLURM_{name}": str(value) for name, value in variables.items()}
    return subprocess.run(
        [sys.executable, "-m", "qx", "simulate", "--mpi", "-"],
        input="version 2.0; print 42",
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        timeout=TIMEOUT,
    )


@pytest.mark.parametrize("rank", [0, 3])
def test_tasks_that_cannot_see_each_other_stop_and_the_first_says_why(rank):
    done = task(NTASKS=4, STEP_NUM_TASKS=4, PROCID=rank)
    assert (done.returncode, done.stdout) == (1, "")
    assert ("srun started 4 tasks" in done.stderr) == ("--mpi=pmix" in done.stderr) == (rank == 0)


def test_a_step_of_one_task_runs():
    done = task(NTASKS=4, STEP_NUM_TASKS=1, PROCID=0)
    assert (done.returncode, done.stdout, "warning" in done.stderr) == (0, "42\n", False)


def test_a_batch_script_without_a_launcher_runs_with_a_warning():
    done = task(NTASKS=4, PROCID=0)
    assert (done.returncode, done.stdout) == (0, "42\n")
    assert "has 4 tasks, but the command runs as one rank" in done.stderr
