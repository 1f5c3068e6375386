"""Divided shots and sharded states on real ranks. Each launch runs many checks of `on_ranks`."""

import pytest

from tests.qx.mpi.launcher import launch, needs_mpi

pytestmark = needs_mpi

DIVIDED = [
    "divided_shots_equal_a_single_process",
    "each_rank_runs_only_its_shots_and_reports_them_all",
    "the_ranks_agree_on_a_seed",
    "wide_programs_are_not_sharded",
    "every_rank_raises_the_earliest_failure",
]
SHARDED = [
    "a_rank_holds_only_its_share",  # first, while the peak of the process is low
    "gates_and_collapses_equal_the_reference",
    "matrices_that_are_not_unitary_equal_the_reference",
    "a_sparse_state_can_be_read_twice",
    "a_sharded_state_reads_as_a_whole_one",
    "only_gates_that_mix_a_global_qubit_exchange",
    "sharded_programs_equal_a_single_process",
    "a_sparse_group_that_fills_is_sharded",
    "a_sharded_group_that_fans_out_turns_sparse",
    "a_sharded_state_can_be_cloned_and_loaded",
    "a_state_that_the_node_cannot_hold_is_refused",
    "memory_refused_to_one_rank_stops_them_all",
]
CHECKS = {2: SHARDED + DIVIDED, 3: [*DIVIDED, "three_ranks_cannot_shard"], 4: SHARDED + DIVIDED}


@pytest.mark.parametrize("ranks", CHECKS)
def test_checks_pass_on_every_rank(ranks):
    # Under `-m mpi4py`, a failed assertion on one rank ends the others.
    job = launch(ranks, "-m", "mpi4py", "-m", "tests.qx.mpi.on_ranks", *CHECKS[ranks])
    assert (job.returncode, job.stdout.split()) == (0, CHECKS[ranks]), job.stderr
