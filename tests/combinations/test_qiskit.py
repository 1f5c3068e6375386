"""Each feature of a Qiskit circuit, on each kind of machine, with each option of the backend.

The answer comes from `qiskit_chances`, whose density matrices and channels are Qiskit's own.
"""

import re
from collections import Counter

import pytest

pytest.importorskip("qiskit_aer")

from qiskit import QuantumCircuit, qasm3
from qiskit.circuit import Delay, Measure, Parameter, Reset, library
from qiskit.circuit.classical import expr
from qiskit.quantum_info import Kraus, random_unitary
from qiskit.transpiler import InstructionProperties
from qiskit_aer import noise

import libcqasm
import qx
from qx.qiskit import QxBackend, QxError
from tests.combinations.noises import DAMPING
from tests.combinations.ways import IS_WHOLE, MANY, REFUSALS
from tests.oracles.qiskit_chances import chances
from tests.qx.qiskit.test_chips import Described
from tests.support import assert_counts

ANGLE = Parameter("angle")


def final_measurements(circuit):
    circuit.cx(0, 1)


def short_if(circuit):
    circuit.measure(0, 2)
    with circuit.if_test((2, True)):
        circuit.x(1)


def if_else(circuit):
    circuit.measure(0, 2)
    with circuit.if_test((circuit.cregs[0], 4)) as otherwise:
        circuit.cx(0, 1)
    with otherwise:
        circuit.h(1)
        circuit.measure(1, 2)


def while_loop(circuit):
    circuit.measure(0, 2)
    with circuit.while_loop((2, True)):
        circuit.x(1)
        circuit.reset(0)
        circuit.h(0)
        circuit.measure(0, 2)


def for_loop_with_break(circuit):
    with circuit.for_loop(range(3)):
        circuit.measure(0, 2)
        with circuit.if_test((2, True)):
            circuit.break_loop()
        circuit.x(1)
        circuit.h(0)


def switch(circuit):
    circuit.h(1)
    circuit.measure([0, 1], [2, 0])
    with circuit.switch(circuit.cregs[0]) as case:
        with case(1, 4):
            circuit.x(0)
        with case(case.DEFAULT):
            circuit.reset(1)


def store(circuit):
    circuit.cx(0, 1)
    circuit.measure([0, 1], [1, 0])
    circuit.store(circuit.clbits[2], expr.bit_xor(*circuit.clbits[:2]))


def box_and_delay(circuit):
    with circuit.box():
        circuit.cx(0, 1)
        circuit.delay(20, 1)
    circuit.barrier()


def parameter(circuit):
    circuit.ry(2 * ANGLE, 1)
    short_if(circuit)


def matrices(circuit):
    circuit.cx(0, 1)
    circuit.initialize([0.6, 0.8], 0)
    circuit.unitary(random_unitary(4, 1), [1, 0])
    short_if(circuit)


FEATURES = [final_measurements, short_if, if_else, while_loop, for_loop_with_break, switch]
FEATURES += [store, box_and_delay, parameter, matrices]

READOUT = [[0.9, 0.1], [0.25, 0.75]]
FLIP = noise.pauli_error([("X", 0.2), ("I", 0.8)])
PAULIS = {"x": FLIP, "reset": FLIP, "cx": noise.pauli_error([("XI", 0.3), ("II", 0.7)])}
OTHERS = PAULIS | {"h": noise.kraus_error(DAMPING)}
DEVICE = {
    "qubits": {"*": {"readout": [0.1, 0.25]}},
    "gates": [
        *({"name": name, "pauli": {"X": 0.2}, "duration": 5} for name in ("x", "prep")),
        {"name": "cnot", "pauli": {"IX": 0.3}},  # Qiskit's first letter is for the last operand.
        {"name": "h", "kraus": DAMPING},
    ],
}


def with_model(errors):
    model = noise.NoiseModel()
    for name, error in errors.items():
        model.add_all_qubit_quantum_error(error, name)
    model.add_all_qubit_readout_error(READOUT)
    return QxBackend(noise_model=model), errors, READOUT


def chip():
    """A depolarizing error of Aer's parameter p has the average infidelity p (1 - 1 / states)."""
    figures = (library.XGate(), 0.1), (library.CXGate(), 0.3)
    listed = [(gate, {None: InstructionProperties(4e-8, error)}) for gate, error in figures]
    listed += [(each,) for each in (library.HGate(), library.RYGate(ANGLE), Reset(), Delay(ANGLE))]
    listed += [(Measure(), {None: InstructionProperties(1e-6, 0.1)})]
    errors = {"x": noise.depolarizing_error(0.2, 1), "cx": noise.depolarizing_error(0.4, 2)}
    return QxBackend.from_backend(Described(*listed)), errors, [[0.9, 0.1], [0.1, 0.9]]


MACHINES = {
    "ideal": lambda: (QxBackend(), {}, [[1, 0], [0, 1]]),
    "Pauli noise": lambda: with_model(PAULIS),
    "Kraus noise": lambda: with_model(OTHERS),
    "device": lambda: (QxBackend(gates={"device": DEVICE}), OTHERS, READOUT),
    "chip": chip,
}
OPTIONS = [{"strategy": name} for name in ("sample", "branch", "density", "frames", "one-by-one")]
OPTIONS += [{"schedule": name} for name in ("asap", "alap", None)]
OPTIONS += [{"precision": "single"}, {"feedback_latency": 1e-6}]


def circuit_of(feature):
    circuit = QuantumCircuit(2, 3)
    circuit.h(0)
    feature(circuit)
    circuit.measure([0, 1], [0, 1])
    return circuit


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("feature", FEATURES)
def test_every_machine_and_option_gives_the_exact_chances(feature, machine):
    circuit, (backend, errors, readout) = circuit_of(feature), MACHINES[machine]()
    binds = [{ANGLE: [0.4]}] if circuit.parameters else None
    if feature is matrices and machine in ("device", "chip"):
        with pytest.raises(QxError, match="no `initialize`; run `transpile"):
            backend.run(circuit)
        return
    channels = {name: Kraus(error) for name, error in errors.items()}
    bound = circuit.assign_parameters([0.4] * circuit.num_parameters)
    expected = chances(bound, channels, readout)
    first = FEATURES.index(feature) + list(MACHINES).index(machine)
    for options in OPTIONS if IS_WHOLE else OPTIONS[first % 2 :: 2]:
        try:
            job = backend.run(circuit, binds, shots=MANY, seed_simulator=1, memory=True, **options)
        except QxError as refusal:
            assert options.get("strategy") in ("sample", "frames"), refusal
            assert re.search(REFUSALS[options["strategy"]], str(refusal))
            continue
        data = job.result().data()
        assert_counts(data["counts"], expected)
        assert Counter(data["memory"]) == data["counts"]


@pytest.mark.parametrize("feature", [each for each in FEATURES if each is not matrices])
def test_the_openqasm_that_qiskit_writes_has_the_same_chances_on_a_device(feature):
    circuit = circuit_of(feature)
    program = libcqasm.assemble(qasm3.dumps(circuit), gates={"device": DEVICE})
    inputs = {each.name: 0.4 for each in program.resources if "angle" in each.name}
    found = qx.probabilities(program, inputs=inputs)
    channels = {name: Kraus(error) for name, error in OTHERS.items()}
    expected = chances(circuit.assign_parameters(list(inputs.values())), channels, READOUT)
    assert {hex(int(key, 2)): p for key, p in found.items()} == pytest.approx(expected, abs=1e-5)
