#!/usr/bin/env python3
"""Run many generated programs against independent references: `scripts/differential.py [COUNT]`.

Those with measurements and feedback are held to exact density matrices, on each backend that takes
them. So are those that call a macro or a body, under `c-`, on arrays and with aliased operands. The
unitary ones are held to Qiskit, and need it installed.
"""

import sys
from collections import Counter
from pathlib import Path

import numpy as np
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit import library as gates
from qiskit.quantum_info import Statevector

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
import qx
from tests import routines
from tests.oracles import circuits
from tests.support import assert_counts, run

COUNT = int(sys.argv[1]) if sys.argv[1:] else 10_000
ON_QISKIT = {
    "x": gates.XGate,
    "y": gates.YGate,
    "z": gates.ZGate,
    "h": gates.HGate,
    "s": gates.SGate,
    "sdag": gates.SdgGate,
    "t": gates.TGate,
    "cnot": gates.CXGate,
    "cz": gates.CZGate,
    "swap": gates.SwapGate,
    "toffoli": gates.CCXGate,
    "fredkin": gates.CSwapGate,
    "rx": gates.RXGate,
    "ry": gates.RYGate,
    "rz": gates.PhaseGate,
    "cr": gates.CPhaseGate,
    "r": gates.UGate,
    "x90": lambda: gates.RXGate(np.pi / 2),
    "my90": lambda: gates.RYGate(-np.pi / 2),
    "sqswap": lambda: gates.SwapGate().power(0.5),
}
ran = Counter()


def many(count):
    quiet = list(HealthCheck)
    phases = [Phase.generate]
    return settings(max_examples=count, deadline=None, suppress_health_check=quiet, phases=phases)


@many(COUNT)
@given(st.data(), st.integers(2, 4), st.booleans(), st.sampled_from([0, 0, 8, 70]))
def with_feedback(data, width, clifford, idle):
    steps = circuits.steps(width, clifford=clifford)
    circuit = data.draw(st.lists(steps, min_size=5, max_size=20)) + circuits.measure_all(width)
    backend = data.draw(st.sampled_from(["auto", "dense", "sparse", *["stabilizer"] * clifford]))
    shots = 2000 if idle < 10 and backend in ("auto", "dense") else 60
    text, seed = circuits.program(width, circuit, idle), sum(ran.values())
    counts = run(text, shots=shots, seed=seed, backend=backend).counts
    assert_counts(counts, circuits.exact_chances(width, circuit, idle), deviations=7)
    ran[f"with feedback, {backend}"] += 1


@many(COUNT // 2)
@given(st.data(), st.sampled_from([3, 5, 9, 10, 13]), st.sampled_from(["auto", "dense", "sparse"]))
def unitary(data, width, backend):
    steps = circuits.steps(width, collapses=False).filter(lambda step: step.controls <= 3)
    circuit = [
        circuits.Step("ry", (q,), (1.0 + q,)) for q in range(data.draw(st.integers(0, width)))
    ]
    circuit += data.draw(st.lists(steps, min_size=5, max_size=30))
    theirs = QuantumCircuit(width)
    for step in circuit:
        gate = ON_QISKIT[step.name](*step.angles)
        theirs.append(
            gate.control(step.controls, annotated=True) if step.controls else gate, step.qubits
        )
    ours = run(circuits.program(width, circuit), backend=backend).state_vector()
    np.testing.assert_allclose(ours, Statevector(theirs).data, atol=1e-9)
    ran[f"unitary, {backend}"] += 1


@many(COUNT // 10)
@given(routines.quantum_programs() | routines.classical_programs(), st.booleans())
def with_routines(generated, strict):
    chances = generated.chances()
    for form in routines.FORMS:
        program, seed = routines.assemble(*generated.written(form)), sum(ran.values())
        assert_counts(qx.simulate(program, 2000, seed, strict=strict).counts, chances, deviations=7)
        ran[f"with a routine, {form}"] += 1


with_feedback()
with_routines()
unitary()
print(*(f"{number:6,} {kind}" for kind, number in sorted(ran.items())), sep="\n")
