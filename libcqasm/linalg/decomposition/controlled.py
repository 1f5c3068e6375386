"""One-qubit gates with any number of controls.

A rotation with n controls takes O(n) CNOTs. Any other gate is such a rotation and a phase gate on
the controls, which makes O(n^2).
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from libcqasm.linalg.gate import Z_ROTATION, Gate, IsNative, gate_on, x_gate
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.one_qubit import axis_angle, wrap_angle
from libcqasm.linalg.recognition import equivalents

GRAY_CODE_CONTROLS = 5  # up to here, 2^n CNOTs are fewer than those of the linear construction


def expand_controlled(gate: Gate, native: IsNative) -> Iterator[Gate]:
    """Rewrite a controlled one-target gate as gates that are native, or nearer to being so."""
    (target,), controls = gate.targets, gate.controls
    forms = list(equivalents(gate))
    exact = [form for form, phase in forms if abs(phase) < TOLERANCE]
    names = [form.name for form in exact]
    if found := next(filter(native, exact), None):
        yield found
    elif forms and forms[0][0].name == "i":
        yield from _phase_on(controls, forms[0][1])
    elif "y" in names:
        yield from (gate_on("sdag", target), x_gate(target, *controls), gate_on("s", target))
    elif "x" in names:
        yield from (gate_on("h", target), Gate("z", (target,), controls), gate_on("h", target))
    elif "z" in names and native(x_gate(target, *controls)):
        yield from (gate_on("h", target), x_gate(target, *controls), gate_on("h", target))
    elif near := next((pair for pair in forms if native(pair[0])), None):
        yield near[0]
        yield from _phase_on(controls, near[1])
    elif "rz" in names:
        yield from _phase_gate(gate.qubits, exact[names.index("rz")].angles[0], native)
    else:
        yield from _in_eigenbasis(gate, native)


def multiplexed_rotation(
    target: int, selectors: Sequence[int], angles: list[float]
) -> Iterator[Gate]:
    """Rotate about Z by `angles[k]`, where the selectors spell k, the first most significant."""
    weights = list(angles)
    for bit in range(len(selectors)):  # the Walsh transform gives an angle for each parity
        for low in range(len(weights)):
            if not low >> bit & 1:
                a, b = weights[low], weights[low | 1 << bit]
                weights[low], weights[low | 1 << bit] = (a + b) / 2, (a - b) / 2
    gray_code = (k ^ k >> 1 for k in range(len(weights)))
    parities = [parity for parity in gray_code if abs(weights[parity]) > TOLERANCE / len(weights)]
    for old, new in zip([0, *parities], [*parities, None], strict=True):
        changed = old ^ (new or 0)
        yield from (
            x_gate(target, q) for bit, q in enumerate(selectors[::-1]) if changed >> bit & 1
        )
        if new is not None:
            yield gate_on("rz", target, weights[new])


def _phase_on(qubits: tuple[int, ...], angle: float) -> Iterator[Gate]:
    if not wrap_angle(angle - math.pi):
        yield Gate("z", qubits[-1:], qubits[:-1])
    elif wrap_angle(angle):
        yield Gate("rz", qubits[-1:], qubits[:-1], (wrap_angle(angle),))


def _phase_gate(qubits: tuple[int, ...], angle: float, native: IsNative) -> Iterator[Gate]:
    """Each controlled Z rotation makes half of the phase, and leaves half to one qubit fewer."""
    while abs(angle) > TOLERANCE:
        rest = Gate("rz", qubits[-1:], qubits[:-1], (angle,))
        if not rest.controls or native(rest):
            yield rest
            return
        yield from _z_rotation(qubits[-1], qubits[:-1], angle, native)
        qubits, angle = qubits[:-1], angle / 2


def _in_eigenbasis(gate: Gate, native: IsNative) -> Iterator[Gate]:
    """Any gate is a phase and a rotation, whose axis uncontrolled gates can bring to Z."""
    (target,), controls = gate.targets, gate.controls
    (x, y, z), angle, phase = axis_angle(gate.matrix)
    if math.hypot(x, y) < TOLERANCE:
        polar, azimuth, angle = 0.0, 0.0, math.copysign(angle, z)
    else:
        polar, azimuth = math.atan2(math.hypot(x, y), z), math.atan2(y, x)
    yield gate_on("r", target, -polar, 0, -azimuth)
    if len(controls) == 1 or not wrap_angle(phase - angle / 2):
        yield from _phase_on(gate.qubits, angle)
        yield from _phase_on(controls, phase - angle / 2)
    elif not wrap_angle(phase + angle / 2):  # as above, with the eigenvalue 1 in second place
        yield from (x_gate(target), *_phase_on(gate.qubits, -angle), x_gate(target))
    else:
        yield from _z_rotation(target, controls, angle, native)
        yield from _phase_on(controls, phase)
    yield gate_on("r", target, polar, azimuth, 0)


def _z_rotation(
    target: int, controls: tuple[int, ...], angle: float, native: IsNative
) -> Iterator[Gate]:
    if native(whole := Gate(Z_ROTATION, (target,), controls, (angle,))):
        yield whole
    elif len(controls) <= GRAY_CODE_CONTROLS:
        yield from multiplexed_rotation(
            target, controls, [0.0] * (2 ** len(controls) - 1) + [angle]
        )
    else:
        # The four rotations cancel unless both halves of the controls flip the target.
        first, second = controls[::2], controls[1::2]
        for half, other, sign in [(first, second, -1), (second, first, 1)] * 2:
            yield from _x_with_dirty_ancillas(target, half, other, native)
            yield gate_on("rz", target, sign * angle / 4)


def _x_with_dirty_ancillas(
    target: int, controls: tuple[int, ...], borrowed: tuple[int, ...], native: IsNative
) -> Iterator[Gate]:
    """A ladder of Toffoli gates over other qubits of the gate, whose state it restores."""
    exact = native(x_gate(target, *controls[:2]))
    if len(controls) <= (2 if exact else 3):  # three controls alone take 14 CNOTs, a ladder 18
        yield x_gate(target, *controls)
        return
    spare = len(controls) - 2
    rungs = [(borrowed[k], controls[k + 1], borrowed[k - 1]) for k in range(1, spare)]
    ladder = [*rungs[::-1], (borrowed[0], controls[0], controls[1]), *rungs]
    for _ in range(2):
        yield x_gate(target, controls[-1], borrowed[spare - 1])
        for rung in ladder:
            yield from [x_gate(*rung)] if exact else _margolus(*rung)


def _margolus(target: int, first: int, second: int) -> Iterator[Gate]:
    """A Toffoli gate in three CNOTs, but for a sign that the second ladder takes back."""
    eighth = math.pi / 4
    for control, angle in ((second, eighth), (first, eighth), (second, -eighth)):
        yield from (gate_on("ry", target, angle), x_gate(target, control))
    yield gate_on("ry", target, -eighth)
