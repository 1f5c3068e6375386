"""Each kind of state does what its capabilities declare, and refuses the rest with a reason."""

import numpy as np
import pytest

from qx.states.base import Capability, StateError
from qx.states.product.state import ProductState
from qx.states.vector import VectorState
from tests.qx.states.circuits import H, X, pack


def stabilizer_state(width):
    pytest.importorskip("stim")
    from qx.states.stabilizer.state import StabilizerState

    return StabilizerState(width)


def turn_by_an_eighth(state):
    state.apply(pack([(np.diag([1, np.exp(0.25j * np.pi)]), [0], []), (H, [0], [])]))
    return state.probability([0]), np.sin(np.pi / 8) ** 2


def toffoli(state):
    state.apply(pack([(H, [1], []), (X, [2], [0, 1])]))
    return state.probability([2]), 0.25


def project(state):
    state.apply(pack([(np.diag([0, np.sqrt(2)]), [0], [])]))
    return state.probability([0]), 1


def jump_on_two_qubits(state):
    state.apply(pack([(np.sqrt(2) * np.outer([0, 1, 0, 0], [0, 0, 1, 0]), [0, 1], [])]))
    return state.probability([1]), 1


def load(state):
    state.load([(0, 0.6), (4, 0.8)])
    return state.probability([2]), 0.64


def clone(state):
    state.clone([0], [1])
    return state.probability([1]), 0.5


def probability_of_a_value(state):
    return state.probability_of([0, 1], 1), 0.5


def term_arrays(state):
    return state.term_arrays([0], 0)[1], [np.sqrt(0.5)] * 2


# Each starts from |00+>, and returns what it found and what is right.
USES = {
    Capability.ANY_GATE: [turn_by_an_eighth, toffoli],
    Capability.ANY_CHANNEL: [project, jump_on_two_qubits],
    Capability.AMPLITUDES: [load, clone, probability_of_a_value, term_arrays],
}


@pytest.mark.parametrize("make", [VectorState, ProductState, stabilizer_state])
@pytest.mark.parametrize("capability", Capability)
def test_a_state_does_what_it_declares_and_refuses_the_rest(make, capability):
    for use in USES[capability]:
        state = make(3)
        state.apply(pack([(H, [0], [])]))
        if capability in state.capabilities:
            np.testing.assert_allclose(*use(state), atol=1e-12)
        else:
            with pytest.raises(StateError, match=f"a {state.backend} state") as error:
                use(state)
            assert error.value.hint
