"""The classical processor: one compiled loop over the encoded program."""

from __future__ import annotations

from qx.kernels.gate_batch import MATRIX_AT
from qx.machine import budget, channels, events
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.compute import compute
from qx.machine.idle import advance_qubit_clocks, finish
from qx.machine.issue import issue, stall
from qx.machine.layout import Machine
from qx.machine.native.call import call_rows
from qx.machine.queue import clear_queue, reserve_matrix
from qx.machine.random import uniform
from qx.machine.rotations import rotation_entries, write_rotation
from qx.machine.shadow_memory import commit, mark
from qx.support.intrinsics import (
    as_word,
    non_literal,
    unsigned_index,
)
from qx.support.jit import compiled, inlined

SLICE = 1 << 23  # rows between looks at Ctrl-C, a few hundredths of a second
LAST_CYCLE = 1 << 62
_LONG_STRETCH = 16  # successive classical rows; on fewer, machine code saves little
_SHORT_SLICE = 101  # rows that hide the cost of a vain call; a prime, so as not to lock to a loop


@inlined
def _charge(machine: Machine, row: int, sign: int) -> None:
    """Add the run's lost cycles so far, times `sign`, to those of a row.

    Called with -1 before the row runs and with 1 after, this charges the row with what it lost.
    """
    registers, lost = machine.registers, machine.lost[unsigned_index(row)]
    if not registers[reg.QUIET]:  # Only the first shot's losses are shown.
        lost[col.STALL] += sign * registers[reg.STALL_CYCLES]
        lost[col.UNDERRUN] += sign * registers[reg.UNDERRUN_CYCLES]
        lost[col.HAZARD] += sign * registers[reg.HAZARD_CYCLES]


@inlined
def _system(machine: Machine, row: int) -> int:
    """Run a row that concerns the queue, the clocks, the host or --strict; returns an event."""
    code, registers, cells = machine.code[unsigned_index(row)], machine.registers, machine.cells
    opcode, a, b = code[op.OP], int(code[op.A]), int(code[op.B])
    d, point = int(code[op.D]), int(code[op.POINT])
    if opcode == op.STAGE:
        staged = machine.staged[unsigned_index(registers[reg.STAGED])]
        staged[col.STAGED_OPERATION] = a
        staged[col.STAGED_MATRIX] = machine.operations[unsigned_index(a), MATRIX_AT]
        registers[reg.STAGED] += 1
    elif opcode == op.ISSUE:
        _charge(machine, row, non_literal(-1))
        event = issue(machine, point)
        _charge(machine, row, non_literal(1))
        return event
    elif opcode == op.ROTATE:
        matrix = reserve_matrix(registers, rotation_entries(point))
        machine.staged[registers[reg.STAGED] - 1, col.STAGED_MATRIX] = matrix
        if not write_rotation(machine.matrices, matrix, point, cells[a], cells[b], cells[d]):
            return events.BAD_ANGLE
    elif opcode == op.AWAIT:
        _charge(machine, row, non_literal(-1))
        qubit = machine.qubits[unsigned_index(a)]
        stall(registers, point, qubit[col.MEASURED_AT])
        _charge(machine, row, non_literal(1))
        if qubit[col.PENDING] and not b:
            return events.DRAIN
    elif opcode == op.QWAIT or opcode == op.WAIT:
        cycles = registers[reg.FAULT_VALUE] = cells[a]
        latest = max(registers[reg.CLOCK], registers[reg.QUANTUM_CLOCK])
        if cycles < 0 or cycles > LAST_CYCLE - latest:
            return events.BAD_WAIT
        if opcode == op.QWAIT:
            registers[reg.QWAIT] = cycles
        else:
            registers[reg.CLOCK] += cycles - point
            if registers[reg.CLOCK] > registers[reg.MAX_CYCLES]:
                return events.TOO_MANY_CYCLES
    elif opcode == op.READ_CLOCK:
        cells[d] = registers[reg.CLOCK]
    elif opcode == op.DECOHERE or opcode == op.START_CLOCKS:
        return advance_qubit_clocks(machine, opcode == op.DECOHERE)
    elif opcode == op.YIELD:
        return events.NONE if b & registers[reg.QUIET] else a
    elif opcode == op.COMMIT:
        registers[reg.FAULT_VALUE] = commit(cells, machine.shadow, machine.exclusive, a, b)
        if registers[reg.FAULT_VALUE] >= 0:
            return events.DOUBLE_WRITE
    elif opcode == op.RANDOM:
        kept = 53 if code[op.WIDTH] == 64 else 24  # rounding to a float could give 1
        cells[d] = as_word(
            int(uniform(registers, non_literal(reg.PROGRAM_DRAWS)) * (1 << kept)) / (1 << kept)
        )
    elif opcode == op.CHECK:
        state = machine.shadow[cells[a]]
        if state != op.WRITTEN and not (b and state == op.OVERFLOWED):
            registers[reg.FAULT_VALUE] = cells[a]
            return events.BAD_READ
    elif opcode == op.MARK:
        mark(machine.shadow, machine.exclusive, cells[a], op.WRITTEN + registers[reg.OVERFLOWED])
        registers[reg.OVERFLOWED] = 0
    elif opcode == op.FINISH:
        if a and registers[reg.STACK_TOP]:
            return events.STACK_LEFT
        if channels.can_act(registers, non_literal(table.IDLE)):
            finish(machine)
        return events.FINISHED
    return events.NONE


