import numpy as np
import pytest

from tests.libcqasm.support import assemble, assert_rejected, cases, warnings

ROOT_HALF = 0.5**0.5


def matrix(body):
    return np.array(assemble(body).subcircuits[0].statements[0].instructions[0].matrix)


@cases(
    ("[|0, im; -im, 0|]", [[0, 1j], [-1j, 0]]),
    ("[|\n  0, im\n\n  -im, 0\n|]", [[0, 1j], [-1j, 0]]),
    ("[0, 0, 0, 1, 0, -1, 0, 0]", [[0, 1j], [-1j, 0]]),
    ("[|3, 3; -3, 3|]", [[ROOT_HALF, ROOT_HALF], [-ROOT_HALF, ROOT_HALF]]),
    ("[|exp(im * pi / 2), 0; 0, (1 - im) / sqrt(2)|]", [[1j, 0], [0, ROOT_HALF * (1 - 1j)]]),
)
def test_a_matrix_is_normalised_silently_and_keeps_its_phase(body, expected):
    assert np.allclose(matrix(f"qubit q\nu q, {body}"), expected, atol=1e-15)
    assert warnings(f"qubit q\nu q, {body}") == []


def test_orthogonalising_warns_with_the_result():
    (warning,) = warnings("qubit q\nu q, [|1, 1; 0, 1|]")
    assert warning.endswith("changed it to [| 1, 0; 0, 1 |]")


@pytest.mark.parametrize("seed", range(4))
def test_any_regular_matrix_becomes_unitary_and_then_stays_put(seed):
    values = np.random.default_rng(seed).normal(size=2 * 8 * 8).tolist()
    found = matrix(f"qubit q[3]\nu q[0], q[1], q[2], {values}")
    assert np.allclose(found @ found.conj().T, np.eye(8), atol=1e-13)


@cases(
    ("u q[0], [|1, 2; 2, 4|]", "singular"),
    ("u q[0], [|0, 1; 0, 1|]", "singular"),
    ("u q[0], [|1, 0; 0|]", "differ in length"),
    ("u q[0], q[1], [|1, 0; 0, 1|]", "needs a 4 by 4 matrix, not 2 by 2"),
    ("u q[0], [1, 0, 0, 1]", "square matrix"),
    ("double d\nu q[0], [|1, 0; 0, im * d|]", "must be static"),
    ("u q[0], [|1, 0; 0, im / 0|]", "must be finite"),
    ("u q[0], [|1, 0; 0, 1.0 / 0|]", "must be finite"),
    ("u q[0], [|1, 0; 0, sqrt(im)|]", "`im` can only"),
    ("u q[0], q[1]", "expected a matrix"),
    ("print [|1|]", "last operand of `u`"),
)
def test_rejected(body, expected):
    assert_rejected(f"qubit q[2]\n{body}", expected)
