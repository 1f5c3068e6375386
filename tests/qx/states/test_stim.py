"""What the stabilizer state and the frames assume of Stim, and what the manual says of it."""

import itertools
import random

import numpy as np
import pytest

pytest.importorskip("stim")

import stim

from qx.states.stabilizer.state import RESET_TEMPLATE, measurement_template, reference_outcomes
from tests.support import run

GATES = [
    name
    for name, gate in stim.gate_data().items()
    if gate.is_unitary and not gate.takes_pauli_targets
]


@pytest.mark.parametrize("name", GATES)
def test_each_of_stims_gates_is_recognised_from_its_matrix(name):
    """Each qubit is one of a Bell pair, so the state holds the whole matrix."""
    tableau = stim.gate_data(name).tableau
    matrix = tableau.to_unitary_matrix(endian="big").astype(complex)
    matrix = (matrix / matrix.flat[abs(matrix).argmax()]).round()  # Stim's is in single precision.
    rows = [[[z.real, z.imag] for z in row] for row in matrix.tolist()]
    gates = {"gates": {"g": {"qubits": len(tableau), "matrix": rows}}}
    operands = [2, 0][: len(tableau)]
    body = "qubit q[4]; h q[0, 2]; cnot q[0, 2], q[1, 3]; g "
    ours = run(body + ", ".join(f"q[{k}]" for k in operands), gates, backend="stabilizer")
    theirs = stim.TableauSimulator()
    theirs.do(stim.Circuit(f"H 0 2\nCX 0 1 2 3\n{name} {' '.join(map(str, operands))}"))
    overlap = np.vdot(ours.state_vector(), theirs.state_vector(endian="little"))
    assert abs(overlap) == pytest.approx(1, abs=1e-6)


def test_a_reference_gives_0_for_each_random_outcome_and_a_bit_for_each_reset():
    one, two = measurement_template(1), measurement_template(2)
    lines = ["H 0 1\nX 2\nCX 0 2\n", two.format(0, 1), one.format(0), one.format(1)]
    lines += [two.format(1, 2), RESET_TEMPLATE.format(2), one.format(2)]
    assert reference_outcomes("".join(lines), 3).tolist() == [0, 0, 0, 1, 1, 0]


# A line of ours, and the same with the noise of `DEVICE` in Stim's language.
LINES = {
    "h {0}": "H {0}\nDEPOLARIZE1(0.03) {0}",
    "s {0}": "S {0}\nPAULI_CHANNEL_1(0.04, 0.01, 0.02) {0}",
    "cnot {0}, {1}": "CX {0} {1}\nDEPOLARIZE2(0.05) {0} {1}",
    "cz {0}, {1}": f"CZ {{0}} {{1}}\nPAULI_CHANNEL_2(0.1{', 0' * 14}) {{0}} {{1}}",
    "prep {0}": "R {0}",
    "measure {0}; c-x {0}.b, {1}": "M(0.02) {0}\nCX rec[-1] {1}",
    "measure_x {0}; c-z {0}.b, {1}": "MX(0.02) {0}\nCZ rec[-1] {1}",
}
DEVICE = {
    "qubits": {"*": {"readout": [0.02, 0.02]}},
    "gates": [
        {"name": "h", "depolarizing": 0.03},
        {"name": "s", "pauli": {"X": 0.04, "Y": 0.01, "Z": 0.02}},
        {"name": "cnot", "depolarizing": 0.05},
        {"name": "cz", "pauli": {"IX": 0.1}},
    ],
}


@pytest.mark.parametrize("seed", range(6))
def test_noisy_feedback_has_the_parities_of_stims_sampler(seed):
    rng, width, shots = random.Random(seed), 6, 40_000
    ours, theirs = [f"qubit q[{width}]"], []
    for line in rng.choices(list(LINES), [2, 2, 3, 2, 1, 1, 1], k=25):
        pair = rng.sample(range(width), 2)
        ours.append(line.format(*(f"q[{qubit}]" for qubit in pair)))
        theirs.append(LINES[line].format(*pair))
    theirs.append(f"M(0.02) {' '.join(map(str, range(width)))}")
    options = {"shots": shots, "strategy": "frames", "record": "q.b"}
    found = run("\n".join([*ours, "measure q"]), {"device": DEVICE}, **options).records["q.b"]
    wanted = stim.Circuit("\n".join(theirs)).compile_sampler(seed=1).sample(shots)[:, -width:]
    subsets = np.array(list(itertools.product([0, 1], repeat=width))).T
    odd = [(bits @ subsets % 2).mean(axis=0) for bits in (found, wanted)]
    np.testing.assert_allclose(*odd, atol=5 * (0.5 / shots) ** 0.5)
