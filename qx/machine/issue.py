"""Sending a bundle's operations to the quantum processor: the timing model, and noise."""

from __future__ import annotations

from qx.gates import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.jit import inlined, inner
from qx.machine import events
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import reserve_matrix
from qx.noise import channels
from qx.noise import parameters as noise
from qx.words import Words, as_real, plain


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
def _age(machine: Machine, qubit: int, now: int) -> None:
    """Let a qubit decohere for the time since its previous operation started."""
    registers, cells = machine.registers, machine.cells
    since, at = machine.qubits[qubit, col.LAST_START], registers[reg.NOISE_AT]
    machine.qubits[qubit, col.LAST_START] = max(since, now)
    if 0 <= since < now and cells[at + noise.RELAXATION_RATE] | cells[at + noise.DEPHASING_RATE]:
        channels.decohere(registers, cells, machine.queue, machine.matrices, qubit, now - since)


@inlined
def _enqueue(machine: Machine, operation: int, matrix: int, end: int) -> None:
    registers, operations, queue = machine.registers, machine.operations, machine.queue
    kind, entry = operations[operation, col.KIND], registers[reg.QUEUED]
    if kind == col.MEASURE:
        at, matrix = registers[reg.NOISE_AT], reserve_matrix(registers)
        machine.matrices[matrix] = complex(
            as_real(machine.cells[at + noise.ZERO_AS_ONE]),
            as_real(machine.cells[at + noise.ONE_AS_ZERO]),
        )
        registers[reg.MEASURED] = 1
    if kind == col.MEASURE or kind == col.RESET_AND_CLEAR:
        for k in range(operations[operation, TARGETS]):
            qubit = machine.operands[operations[operation, QUBITS_AT] + k]
            machine.qubits[qubit, col.PENDING] += 1
            if kind == col.MEASURE:
                machine.qubits[qubit, col.MEASURED_AT] = end
    for column in range(col.KIND + 1):
        queue[entry, column] = operations[operation, column]
    queue[entry, MATRIX_AT] = matrix
    queue[entry, col.OPERATION] = operation
    queue[entry, col.START] = registers[reg.QUANTUM_CLOCK]
    registers[reg.QUEUED] += 1


@inlined
def issue(machine: Machine, duration: int) -> int:
    """Time and queue the staged operations of a bundle that lasts `duration` cycles."""
    registers, operations, operands = machine.registers, machine.operations, machine.operands
    staged, qubits, count = machine.staged, machine.qubits, registers[reg.STAGED]
    entries, free, noisy = int(registers[reg.QWAIT] > 0), plain(0), False
    for s in range(count):
        o = staged[s, 0]
        if operations[o, col.DURATION] != col.STEP:
            entries += 1
            noisy |= operations[o, col.NOISY] != 0
            for k in range(operations[o, TARGETS] + operations[o, CONTROLS]):
                qubit = operands[operations[o, QUBITS_AT] + k]
                if qubits[qubit, col.BUSY_UNTIL] > free:
                    free = qubits[qubit, col.BUSY_UNTIL]
                    registers[reg.FAULT_VALUE] = qubit
    if entries:
        shortfall = free - registers[reg.QUANTUM_CLOCK]
        hazard = _schedule(registers, machine.starts, duration, entries, free)
        if hazard and registers[reg.HAZARDS_FAIL]:
            registers[reg.QWAIT] = shortfall  # for the message
            return events.HAZARD
        registers[reg.LAST_QWAIT] = registers[reg.QWAIT]

    start = end = registers[reg.QUANTUM_CLOCK]
    for s in range(count):
        o = staged[s, 0]
        if operations[o, col.DURATION] != col.STEP:
            end = start + operations[o, col.DURATION]
            registers[reg.GATES_END] = max(registers[reg.GATES_END], end)
            for k in range(operations[o, TARGETS] + operations[o, CONTROLS]):
                qubit = operands[operations[o, QUBITS_AT] + k]
                qubits[qubit, col.BUSY_UNTIL] = max(qubits[qubit, col.BUSY_UNTIL], end)
                if operations[o, col.NOISY]:
                    _age(machine, qubit, start)

    at = registers[reg.NOISE_AT]
    if noisy and machine.cells[at + noise.ANY_PAULI]:
        channels.depolarize(registers, machine.cells, machine.queue, len(qubits))
    per_operation = as_real(machine.cells[at + noise.PER_OPERATION])
    for s in range(count):
        o = staged[s, 0]
        if operations[o, col.DURATION] != col.STEP:
            end = start + operations[o, col.DURATION]
        if per_operation > 0 and operations[o, col.NOISY]:
            channels.depolarize_one(registers, machine.queue, len(qubits), per_operation)
        if operations[o, col.KIND] != col.OCCUPY:
            _enqueue(machine, o, staged[s, 1], end)

    registers[reg.QUANTUM_CLOCK] += registers[reg.QWAIT]
    registers[reg.QWAIT_TAKEN] |= registers[reg.QWAIT] > 0
    registers[reg.STAGED] = registers[reg.QWAIT] = 0
    return _drain_if_full(registers)


@inner
def _drain_if_full(registers: Words) -> int:
    reserved = (registers[reg.MATRIX_TOP] - registers[reg.FIXED_MATRICES]) >> 2
    is_full = max(registers[reg.QUEUED], reserved) >= col.FUSION_WINDOW
    return events.DRAIN if is_full else events.NONE


@inlined
def advance_qubit_clocks(machine: Machine, decoheres: bool) -> int:
    """Move each qubit's clock to when an operation sent now would start on it; returns an event.

    Either the running clocks advance and their qubits decohere, or all start afresh.
    """
    registers, qubits, starts = machine.registers, machine.qubits, machine.starts
    sent = registers[reg.CLOCK]
    if len(starts):
        sent = max(sent, starts[registers[reg.SENT] % len(starts)])
    earliest = max(registers[reg.QUANTUM_CLOCK], sent + registers[reg.LATENCY])
    for qubit in range(len(qubits)):
        now = max(earliest, qubits[qubit, col.BUSY_UNTIL])
        if not decoheres:
            qubits[qubit, col.LAST_START] = now
        elif qubits[qubit, col.LAST_START] >= 0:
            _age(machine, qubit, now)
    return _drain_if_full(registers)


@inlined
def finish(machine: Machine) -> None:
    """Let every qubit decohere up to the program's last cycle."""
    registers = machine.registers
    end = max(registers[reg.CLOCK], max(registers[reg.QUANTUM_CLOCK], registers[reg.GATES_END]))
    for qubit in range(len(machine.qubits)):
        _age(machine, qubit, end)
