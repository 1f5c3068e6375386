"""The textbook algorithms, written in several styles, export as about the textbook's circuit."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.export.formats import export

PROGRAMS = sorted((Path(__file__).parent / "textbook").iterdir())
_NOT_A_GATE = r"\s*(version|OPENQASM|include|qubits?|bit|measure|if|\}|#|//|\.|$)|.*= measure"


class Algorithm(NamedTuple):
    circuit: str
    answer: slice  # the qubits that hold it
    printed: float


GROVER_ROUND = """x q[1,3]; c-c-c-z q[0].q, q[1].q, q[2].q, q[3]; x q[1,3]
    h q; x q; c-c-c-z q[0].q, q[1].q, q[2].q, q[3]; x q; h q
"""
ALGORITHMS = {
    "grover": Algorithm("qubit q[4]; h q\n" + 3 * GROVER_ROUND, slice(4), 0.961319),
    "fourier": Algorithm(
        """qubit q[4]; x q[1,3]
        h q[0]; cr q[1], q[0], pi/2; cr q[2], q[0], pi/4; cr q[3], q[0], pi/8
        h q[1]; cr q[2], q[1], pi/2; cr q[3], q[1], pi/4
        h q[2]; cr q[3], q[2], pi/2; h q[3]; swap q[0], q[3]; swap q[1], q[2]""",
        slice(4),
        1 / 16,
    ),
    "phase": Algorithm(
        """qubit q[4]; x q[3]; h q[0:2]
        cr q[2], q[3], 5*pi/4; cr q[1], q[3], 5*pi/2; cr q[0], q[3], 5*pi
        swap q[0], q[2]; h q[2]; cr q[2], q[1], -pi/2; h q[1]
        cr q[2], q[0], -pi/4; cr q[1], q[0], -pi/2; h q[0]""",
        slice(3),
        5,
    ),
    "teleport": Algorithm(
        """qubit q[3]; ry q[0], 2 * acos(0.6); h q[1]; cnot q[1], q[2]; cnot q[0], q[1]; h q[0]
        measure q[0:1]; c-x q[1].b, q[2]; c-z q[0].b, q[2]""",
        slice(2, 3),
        0.64,
    ),
    "bernstein": Algorithm(
        """qubit q[7]; x q[6]; h q
        cnot q[0], q[6]; cnot q[2], q[6]; cnot q[3], q[6]; cnot q[5], q[6]; h q[0:5]""",
        slice(6),
        45,
    ),
    "deutsch": Algorithm(
        "qubit q[4]; x q[3]; h q; cnot q[0], q[3]; toffoli q[1], q[2], q[3]; h q[0:2]", slice(3), 0
    ),
}


def gate_count(text):
    statements = (part for line in text.splitlines() for part in line.split("|"))
    return sum(not re.match(_NOT_A_GATE, statement) for statement in statements)


def answer_of(text, qubits):
    """The density matrix of some qubits at the end of an export."""
    state = qx.simulate(libcqasm.assemble(text), seed=1).state_vector()
    state = state.reshape(-1, 1 << qubits.stop - (qubits.start or 0), 1 << (qubits.start or 0))
    return np.einsum("aib,ajb->ij", state, state.conj())


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_a_textbook_algorithm(path):
    circuit, qubits, printed = ALGORITHMS[path.name.split("_")[0]]
    textbook, program = libcqasm.assemble(f"version 2.0\n{circuit}\n"), libcqasm.assemble_file(path)
    assert float(qx.simulate(program, seed=1).output) == pytest.approx(printed, abs=1e-6)
    for target in ("openqasm3", "cqasm1"):
        ours, theirs = export(program, target), export(textbook, target)
        assert not any("off qubits" in warning.message for warning in ours.warnings)
        assert gate_count(ours.text) <= 2 * gate_count(theirs.text)
    expected = answer_of(theirs.text, qubits)
    np.testing.assert_allclose(answer_of(ours.text, qubits), expected, atol=1e-9)


def test_each_algorithm_is_written_twice_in_each_language():
    for name in ALGORITHMS:
        suffixes = [path.suffix for path in PROGRAMS if path.name.startswith(name)]
        assert min(suffixes.count(".qk"), suffixes.count(".ql")) >= 2
