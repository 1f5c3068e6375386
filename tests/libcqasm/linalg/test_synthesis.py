"""Each synthesised circuit, multiplied out, is what was asked for, and is as short as expected."""

from functools import reduce

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from libcqasm.linalg.synthesis.boolean import minimise, truth_table, xor_gates
from libcqasm.linalg.synthesis.circuits import PHASE, tidied
from libcqasm.linalg.synthesis.rounding import unrounded
from libcqasm.linalg.synthesis.states import prepare
from libcqasm.linalg.synthesis.unitaries import synthesise

RANDOMS = st.integers(0, 2**32).map(np.random.default_rng)
H = np.array([[1, 1], [1, -1]]) / 2**0.5


def multiplied_out(gates, width):
    whole = np.eye(1 << width, dtype=complex).reshape([2] * width + [-1])
    for gate in gates:
        count = len(gate.targets)
        own = np.eye(2) * np.exp(1j * gate.angles[0]) if gate.name == PHASE else gate.matrix
        matrix = np.eye(1 << len(gate.qubits), dtype=complex)
        matrix[-(1 << count) :, -(1 << count) :] = own
        front = np.moveaxis(whole, gate.qubits, range(len(gate.qubits)))
        front = (matrix @ front.reshape(len(matrix), -1)).reshape(front.shape)
        whole = np.moveaxis(front, range(len(gate.qubits)), gate.qubits)
    return whole.reshape(1 << width, -1)


def names(gates):
    return " ".join("c" * len(gate.controls) + gate.name for gate in tidied(gates))


def fourier(width):
    side = 1 << width
    return np.exp(2j * np.pi * np.outer(range(side), range(side)) / side) / side**0.5


def any_state(random, width):
    side = 1 << width
    state = random.choice([np.ones(side), random.random(side)])
    state = state * np.exp(
        2j * np.pi * random.integers(0, n := random.choice([1, 2, 97]), side) / n
    )
    state[random.permutation(side)[1:]] *= random.random(side - 1) < random.choice([0.3, 1])
    return state / np.linalg.norm(state)


def any_unitary(random, width):
    side = 1 << width
    state, phase = any_state(random, width), np.exp(1j * random.choice([0, np.pi, 0.4]))
    backwards = np.arange(side).reshape([2] * width).T.ravel()
    kinds = [
        lambda: np.linalg.qr(random.normal(size=(side, side)) + 1j * np.eye(side))[0],
        lambda: np.eye(side)[random.permutation(side)],
        lambda: np.roll(np.eye(side), random.integers(side), 0) * np.exp(1j * np.angle(state)),
        lambda: (
            np.eye(side)
            + (np.exp(1j * random.choice([np.pi, 1])) - 1) * np.outer(state, state.conj())
        ),
        lambda: fourier(width)[random.choice([backwards, range(side)])].conj(),
        lambda: fourier(width)[random.choice([backwards, range(side)])][:, backwards],
        lambda: (np.eye(side) - 2 * np.outer(state, state.conj())) * random.choice([1, -1], side),
        lambda: np.kron(H, np.eye(side // 2))[random.permutation(side)],
        lambda: np.kron(any_unitary(random, 1), any_unitary(random, width - 1)),
        lambda: sum(np.kron(np.diag(p), any_unitary(random, width - 1)) for p in np.eye(2)),
    ]
    return phase * kinds[random.integers(len(kinds) if width > 1 else 3)]().astype(complex)


@settings(max_examples=100)
@given(inputs=st.integers(0, 6), random=RANDOMS)
def test_products_sum_to_the_function(inputs, random):
    values = random.random(1 << inputs) < random.random()
    products = minimise(truth_table(values), inputs)
    holding = [sum((x ^ no) & on == on for on, no in products) for x in range(len(values))]
    assert [count % 2 for count in holding] == values.tolist()
    assert len(products) <= values.sum() + inputs


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda x: (x & 0b101101).bit_count() & 1, "cx cx cx cx"),
        (lambda x: 1 - (x & 0b11).bit_count() % 2, "x cx cx"),
        (lambda x: x == 0b111101, "x ccccccx x"),
        (lambda x: x == 0b111100, "x x ccccccx x x"),
        (lambda x: (x & 7).bit_count() > 1, "ccx ccx ccx"),
        (lambda x: 0, ""),
    ],
)
def test_oracles(function, expected):
    assert names(xor_gates({6: truth_table(map(function, range(64)))}, range(6))) == expected


