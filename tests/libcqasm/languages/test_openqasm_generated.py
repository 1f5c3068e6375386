"""Random OpenQASM programs, beside a plain evaluator, Qiskit's readers, and Aer."""

import pytest

from tests.oracles import openqasm_programs


@pytest.fixture(scope="module")
def circuits():
    for package in ("qiskit_aer", "qiskit_qasm3_import", "openqasm3"):
        pytest.importorskip(package)
    from tests.oracles import openqasm_circuits

    return openqasm_circuits


def test_classical_work_agrees_with_a_plain_evaluation():
    assert sum(map(openqasm_programs.compare, range(25))) > 15


@pytest.mark.parametrize("version", [2, 3])
def test_circuits_give_qiskits_state_with_and_without_the_cache(circuits, version):
    for seed in range(10):
        circuits.compare_state(seed, version)
        circuits.compare_cache(circuits.random_circuit(seed, version), version)


def test_what_the_reference_parser_accepts_is_read(circuits):
    for seed in range(15):
        circuits.compare_syntax(circuits.mutated(circuits.random_circuit(seed, 3), seed))


@pytest.mark.parametrize("seed", range(4))
def test_exported_dynamic_circuits_agree_with_aer(circuits, seed):
    circuits.compare_dynamic(seed, shots=300)
