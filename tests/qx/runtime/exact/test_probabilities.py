"""`qx.probabilities` on programs whose answers can be worked out by hand."""

import math

import pytest
from pytest import approx

import libcqasm
import qx
from qx.runtime.exact import agenda, limits

NOISE = "depolarizing_channel:0.01"
both_methods = pytest.mark.parametrize("backend", ["auto", "density"])


def exact(body, gates=None, **options):
    return qx.probabilities(libcqasm.assemble(f"version 2.0\n{body}\n", gates=gates), **options)


def ghz(width):
    return f"qubit q[{width}]; h q[0]\n" + "".join(
        f"cnot q[{k}], q[{k + 1}]\n" for k in range(width - 1)
    )


@both_methods
def test_a_loop_that_only_a_measurement_ends(backend):
    body = "qubit q; int<16> n = 0\nagain: inc n; prep q; ry q, 1.0; measure q; jez q.b, again"
    found, p = exact(body, record="n", backend=backend), math.sin(0.5) ** 2
    assert found == approx({n: p * (1 - p) ** (n - 1) for n in found}, rel=1e-9)
    assert 0 < 1 - math.fsum(found.values()) < 1e-12


def test_loops_within_loops_leave_out_less_than_the_remainder():
    loop = "a{0}: prep q; h q; measure q; jez q.b, a{0}\n"
    body = "qubit q\n.outer(3)\n" + "".join(map(loop.format, range(8)))
    assert exact(body, error_model="readout:0.1,0.1") == approx({"1": 1}, abs=1e-12)


def test_a_counter_that_nothing_reads_keeps_no_branches_apart(monkeypatch):
    monkeypatch.setattr(agenda, "MAX_STEPS", 1000)
    body = """qubit q[2]; int<64> history = 0; int<64> one
        .rounds(100)
        prep q[0]; ry q[0], 0.2; measure q[0]; c-x q[0].b, q[1]
        set one = (int<64>) q[0].b; set history = history * 3 + one
        .end
        prep q[0]; measure q"""
    assert exact(body)["10"] == approx((1 - math.cos(0.2) ** 100) / 2)
    with pytest.raises(qx.RunError, match="out of reach"):
        exact(body, record="history", backend="density")


@both_methods
def test_the_stack_and_arrays_keep_branches_apart(backend):
    body = """qubit q; int<64> seen[300]; int<64> k; int<64> total; boolean top
        h q; measure q; push q.b
        h q; measure q; set k = (int<64>) q.b; set seen[k + 7] = 2; set k = 0
        prep q; h q; measure q; c-x q.b, q; measure q
        pop top; set total = seen[8] + (int<64>) top"""
    assert exact(body, record="total", backend=backend) == approx(dict.fromkeys(range(4), 0.25))


@both_methods
def test_a_bundle_reads_the_bit_that_it_replaces(backend):
    body = """qubit q[3]; h q[0]; measure q[0]; h q[2]; measure q[2]; c-x q[2].b, q[2]; prep q[0]
        measure q[0] | c-x q[0].b, q[1]
        measure q[1:2]"""
    assert exact(body, backend=backend) == approx({"000": 0.5, "010": 0.5})


@both_methods
@pytest.mark.parametrize("is_read", [False, True])
def test_a_parity_keeps_the_coherence_within_it(backend, is_read):
    body = "qubit q[2]; h q; measure_parity q[0], z, q[1], z\n"
    body += "c-x q[0].b, q[0]\n" * is_read + "h q; measure q"
    assert exact(body, backend=backend) == approx({"00": 0.5, "11": 0.5})


@both_methods
def test_load_state_replaces_the_state_and_clears_the_bits(backend):
    load = 'pragma qx load_state {"amplitudes": {"100": [0.6, 0], "111": [0, 0.8]}}'
    body = f"qubit q[3]; h q; measure q\n{load}\n"
    assert exact(body, backend=backend) == approx({"000": 1})
    assert exact(body + "measure q", backend=backend) == approx({"100": 0.36, "111": 0.64})


@both_methods
def test_the_classical_rest_runs_for_each_final_outcome(backend):
    body = "qubit q[9]; int<64> ones = 0; h q; measure q\n"
    body += "".join(f"c-inc q[{k}].b, ones\n" for k in range(9))
    found = exact(body, record="ones", backend=backend, error_model="readout:0.2,0")
    assert found == approx({k: math.comb(9, k) * 0.6**k * 0.4 ** (9 - k) for k in range(10)})
    with pytest.raises(qx.RunError, match="division by zero"):
        exact(body + "set ones = 1 // (ones - 7)", backend=backend)


def test_inputs_and_the_shapes_of_records():
    body = "qubit q[2]; double theta; rx q[0], theta; measure q"
    found = exact(body, inputs={"theta": math.pi}, record=["q.b", "theta"])
    assert found == approx({((True, False), math.pi): 1})


