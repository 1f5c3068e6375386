"""Sorting a program's last queue, so that it ends with the measurements that can be sampled.

A qubit is *live* at an entry if it can still influence a bit that is recorded later. A measurement
of a qubit that is not live is final. Any other entry with no live qubit is dropped, since a group
is only counted and nobody reads its state. That rids it of the noise after its measurements.
"""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import copy_entry
from qx.support.intrinsics import Words
from qx.support.jit import inlined, inner

# Until an entry is drained, its OUTCOME column is free to say what becomes of it.
_FATE = col.OUTCOME
_KEPT, _DROPPED, _FINAL = range(3)
# A channel on all qubits has no controls, so that column counts the final measurements that came
# before it. It must leave their qubits alone, although they are now measured after it.
_FINALS_BEFORE = CONTROLS


@inlined
def _is_on_all_qubits(kind: int) -> bool:
    return kind == col.MIXTURE_ON_EACH or kind == col.MIXTURE_ON_ONE


@inner
def is_measured_before(queue: Words, entry: int, finals: int, qubit: int) -> bool:
    """Whether a qubit's final measurement has been moved past this channel on all qubits."""
    is_measured = False
    for final in range(finals, finals + queue[entry, _FINALS_BEFORE]):
        is_measured |= queue[final, QUBITS_AT] == qubit
    return is_measured


@inlined
def _decide_fates(machine: Machine, is_live: Words, most_deferred: int) -> int:
    """Go back from the queue's end, and return the entry before which all stay as they are."""
    queue, operands = machine.queue, machine.operands
    for qubit in range(len(is_live)):
        is_live[qubit] = 0
    entry, live, has_passed_gate = machine.registers[reg.QUEUED], 0, False
    while entry > machine.registers[reg.DRAINED] and live < len(is_live):
        entry -= 1
        kind, first = queue[entry, col.KIND], queue[entry, QUBITS_AT]
        if _is_on_all_qubits(kind):
            queue[entry, _FATE] = _KEPT if live else _DROPPED
            continue
        count, touches_live = queue[entry, TARGETS] + queue[entry, CONTROLS], False
        for k in range(first, first + count):
            touches_live |= is_live[operands[k]] != 0
        if kind == col.MEASURE and count == 1 and not touches_live:
            most_deferred -= has_passed_gate
            if most_deferred < 0:
                return int(entry + 1)
            queue[entry, _FATE] = _FINAL
        elif touches_live or kind in (col.MEASURE, col.RESET_AND_CLEAR, col.RESET_AVERAGES):
            queue[entry, _FATE] = _KEPT
            has_passed_gate |= kind == col.GATE
        else:
            queue[entry, _FATE] = _DROPPED
            continue
        for k in range(first, first + count):
            live += 1 - is_live[operands[k]]
            is_live[operands[k]] = 1
    return int(entry)


@inner
def sort_queue(machine: Machine, spare: Words, is_live: Words, most_deferred: int) -> int:
    """Sort the queue with the help of a `spare` one; returns where the final measurements begin."""
    queue, finals = machine.queue, 0
    kept = _decide_fates(machine, is_live, most_deferred)
    for entry in range(kept, machine.registers[reg.QUEUED]):
        if queue[entry, _FATE] == _FINAL:
            copy_entry(spare, finals, queue, entry)
            finals += 1
        elif queue[entry, _FATE] == _KEPT:
            if _is_on_all_qubits(queue[entry, col.KIND]):
                queue[entry, _FINALS_BEFORE] = finals
            copy_entry(queue, kept, queue, entry)
            kept += 1
    for final in range(finals):
        copy_entry(queue, kept + final, spare, final)
    machine.registers[reg.QUEUED] = kept + finals
    return kept
