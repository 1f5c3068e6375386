"""cQASM 3.0, against matrices worked out here."""

import cmath
import math

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.languages.cqasm3.gates import GATES
from tests.libcqasm.languages.support import assert_rejected, errors, flat, outcome, run, warnings
from tests.libcqasm.support import cases, gate_file
from tests.support import assert_counts

V3 = "version 3.0\nqubit[2] q\n"
BITS = V3 + "bit[2] b\n"

X, Y, Z = np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])


def turn(pauli, angle):
    return math.cos(angle / 2) * np.eye(2) - 1j * math.sin(angle / 2) * pauli


def phase(angle):
    return np.diag([1, cmath.exp(1j * angle)])


def controlled(gate):
    return np.kron(np.diag([1, 0]), np.eye(2)) + np.kron(np.diag([0, 1]), gate)


def power(gate, exponent):
    values, vectors = np.linalg.eig(gate)
    angles = np.where(np.isclose(values, -1), math.pi, np.angle(values))
    return vectors @ np.diag(np.exp(1j * exponent * angles)) @ np.linalg.inv(vectors)


EIGHTH = cmath.exp(1j * math.pi / 4)
ONE_QUBIT = {
    "I": np.eye(2),
    "X": X,
    "Y": Y,
    "Z": Z,
    "H": (X + Z) / math.sqrt(2),
    **dict.fromkeys(["S", "Z90"], phase(math.pi / 2)),
    **dict.fromkeys(["Sdag", "mZ90"], phase(-math.pi / 2)),
    "T": phase(math.pi / 4),
    "Tdag": phase(-math.pi / 4),
    "X90": turn(X, math.pi / 2) * EIGHTH,
    "Y90": turn(Y, math.pi / 2) * EIGHTH,
    "mX90": turn(X, -math.pi / 2) / EIGHTH,
    "mY90": turn(Y, -math.pi / 2) / EIGHTH,
    "Rx(5)": turn(X, 5),
    "Ry(-1)": turn(Y, -1),
    "Rz(0.7)": turn(Z, 0.7),
    "Rz(tau)": -np.eye(2),
    "Rn(3, 0, -4, 2, 1)": cmath.exp(1j) * turn(0.6 * X - 0.8 * Z, 2),
    "U(1, 2, 3)": phase(2) @ turn(Y, 1) @ phase(3),
}
SWAP = np.eye(4)[[0, 2, 1, 3]]
ISWAP = SWAP @ np.diag([1, 1j, 1j, 1])
TWO_QUBIT = {
    "CNOT": controlled(X),
    "CY": controlled(Y),
    "CZ": controlled(Z),
    "CV": controlled(ONE_QUBIT["X90"]),
    "CR(1)": controlled(phase(1)),
    "CRk(3)": controlled(phase(math.pi / 4)),
    "CRk(-5000)": np.eye(4),
    "SWAP": SWAP,
    "SqrtSWAP": power(SWAP, 0.5),
    "InvSqrtSWAP": power(SWAP, -0.5),
    "ISWAP": ISWAP,
    "SqrtISWAP": power(ISWAP, 0.5),
    "DCNOT": SWAP @ controlled(X) @ SWAP @ controlled(X),
    "ECR": (np.kron(X, np.eye(2)) - np.kron(Y, X)) / math.sqrt(2),
    "MS": (np.eye(4) + 1j * np.kron(X, X)) / math.sqrt(2),
    "M": np.array([[1, 0, 0, 1], [1j, 0, 0, -1j], [0, 1j, 1j, 0], [0, 1, -1, 0]]).T / math.sqrt(2),
}


def assert_acts_as(statement, matrix):
    """On a state with no special relation to any of the gates."""
    start = V3 + "U(1, 2, 0) q[0]; U(2, 0.5, 0) q[1]\n"
    before = qx.simulate(libcqasm.assemble(start)).state_vector()
    np.testing.assert_allclose(run(start + statement).state_vector(), matrix @ before, atol=1e-12)


def test_every_gate_has_a_matrix_here():
    assert {name.partition("(")[0] for name in ONE_QUBIT | TWO_QUBIT} == set(GATES)


@pytest.mark.parametrize("gate", ONE_QUBIT)
def test_a_one_qubit_gate_under_each_modifier(gate):
    matrix = ONE_QUBIT[gate]
    for modifiers, modified in {
        "": matrix,
        "inv.": matrix.conj().T,
        "pow(0.3).": power(matrix, 0.3),
        "pow(0.5).inv.pow(3).": power(power(matrix, 3).conj().T, 0.5),
    }.items():
        assert_acts_as(f"{modifiers}{gate} q[0]", np.kron(np.eye(2), modified))
        assert_acts_as(f"ctrl.{modifiers}{gate} q[1], q[0]", controlled(modified))


@pytest.mark.parametrize("gate", TWO_QUBIT)
def test_a_two_qubit_gate(gate):
    assert_acts_as(f"{gate} q[1], q[0]", TWO_QUBIT[gate])


