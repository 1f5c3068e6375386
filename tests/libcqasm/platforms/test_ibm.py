"""IBM's calibration files: a small one of our own, every published snapshot, and Aer's noise."""

import json
import random
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.base.reporting import Reporter
from libcqasm.driver import read_instructions
from libcqasm.platforms.ibm import SYNONYMS
from libcqasm.program.device import QubitProperties
from tests.libcqasm.support import assemble, assert_rejected, errors
from tests.support import assert_counts

_PACKAGE = find_spec("qiskit_ibm_runtime")  # Finding it is much quicker than importing it.
SNAPSHOTS = {
    path.stem.removeprefix("props_"): path
    for folder in (_PACKAGE.submodule_search_locations if _PACKAGE else ())
    for path in sorted(Path(folder).rglob("props_*.json"))
}


def figures(**values):
    pairs = {name: v if isinstance(v, tuple) else (v, "") for name, v in values.items()}
    return [{"name": name, "value": value, "unit": unit} for name, (value, unit) in pairs.items()]


def entry(gate, qubits, length, error):
    parameters = figures(gate_length=(length, "ns"), gate_error=error)
    return {"gate": gate, "qubits": qubits, "parameters": parameters}


def small_chip():
    read = {"readout_error": 0.25, "readout_length": (1, "us")}
    return {
        "backend_name": "small",
        "qubits": [
            figures(T1=(50, "µs"), T2=(0.04, "ms"), prob_meas1_prep0=0, prob_meas0_prep1=1, **read),
            figures(T1=(1e-5, "s"), T2=(90, "us"), **read),
            figures(T1=(None, "us"), T2=(70, "us"), **read),
        ],
        "gates": [
            entry("rz", [0], 0, 0),
            entry("sx", [0], 35.5, 0.001),
            entry("cx", [0, 1], 301, 0.1),
            entry("cx", [1, 2], 300, 1),
            entry("measure", [1], 1000, 0.25),
            entry("wiggle", [2], 4, 0),
        ],
    }


def test_units_missing_values_and_one_warning():
    program = assemble(
        "qubit q[2]; rz q[0], 1; sx q[0]; cx q[0], q[1]; measure q[1]", gates=small_chip()
    )
    (warning,) = program.warnings
    for words in "qubit 1, T2 is clipped", "qubit 2, T1 is missing", "`wiggle` is left out":
        assert words in warning.message
    platform = program.platform
    assert (platform.cycle_time_ns, platform.result_latency, platform.qubits) == (4, 150, 3)
    assert list(map(platform.device.qubit, range(3))) == [
        QubitProperties(50_000, 40_000, None, (0, 1)),
        QubitProperties(10_000, 20_000, None, (0.25, 0.25)),
        QubitProperties(None, 70_000, None, (0.25, 0.25)),
    ]
    found = [bundle.instructions[0].definition for bundle in program.subcircuits[0].statements]
    assert [each.duration for each in found] == [0, 9, 75, 250]
    assert not any(channel.probability for channel, _ in found[-1].noise)
    assert len(platform.qubit_noise) == 2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("h q[0]", "transpile"),
        ("sx q[1]", "transpile"),
        ("prep q[0]", "transpile"),
        ("measure_x q[0]", "transpile"),
        ("cnot q[1], q[0]", "other direction only; transpile"),
        ("cnot q[0], q[2]", "not coupled"),
        ("cnot q[1], q[2]", "its calibrated error is 1"),
        ("qubit more", "the chip has only 3"),
    ],
)
def test_what_the_file_does_not_list_is_refused(line, words):
    assert_rejected(f"qubit q[3]\n{line}", words, gates=small_chip())


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (("qubits", 0, 0, "unit"), "GHz", "$.qubits[0][0]: the unit of `T1`"),
        (("qubits", 0, 0, "value"), -1, "$.qubits[0][0]: `T1` must be from 0"),
        (("qubits", 0, 0, "value"), "50", "must be a number"),
        (("qubits", 0, 2, "value"), 1.5, "from 0 to 1"),
        (("qubits", 0, 2, "unit"), "%", "takes no unit"),
        (("qubits", 1), {}, "$.qubits[1]: this must be a list"),
        (("qubits", 1, 0), 7, '"name" is a string'),
        (("qubits",), 3, "props_torino.json"),
        (("gates",), None, '"gates" is a list'),
        (("gates", 2, "qubits"), [0, 3], '$.gates[2]: "qubits" must be whole numbers from 0 to 2'),
        (("gates", 2, "qubits"), [0], "acts on 2 distinct qubits"),
        (("gates", 2, "parameters"), None, '"parameters" is a list'),
    ],
)
def test_a_bad_value_has_its_path(path, value, words):
    parent = chip = small_chip()
    for step in path[:-1]:
        parent = parent[step]
    parent[path[-1]] = value
    (error,) = errors("", gates=chip)
    assert words in f"{error.message} {error.hint}"


