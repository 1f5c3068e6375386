"""Each kind of Qiskit operation gives Qiskit's own state, or Aer's counts."""

import numpy as np
import pytest

pytest.importorskip("qiskit_aer")

from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Clbit, Gate, Instruction, library
from qiskit.circuit.classical import expr, types
from qiskit.quantum_info import Statevector, random_clifford, random_statevector, random_unitary
from qiskit.result import Result
from qiskit_aer import AerSimulator

from qx.qiskit import QxBackend, QxError
from tests.oracles import dynamic_circuits


def subcircuit(name):
    circuit = QuantumCircuit(1, name=name)
    circuit.h(0)
    return circuit.to_gate()


STANDARD = {
    name: gate.base_class(*[0.4 + 1.3 * k for k in range(len(gate.params))])
    for name, gate in library.get_standard_gate_name_mapping().items()
    if isinstance(gate, Gate)
}
OTHERS = {
    "unitary": library.UnitaryGate(random_unitary(8, 1)),
    "controlled unitary": library.UnitaryGate(random_unitary(4, 1)).control(2, ctrl_state=1),
    "mcx": library.MCXGate(4, ctrl_state=5),
    "mcphase": library.MCPhaseGate(0.7, 3),
    "mcrz": library.RZGate(0.7).control(3, ctrl_state=2, annotated=False),
    "mcsx": library.SXGate().control(2, annotated=False),
    "open cu": library.CUGate(0.1, 0.2, 0.3, 0.4, ctrl_state=0),
    "annotated": library.RYGate(0.3).control(2, annotated=True),
    "qft": library.QFTGate(4),
    "state": library.StatePreparation(random_statevector(8, 1)),
    "named like a standard gate": QuantumCircuit(1, name="x", global_phase=1).to_gate(),
    "controlled cu": library.CUGate(0.1, 0.2, 0.3, 0.4).control(1, annotated=False),
    "u controlled twice": library.UGate(1, 2, 3).control(annotated=False).control(annotated=False),
    "permutation": library.PermutationGate([2, 0, 1]),
    "renamed unitary": library.UnitaryGate(random_unitary(4, 1)).copy(name="cx"),
    **{
        f"a subcircuit called {name}": subcircuit(name)
        for name in ("reset", "reset_2", "barrier", "delay", "global_phase", "break_loop", "kraus")
    },
}


def counts(circuit, shots=1):
    return QxBackend().run(circuit, shots=shots, seed_simulator=1).result().get_counts()


def state(circuit):
    saving = circuit.copy()
    saving.save_statevector()
    return QxBackend().run(saving).result().get_statevector().data


@pytest.mark.parametrize("name", STANDARD | OTHERS)
def test_a_gate_has_qiskits_matrix_and_phase(name):
    gate, circuit = (STANDARD | OTHERS)[name], QuantumCircuit(5, global_phase=0.3)
    for qubit in range(5):
        circuit.u(1 + qubit / 3, qubit, 0.5, qubit)
    circuit.append(gate, [3, 0, 4, 1, 2][: gate.num_qubits])
    assert np.allclose(state(circuit), Statevector(circuit).data, atol=1e-9)


def test_initialize_and_cliffords():
    circuit, wanted = QuantumCircuit(3), random_statevector(8, 2)
    circuit.x(0)
    circuit.initialize(wanted)
    assert np.allclose(state(circuit), wanted.data)
    circuit.append(clifford := random_clifford(3, 1), range(3))
    assert wanted.evolve(clifford.to_operator()).equiv(state(circuit))


@pytest.mark.parametrize("seed", range(15))
def test_random_dynamic_circuits_agree_with_aer(seed):
    dynamic_circuits.compare(seed, shots=400)


@pytest.mark.parametrize("seed", [81, 128])
def test_a_circuit_that_aer_gets_wrong_has_its_exact_chances(seed):
    """Aer turns nested control flow into jumps, and then reorders them as if they were gates."""
    dynamic_circuits.compare_exactly(seed)


def test_counts_are_what_qiskit_would_make():
    circuit = QuantumCircuit(5)
    circuit.h([0, 2, 3])
    circuit.measure_all()
    result = QxBackend().run(circuit).result()
    ours, theirs = result.get_counts(), Result.get_counts(result)
    assert (ours, vars(ours), type(ours)) == (theirs, vars(theirs), type(theirs))


