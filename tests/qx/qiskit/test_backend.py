"""The backend's options, Qiskit's tools on top of it, and its machines and noise."""

import math

import pytest

pytest.importorskip("qiskit_aer")

from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.library import RXGate, XGate
from qiskit.primitives import BackendEstimatorV2, BackendSamplerV2
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import SparsePauliOp, random_unitary
from qiskit_aer import AerSimulator, noise

from qx.qiskit import QxBackend, QxError
from tests.oracles.dynamic_circuits import assert_alike, random_circuit


def ghz(width):
    circuit = QuantumCircuit(width)
    circuit.h(0)
    for qubit in range(1, width):
        circuit.cx(qubit - 1, qubit)
    circuit.measure_all()
    return circuit


def feedback():
    circuit = QuantumCircuit(2, 2)
    circuit.x([0, 1])
    circuit.measure(0, 0)
    with circuit.if_test((0, True)):
        circuit.x(0)
    circuit.barrier()
    circuit.measure(1, 1)
    return circuit


def run(backend, circuit, shots=4000, **options):
    return backend.run(circuit, shots=shots, seed_simulator=3, **options).result()


def metadata(backend, circuit, **options):
    return run(backend, circuit, 10, **options).results[0].metadata


@pytest.fixture(scope="module")
def chip():
    return GenericBackendV2(5, coupling_map=[[0, 1], [1, 2], [2, 3], [3, 4]], seed=1)


def test_a_seed_repeats_a_run_and_each_circuit_gets_its_own():
    first, again = (run(QxBackend(), [ghz(2)] * 2, 100, memory=True) for _ in range(2))
    assert first.get_memory(0) == again.get_memory(0) != first.get_memory(1)
    assert first.get_memory(1).count("11") == first.get_counts(1)["11"]
    assert sum(QxBackend().run(ghz(2)).result().get_counts().values()) == 1024


def test_parameter_binds():
    circuit, angle = QuantumCircuit(1, 1), Parameter("angle")
    circuit.rx(2 * angle, 0)
    circuit.measure(0, 0)
    result = run(QxBackend(), circuit, 5, parameter_binds=[{angle: [0, math.pi / 2]}])
    assert result.get_counts() == [{"0": 5}, {"1": 5}]
    with pytest.raises(QxError, match="no value for angle"):
        run(QxBackend(), circuit)


def test_transpile_and_the_primitives():
    backend, circuit = QxBackend(seed_simulator=1), random_circuit(3)
    expected = run(backend, circuit).get_counts()
    assert_alike(run(backend, transpile(circuit, backend)).get_counts(), expected)
    sampled = BackendSamplerV2(backend=backend).run([ghz(40)], shots=500).result()[0]
    assert_alike(sampled.data.meas.get_counts(), {"0" * 40: 250, "1" * 40: 250})
    turned = QuantumCircuit(2)
    turned.ry(Parameter("angle"), 0)
    pub = turned, SparsePauliOp(["IZ", "ZX"], [1, 2]), [[0.5]]
    value = BackendEstimatorV2(backend=backend).run([pub], precision=0.01).result()[0].data.evs
    assert value == pytest.approx(math.cos(0.5) + 2 * math.sin(0.5), abs=0.1)


def test_aers_tuning_options_are_accepted():
    backend = QxBackend(method="statevector", fusion_enable=False, max_parallel_threads=0)
    assert set(run(backend, ghz(2), precision="single").get_counts()) == {"00", "11"}


@pytest.mark.parametrize(
    ("option", "value"),
    [
        *[("device", "GPU"), ("method", "unitary"), ("shot", 5), ("shots", 0)],
        *[("coupling_map", []), ("feedback_latency", 600), ("noise_model", "loud")],
        ("matrix_product_state_max_bond_dimension", 4),
    ],
)
def test_other_options_are_refused_by_name(option, value):
    with pytest.raises(QxError, match=option):
        QxBackend(**{option: value}).run(ghz(2))


