"""The writer behind cQASM 3.0 and OpenQASM 3, which both declare registers of qubits and bits."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from itertools import groupby
from typing import ClassVar, NamedTuple, assert_never

from libcqasm.base.reporting import count
from libcqasm.base.source import Span
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.partial_evaluation.circuit import (
    Begin,
    BeginBlock,
    Circuit,
    Delay,
    End,
    EndBlock,
    GuardedAction,
    MaterialiseBits,
    Measure,
    Prepare,
    Wait,
)
from libcqasm.export.partial_evaluation.decisions import Guard, Outcome
from libcqasm.export.targets.bit_allocation import BitAllocation, blocks
from libcqasm.export.targets.common import (
    GATES_FROM_Z,
    Names,
    Output,
    basis_change,
    report_unsupported,
)
from libcqasm.linalg.gate import Gate, IsNative, gate_on
from libcqasm.program import Cell, Directive
from libcqasm.program.types import QubitType


class Register(NamedTuple):
    """A register of qubits or bits that the export declares."""

    kind: str  # "qubit" or "bit"
    name: str
    size: int
    scalar: bool

    @property
    def elements(self) -> list[str]:
        """How each element is written."""
        return [self.name] if self.scalar else [f"{self.name}[{k}]" for k in range(self.size)]


class RegisterWriter(ABC):
    """Writes a circuit. A subclass gives the syntax of its language."""

    HEADER: ClassVar[tuple[str, ...]]
    RESERVED: ClassVar[Collection[str]]
    END: ClassVar[str]  # of a statement
    SCALAR_BITS: ClassVar[bool]

    def __init__(self, circuit: Circuit, diagnostics: ExportDiagnostics, native: IsNative) -> None:
        self.circuit, self.diagnostics, self.output = (
            circuit,
            diagnostics,
            Output(diagnostics, native),
        )
        self.slots = BitAllocation(circuit, diagnostics)
        resources = circuit.program.resources
        self.names = Names(self.RESERVED, (resource.name for resource in resources))
        self.registers = [
            Register("qubit", self.names.claim(r.name), r.size, r.size == 1)
            for r in resources
            if isinstance(r.type, QubitType)
        ]
        self.qubits = [element for register in self.registers for element in register.elements]
        bits = [
            Register("bit", self.names.claim(name), size, size == 1 and self.SCALAR_BITS)
            for name, size in self._bit_registers()
        ]
        self.bits = [element for register in bits for element in register.elements]
        self.registers += bits
        self.looping = False

    @abstractmethod
    def gate(self, gate: Gate) -> str:
        """The line for a native gate."""

    @abstractmethod
    def delay(self, delay: Delay) -> list[str]:
        """The lines for a delay or a barrier."""

    @abstractmethod
    def guarded(self, guard: Guard, lines: list[str], steps: list[GuardedAction]) -> list[str]:
        """The lines of some steps, under their guard."""

    @abstractmethod
    def repeated(self, repeats: int, lines: list[str]) -> list[str]:
        """The lines of a subcircuit, repeated."""

    def block(self, begin: BeginBlock, lines: list[str], start: int) -> None:
        """Enclose the lines from `start` on. Only a target that has `while` is given blocks."""
        raise NotImplementedError

    def measure(self, qubit: int, slot: int) -> str:
        """The line that measures a qubit in Z into the bit with this number."""
        return f"{self.bits[slot]} = measure {self.qubits[qubit]}{self.END}"

    def reset(self, qubit: int) -> str:
        """The line that puts a qubit in the state 0."""
        return f"reset {self.qubits[qubit]}{self.END}"

    def pragma(self, pragma: Directive, span: Span) -> list[str]:
        """The lines for a pragma. By default there are none, with an error or a warning."""
        report_unsupported(pragma, self.diagnostics, span)
        return []

    def text(self) -> str:
        """The whole program."""
        declarations = [
            f"{kind}{'' if scalar else f'[{size}]'} {name}{self.END}"
            for kind, name, size, scalar in self.registers
        ]
        paragraphs = [self.HEADER, declarations, *self._subcircuits()]
        return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"

    def _bit_registers(self) -> Iterator[tuple[str, int]]:
        """Those of a 3.0 source are kept. Otherwise one register has a bit for each qubit."""
        places = [reported.place for reported in self.circuit.reported]
        runs = [(r, [p.index for p in run]) for r, run in groupby(places, lambda p: p.resource)]
        whole = all(indices == list(range(resource.size)) for resource, indices in runs)
        if whole and all(isinstance(place, Cell) for place in places):
            yield from ((resource.name, resource.size) for resource, _ in runs)
        elif self.circuit.counted or any(self.slots.writes.values()):
            yield "b", len(places)
        if scratch := self.slots.scratch:
            message = f"the counts get {count(len(scratch), 'more bit')}, in `scratch`, on the left"
            self.diagnostics.warn(scratch[0], message, "this outcome has no other bit to stay in")
            yield "scratch", len(scratch)

    def _subcircuits(self) -> Iterator[list[str]]:
        lines: list[str] = []
        title: list[str] = []
        begun: list[tuple[BeginBlock, int]] = []  # with the line at which each starts
        for guard, steps in blocks(self.circuit):
            start = len(lines)
            for step in steps:
                with self.output.at(step.span):
                    written = self._step(step)
                    self.output.budget.spend(len(written))
                    lines += written
                    if isinstance(step.action, Begin):
                        name, self.looping = step.action.name, step.action.repeats > 1
                        title = [f"// {Names(()).claim(name)}"] * (name != "default")
                    elif isinstance(step.action, BeginBlock):
                        begun.append((step.action, len(lines)))
                    elif isinstance(step.action, EndBlock):
                        begin, first = begun.pop()
                        self.block(begin, lines, first)
                    elif isinstance(step.action, End) and lines:
                        body, lines = lines, []
                        repeats = step.action.repeats
                        yield title + (self.repeated(repeats, body) if repeats > 1 else body)
            if guard is not True and lines[start:]:
                with self.output.at(steps[0].span):
                    block = self.guarded(guard, lines[start:], steps)
                    self.output.budget.spend(len(block) - len(lines[start:]))
                    lines[start:] = block

    def _step(self, step: GuardedAction) -> list[str]:
        match action := step.action:
            case Gate():
                return self._gates([action])
            case Measure():
                before, after = map(self._gates, basis_change(action))
                return before + self._measure(action.qubits[0], action.results) + after
            case Prepare(qubit, axis, result):
                lines = [self.reset(qubit), *self._measure(qubit, [result] if result else [])]
                return lines + self._gates(gate_on(name, qubit) for name in GATES_FROM_Z[axis])
            case Delay():
                return self.delay(action)
            case Wait(quantum=True):
                self.diagnostics.drop(
                    step.span, "`qwait`", "`wait` is kept, as a wait of every qubit"
                )
                return []
            case Wait(cycles):
                everything = tuple(range(self.circuit.width))
                return self.delay(Delay(everything, cycles)) if cycles and everything else []
            case Directive():
                return self.pragma(action, step.span)
            case Begin() | End() | BeginBlock() | EndBlock() | MaterialiseBits():
                return []
            case _:
                assert_never(action)

    def _gates(self, gates: Iterable[Gate]) -> list[str]:
        return [self.gate(part) for gate in gates for part in self.output.parts(gate)]

    def _measure(self, qubit: int, results: Iterable[Outcome]) -> list[str]:
        writes = {s: v for result in results for s, v in self.slots.writes[result].items()}
        plain = [self.measure(qubit, slot) for slot in sorted(writes) if not writes[slot]]
        inverted = [self.measure(qubit, slot) for slot in sorted(writes) if writes[slot]]
        flips = self._gates([gate_on("x", qubit)] if inverted else [])
        return plain + flips + inverted + flips
