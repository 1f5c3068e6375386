"""Checks that every rank of a job runs, each against a single process or the reference state."""

import pickle
import resource
import sys
from unittest.mock import patch

import numpy as np
import pytest

import libcqasm
import qx
from qx import simulation
from qx.kernels.engine import Engine
from qx.kernels.tiling import Tiling
from qx.mpi import scheduler
from qx.mpi.ranks import world
from qx.mpi.sharded import ShardingPolicy
from qx.runtime import sampling
from qx.runtime.job import Job
from qx.runtime.settings import Settings
from qx.states.base import StateError
from qx.states.product.state import ProductState
from qx.support import memory
from tests.oracles.reference_state import ReferenceState
from tests.qx.states import circuits
from tests.qx.states.circuits import H, X, Y, Z, pack
from tests.support import run

FEEDBACK = "h q[0]; measure q[0]; c-x q[0].b, q[1]; ry q[2], 1; measure q[1:2]; print q[2].b"
NOISE = ["depolarizing_channel:0.02", "readout:0.1,0.05"]


def tangle(width):
    turns = (f"ry q[{k}], {0.4 + k / 7:.3f}" for k in range(width))
    links = (f"cnot q[{k - 1}], q[{k}]; rx q[{k - 1}], {k / 5:.3f}" for k in range(1, width))
    return "\n".join([f"qubit q[{width}]", *turns, *links, ""])


def compare(body, ran=None, state=True, **options):
    ours, single = run(body, mpi=True, **options), run(body, **options)
    assert ours.backend == (ran or single.backend)
    assert (ours.counts, ours.output, ours.timing) == (single.counts, single.output, single.timing)
    assert (ours.details.counts.measurements == single.details.counts.measurements).all()
    if state:
        slack = 1e-5 if options.get("precision") == "single" else 1e-12
        np.testing.assert_allclose(ours.state_vector(), single.state_vector(), atol=slack)
    copied = pickle.loads(pickle.dumps(ours))
    assert (copied.counts, copied.timing) == (single.counts, single.timing)
    if "sharded" in ours.backend:
        with pytest.raises(qx.RunError, match="sharded"):
            copied.state_vector()
    elif state:
        np.testing.assert_allclose(copied.state_vector(), single.state_vector(), atol=slack)


def sharded_state(width):
    """Its tiles are so small that sweeps run, and leave each share in an order of its own."""
    state = ProductState(width, engine=Engine(1, Tiling(7, 3), 0, 0), kind="dense")
    state.policy = ShardingPolicy(state.policy, world(), 0)
    return state


def divided_shots_equal_a_single_process():
    for idle in (0, 8, 14, 70):
        for count in (2, 61):
            compare(f"qubit q[{3 + idle}]; {FEEDBACK}", state=idle < 20, shots=count)
    compare("qubit q[3]; h q; c-x rand() < 0.3, q[0]; measure q; display", shots=3000)
    compare(f"qubit q[20]; {FEEDBACK}", shots=40, error_model=NOISE)
    compare(f"qubit q[3]; {FEEDBACK}", shots=40, backend="sparse")
    for body in ("h q; measure q", "h q; measure q[0]; c-x q[0].b, q[1]; measure_x q[1:2]"):
        compare(f"qubit q[3]; {body}", state=False, shots=40, backend="stabilizer")
    with patch.object(sampling, "BATCH_WORDS", 100):
        compare(tangle(5) + "measure q", shots=1234)
        compare(tangle(5) + "measure q; print q.b", shots=1234, error_model=NOISE[1])


def each_rank_runs_only_its_shots_and_reports_them_all():
    program, seen = libcqasm.assemble(f"version 2.0; qubit q[30]; {FEEDBACK}"), []
    with patch.object(Job, "count", autospec=True, side_effect=Job.count) as count:
        simulation.run(
            program, Settings(shots=49, strategy="one-by-one", mpi=True), len, seen.append
        )
    assert count.call_count == 1 + 48 // world().size
    assert seen == sorted(seen)
    assert 0 < seen[0] < seen[-1] == 49


def the_ranks_agree_on_a_seed():
    result = run("qubit q[4]; h q; measure q", shots=50, seed=None, mpi=True)
    assert result.counts == run("qubit q[4]; h q; measure q", shots=50, seed=result.seed).counts
    assert len(set(world().gather(result.seed))) == 1