def test_max_cycles_ends_an_endless_loop():
    circuit = QuantumCircuit(1, 1, name="endless")
    with circuit.while_loop((0, False)):
        circuit.measure(0, 0)
    with pytest.raises(QxError, match=r"in `endless`: .* after 1,000 cycles"):
        run(QxBackend(max_cycles=1000), circuit)


def test_only_reading_a_bit_stalls():
    backend = QxBackend(gates="transmon", feedback_latency=1e-6)
    circuit = QuantumCircuit(2, 2)
    with circuit.for_loop(range(3)):
        circuit.h([0, 1])
        circuit.measure([0, 1], [1, 0])
    assert metadata(backend, circuit)["timing"]["stall_cycles"] == 0
    assert metadata(backend, feedback())["timing"]["stall_cycles"] > 50


@pytest.mark.parametrize("platform", ["transmon", "ion_trap", "quantum_inspire"])
def test_a_platform_is_a_target(platform):
    backend, circuit = QxBackend(gates=platform), random_circuit(1)
    placed = transpile(circuit, backend, optimization_level=1, seed_transpiler=1)
    assert_alike(run(backend, placed).get_counts(), run(QxBackend(), circuit).get_counts())


def test_a_device_gives_the_target_its_couplings_durations_and_errors():
    gates = [{"name": "cz", "qubits": [0, 1], "duration": 10, "depolarizing": 0.05}]
    device = {"couplings": [{"qubits": [0, 1]}, {"qubits": [1, 2]}], "gates": gates}
    backend = QxBackend(gates={"cycle_time_ns": 4, "device": device})
    assert set(backend.target["cz"]) == {(0, 1), (1, 0), (1, 2), (2, 1)}
    properties = backend.target["cz"][1, 0]
    assert (properties.duration, properties.error) == pytest.approx((40e-9, 0.04))
    circuit = QuantumCircuit(3)
    circuit.cz(0, 2)
    with pytest.raises(QxError, match=r"no `cz` on the qubits \[0, 2\].*transpile"):
        run(backend, circuit)


def test_a_platform_of_a_given_size_without_couplings():
    backend = QxBackend(gates={"qubits": 3, "cycle_time_ns": 4, "dt_ns": 0.5})
    circuit = QuantumCircuit(3)
    circuit.x([0, 1])
    circuit.ccx(0, 1, 2)
    circuit.delay(8000, 2)
    circuit.measure_all()
    assert backend.dt == pytest.approx(0.5e-9)
    for each in (circuit, transpile(circuit, backend, seed_transpiler=1)):
        assert run(backend, each).get_counts() == {"111": 4000}
        assert metadata(backend, each)["duration"] == pytest.approx(4e-6, rel=0.05)


def test_a_chip_agrees_with_aer_where_nothing_idles(chip):
    circuit = QuantumCircuit(5, 2)
    for _ in range(30):
        circuit.sx([1, 2])
        circuit.cx(1, 2)
    circuit.measure([1, 2], [0, 1])
    ours, theirs = QxBackend.from_backend(chip), AerSimulator.from_backend(chip)
    assert_alike(run(ours, circuit).get_counts(), run(theirs, circuit).get_counts())


def test_feedback_latency_takes_time_and_costs_fidelity(chip):
    backend = QxBackend.from_backend(chip)
    short, long = (metadata(backend, feedback(), feedback_latency=s) for s in (1e-6, 5e-6))
    assert long["duration"] - short["duration"] == pytest.approx(4e-6)
    t1 = chip.target.qubit_properties[1].t1
    counts = run(backend, feedback(), feedback_latency=t1).get_counts()
    assert counts["11"] / 4000 == pytest.approx(1 / math.e, abs=0.04)


@pytest.mark.parametrize("method", [None, "asap", "alap"])
def test_a_circuit_lasts_as_long_as_qiskit_says(chip, method):
    backend = QxBackend.from_backend(chip)
    circuit = transpile(ghz(3), backend, scheduling_method=method, seed_transpiler=1)
    found = metadata(backend, circuit)
    assert found["duration"] == pytest.approx(circuit.estimate_duration(chip.target), rel=0.05)
    assert found["num_qubits"] == 3