@cases(
    ("H q", ["h q[0] | h q[1]"]),
    ("X q[0, 0]", ["x q[0]", "x q[0]"]),
    ("CNOT q, q[1, 0]", ["cnot q[0], q[1]", "cnot q[1], q[0]"]),
    ("ctrl.X q[0], q[1]; ctrl.pow(2).S q[0], q[1]", ["cnot q[0], q[1]", "cz q[0], q[1]"]),
    ("inv.T q[0]; inv.Ry(1) q[0]", ["tdag q[0]", "ry q[0], -1.0"]),
    (
        "Rx(-7 / 2) q[0]; Rx(-7 % 2) q[0]; Rx(-2 ** 2) q[0]",
        [f"rx q[0], {a}.0" for a in (-3, -1, 4)],
    ),
    ("Rx(1 < 2 ? 1. : .5) q[true]", ["rx q[1], 1.0"]),
    ("qubit Q; qubit if; X Q; /* a\nb */ X if // c", ["x q_1", "x if_"]),
    ("barrier q[0]; init q[0]", ['i q[0] @qx hold {"cycles": 0}', "prep_z q[0]"]),
    ("asm(Pulse) '''a; // b\n'''", ['pragma asm block {"backend": "Pulse", "text": "a; // b\\n"}']),
)
def test_translation(body, expected):
    assert flat(V3 + body) == expected
    assert flat(V3 + body + "\n" * 400) == expected


def test_a_platform_that_times_a_gate_gets_it_by_name(tmp_path):
    iswap = {"qubits": 2, "matrix": "[|1,0,0,0; 0,0,im,0; 0,im,0,0; 0,0,0,1|]"}
    zz = {"qubits": 2, "parameters": ["a"], "body": "cr q0, q1, a"}
    gates = gate_file(tmp_path, {"x90": {"duration": 5}, "iswap": iswap, "zz": zz})
    lines = flat(
        V3 + "X90 q[0]; ISWAP q[0], q[1]; ZZ(1) q[0], q[1]; ctrl.X90 q[0], q[1]", gates=gates
    )
    assert lines[1:4] == ["x90 q[0]", "iswap q[0], q[1]", "zz q[0], q[1], 1.0"]
    assert lines[4].startswith("c-u ")


def test_gates_keep_their_names_and_one_pragma_their_phases():
    phase = 'pragma com global_phase {"angle": -1.0}'
    assert flat(V3 + "Rz(1) q") == [phase, "rz q[0], 1.0 | rz q[1], 1.0"]
    assert flat(V3 + "X90 q[0]; inv.Y90 q[0]") == ["x90 q[0]", "my90 q[0]"]
    assert run(V3 + "Rz(1) q").timing == run(V3 + "Z q").timing


@cases(
    ("X q[0]; b[1, 0] = measure q", "10"),
    ("bit c; X q[0]; c = measure q[0]", "100"),
    ("X q[0]; b[0] = measure q[0]; X q[0]; b[1] = measure q[0]", "01"),
    ("X q[0]; b[0] = measure q[0]; b[0] = measure q[1]", "00"),
    ("X q[1]; b[0, 0] = measure q", "01"),
    ("X q[1]; b = measure q[1, 1]", "11"),
    ("X q; b = measure q; reset q", "11"),
    ("H q; Z q[1]; b = measure(2, 0, 0) q", "10"),
    ("b = measure(0, 0, -1) q", "11"),
)
def test_bits(body, expected):
    assert outcome(BITS + body) == expected


def test_measuring_along_an_axis_leaves_its_eigenstate():
    text = BITS + "b[0] = measure(0, 3, 4) q[0]; b[1] = measure(0, 3, 4) q[0]"
    assert_counts(run(text, shots=2000).counts, {"00": 0.9, "11": 0.1})


def test_outcomes_are_copied_as_late_as_can_be():
    assert flat(BITS + "b[0] = measure q[0]; b[0] = measure q[0]; H q[1]; b[1] = measure q[0]") == [
        "measure_z q[0]",
        "measure_z q[0]",
        "h q[1]",
        "mov q[0].b -> b[0] | measure_z q[0]",
        "mov q[0].b -> b[1]",
    ]


def test_integer_division_warns():
    assert warnings(V3 + "pow(1/2).X q") == ["1 / 2 is 0, because both are integers"]


@cases(
    ("x q", "did you mean `X`"),
    ("X r", "`r` is not declared"),
    ("X b", "must be a qubit, not a bit"),
    ("q = measure q", "must be a bit, not a qubit"),
    ("b[0] = measure q", "equal lengths"),
    ("measure q", "needs bits"),
    ("b = measure(0, 0, 0) q", "length 0"),
    ("b = measure(1) q", "takes 3 parameters"),
    ("bit q", "declared already"),
    ("qubit pi", "declared already"),
    ("qubit wait", "reserved"),
    ("qubit r[2]", "before its name"),
    ("qubit r; X r[0]", "only a register can be indexed"),
    ("CNOT q[0], q", "equal lengths"),
    ("CNOT q[0], q[0]", "appears twice"),
    ("ctrl.X q[0]", "`ctrl.X` takes 2 operands"),
    ("ctrl.ctrl.X q, q, q", "only once"),
    ("inv.CNOT q[0], q[1]", "one-qubit gate"),
    ("Rx q", "takes 1 parameter"),
    ("Rx q, 1", "parameters follow the name"),
    ("Rx(1e-3) q", "needs a point"),
    ("Rx(b) q", "must be a constant"),
    ("Rx(1 / 0) q", "division by zero"),
    ("CRk(1.5) q[0], q[1]", "must be an integer, not `1.5`"),
    ("wait(-1) q", "at least 0"),
    ("H q[1]; init q", "after its first use"),
    ("version 3", "only once"),
    ("X q # note", "no meaning"),
    ("X q /* open", "never closed"),
)
def test_rejection(body, expected):
    assert_rejected(BITS + body, expected)


def test_one_run_reports_every_error_once():
    text = V3 + "qubit[0] r\nX r\nX q[\nqubit[] s\nX s\nX q[2]"
    assert [error.location.line for error in errors(text)] == [3, 5, 6, 8]
