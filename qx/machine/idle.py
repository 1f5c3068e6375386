"""Each qubit's own clock, which says for how long it has yet to decohere."""

from __future__ import annotations

from qx.machine import channel_table as table
from qx.machine import channels
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.queue import drain_if_full
from qx.support.intrinsics import plain
from qx.support.jit import inlined


@inlined
def decohere_until(machine: Machine, qubit: int, now: int) -> None:
    """Let a qubit decohere up to the cycle `now`, or start its clock there."""
    since = machine.qubits[qubit, col.LAST_START]
    machine.qubits[qubit, col.LAST_START] = max(since, now)
    if 0 <= since < now and channels.can_act(machine.registers, plain(table.IDLE)):
        channels.decohere(machine, qubit, now - since)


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
            decohere_until(machine, qubit, now)
    return drain_if_full(registers)


@inlined
def finish(machine: Machine) -> None:
    """Let every qubit decohere up to the program's last cycle."""
    registers = machine.registers
    end = max(registers[reg.CLOCK], max(registers[reg.QUANTUM_CLOCK], registers[reg.GATES_END]))
    for qubit in range(len(machine.qubits)):
        decohere_until(machine, qubit, end)