def test_a_large_chip_costs_only_the_qubits_that_are_used():
    fakes = pytest.importorskip("qiskit_ibm_runtime.fake_provider")
    backend = QxBackend.from_backend(fakes.FakeTorino())
    circuit = transpile(ghz(5), backend, scheduling_method="alap", seed_transpiler=1)
    result = run(backend, circuit)
    assert (circuit.num_qubits, result.results[0].metadata["num_qubits"]) == (133, 5)
    assert 0.7 < (result.get_counts()["00000"] + result.get_counts()["11111"]) / 4000 < 0.99
    with pytest.raises(QxError, match="no `h`; run `transpile"):
        run(backend, ghz(2))


LOPSIDED = noise.pauli_error([("XI", 0.3), ("IZ", 0.1), ("II", 0.6)])
DAMPING = noise.amplitude_damping_error(0.4)
FLIP = noise.pauli_error([("X", 0.2), ("I", 0.8)])
ERRORS = {
    "pauli": [(LOPSIDED, "cx")],
    "kraus": [(DAMPING.expand(noise.coherent_unitary_error(RXGate(0.8).to_matrix())), "cx")],
    "one direction": [(LOPSIDED, "cz", [0, 1])],
    "local replaces general": [(DAMPING, "sx"), (FLIP, "sx", [1])],
    "namesakes": [(FLIP, "p"), (DAMPING, "x")],
    "labels": [(FLIP, "marked"), (LOPSIDED, "matrix")],
    "measure and reset": [(DAMPING, "measure"), (FLIP, "reset")],
    "thermal": [(noise.thermal_relaxation_error(50, 70, 20, 0.1), "sx")],
    "three qubits": [(noise.depolarizing_error(0.3, 3), "ccx")],
}


@pytest.mark.parametrize("name", ERRORS)
def test_a_noise_model_agrees_with_aer(name):
    model = noise.NoiseModel()
    for error in ERRORS[name]:
        (model.add_quantum_error if error[2:] else model.add_all_qubit_quantum_error)(*error)
    model.add_all_qubit_readout_error([[0.98, 0.02], [0.1, 0.9]])
    model.add_readout_error([[0.9, 0.1], [0, 1]], [3])
    circuit = QuantumCircuit(4, 4)
    circuit.x(0)
    circuit.append(XGate(label="marked"), [3])
    circuit.sx([1, 1])
    circuit.rz(0.3, 0)
    circuit.p(0.3, 1)
    circuit.cx(3, 0)
    circuit.cz([0, 1], [1, 0])
    circuit.ccx(1, 3, 0)
    circuit.initialize([0.6, 0.8], 2)
    circuit.mcx([0, 1, 2], 3)
    circuit.measure(3, 2)
    circuit.reset(3)
    circuit.unitary(random_unitary(4, 1).power(0.2), [3, 1], label="matrix")
    circuit.measure([0, 1, 3], [0, 1, 3])
    ours, theirs = (run(b(noise_model=model), circuit, 8000) for b in (QxBackend, AerSimulator))
    assert_alike(ours.get_counts(), theirs.get_counts())


def test_the_noise_model_of_a_chip_runs_but_for_delays(chip):
    model, circuit = noise.NoiseModel.from_backend(chip), transpile(ghz(3), chip, seed_transpiler=1)
    expected = run(AerSimulator(noise_model=model), circuit).get_counts()
    for backend in (QxBackend(noise_model=model), QxBackend.from_backend(chip, noise_model=model)):
        assert_alike(run(backend, circuit).get_counts(), expected)
    circuit.delay(100, 0)
    with pytest.raises(QxError, match="RelaxationNoisePass"):
        run(backend, circuit)


def test_noise_that_a_device_cannot_have_is_refused_by_name():
    model, circuit = noise.NoiseModel(), QuantumCircuit(3)
    model.add_all_qubit_quantum_error(DAMPING.tensor(DAMPING).tensor(DAMPING), "ccx")
    circuit.ccx(0, 1, 2)
    with pytest.raises(QxError, match="error for `ccx` is on 3 qubits"):
        run(QxBackend(noise_model=model), circuit)
