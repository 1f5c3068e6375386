"""Sending a bundle's operations to the quantum processor, by the rules of the timing model."""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import budget, channels, events
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.idle import end_idle_time
from qx.machine.layout import Machine
from qx.machine.queue import drain_if_full
from qx.support.intrinsics import Words, non_literal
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
def _enqueue(machine: Machine, operation: int, matrix: int) -> None:
    """Append an operation to the quantum queue."""
    registers, operations, queue = machine.registers, machine.operations, machine.queue
    kind, entry = operations[operation, col.KIND], registers[reg.QUEUED]
    if kind == col.MEASURE:
        may_misread = channels.can_act(registers, non_literal(table.AT_READOUT))
        first = machine.operands[operations[operation, QUBITS_AT]]
        matrix = channels.readout_error(machine, first) if may_misread else col.NO_MATRIX
        registers[reg.MEASURED] = 1
    if kind == col.MEASURE or kind == col.RESET_AND_CLEAR:
        for k in range(operations[operation, TARGETS]):
            qubit = machine.operands[operations[operation, QUBITS_AT] + k]
            machine.qubits[qubit, col.PENDING] += 1
            if kind == col.MEASURE:
                end = machine.qubits[qubit, col.BUSY_UNTIL]
                machine.qubits[qubit, col.MEASURED_AT] = end + registers[reg.RESULT_LATENCY]
    for column in range(col.KIND + 1):
        queue[entry, column] = operations[operation, column]
    queue[entry, MATRIX_AT] = matrix
    queue[entry, col.OPERATION] = operation
    queue[entry, col.START] = registers[reg.QUANTUM_CLOCK]
    registers[reg.QUEUED] += 1


@inlined
def _start_bundle(machine: Machine, duration: int) -> bool:
    """Move the quantum clock to the staged operations' start; False if a hazard is an error."""
    registers, operations = machine.registers, machine.operations
    entries, free = int(registers[reg.QWAIT] > 0), non_literal(0)
    for s in range(registers[reg.STAGED]):
        o = machine.staged[s, col.STAGED_OPERATION]
        if operations[o, col.DURATION] != col.STEP:
            entries += 1
            for k in range(operations[o, TARGETS] + operations[o, CONTROLS]):
                qubit = machine.operands[operations[o, QUBITS_AT] + k]
                if machine.qubits[qubit, col.BUSY_UNTIL] > free:
                    free = machine.qubits[qubit, col.BUSY_UNTIL]
                    registers[reg.FAULT_VALUE] = qubit
    if entries:
        registers[reg.MISSING_QWAIT] = free - registers[reg.QUANTUM_CLOCK]
        hazard = _schedule(registers, machine.starts, duration, entries, free)
        if hazard and registers[reg.HAZARDS_FAIL]:
            return False
        if hazard and budget.is_kept(registers):
            busy_row = machine.qubits[registers[reg.FAULT_VALUE], col.BUSY_ROW]
            budget.charge_until(machine, busy_row, registers[reg.QUANTUM_CLOCK])
        registers[reg.LAST_QWAIT] = registers[reg.QWAIT]
    return True


@inlined
def _occupy_qubits(machine: Machine) -> bool:
    """Make the staged operations' qubits busy; returns whether noise counts any as an operation."""
    registers, operations, qubits = machine.registers, machine.operations, machine.qubits
    start, noisy = registers[reg.QUANTUM_CLOCK], False
    for s in range(registers[reg.STAGED]):
        o = machine.staged[s, col.STAGED_OPERATION]
        if operations[o, col.DURATION] != col.STEP:
            end = start + operations[o, col.DURATION]
            registers[reg.GATES_END] = max(registers[reg.GATES_END], end)
            for k in range(operations[o, TARGETS] + operations[o, CONTROLS]):
                qubit = machine.operands[operations[o, QUBITS_AT] + k]
                if end > qubits[qubit, col.BUSY_UNTIL]:
                    qubits[qubit, col.BUSY_UNTIL] = end
                    qubits[qubit, col.BUSY_ROW] = operations[o, col.ROW]
            noisy |= operations[o, col.NOISY] != 0
    return noisy


@inlined
def issue(machine: Machine, duration: int) -> int:
    """Time and queue the staged operations of a bundle that lasts `duration`; returns an event."""
    registers, operations, staged = machine.registers, machine.operations, machine.staged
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
        o, matrix = staged[s, col.STAGED_OPERATION], staged[s, col.STAGED_MATRIX]
        if (
            channels.can_act(registers, non_literal(table.BEFORE_OPERATION))
            and operations[o, col.NOISY]
        ):
            channels.before_operation(machine)
        if operations[o, col.KIND] == col.CHANNEL:
            at, count = operations[o, QUBITS_AT], operations[o, TARGETS]
            channels.apply_channel(machine, machine.cells[matrix], at, count)
        elif operations[o, col.KIND] != col.DELAY:
            _enqueue(machine, o, matrix)

    registers[reg.QUANTUM_CLOCK] += registers[reg.QWAIT]
    registers[reg.QWAIT_TAKEN] |= registers[reg.QWAIT] > 0
    registers[reg.STAGED] = registers[reg.QWAIT] = 0
    return drain_if_full(registers)
