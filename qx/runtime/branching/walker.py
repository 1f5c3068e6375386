"""Taking one group of shots from split to split on any kind of state."""

from __future__ import annotations

from qx.machine import events
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.runtime.branching import group as word
from qx.runtime.branching import steps
from qx.runtime.branching.group import Group
from qx.runtime.branching.outcomes import list_kraus_operators, list_outcomes
from qx.runtime.branching.start import new_processors
from qx.runtime.drain import kraus_density, qubits_of
from qx.runtime.job import Job
from qx.runtime.representations import COMPILED_WIDTH
from qx.runtime.shot import Shot
from qx.states.vector import VectorState

_CHEAP_WIDTH = 20  # Up to here, a group's state may keep every qubit that it could have measured.


class Walker:
    """A processor for groups. The running group's state is that of `shot`."""

    def __init__(self, job: Job) -> None:
        self.processors = new_processors(job)
        self.shot = Shot(job.executable, self.processors.alone, VectorState(0), None)

    def walk(self, group: Group) -> int:
        """Go on until the group is to SPLIT, is to SAMPLE or has FINISHED, and return which."""
        shot, (alone, _, agreed) = self.shot, self.processors
        group.status[word.MOST_DEFERRED] = self._most_deferred(group)
        while True:
            request = steps.advance_now(self.processors, group)
            if request in (steps.SPLIT, steps.SAMPLE, events.FINISHED):
                shot.finished, shot.must_drain = bool(group.status[word.FINISHED]), True
                return request
            if request == steps.LIST_CHOICES:
                self._list_choices(group)
            elif request in (steps.DRAIN_OWN, steps.DRAIN_AGREED):
                machine = alone if request == steps.DRAIN_OWN else agreed
                Shot(shot.executable, machine, shot.state, None).empty_queue()
            else:
                shot.attend_to(request)

    def _list_choices(self, group: Group) -> None:
        machine, state = self.shot.machine, self.shot.state
        entry = machine.registers[reg.DRAINED]
        if machine.queue[entry, col.KIND] == col.KRAUS:
            list_kraus_operators(machine, group, kraus_density(machine, state, entry))
        else:
            list_outcomes(machine, group, float(state.probability(qubits_of(machine, entry))))

    def _most_deferred(self, group: Group) -> int:
        """Each measurement that waits for later gates may double their cost, and the memory."""
        width = self.shot.executable.width
        doublings = int(group.status[word.HIGH] - group.status[word.LOW]).bit_length() - 1
        if width <= COMPILED_WIDTH:  # A shot then draws just as it does in compiled code.
            return width
        is_cheap = self.shot.state.backend == "stabilizer" or width <= _CHEAP_WIDTH + doublings // 2
        return width if doublings and is_cheap else doublings // 2
