"""The table under MPI. One job runs many cells, since starting it takes longer than they do."""

import pytest

from tests.combinations.on_ranks import RANK_CELLS
from tests.combinations.ways import IS_WHOLE
from tests.qx.mpi.launcher import launch, needs_mpi

JOBS = 7 if IS_WHOLE else 1


@needs_mpi
@pytest.mark.parametrize("first", range(JOBS))
def test_two_ranks_give_the_shots_of_one_process(first):
    job = launch(2, "-m", "mpi4py", "-m", "tests.combinations.on_ranks", first, JOBS)
    cells = [", ".join(cell) for cell in RANK_CELLS[first::JOBS]]
    assert (job.returncode, job.stdout.splitlines()) == (0, cells), job.stderr