@pytest.mark.parametrize("name", SNAPSHOTS)
def test_every_snapshot_runs_each_of_its_gates(name):
    document = json.loads(SNAPSHOTS[name].read_bytes())
    working = {
        gate["gate"]: gate
        for gate in document["gates"]
        if all(p["value"] < 1 for p in gate["parameters"] if p["name"] == "gate_error")
    }
    angles = {"rz": 1, "rx": 1, "rzz": 1, "p": 1, "u1": 1, "u2": 2, "u3": 3, "u": 3}
    layout = sorted({qubit for gate in working.values() for qubit in gate["qubits"]})
    lines = ["version 2.0", f"qubit q[{len(layout)}]"]
    for written, gate in working.items():
        operands = [f"q[{layout.index(q)}]" for q in gate["qubits"]] + ["1"] * angles.get(
            written, 0
        )
        lines.append(f"{'r' if written == 'u' else written} {', '.join(operands)}")
    program = libcqasm.assemble(
        "\n".join([*lines, "measure_all"]), gates=SNAPSHOTS[name], layout=layout
    )
    assert len(program.warnings) <= 1
    assert not any("left out" in warning.message for warning in program.warnings)
    bundles = program.subcircuits[0].statements[1:-1]
    for gate, bundle in zip(working.values(), bundles, strict=True):
        (length,) = (p["value"] for p in gate["parameters"] if p["name"] == "gate_length")
        assert abs(bundle.instructions[0].definition.duration * 4 - length) <= 2
    assert sum(qx.simulate(program, 20, seed=1).counts.values()) == 20


def test_ibms_gates_have_qiskits_matrices():
    library = pytest.importorskip("qiskit.circuit.library")
    known = library.get_standard_gate_name_mapping()
    for name in ("sx", "ecr", "u2", "rzz", *SYNONYMS.keys() - {"reset"}):
        gate, chip = known[name], small_chip()
        qubits, angles = list(range(gate.num_qubits)), [0.3, 0.7, 1.9][: len(gate.params)]
        chip["gates"] = [entry(name, qubits, 4, 0)]
        start = np.arange(1, 2 ** len(qubits) + 1) * np.exp(1j * np.arange(2 ** len(qubits)) ** 2)
        state = {f"{k:0{len(qubits)}b}": [z.real, z.imag] for k, z in enumerate(start)}
        operands = ", ".join([f"q[{q}]" for q in qubits] + list(map(str, angles)))
        load = f"pragma qx load_state {json.dumps({'amplitudes': state})}"
        program = assemble(f"qubit q[{len(qubits)}]\n{load}\n{name} {operands}", gates=chip)
        ours = qx.simulate(program, error_model="none").state_vector()
        theirs = gate.base_class(*angles).to_matrix() @ start / np.linalg.norm(start)
        assert abs(np.vdot(ours, theirs)) == pytest.approx(1), name


def aer_properties(name, size):
    """The first qubits of a snapshot, as Aer takes long over a whole chip."""
    pytest.importorskip("qiskit_aer")
    models = pytest.importorskip("qiskit_ibm_runtime.models")
    document = json.loads(SNAPSHOTS[name].read_bytes())
    frequency = {"date": "2025-01-01", "name": "frequency", "unit": "GHz", "value": 5}  # It asks.
    document["qubits"] = [[*qubit, dict(frequency)] for qubit in document["qubits"][:size]]
    gates = (gate for gate in document["gates"] if gate["gate"] != "measure")
    document["gates"] = [gate for gate in gates if max(gate["qubits"]) < size]
    return models.BackendProperties.from_dict(document)


