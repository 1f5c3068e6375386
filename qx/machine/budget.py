"""The error budget: how many errors to expect from gates, readout and idle time, and where.

It counts a channel as its Pauli twirl. So a gate adds the probability that it is followed by a
Pauli error, and an idle qubit gathers errors at a constant rate.
"""

from __future__ import annotations

from qx.kernels.gate_batch import MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.intrinsics import Words, as_real, as_word, non_literal
from qx.support.jit import inlined, inner


@inlined
def is_kept(registers: Words) -> bool:
    """Whether this shot keeps the budget. Only a first shot does, and only on request."""
    return bool(registers[reg.BUDGETING] > registers[reg.QUIET])


@inner
def add(reals: Words, row: int, column: int, amount: float) -> None:
    """Add to a real number in a table of words."""
    reals[row, column] = as_word(as_real(reals[row, column]) + amount)


@inlined
def error_of(machine: Machine, channel: int) -> float:
    """The errors to expect each time a channel acts; for decoherence, in each cycle."""
    return as_real(machine.channels[channel, table.ERROR])


@inlined
def model_errors(machine: Machine, position: int) -> float:
    """The sum of `error_of` over the error models that now act at a position."""
    total = 0.0
    for rule in range(len(machine.rules)):
        if machine.rules[rule, table.POSITION] == position:
            total += error_of(machine, machine.cells[machine.rules[rule, table.CHANNEL_CELL]])
    return total


@inlined
def idle_rate(machine: Machine, qubit: int) -> float:
    """The errors that a qubit gathers in each cycle."""
    own = error_of(machine, machine.device[qubit, table.IDLE_CHANNEL])
    return own + model_errors(machine, non_literal(table.IDLE))


@inner
def charge_until(machine: Machine, row: int, cycle: int) -> None:
    """Blame a row of the code for the idle time of all qubits, up to a cycle not yet charged."""
    if cycle > machine.registers[reg.CHARGED_UNTIL]:
        _charge(machine, row, cycle)


@inlined
def _charge(machine: Machine, row: int, cycle: int) -> None:
    registers = machine.registers
    rate = registers[reg.RUNNING_CLOCKS] * model_errors(machine, non_literal(table.IDLE))
    rate += as_real(registers[reg.DEVICE_IDLE_RATE])
    errors = rate * (cycle - registers[reg.CHARGED_UNTIL])
    add(machine.lost, row, non_literal(col.IDLE_ERRORS_CAUSED), errors)
    registers[reg.CHARGED_UNTIL], registers[reg.CHARGED_ROW] = cycle, row


@inlined
def charge_row(machine: Machine, row: int) -> None:
    """Blame the row that has just run for however much later it has made the next operation."""
    registers = machine.registers
    next_start = max(registers[reg.QUANTUM_CLOCK], registers[reg.CLOCK] + registers[reg.LATENCY])
    charge_until(machine, row, next_start)


@inner
def start_clock(machine: Machine, qubit: int, now: int) -> None:
    """Count a qubit among those that idle, from the cycle `now`."""
    registers, row = machine.registers, machine.registers[reg.PC] - 1
    charge_until(machine, row, now)
    missed = (registers[reg.CHARGED_UNTIL] - now) * idle_rate(machine, qubit)
    add(machine.lost, row, non_literal(col.IDLE_ERRORS_CAUSED), missed)
    own = error_of(machine, machine.device[qubit, table.IDLE_CHANNEL])
    registers[reg.DEVICE_IDLE_RATE] = as_word(as_real(registers[reg.DEVICE_IDLE_RATE]) + own)
    registers[reg.RUNNING_CLOCKS] += 1


@inner
def close(machine: Machine, end: int) -> None:
    """Blame the rest of the time on the operation that ends last, or take back what is too much."""
    row = machine.registers[reg.CHARGED_ROW]
    for qubit in range(len(machine.qubits)):
        if machine.qubits[qubit, col.BUSY_UNTIL] == end > machine.registers[reg.CHARGED_UNTIL]:
            row = machine.qubits[qubit, col.BUSY_ROW]
    _charge(machine, row, end)


@inner
def count_operations(machine: Machine) -> None:
    """Add the errors of the gates and measurements in the bundle that is being sent."""
    operations, width, operation_count = machine.operations, len(machine.qubits), 0
    for s in range(machine.registers[reg.STAGED]):
        o = machine.staged[s, col.STAGED_OPERATION]
        at, count = operations[o, QUBITS_AT], operations[o, TARGETS]
        operation_count += operations[o, col.NOISY]
        if operations[o, col.KIND] == col.CHANNEL:
            share = error_of(machine, machine.cells[operations[o, MATRIX_AT]]) / count
            for k in range(at, at + count):
                add(machine.budget, machine.operands[k], non_literal(col.GATE_ERRORS), share)
        elif operations[o, col.KIND] == col.MEASURE:
            qubit = machine.operands[at]
            errors = error_of(machine, machine.device[qubit, table.READOUT_CHANNEL])
            errors += model_errors(machine, non_literal(table.AT_READOUT))
            add(machine.budget, qubit, non_literal(col.READOUT_ERRORS), errors)
    if operation_count:
        each = operation_count * model_errors(machine, non_literal(table.BEFORE_OPERATION)) / width
        each += model_errors(machine, non_literal(table.BEFORE_BUNDLE))
        for qubit in range(width if each else 0):
            add(machine.budget, qubit, non_literal(col.GATE_ERRORS), each)
