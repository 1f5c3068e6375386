"""The part of a program that all shots have in common: its tape, and the processor at its end."""

from __future__ import annotations

from typing import NoReturn

import numpy as np

from qx.encode.executable import Executable
from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime import faults, host_calls
from qx.runtime.clifford_analysis import CliffordAnalysis
from qx.runtime.dependence import first_reachable
from qx.runtime.frames import blocks, gate_table, tape
from qx.runtime.frames.references import References
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot
from qx.runtime.snapshot import restore
from qx.states.vector import VectorState
from qx.support.intrinsics import Words

MOST_ENTRIES = 1 << 21  # of a tape, which then takes 128 MiB; each shot runs the rest by itself
_MOST_SLICES = 64  # of following the varying cells, about a second; the first shot waits for that


class CommonPart:
    """Making one records the tape, and runs its reference."""

    def __init__(
        self, analysis: CliffordAnalysis, settings: Settings, first: Machine | None = None
    ) -> None:
        """The processor of the `first` shot, before its first drain, may spare it some work."""
        executable = self.executable = analysis.executable
        self.machine = executable.machine(settings.max_cycles, settings.max_stack)
        gates, recorded = gate_table.gate_table(analysis), self._record(first)
        entries = recorded.entries[: recorded.sizes[tape.LENGTH]]
        kinds, operations = entries[:, tape.KIND], entries[:, tape.OPERATION]
        steps = np.flatnonzero((kinds >= col.GATE) & (kinds <= col.RESET_AND_CLEAR))
        steps = steps[gates.actions[operations[steps], gate_table.IS_STEP] != 0]
        self.references = References(analysis, gates, operations[steps], len(self.machine.queue))
        self.position = len(steps)  # in the tree, at the tape's end
        entries[steps, tape.OUTCOME] = self.references.steps[: len(steps), gate_table.OUTCOME]
        tables = executable.operands, executable.channels, executable.terms
        self.recorded = blocks.Recorded(entries, *tables, gates)
        self.slot_count = int(recorded.sizes[tape.SLOTS])
        self._varies, self._slots = recorded.varies, recorded.slots

    def varying(self, cells: Words | None = None) -> tuple[Words, Words]:
        """The positions in `cells` of those that differ between shots, and their slots.

        Without `cells`, the positions are addresses. A negative address stands for no cell.
        """
        if cells is None:
            positions = addresses = np.flatnonzero(self._varies)
        else:
            positions = np.flatnonzero((cells >= 0) & self._varies[np.maximum(cells, 0)])
            addresses = cells[positions]
        return positions, self._slots[addresses].astype(np.int64)

    def changing_cells(self) -> Words:
        """The cells that the rest of the program may write, or mark. A decoder's table is not."""
        executable, declared = self.executable, self.executable.memory.declared
        row = first_reachable(executable, self.machine.registers[reg.PC])
        code, changes = executable.code[row:], np.zeros(len(self.machine.cells), bool)
        changes[: executable.width] = changes[declared:] = True
        # The address that a COMMIT or a MARK uses is one of the constants, or comes from ADDRESS.
        constants, invalidated = self.machine.cells[declared:], executable.exclusive[:, 1]
        addresses = np.concatenate([code[:, op.D].astype(np.int64), constants, invalidated])
        changes[addresses[(addresses >= 0) & (addresses < declared)]] = True
        for opcode, column in ((op.STORE, op.D), (op.ADDRESS, op.A)):
            arrays = code[code[:, op.OP] == opcode][:, [column, op.WIDTH]].tolist()
            for first, size in set(map(tuple, arrays)):
                changes[first : first + size] = True
        return np.flatnonzero(changes)

    def _record(self, first: Machine | None) -> tape.Tape:
        machine, executable = self.machine, self.executable
        opcodes, registers, cells = executable.code[:, op.OP], machine.registers, len(machine.cells)
        ends = opcodes == op.RANDOM
        if "reset_averaging" in executable.pragmas:  # A block cannot take back one shot's counts.
            ends |= opcodes == op.STAGE
        # One step adds at most a whole queue, or the writes of a bundle.
        most_writes = int(executable.code[opcodes == op.COMMIT, op.B].max(initial=1))
        room, margin = MOST_ENTRIES, len(machine.queue) + most_writes
        recorded = tape.Tape(
            entries=np.zeros((room + margin, tape.TAPE_COLUMNS), np.int64),
            sizes=np.zeros(tape.SIZE_COLUMNS, np.int64),
            varies=np.zeros(cells, bool),
            slots=np.zeros(cells, np.int32),
        )
        recorded.slots[: executable.width] = np.arange(executable.width)
        recorded.sizes[tape.SLOTS] = executable.width
        if first and not (ends.any() or first.registers[reg.DRAWS]) and _awaits_bit(first):
            restore(machine, first)  # It may have built a decoder's table, for instance.
            tape.take_over(machine, recorded)
        else:
            registers[reg.STEPPING] = tape.EVEN_IF_QUIET if ends.any() else 0
        registers[reg.QUIET] = registers[reg.WHOLE_CHANNELS] = 1
        stepped = 0
        while (event := tape.record(machine, recorded, ends, room)) == events.SLICE_OVER:
            stepped += bool(registers[reg.STEPPING])
            room = room if stepped < _MOST_SLICES else 0
        registers[reg.STEPPING] = registers[reg.WHOLE_CHANNELS] = 0
        self.event = event  # FINISHED if the tape is the whole program, or a fault of every shot
        return recorded


def _awaits_bit(machine: Machine) -> bool:
    return bool(machine.code[machine.registers[reg.PC] - 1, op.OP] == op.AWAIT)


def raise_fault(executable: Executable, machine: Machine, event: int) -> NoReturn:
    """Raise the RunError of a quiet processor that has returned a fault or reached an `error`."""
    if event == events.ACTION:
        statement = executable.sites[machine.registers[reg.PC] - 1].statement
        host_calls.carry_out(Shot(executable, machine, VectorState(0), None), statement)
    raise faults.failure(executable, machine, *faults.describe(executable, machine, event))
