"""Running a program through all its outcomes at once, as branches with probabilities.

One processor serves every branch in turn, and queues channels whole. A branch runs until it needs a
measurement's bit. It then splits, and each part runs on until the next such place.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from libcqasm.program import Directive
from qx.encode.executable import Executable
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime import faults, host_calls
from qx.runtime.exact.agenda import Agenda, Branch
from qx.runtime.exact.classical import Keys, Saved
from qx.runtime.exact.ensemble import Ensemble, qubits_of
from qx.runtime.exact.laps import Place, most_laps
from qx.runtime.exact.limits import MAX_STEPS, REMAINDER, ROW_WORK, STEP_WORK, Budget
from qx.runtime.exact.liveness import Liveness
from qx.runtime.exact.roles import (
    EVERYTHING,
    FINAL,
    FINGERPRINT,
    NOTHING,
    ROLE,
    SKIP,
    WRITE,
    Flags,
    assign_roles,
)
from qx.runtime.settings import Settings
from qx.runtime.shot import Shot
from qx.runtime.unphysical import loaded_terms
from qx.states.vector import VectorState
from qx.support.errors import RunError
from qx.support.intrinsics import Words

_NEGLIGIBLE = REMAINDER / 1000 / MAX_STEPS  # a branch's weight; all such together do not count


class Question(NamedTuple):
    """What is to be known of the program's end."""

    reported: Words  # the addresses of the bits that make up a key
    wanted: Words  # as in `Records`
    averages: bool = False  # how often each qubit was measured, and was 0
    needs: Words | None = None  # how much of each qubit's final state, as in `roles`
    tolerance: float = REMAINDER  # the probability of a run-time error at which it is raised


class Ending(NamedTuple):
    """A branch with nothing quantum left but its final measurements; the machine is as it is."""

    weight: float
    state: Ensemble
    measurements: Words  # their entries
    is_finished: bool  # whether the processor is


class _Part(NamedTuple):
    """A branch part of the way through its entries."""

    weight: float
    state: Ensemble
    bits: tuple[tuple[int, int], ...]  # each entry that has split it, and the bit recorded