@settings(max_examples=150)
@given(width=st.integers(1, 5), random=RANDOMS)
def test_any_state_is_prepared_with_its_phase(width, random):
    state = any_state(random, width)
    gates = tidied(prepare(state, range(width)))
    np.testing.assert_allclose(multiplied_out(gates, width)[:, 0], state, atol=1e-11)
    assert len(gates) <= 4 << width


@pytest.mark.parametrize(
    ("amplitudes", "expected"),
    [
        ([3, 4], "ry"),
        ([1, 1j], "h s"),
        ([1, 0, 0, -1], "h cx z"),
        ([1, 0, 0, 0, 0, 0, 0, 1], "h cx cx"),
        ([1] * 8, "h h h"),
        (fourier(3)[1], "h h h t s z"),
    ],
)
def test_familiar_states(amplitudes, expected):
    state = np.array(amplitudes, complex) / np.linalg.norm(amplitudes)
    assert names(prepare(state, range(len(state).bit_length() - 1))) == expected


@settings(max_examples=300)
@given(width=st.integers(1, 4), controls=st.integers(0, 1), random=RANDOMS)
def test_any_unitary_is_kept_with_its_phase(width, controls, random):
    matrix, expected = any_unitary(random, width), np.eye(1 << width + controls, dtype=complex)
    expected[-len(matrix) :, -len(matrix) :] = matrix
    gates = tidied(synthesise(matrix, range(controls, controls + width), range(controls)))
    np.testing.assert_allclose(multiplied_out(gates, controls + width), expected, atol=1e-10)


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        (fourier(3), "h crz crz h crz h swap"),
        (fourier(3).conj(), "h crz crz h crz h swap"),
        (fourier(3)[[0, 4, 2, 6, 1, 5, 3, 7]], "h crz crz h crz h"),
        (np.full((8, 8), 1 / 4) - np.eye(8), "h h h x x x ccz x x x h h h phase"),
        (np.kron(H, np.eye(2))[[0, 1, 3, 2]], "h cx"),
        ((np.eye(8) - 1 / 4) * [1, 1, 1, 1, 1, 1, 1, -1], "ccz h h h x x x ccz x x x h h h"),
        (np.roll(np.eye(16), 1, 0), "cccx ccx cx x"),
        (np.diag(np.exp(0.3j * np.outer(range(4), range(2)).ravel())), "crz crz"),
    ],
)
def test_familiar_matrices(matrix, expected):
    assert names(synthesise(matrix + 0j, range(len(matrix).bit_length() - 1))) == expected


@pytest.mark.parametrize("digits", [3, 4, 6])
@pytest.mark.parametrize(
    "exact",
    [H, reduce(np.kron, [H] * 3), fourier(3), fourier(4), np.diag([1, 1j**0.25]), H[:, :1]],
)
def test_rounding_is_undone(exact, digits):
    np.testing.assert_allclose(unrounded(np.round(exact + 0j, digits)), exact, atol=1e-14)


@pytest.mark.parametrize(
    "matrix",
    [np.diag([1, 0.999]), 1.001 * np.eye(2), [[1, -0.008], [0.008, 1]], np.round(H, 2), 1.0001 * H],
)
def test_what_rounding_cannot_explain_stays(matrix):
    assert (unrounded(np.array(matrix, complex)) == matrix).all()
