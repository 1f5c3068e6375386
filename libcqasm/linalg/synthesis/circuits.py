"""Operations on lists of gates: their cost, their inverse, and adding controls."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from libcqasm.linalg.gate import Gate, gate_on
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.one_qubit import wrap_angle

PHASE = "phase"  # the name of the gate that multiplies the whole state by e^(i angle)

_FINEST_STEP = 3 << 12  # of pi; thirds, and the angles of a Fourier transform on up to 13 qubits
_QUARTERS_OF_PI = {1: "t", 2: "s", -1: "tdag", -2: "sdag"}


def global_phase(angle: float, qubit: int) -> list[Gate]:
    """The gate for a global phase, which may be written on any qubit; none if it is 0."""
    angle = _without_noise(wrap_angle(angle))
    return [gate_on(PHASE, qubit, angle)] if angle else []


def phase_on(qubits: Sequence[int], angle: float) -> Gate:
    """The gate that gives a phase to the states in which all of these qubits are 1."""
    *controls, target = sorted(qubits)
    gate = Gate("rz", (target,), tuple(controls), (wrap_angle(angle),))
    return gate if wrap_angle(angle - math.pi) else gate._replace(name="z", angles=())


def controlled(gates: Iterable[Gate], controls: Sequence[int]) -> list[Gate]:
    """The same circuit, applied only where all the controls are 1."""
    return [
        phase_on(controls, gate.angles[0])
        if gate.name == PHASE and controls
        else gate._replace(controls=(*controls, *gate.controls))
        for gate in gates
    ]


def inverse(gates: Sequence[Gate]) -> list[Gate]:
    """The circuit that undoes one of rotations and of gates that are their own inverse."""
    return [gate._replace(angles=tuple(-angle for angle in gate.angles)) for gate in gates[::-1]]


def cost(gates: Iterable[Gate]) -> int:
    """Roughly how many gates on one or two qubits a circuit decomposes into."""
    total = 0
    for gate in gates:
        controls, targets = len(gate.controls), len(gate.targets)
        bare = 3 if gate.name == "swap" else 4**targets if targets > 1 else int(gate.name != PHASE)
        total += bare * (controls + 1 if controls < 2 else 4 * controls**2)
    return total


def tidied(gates: Sequence[Gate]) -> list[Gate]:
    """The same circuit with at most one global phase, at its end, and the plainest names."""
    phases = [gate for gate in gates if gate.name == PHASE]
    total = math.fsum(gate.angles[0] for gate in phases)
    rest = [_plainest(gate) for gate in gates if gate.name != PHASE]
    return rest + (global_phase(total, phases[0].targets[0]) if phases else [])


def _plainest(gate: Gate) -> Gate:
    gate = gate._replace(angles=tuple(map(_without_noise, gate.angles)))
    if gate.name == "rz" and not gate.controls:
        for quarters, name in _QUARTERS_OF_PI.items():
            if gate.angles[0] == quarters * math.pi / 4:
                return Gate(name, gate.targets)
    return gate


def _without_noise(angle: float) -> float:
    """The simple fraction of pi that an angle is but for rounding, or else the angle itself."""
    steps = round(angle / math.pi * _FINEST_STEP)
    common = math.gcd(steps, _FINEST_STEP)
    exact = steps // common * math.pi / (_FINEST_STEP // common)
    return exact if abs(exact - angle) < TOLERANCE else angle
