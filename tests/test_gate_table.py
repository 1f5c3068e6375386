"""Every gate of the table simulates and exports as its entry says, and a new entry is enough."""

import json
import shutil
import subprocess
import sys
from functools import reduce

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.base.gate_defs import builtin_records
from libcqasm.export.formats import export
from libcqasm.isa.table import builtin
from tests.libcqasm.support import assemble, gate_file
from tests.oracles.circuits import PAULI, TURNS, embed
from tests.support import ROOT, assert_counts, cqasm, run

GATES = [e for e in builtin().entries if e.definition.kind == "gate" and e.name != "u"]
ANGLES = (0.7, -1.9, 2.3)
WIDTH = 4
QUBITS = (2, 0, 3, 1)  # out of order, so that a mix-up of operands shows
START = f"qubit q[{WIDTH}]\n" + "".join(f"r q[{k}], 1.{k}, 0.{k}, 2\n" for k in range(WIDTH))


def pauli_rotation(paulis, angle):
    values, vectors = np.linalg.eigh(reduce(np.kron, [PAULI[axis] for axis in paulis]))
    return vectors * np.exp(-0.5j * angle * values) @ vectors.conj().T


def use(entry, controls):
    """A program that ends in the gate, with run-time operands, and its matrix on all qubits."""
    definition, kinds = entry.definition, [kind for kind in entry.operands if kind != "qubit"]
    values = [2 if kind == "integer" else ANGLES[k] for k, kind in enumerate(kinds)]
    if entry.matrix:
        matrix = np.array(entry.matrix)
    elif definition.paulis:
        matrix = pauli_rotation(definition.paulis, *values)
    elif definition.rotation == "rzk":
        matrix = TURNS["rz"](np.pi / 2 ** values[0])
    else:
        matrix = TURNS[definition.rotation](*values)
    qubits = QUBITS[: controls + entry.operands.count("qubit")]
    whole = np.eye(1 << len(qubits), dtype=complex)
    whole[-len(matrix) :, -len(matrix) :] = matrix
    operands = [f"q[{q}].q" for q in qubits] + [f"a{k}" for k in range(len(values))]
    lets = "".join(f"let a{k} = {value}\n" for k, value in enumerate(values))
    line = f"{'c-' * controls}{entry.name} {', '.join(operands)}"
    return START + lets + line, embed(whole, qubits, WIDTH)


@pytest.mark.parametrize("controls", [0, 1])
@pytest.mark.parametrize("entry", GATES, ids=lambda entry: entry.name)
def test_every_gate_simulates_and_exports_as_its_entry_says(entry, controls):
    text, matrix = use(entry, controls)
    program, expected = assemble(text), matrix @ run(START).state_vector()
    assert np.allclose(qx.simulate(program).state_vector(), expected, atol=1e-12)
    for target in ("cqasm1", "cqasm3"):
        found = qx.simulate(libcqasm.assemble(export(program, target).text)).state_vector()
        assert abs(np.vdot(found, expected)) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize("controls", [0, 1])
@pytest.mark.parametrize("entry", [e for e in GATES if e.since], ids=lambda entry: entry.name)
def test_qiskit_reads_the_added_gates(entry, controls):
    importer = pytest.importorskip("qiskit_qasm3_import")
    from qiskit.quantum_info import Statevector

    text, matrix = use(entry, controls)
    found = Statevector(importer.parse(export(assemble(text), "openqasm3").text)).data
    assert abs(np.vdot(found, matrix @ run(START).state_vector())) == pytest.approx(1, abs=1e-12)


def test_every_gate_after_the_first_release_has_a_since():
    first = """i x y z h s sdag t tdag x90 mx90 y90 my90 rx ry rz rzk r swap sqswap
        cnot toffoli cz cr crk fredkin"""
    assert {entry.name for entry in GATES if not entry.since} == set(first.split())


