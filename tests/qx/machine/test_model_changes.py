"""Each stretch of time is spent under the error model that held during it."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import assert_counts, run

LOAD = 'pragma qx load_state {"amplitudes": {"1": [1, 0]}}'
SHOTS = 4000


def model(t1):
    data = {"name": "decoherence", "args": [t1, t1]} if t1 else {"name": "none"}
    return f"pragma qx error_model {json.dumps(data)}"


def assert_survival(body, exponent, shots=SHOTS, **options):
    survival = math.exp(-exponent)
    counts = run(f"qubit q\n{body}\nmeasure q", shots=shots, **options).counts
    assert_counts(counts, {"1": survival, "0": 1 - survival})


# Waiting on either clock, changing T1 (0 is no model), or a slow identity gate.
STEPS = st.one_of(
    st.tuples(st.sampled_from(["wait", "qwait"]), st.integers(1, 300)),
    st.tuples(st.just("model"), st.sampled_from([0, 0, 3, 200, 900])),
    st.tuples(st.just("gate"), st.none()),
)


@settings(max_examples=60)
@given(
    first=st.sampled_from([0, 400]), steps=st.lists(STEPS, max_size=7), latency=st.integers(0, 9)
)
def test_generated_changes_of_model(first, steps, latency, tmp_path_factory):
    gates = tmp_path_factory.mktemp("gates") / "gates.json"
    gates.write_text(json.dumps({"queue": {"latency": latency}, "gates": {"i": {"duration": 50}}}))
    lines, t1, exponent = [model(first), "x q"], first, 0.0
    classical, quantum, since, free = 1, latency, latency, latency + 1
    for name, value in [*steps, ("measure", None)]:
        if name == "wait":
            classical += value
        elif name == "qwait":
            quantum, classical = max(quantum, classical + latency) + value, classical + 1
        else:
            now = max(quantum, classical + latency, free)
            exponent, since = exponent + (t1 and (now - since) / t1), now
        if name == "gate":
            quantum, classical, free = now, classical + 1, now + 50
        t1 = value if name == "model" else t1
        lines.append(
            {"model": model(value), "gate": "i q", "measure": ""}.get(name, f"{name} {value}")
        )
    assert_survival("\n".join(lines), exponent, gates=gates)


@pytest.mark.parametrize(
    ("body", "exponent"),
    [
        (f"{model(500)}; {LOAD}; qwait 500", 1),
        (f"{model(500)}; x q; wait 2000; {LOAD}; wait 250", 0.5),
        (f"{LOAD}; wait 2000; {model(500)}; wait 250; {model(0)}; wait 2000", 0.5),
    ],
)
def test_a_loaded_state_decays_from_when_it_is_loaded(body, exponent):
    assert_survival(body, exponent, shots=600)


def test_a_pragma_cannot_change_a_model_of_the_whole_run():
    body = f"x q; wait 499; {model(0)}; wait 500"
    assert_survival(body, 1, error_model="decoherence:1000,1000")


def test_a_clone_has_decayed_as_its_original_and_goes_on_decaying():
    body = 'qubit q[2]; x q[1]; wait 499; pragma qx clone {"qubits": ["q[1]", "q[0]"]}; wait 500'
    counts = run(f"{body}; measure q", shots=600, error_model="decoherence:1000,2000").counts
    p = math.exp(-0.5)
    half = p * p * (1 - p)
    assert_counts(counts, {"11": p**3, "01": half, "10": half, "00": 1 - p**3 - 2 * half})


def test_many_changes_without_an_operation_do_not_overflow_the_queue():
    body = f"qubit q[3]; x q; measure q\n.again(20000)\n{model(1e9)}; wait 1"
    assert run(body, shots=3).counts == {"111": 3}
