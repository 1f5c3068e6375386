"""Each qubit's own clock, which says for how long it has yet to undergo idle noise.

At any one instant, the ZZ couplings are brought up to date first, and then the qubits decohere.
"""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import budget, channels
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import drain_if_full
from qx.support.intrinsics import as_real, non_literal
from qx.support.jit import inlined, inner


@inlined
def _couplings_of(machine: Machine, qubit: int) -> range:
    first = machine.device[qubit, table.FIRST_COUPLING]
    return range(first, first + machine.device[qubit, table.COUPLINGS])


@inlined
def _has_started(machine: Machine, qubit: int) -> bool:
    return bool(machine.qubits[qubit, col.LAST_START] >= 0)


@inner
def _couple_until(machine: Machine, qubit: int, now: int, acts: int) -> None:
    """Move the clocks of a qubit's ZZ couplings to the cycle `now`, letting them act if `acts`."""
    couplings, cells = machine.couplings, machine.cells
    for c in _couplings_of(machine, qubit):
        cycles = now - cells[couplings[c, table.CLOCK_CELL]]
        if cycles > 0:
            cells[couplings[c, table.CLOCK_CELL]] = now
            partner = couplings[c, table.PARTNER]
            if acts and _has_started(machine, qubit) and _has_started(machine, partner):
                angle = cycles * as_real(couplings[c, table.ZZ_RATE])
                channels.push_phase(machine, couplings[c, table.PAIR_AT], non_literal(1), angle)


@inlined
def _decohere_until(machine: Machine, qubit: int, now: int) -> None:
    """Let a qubit decohere up to the cycle `now`, or start its clock there."""
    since = machine.qubits[qubit, col.LAST_START]
    machine.qubits[qubit, col.LAST_START] = max(since, now)
    if 0 <= since < now:
        channels.decohere(machine, qubit, now - since)
    if budget.is_kept(machine.registers):
        if since < 0:
            budget.start_clock(machine, qubit, now)
        elif since < now:
            errors = (now - since) * budget.idle_rate(machine, qubit)
            budget.add(machine.budget, qubit, non_literal(col.IDLE_ERRORS), errors)


@inner
def _decohere_if_started(machine: Machine, qubit: int, now: int) -> None:
    if _has_started(machine, qubit):
        _decohere_until(machine, qubit, now)


@inlined
def end_idle_time(machine: Machine) -> None:
    """Let the qubits of the staged operations undergo the time up to their start."""
    operations, now = machine.operations, machine.registers[reg.QUANTUM_CLOCK]
    for is_coupling in range(int(len(machine.couplings) > 0), -1, -1):
        for s in range(machine.registers[reg.STAGED]):
            o = machine.staged[s, col.STAGED_OPERATION]
            count = operations[o, TARGETS] + operations[o, CONTROLS]
            for k in range(count if operations[o, col.NOISY] else 0):
                qubit = machine.operands[operations[o, QUBITS_AT] + k]
                if is_coupling:
                    _couple_until(machine, qubit, now, non_literal(1))
                    continue
                _decohere_until(machine, qubit, now)
                for c in _couplings_of(machine, qubit):
                    _decohere_if_started(machine, machine.couplings[c, table.PARTNER], now)


@inner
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
        _couple_until(machine, qubit, max(earliest, qubits[qubit, col.BUSY_UNTIL]), int(decoheres))
    for qubit in range(len(qubits)):
        now = max(earliest, qubits[qubit, col.BUSY_UNTIL])
        if decoheres:
            _decohere_if_started(machine, qubit, now)
            continue
        if budget.is_kept(registers) and not _has_started(machine, qubit):
            budget.start_clock(machine, qubit, now)
        qubits[qubit, col.LAST_START] = now
    return drain_if_full(registers)


@inner
def finish(machine: Machine) -> None:
    """Let every qubit undergo the time up to the program's last cycle."""
    registers = machine.registers
    end = max(registers[reg.CLOCK], max(registers[reg.QUANTUM_CLOCK], registers[reg.GATES_END]))
    for qubit in range(len(machine.qubits)):
        _couple_until(machine, qubit, end, non_literal(1))
    for qubit in range(len(machine.qubits)):
        _decohere_if_started(machine, qubit, end)
    if budget.is_kept(registers):
        budget.close(machine, end)
