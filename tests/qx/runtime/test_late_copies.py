"""Programs that copy out each bit as it is measured are sampled, and nothing else changes."""

from contextlib import contextmanager
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
from qx import simulation
from qx.encode import late_copies
from qx.runtime.recording import Recording
from qx.runtime.settings import Settings
from tests.support import run

COUNTS = 'pragma qx counts {"bits": "c"}'


def interleaved(width, step):
    """Each qubit is measured and copied as soon as `step` has linked it to the next."""
    lines = [f"qubit q[{width}]; boolean c[{width}]", "ry q[0], 1"]
    for k in range(width):
        lines += [step.format(k, k + 1)] * (k + 1 < width)
        lines += [f"measure q[{k}]", f"set c[{k}] = q[{k}].b"]
    return "\n".join([*lines, COUNTS])


def strategy(result):
    return result.details.plan["strategy"]["choice"]


@contextmanager
def in_place():
    """Encode every copy where it stands."""
    with patch.object(late_copies, "find_late_copies", return_value=(frozenset(), None)):
        simulation._encode.cache_clear()
        yield
    simulation._encode.cache_clear()


@pytest.mark.parametrize("width", [5, 18, 22, 100])
def test_interleaved_copies_are_sampled(width):
    result = run(interleaved(width, "cnot q[{}], q[{}]"), shots=1000)
    assert strategy(result) == "sample"
    assert result.counts.keys() == {"0" * width, "1" * width}
    assert 160 < result.counts["1" * width] < 300


def test_a_long_chain_is_not_entangled_whole_for_the_sake_of_sampling():
    result = run(interleaved(60, "ry q[{1}], 0.7; cnot q[{0}], q[{1}]"), shots=5)
    assert sum(result.counts.values()) == 5


@pytest.mark.parametrize("width", [4, 17])
def test_small_programs_keep_the_shots_that_they_had_one_by_one(width):
    body, options = interleaved(width, "ry q[{1}], 0.7; cnot q[{0}], q[{1}]"), {"shots": 40}
    with in_place():
        expected = run(body, strategy="one-by-one", memory=True, **options)
    result = run(body, memory=True, **options)
    assert (strategy(result), result.memory) == ("sample", expected.memory)
    assert result.state_vector() == pytest.approx(expected.state_vector())


STATEMENTS = [
    *["ry q[{0}], 1.1", "cnot q[{0}], q[{1}]", "measure q[{0}]", "set c[{1}] = q[{0}].b"] * 3,
    *["measure q[{0}]; set c[{0}] = q[{0}].b"] * 4,
    *["set flag = q[{0}].b", "c-x c[{0}], q[{1}]", "c-x q[{0}].b, q[{1}]", "not q[{0}].b"],
    *["set c[i] = true", "set c[{0}] = c[{1}]", "print c, flag", "measure_all", "set i = {0}"],
    *["c-stop flag", ".part{2}", ".loop{2}(2)", "jnz c[{0}], on{2}; x q[{1}]; on{2}: h q[{0}]"],
]


@settings(max_examples=60)
@given(st.lists(st.tuples(st.sampled_from(STATEMENTS), st.permutations(range(3))), max_size=10))
def test_putting_copies_off_changes_no_value_and_no_cycle(steps):
    lines = [text.format(*qubits[:2], k) for k, (text, qubits) in enumerate(steps)]
    start = "qubit q[3]; boolean c[3]; boolean flag; int<64> i; h q"
    body = "\n".join([start, *lines, "h q[0]", COUNTS])

    def observe(seed):
        result = run(body, seed=seed, record=["q.b", "flag"])
        return result.counts, result.output, result.timing, str(result.records)

    with in_place():
        expected = [observe(seed) for seed in range(2)]
    assert [observe(seed) for seed in range(2)] == expected


def test_a_trace_shows_a_copy_in_its_own_cycle():
    def writes():
        text = "version 2.0; qubit q[2]; boolean c; x q[0]; measure q[0]; set c = q[0].b; h q; h q"
        simulation.run(libcqasm.assemble(text), Settings(), recording=(recording := Recording(99)))
        return recording.writes

    with in_place():
        expected = writes()
    assert writes() == expected != []
