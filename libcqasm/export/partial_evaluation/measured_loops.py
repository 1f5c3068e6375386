"""Records a loop that a measurement ends, for a target that has `while`.

The loop is cut at the jump that tests whether to leave it. One *pass* goes from that jump round to
it again. Between passes, each bit that the loop writes is known only as what that bit holds now, so
one pass can stand for all. If the loop has a limited number of tries, each is followed in turn.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from libcqasm.base.reporting import CompileError, LimitError
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.partial_evaluation.circuit import BeginBlock, BitValue, EndBlock
from libcqasm.export.partial_evaluation.decisions import (
    Guard,
    Outcome,
    Unknown,
    as_outcome,
    both,
    negate,
    outcomes,
    select,
    substitute,
)
from libcqasm.export.partial_evaluation.memory import Address, Memory, Snapshot
from libcqasm.export.partial_evaluation.recorder import Recorder

TRIES = 10_000  # of a loop that counts them; following that many takes a few seconds
_VARIES = Unknown("how often a loop has run before a measurement ended it")

# Runs one pass in all shots. Gives those that will run another, or None if some never come round.
RunPass = Callable[[], Guard | None]


class _Checkpoint(NamedTuple):
    memory: Snapshot
    steps: int


class MeasuredLoop:
    """One loop, at the first test that some shots pass and others fail."""

    def __init__(
        self, recorder: Recorder, memory: Memory, diagnostics: ExportDiagnostics, run_pass: RunPass
    ) -> None:
        self._recorder, self._memory, self._diagnostics = recorder, memory, diagnostics
        self._run_pass, self._span = run_pass, recorder.span
        self._before = self._checkpoint()
        self._qubits: set[int] = set()  # whose bits the loop writes
        self._written: set[Address] = set()
        self._held: list[Outcome] = []  # what those bits hold between passes

    def record(self, entry: Guard, staying: Guard) -> Guard | None:
        """`entry` has the shots that are at the test, and `staying` says which of them stay.

        Gives which are still in the loop afterwards; or None, with nothing recorded, if it cannot.
        """
        try:
            still = False if self._as_while(entry, staying) else self._as_tries(entry, staying)
        except LimitError:
            raise
        except CompileError:
            still = None
        if still is None:
            self._rewind(self._before)
        else:
            memory, before = self._memory, self._before.memory
            for address in memory.changed_since(before):
                memory[address] = select(entry, memory[address], memory.value_in(before, address))
        return still

    def _as_while(self, entry: Guard, staying: Guard) -> bool:
        """Assume that the loop changes nothing, and weaken that until a pass bears it out."""
        memory, varying = self._memory, set[Address]()
        forgotten = dict(self._before.memory.forgotten)
        while True:
            self._rewind(self._before)
            memory.forget_all(forgotten.keys() - self._before.memory.forgotten.keys(), _VARIES)
            condition = self._enter(staying)
            for address in varying:
                memory[address] = _VARIES
            start = self._checkpoint()
            with self._diagnostics.trial():
                again = self._run_pass()
            qubits, written = self._bits_changed(start), memory.changed_since(start.memory)
            now_forgotten = memory.snapshot().forgotten
            if qubits - self._qubits or written - self._written or now_forgotten.keys() - forgotten:
                self._qubits |= qubits
                self._written |= written
                forgotten |= now_forgotten
                continue
            ends = self._ends()
            assumed = {a: memory.value_in(start.memory, a) for a in self._written - varying}
            wrong = {a for a, value in assumed.items() if substitute(value, ends) != memory[a]}
            if not wrong:
                break
            varying |= wrong
        if again != substitute(condition, ends):
            return False
        self._rewind(start)
        self._begin(BeginBlock(entry, condition))
        self._run_pass()  # once more, to report its errors
        self._end()
        memory.restore(start.memory)
        return True

    def _as_tries(self, entry: Guard, staying: Guard) -> Guard | None:
        """Each try is a block with the same test, which a shot that has left goes on failing."""
        memory = self._memory
        self._rewind(self._before)
        condition = self._enter(staying)
        first, varying = memory.snapshot(), set[Address]()
        for tries in range(TRIES):
            start = self._checkpoint()
            self._begin(BeginBlock(both(entry, condition)))
            with self._diagnostics.trial() as errors:
                again = self._run_pass()
            alike = again is False or again == substitute(condition, self._ends())
            forgets = memory.snapshot().forgotten.keys() != first.forgotten.keys()
            if errors.failed or forgets or not alike or self._bits_changed(start) - self._qubits:
                self._rewind(start)
                if not tries:
                    return None
                return self._leave(varying, condition)
            self._next_try(first)
            varying |= memory.changed_since(first)
            if again is False:
                return self._leave(varying, False)
        return None

    def _next_try(self, first: Snapshot) -> None:
        memory, renaming = self._memory, self._renaming()
        oldest = min((outcome.number for outcome in self._held), default=0)
        for address in memory.changed_since(first) | self._written:
            lost = (o.number >= oldest for o in outcomes(memory[address]) - renaming.keys())
            memory[address] = _VARIES if any(lost) else substitute(memory[address], renaming)
        self._end()

    def _leave(self, varying: Iterable[Address], still: Guard) -> Guard:
        """Only the shots that are still in the loop are known to have had every try."""
        for address in varying:
            self._memory[address] = select(still, self._memory[address], _VARIES)
        return still

    def _enter(self, staying: Guard) -> Guard:
        """Put what the loop writes in terms of what its bits hold, and `staying` too."""
        memory = self._memory
        self._held = [memory.outcome(qubit, merged=True) for qubit in sorted(self._qubits)]
        renaming = self._renaming()
        self._hold()
        for address in self._written:
            memory[address] = substitute(memory[address], renaming)
        return substitute(staying, renaming)

    def _ends(self) -> dict[Outcome, Guard]:
        return {held: self._memory.bits.get(held.qubit, False) for held in self._held}

    def _renaming(self) -> dict[Outcome, Guard]:
        """The latest outcomes, in terms of the bits that hold them."""
        found = ((held, as_outcome(value)) for held, value in self._ends().items())
        return {it[0]: negate(held.value) if it[1] else held.value for held, it in found if it}

    def _hold(self) -> None:
        recorder = self._recorder
        values = [BitValue(held.qubit, value, held, held) for held, value in self._ends().items()]
        recorder.span = self._span
        recorder.attempt(lambda: recorder.require(values))
        self._memory.bits |= {held.qubit: held.value for held in self._held}

    def _begin(self, block: BeginBlock) -> None:
        recorder = self._recorder
        recorder.span = self._span
        for guard in (block.entry, block.condition):
            recorder.check_known(guard or True, "the end of this loop")
        recorder.record(block)

    def _end(self) -> None:
        self._hold()
        self._recorder.record(EndBlock())

    def _bits_changed(self, start: _Checkpoint) -> set[int]:
        old = start.memory.bits
        return {qubit for qubit, bit in self._memory.bits.items() if bit != old.get(qubit, False)}

    def _checkpoint(self) -> _Checkpoint:
        return _Checkpoint(self._memory.snapshot(), len(self._recorder.steps))

    def _rewind(self, checkpoint: _Checkpoint) -> None:
        self._memory.restore(checkpoint.memory)
        del self._recorder.steps[checkpoint.steps :]