@inlined
def _classical(machine: Machine, steps: int) -> tuple[int, int]:
    """As `compute`, but with the machine code if there is any, which may take a few more steps."""
    registers, cells, native = machine.registers, machine.cells, machine.native
    wait = native[col.ROWS_TO_WAIT]
    left = allowed = interpreted = min(steps, wait + _LONG_STRETCH) if wait > 0 else steps
    if native[col.FUNCTION] and steps > 1:
        left = call_rows(native[col.FUNCTION], registers, cells, machine.stack, left)
        # It has stopped at a row that it cannot run. Where those abound, changing over costs more
        # than it saves, so the interpreter goes on for a while.
        interpreted = min(left, 1 if allowed - left >= _LONG_STRETCH else _SHORT_SLICE)
    event, unused = compute(machine.code, registers, cells, machine.stack, interpreted)
    done = allowed - left + interpreted - unused
    if wait > 0 and done >= _LONG_STRETCH:
        native[col.ROWS_TO_WAIT] = wait - done
        if done >= wait:
            return event, 0  # The host may translate now.
    return event, steps - done


@compiled
def run(machine: Machine) -> int:
    """Run until something needs the host, and return that event."""
    code, registers = machine.code, machine.registers
    event, steps = events.NONE, 1 if registers[reg.STEPPING] > registers[reg.QUIET] else SLICE
    if registers[reg.DRAINED] == registers[reg.QUEUED]:
        clear_queue(registers)
    is_budgeting = budget.is_kept(registers) and channels.can_act(
        registers, non_literal(table.IDLE)
    )
    while event == events.NONE:
        row = registers[reg.PC]
        if steps <= 0:
            return events.SLICE_OVER
        if op.FIRST_SYSTEM <= code[unsigned_index(row), op.OP] < op.FIXED:
            registers[reg.PC] += 1
            registers[reg.CLOCK] += code[unsigned_index(row), op.TICKS]
            if registers[reg.CLOCK] > registers[reg.MAX_CYCLES]:
                return events.TOO_MANY_CYCLES
            event, steps = _system(machine, row), steps - 1
        else:
            allowed = 1 if is_budgeting else steps  # The budget blames each row by itself.
            event, left = _classical(machine, allowed)
            steps -= allowed - left
        if is_budgeting and event != events.FINISHED:
            budget.charge_row(machine, row)
    return event