def test_a_new_gate_and_a_new_rotation_need_only_their_entries(tmp_path):
    """Runs the sweep above on a copy of the assembler whose table has three more entries."""
    for folder in ("libcqasm", "gate_defs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    table, shared = tmp_path / "gate_defs" / "builtin.json", {"kind": "gate", "since": "9"}
    ecr = [[0, 0, 1, [0, 1]], [0, 0, [0, 1], 1], [1, [0, -1], 0, 0], [[0, -1], 1, 0, 0]]
    added = {"new_ecr": shared | {"operands": ["qubit"] * 2, "matrix": ecr}}
    for paulis in ("zx", "yzx"):
        rotation = {"rotation": "pauli", "paulis": paulis}
        added[f"new_{paulis}"] = (
            shared | rotation | {"operands": ["qubit"] * len(paulis) + ["angle"]}
        )
    table.write_text(json.dumps({"gates": dict(builtin_records()) | added}))
    script = f"""if True:
        import sys
        sys.path[:0] = {[str(tmp_path), str(ROOT)]!r}
        from tests import test_gate_table as sweep
        for name in {list(added)!r}:
            for controls in (0, 1):
                entry = sweep.builtin().lookup(name)
                sweep.test_every_gate_simulates_and_exports_as_its_entry_says(entry, controls)
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


# A rotation on two qubits, where it meets the other features


def test_rotations_in_bundles_on_arrays_and_under_conditions():
    text = """qubit q[6]; let a = pi
        rxx q[0, 2], q[1, 3], a | c-ryy a > 4, q[4], q[5], a | mov 0.0 -> a
        measure q; c-ryy q[0].b, q[3], q[4], pi; measure q"""
    assert run(text, shots=5).counts == {"010111": 5}


def test_more_rotations_than_the_queue_holds():
    text = "qubit q[2]; let a = pi / 40000\n.loop(20000)\nryy q[0], q[1], a"
    assert np.allclose(run(text).state_vector(), np.array([1, 0, 0, 1j]) / np.sqrt(2))


def test_each_shot_has_its_own_angle():
    text = "qubit q[3]; h q[2]; measure q[2]; rxx q[0], q[1], (double)q[2].b * pi / 2; measure q"
    assert_counts(run(text, shots=2000).counts, {"000": 0.5, "100": 0.25, "111": 0.25})


def test_an_angle_that_is_not_finite_is_an_error():
    with pytest.raises(qx.RunError, match="angle"):
        run("qubit q[2]; let a = 1.0e308; set a = a * 10; rzz q[0], q[1], a")


@pytest.mark.parametrize(
    "model", ["depolarizing_channel:0.3", "depolarizing_per_operation:0.3", "decoherence:20,15"]
)
def test_noise_and_time_are_those_of_one_operation(tmp_path, model):
    cosine, sine = np.cos(0.5), np.sin(0.5)
    matrix = [[cosine, 0, 0, [0, -sine]], [0, cosine, [0, -sine], 0]]
    matrix += [row[::-1] for row in matrix[::-1]]
    fixed = {"qubits": 2, "matrix": matrix, "duration": 6}
    gates = gate_file(tmp_path, {"rxx": {"duration": 6}, "fixed_rxx": fixed})
    results = []
    for gate in ("rxx q[0], q[1], a", "fixed_rxx q[0], q[1]"):
        text = f"qubit q[2]; let a = 1.0; x q[0]; {gate}; {gate}; measure q"
        results.append(run(text, gates, shots=500, error_model=model))
    assert results[0].counts == results[1].counts
    assert results[0].timing == results[1].timing


def test_the_stabilizer_backend_takes_clifford_angles_only():
    pytest.importorskip("stim")
    text = """qubit q[4]; let a = pi / 2
        rxx q[0], q[1], a; rzz q[1], q[2], pi / 2; ryy q[2], q[3], pi; iswap q[1], q[2]
        measure q"""
    assert_counts(run(text, shots=200, backend="stabilizer").counts, {"1010": 0.5, "1111": 0.5})
    for angle in ("0.3", "a"):
        with pytest.raises((qx.RunError, libcqasm.CqasmError), match="Clifford"):
            run(f"qubit q[2]; let a = 0.3; rzz q[0], q[1], {angle}", backend="stabilizer")


def test_the_trace_and_the_report_show_the_rotation(tmp_path):
    source, trace, report = (tmp_path / name for name in ("zz.cq", "zz.vcd", "zz.html"))
    source.write_text("version 2.0\nqubit q[2]\nlet a = 0.123\nrzz q[0], q[1], 3 * a\n")
    assert cqasm("simulate", source, "--trace", trace, "--report", report).returncode == 0
    assert "0.369" in report.read_text("utf-8")
    assert "rzz" in trace.read_text("utf-8")
