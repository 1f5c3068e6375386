"""Random gates for the tests of states and kernels."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from qx.kernels.gate_batch import Gates

X = np.array([[0, 1], [1, 0]])
Y = np.array([[0, -1j], [1j, 0]])
Z = np.diag([1, -1])
H = np.array([[1, 1], [1, -1]]) / np.sqrt(2)
SWAP = np.eye(4)[[0, 2, 1, 3]]

Gate = tuple[np.ndarray, Sequence[int], Sequence[int]]  # matrix, targets, controls


def pack(gates: Sequence[Gate]) -> Gates:
    rows, qubits, entries = [], [], []
    for matrix, targets, controls in gates:
        rows.append([len(targets), len(controls), len(qubits), len(entries)])
        qubits += [*controls, *targets]
        entries += np.ravel(matrix).tolist()
    return Gates(
        np.array(rows, np.int64).reshape(-1, 4),
        np.array(qubits, np.int64),
        np.array(entries, np.complex128),
    )


def unitary(random: np.random.Generator, qubits: int) -> np.ndarray:
    real, imaginary = random.normal(size=(2, 1 << qubits, 1 << qubits))
    return np.linalg.qr(real + 1j * imaginary)[0]


def phases(random: np.random.Generator, qubits: int) -> np.ndarray:
    return np.diag(np.exp(1j * random.uniform(0, 7, 1 << qubits)))


def _phase(random: np.random.Generator) -> np.ndarray:
    return np.diag([1, np.exp(1j * random.uniform(0, 7))])


# Each family is a way to make a matrix, with the fewest and the most controls that it gets.
FAMILIES = {
    "x": (lambda random: X, 0, 0),
    "y": (lambda random: Y, 0, 1),
    "h": (lambda random: H, 0, 0),
    "rotation": (lambda random: unitary(random, 1), 0, 0),
    "phase": (_phase, 0, 0),
    "cnot": (lambda random: X, 1, 1),
    "cz": (lambda random: Z, 1, 1),
    "controlled phase": (_phase, 1, 1),
    "many-controlled x": (lambda random: X, 2, 7),
    "many-controlled phase": (_phase, 2, 5),
    "diagonal": (lambda random: phases(random, 1), 0, 3),
    "controlled": (lambda random: unitary(random, 1), 1, 3),
    "swap": (lambda random: SWAP, 0, 1),
    "pair": (lambda random: unitary(random, 2), 0, 0),
    "diagonal pair": (lambda random: phases(random, 2), 0, 0),
    "wide": (lambda random: unitary(random, random.integers(2, 5)), 0, 2),
}


def random_gates(
    random: np.random.Generator, width: int, count: int, families: Sequence[str] = tuple(FAMILIES)
) -> list[Gate]:
    """Up to `count` gates. They often return to the same qubits, which gives fusion work."""
    gates, order = [], list(range(width))
    for family in random.choice(families, count):
        make, fewest, most = FAMILIES[family]
        matrix = make(random)
        targets, controls = len(matrix).bit_length() - 1, random.integers(fewest, most + 1)
        shuffled = random.choice([2, 3, width, width])
        order[:shuffled] = random.permutation(order[:shuffled]).tolist()
        if targets + controls <= width:
            gates.append((matrix, order[:targets], order[targets : targets + controls]))
    return gates


def _normal(random: np.random.Generator, *shape: int) -> np.ndarray:
    return random.normal(size=shape) + 1j * random.normal(size=shape)


# Ways to make a matrix of `n` rows that is not unitary. Most have zeros that kernels look for.
KRAUS_FAMILIES = {
    "full": lambda random, n: _normal(random, n, n),
    "real": lambda random, n: random.normal(size=(n, n)),
    "rank one": lambda random, n: np.outer(*_normal(random, 2, n)),
    "diagonal": lambda random, n: np.diag(_normal(random, n)),
    "damping": lambda random, n: np.diag([1, *random.uniform(0, 1, n - 1)]),
    "projector": lambda random, n: np.diag(random.integers(0, 2, n)),
    "jump": lambda random, n: np.eye(n * n)[random.integers(n * n)].reshape(n, n),
    "permuting": lambda random, n: random.permutation(np.diag(_normal(random, n))),
    "zeros and ones": lambda random, n: random.integers(0, 2, (n, n)),
    "scattered": lambda random, n: _normal(random, n, n) * random.integers(0, 2, (n, n)),
}


def noisy_gates(random: np.random.Generator, reference, count: int) -> list[Gate]:
    """Gates and Kraus operators that keep `reference` normalised, and are applied to it here."""
    gates, width = [], reference.width
    for family in random.choice(list(KRAUS_FAMILIES), count):
        between = random_gates(random, width, random.integers(3))
        reference.apply(pack(between))
        gates += between
        among = min(width, random.choice([3, width]))
        targets = random.permutation(among)[: random.integers(1, 3)].tolist()
        matrix, trial = KRAUS_FAMILIES[family](random, 1 << len(targets)), reference.copy()
        trial.apply(pack([(matrix, targets, [])]))
        # An unlikely outcome would magnify the rounding errors so far.
        if (norm := np.linalg.norm(trial.vector())) > 0.4 * np.linalg.norm(matrix, 2):
            gates.append((matrix / norm, targets, []))
            reference.apply(pack(gates[-1:]))
    return gates


def entangle(random: np.random.Generator, qubits: Sequence[int]) -> list[Gate]:
    """Gates that make one factor of `qubits`, with no zero among its amplitudes."""
    rotations = [(unitary(random, 1), [qubit], []) for qubit in qubits]
    return rotations + [
        (unitary(random, 2), qubits[k - 1 : k + 1], []) for k in range(1, len(qubits))
    ]


def ghz(qubits: Sequence[int]) -> list[Gate]:
    return [(H, qubits[:1], [])] + [
        (X, [qubits[k]], [qubits[k - 1]]) for k in range(1, len(qubits))
    ]
