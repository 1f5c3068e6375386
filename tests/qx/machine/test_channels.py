"""Each error model's trajectories, against the exact density matrix."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from tests.oracles import circuits
from tests.oracles.circuits import ONE, PAULI, Mixture
from tests.support import assert_counts, run

WIDTH = 3
CIRCUITS = st.lists(circuits.steps(WIDTH), min_size=2, max_size=7).map(
    lambda steps: [s for s in steps if s.condition is None] + circuits.measure_all(WIDTH)
)
few = settings(max_examples=12)


def pauli_channel(*chances):
    operators = zip((1 - sum(chances), *chances), (ONE, *PAULI.values()), strict=True)
    return [math.sqrt(p) * operator for p, operator in operators]


def decoherence(cycles, t1, t2):
    decay = 1 - math.exp(-cycles / t1)
    kept = math.exp(-cycles / t2) / math.sqrt(1 - decay)  # of the coherence that decay leaves
    damping = [np.diag([1, math.sqrt(1 - decay)]), np.array([[0, math.sqrt(decay)], [0, 0]])]
    return [z @ k for k in damping for z in pauli_channel(0, 0, max(1 - kept, 0) / 2)]


def check(text, model, mixture, idle=0):
    shots = 400 if idle > 10 else 20_000
    assert_counts(run(text, shots=shots, error_model=model).counts, mixture.chances(idle))


@pytest.mark.parametrize("args", [(0.09,), (0.02, 0.05, 0.1), (1,), (0, 0, 0)])
@few
@given(circuit=CIRCUITS)
def test_depolarizing_channel(args, circuit):
    mixture = Mixture(WIDTH)
    for step in circuit:
        for qubit in range(WIDTH):
            mixture.channel(pauli_channel(*(args if args[1:] else [args[0] / 3] * 3)), qubit)
        mixture.do(step)
    model = "depolarizing_channel:" + ",".join(map(str, args))
    check(circuits.program(WIDTH, circuit), model, mixture)


@few
@given(circuit=CIRCUITS)
def test_depolarizing_per_operation(circuit):
    mixture = Mixture(WIDTH)
    errors = [circuits.embed(p, [q], WIDTH) for p in PAULI.values() for q in range(WIDTH)]
    for step in circuit:
        for bits, rho in mixture.branches.items():
            mixture.branches[bits] = 0.7 * rho + 0.3 * np.mean([e @ rho @ e for e in errors], 0)
        mixture.do(step)
    check(circuits.program(WIDTH, circuit), "depolarizing_per_operation:0.3", mixture)


@pytest.mark.parametrize(("t1", "t2", "idle"), [(30, 60, 0), (50, 12, 0), (30, 25, 12)])
@few
@given(circuit=CIRCUITS, pause=st.integers(1, 6))
def test_decoherence(t1, t2, idle, circuit, pause):
    mixture, started = Mixture(WIDTH), {}
    for number, step in enumerate(circuit):
        for qubit in step.qubits:
            mixture.channel(
                decoherence(pause * (number - started.get(qubit, number)), t1, t2), qubit
            )
            started[qubit] = number
        mixture.do(step)
    text = "\n".join(
        [f"qubit q[{WIDTH + idle}]", *(f"{s.text()} | qwait {pause}" for s in circuit)]
    )
    check(text, f"decoherence:{t1},{t2}", mixture, idle)


@pytest.mark.parametrize("idle", [0, 12])
@few
@given(circuit=st.lists(circuits.steps(WIDTH), max_size=8))
def test_readout_misleads_feedback_too(idle, circuit):
    circuit, mixture = circuit + circuits.measure_all(WIDTH), Mixture(WIDTH, (0.1, 0.25))
    for step in circuit:
        mixture.do(step)
    check(circuits.program(WIDTH, circuit, idle), "readout:0.1,0.25", mixture, idle)


def test_readout_leaves_the_qubit_alone():
    result = run("qubit q; measure q; print q.b, q", error_model="readout:1,0")
    assert result.output == "1 (0.0, 0.0, 1.0)\n"


def test_a_stall_costs_fidelity():
    body = "qubit q; qubit slow; x q | qwait 50; measure slow; {} measure q"
    late = run(
        body.format("print slow.b; wait 49;"), shots=20_000, error_model="decoherence:100,200"
    )
    assert late.timing["stall_cycles"] == 50
    assert_counts(late.counts, {"01": math.exp(-1.02), "00": 1 - math.exp(-1.02)})


def test_qubits_decohere_until_the_end():
    vector = run("qubit q; x q; wait 5000", error_model="decoherence:10,20").state_vector()
    assert abs(vector[0]) == pytest.approx(1)


def pragma(name, *args):
    return f'pragma qx error_model {{"name": "{name}", "args": {list(args)}}}'


FLIP = pragma("depolarizing_channel", 1, 0, 0)


@pytest.mark.parametrize(
    ("body", "flags", "bits"),
    [
        (f"measure q[0]; {FLIP}; measure q[1]", [], "10"),
        (f"{FLIP}; measure q[0] | measure q[1]", [], "11"),
        (f"{FLIP}; boolean no; c-x no, q[0]; qwait 1; measure q", [], "11"),
        (f"{FLIP}; {pragma('readout', 0, 1)}; measure q", [], "00"),
        (f"{FLIP}; {pragma('readout', 1, 0)}; {pragma('none')}; measure q", [], "00"),
        (f"{FLIP}; {pragma('depolarizing_channel', 0)}; measure q", [], "00"),
        (f"jmp on; {FLIP}; on: ; measure q", [], "00"),
        ("measure q; error_model readout, 1, 0", [], "11"),
        (f"{FLIP}; measure q", ["readout:0,1"], "00"),
        (f"{FLIP}; measure q", ["depolarizing_channel:0"], "00"),
        (f"{FLIP}; measure q", ["none"], "00"),
    ],
)
def test_where_models_hold(body, flags, bits):
    assert run(f"qubit q[2]; {body}", shots=5, error_model=flags).counts == {bits: 5}


@pytest.mark.parametrize(
    "line",
    [
        pragma("depolarising_channel", 0.1),
        pragma("depolarizing_channel", -0.1),
        pragma("depolarizing_channel", 0.5, 0.4, 0.3),
        pragma("decoherence", 10, 21),
        pragma("decoherence", 0, 0),
        pragma("readout", 0.1),
        "error_model depolarizing_channel, 2",
    ],
)
def test_a_bad_model_is_rejected_at_its_line(line):
    with pytest.raises(libcqasm.CqasmError, match=r"^<string>:3:\d+: error") as failure:
        run(f"qubit q\n{line}")
    assert not isinstance(failure.value, qx.RunError)