@pytest.mark.parametrize("name", ["algiers", "sherbrooke", "torino"])
def test_the_depolarizing_part_is_aers(name):
    properties = aer_properties(name, 3)
    from qiskit_aer.noise.device import models, parameters

    device = read_instructions(SNAPSHOTS[name], Reporter()).platform.device
    relaxation = parameters.thermal_relaxation_values(properties)
    for gate, qubits, length, error in parameters.gate_param_values(properties):
        if error == 1:
            continue  # We withdraw it.
        relaxed = models._device_thermal_relaxation_error(qubits, length, relaxation, 0)
        theirs = models._device_depolarizing_error(qubits, error, relaxed)
        ours = device.operation(SYNONYMS.get(gate, gate), tuple(qubits)).depolarizing.probability
        assert ours == pytest.approx(1 - theirs.probabilities[0] if theirs else 0, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "mode"), [("manila", "alap"), ("sherbrooke", "asap"), ("torino", "alap")]
)
def test_scheduled_circuits_have_the_noise_of_aer(name, mode):
    properties, rng, dt = aer_properties(name, 3), random.Random(f"{name} {mode}"), 1e-10
    from qiskit import QuantumCircuit
    from qiskit.quantum_info import Statevector
    from qiskit.transpiler import InstructionDurations, PassManager, passes
    from qiskit_aer import AerSimulator
    from qiskit_aer.noise import NoiseModel
    from qiskit_aer.noise.device.parameters import readout_error_values

    # A circuit and its inverse, with long waits: all that is not 000 is due to noise.
    gates = [g for g in properties.gates if g.gate in ("sx", "x", "rz", "cx", "ecr", "cz")]
    chosen = [(g.gate, g.qubits, rng.uniform(0, 6)) for g in rng.choices(gates, k=60)]
    undone = [step for g, q, a in chosen[::-1] for step in [(g, q, -a)] * (3 if g == "sx" else 1)]
    waits = [("delay", [qubit], 1000 * (qubit + 1)) for qubit in range(3)]
    circuit, lines = QuantumCircuit(3), ["version 1.2", "qubits 3"]
    for gate, qubits, number in chosen + waits + undone:
        numbers = [number] * (gate in ("rz", "delay"))
        getattr(circuit, gate)(*[40 * number] if gate == "delay" else numbers, *qubits)
        operands = ", ".join([f"q[{qubit}]" for qubit in qubits] + list(map(str, numbers)))
        lines.append(f"{gate.replace('delay', 'wait')} {operands}")
    assert Statevector(circuit).probabilities()[0] == pytest.approx(1)

    lengths = [
        (g.gate, g.qubits, round(properties.gate_length(g.gate, g.qubits) / dt)) for g in gates
    ]
    durations = InstructionDurations(lengths, dt)
    analysis = passes.ASAPScheduleAnalysis if mode == "asap" else passes.ALAPScheduleAnalysis
    padded = PassManager([analysis(durations), passes.PadDelay(durations=durations)]).run(circuit)
    padded.save_probabilities()
    noise = NoiseModel.from_backend_properties(properties, dt=dt)
    exact = AerSimulator(method="density_matrix", noise_model=noise, max_parallel_threads=1)
    chances = exact.run(padded, shots=1).result().data()["probabilities"]
    assert chances[0] < 0.95
    misread = np.ones((1, 1))
    for up, down in readout_error_values(properties):
        misread = np.kron([[1 - up, down], [up, 1 - down]], misread)
    expected = {f"{k:03b}": chance for k, chance in enumerate(misread @ chances)}

    text = "\n".join([*lines, "measure_all"])
    program = libcqasm.assemble(text, gates=SNAPSHOTS[name], schedule=mode)
    assert_counts(qx.simulate(program, 40_000, seed=1).counts, expected)


@pytest.mark.parametrize("name", SNAPSHOTS)
def test_a_snapshot_has_the_figures_that_ibms_own_reader_finds(name):
    models = pytest.importorskip("qiskit_ibm_runtime.models")
    document = json.loads(SNAPSHOTS[name].read_bytes())
    document |= {"qubits": document["qubits"][:3], "gates": []}  # It takes long over a whole chip.
    theirs = models.BackendProperties.from_dict(document)
    device = read_instructions(theirs.to_dict(), Reporter()).platform.device
    for number in range(len(document["qubits"])):
        qubit, given = device.qubit(number), theirs.qubit_property(number)
        t1, t2 = (given[key][0] * 1e9 if key in given else None for key in ("T1", "T2"))
        assert (qubit.t1_ns, qubit.t2_ns) == pytest.approx((t1, t2 and min(t2, 2 * t1)))
        assert qubit.readout == (given["prob_meas1_prep0"][0], given["prob_meas0_prep1"][0])
        if "readout_length" in given:
            cycles = device.operation("measure_z", (number,)).duration
            assert cycles == pytest.approx(theirs.readout_length(number) / 4e-9, abs=0.501)
