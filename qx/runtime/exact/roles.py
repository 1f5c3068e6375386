"""Deciding what to do with each queued entry, from what the rest of the program will look at.

A measurement whose bit nobody reads makes no branches, and one that nothing follows is read off the
final state. Whatever cannot affect the answer is left out.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.random import stream
from qx.support.intrinsics import Words, as_word
from qx.support.jit import compiled, inlined

# Two columns of a queue entry get another use here.
ROLE, FINGERPRINT = col.OUTCOME, col.START

(
    SKIP,  # it cannot affect the answer
    APPLY,  # it acts on the state alone
    WRITE,  # it also writes a bit or an average that matters, so each outcome is a branch
    FINAL,  # a measurement whose bit matters, of a qubit that is not used again
) = range(4)

# How much of a qubit's state matters to what follows.
NOTHING, POPULATIONS, EVERYTHING = range(3)

Flags = NDArray[np.bool_]


@inlined
def _keeps_populations_apart(machine: Machine, entry: int) -> bool:
    """Whether the populations after an entry follow from those before it alone."""
    kind, at = machine.queue[entry, col.KIND], machine.queue[entry, MATRIX_AT]
    if col.MIXTURE <= kind <= col.MIXTURE_ON_ONE:
        return bool(machine.channels[at, table.KIND] <= table.PAULI)
    return bool(kind >= col.GATE_KINDS and kind != col.KRAUS)


@inlined
def _keeps_populations(machine: Machine, entry: int) -> bool:
    kind, at = machine.queue[entry, col.KIND], machine.queue[entry, MATRIX_AT]
    if kind < col.GATE_KINDS and machine.queue[entry, TARGETS] == 1:
        return bool(machine.matrices[at + 1] == 0 and machine.matrices[at + 2] == 0)
    return bool(kind == col.MEASURE or kind == col.DEPHASE)


@inlined
def _fingerprint(machine: Machine, entry: int) -> int:
    """A hash of what an entry does, wherever a matrix of the run's own making happens to lie."""
    queue, matrices = machine.queue, machine.matrices
    kind, at, targets = queue[entry, col.KIND], queue[entry, MATRIX_AT], queue[entry, TARGETS]
    digest = stream(stream(kind, queue[entry, ROLE]), targets)
    for k in range(targets + queue[entry, CONTROLS]):
        digest = stream(digest, machine.operands[queue[entry, QUBITS_AT] + k])
    if col.MIXTURE <= kind <= col.MIXTURE_ON_ONE or at < machine.registers[reg.FIXED_MATRICES]:
        return stream(digest, at)
    for k in range(1 << 2 * targets if kind < col.GATE_KINDS else 2 if kind == col.MEASURE else 1):
        digest = stream(digest, as_word(matrices[at + k].real))
        digest = stream(digest, as_word(matrices[at + k].imag))
    return digest


@compiled
def assign_roles(
    machine: Machine, live: Flags, needs: Words, used: Flags, is_final: bool, averages: bool
) -> None:
    """Fill the columns ROLE and FINGERPRINT of the queue, going from its end to its start.

    For each qubit, `live` says whether its bit matters, `needs` how much of its state does, and
    `used` whether anything acts on it later. They are given for the end, and left for the start.
    Only a queue that `is_final` has FINAL entries. With `averages`, every measurement is counted.
    """
    queue, operands = machine.queue, machine.operands
    for entry in range(machine.registers[reg.QUEUED] - 1, -1, -1):
        kind, first = queue[entry, col.KIND], queue[entry, QUBITS_AT]
        end = first + queue[entry, CONTROLS] + queue[entry, TARGETS]
        sets_bits = kind == col.MEASURE or kind == col.RESET_AND_CLEAR
        writes = averages and (kind == col.MEASURE or kind == col.RESET_AVERAGES)
        most = NOTHING
        for k in range(first, end):
            most = max(most, needs[operands[k]])
            if sets_bits:
                writes |= live[operands[k]]
                live[operands[k]] = False

        role = SKIP if kind == col.RESET_AVERAGES else APPLY
        if writes:
            is_last = kind == col.MEASURE and end - first == 1 and not used[operands[first]]
            role = FINAL if is_last and is_final else WRITE
        elif most <= (POPULATIONS if _keeps_populations(machine, entry) else NOTHING):
            role = SKIP
        queue[entry, ROLE] = role
        if role == SKIP:
            continue

        queue[entry, FINGERPRINT] = _fingerprint(machine, entry)
        need = POPULATIONS if _keeps_populations_apart(machine, entry) else EVERYTHING
        for k in range(first, end):
            qubit = operands[k]
            if kind == col.MIXTURE_ON_EACH or kind == col.MIXTURE_ON_ONE:
                # These pass over a qubit after its final measurement, so they do not use it.
                needs[qubit] = max(needs[qubit], need) if needs[qubit] else NOTHING
                continue
            is_reset = kind == col.RESET or kind == col.RESET_AND_CLEAR
            needs[qubit], used[qubit] = NOTHING if is_reset else max(needs[qubit], need), True
