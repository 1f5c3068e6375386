"""Reading what is counted and recorded off a processor that has finished a shot."""

from __future__ import annotations

from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.intrinsics import Words
from qx.support.jit import inlined, inner

TIMING = (
    "cycles",
    "classical_cycles",
    "quantum_cycles",
    "stall_cycles",
    "underrun_cycles",
    "hazard_cycles",
)
CYCLES, CLASSICAL, QUANTUM, STALL, UNDERRUN, HAZARD = range(len(TIMING))


@inner
def timing_figure(registers: Words, figure: int) -> int:
    """The figure with this position in `TIMING`."""
    quantum = max(registers[reg.QUANTUM_CLOCK], registers[reg.GATES_END])
    classical = registers[reg.CLOCK]
    stall, underrun = registers[reg.STALL_CYCLES], registers[reg.UNDERRUN_CYCLES]
    hazard = registers[reg.HAZARD_CYCLES]
    return int((max(classical, quantum), classical, quantum, stall, underrun, hazard)[figure])


def timing_of(machine: Machine) -> list[int]:
    """The figures of `TIMING`, without compiling anything."""
    plain = timing_figure.py_func  # type: ignore[attr-defined]
    return [plain(machine.registers, figure) for figure in range(len(TIMING))]


@inlined
def write_key(machine: Machine, reported: Words, keys: Words, row: int) -> None:
    """Pack the bits at the addresses `reported` into a row of `keys` that holds zeros."""
    for k in range(len(reported)):
        keys[row, k >> 6] |= (machine.cells[reported[k]] & 1) << (k & 63)


@inlined
def write_values(machine: Machine, wanted: Words, values: Words, row: int) -> None:
    """Fill a row of `values` with the words that `Records.wanted` lists."""
    for k in range(len(wanted)):
        at = wanted[k]
        values[row, k] = machine.cells[at] if at >= 0 else timing_figure(machine.registers, ~at)
