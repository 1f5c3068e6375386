"""Many shots, with noise or measured only at the end; and such programs for Aer."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from typing import Any

import libcqasm
import qx
from benchmarks import circuits
from benchmarks.peers import qiskit_circuit
from benchmarks.timing import Disagreement, Settings, best_time, compare, print_comparison_header

Counts = Mapping[str, int]

_ROUNDS = 10
_NOISE = 0.001
_CORRECTIONS = {
    0: "check[0].b && !check[1].b",
    1: "check[0].b && check[1].b",
    2: "!check[0].b && check[1].b",
}
REPETITION_CODE = f"""version 2.0
qubit data[3]
qubit check[2]
ry data[0], 1.0
cnot data[0], data[1:2]
.round({_ROUNDS})
    rx data, 0.3
    cnot data[0:1], check
    cnot data[1:2], check
    measure check
    {"; ".join(f"c-x {test}, data[{k}]" for k, test in _CORRECTIONS.items())}
    prep check
.end
    measure data
"""


def run(settings: Settings) -> None:
    print_comparison_header(f"Shots, on {settings.threads} threads")
    if "aer" in settings.peers:
        circuit = circuits.build("layers", 10)
        text = in_layers(circuit)
        ours = _ours(text, 10_000, settings, f"depolarizing_channel:{_NOISE}")
        theirs = noise_on_aer(circuit, _NOISE, 10_000, "automatic", settings)
        _against_aer("noise, 10,000 shots", ours, theirs, settings)

    for workload in settings.workloads:
        _sampling(workload, settings)


def _sampling(workload: str, settings: Settings) -> None:
    program = libcqasm.assemble(circuits.build(workload, 22).cqasm() + "measure q\n")
    simulate = partial(qx.simulate, program, threads=settings.threads)
    simulate(2)
    one, _ = best_time(lambda: simulate(1), settings.seconds)
    many, _ = best_time(lambda: simulate(10**6), settings.seconds)
    spelled, _ = best_time(lambda: simulate(10**6).counts, settings.seconds)
    compare(f"{workload}_22, a million shots", many, "one shot", one)
    compare("the same, and `counts` read", spelled, "one shot", one)


def _ours(text: str, shots: int, settings: Settings, *models: str) -> Callable[[], Counts]:
    program = libcqasm.assemble(text)
    return lambda: qx.simulate(program, shots, threads=settings.threads, error_model=models).counts


def _against_aer(
    work: str, ours: Callable[[], Counts], theirs: Callable[[], Counts], settings: Settings
) -> None:
    ours()
    our_time, our_counts = best_time(ours, settings.seconds)
    their_time, their_counts = best_time(theirs, settings.seconds)
    a, b = _lowest_bits(our_counts), _lowest_bits(their_counts)
    for key in a | b:
        if abs(a[key] - b[key]) > 5 * math.sqrt(a[key] + b[key]):
            raise Disagreement(f"{work}: {key} came {a[key]} times here, and {b[key]} on Aer")
    compare(work, our_time, "Aer", their_time)


def _lowest_bits(counts: Counts) -> Counter[str]:
    total: Counter[str] = Counter()
    for key, number in counts.items():
        total[key[-3:]] += number
    return total


def _layers(circuit: circuits.Circuit) -> list[list[circuits.Gate]]:
    layers: list[list[circuits.Gate]] = [[]]
    for gate in circuit.gates:
        if any(set(gate.qubits) & set(other.qubits) for other in layers[-1]):
            layers.append([])
        layers[-1].append(gate)
    return layers


def in_layers(circuit: circuits.Circuit) -> str:
    """A bundle for each layer. The error model acts on every qubit ahead of each."""
    bundles = [" | ".join(gate.cqasm() for gate in layer) for layer in _layers(circuit)]
    return "\n".join(["version 2.0", f"qubit q[{circuit.width}]", *bundles, "measure q"])


def noise_on_aer(
    circuit: circuits.Circuit, p: float, shots: int, method: str, settings: Settings
) -> Callable[[], Counts]:
    """The run on Aer of what `in_layers` gives, under `depolarizing_channel:p`."""
    noise = import_module("qiskit_aer.noise")
    error = noise.pauli_error([("I", 1 - p), *((pauli, p / 3) for pauli in "XYZ")])
    program = qiskit_circuit(circuits.Circuit(circuit.width, []))
    for layer in [*_layers(circuit), []]:
        for qubit in range(circuit.width):
            program.append(error, [qubit])
        program.compose(qiskit_circuit(circuits.Circuit(circuit.width, layer)), inplace=True)
    program.measure_all()
    return _on_aer(program, shots, settings, method)


def feedback_on_aer(shots: int, settings: Settings) -> Callable[[], Counts]:
    """The run on Aer of `REPETITION_CODE`."""
    qiskit = import_module("qiskit")
    result, syndrome = qiskit.ClassicalRegister(3), qiskit.ClassicalRegister(2)
    program = qiskit.QuantumCircuit(qiskit.QuantumRegister(5), result, syndrome)
    data, check = [0, 1, 2], [3, 4]
    program.ry(1.0, 0)
    program.cx(0, data[1:])
    for _ in range(_ROUNDS):
        program.rx(0.3, data)
        program.cx(data[:2] + data[1:], check + check)
        program.measure(check, syndrome)
        for qubit, value in enumerate((0b01, 0b11, 0b10)):
            with program.if_test((syndrome, value)):
                program.x(qubit)
        program.reset(check)
    program.measure(data, result)
    return _on_aer(program, shots, settings, "statevector")


def _on_aer(program: Any, shots: int, settings: Settings, method: str) -> Callable[[], Counts]:
    aer = import_module("qiskit_aer")
    backend = aer.AerSimulator(method=method, max_parallel_threads=settings.threads)
    return lambda: dict(backend.run(program, shots=shots).result().get_counts())
