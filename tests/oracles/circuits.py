"""Random programs with feedback, and their exact outcomes from density matrices.

This shares nothing with the assembler or the simulator, the gate matrices included.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import reduce

import numpy as np
from hypothesis import strategies as st

ONE = np.eye(2)
PAULI = {"x": ONE[::-1], "y": np.array([[0, -1j], [1j, 0]]), "z": np.diag([1, -1])}


def _turn(axis, angle):
    return np.cos(angle / 2) * ONE - 1j * np.sin(angle / 2) * PAULI[axis]


def _phase(angle):
    return np.diag([1, np.exp(1j * angle)])


def _controlled(matrix):
    return np.block([[np.eye(len(matrix)), 0 * matrix], [0 * matrix, matrix]])


SWAP = np.eye(4)[[0, 2, 1, 3]]
FIXED = {
    **PAULI,
    "h": (PAULI["x"] + PAULI["z"]) / np.sqrt(2),
    "s": _phase(np.pi / 2),
    "sdag": _phase(-np.pi / 2),
    "t": _phase(np.pi / 4),
    "x90": _turn("x", np.pi / 2),
    "my90": _turn("y", -np.pi / 2),
    "cnot": _controlled(PAULI["x"]),
    "cz": _controlled(PAULI["z"]),
    "swap": SWAP,
    "sqswap": (1 + 1j) / 2 * np.eye(4) + (1 - 1j) / 2 * SWAP,
    "toffoli": _controlled(_controlled(PAULI["x"])),
    "fredkin": _controlled(SWAP),
}
TURNS = {
    "rx": lambda t: _turn("x", t),
    "ry": lambda t: _turn("y", t),
    "rz": _phase,
    "cr": lambda t: _controlled(_phase(t)),
    "r": lambda t, phi, lam: _phase(phi) @ _turn("y", t) @ _phase(lam),
}
CLIFFORD = ["x", "y", "z", "h", "s", "sdag", "x90", "my90", "cnot", "cz", "swap"]


@dataclass(frozen=True)
class Step:
    name: str  # a gate, "measure" (of a parity, with several qubits) or "prep"
    qubits: tuple  # with `controls` quantum controls first
    angles: tuple = ()
    axes: str = ""
    controls: int = 0
    condition: int | None = None  # the qubit whose measurement bit must be 1

    def matrix(self):
        matrix = TURNS[self.name](*self.angles) if self.angles else FIXED[self.name]
        return reduce(lambda m, _: _controlled(m), range(self.controls), matrix)

    def text(self):
        names = [f"q[{q}]" + ".q" * (k < self.controls) for k, q in enumerate(self.qubits)]
        name = "c-" * self.controls + self.name + (f"_{self.axes}" if self.axes else "")
        if len(self.axes) > 1:
            name = "measure_parity"
            names = [f"{q}, {axis}" for q, axis in zip(names, self.axes, strict=True)]
        if self.condition is not None:
            name, names = f"c-{name}", [f"q[{self.condition}].b", *names]
        return f"{name} {', '.join(names + [f'{a:.3f}' for a in self.angles])}"


@st.composite
def steps(draw, width, collapses=True, clifford=False):
    order = tuple(draw(st.permutations(range(width))))
    condition = draw(st.none() | st.none() | st.integers(0, width - 1)) if collapses else None
    gates = CLIFFORD if clifford else [*FIXED, *TURNS]
    name = draw(st.sampled_from(["h"] * 4 + gates + ["measure", "measure", "prep"] * 2 * collapses))
    if name in ("measure", "prep"):
        axes = draw(st.text("xyz", min_size=1, max_size=min(width, 3) if name == "measure" else 1))
        return Step(name, order[: len(axes)], axes=axes, condition=condition)
    count = 3 if name == "r" else int(name in TURNS)
    angles = tuple(draw(st.integers(-7000, 7000)) / 1000 for _ in range(count))
    size = len(Step(name, (), angles).matrix()).bit_length() - 1
    if size > width:
        return Step("h", order[:1])
    controls = 0 if clifford else draw(st.just(0) | st.integers(0, width - size))
    return Step(name, order[: size + controls], angles, "", controls, condition)


def program(width, circuit, idle=0):
    """The text of a circuit, with `idle` more qubits that it leaves alone."""
    return "\n".join([f"qubit q[{width + idle}]", *(step.text() for step in circuit)])


def embed(matrix, qubits, width):
    """A matrix on `qubits`, the first most significant, as one on all of them."""
    order = [*qubits, *(q for q in range(width) if q not in qubits)]
    tensor = np.kron(matrix, np.eye(1 << width - len(qubits))).reshape([2] * 2 * width)
    axes = [order.index(q) for q in reversed(range(width))]
    return tensor.transpose(axes + [width + a for a in axes]).reshape(1 << width, -1)


class Mixture:
    """An unnormalised density matrix for each value of the measurement register."""

    def __init__(self, width, readout=(0.0, 0.0)):
        self.width, self.readout = width, readout
        self.branches = {0: np.diag([1 + 0j] + [0] * ((1 << width) - 1))}

    def channel(self, operators, qubit):
        whole = [embed(k, [qubit], self.width) for k in operators]
        for bits, rho in self.branches.items():
            self.branches[bits] = sum(k @ rho @ k.conj().T for k in whole)

    def do(self, step):
        before, self.branches = self.branches, defaultdict(int)
        for bits, rho in before.items():
            if step.condition is not None and not bits >> step.condition & 1:
                self.branches[bits] += rho
                continue
            for operator, after in self._operators(step, bits):
                whole = embed(operator, step.qubits, self.width)
                self.branches[after] += whole @ rho @ whole.conj().T

    def do_together(self, lanes):
        """Each lane is a condition and steps. All conditions are read before any step."""
        before, after = self.branches, defaultdict(int)
        for bits, rho in before.items():
            self.branches = {bits: rho}
            for condition, circuit in lanes:
                for step in circuit if condition is None or bits >> condition & 1 else ():
                    self.do(step)
            for key, part in self.branches.items():
                after[key] += part
        self.branches = after

    def _operators(self, step, bits):
        if not step.axes:
            return [(step.matrix(), bits)]
        pauli = reduce(np.kron, (PAULI[axis] for axis in step.axes))
        if step.name == "prep":
            plus = np.linalg.eigh(pauli)[1][:, 1]
            return [(np.outer(plus, basis), bits) for basis in ONE]
        mask, operators = sum(1 << q for q in step.qubits), []
        for outcome, wrong in enumerate(self.readout):
            projector = (np.eye(len(pauli)) + (-1) ** outcome * pauli) / 2
            for read, chance in ((outcome, 1 - wrong), (1 - outcome, wrong)):
                operators.append((np.sqrt(chance) * projector, bits & ~mask | mask * read))
        return operators

    def chances(self, idle=0):
        digits = self.width + idle
        return {f"{bits:0{digits}b}": rho.trace().real for bits, rho in self.branches.items()}


def exact_chances(width, circuit, idle=0):
    mixture = Mixture(width)
    for step in circuit:
        mixture.do(step)
    return mixture.chances(idle)


def exact_vector(width, circuit):
    start = np.eye(1 << width)[0]
    return reduce(lambda v, step: embed(step.matrix(), step.qubits, width) @ v, circuit, start)


def measure_all(width):
    return [Step("measure", (q,), axes="z") for q in range(width)]
