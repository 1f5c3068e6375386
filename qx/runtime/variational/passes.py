"""The compiled passes over a queue of gates: checking it, applying it, and undoing it."""

from __future__ import annotations

import math

from qx.kernels.bits import Reals
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.kernels.paulis import overlap
from qx.kernels.small import Vector, apply_gate, mask_of
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine.rotations import pauli_axes
from qx.support.intrinsics import Amplitudes, Words, as_real, lowest_bit, non_literal
from qx.support.jit import compiled, inner

# The columns of a table of rotations: its number in `machine.rotations`, the tape's nodes for its
# three angles, and the second angle itself.
FAMILY, THETA, PHI, LAMBDA, PHI_WORD, ROTATION_COLUMNS = range(6)
NOT_UNITARY = -1


@compiled
def survey(queue: Words, operands: Words, used: int, measured: int) -> tuple[int, int]:
    """Add to the masks of the qubits that have had a gate, and of those that were measured.

    The first is NOT_UNITARY if the gates alone do not decide the state. They do if qubits are
    prepared only before their first gate, and measured only after their last.
    """
    for entry in queue:
        kind = entry[col.KIND]
        qubits = mask_of(operands, entry[QUBITS_AT], entry[CONTROLS] + entry[TARGETS])
        if kind < col.GATE_KINDS and not qubits & measured:
            used |= qubits
        elif kind == col.MEASURE and entry[TARGETS] == 1:
            measured |= qubits
        elif kind == col.RESET or kind == col.RESET_AND_CLEAR:
            if qubits & used:
                return NOT_UNITARY, measured
        elif kind != col.RESET_AVERAGES:
            return NOT_UNITARY, measured
    return used, measured


@inner
def _apply(
    vector: Vector, operands: Words, at: int, controls: int, targets: int, pool: Amplitudes, m: int
) -> None:
    """One copy of the kernels, for all the callers here."""
    apply_gate(vector, operands, at, controls, targets, pool, m)


@inner
def _apply_held(vector: Vector, operands: Words, held: Amplitudes, qubits: int) -> None:
    while qubits:
        qubit = lowest_bit(qubits)
        _apply(vector, operands, qubit, non_literal(0), non_literal(1), held, 4 * qubit)
        qubits &= qubits - 1


@compiled
def apply_gates(
    vector: Vector, queue: Words, operands: Words, matrices: Amplitudes, held: Amplitudes
) -> None:
    """Apply the gates. Those on one qubit are first multiplied together, in `held`."""
    holding = non_literal(0)
    for entry in queue:
        if entry[col.KIND] >= col.GATE_KINDS:
            continue
        at, m = entry[QUBITS_AT], entry[MATRIX_AT]
        controls, targets = entry[CONTROLS], entry[TARGETS]
        qubits = mask_of(operands, at, controls + targets)
        if controls + targets > 1:
            _apply_held(vector, operands, held, holding & qubits)
            _apply(vector, operands, at, controls, targets, matrices, m)
            holding &= ~qubits
            continue
        for column in range(2):
            top = 4 * operands[at] + column
            a, b = complex(1 - column), complex(column)
            if holding & qubits:
                a, b = held[top], held[top + 2]
            held[top] = matrices[m] * a + matrices[m + 1] * b
            held[top + 2] = matrices[m + 2] * a + matrices[m + 3] * b
        holding |= qubits
    _apply_held(vector, operands, held, holding)


@inner
def _slope(bra: Vector, ket: Vector, controls: int, flips: int, signs: int) -> float:
    """The mean's derivative by the angle of exp(-i angle P / 2), at this point of the circuit."""
    scratch, zeros = ket.scratch, non_literal(0)
    return overlap(bra.amplitudes, ket.amplitudes, scratch, controls, zeros, flips, signs).imag


@inner
def _phase_slope(bra: Vector, ket: Vector, ones: int) -> float:
    """The same, for a factor exp(i angle) where all of some qubits are 1."""
    return -2 * _slope(bra, ket, ones, non_literal(0), non_literal(0))


@inner
def _theta_slope(bra: Vector, ket: Vector, entry: Words, operands: Words, rotation: Words) -> float:
    """The derivative by a rotation's first angle, just after the rotation."""
    controls, none = mask_of(operands, entry[QUBITS_AT], entry[CONTROLS]), non_literal(0)
    last = entry[QUBITS_AT] + entry[CONTROLS] + entry[TARGETS] - 1
    family, target = rotation[FAMILY], 1 << operands[last]
    if family == op.RZ:
        return _phase_slope(bra, ket, controls | target)
    if family == op.R:  # Its last factor, a phase phi, turns the axis of theta from Y towards -X.
        x, y = _slope(bra, ket, controls, target, none), _slope(bra, ket, controls, target, target)
        phi = as_real(rotation[PHI_WORD])
        return math.cos(phi) * y - math.sin(phi) * x
    own_flips, own_signs = pauli_axes(family)
    flips = signs = none
    for k in range(entry[TARGETS]):
        flips |= (own_flips >> k & 1) << operands[last - k]
        signs |= (own_signs >> k & 1) << operands[last - k]
    return _slope(bra, ket, controls, flips, signs)


@compiled
def undo_gates(
    bra: Vector,
    ket: Vector,
    queue: Words,
    operands: Words,
    matrices: Amplitudes,
    inverse: Amplitudes,
    rotations: Words,
    slopes: Reals,
) -> None:
    """Take both vectors back through the gates, adding to the slope of each angle's node.

    `ket` is the state after the gates, and `bra` the observable times the final state, taken back
    to the same point. `rotations` has a row for every four entries at the end of `matrices`.
    """
    fixed = len(matrices) - col.SMALL_MATRIX * len(rotations)
    for number in range(len(queue) - 1, -1, -1):
        entry = queue[number]
        if entry[col.KIND] >= col.GATE_KINDS:
            continue
        at, m = entry[QUBITS_AT], entry[MATRIX_AT]
        controls, targets = entry[CONTROLS], entry[TARGETS]
        qubits, first_phase = mask_of(operands, at, controls + targets), 0
        if m >= fixed:
            rotation = rotations[(m - fixed) // col.SMALL_MATRIX]
            first_phase = rotation[LAMBDA]
            if rotation[THETA]:
                slopes[rotation[THETA]] += _theta_slope(bra, ket, entry, operands, rotation)
            if rotation[PHI]:
                slopes[rotation[PHI]] += _phase_slope(bra, ket, qubits)
        side = 1 << targets
        for row in range(side):
            for column in range(side):
                inverse[row * side + column] = matrices[m + column * side + row].conjugate()
        _apply(bra, operands, at, controls, targets, inverse, non_literal(0))
        _apply(ket, operands, at, controls, targets, inverse, non_literal(0))
        if first_phase:
            slopes[first_phase] += _phase_slope(bra, ket, qubits)
