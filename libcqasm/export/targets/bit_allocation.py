"""Chooses the bits that measurements write, for targets in which nothing else can write one.

An outcome is put in two bits by measuring twice, and inverted by measuring between two X gates. A
bit is cleared by measuring a qubit that was just reset. The bits are numbered: first those that the
counts report, and then scratch bits for outcomes that have no room among them.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from libcqasm.base.source import Span
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.partial_evaluation.circuit import (
    BeginBlock,
    BitValue,
    Circuit,
    GuardedAction,
    MaterialiseBits,
    Measure,
    Prepare,
)
from libcqasm.export.partial_evaluation.decisions import Guard, Outcome, as_outcome, outcomes
from libcqasm.export.targets.common import unroll_bit_loops
from libcqasm.program import Bit, Cell


def blocks(circuit: Circuit) -> Iterator[tuple[Guard, list[GuardedAction]]]:
    """The runs of steps that share a guard, which is tested once for all of them."""
    steps = (step for step in circuit.steps if not isinstance(step.action, MaterialiseBits))
    for guard, run in groupby(steps, lambda step: step.guard):
        yield guard, list(run)


class BitAllocation:
    """For each outcome, the bits that it is measured into and the one that conditions read.

    A slot is the number of such a bit.
    """

    def __init__(self, circuit: Circuit, diagnostics: ExportDiagnostics) -> None:
        self._circuit, self._diagnostics = circuit, diagnostics
        self.writes: dict[Outcome, dict[int, bool]] = {}  # the slots of each, and if inverted there
        self.sources: dict[Outcome, int] = {}  # where the conditions read it
        self.scratch: list[Span] = []  # what each scratch bit is for
        self.zero: int | None = None  # a scratch bit that stays 0, to write an endless loop with
        places = enumerate(reported.place for reported in circuit.reported)
        self._homes = {circuit.qubit(p): slot for slot, p in places if isinstance(p, Bit)}
        for slot, reported in enumerate(circuit.reported):
            outcome, _ = as_outcome(reported.value) or (None, False)
            if outcome and outcome.merged and isinstance(reported.place, Cell):
                self._homes.setdefault(outcome.qubit, slot)
        self._made: dict[Outcome, tuple[int, Span]] = {}
        self._held: dict[int, Outcome] = {}  # by qubit, if each outcome went to its qubit's bit
        self._zeros: set[Outcome] = set()  # the results of preparations
        self._read: set[Outcome] = set()
        self._stale: dict[Outcome, Span] = {}  # read there, after its qubit's bit has changed
        self._final: dict[int, tuple[int, Outcome | None]] = {}  # the last write to a slot
        self._follow()
        self._report()
        self._place()

    def _follow(self) -> None:
        tested: Guard = True
        for at, (action, span, guard, _) in enumerate(self._circuit.steps):
            if isinstance(action, MaterialiseBits):
                for bit_value in filter(self._circuit.needs, action.bit_values):
                    self._pin(bit_value, span)
                for bit_value in action.bit_values:
                    self._make(bit_value.qubit, bit_value.becomes, at, span)
                continue
            read = outcomes(guard) if guard != tested else set()
            if isinstance(action, BeginBlock):
                read = action.tested
                if action.condition and not as_outcome(action.condition) and self.zero is None:
                    self.zero = self._new(span)
            for outcome in read:
                self._read.add(outcome)
                if self._held.get(outcome.qubit) is not outcome:
                    self._stale.setdefault(outcome, span)
            tested = guard
            if isinstance(action, Measure):
                for qubit, result in zip(action.qubits, action.results, strict=True):
                    self._make(qubit, result, at, span)
            elif isinstance(action, Prepare) and action.result:
                self._make(action.qubit, action.result, at, span)
                if not action.result.merged:
                    self._zeros.add(action.result)

    def _make(self, qubit: int, outcome: Outcome | None, at: int, span: Span) -> None:
        if outcome:
            self._held[qubit], self._made[outcome] = outcome, (at, span)
            self.writes[outcome] = {self._home(qubit, span): False} if outcome.merged else {}

    def _pin(self, bit_value: BitValue, span: Span) -> None:
        held, home = self._held.get(bit_value.qubit), self._home(bit_value.qubit, span)
        outcome, inverted = as_outcome(bit_value.value) or (None, False)
        if bit_value.value is False and (held is None or held in self._zeros):
            if held:
                self.writes[held][home] = False
        elif not (outcome and outcome is held and self._write(outcome, home, inverted)):
            self._refuse_value(span)

    def _report(self) -> None:
        for slot, (place, value, span) in enumerate(self._circuit.reported):
            held = self._held.get(self._circuit.qubit(place)) if isinstance(place, Bit) else None
            outcome, inverted = as_outcome(value) or (None, False)
            if value is False:
                cleared = held is not None and held in self._zeros
                self._final[slot] = (self._made[held][0], held) if held and cleared else (-1, None)
            elif (
                outcome
                and (outcome is held or not outcome.merged or isinstance(place, Cell))
                and self._write(outcome, slot, inverted)
            ):
                self._final[slot] = self._made[outcome][0], outcome
            else:
                self._refuse_value(span)

    def _place(self) -> None:
        # An outcome that nothing reads may go to any bit that is written again later.
        homes = set(self._homes.values()) if self._read else set()
        free = [(at, slot) for slot, (at, _) in self._final.items() if slot not in homes]
        until, overwritten = max(free, default=(-1, 0))
        unwanted = None
        for outcome, (at, span) in self._made.items():
            writes, home = self.writes[outcome], self._homes.get(outcome.qubit)
            if any(at > self._final.get(slot, (at,))[0] for slot in writes):
                self._refuse_value(span)
            elif outcome in self._read:
                self.sources[outcome] = self._readable(outcome, span)
            elif writes or outcome in self._zeros:
                continue
            elif home is not None and at < self._final.get(home, (at + 1,))[0]:
                writes[home] = False
            elif at < until:
                writes[overwritten] = False
            else:
                unwanted = self._new(span) if unwanted is None else unwanted
                writes[unwanted] = False
        written = {slot for writes in self.writes.values() for slot in writes}
        for slot, (_, last) in self._final.items():
            if last and last in self._zeros and slot in written:
                self.writes[last][slot] = False

    def _readable(self, outcome: Outcome, span: Span) -> int:
        """A slot that has the outcome whenever a condition reads it."""
        writes = self.writes[outcome]
        for slot in writes:
            if self._final.get(slot, (0, None))[1] is outcome and not outcome.merged:
                return slot
        if outcome not in self._stale:
            home, needed = self._home(outcome.qubit, span), self._circuit.last_use[outcome]
            at, last = self._final.get(home, (needed, None))
            if at >= needed or (
                last and last.qubit == outcome.qubit and at >= self._made[outcome][0]
            ):
                writes.setdefault(home, False)
                return home
        if outcome.merged:
            unroll_bit_loops(self._circuit, self._diagnostics)
            self._diagnostics.refuse(
                self._stale.get(outcome, span),
                "this needs the result of a conditional measurement that has been overwritten",
                f"{self._diagnostics.target} cannot copy it; measure another qubit the second time",
            )
        slot = self._new(span)
        writes[slot] = False
        return slot

    def _write(self, outcome: Outcome, slot: int, inverted: bool) -> bool:
        writes = self.writes[outcome]
        if not outcome.merged:
            writes.setdefault(slot, inverted)
        return writes.get(slot) == inverted

    def _home(self, qubit: int, span: Span) -> int:
        if qubit not in self._homes:
            self._homes[qubit] = self._new(span)
        return self._homes[qubit]

    def _new(self, span: Span) -> int:
        self.scratch.append(span)
        return len(self._circuit.reported) + len(self.scratch) - 1

    def _refuse_value(self, span: Span) -> None:
        unroll_bit_loops(self._circuit, self._diagnostics)
        self._diagnostics.refuse(
            span,
            f"in {self._diagnostics.target}, a bit can hold only the outcome of one measurement",
            "keep a computed value in a boolean that is not counted; `--format cqasm1` has `not`",
        )
