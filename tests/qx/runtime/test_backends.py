"""Whole programs give the same on every backend, and the right backend is chosen."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from tests.oracles import circuits
from tests.support import assert_counts, cqasm, run

needs_stim = pytest.mark.skipif(not find_spec("stim"), reason="needs Stim")

EVERY = pytest.mark.parametrize(
    "backend", ["auto", "dense", "sparse", pytest.param("stabilizer", marks=needs_stim)]
)
FEEDBACK = "qubit q[20]; h q[0:2]; cnot q[0], q[19]; measure q[0]; c-h q[0].b, q[1]; measure q"


def ghz(width):
    return f"qubit q[{width}]\nh q[0]\nfor k = [1:{width - 1}] {{ cnot q[k - 1], q[k] }}\n"


def cluster(width):
    return f"qubit q[{width}]\nh q\nfor k = [1:{width - 1}] {{ cz q[k - 1], q[k] }}\n"


def steps(backend, width, **options):
    return st.lists(
        circuits.steps(width, clifford=backend == "stabilizer", **options), min_size=4, max_size=16
    )


def command(tmp_path, body, *flags):
    path = tmp_path / "program.cq"
    path.write_text(f"version 2.0\n{body}\n")
    return cqasm("simulate", path, "--seed", 1, *flags)


@pytest.fixture
def without_stim(monkeypatch):
    monkeypatch.setitem(sys.modules, "stim", None)


@EVERY
@settings(max_examples=25)
@given(data=st.data(), readout=st.sampled_from([(0, 0), (0.1, 0.3)]))
def test_feedback_gives_the_exact_distribution(backend, data, readout):
    circuit = data.draw(steps(backend, 3)) + circuits.measure_all(3)[:2]
    mixture = circuits.Mixture(3, readout)
    for step in circuit:
        mixture.do(step)
    model = "readout:{},{}".format(*readout)
    result = run(
        circuits.program(3, circuit, idle=8), shots=200, backend=backend, error_model=model
    )
    assert_counts(result.counts, mixture.chances(idle=8))
    assert result.backend in (("dense", "density") if backend == "auto" else (backend,))


@EVERY
@settings(max_examples=25)
@given(data=st.data())
def test_gates_give_the_exact_vector_and_samples(backend, data):
    circuit = data.draw(steps(backend, 4, collapses=False))
    vector = run(circuits.program(4, circuit, idle=7), backend=backend).state_vector()[:16]
    expected = circuits.exact_vector(4, circuit)
    phase = np.sign(np.vdot(expected, vector)) if backend == "stabilizer" else 1
    np.testing.assert_allclose(vector, phase * expected, atol=1e-12)
    circuit += circuits.measure_all(4)
    counts = run(circuits.program(4, circuit, idle=7), shots=20_000, backend=backend).counts
    assert_counts(counts, circuits.exact_chances(4, circuit, idle=7))


@EVERY
def test_a_seed_gives_one_noisy_result_on_any_backend_and_threads(backend):
    models = ["depolarizing_channel:0.02", "depolarizing_per_operation:0.1", "readout:0.1,0.05"]
    options = {"shots": 40, "error_model": models, "strategy": "one-by-one"}
    expected = run(FEEDBACK, backend="dense", threads=1, **options)
    result = run(FEEDBACK, backend=backend, threads=3, **options)
    assert (result.counts, result.timing) == (expected.counts, expected.timing)


@EVERY
def test_what_is_shown_of_the_state(backend, tmp_path):
    body = ghz(3) + "qubit r; h r; s r; print r, q[0]; pragma qx display"
    shown, expected = (
        command(tmp_path, body, "--state", "--shots", 2, "--backend", name).stdout
        for name in (backend, "dense")
    )
    assert shown == expected
    assert "(0.0, 1.0, 0.0)" in shown
    assert "nothing was measured" in shown


@pytest.mark.parametrize(
    ("body", "backend"),
    [
        ("qubit a[50]; qubit b[50]; h a; cnot a, b", "dense"),
        (cluster(18), "dense"),
        (ghz(28), "sparse"),
        (ghz(500), "sparse"),
        (ghz(60) + "t q[7]", "sparse"),
        (ghz(18) + "measure q[0:1]; h q", "sparse"),
        (ghz(18) + "print q[0]; h q", "dense+sparse"),
        pytest.param(ghz(60) + "measure_x q", "stabilizer", marks=needs_stim),
        pytest.param(
            ghz(60) + ".again(2)\nh q[5]; cnot q[5], q[6]", "stabilizer", marks=needs_stim
        ),
        pytest.param(cluster(100), "stabilizer", marks=needs_stim),
        pytest.param(
            cluster(100) + "rx q, 3 * pi / 2; cr q[0], q[1], pi; rzk q[2], 1",
            "stabilizer",
            marks=needs_stim,
        ),
        pytest.param(
            cluster(100) + "u q[0], [| 1, im; im, 1 |]; c-y q[0].q, q[9]",
            "stabilizer",
            marks=needs_stim,
        ),
    ],
)
def test_the_choice(body, backend, tmp_path):
    assert json.loads(command(tmp_path, body, "--json").stdout)["backend"] == backend


def test_an_adder_of_a_hundred_qubits():
    """Cuccaro's ripple-carry adder, on four values of `a` at once."""
    body = """qubit a[49]; qubit b[49]; qubit carry[2]
    def majority(x, y, z) { cnot z, y; cnot z, x; toffoli x, y, z }
    def undo(x, y, z) { toffoli x, y, z; cnot z, x; cnot x, y }
    h a[0, 48]; x b
    majority carry[0], b[0], a[0]
    for k = [1:48] { majority a[k - 1], b[k], a[k] }
    cnot a[48], carry[1]
    for k = [1:48] { undo a[48 - k], b[49 - k], a[49 - k] }
    undo carry[0], b[0], a[0]
    measure_all"""
    found = {(int(s[51:], 2), int(s[0] + s[2:51], 2)) for s in run(body, shots=100).counts}
    assert found == {(a, a + 2**49 - 1) for a in (0, 1, 2**48, 2**48 + 1)}


