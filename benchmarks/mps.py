"""Wide circuits with little entanglement, beside the matrix-product states of Qiskit Aer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np

import libcqasm
import qx
from benchmarks.timing import Disagreement, Settings, best_time, compare, print_comparison_header

_CASES = Path(__file__).parent.parent.parent / "shared" / "cases" / "openqasm" / "wide"
_SHOTS = 1000
_AGREEMENT = 0.12  # in the mean of a bit: over five standard deviations of a difference
# Aer's ways to draw shots, of which the quicker counts.
_SAMPLERS = "mps_apply_measure", "mps_probabilities"


def run(settings: Settings) -> None:
    if not find_spec("qiskit_aer"):
        print("\nThe suite of matrix-product states needs Aer: pip install -e '.[bench]'")
        return
    print_comparison_header(f"Matrix-product states, {_SHOTS:,} shots")
    for name, text in _circuits():
        ours, counts = _ours(text, settings)
        theirs, their_counts = _aer(text, settings)
        if abs(_means(counts) - _means(their_counts)).max() > _AGREEMENT:
            raise Disagreement(f"Aer's counts for {name} differ from ours")
        compare(name, ours, "Aer's MPS", theirs)


def _ours(text: str, settings: Settings) -> tuple[float, Mapping[str, int]]:
    simulate = partial(qx.simulate, libcqasm.assemble(text), threads=settings.threads)
    simulate(2)
    return best_time(lambda: simulate(_SHOTS).counts, settings.seconds)


def _aer(text: str, settings: Settings) -> tuple[float, Mapping[str, int]]:
    """The time and the counts of Aer's quickest setting."""
    circuit = import_module("qiskit").QuantumCircuit.from_qasm_str(text)
    simulator = import_module("qiskit_aer").AerSimulator(
        method="matrix_product_state", max_parallel_threads=settings.threads, shots=_SHOTS
    )

    def counts(sampler: str) -> Mapping[str, int]:
        job = simulator.run(circuit, mps_sample_measure_algorithm=sampler)
        return dict(job.result().get_counts())

    runs = (best_time(partial(counts, sampler), settings.seconds / 2) for sampler in _SAMPLERS)
    return min(runs, key=lambda timed: timed[0])


def _means(counts: Mapping[str, int]) -> np.ndarray:
    bits = np.array([[bit == "1" for bit in key.replace(" ", "")] for key in counts])
    return np.asarray(np.array(list(counts.values())) @ bits / _SHOTS)


def _circuits() -> Iterator[tuple[str, str]]:
    random = np.random.default_rng(1)
    for width, steps in ((26, 1), (100, 1), (60, 4)):
        yield f"chain_{width}x{steps}", _chain(width, steps, random)
    for pairs in (15, 100):
        yield f"overlap_{2 * pairs + 1}", _overlap(pairs, random)
    for path in sorted(_CASES.glob("*.qasm")):
        yield path.stem, path.read_text()


def _chain(width: int, steps: int, random: np.random.Generator) -> str:
    """Trotter steps of an Ising chain with random couplings and transverse fields."""
    lines = ["h q;"]
    for _ in range(steps):
        for k in (*range(0, width - 1, 2), *range(1, width - 1, 2)):
            cnot = f"cx q[{k}], q[{k + 1}];"
            lines += [cnot, f"rz({random.uniform(0.5, 2)}) q[{k + 1}];", cnot]
        lines += [f"rx({random.uniform(0.5, 2)}) q[{k}];" for k in range(width)]
    return _openqasm(width, width, [*lines, "measure q -> c;"])


def _overlap(pairs: int, random: np.random.Generator) -> str:
    """The swap test, which finds the overlap of two registers with one control qubit."""
    angles = np.tile(random.uniform(0, 3, pairs), 2) + random.normal(0, 0.2, 2 * pairs)
    lines = [f"ry({angle}) q[{k}];" for k, angle in enumerate(angles, 1)]
    swaps = [f"cswap q[0], q[{k}], q[{k + pairs}];" for k in range(1, pairs + 1)]
    return _openqasm(2 * pairs + 1, 1, [*lines, "h q[0];", *swaps, "h q[0]; measure q[0] -> c[0];"])


def _openqasm(qubits: int, bits: int, lines: list[str]) -> str:
    header = f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[{qubits}];\ncreg c[{bits}];'
    return "\n".join([header, *lines, ""])
