"""Moving a group of shots on, as far as it can go without its quantum state.

The processor queues channels whole, so that all a group's choices are made as its queue is drained.
The entries on which the shots agree are passed to a second queue, which is drained as any shot's.
What a shot draws does not depend on the group that it is in, which may be the shot alone.
"""

from __future__ import annotations

from typing import NamedTuple

from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import copy_entry
from qx.runtime.branching import group as word
from qx.runtime.branching.errors import draw_errors, list_errors
from qx.runtime.branching.final_measurements import sort_queue
from qx.runtime.branching.group import Group, differing_bits
from qx.support.jit import compiled, inlined

# What `advance` asks for. They are negative, as it also returns the events of the processor.
(
    DRAIN_OWN,  # drain the processor's own queue
    DRAIN_AGREED,  # drain the queue of agreed entries
    LIST_CHOICES,  # at the next entry, whose probabilities depend on the state
    SAMPLE,  # the final measurements, which are all that is left in the queue
    SPLIT,
) = range(-5, 0)


class Processors(NamedTuple):
    """Three views of one machine, which differ only as said here."""

    alone: Machine  # for a group of one shot
    shared: Machine  # Its code stops at each `rand`.
    agreed: Machine  # It has the second queue.


@inlined
def is_shared(group: Group) -> bool:
    """Whether the group has more than one shot."""
    return bool(group.status[word.HIGH] - group.status[word.LOW] > 1)


@inlined
def must_split(group: Group) -> bool:
    """Whether the choices at the next entry differ. If not, they are now forgotten."""
    status = group.status
    is_listed = status[word.CHOICE] == word.LISTED
    if is_listed and differing_bits(group.choices, status[word.LOW], status[word.HIGH]):
        return True
    status[word.CHOICE] = word.UNKNOWN
    return False


@inlined
def _pass_agreed(machine: Machine, agreed: Machine, group: Group) -> int:
    """Pass on the entries up to one that needs the state or a split; returns a request or NONE."""
    registers, queue, status = machine.registers, machine.queue, group.status
    entry, queued, finals = registers[reg.DRAINED], registers[reg.QUEUED], status[word.FINALS]
    shared, request = is_shared(group), events.NONE
    end = finals if shared and finals >= 0 else queued
    room = len(agreed.queue) - len(machine.qubits)  # An entry may give each qubit an error.
    status[word.OWN_MATRIX_TOP], registers[reg.QUEUED] = registers[reg.MATRIX_TOP], 0
    while entry < end and registers[reg.QUEUED] < room:
        kind = queue[entry, col.KIND]
        if shared and kind >= col.GATE_KINDS and kind != col.RESET_AVERAGES:
            if status[word.CHOICE] == word.UNKNOWN:
                if kind < col.MIXTURE:
                    request = LIST_CHOICES
                    break
                list_errors(agreed, queue, entry, group)
            if must_split(group):
                request = SPLIT
                break
        if kind < col.MIXTURE:
            copy_entry(agreed.queue, registers[reg.QUEUED], queue, entry)
            registers[reg.QUEUED] += 1
        else:
            draw_errors(agreed, queue, entry, finals)
        entry += 1
    if registers[reg.QUEUED]:
        status[word.OWN_DRAINED], status[word.OWN_QUEUED], registers[reg.DRAINED] = entry, queued, 0
        return DRAIN_AGREED
    registers[reg.DRAINED], registers[reg.QUEUED] = entry, queued
    return request


@inlined
def _run_processor(processors: Processors, group: Group) -> int:
    """Run to the next drain or `rand` and return NONE, or to any other event and return that."""
    registers, status = processors.alone.registers, group.status
    shared = is_shared(group)
    event = processor.run(processors.shared) if shared else processor.run(processors.alone)
    if event != events.DRAIN and event != events.FINISHED:
        return event
    is_at_rand = shared and processors.alone.code[registers[reg.PC] - 1, op.OP] == op.RANDOM
    registers[reg.PC] -= is_at_rand
    is_classical = registers[reg.PC] >= status[word.CLASSICAL_ROW] and not registers[reg.STAGED]
    is_last = is_classical or event == events.FINISHED
    status[word.AT_RAND], status[word.FINISHED] = is_at_rand, event == events.FINISHED
    # A shot alone does not drain at a `rand`, and only its last queue is sure to be the same.
    status[word.MUST_DRAIN] = is_last or not is_at_rand
    status[word.FINALS] = word.NOT_YET_SORTED if is_last else word.QUANTUM_AHEAD
    return events.NONE


@inlined
def advance(processors: Processors, group: Group) -> int:
    """Go on until the group has a request, or the processor an event for the host.

    FINISHED means that the queue is drained too.
    """
    machine, status = processors.alone, group.status
    registers, request = machine.registers, events.NONE
    registers[reg.RANDOM] = group.streams[status[word.LOW]]
    if status[word.OWN_QUEUED]:
        registers[reg.DRAINED] = status[word.OWN_DRAINED]
        registers[reg.QUEUED], status[word.OWN_QUEUED] = status[word.OWN_QUEUED], 0
        registers[reg.MATRIX_TOP] = status[word.OWN_MATRIX_TOP]
    while request == events.NONE:
        if status[word.FINALS] == word.NOT_YET_SORTED:
            spare, most = processors.agreed.queue, status[word.MOST_DEFERRED]
            status[word.FINALS] = sort_queue(machine, spare, group.is_live, most)
        shared = is_shared(group)
        if status[word.MUST_DRAIN] and registers[reg.DRAINED] < registers[reg.QUEUED]:
            if 0 <= status[word.FINALS] <= registers[reg.DRAINED] and (shared or status[word.NODE]):
                return SAMPLE
            if not (shared or status[word.IS_NOISY]):
                return DRAIN_OWN
            request = _pass_agreed(machine, processors.agreed, group)
        elif status[word.FINISHED]:
            return events.FINISHED
        elif status[word.AT_RAND] and shared:
            for k in range(status[word.LOW], status[word.HIGH]):
                group.choices[k] = group.streams[k]  # Every shot has a value of its own.
            return SPLIT
        else:
            status[word.MUST_DRAIN] = 0
            request = _run_processor(processors, group)
    return request


@compiled
def advance_now(processors: Processors, group: Group) -> int:
    """`advance`, for Python to call."""
    return advance(processors, group)