@needs_stim
def test_a_wide_clifford_circuit_is_sampled_in_bulk():
    counts = run(ghz(100) + "measure_x q", shots=50_000).counts
    assert len(counts) == 50_000
    assert not any(bits.count("1") % 2 for bits in counts)


@needs_stim
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("t q[0]", "only Clifford gates"),
        ("toffoli q[0], q[1], q[2]", "only Clifford gates"),
        ("rx q[0], 1", "only Clifford gates"),
        ("rx q[0], angle", "only Clifford gates"),
        ('pragma qx load_state {"amplitudes": {"000": [1, 0]}}', "`qx load_state`"),
    ],
)
def test_what_a_tableau_cannot_do_is_an_error_at_its_line(line, message):
    body = f"qubit q[3]; let angle = pi / 2\nrx q[1], angle; set angle = 1.0\n{line}\nh q"
    with pytest.raises(qx.RunError, match=rf":4:1: error: a stabilizer state.*{message}"):
        run(body, backend="stabilizer")


@needs_stim
def test_decoherence_rules_a_tableau_out_unless_one_is_asked_for(tmp_path):
    flags = "--error-model", "decoherence:1e9,1e9"
    done = command(tmp_path, "qubit q; h q", *flags, "--backend", "stabilizer")
    assert (done.returncode, "twirl stands in for `decoherence`" in done.stderr) == (0, True)
    done = command(tmp_path, ghz(30) + ".again(2)\nh q[0]", *flags, "--json")
    assert json.loads(done.stdout)["backend"] == "sparse"


@needs_stim
def test_too_many_amplitudes_of_a_tableau_are_refused(tmp_path):
    assert "the other outcomes have 100.00%" in command(tmp_path, cluster(60)).stdout
    done = command(tmp_path, cluster(60), "--state")
    assert (done.returncode, "amplitudes needs" in done.stderr) == (3, True)


def test_a_forced_dense_state_is_refused_where_it_will_not_fit():
    with pytest.raises(qx.RunError, match="60 entangled qubits needs 16 EiB"):
        run(ghz(60), backend="dense")


@pytest.mark.parametrize(("body", "backend"), [("qubit q", "stabilizer"), (cluster(60), "auto")])
def test_without_stim_the_error_says_how_to_get_it(without_stim, body, backend):
    with pytest.raises(qx.RunError, match=r'pip install "cqasm-toolchain\[stabilizer\]"'):
        run(body, backend=backend)


def test_without_stim_the_product_state_does_what_it_can(without_stim):
    result = run(ghz(60) + ".again(2)\nh q[0:9]")
    assert result.backend == "sparse"


def test_many_final_turns_do_not_fill_a_sparse_group():
    counts = run(ghz(40) + "measure_x q", shots=20, seed=1).counts
    assert len(counts) == 20
    assert all(outcome.count("1") % 2 == 0 for outcome in counts)


def test_many_final_turns_on_small_groups_are_still_sampled():
    pairs = "qubit a[15]; qubit b[15]; h a; cnot a, b; measure_x a; measure_x b"
    assert all(key[:15] == key[15:] for key in run(pairs, shots=100_000, seed=1).counts)


@pytest.mark.parametrize("after", ["", "; let n = q[0].b + q[1].b; print n"])
def test_the_last_of_sampled_shots_is_a_random_one(after):
    text = ghz(12) + "measure q" + after
    ones = [abs(run(text, shots=50, seed=seed).state_vector()[-1]) for seed in range(40)]
    assert 8 < sum(ones) < 32


@needs_stim
def test_two_threads_may_choose_the_backend_of_one_program_at_once():
    program = libcqasm.assemble(f"version 2.0; {ghz(30)} x q[0]; h q; h q; measure q")
    expected = qx.simulate(program, 9, seed=1).counts  # Now both threads find it encoded.
    with ThreadPoolExecutor(2) as pool:
        counts = pool.map(lambda _: qx.simulate(program, 9, seed=1).counts, range(2))
    assert list(counts) == [expected] * 2
