"""Under mpiexec the command speaks with one voice, and all its ranks end together."""

import json
import subprocess
import sys

import pytest

from tests.qx.mpi.launcher import TIMEOUT, finish, launch, needs_mpi, started
from tests.qx.mpi.on_ranks import tangle
from tests.support import ROOT, cqasm

SIMULATE = ("-m", "qx", "simulate", "--mpi")
ENDLESS = "version 2.0\nqubit q\nint<64> n = 0\nagain:\nset n = n + 1\njmp again\n"
MANY_SHOTS = "version 2.0\nqubit q[2]; h q[0]; measure q[0]; c-x q[0].b, q[1]; measure q[1]\n"

# The command, with a rank other than the first sabotaged as it starts its first shot.
SABOTAGED = """
import os, signal, sys
import qx.mpi.ranks
from qx.cli.main import main
from qx.runtime.shot import Shot

qx.mpi.ranks.PATIENCE = {patience}
if qx.mpi.ranks.world().rank == 1:
    Shot.run = lambda *_, **__: {fault}
sys.exit(main(["simulate", "--mpi", "-", "--shots", "{shots}"]))
"""


def alone(*arguments, before=""):
    code = f"import sys; {before}from qx.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", code, "simulate", "--mpi", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=TIMEOUT)


@needs_mpi
def test_one_rank_reads_and_prints_for_all(tmp_path):
    text = f"version 2.0\n{tangle(13)}u q[0], [|1, 1; 0, 1|]\n"
    (path := tmp_path / "tangle.cq").write_text(text)
    single = cqasm("simulate", path, "--timing")
    job = launch(4, *SIMULATE, "-", "--timing", given=text)
    assert (job.returncode, job.stdout.replace("█", "#")) == (0, single.stdout)
    assert job.stderr.count("warning") == single.stderr.count("warning") == 1


@needs_mpi
def test_a_run_that_needs_more_room_starts_again_on_all_ranks(tmp_path):
    (path := tmp_path / "room.cq").write_text(
        "version 2.0; qubit q; int<64> long[1000000]; int<64> k = 0; h q; measure q\n"
        "c-mov q.b, 5000 -> k; set long[k] = k; for n = [0:39] { print long[k] }\n"
    )
    flags = (path, "--json", "--outputs", "--shots", 40, "--seed", 3)
    single, ours = (
        json.loads(job.stdout) for job in (cqasm("simulate", *flags), launch(2, *SIMULATE, *flags))
    )
    assert ours["outputs"] == single["outputs"] and len(ours["outputs"]) == 2


@needs_mpi
def test_json_has_the_sharded_state(tmp_path):
    (path := tmp_path / "tangle.cq").write_text(f"version 2.0\n{tangle(12)}measure q[0:3]\n")
    flags = (path, "--json", "--state", "--seed", 3)
    single, ours = (
        json.loads(job.stdout) for job in (cqasm("simulate", *flags), launch(2, *SIMULATE, *flags))
    )
    assert ours["backend"] == "sharded"
    assert ours["counts"] == single["counts"]
    assert ours["state"] == {bits: pytest.approx(z) for bits, z in single["state"].items()}


@needs_mpi
@pytest.mark.parametrize(
    ("body", "flags", "status"),
    [
        ("h nowhere", (), 1),
        ("qubit q", ("--shots", 0), 2),
        ('qubit q; ry q, 0.2; measure q; c-error q.b, "rare"', ("--shots", 5000, "--seed", 1), 3),
    ],
)
def test_an_error_is_that_of_a_single_process(tmp_path, body, flags, status):
    (path := tmp_path / "bad.cq").write_text(f"version 2.0\n{body}\n")
    job = launch(2, *SIMULATE, path, *flags)
    assert job.returncode == status
    assert job.stderr.count("error:") == 1
    assert job.stderr.splitlines()[-1] == cqasm("simulate", path, *flags).stderr.splitlines()[-1]


@needs_mpi
@pytest.mark.parametrize(
    ("program", "patience", "fault", "status", "message"),
    [
        (MANY_SHOTS, TIMEOUT, "os.kill(os.getpid(), signal.SIGINT)", 130, "cqasm: interrupted"),
        (MANY_SHOTS, TIMEOUT, "1 / 0", 70, "cqasm: internal error: ZeroDivisionError"),
        (ENDLESS, 0, "1 / 0", 70, "cqasm: internal error: ZeroDivisionError"),
    ],
    ids=["interrupt", "fault", "fault while the others never come"],
)
@pytest.mark.usefixtures("interruptible")
def test_a_failure_on_one_rank_ends_them_all(program, patience, fault, status, message):
    code = SABOTAGED.format(patience=patience, fault=fault, shots=10**15)
    with started(2, "-c", code) as running:
        job = finish(running, program)
    assert job.returncode == status
    assert job.stderr.startswith(message)
    assert job.stderr.count("cqasm:") == 1


@needs_mpi
def test_without_mpiexec_there_is_one_rank():
    flags = (ROOT / "examples/bell.cq", "--shots", "50", "--seed", "1", "--json")
    assert alone(*flags).stdout == cqasm("simulate", *flags).stdout


@pytest.mark.parametrize(
    ("missing", "hint"),
    [
        ("mpi4py", 'pip install "cqasm-toolchain[mpi]"'),
        pytest.param("mpi4py.MPI", "pip install mpich", marks=needs_mpi),
    ],
)
def test_without_mpi_the_error_says_what_to_install(missing, hint):
    job = alone("examples/bell.cq", before=f"sys.modules[{missing!r}] = None; ")
    assert job.returncode == 1
    assert job.stderr.startswith("cqasm: error:")
    assert hint in job.stderr
