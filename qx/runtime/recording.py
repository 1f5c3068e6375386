"""Watching the first shot row by row, for the report and the trace."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from libcqasm.base.source import Location
from libcqasm.program import Bit, Directive, Instruction, Literal
from libcqasm.program.source_names import Element, qubit_titles
from libcqasm.program.types import BOOLEAN
from qx.encode.code import Site as Site  # Reports get it from here.
from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.lines import line_of
from qx.support.intrinsics import Words

LOSSES = {"stall": reg.STALL_CYCLES, "underrun": reg.UNDERRUN_CYCLES, "hazard": reg.HAZARD_CYCLES}
_PAULIS = {col.PAULI_X: "X", col.PAULI_Y: "Y", col.PAULI_Z: "Z"}


@dataclass(slots=True)
class BundleRun:
    """A bundle on the classical processor. Any stall comes before `start`."""

    site: Site
    row: int
    start: int
    end: int


@dataclass(slots=True)
class Operation:
    """An entry of the quantum queue. A `qwait` has no qubits."""

    site: Site
    qubits: list[int]  # the controls first
    controls: int
    sent: int
    start: int
    end: int
    angles: list[float] = field(default_factory=list)
    bits: dict[int, int] = field(default_factory=dict)  # what it left in measurement bits

    @property
    def instruction(self) -> Instruction:
        assert isinstance(self.site.statement, Instruction)
        return self.site.statement

    @property
    def name(self) -> str:
        return self.instruction.definition.name


class Loss(NamedTuple):
    """Cycles lost to a stall, an underrun or a hazard."""

    kind: str
    site: Site
    start: int
    end: int


class ErrorEvent(NamedTuple):
    """What noise did to a qubit: "X", "Y", "Z", "decay", or "error" for any other operator."""

    name: str
    qubit: int
    cycle: int


class Write(NamedTuple):
    cycle: int  # the first in which the new value can be read
    address: int
    value: Literal


class Recording:
    """Keeps the first `window` bundles. The processor then goes back to its full speed."""

    def __init__(self, window: int) -> None:
        self.window = window
        self.bundles: list[BundleRun] = []
        self.operations: list[Operation] = []
        self.losses: list[Loss] = []
        self.errors: list[ErrorEvent] = []
        self.writes: list[Write] = []  # of the scalars, and of measurement bits by `not`
        self.cut = False
        self._elements: dict[int, list[Element]] = {}  # that each qubit of a pool has stood for
        self._next_element = Element("qreg", 0)
        self._owners: dict[tuple[int, int], Operation] = {}  # by an entry's OPERATION and START
        self._staged: list[tuple[int, list[float]]] = []
        self._qwait_site: Site | None = None
        self._late: dict[int, list[int]] = {}  # by target, the cycles of copies that are put off

    def attach(self, executable: Executable, machine: Machine) -> None:
        self._executable, self._machine = executable, machine
        self.program, self.sites = executable.program, executable.sites
        self.scalars, self.is_noisy = executable.memory.scalars, executable.is_noisy
        self._addresses: Words = np.array(list(executable.memory.scalars), np.int64)
        self._values: Words = np.zeros_like(self._addresses)
        self._note_scalars(0)  # the inputs
        self._before: list[int] = machine.registers.tolist()
        machine.registers[reg.STEPPING] = 1

    def stepped(self) -> None:
        """Take note of the one row that has just run."""
        machine = self._machine
        if self.cut:
            return
        before, after = self._before, machine.registers.tolist()
        self._before, row = after, before[reg.PC]
        opcode, a, *_, ticks = machine.code[row].tolist()
        site = self._executable.sites[row]
        if ticks:
            if len(self.bundles) == self.window:
                self.cut, machine.registers[reg.STEPPING] = True, 0
                return
            self.bundles.append(BundleRun(site, row, before[reg.CLOCK], before[reg.CLOCK]))
        if opcode == op.NOTHING and isinstance(site.statement, Directive):
            self._note_name(site.statement)
        if not self.bundles:
            return
        step = self.bundles[-1]
        step.end = after[reg.CLOCK]
        if stall := after[reg.STALL_CYCLES] - before[reg.STALL_CYCLES]:
            self.losses.append(Loss("stall", site, step.start, step.start + stall))
            step.start += stall
        if opcode == op.STAGE:
            self._staged.append((a, []))
        elif opcode == op.ROTATE:
            self._staged[-1][1].extend(self._angles(row))
        elif opcode == op.QWAIT:
            self._qwait_site = site
        elif opcode == op.ISSUE:
            self._issued(site, step.start, before, after)
        target = machine.code.item(row, op.D)
        if opcode == op.NOTHING and target:  # See `encode.late_copies`.
            self._late.setdefault(target, []).append(step.end)
        is_late = opcode == op.MOVE and self._late.get(target)
        self._note_writes(site, self._late[target].pop(0) if is_late else step.end)

    def drained(self, entries: range) -> None:
        machine, last = self._machine, self.operations[-1].start if self.operations else 0
        rows = machine.queue[entries.start : entries.stop]
        for entry in (rows[rows[:, col.START] <= last] if self.cut else rows).tolist():
            kind, start = entry[col.KIND], entry[col.START]
            qubits = machine.operands[entry[QUBITS_AT] :][: entry[TARGETS]].tolist()
            if owner := self._owners.get((entry[col.OPERATION], start)):
                owner.bits |= dict.fromkeys(qubits, entry[col.OUTCOME] >> 1)
            elif entry[col.OPERATION] == col.RANDOM_ERROR and (
                kind == col.GATE or entry[col.OUTCOME]
            ):
                name = "decay" if kind == col.RELAX else _PAULIS.get(entry[MATRIX_AT], "error")
                self.errors += (ErrorEvent(name, qubit, start) for qubit in qubits)

    def line_of(self, site: Site) -> Location:
        """The source line that a recorded bundle or operation came from."""
        return line_of(self._executable, site)

    def qubit_titles(self) -> tuple[str, ...]:
        """What to call each qubit in a drawing: its names in the source, or else its own."""
        return qubit_titles(self.program, self._elements)

    def bundle_numbers(self) -> list[int]:
        """The number of the bundle that each row of the code belongs to."""
        return list(((self._executable.code[:, op.TICKS] > 0).cumsum() - 1).tolist())

    def queue_depths(self) -> list[tuple[int, int]]:
        """Each cycle in which the number of waiting entries changes, and that number."""
        changes: dict[int, int] = {0: 0}
        for operation in self.operations:
            changes[operation.sent] = changes.get(operation.sent, 0) + 1
            changes[operation.start] = changes.get(operation.start, 0) - 1
        cycles = sorted(changes)
        return list(zip(cycles, accumulate(changes[cycle] for cycle in cycles), strict=True))

    def _note_name(self, pragma: Directive) -> None:
        """Follow `pragma qx new_register` and `pragma qx next_qubit`."""
        memory, element = self._executable.memory, self._next_element
        if pragma.name == "new_register" and pragma.data:
            self._next_element = Element(pragma.data["name"], 0)
        elif pragma.name == "next_qubit":
            at = self._machine.cells.item(memory.address(pragma.places["at"][0]))
            for qubit in memory.addresses(pragma.places["qubits"][at : at + 1]):
                self._elements.setdefault(qubit, []).append(element)
            self._next_element = element._replace(place=element.place + 1)

    def _angles(self, row: int) -> list[float]:
        _, a, b, d, _, family, *_ = self._machine.code[row].tolist()
        cells = self._machine.cells if family == op.RZK else self._machine.cells.view(np.float64)
        return list(cells[[a, b, d] if family == op.R else [a]].tolist())

    def _issued(self, site: Site, sent: int, before: list[int], after: list[int]) -> None:
        machine, sites = self._machine, self._executable.sites
        start = end = after[reg.QUANTUM_CLOCK] - before[reg.QWAIT]
        for kind in ("hazard", "underrun"):
            if lost := after[LOSSES[kind]] - before[LOSSES[kind]]:
                self.losses.append(Loss(kind, site, end - lost, end))
                end -= lost
        for number, angles in self._staged:
            operation = machine.operations[number].tolist()
            kind, duration, controls = (
                operation[col.KIND],
                operation[col.DURATION],
                operation[CONTROLS],
            )
            if duration != col.STEP:
                qubits = machine.operands[operation[QUBITS_AT] :][
                    : controls + operation[TARGETS]
                ].tolist()
                times = sent, start, start + duration
                self.operations.append(
                    Operation(sites[operation[col.ROW]], qubits, controls, *times, angles)
                )
            if kind in (col.MEASURE, col.RESET_AND_CLEAR):
                # A body that waited for an outcome was sent before its bundle's later gates.
                qubit = machine.operands[operation[QUBITS_AT]]
                owners = (o for o in reversed(self.operations) if qubit in o.qubits)
                self._owners[number, start] = next(owners)
        if before[reg.QWAIT] and self._qwait_site:
            times = sent, start, after[reg.QUANTUM_CLOCK]
            self.operations.append(Operation(self._qwait_site, [], 0, *times))
        self._staged = []

    def _note_scalars(self, cycle: int) -> None:
        cells = self._machine.cells
        values = cells[self._addresses]
        for address in self._addresses[values != self._values].tolist():
            self.writes.append(Write(cycle, address, self._executable.memory.read(cells, address)))
        self._values = values

    def _note_writes(self, site: Site, cycle: int) -> None:
        cells, statement = self._machine.cells, site.statement
        self._note_scalars(cycle)
        for result in statement.results if isinstance(statement, Instruction) else ():
            if isinstance(result, Bit):
                address = self._executable.memory.address(result)
                self.writes.append(Write(cycle, address, Literal(BOOLEAN, cells.item(address))))