@pytest.mark.parametrize("backend", ["auto", "sparse", "stabilizer"])
def test_a_wide_ideal_program_with_feedback(backend):
    if backend == "stabilizer":
        pytest.importorskip("stim")
    found = exact(ghz(100) + "measure q[0]; c-x q[0].b, q[99]; measure q", backend=backend)
    assert found == approx({"0" * 100: 0.5, "0" + "1" * 99: 0.5})


def test_a_few_qubits_of_a_large_dense_state():
    body = "qubit q[18]; ry q, 1.0\n" + "".join(f"cz q[{k}], q[{k + 1}]\n" for k in range(17))
    c, s = math.cos(0.5) ** 2, math.sin(0.5) ** 2
    found = exact(body + "t q; x q[17]; measure q[0, 17]", record=["q[0].b", "q[17].b"])
    assert found == approx({(0, 0): c * s, (0, 1): c * c, (1, 0): s * s, (1, 1): s * c})


def test_qubits_that_are_not_entangled_cost_nothing():
    body = "qubit q[200]; x q[7]; cnot q[7], q[150]; measure q[150]"
    assert exact(body, error_model="depolarizing_channel:0.1,0,0", record="q[150].b") == approx(
        {True: (1 + 0.8**5) / 2, False: (1 - 0.8**5) / 2}
    )


def test_single_precision():
    body = ghz(10) + "measure q[0]; c-x q[0].b, q[9]; measure q[8:9]"
    double = exact(body, error_model=NOISE)
    single = exact(body, error_model=NOISE, precision="single")
    assert single == approx(double, abs=1e-5) and single != double


@both_methods
def test_only_an_error_that_can_happen_is_raised(backend):
    body = 'qubit q; h q; {} measure q; jez q.b, fine; error "bad", q.b\nfine: x q'
    assert exact(body.format("h q;"), backend=backend) == approx({"0": 1})
    with pytest.raises(qx.RunError, match="bad"):
        exact(body.format(""), backend=backend)


@both_methods
def test_strict_sees_a_write_that_only_one_branch_makes(backend):
    body = """qubit q; int<8> a; h q; measure q; jnz q.b, skip; set a = 0
        skip: h q; measure q; c-x q.b, q; inc a; measure q"""
    assert exact(body, backend=backend) == approx({"0": 1})
    with pytest.raises(qx.RunError, match="`a` is read before it is written"):
        exact(body, backend=backend, strict=True)


def test_max_cycles_sees_the_slowest_branch():
    body = "qubit q\n.r(6)\nprep q; h q; measure q; jez q.b, on; wait 100\non: x q"
    assert exact(body, backend="density", max_cycles=700) == approx({"0": 0.5, "1": 0.5})
    with pytest.raises(qx.RunError, match="still running"):
        exact(body, backend="density", max_cycles=600)


@pytest.mark.parametrize(
    ("body", "model", "reason"),
    [
        (ghz(15) + "measure q", NOISE, "hold 15 qubits, and the limit is 14"),
        ("qubit q[30]; h q; measure q", (), "more than 4,194,304 outcomes"),
        (ghz(30) + "measure q", "readout:0.1,0.1", "more than 4,194,304 outcomes"),
        ("qubit q; double r; rand r", (), "a random number"),
        ('qubit q[2]\npragma qx clone {"qubits": ["q"]}', (), "reads the state of a single shot"),
        ("qubit q\nagain: measure q; jez q.b, again", (), "more than 100,000 steps"),
    ],
    ids=["qubits", "outcomes", "readings", "rand", "clone", "endless"],
)
def test_refusals_say_why_and_suggest_shots(body, model, reason):
    with pytest.raises(qx.RunError, match=reason) as refusal:
        exact(body, error_model=model)
    assert "shots" in refusal.value.diagnostics[0].hint


def test_too_many_branches():
    with pytest.raises(qx.RunError, match=f"more than {limits.MAX_BRANCHES:,} branches"):
        exact("qubit q[20]; h q; measure q; c-x q.b, q; h q", backend="density")


def test_qubits_that_are_done_with_leave_the_matrix():
    block = """prep q[{0}:{2}]; cnot q[{0}], q[{1}]; cnot q[{1}], q[{2}]
        measure q[{2}]; c-x q[{2}].b, q[{0}]; c-inc q[{2}].b, n\n"""
    blocks = [block.format(k, k + 1, k + 2) for k in range(0, 30, 3)]
    head, options = "qubit q[30]; int<8> n = 0\n", {"error_model": NOISE, "record": "n"}
    p = exact(head + blocks[0], **options)[1]
    assert exact(head + "".join(blocks), **options)[0] == approx((1 - p) ** 10)
