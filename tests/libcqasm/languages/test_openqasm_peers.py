"""OpenQASM beside Qiskit's gates and exporters, and beside the reference parser."""

from pathlib import Path

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.languages.openqasm import powers
from libcqasm.languages.openqasm.standard_gates import QISKIT_GATES

qiskit = pytest.importorskip("qiskit")
from qiskit import qasm2, qasm3  # noqa: E402
from qiskit.circuit.library import get_standard_gate_name_mapping  # noqa: E402
from qiskit.circuit.random import random_circuit  # noqa: E402
from qiskit.quantum_info import Operator, Statevector  # noqa: E402

ANGLES = 0.3, -1.1, 2.3, 0.7
THEIRS = {name: gate.base_class for name, gate in get_standard_gate_name_mapping().items()}
THEIRS |= {each.name: each.constructor for each in qasm2.LEGACY_CUSTOM_INSTRUCTIONS}


def state_of(text):
    return qx.simulate(libcqasm.assemble(text)).state_vector()


@pytest.mark.parametrize("name", sorted(QISKIT_GATES.keys() - {"u0"}))
def test_each_matrix_is_qiskits(name):
    gate = QISKIT_GATES[name]
    angles = ANGLES[: gate.parameters]
    theirs = Operator(THEIRS[name](*angles)).reverse_qargs().data
    assert np.allclose(powers.unitary(gate.steps(*angles), gate.qubits), theirs)


@pytest.mark.parametrize("exporter", [qasm2, qasm3])
@pytest.mark.parametrize("seed", range(3))
def test_exported_circuits_give_qiskits_state(exporter, seed):
    circuit = random_circuit(5, 12, seed=seed)
    overlap = np.vdot(state_of(exporter.dumps(circuit)), Statevector(circuit).data)
    assert abs(overlap) == pytest.approx(1)


def test_modifiers_keep_exact_phases():
    text = 'include "stdgates.inc"; qubit[3] q; h q; t q;'
    circuit = qiskit.QuantumCircuit(3)
    circuit.h(range(3))
    circuit.t(range(3))
    for name, call in {"rz": "rz(0.3)", "sx": "sx", "h": "h", "swap": "swap"}.items():
        gate = THEIRS[name](*ANGLES[: "(" in call])
        operands = ", ".join(f"q[{k}]" for k in range(gate.num_qubits + 1))
        text += f"ctrl @ inv @ pow(0.3) @ {call} {operands}; negctrl @ {call} {operands};"
        power = Operator(gate).power(0.3).adjoint().data
        circuit.unitary(
            np.kron(power, np.diag([0, 1])) + np.kron(gate.to_matrix(), np.diag([1, 0])),
            range(gate.num_qubits + 1),
        )
    pytest.importorskip("openqasm3").parse(text)
    assert np.allclose(state_of(text), Statevector(circuit).data)


@pytest.mark.parametrize(("chip", "exporter"), [("Torino", qasm3), ("Sherbrooke", qasm3)])
def test_a_transpiled_circuit_is_placed_on_its_chip(chip, exporter):
    backend = getattr(pytest.importorskip("qiskit_ibm_runtime.fake_provider"), f"Fake{chip}")()
    circuit = qiskit.QuantumCircuit(2)
    circuit.h(0)
    circuit.cx(0, 1)
    circuit.delay(160, 0)
    circuit.measure_all()
    text = exporter.dumps(qiskit.transpile(circuit, backend, seed_transpiler=1))
    calibration = Path(backend.dirname) / backend.props_filename
    program = libcqasm.assemble(text, gates=calibration, schedule="alap")
    counts = qx.simulate(program, 200, seed=1).counts
    assert min(counts["00"], counts["11"]) > 60


@pytest.mark.parametrize("exporter", [qasm2, qasm3])
def test_delays_in_dt_last_as_long_as_on_the_chip(exporter):
    backend = pytest.importorskip("qiskit_ibm_runtime.fake_provider").FakeManilaV2()
    circuit = qiskit.QuantumCircuit(1)
    for length in (9000, 36_000):
        circuit.delay(length, 0)
    text, calibration = exporter.dumps(circuit), Path(backend.dirname) / backend.props_filename
    known = libcqasm.assemble(text, gates=[calibration, {"dt_ns": backend.dt * 1e9}])
    assert qx.simulate(known).timing["cycles"] == 1 + round(45_000 * backend.dt / 4e-9)
    unknown = libcqasm.assemble(text, gates=calibration)
    for program, warnings in ((known, 0), (unknown, 1)):
        lines = [each.location.line for each in program.warnings if "`dt`" in each.message]
        assert len(lines) == warnings
        assert all("9000" in text.splitlines()[line - 1] for line in lines)