class Explorer:
    """Finds all the endings of a program. It raises TooLarge rather than pass its budget."""

    def __init__(
        self, executable: Executable, settings: Settings, question: Question, budget: Budget
    ) -> None:
        self.executable, self.settings = executable, settings
        self.question, self.budget = question, budget
        machine = executable.interpreting_machine(settings.max_cycles, settings.max_stack)
        self.machine = machine
        machine.registers[reg.WHOLE_CHANNELS] = machine.registers[reg.QUIET] = 1
        self.failures: list[tuple[float, RunError]] = []  # those too unlikely to have been raised
        self._failed = 0.0
        observed = np.zeros(len(machine.cells), np.bool_)
        observed[question.reported] = observed[question.wanted[question.wanted >= 0]] = True
        needs = question.needs
        self._needs = np.zeros(executable.width, np.int64) if needs is None else needs
        self._liveness = Liveness(executable, observed, self._needs > 0)
        self._keys = Keys(executable, machine, question.wanted, question.averages)
        self._agenda = Agenda(budget, partial(most_laps, executable, settings))

    def endings(self, new_state: Callable[[Machine], Ensemble]) -> Iterator[Ending]:
        """Each is valid until the next. Their weights and the failures' add up to 1."""
        machine = self.machine
        self._run_on(1.0, 1.0, new_state(machine), Place())
        while branch := self._agenda.take():
            measurements = branch.entries[branch.entries[:, ROLE] == FINAL]
            entries = branch.entries = branch.state.in_best_order(branch.entries)
            parts = self._drain(branch)
            while parts:
                weight, state, bits = parts.pop()
                branch.saved.restore_matrices(machine)
                branch.saved.restore(machine)
                for entry, bit in bits:
                    self._record(entries[entry], bit)
                if branch.is_final:
                    yield Ending(weight, state, measurements, branch.is_finished)
                else:
                    self._run_on(weight, branch.histories, state, branch.place)

    def run(self, weight: float, state: Ensemble | None) -> int | None:
        """Run the processor to the event DRAIN or FINISHED; None if it fails, with this weight."""
        executable, machine = self.executable, self.machine
        self.budget.spend(STEP_WORK + ROW_WORK * len(machine.cells))
        try:
            while (event := processor.run(machine)) not in (events.DRAIN, events.FINISHED):
                statement = executable.sites[machine.registers[reg.PC] - 1].statement
                if event == events.SLICE_OVER:
                    self.budget.spend(ROW_WORK * processor.SLICE)
                elif event != events.ACTION:
                    message, hint = faults.describe(executable, machine, event)
                    raise faults.failure(executable, machine, message, hint)
                elif state and isinstance(statement, Directive):
                    state.load(loaded_terms(statement))
                    machine.cells[: executable.width] = 0
                else:  # It is an `error`.
                    host_calls.carry_out(Shot(executable, machine, VectorState(0), None), statement)
        except RunError as failure:
            self._failed += weight
            self.failures.append((weight, failure))
            if self._failed > self.question.tolerance:
                raise max(self.failures, key=lambda pair: pair[0])[1] from None
            return None
        return event

    def _run_on(self, weight: float, histories: float, state: Ensemble, last: Place) -> None:
        """Run the processor until its queue must be drained, and put the branch on the agenda."""
        if (event := self.run(weight, state)) is None:
            return
        executable, machine, question = self.executable, self.machine, self.question
        registers, is_finished = machine.registers, event != events.DRAIN
        row = int(registers[reg.PC])
        # Time may pass until the very end, so a question about the state has to wait for that.
        is_final = is_finished or not (
            question.needs is not None
            or executable.quantum_ahead(machine)
            or executable.acts_on_state[row - 1]
        )
        live, needs = self._what_matters(None if is_finished else row, is_final, weight)
        used = needs > NOTHING
        assign_roles(machine, live, needs, used, is_final, question.averages)
        self.budget.note(machine, weight, histories)
        state.forget(needs == NOTHING, ~used)
        entries = machine.queue[: registers[reg.QUEUED]]
        entries = entries[entries[:, ROLE] != SKIP]
        registers[reg.QUEUED] = machine.qubits[:, col.PENDING] = 0

        saved = Saved(machine, self._liveness.is_strict)
        place = last.then(executable, row, is_finished)
        # Branches can merge at any entry up to the first that writes a bit.
        ahead = entries[np.logical_or.accumulate(entries[:, ROLE] >= WRITE), FINGERPRINT]
        key = row, self._keys.of(saved, live, is_finished), ahead.tobytes()
        branch = Branch(weight, histories, state, entries, saved, place, is_final, is_finished)
        self._agenda.add(branch, key)

    def _what_matters(self, row: int | None, is_final: bool, weight: float) -> tuple[Flags, Words]:
        """The cells that are live after the queue, and how much of each qubit's state matters."""
        machine, everything = self.machine, np.full(self.executable.width, EVERYTHING)
        if (
            row is not None
            and weight == 1
            and not is_final
            and not machine.qubits[:, col.PENDING].any()
        ):
            # Nothing can split or merge here, so a long circuit is spared the analysis.
            return np.ones(len(machine.cells), np.bool_), everything
        cells, qubits = self._liveness.at(row)
        if is_final:
            return cells.copy(), self._needs.copy()
        return cells.copy(), everything * (qubits | (machine.registers[reg.STAGED] > 0))

    def _drain(self, branch: Branch) -> list[_Part]:
        """Carry out a branch's entries. All its parts keep step, so that too many soon show."""
        entries, done, parts = branch.entries, 0, [_Part(branch.weight, branch.state, ())]
        branch.saved.restore_matrices(self.machine)
        del branch.state  # so that it is freed once it has split
        while parts:
            for part in parts:
                applied = part.state.advance(entries[done:])
            if (done := done + applied) == len(entries):
                break
            earlier, parts, nbytes = parts, [], 0
            while earlier:
                weight, state, bits = earlier.pop()
                for probability, bit, child in state.split(entries[done]):
                    if weight * probability > _NEGLIGIBLE:
                        parts.append(_Part(weight * probability, child, (*bits, (done, bit))))
                        nbytes += child.nbytes
                self._agenda.require_room(len(parts) + len(earlier), nbytes)
            done += 1
        return parts

    def _record(self, entry: Words, bit: int) -> None:
        """Write what an outcome leaves in the classical machine, as `collapse.record` does."""
        machine, kind = self.machine, entry[col.KIND]
        for qubit in qubits_of(machine, entry):
            if kind in (col.MEASURE, col.RESET_AND_CLEAR):
                machine.cells[qubit] = bit
            if kind == col.MEASURE:
                machine.qubits[qubit, col.ZEROS] += 1 - bit
                machine.qubits[qubit, col.MEASUREMENTS] += 1
            elif kind == col.RESET_AVERAGES:
                machine.qubits[qubit, [col.ZEROS, col.MEASUREMENTS]] = 0
