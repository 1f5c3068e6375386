"""Random dynamic Qiskit circuits, and a comparison of their counts with Aer's.

`python -m tests.oracles.dynamic_circuits FIRST LAST` compares the circuits of those seeds.
"""

import math
import random
import sys

from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit.classical import expr
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import random_statevector, random_unitary
from qiskit_aer import AerSimulator

from qx.qiskit import QxBackend
from tests.oracles.qiskit_chances import chances
from tests.support import assert_counts

GATES = [
    gate
    for name, gate in get_standard_gate_name_mapping().items()
    if 0 < gate.num_qubits <= 3 and name not in ("measure", "reset", "delay")
]


def assert_alike(ours, theirs, deviations=5):
    """Two sets of counts, each of any number of shots, may well have one distribution."""
    n, m = sum(ours.values()), sum(theirs.values())
    for key in ours.keys() | theirs.keys():
        a, b = ours.get(key, 0), theirs.get(key, 0)
        p = (a + b) / (n + m)
        slack = deviations * math.sqrt(p * (1 - p) * (1 / n + 1 / m)) + 3 / min(n, m)
        assert abs(a / n - b / m) <= slack, (key, ours, theirs)


class _Builder:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.registers = [ClassicalRegister(2, "a"), ClassicalRegister(2, "b")]
        self.circuit = QuantumCircuit(QuantumRegister(4), *self.registers)

    def condition(self):
        pick, (a, b) = self.random.choice, self.random.sample(self.registers, 2)
        bit, other, value = pick(a), pick(b), self.random.randrange(4)
        return pick(
            [
                (bit, value % 2),
                (a, value),
                expr.logic_or(bit, expr.logic_not(other)),
                expr.bit_xor(bit, other),
                expr.not_equal(a, value),
                expr.less(a, b),
                expr.greater_equal(expr.bit_xor(a, b), value),
                expr.equal(expr.bit_and(expr.bit_not(a), b), value),
            ]
        )

    def block(self, depth, in_loop=False):
        for _ in range(self.random.randint(1, 4) if depth else 10):
            kinds = ["gate"] * 5 + ["measure"] * 3 + ["reset", "unitary", "initialize"]
            kinds += ["if", "if", "else", "for", "while", "switch"] * (depth < 2)
            self.statement(self.random.choice(kinds + ["leave"] * 2 * in_loop), depth + 1, in_loop)

    def statement(self, kind, depth, in_loop):
        rng, circuit = self.random, self.circuit
        qubits, bit = rng.sample(range(4), 3), rng.choice(circuit.clbits)
        if kind == "gate":
            gate = rng.choice(GATES)
            angles = [rng.uniform(-7, 7) for _ in gate.params]
            circuit.append(gate.base_class(*angles), qubits[: gate.num_qubits])
        elif kind == "measure":
            circuit.measure(qubits[0], bit)
        elif kind == "reset":
            circuit.reset(qubits[0])
        elif kind == "unitary":
            circuit.unitary(random_unitary(4, rng.randrange(99)), qubits[:2])
        elif kind == "initialize":
            circuit.initialize(random_statevector(4, rng.randrange(99)), qubits[:2])
        elif kind in ("if", "else"):
            with circuit.if_test(self.condition()) as otherwise:
                self.block(depth, in_loop)
            if kind == "else":
                with otherwise:
                    self.block(depth, in_loop)
        elif kind == "for":
            with circuit.for_loop(range(1, rng.randint(2, 4))) as index:
                if rng.random() < 0.5:
                    circuit.rx(index * 0.7, qubits[0])
                self.block(depth, True)
        elif kind == "while":
            with circuit.while_loop((bit, rng.randrange(2))):
                self.block(depth)
                circuit.reset(qubits[0])
                circuit.h(qubits[0])
                circuit.measure(qubits[0], bit)
        elif kind == "switch":
            values = rng.sample(range(4), 3)
            with circuit.switch(rng.choice(self.registers)) as case:
                for labels in (values[:1], values[1:], [case.DEFAULT])[: rng.randint(2, 3)]:
                    with case(*labels):
                        self.block(depth)
        else:
            with circuit.if_test(self.condition()):
                rng.choice([circuit.break_loop, circuit.continue_loop])()


def random_circuit(seed):
    builder = _Builder(seed)
    circuit = builder.circuit
    for qubit in range(4):
        circuit.ry(builder.random.uniform(0, 3), qubit)
    circuit.measure([0, 1], builder.random.sample(range(4), 2))
    builder.block(0)
    last = builder.random.randint(1, 4)
    circuit.measure(*(builder.random.sample(range(4), last) for _ in "qc"))
    return circuit


def compare(seed, shots=1000):
    circuit = random_circuit(seed)
    aer = AerSimulator(method="statevector", enable_truncation=False, max_parallel_threads=1)
    theirs = aer.run(
        transpile(circuit, aer, optimization_level=0), shots=shots, seed_simulator=seed
    )
    ours = QxBackend().run(circuit, shots=10 * shots, seed_simulator=seed)
    assert_alike(ours.result().get_counts(), theirs.result().get_counts())


def compare_exactly(seed):
    circuit = random_circuit(seed)
    ours = QxBackend().run(circuit, shots=20_000, seed_simulator=seed).result()
    assert_counts(ours.data()["counts"], chances(circuit))


if __name__ == "__main__":
    for number in range(*map(int, sys.argv[1:3])):
        try:
            compare(number)
            print(f"seed {number}: agrees with Aer", flush=True)
        except AssertionError:
            compare_exactly(number)
            print(f"seed {number}: Aer differs, but the exact chances agree", flush=True)
