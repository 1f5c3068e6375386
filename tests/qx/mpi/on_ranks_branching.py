"""Checks of branching and of each shot's results, which every rank of a job runs."""

import sys
from unittest.mock import patch

import numpy as np
import pytest

import qx
from qx.mpi import scheduler
from qx.mpi.ranks import world
from qx.runtime.job import Job
from tests.qx.mpi.on_ranks import FEEDBACK, NOISE, compare, tangle
from tests.support import run

BRANCH = {"strategy": "branch"}
# A rare outcome prints more than a transcript has room for at first.
LONG_OUTPUT = """int<64> k
ry q[0], 0.7; measure q[0]; c-h q[0].b, q[1]; measure q[1]
jez q[1].b, done
more: print k; inc k; jlt k, 100, more
done: print "end"
"""


def compare_each_shot(body, **options):
    options |= {"record": ["q.b", "timing.cycles"], "memory": True, "outputs": True}
    ours, single = run(body, mpi=True, **options), run(body, **options)
    assert (ours.counts, ours.memory) == (single.counts, single.memory)
    assert (ours.output, ours.outputs) == (single.output, single.outputs)
    for name, values in single.records.items():
        np.testing.assert_array_equal(ours.records[name], values)
    return ours


def branches_equal_a_single_process():
    for width, shots in ((3, 5000), (16, 150), (30, 3)):
        body = f"qubit q[{width}]; {FEEDBACK}"
        compare(body, state=width < 20, shots=shots, **BRANCH)
        compare(body, state=False, shots=shots, error_model=NOISE, **BRANCH)


def the_ranks_divide_the_branches():
    body = "qubit q[16]; h q[0:4]; measure q[0:4]; c-x q[0].b, q[5]"
    with patch.object(Job, "count", autospec=True, side_effect=Job.count) as count:
        run(body, shots=600, mpi=True, **BRANCH)
    counted = sum(len(call.args[2]) for call in count.call_args_list)
    assert 0.7 < counted * world().size / 600 < 1.3


def each_shots_results_equal_a_single_process():
    for strategy in ("branch", "one-by-one", "density"):
        for width in (3, 16):
            compare_each_shot(f"qubit q[{width}]; {FEEDBACK}", shots=70, strategy=strategy)
    compare_each_shot("qubit q[16]; h q; measure q; print q[0].b", shots=500, strategy="sample")


def a_long_output_starts_every_rank_again():
    for strategy in ("branch", "one-by-one"):
        for width in (2, 16):
            body = f"qubit q[{width}]; {LONG_OUTPUT}"
            result = compare_each_shot(body, shots=90, strategy=strategy)
            assert result.output == "end\n"
            assert sorted(text.count("\n") for text in result.outputs) == [1, 101]


def the_earliest_failing_branch_fails_every_rank():
    body = "ry q[0:4], 0.7; measure q[0:4]; c-error q[0].b, q[1:4].b; h q[0]"
    for width in (5, 16):
        with pytest.raises(qx.RunError) as single:
            run(f"qubit q[{width}]; {body}", shots=300, **BRANCH)
        with pytest.raises(qx.RunError) as ours:
            run(f"qubit q[{width}]; {body}", shots=300, mpi=True, **BRANCH)
        assert str(ours.value) == str(single.value)


def sharded_states_branch():
    body = tangle(16) + "measure q[3]; c-x q[3].b, q[15]; cnot q[15], q[3]; measure q; print q[1].b"
    with patch.object(scheduler, "SHARDED_FOR_MANY", 12):
        for models in ((), "depolarizing_per_operation:0.01"):
            options = {"shots": 12, "error_model": models, "memory": True, **BRANCH}
            result = run(body, mpi=True, outputs=True, record="q[1].b", **options)
            assert "sharded" in result.backend
            assert world().gather(result.memory) == [result.memory] * world().size
            assert result.records["q[1].b"].tolist() == [key[-2] == "1" for key in result.memory]
            assert sum(result.outputs.values()) == 12
            assert result.memory == run(body, **options).memory


if __name__ == "__main__":
    for name in sys.argv[1:]:
        globals()[name]()
        if not world().rank:
            print(name, flush=True)