def wide_programs_are_not_sharded():
    pairs = "qubit a[50]; qubit b[50]; h a; cnot a, b; measure_all"
    chain = "".join(f"cnot q[{k}], q[{k + 1}]\n" for k in range(59))
    for count in (1, 20):
        compare(pairs, state=False, shots=count)
        compare(f"qubit q[60]; h q[0]; t q[0]\n{chain}measure q", state=False, shots=count)


def every_rank_raises_the_earliest_failure():
    for width in (1, 30):
        body = f"qubit q[{width}]\nry q[0], 0.4\nmeasure q[0]\nprint 1\nc-error q[0].b, rand()"
        with pytest.raises(qx.RunError) as single:
            run(body, shots=500)
        with pytest.raises(qx.RunError) as ours:
            run(body, shots=500, mpi=True)
        assert (str(ours.value), ours.value.output) == (str(single.value), "1\n")
    with pytest.raises(qx.RunError, match="ranks 0 and 1 were given different programs"):
        run(f"qubit q[4]; h q[{world().rank}]", mpi=True)


def gates_and_collapses_equal_the_reference():
    for seed in range(3):
        random, width = np.random.default_rng(seed), 10 + seed
        state, reference = sharded_state(width), ReferenceState(width)
        for _ in range(4):
            gates = circuits.entangle(random, range(width))
            gates = pack(gates + circuits.random_gates(random, width, 60))
            state.apply(gates)
            reference.apply(gates)
            twin = state.copy()
            for size in (1, 3, 2, 1, 1, 1):
                qubits = random.permutation(width)[:size].tolist()
                odd = state.probability(qubits)
                assert odd == pytest.approx(reference.probability(qubits))
                assert len(set(world().gather(odd))) == 1
                for each in (state, reference):
                    each.collapse(qubits, int(odd > 0.5), max(odd, 1 - odd))
            np.testing.assert_allclose(state.vector(), reference.vector(), atol=1e-12)
            assert np.count_nonzero(twin.vector()) > np.count_nonzero(state.vector())
        assert state.backend == "sharded"


def matrices_that_are_not_unitary_equal_the_reference():
    for seed in range(20):
        random, width = np.random.default_rng(seed), 9 + seed % 3
        state, reference = sharded_state(width), ReferenceState(width)
        start = pack(circuits.entangle(random, range(width)))
        state.apply(start)
        reference.apply(start)
        for count in (1, 12, 3):
            state.apply(pack(circuits.noisy_gates(random, reference, count)))
            assert state.probability([0, 2]) == pytest.approx(reference.probability([0, 2]))
            np.testing.assert_allclose(state.vector(), reference.vector(), atol=1e-12)
        drawn = state.sample(range(width), 50, seed)[:, 0]
        assert abs(reference.vector()[drawn]).min() > 1e-6
        assert state.backend == "sharded"


def a_sparse_state_can_be_read_twice():
    gates = pack(circuits.ghz(range(18)))
    state, whole = ProductState(18), ProductState(18)
    state.policy = ShardingPolicy(state.policy, world(), 0)
    state.apply(gates)
    whole.apply(gates)
    for _ in range(2):
        np.testing.assert_allclose(state.vector(), whole.vector(), atol=1e-12)


def a_sharded_state_reads_as_a_whole_one():
    random, width = np.random.default_rng(0), 12
    gates = pack(circuits.entangle(random, range(width)) + circuits.random_gates(random, width, 80))
    state, whole = sharded_state(width), ProductState(width, kind="dense")
    state.apply(gates)
    whole.apply(gates)
    np.testing.assert_allclose(state.terms(range(width), 0.02), whole.terms(range(width), 0.02))
    np.testing.assert_allclose(state.top_k(9), whole.top_k(9))
    assert state.probability_of(range(1, width), 77) == pytest.approx(
        whole.probability_of(range(1, width), 77)
    )
    assert (state.sample([11, 0, 5], 3000, 4) == whole.sample([11, 0, 5], 3000, 4)).all()


