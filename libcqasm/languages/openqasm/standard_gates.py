"""The gates of `stdgates.inc` and `qelib1.inc` and the further ones that Qiskit writes, as steps.

Every matrix is exact, its global phase included, so that any gate can take controls.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from libcqasm.languages.openqasm.steps import Step, Steps, controlled, inverse, phase
from libcqasm.languages.openqasm.terms import Term, apply


class StandardGate(NamedTuple):
    """A gate that needs no definition. `steps` takes its parameters, which are angles."""

    parameters: int
    qubits: int
    steps: Callable[..., Steps]


def _named(instruction: str, parameters: int = 0, qubits: int = 1) -> StandardGate:
    targets = tuple(range(qubits))
    return StandardGate(parameters, qubits, lambda *angles: (Step(instruction, targets, angles),))


def with_phase(gate: StandardGate, constant: float, *factors: float) -> StandardGate:
    """The gate times e^(i angle), for an angle that is linear in its first parameters."""

    def steps(*angles: Term) -> Steps:
        total: Term = constant
        for factor, angle in zip(factors, angles, strict=False):
            total = apply("+", total, apply("*", angle, factor)) if factor else total
        return (*gate.steps(*angles), phase(total))

    return gate._replace(steps=steps)


def _controlled(gate: StandardGate, controls: int = 1) -> StandardGate:
    def steps(*angles: Term) -> Steps:
        return controlled(gate.steps(*angles), controls, gate.qubits)

    return StandardGate(gate.parameters, gate.qubits + controls, steps)


def _circuit(qubits: int, text: str) -> StandardGate:
    """A fixed gate from steps such as `x:01`: the instruction, any controls, and its target."""
    parts = (word.split(":") for word in text.split())
    steps = tuple(Step(name, (int(on[-1]),), (), tuple(map(int, on[:-1]))) for name, on in parts)
    return StandardGate(0, qubits, lambda: steps)


def _pauli_rotation(to_z: str | None) -> StandardGate:
    """exp(-i angle PP / 2), where the instruction `to_z` turns P into Z."""
    turn = tuple(Step(to_z, (qubit,)) for qubit in (0, 1)) if to_z else ()
    parity = Step("x", (1,), (), (0,))

    def steps(angle: Term) -> Steps:
        return (*turn, parity, Step("rz", (1,), (angle,)), parity, *inverse(turn))

    return with_phase(StandardGate(1, 2, steps), 0.0, -0.5)


_PHASE, _EULER = _named("rz", 1), _named("r", 3)
_U2 = StandardGate(2, 1, lambda phi, lambda_: _EULER.steps(math.pi / 2, phi, lambda_))
_ONE_QUBIT = {
    **{name: _named(name) for name in ("x", "y", "z", "h", "s", "t")},
    "id": _named("i"),
    "sdg": _named("sdag"),
    "tdg": _named("tdag"),
    "sx": with_phase(_named("x90"), math.pi / 4),
    "rx": _named("rx", 1),
    "ry": _named("ry", 1),
    "rz": with_phase(_PHASE, 0.0, -0.5),
    "p": _PHASE,
    "u1": _PHASE,
}
_SWAP = _named("swap", 0, 2)
_IN_BOTH = {
    **_ONE_QUBIT,
    **{f"c{n}": _controlled(_ONE_QUBIT[n]) for n in ("x", "y", "z", "h", "p", "rx", "ry", "rz")},
    "swap": _SWAP,
    "cswap": _controlled(_SWAP),
    "ccx": _controlled(_ONE_QUBIT["x"], 2),
    "cu": _controlled(
        StandardGate(4, 1, lambda *angles: (*_EULER.steps(*angles[:3]), phase(angles[3])))
    ),
}

# By the version of OpenQASM. Its third gave `U` a phase, so that it has the period 2 pi.
BUILT_IN: Mapping[int, Mapping[str, StandardGate]] = {
    2: {"U": _EULER, "CX": _IN_BOTH["cx"]},
    3: {
        "U": with_phase(_EULER, 0.0, 0.5),
        "gphase": StandardGate(1, 0, lambda angle: (phase(angle),)),
    },
}

LIBRARIES: Mapping[str, Mapping[str, StandardGate]] = {
    "stdgates.inc": {
        **_IN_BOTH,
        "CX": _IN_BOTH["cx"],
        "phase": _PHASE,
        "cphase": _IN_BOTH["cp"],
        "u2": with_phase(_U2, 0.0, -0.5, -0.5),
        "u3": with_phase(_EULER, 0.0, 0.0, -0.5, -0.5),
    },
    "qelib1.inc": {
        **_IN_BOTH,
        "u0": StandardGate(1, 1, lambda _: _ONE_QUBIT["id"].steps()),
        "u2": _U2,
        "u3": _EULER,
        "u": _EULER,
        "sxdg": with_phase(_named("mx90"), -math.pi / 4),
        "cu1": _IN_BOTH["cp"],
        "cu3": _controlled(_EULER),
        "csx": _controlled(_ONE_QUBIT["sx"]),
        "c3x": _controlled(_ONE_QUBIT["x"], 3),
        "c4x": _controlled(_ONE_QUBIT["x"], 4),
        "c3sqrtx": _controlled(_ONE_QUBIT["sx"], 3),
        "rxx": _pauli_rotation("h"),
        "rzz": _pauli_rotation(None),
        # Toffoli gates but for relative phases, written as what they do under each control.
        "rccx": _circuit(3, "z:02 x:012 s:01"),
        "rc3x": _circuit(4, "z:013 s:01 x:0123 s:012"),
    },
}

# Every gate by Qiskit's name and with Qiskit's matrix. A file defines those that no library has.
QISKIT_GATES: Mapping[str, StandardGate] = {
    **LIBRARIES["qelib1.inc"],
    "ryy": _pauli_rotation("x90"),
    "iswap": StandardGate(0, 2, lambda: _circuit(2, "s:0 s:1 z:01").steps() + _SWAP.steps()),
    "ecr": _circuit(2, "s:0 x90:1 x:01 x:0"),
    "cs": _controlled(_ONE_QUBIT["s"]),
    "csdg": _controlled(_ONE_QUBIT["sdg"]),
    "ccz": _controlled(_ONE_QUBIT["z"], 2),
}
