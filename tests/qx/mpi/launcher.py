"""Starting real ranks on this machine."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from importlib.util import find_spec

import pytest

from tests.support import ROOT

MPIEXEC = shutil.which("mpiexec", path=os.path.dirname(sys.executable)) or shutil.which("mpiexec")
TIMEOUT = 600  # seconds, which leaves every rank the time to compile every kernel

needs_mpi = pytest.mark.skipif(
    not (MPIEXEC and find_spec("mpi4py")), reason="needs mpi4py and mpiexec"
)


@contextmanager
def started(ranks, *arguments):
    """Python on each rank. The launcher takes its ranks with it when it is terminated."""
    command = [MPIEXEC, "-n", str(ranks), sys.executable, *map(str, arguments)]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    # Open MPI would refuse more ranks than cores.
    environment = os.environ | {"PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe"}
    with subprocess.Popen(command, cwd=ROOT, env=environment, text=True, **pipes) as job:
        try:
            yield job
        finally:
            job.terminate()


def finish(job, given=None):
    out, err = job.communicate(given, TIMEOUT)
    said = [line for line in err.splitlines(keepends=True) if "compiling kernels" not in line]
    return subprocess.CompletedProcess(job.args, job.returncode, out, "".join(said))


def launch(ranks, *arguments, given=None):
    with started(ranks, *arguments) as job:
        return finish(job, given)
