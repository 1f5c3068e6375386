"""One shot: the compiled processor, with Python seeing to whatever it returns for."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from typing import Self

from qx.encode.executable import Executable
from qx.encode.long_arrays import COPIED_CELLS
from qx.encode.program import DISPLAYS
from qx.machine import events
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.machine.random import stream
from qx.runtime import faults, host_calls, prediction
from qx.runtime.alignment import Alignment
from qx.runtime.deferral import COMPACT_BACKENDS, affordable_width, deferring_entangles
from qx.runtime.drain import defer_final_measurements, drain, queued_basis_changes
from qx.runtime.first_run import processor_for
from qx.runtime.recording import Recording
from qx.runtime.snapshot import restore
from qx.states.base import State, StateError
from qx.states.vector import VectorState
from qx.support.errors import RunError

Write = Callable[[str], object]

# Turning more qubits than this to the Z basis at once can give a sparse group a million terms.
_MANY_BASIS_CHANGES = 20


class Shot:
    """One run of the program: a processor and the quantum state that its queue acts on."""

    def __init__(
        self, executable: Executable, machine: Machine, state: State, write: Write | None
    ) -> None:
        """A shot without `write` is quiet: it skips whatever only prints."""
        self.executable, self.machine, self.state = executable, machine, state
        self.finished = False  # the processor, that is; entries may still be queued
        self.must_drain = False
        self.final_entries: int | None = None  # where the measurements that nothing follows begin
        self.stands_for = 1  # how many shots could be sampled from its state
        self.exit_status = 0
        self.alignment = Alignment()
        self.predictions: list[int | None] | None = None
        if write and executable.pragmas.intersection(DISPLAYS):
            self.predictions = [0] * executable.width
        self.recording: Recording | None = None
        self.set_output(write)

    def record(self, recording: Recording | None) -> Self:
        self.recording = recording
        if recording:
            recording.attach(self.executable, self.machine)
        return self

    def set_output(self, write: Write | None) -> None:
        self.write: Write = write or len
        self.machine.registers[reg.QUIET] = write is None

    def seed(self, seed: int, number: int) -> Self:
        self.machine.registers[reg.RANDOM] = stream(seed, number)
        return self

    @property
    def has_drawn(self) -> bool:
        return bool(self.machine.registers[reg.DRAWS])

    @property
    def is_over(self) -> bool:
        """Whether the processor has finished and the queue is empty."""
        return self.finished and not self.must_drain

    @property
    def has_only_final_measurements(self) -> bool:
        """Whether a paused shot has nothing quantum left but the measurements in its queue."""
        final = self.final_entries
        return final is not None and bool(final <= self.machine.registers[reg.DRAINED])

    @property
    def is_cheap_to_copy(self) -> bool:
        """Whether the classical memory is small enough to be copied for every shot."""
        return len(self.machine.cells) <= COPIED_CELLS

    def drop_state(self) -> None:
        """Free the quantum state of a shot that is over."""
        self.state = VectorState(0)

    def run(self, may_draw: bool = True) -> bool:
        """Run to the end and return True.

        Without `may_draw`, pause and return False if the shot's first random choice would be the
        outcome of a collapse: all that went before is then the same for every shot.
        """
        machine = self.machine
        run_processor = processor_for(self.executable, machine)
        while True:
            if self.must_drain and not self._drain(may_draw):
                return False
            if self.finished:
                return True
            event = run_processor(machine)
            if self.recording and event <= events.ACTION:
                self.recording.stepped()
            if event in (events.DRAIN, events.FINISHED):
                self.must_drain, self.finished = True, event == events.FINISHED
            else:
                self.attend_to(event)

    def attend_to(self, event: int) -> None:
        """Carry out the host call, or raise the fault, for which the processor has returned."""
        self.executable.translate_if_due()
        if event == events.ACTION:
            self._act()
        elif event != events.SLICE_OVER:
            raise self.failure(*faults.describe(self.executable, self.machine, event))

    def fork(self, machine: Machine) -> Shot:
        """A quiet twin of this shot, on a machine that is free for it."""
        twin = copy(self)
        restore(machine, self.machine)
        twin.machine, twin.state, twin.predictions = machine, self.state.copy(), None
        twin.recording = None
        twin.set_output(None)
        return twin

    def failure(self, message: str, hint: str | None = None, row: int | None = None) -> RunError:
        return faults.failure(self.executable, self.machine, message, hint, row)

    def _act(self) -> None:
        site = self.executable.sites[self.machine.registers[reg.PC] - 1]
        try:
            host_calls.carry_out(self, site.statement)
        except StateError as error:
            raise self.failure(str(error), error.hint) from None

    def _drain(self, may_draw: bool) -> bool:
        machine = self.machine
        if not (may_draw or self.has_drawn):
            self.final_entries = None
            is_last = self.finished or not self.executable.quantum_ahead(machine)
            if is_last and (
                self.state.backend in COMPACT_BACKENDS
                or not deferring_entangles(machine, affordable_width(self.stands_for))
            ):
                # Deferring turns all qubits to their bases at once, which fills a sparse group.
                risky = queued_basis_changes(machine) > _MANY_BASIS_CHANGES
                if risky and not self.empty_queue(False) and "sparse" in self.state.backend:
                    return False
                self.final_entries = defer_final_measurements(machine)
        return self.empty_queue(may_draw)

    def empty_queue(self, may_draw: bool = True) -> bool:
        """Drain the queue as it stands; False if a choice was left undecided."""
        machine, registers = self.machine, self.machine.registers
        first = registers[reg.DRAINED]
        try:
            self.must_drain = not drain(machine, self.state, may_draw)
        except StateError as error:
            operation = machine.queue[registers[reg.DRAINED], col.OPERATION]
            row = int(machine.operations[operation, col.ROW]) if operation >= 0 else None
            raise self.failure(str(error), error.hint, row) from None
        if self.predictions is not None:
            prediction.follow(self.predictions, machine, range(first, registers[reg.DRAINED]))
        if self.recording:
            self.recording.drained(range(first, registers[reg.DRAINED]))
        return not self.must_drain
