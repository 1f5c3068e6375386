"""The circuits on other simulators, each with the fastest settings that we know for it.

An adapter translates a circuit, which is not timed, and returns a function that simulates it and
gives the final state with qubit 0 least significant. It imports its simulator only when called.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.circuits import Circuit

Run = Callable[[], NDArray[np.complexfloating]]


class Peer(NamedTuple):
    package: str
    precision: str
    adapt: Callable[[Circuit, int], Run]  # given the circuit and the number of threads
    needs_warm_up: bool = False  # whether its first run finishes the translation


def qiskit_circuit(circuit: Circuit) -> Any:
    program = import_module("qiskit").QuantumCircuit(circuit.width)
    renamed = {"r": "u", "rz": "p", "cr": "cp", "cnot": "cx"}
    for gate in circuit.gates:
        if gate.name == "u":
            program.unitary(gate.matrix, list(reversed(gate.qubits)))
        else:
            getattr(program, renamed.get(gate.name, gate.name))(*gate.angles, *gate.qubits)
    return program


def _aer(circuit: Circuit, threads: int) -> Run:
    aer, program = import_module("qiskit_aer"), qiskit_circuit(circuit)
    program.save_statevector()
    backend = aer.AerSimulator(method="statevector", max_parallel_threads=threads)
    return lambda: np.asarray(backend.run(program, shots=1).result().get_statevector())


def _qulacs(circuit: Circuit, threads: int) -> Run:
    os.environ["QULACS_NUM_THREADS"] = str(threads)
    qulacs = import_module("qulacs")
    program = qulacs.QuantumCircuit(circuit.width)
    for gate in circuit.gates:
        if gate.name in ("h", "cnot", "cz", "swap"):
            translated = getattr(qulacs.gate, gate.name.upper())(*gate.qubits)
        elif gate.name == "cr":
            translated = qulacs.gate.DenseMatrix(gate.qubits[1], gate.matrix[2:, 2:])
            translated.add_control_qubit(gate.qubits[0], 1)
        else:
            translated = qulacs.gate.DenseMatrix(list(reversed(gate.qubits)), gate.matrix)
        program.add_gate(translated)

    def run() -> NDArray[np.complexfloating]:
        optimised = program.copy()
        qulacs.circuit.QuantumCircuitOptimizer().optimize_light(optimised)
        state = qulacs.QuantumState(circuit.width)
        optimised.update_quantum_state(state)
        return np.asarray(state.get_vector())

    return run


def _qsim(circuit: Circuit, threads: int) -> Run:
    cirq, qsim = import_module("cirq"), import_module("qsimcirq")
    qubits = cirq.LineQubit.range(circuit.width)
    program = cirq.Circuit(
        cirq.MatrixGate(gate.matrix).on(*(qubits[k] for k in gate.qubits)) for gate in circuit.gates
    )
    simulator = qsim.QSimSimulator(
        qsim.QSimOptions(max_fused_gate_size=4, cpu_threads=threads), circuit_memoization_size=1
    )
    order = list(reversed(qubits))
    return lambda: np.asarray(simulator.simulate(program, qubit_order=order).final_state_vector)


def _prism(circuit: Circuit, threads: int) -> Run:
    prism = import_module("prism_q")
    builder = prism.CircuitBuilder(circuit.width)
    renamed = {"r": "u", "rz": "p", "cr": "cphase", "cnot": "cx"}
    for gate in circuit.gates:
        if gate.name == "u":
            builder.gate(prism.Gate.unitary(gate.matrix), list(gate.qubits))
        else:
            getattr(builder, renamed.get(gate.name, gate.name))(*gate.angles, *gate.qubits)
    program, pool = builder.build(), prism.ThreadPool(threads)
    return lambda: np.asarray(pool.install(lambda: prism.simulate(program).state_vector()))


def _lightning(circuit: Circuit, threads: int) -> Run:
    qml = import_module("pennylane")
    names = {"h": "H", "r": "U3", "rx": "RX", "rz": "PhaseShift", "cr": "ControlledPhaseShift"}
    operations = [
        qml.QubitUnitary(gate.matrix, wires=gate.qubits)
        if gate.name == "u"
        else getattr(qml, names.get(gate.name, gate.name.upper()))(*gate.angles, wires=gate.qubits)
        for gate in circuit.gates
    ]
    # Lightning fuses nothing itself, and its wire 0 is the most significant.
    tape = qml.tape.QuantumScript(operations, [qml.state()])
    (tape,), _ = qml.transforms.single_qubit_fusion(tape, exclude_gates=["Hadamard"])
    (tape,), _ = qml.map_wires(tape, dict(enumerate(reversed(range(circuit.width)))))
    device = qml.device("lightning.qubit", wires=circuit.width)
    (tape,), _ = device.preprocess_transforms()([tape])
    return lambda: np.asarray(device.execute(tape))


PEERS = {
    "prism-q": Peer("prism_q", "double", _prism),
    "lightning": Peer("pennylane_lightning", "double", _lightning),
    "qulacs": Peer("qulacs", "double", _qulacs),
    "aer": Peer("qiskit_aer", "double", _aer),
    "qsim": Peer("qsimcirq", "single", _qsim, needs_warm_up=True),
}
PACKAGES = {name: peer.package for name, peer in PEERS.items()} | {
    name: name for name in ("libqasm", "qxelarator")
}
