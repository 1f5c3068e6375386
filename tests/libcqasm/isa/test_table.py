import json

import numpy as np
import pytest
from jsonschema import Draft202012Validator

from libcqasm.base import limits
from libcqasm.base.gate_defs import GATE_DEFS
from libcqasm.isa.table import builtin
from tests.libcqasm.support import assemble

ENTRIES = builtin().entries
SAMPLES = {"matrix": "[|0, 1; 1, 0|]", "axis": "y", "label": "top", "real": "d", "boolean": "true"}


def test_the_builtin_file_follows_the_schema():
    schema = json.loads((GATE_DEFS / "schema.json").read_text())
    Draft202012Validator.check_schema(schema)
    assert schema["$defs"]["cycles"]["maximum"] == limits.CYCLES
    schema["properties"]["gates"]["additionalProperties"] = {"$ref": "#/$defs/builtin"}
    document = json.loads((GATE_DEFS / "builtin.json").read_text())
    assert list(Draft202012Validator(schema).iter_errors(document)) == []


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)
def test_every_instruction_assembles_to_one_bundle_under_each_name(entry):
    operands = [
        f"q[{at}]" if kind == "qubit" else SAMPLES.get(kind, "n")
        for at, kind in enumerate(entry.operands)
    ]
    operands = [
        "d" if kind == "angle" else text
        for kind, text in zip(entry.operands, operands, strict=True)
    ]
    result = {"randf": "f", "rand": "d"}.get(entry.name, "d" if "real" in entry.operands else "n")
    for name in (entry.name, *entry.synonyms):
        line = f"{name} {', '.join(operands)}" + f" -> {result}" * len(entry.results)
        program = assemble(f"qubit q[3]; int<64> n; double d; float f\ntop: {line}")
        _, bundle = program.subcircuits[0].statements
        assert [instruction.definition for instruction in bundle.instructions] == [entry.definition]


def rotation(pauli, angle):
    return np.cos(angle / 2) * np.eye(2) - 1j * np.sin(angle / 2) * pauli


def phase(angle):
    return np.diag([1, np.exp(1j * angle)])


X, Y, Z = np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])
SWAP = np.eye(4)[[0, 2, 1, 3]]
MATRICES = {
    "i": np.eye(2),
    "x": X,
    "y": Y,
    "z": Z,
    "h": (X + Z) / np.sqrt(2),
    "s": phase(np.pi / 2),
    "sdag": phase(-np.pi / 2),
    "t": phase(np.pi / 4),
    "tdag": phase(-np.pi / 4),
    "x90": rotation(X, np.pi / 2),
    "mx90": rotation(X, -np.pi / 2),
    "y90": rotation(Y, np.pi / 2),
    "my90": rotation(Y, -np.pi / 2),
    "swap": SWAP,
    "sqswap": ((1 + 1j) * np.eye(4) + (1 - 1j) * SWAP) / 2,
    "iswap": SWAP @ np.diag([1, 1j, 1j, 1]),
    "cnot": X,
    "toffoli": X,
    "cz": Z,
    "fredkin": SWAP,
}


@pytest.mark.parametrize("entry", [e for e in ENTRIES if e.rows], ids=lambda entry: entry.name)
def test_every_matrix_is_the_textbook_one(entry):
    assert np.allclose(entry.matrix, MATRICES[entry.name], atol=1e-15)
    assert len(entry.matrix) == 2 ** (len(entry.operands) - entry.definition.controls)
