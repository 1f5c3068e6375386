"""What `from_backend` reads of a `Target`, in each of the forms that Qiskit and Aer allow."""

import math

import pytest

pytest.importorskip("qiskit_aer")

from qiskit import QuantumCircuit
from qiskit.circuit import Gate, Instruction, Measure
from qiskit.circuit.library import XGate
from qiskit.providers import BackendV2, Options
from qiskit.transpiler import InstructionProperties, QubitProperties, Target
from qiskit_aer.noise.device import basic_device_readout_errors

from qx.qiskit import QxBackend, QxError
from tests.support import assert_counts

MICROSECOND = 1e-6


class Described(BackendV2):
    """A backend that is only a target."""

    target = max_circuits = run = None
    _default_options = staticmethod(Options)

    def __init__(self, *instructions, qubits=None):
        super().__init__(name="described")
        self.target = Target(num_qubits=2, qubit_properties=qubits)
        for instruction in instructions:
            self.target.add_instruction(*instruction)


def everywhere(operation, *figures):
    return operation, {(qubit,): InstructionProperties(*figures) for qubit in range(2)}


def measured(*operations):
    circuit = QuantumCircuit(2, 1)
    for operation in operations:
        circuit.append(operation, [0])
    circuit.measure(0, 0)
    return circuit


def check(chip, circuit, chance_of_one, microseconds):
    result = QxBackend.from_backend(chip).run(circuit, shots=20_000, seed_simulator=1).result()
    assert_counts(result.get_counts(), {"1": chance_of_one, "0": 1 - chance_of_one})
    assert result.results[0].metadata["duration"] / MICROSECOND == pytest.approx(
        microseconds, abs=0.05
    )


# A depolarizing error of average infidelity e on one qubit flips it with probability e.
def test_figures_that_hold_for_all_qubits():
    x, measure = ({None: InstructionProperties(MICROSECOND, error)} for error in (0.2, 0.1))
    check(Described((XGate(), x), (Measure(), measure)), measured(XGate()), 0.74, 2)


def test_a_gate_of_the_chips_own_has_its_own_figures():
    flip = QuantumCircuit(1, name="flip")
    flip.x(0)
    gate, opaque = flip.to_gate(), Gate("pulse", 1, [])
    chip = Described(*(everywhere(each, MICROSECOND, 0.2) for each in (gate, opaque)), (Measure(),))
    check(chip, measured(gate), 0.8, 1)
    with pytest.raises(QxError, match="`pulse` has no matrix"):
        check(chip, measured(opaque), 0, 0)


def test_readout_errors_that_differ_are_read_as_aer_reads_them():
    class Lopsided(InstructionProperties):
        prob_meas1_prep0, prob_meas0_prep1 = 0.1, 0.3

    chip = Described(everywhere(XGate()), (Measure(), {(0,): Lopsided(error=0.2)}))
    ((_, aers),) = basic_device_readout_errors(target=chip.target)
    check(chip, measured(), aers.probabilities[0][1], 0)
    check(chip, measured(XGate()), aers.probabilities[1][1], 0)


@pytest.mark.parametrize("missing", [None, math.nan])
def test_a_missing_figure_is_no_noise(missing):
    instructions = (
        everywhere(XGate(), MICROSECOND, missing),
        everywhere(Measure(), missing, missing),
    )
    chip = Described(*instructions, qubits=[QubitProperties(MICROSECOND, missing)] * 2)
    check(chip, measured(XGate()), 1 / math.e, 1)


def test_ibms_further_measurements_and_resets_take_their_own_time():
    reset, measure = Instruction("reset_2", 1, 0, []), Instruction("measure_2", 1, 1, [])
    slow = everywhere(reset, MICROSECOND), everywhere(measure, 2 * MICROSECOND)
    circuit = QuantumCircuit(1, 1)
    circuit.x(0)
    circuit.append(reset, [0])
    circuit.append(measure, [0], [0])
    check(Described(everywhere(XGate()), *slow), circuit, 0, 3)


def test_the_qubits_of_a_box_start_and_end_together():
    chip, circuit = Described(everywhere(XGate(), MICROSECOND), (Measure(),)), QuantumCircuit(2, 1)
    circuit.x(0)
    with circuit.box():
        circuit.noop(0)
        circuit.x(1)
    circuit.compose(measured(XGate()), inplace=True)
    check(chip, circuit, 0, 3)
    with circuit.box(duration=100, unit="dt"):
        circuit.x(0)
    with pytest.raises(QxError, match="`box` with a duration"):
        check(chip, circuit, 0, 0)
