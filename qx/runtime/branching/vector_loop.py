"""The compiled loop that takes a batch of shots through all its branches on a plain vector."""

from __future__ import annotations

from typing import NamedTuple

from qx.kernels.bits import Reals
from qx.kernels.gate_batch import QUBITS_AT, TARGETS
from qx.kernels.small import Vector, mask_of, odd_probability, write_density_matrix
from qx.machine import events
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.branching import steps
from qx.runtime.branching.group import HIGH, LOW, Group, split
from qx.runtime.branching.marginals import sample
from qx.runtime.branching.outcomes import list_kraus_operators, list_outcomes
from qx.runtime.branching.steps import Processors
from qx.runtime.branching.waiting import Waiting, pop, push
from qx.runtime.final_values import write_key, write_values
from qx.runtime.vector_drain import drain_vector
from qx.support.intrinsics import Words, unsigned_index
from qx.support.jit import compiled, inlined

# The words through which another thread follows the loop, and stops it.
SHOTS_DONE, CANCELLED, SIGNALS = range(3)
FULL = -1  # what the loop returns if the waiting groups need more room


class Results(NamedTuple):
    """What is wanted of the shots, and a row of `keys` and of `values` for each."""

    first: int  # the number of the shot in row 0
    reported: Words
    wanted: Words
    keys: Words
    values: Words
    measurements: Words


@inlined
def _list_choices(machine: Machine, group: Group, vector: Vector) -> None:
    entry = machine.registers[reg.DRAINED]
    first, targets = machine.queue[entry, QUBITS_AT], machine.queue[entry, TARGETS]
    if machine.queue[entry, col.KIND] == col.KRAUS:
        write_density_matrix(vector, machine.operands, first, targets)
        list_kraus_operators(machine, group, vector.scratch)
    else:
        mask = mask_of(machine.operands, first, targets)
        list_outcomes(machine, group, odd_probability(vector.amplitudes, vector.scratch, mask))


@inlined
def _write_results(machine: Machine, group: Group, results: Results) -> None:
    low, high, keys, values = group.status[LOW], group.status[HIGH], results.keys, results.values
    row = group.numbers[low] - results.first
    write_key(machine, results.reported, keys, row)
    write_values(machine, results.wanted, values, row)
    for k in range(low + 1, high):
        other = unsigned_index(group.numbers[unsigned_index(k)] - results.first)
        for column in range(keys.shape[1]):
            keys[other, column] = keys[unsigned_index(row), column]
        for column in range(values.shape[1]):
            values[other, column] = values[unsigned_index(row), column]
    for qubit in range(len(results.measurements)):
        results.measurements[qubit, 0] += (high - low) * machine.qubits[qubit, col.ZEROS]
        results.measurements[qubit, 1] += (high - low) * machine.qubits[qubit, col.MEASUREMENTS]


@inlined
def _earliest_row(group: Group, results: Results) -> int:
    number = group.numbers[group.status[LOW]]
    for k in range(group.status[LOW], group.status[HIGH]):
        number = min(number, group.numbers[k])
    return int(number - results.first)


@inlined
def _take_up_next(waiting: Waiting, group: Group, results: Results, good: int) -> bool:
    """Make the next group run, if one waits. After a failure, only earlier shots matter."""
    while pop(waiting):
        if good == len(group.numbers) or _earliest_row(group, results) < good:
            return True
    return False


@compiled
def run_branches(
    processors: Processors,
    group: Group,
    vector: Vector,
    weights: Reals,
    waiting: Waiting,
    results: Results,
    signals: Words,
) -> int:
    """Run all the shots. Returns how many come before the first that fails, or FULL."""
    machine, status, good = processors.alone, group.status, len(group.numbers)
    may_draw = good > 0  # True, but not as a literal, for which the drain would be compiled again
    while signals[CANCELLED] == 0:
        request = steps.advance(processors, group)
        if request == steps.DRAIN_OWN:
            drain_vector(machine, vector, may_draw)
        elif request == steps.DRAIN_AGREED:
            drain_vector(processors.agreed, vector, may_draw)
        elif request == steps.LIST_CHOICES:
            _list_choices(machine, group, vector)
        elif request == steps.SAMPLE:
            request = sample(machine, group, vector, weights)

        if request == steps.SPLIT:
            low, high = split(group)
            if not push(waiting):
                return FULL
            status[LOW], status[HIGH] = low, high
        elif request == events.FINISHED or request > events.DRAIN:
            if request == events.FINISHED:
                _write_results(machine, group, results)
                signals[SHOTS_DONE] += status[HIGH] - status[LOW]
            else:
                good = min(good, _earliest_row(group, results))
            if not _take_up_next(waiting, group, results, good):
                break
    return good
