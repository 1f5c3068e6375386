"""Emptying the quantum queue into a plain vector, in compiled code."""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.kernels.small import (
    Vector,
    apply_gate,
    mask_of,
    odd_probability,
    project,
    write_density_matrix,
)
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.collapse import (
    APPLY_MATRIX,
    EFFECTS,
    FLIP,
    PROJECT,
    UNDECIDED,
    choose,
    choose_kraus,
)
from qx.machine.layout import Machine
from qx.support.jit import compiled


@compiled
def drain_vector(machine: Machine, vector: Vector, may_draw: bool) -> bool:
    """`drain`, for the arrays of a VectorState."""
    registers, queue = machine.registers, machine.queue
    operands, matrices = machine.operands, machine.matrices
    for entry in range(registers[reg.DRAINED], registers[reg.QUEUED]):
        kind, first, at = queue[entry, col.KIND], queue[entry, QUBITS_AT], queue[entry, MATRIX_AT]
        controls, targets, effects = queue[entry, CONTROLS], queue[entry, TARGETS], APPLY_MATRIX
        if kind >= col.GATE_KINDS:
            mask, one = 0 if kind == col.RESET_AVERAGES else mask_of(operands, first, targets), 0.0
            if kind == col.KRAUS:
                write_density_matrix(vector, operands, first, targets)
                outcome = choose_kraus(machine, entry, vector.scratch, may_draw)
            else:
                one = odd_probability(vector.amplitudes, vector.scratch, mask)
                outcome = choose(machine, entry, one, may_draw)
            if outcome == UNDECIDED:
                return False
            effects = EFFECTS[kind][outcome]
            if effects & PROJECT and one != outcome:
                probability = one if outcome else 1 - one
                project(vector.amplitudes, vector.scratch, mask, outcome, probability)
        if effects & (FLIP | APPLY_MATRIX):
            at = col.PAULI_X if effects & FLIP else at
            apply_gate(vector, operands, first, controls, targets, matrices, at)
        registers[reg.DRAINED] += 1
    return True
