"""Sending a bundle's operations to the quantum processor, by the rules of the timing model.

Each row of a table is looked up once, with an index that is known not to be negative. Finding a
row costs several times as much as reading one of its columns.
"""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import budget, channels, events
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.idle import end_idle_time
from qx.machine.layout import Machine
from qx.machine.queue import drain_if_full
from qx.support.intrinsics import Words, non_literal, unsigned_index
from qx.support.jit import inlined, inner


@inner
def stall(registers: Words, duration: int, until: int) -> None:
    """Hold the running bundle, which lasts `duration`, so that it starts no sooner than `until`."""
    cycles = max(until - (registers[reg.CLOCK] - duration), 0)
    registers[reg.CLOCK] += cycles
    registers[reg.STALL_CYCLES] += cycles


@inlined
def _schedule(registers: Words, starts: Words, duration: int, entries: int, free: int) -> int:
    """Move the quantum clock to the start of a bundle's entries; returns the hazard cycles."""
    depth, sent = len(starts), registers[reg.SENT]
    if depth:
        # Entries start in order, so there is room once the last one in the way has started.
        stall(registers, duration, starts[(sent + min(entries, depth) - 1) % depth])
    arrival = registers[reg.CLOCK] - duration + registers[reg.LATENCY]
    clock = registers[reg.QUANTUM_CLOCK]
    if registers[reg.QWAIT_TAKEN]:
        registers[reg.UNDERRUN_CYCLES] += max(arrival - clock, 0)
    clock = max(clock, arrival)
    hazard = max(free - clock, 0)
    registers[reg.HAZARD_CYCLES] += hazard
    registers[reg.QUANTUM_CLOCK] = clock + hazard
    for k in range(min(entries, depth)):
        starts[(sent + entries - 1 - k) % depth] = clock + hazard
    registers[reg.SENT] += entries
    return int(hazard)


@inlined
def _staged(machine: Machine, position: int) -> int:
    """The index in `Machine.operations` of one of the running bundle's."""
    return unsigned_index(machine.staged[unsigned_index(position), col.STAGED_OPERATION])


@inlined
def _qubit_of(machine: Machine, operation: Words, position: int) -> int:
    return int(machine.operands[unsigned_index(operation[QUBITS_AT] + position)])


@inlined
def _enqueue(machine: Machine, number: int, operation: Words, matrix: int) -> None:
    """Append an operation, given as its number and its row, to the quantum queue."""
    registers, kind = machine.registers, operation[col.KIND]
    if kind == col.MEASURE:
        may_misread = channels.can_act(registers, non_literal(table.AT_READOUT))
        first = _qubit_of(machine, operation, non_literal(0))
        matrix = channels.readout_error(machine, first) if may_misread else col.NO_MATRIX
        registers[reg.MEASURED] = 1
    if kind == col.MEASURE or kind == col.RESET_AND_CLEAR:
        for k in range(operation[TARGETS]):
            qubit = machine.qubits[unsigned_index(_qubit_of(machine, operation, k))]
            qubit[col.PENDING] += 1
            if kind == col.MEASURE:
                qubit[col.MEASURED_AT] = qubit[col.BUSY_UNTIL] + registers[reg.RESULT_LATENCY]
    entry = machine.queue[unsigned_index(registers[reg.QUEUED])]
    entry[TARGETS], entry[CONTROLS] = operation[TARGETS], operation[CONTROLS]
    entry[QUBITS_AT], entry[MATRIX_AT], entry[col.KIND] = operation[QUBITS_AT], matrix, kind
    entry[col.OPERATION], entry[col.START] = number, registers[reg.QUANTUM_CLOCK]
    registers[reg.QUEUED] += 1


@inlined
def _start_bundle(machine: Machine, duration: int) -> bool:
    """Move the quantum clock to the staged operations' start; False if a hazard is an error."""
    registers = machine.registers
    entries, free, busiest = int(registers[reg.QWAIT] > 0), non_literal(0), 0
    for s in range(registers[reg.STAGED]):
        operation = machine.operations[_staged(machine, s)]
        if operation[col.DURATION] != col.STEP:
            entries += 1
            for k in range(operation[TARGETS] + operation[CONTROLS]):
                qubit = _qubit_of(machine, operation, k)
                busy_until = machine.qubits[unsigned_index(qubit), col.BUSY_UNTIL]
                if busy_until > free:
                    free, busiest = busy_until, qubit
    if entries:
        registers[reg.FAULT_VALUE] = busiest
        registers[reg.MISSING_QWAIT] = free - registers[reg.QUANTUM_CLOCK]
        hazard = _schedule(registers, machine.starts, duration, entries, free)
        if hazard and registers[reg.HAZARDS_FAIL]:
            return False
        if hazard and budget.is_kept(registers):
            busy_row = machine.qubits[busiest, col.BUSY_ROW]
            budget.charge_until(machine, busy_row, registers[reg.QUANTUM_CLOCK])
        registers[reg.LAST_QWAIT] = registers[reg.QWAIT]
    return True


@inlined
def _occupy_qubits(machine: Machine) -> bool:
    """Make the staged operations' qubits busy; returns whether noise counts any as an operation."""
    registers = machine.registers
    start, noisy = registers[reg.QUANTUM_CLOCK], False
    for s in range(registers[reg.STAGED]):
        operation = machine.operations[_staged(machine, s)]
        if operation[col.DURATION] != col.STEP:
            end = start + operation[col.DURATION]
            registers[reg.GATES_END] = max(registers[reg.GATES_END], end)
            for k in range(operation[TARGETS] + operation[CONTROLS]):
                qubit = machine.qubits[unsigned_index(_qubit_of(machine, operation, k))]
                if end > qubit[col.BUSY_UNTIL]:
                    qubit[col.BUSY_UNTIL], qubit[col.BUSY_ROW] = end, operation[col.ROW]
            noisy |= operation[col.NOISY] != 0
    return noisy


@inlined
def issue(machine: Machine, duration: int) -> int:
    """Time and queue the staged operations of a bundle that lasts `duration`; returns an event."""
    registers = machine.registers
    if not _start_bundle(machine, duration):
        return events.HAZARD
    if _occupy_qubits(machine):
        if channels.can_act(registers, non_literal(table.IDLE)):
            end_idle_time(machine)
        if channels.can_act(registers, non_literal(table.BEFORE_BUNDLE)):
            channels.before_bundle(machine)
    if budget.is_kept(registers):
        budget.count_operations(machine)
    for s in range(registers[reg.STAGED]):
        staged, operation = (
            machine.staged[unsigned_index(s)],
            machine.operations[_staged(machine, s)],
        )
        matrix = staged[col.STAGED_MATRIX]
        if (
            channels.can_act(registers, non_literal(table.BEFORE_OPERATION))
            and operation[col.NOISY]
        ):
            channels.before_operation(machine)
        if operation[col.KIND] == col.CHANNEL:
            channel = machine.cells[unsigned_index(matrix)]
            channels.apply_channel(machine, channel, operation[QUBITS_AT], operation[TARGETS])
        elif operation[col.KIND] != col.DELAY:
            _enqueue(machine, staged[col.STAGED_OPERATION], operation, matrix)

    registers[reg.QUANTUM_CLOCK] += registers[reg.QWAIT]
    registers[reg.QWAIT_TAKEN] |= registers[reg.QWAIT] > 0
    registers[reg.STAGED] = registers[reg.QWAIT] = 0
    return drain_if_full(registers)
