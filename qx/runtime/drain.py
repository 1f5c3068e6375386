"""Emptying the quantum queue into a state."""

from __future__ import annotations

from abc import abstractmethod

import numpy as np

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.collapse import (
    APPLY_MATRIX,
    EFFECTS,
    FLIP,
    PROJECT,
    UNDECIDED,
    decide,
    decide_kraus,
)
from qx.machine.layout import Machine
from qx.runtime.observables import density_matrix
from qx.runtime.vector_drain import drain_vector
from qx.states.base import State, StateError
from qx.states.vector import VectorState
from qx.support.intrinsics import Amplitudes


class SelfDraining(State):
    """A state that has a quicker way to empty the queue than entry by entry."""

    @abstractmethod
    def drain(self, machine: Machine, may_draw: bool) -> bool: ...


def drain(machine: Machine, state: State, may_draw: bool) -> bool:
    """Carry out the entries not yet drained; False if one was left undecided.

    After a StateError, the register DRAINED has the entry at fault.
    """
    if isinstance(state, VectorState):
        return drain_vector(machine, state.arrays, may_draw)
    if isinstance(state, SelfDraining):
        return state.drain(machine, may_draw)
    registers, queue = machine.registers, machine.queue
    first, end = registers[reg.DRAINED], registers[reg.QUEUED]
    for entry in (first + np.flatnonzero(queue[first:end, col.KIND] >= col.GATE_KINDS)).tolist():
        _apply_up_to(machine, state, entry)
        if not _collapse(machine, state, entry, may_draw):
            return False
        registers[reg.DRAINED] += 1
    _apply_up_to(machine, state, end)
    return True


def qubits_of(machine: Machine, entry: int) -> list[int]:
    """An entry's controls, then its targets."""
    row = machine.queue[entry].tolist()
    first = row[QUBITS_AT]
    return list(machine.operands[first : first + row[CONTROLS] + row[TARGETS]].tolist())


def _apply_up_to(machine: Machine, state: State, end: int) -> None:
    first = machine.registers[reg.DRAINED]
    if first < end:
        rows = machine.queue[first:end, : col.KIND].copy()
        try:
            state.apply(Gates(rows, machine.operands, machine.matrices))
        except StateError as error:
            machine.registers[reg.DRAINED] += error.gate or 0
            raise
        machine.registers[reg.DRAINED] = end


def kraus_density(machine: Machine, state: State, entry: int) -> Amplitudes:
    """As much of its qubits' density matrix as a KRAUS entry needs, row by row."""
    channel = int(machine.matrices[machine.queue[entry, MATRIX_AT]].real)
    is_diagonal = machine.channels[channel, table.KIND] == table.DIAGONAL_KRAUS
    return density_matrix(state, qubits_of(machine, entry), only_diagonal=is_diagonal).ravel()


def _collapse(machine: Machine, state: State, entry: int, may_draw: bool) -> bool:
    kind, qubits, one = machine.queue.item(entry, col.KIND), qubits_of(machine, entry), 0.0
    if kind == col.KRAUS:
        outcome = decide_kraus(machine, entry, kraus_density(machine, state, entry), may_draw)
    else:
        one = 0.0 if kind == col.RESET_AVERAGES else state.probability(qubits)
        outcome = decide(machine, entry, one, may_draw)
    if outcome == UNDECIDED:
        return False
    effects = EFFECTS[kind][outcome]
    if effects & PROJECT:
        state.collapse(qubits, outcome, one if outcome else 1 - one)
    if effects & (FLIP | APPLY_MATRIX):
        at = col.PAULI_X if effects & FLIP else machine.queue[entry, MATRIX_AT]
        state.apply(Gates.one(machine.matrices[at : at + 4 ** len(qubits)], qubits))
    if kind in (col.RESET, col.RESET_AND_CLEAR):
        state.note_reset(qubits[0])
    return True


def queued_measurements(machine: Machine) -> list[int]:
    """The queue's measurements that are still to be drained."""
    first, end = machine.registers[reg.DRAINED], machine.registers[reg.QUEUED]
    measures = machine.queue[first:end, col.KIND] == col.MEASURE
    return list((first + np.flatnonzero(measures)).tolist())


def queued_basis_changes(machine: Machine) -> int:
    """How many of the queued measurements are in the X or Y basis."""
    first, end = machine.registers[reg.DRAINED], machine.registers[reg.QUEUED]
    return int(np.count_nonzero(machine.queue[first:end, col.KIND] == col.UNDO_BASIS_CHANGE))


def defer_final_measurements(machine: Machine) -> int:
    """Move to the queue's end the measurements that nothing follows; returns where they begin."""
    first, end = machine.registers[reg.DRAINED], machine.registers[reg.QUEUED]
    kinds = machine.queue[first:end, col.KIND]
    measurements = np.flatnonzero(kinds == col.MEASURE)
    if not len(measurements):
        return int(end)
    final = np.zeros(end - first, bool)
    used: set[int] = set()
    measured: set[int] = set()
    for k in range(end - first - 1, measurements[0] - 1, -1):
        qubits = qubits_of(machine, first + k)
        alone = len(qubits) == 1 and qubits[0] not in used
        if alone and kinds[k] == col.MEASURE:
            final[k] = True
            measured.update(qubits)
        elif alone and kinds[k] == col.UNDO_BASIS_CHANGE and qubits[0] not in measured:
            final[k] = True
        else:
            used.update(qubits)
    machine.queue[first:end] = machine.queue[first + np.argsort(final, kind="stable")]
    return int(end - final.sum())