def only_gates_that_mix_a_global_qubit_exchange():
    ranks, random, width = world(), np.random.default_rng(1), 12
    state, qubits = sharded_state(width), range(width)
    state.apply(pack(circuits.entangle(random, qubits)))
    ranks.exchanges = ranks.bytes_sent = 0
    free = [(matrix, [q], []) for q in qubits for matrix in (X, Z, Y)]
    free += [(circuits.phases(random, 2), [q - 1, q], [q - 2]) for q in qubits[2:]]
    state.apply(pack(free + [(circuits.SWAP, [0, q], []) for q in qubits[1:]]))
    assert ranks.exchanges == 0
    with patch("qx.mpi.ranks.CHUNK", 1000):
        before = state.copy().vector()
        ranks.exchanges = ranks.bytes_sent = 0
        state.apply(pack([(H, [q], []) for q in qubits] * 4))
        share = (16 << width) // ranks.size
        assert (ranks.exchanges, ranks.bytes_sent) == (1, share - share // ranks.size)
        np.testing.assert_allclose(state.vector(), before, atol=1e-12)


def sharded_programs_equal_a_single_process():
    middle = "measure q[13]; c-x q[13].b, q[2]; measure_parity q[0], x, q[12], y; prep_y q[11]\n"
    body = f"{tangle(14)}{middle}cnot q[11], q[13]; h q[12]; measure_x q[3]\n"
    for seed in range(2):
        compare(body + "print q.b", "sharded", seed=seed)
        compare(body + "measure q", "sharded", seed=seed, error_model=NOISE)
    compare(body + "measure q[4:13]; display", "sharded")
    compare(body, "sharded", error_model="decoherence:300,200")
    compare(body, "sharded", precision="single")
    with patch.object(scheduler, "SHARDED_FOR_MANY", 15):
        compare(tangle(15) + "measure q", "sharded", shots=5000)
        compare(tangle(15) + middle + "h q; measure q[0:3]", "sharded", shots=4)
        late = tangle(15).replace("\n", "\nh q[0]; measure q[0]; c-x q[0].b, q[1]\n", 1)
        compare(late + "measure q[5]", "sharded", shots=4)


def a_sparse_group_that_fills_is_sharded():
    chain = "".join(f"cnot q[{k}], q[{k + 1}]\n" for k in range(17))
    body = f"qubit q[18]; h q[0]; t q[0]\n{chain}measure_parity q[0], x, q[1], x; print q[0].b\n"
    compare(body + "ry q, 0.7", "sharded+sparse")


def a_sharded_group_that_fans_out_turns_sparse():
    body = tangle(13).replace("q[13]", "q[60]", 1) + "measure q[0]; print q[0].b\n"
    body += "".join(f"cnot q[{1 + k % 12}], q[{k}]\n" for k in range(13, 60))
    compare(body + "measure q", "sharded+sparse", state=False)


def a_sharded_state_can_be_cloned_and_loaded():
    random, qubits = np.random.default_rng(2), list(range(10))
    gates = pack(circuits.entangle(random, qubits))
    state, whole = sharded_state(20), ProductState(20, kind="dense")
    for each in (state, whole):
        each.apply(gates)
        terms = each.terms(qubits, 0)
        each.load(terms)
        each.clone(qubits, range(19, 9, -1))
        each.apply(pack([(X, [19], [3]), (H, [9], [10])]))
    np.testing.assert_allclose(state.vector(), whole.vector(), atol=1e-12)


def a_rank_holds_only_its_share():
    def peak():
        unit = 1 if sys.platform == "darwin" else 1024
        return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

    with patch.object(scheduler, "SHARDED_FOR_MANY", 12):  # The compiler has a peak of its own.
        run(tangle(20) + "h q; measure q", shots=100, mpi=True)
    before, share = peak(), (16 << 25) // world().size
    result = run(tangle(25) + "h q; measure q", shots=100, backend="dense", mpi=True)
    assert result.backend == "sharded"
    assert peak() - before < 1.25 * share


def a_state_that_the_node_cannot_hold_is_refused():
    ranks = world()
    with (
        patch.object(memory, "free_in_system", return_value=(800 + ranks.rank) << 20),
        pytest.raises(qx.RunError, match="single precision") as refusal,
    ):
        run(tangle(26), backend="dense", mpi=True)
    needs = f"needs {1024 // ranks.size} MiB of memory on each of {ranks.size} ranks, but only"
    assert needs in str(refusal.value)


def memory_refused_to_one_rank_stops_them_all():
    state, gates = sharded_state(12), pack(circuits.entangle(np.random.default_rng(0), range(12)))
    refusal = StateError("no room") if world().rank == 1 else None
    with (
        patch("qx.states.product.dense.DenseFactor.absorb", side_effect=refusal),
        pytest.raises(StateError, match="no room"),
    ):
        state.apply(gates)


def three_ranks_cannot_shard():
    compare(tangle(14))
    with pytest.raises(qx.RunError, match=r"(?s)sharded over 3 ranks.*such as 2 or 4"):
        run(tangle(24), backend="dense", mpi=True)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        globals()[name]()
        if not world().rank:
            print(name, flush=True)
