"""Branching, and the records, memory and outputs of shots, on real ranks."""

import pytest

from tests.qx.mpi.launcher import launch, needs_mpi

DIVIDED = [
    "branches_equal_a_single_process",
    "the_ranks_divide_the_branches",
    "each_shots_results_equal_a_single_process",
    "a_long_output_starts_every_rank_again",
    "the_earliest_failing_branch_fails_every_rank",
]
CHECKS = {2: [*DIVIDED, "sharded_states_branch"], 3: DIVIDED}


@needs_mpi
@pytest.mark.parametrize("ranks", CHECKS)
def test_checks_pass_on_every_rank(ranks):
    job = launch(ranks, "-m", "mpi4py", "-m", "tests.qx.mpi.on_ranks_branching", *CHECKS[ranks])
    assert (job.returncode, job.stdout.split()) == (0, CHECKS[ranks]), job.stderr
