"""A new row of the table of error models is all that a new channel needs."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from libcqasm.program.error_models import ERROR_MODELS, ModelDefinition
from libcqasm.program.noise import KrausChannel, Position
from tests.oracles import circuits
from tests.support import assert_counts, run

H = circuits.FIXED["h"]
DAMPING = [np.diag([1, 0.8]), np.array([[0, 0.6], [0, 0]])]
CHANNELS = {
    "damping": DAMPING,
    "damping_in_x": [H @ k @ H for k in DAMPING],
    "reset": [np.diag([1, 0]), np.array([[0, 1], [0, 0]])],
    "sometimes_h": [0.8 * np.eye(2), 0.6 * H],
    "always_t": [circuits.FIXED["t"]],
}


@pytest.fixture(autouse=True, scope="module")
def models():
    with pytest.MonkeyPatch.context() as patch:
        for name, operators in CHANNELS.items():
            channel = KrausChannel(tuple(tuple(map(tuple, k.tolist())) for k in operators))
            for position in (Position.AFTER_OPERATION, Position.BEFORE_BUNDLE):
                definition = ModelDefinition(((),), position, lambda channel=channel: channel)
                patch.setitem(ERROR_MODELS, f"{name}_{position.name.lower()}", definition)
        yield


@pytest.mark.parametrize(("backend", "shots"), [("dense", 10_000), ("sparse", 100)])
@pytest.mark.parametrize("name", CHANNELS)
@settings(max_examples=6)
@given(circuit=st.lists(circuits.steps(3), min_size=3, max_size=7))
def test_a_kraus_channel_after_each_operation(backend, shots, name, circuit):
    circuit = [step for step in circuit if step.condition is None] + circuits.measure_all(3)
    mixture = circuits.Mixture(3)
    for step in circuit:
        mixture.do(step)
        for qubit in step.qubits:
            mixture.channel(CHANNELS[name], qubit)
    model = f"{name}_after_operation"
    result = run(circuits.program(3, circuit), shots=shots, backend=backend, error_model=model)
    assert_counts(result.counts, mixture.chances())


def test_a_kraus_channel_before_each_bundle():
    result = run(
        "qubit q[2]; x q[0]; i q[1]; measure q", shots=4000, error_model="damping_before_bundle"
    )
    assert_counts(result.counts, {"01": 0.64**2, "00": 1 - 0.64**2})


def test_a_tableau_twirls_a_channel_that_is_not_pauli():
    pytest.importorskip("stim")
    options = {"shots": 4000, "backend": "stabilizer", "error_model": "damping_after_operation"}
    with pytest.warns(UserWarning, match="twirl stands in for `damping_after_operation`"):
        result = run("qubit q; x q; measure q", **options)
    assert_counts(result.counts, {"0": 0.18, "1": 0.82})
