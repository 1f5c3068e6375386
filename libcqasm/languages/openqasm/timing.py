"""Resets, barriers, delays and boxes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError
from libcqasm.isa.durations import duration_on
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.outcomes import Qubit
from libcqasm.languages.openqasm.quantum import Circuit
from libcqasm.languages.openqasm.values import DURATION, terms_of
from libcqasm.syntax import ast


class Timing:
    """Translates the quantum statements that are neither gates nor measurements."""

    def __init__(self, evaluator: Evaluator, circuit: Circuit) -> None:
        self._evaluator, self._emitter, self._circuit = evaluator, evaluator.emitter, circuit
        self._on_all: list[tuple[int, int, qasm.NonGate]] = []  # a slot, its cycles, its statement
        self._boxes: list[list[Qubit]] = []  # what `nop` has named in each open box
        self._placed: dict[Qubit, int] = {}  # the numbers that `--layout` gives

    def statement(self, node: qasm.NonGate) -> None:
        """Add a `reset`, `barrier`, `delay` or `nop`."""
        emitter, circuit = self._emitter, self._circuit
        cycles = self._cycles(node.duration) if node.duration else 0
        operands = [self._evaluator.qubits(operand) for operand in node.operands]
        if not operands and node.keyword == "reset":
            raise CompileError("`reset` needs a qubit")
        if not operands and node.keyword != "nop":
            # Physical qubits need no declaration, so only the end of the program knows them all.
            self._on_all.append((len(emitter.output), cycles, node))
            emitter.output.append(None)
            return
        for chosen in circuit.choices(operands):
            qubits = list(dict.fromkeys(qubit for each in chosen for qubit in each.items))
            emitter.context.expansion.spend(max(len(qubits) - len(operands), 0))
            if node.keyword == "reset":
                circuit.reset(qubits)
            elif node.keyword != "nop":
                circuit.hold(qubits, cycles)
            elif self._boxes:
                self._boxes[-1] += qubits

    def finish(self) -> None:
        """Fill in the barriers and delays that are on all the qubits."""
        emitter, qubits = self._emitter, self._evaluator.resources.qubits
        for position, cycles, node in self._on_all if qubits else ():
            emitter.span = node.span
            emitter.context.expansion.spend(len(qubits))
            emitter.output[position] = ast.Bundle(
                self._circuit.holds(qubits, cycles), (), node.span
            )

    def _cycles(self, node: qasm.Expression) -> int:
        """A duration, to the nearest cycle."""
        try:
            (cycles,) = terms_of(self._evaluator.static(node, DURATION, "a duration"))
        except CompileError as fault:
            raise fault.at(node.span) from None
        if not (isinstance(cycles, float) and 0 <= cycles <= limits.CYCLES):
            message = f"a duration must be from 0 to {limits.CYCLES:,} cycles"
            raise CompileError(message, node.span)
        return round(cycles)

    @contextmanager
    def box(self, node: qasm.Box) -> Iterator[None]:
        """The qubits that are used meanwhile start together and end together."""
        emitter, start = self._emitter, len(self._emitter.output)
        cycles = self._cycles(node.duration) if node.duration else None
        emitter.output.append(None)
        self._boxes.append([])
        try:
            yield
        finally:
            named = self._boxes.pop()
        emitter.span = node.span
        every = {qubit.node.key: qubit for qubit in self._evaluator.resources.qubits}
        self._placed = dict(zip(every.values(), emitter.context.layout or (), strict=False))
        on_all = {at: length for at, length, _ in self._on_all if at > start}
        ends = dict.fromkeys(named, 0)  # the cycle in which each qubit is free again
        earliest = 0  # Unless they are scheduled, bundles start in the order written.
        for at, statement in enumerate(emitter.output[start:], start):
            if cycles is not None and isinstance(statement, ast.Label):
                raise CompileError("a `box` with a duration is not supported around jumps or loops")
            if at in on_all:
                ends = dict.fromkeys(every.values(), max(ends.values(), default=0) + on_all[at])
            if isinstance(statement, ast.Bundle):
                begun = self._advance(ends, statement, every, earliest)
                earliest = 0 if emitter.context.is_scheduled else begun
        length = max(ends.values(), default=0)
        if cycles is not None and length > cycles:
            raise CompileError(
                f"this box lasts {cycles:,} cycles, but its contents take {length:,}"
            )
        if ends:
            emitter.output[start] = ast.Bundle(self._circuit.holds(list(ends), 0), (), node.span)
            self._circuit.hold(list(ends), 0 if cycles is None else cycles - length)

    def _advance(
        self, ends: dict[Qubit, int], bundle: ast.Bundle, every: dict[object, Qubit], earliest: int
    ) -> int:
        """Returns when a bundle starts: its operations do together, once their qubits are free."""
        uses = []
        for operation in bundle.operations:
            controls = [
                c.base for c in operation.conditions if isinstance(c, ast.Member) and c.name == "q"
            ]
            nodes = (*controls, *operation.operands)
            if qubits := [every[each.key] for each in nodes if each.key in every]:
                uses.append((qubits, self._duration(operation, qubits)))
        start = max([earliest, *(ends.get(qubit, 0) for qubits, _ in uses for qubit in qubits)])
        for qubits, duration in uses:
            ends.update(dict.fromkeys(qubits, start + duration))
        return start

    def _duration(self, operation: ast.Operation, qubits: Sequence[Qubit]) -> int:
        for hold in operation.annotations:
            return int((hold.data or {})["cycles"])
        instructions = self._emitter.context.instructions
        entry, device = instructions.written[operation.name], instructions.platform.device
        own = qubits[-entry.operands.count("qubit") :]  # Further controls add no time.
        return duration_on(device, entry, [self._placed.get(qubit, qubit.number) for qubit in own])
