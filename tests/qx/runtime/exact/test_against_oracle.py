"""Exact answers and the density strategy, on generated programs and chips."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qx
from qx.runtime.exact import mixed
from tests.oracles.device_oracle import Timing, solve
from tests.oracles.experiments import assemble, count_outcomes, experiments
from tests.oracles.timed_programs import RESOURCES, pauli_product
from tests.support import assert_counts

NAMES = ["q.b", "q[0].b", *RESOURCES, *(f"timing.{name}" for name in Timing._fields)]


def value_of(outcome, name):
    bits = tuple(bit == "1" for bit in reversed(outcome.bits))
    return dict(zip(NAMES, (bits, bits[0], *outcome.values, *outcome.timing), strict=True))[name]


def assert_close(found, expected):
    for key in found.keys() | expected.keys():
        assert found.get(key, 0) == pytest.approx(expected.get(key, 0), abs=1e-11), key


def check(experiment, names, **options):
    """What is asked for decides what may merge and what is left out, so each is a test."""
    exact, program = solve(experiment), assemble(experiment)
    options["error_model"] = experiment.error_models()
    assert_close(qx.probabilities(program, **options), exact.counts)
    expected = exact.marginal(lambda outcome: tuple(value_of(outcome, name) for name in names))
    assert_close(qx.probabilities(program, record=names, **options), expected)

    random = np.random.default_rng(len(exact.chances))
    for letters in (
        ["IXYZ"] * experiment.width,
        random.choice(["I", "IZ", "IXZ"], experiment.width),
    ):
        terms = {"".join(paulis): random.normal() for paulis in product(*letters)}
        mean = np.trace(sum(w * pauli_product(p) for p, w in terms.items()) @ exact.density).real
        estimate = qx.estimate(program, terms, **options)
        assert (estimate.value, estimate.standard_error) == (pytest.approx(mean, abs=1e-10), 0)


names = st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True)


@settings(max_examples=40)
@given(experiments(), names)
def test_noise_and_feedback(experiment, names):
    check(experiment, names)


@settings(max_examples=15)
@given(experiments(feedback=False, max_width=4), names)
def test_noise_without_feedback(experiment, names):
    check(experiment, names)


@settings(max_examples=10)
@given(experiments(), names)
def test_qubits_that_leave_the_matrix_when_prepared(experiment, names):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mixed, "_SMALL", 0)
        check(experiment, names)


@pytest.mark.parametrize("backend", ["auto", "sparse", "stabilizer", "density"])
@settings(max_examples=6)
@given(data=st.data(), names=names)
def test_no_noise_on_any_state(backend, data, names):
    if is_clifford := backend == "stabilizer":
        pytest.importorskip("stim")
    experiment = data.draw(experiments(clifford=is_clifford, max_bundles=6))
    check(replace(experiment, error_model=("none",)), names, backend=backend)


@settings(max_examples=15)
@given(experiments())
def test_drawn_shots_with_their_records(experiment):
    counts = count_outcomes(experiment, 20_000, strategy="density")
    assert_counts(counts, solve(experiment).chances)