def test_counts_have_aers_layout():
    first, second = ClassicalRegister(2), ClassicalRegister(70)
    circuit = QuantumCircuit(QuantumRegister(3), first, second)
    circuit.x([0, 2])
    circuit.measure([0, 0, 1, 2], [first[1], second[68], second[0], second[3]])
    results = [b.run(circuit, shots=3, memory=True).result() for b in (QxBackend(), AerSimulator())]
    assert results[0].get_counts() == results[1].get_counts()
    assert results[0].get_memory() == results[1].get_memory()
    assert results[0].data() == results[1].data()


@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (lambda a, b: expr.add(a, b), (13 + 6) % 16),
        (lambda a, b: expr.sub(b, a), (6 - 13) % 16),
        (lambda a, b: expr.mul(a, b), 13 * 6 % 16),
        (lambda a, b: expr.div(a, b), 2),
        (lambda a, b: expr.bit_not(a), 2),
        (lambda a, b: expr.shift_left(a, 1), 10),
        (lambda a, b: expr.shift_left(a, b), 0),
        (lambda a, b: expr.shift_right(a, expr.mul(expr.cast(b, types.Uint(8)), 11)), 0),
        (lambda a, b: expr.shift_right(a, 2), 3),
        (lambda a, b: expr.cast(expr.cast(a, types.Uint(2)), types.Uint(4)), 1),
        (lambda a, b: expr.cast(expr.index(a, expr.shift_right(b, 1)), types.Uint(4)), 1),
        (lambda a, b: expr.cast(expr.mul(expr.cast(a, types.Float()), 0.6), types.Uint(4)), 7),
        (lambda a, b: expr.cast(expr.logic_and(a, b), types.Uint(4)), 1),
    ],
)
def test_expressions_on_a_register_and_a_variable(build, expected):
    register = ClassicalRegister(4)
    circuit = QuantumCircuit(QuantumRegister(4), register)
    circuit.x([0, 2, 3])
    circuit.measure(range(4), register)
    variable = circuit.add_var("six", expr.lift(6, types.Uint(4)))
    circuit.store(register, build(register, variable))
    assert counts(circuit) == {f"{expected:04b}": 1}


def test_a_variable_counts_the_passes_of_a_loop():
    register = ClassicalRegister(4)
    circuit = QuantumCircuit(QuantumRegister(1), register)
    passes = circuit.add_var("passes", expr.lift(0, types.Uint(4)))
    with circuit.while_loop(expr.less(passes, 3)):
        circuit.x(0)
        circuit.measure(0, 0)
        circuit.store(expr.index(register, expr.add(passes, 1)), expr.lift(register[0]))
        circuit.store(passes, expr.add(passes, 1))
    assert counts(circuit) == {"1011": 1}


def test_a_block_may_have_bits_of_its_own():
    body = QuantumCircuit(QuantumRegister(1), [Clbit()])
    body.x(0)
    body.measure(0, 0)
    circuit = QuantumCircuit(2, 3)
    circuit.if_test((0, False), body, [1], [2])
    assert counts(circuit) == {"100": 1}


def test_a_wide_register_can_be_compared():
    circuit = QuantumCircuit(2, 100)
    circuit.x(0)
    circuit.measure(0, 99)
    with circuit.if_test((circuit.cregs[0], 1 << 99)):
        circuit.x(1)
    circuit.measure(1, 0)
    assert counts(circuit) == {f"1{'0' * 98}1": 1}


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (lambda c: c.append(Instruction("mystery", 1, 0, []), [0]), "`mystery` is not supported"),
        (lambda c: c.save_density_matrix(), "`save_density_matrix`"),
        (lambda c: c.delay(c.add_stretch("s"), 0), "`stretch`"),
        (lambda c: c.add_input("n", types.Bool()), "n are inputs"),
        (lambda c: c.add_var("n", expr.lift(0, types.Uint(65))), "at most 64 bits"),
        (lambda c: c.rx(float("nan"), 0), "finite"),
        (lambda c: c.break_loop(), "outside any loop"),
    ],
)
def test_what_cannot_run_is_refused_by_name(add, message):
    add(circuit := QuantumCircuit(1, 1))
    with pytest.raises(QxError, match=message):
        counts(circuit)
