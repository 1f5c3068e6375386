"""Setting up the processor of a group, from a shot that has drawn no number yet."""

from __future__ import annotations

import numpy as np

from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.runtime.branching import group as word
from qx.runtime.branching.group import Group, new_group
from qx.runtime.branching.steps import Processors
from qx.runtime.job import Job
from qx.runtime.shot import Shot
from qx.runtime.snapshot import restore


def new_processors(job: Job) -> Processors:
    """A machine for groups to run on, one after another."""
    machine, code = job.new_machine(), job.executable.code
    whole_words = -(-len(machine.shadow) // 8)  # so that the shadow memory can be saved as words
    machine = machine._replace(shadow=np.zeros(8 * whole_words, np.uint8))
    if len(rows := np.flatnonzero(code[:, op.OP] == op.RANDOM)):
        code = code.copy()
        code[rows] = 0
        code[rows, op.OP], code[rows, op.A] = op.YIELD, events.DRAIN
    queue = np.empty((len(machine.queue) + job.executable.width, col.QUEUE_COLUMNS), np.int64)
    return Processors(machine, machine._replace(code=code), machine._replace(queue=queue))


def begin(job: Job, processors: Processors, start: Shot, numbers: range) -> Group:
    """The shots with these numbers as one group, with the processors set to where `start` is."""
    executable, machine = job.executable, processors.alone
    restore(machine, start.machine)
    machine.registers[[reg.QUIET, reg.WHOLE_CHANNELS]] = 1
    is_last = start.finished or not executable.quantum_ahead(machine)
    status = np.zeros(word.STATUS_WORDS, np.int64)
    status[word.MUST_DRAIN], status[word.FINISHED] = start.must_drain, start.finished
    status[word.FINALS] = word.NOT_YET_SORTED if is_last else word.QUANTUM_AHEAD
    status[word.MOST_DEFERRED], status[word.IS_NOISY] = executable.width, executable.is_noisy
    status[word.CLASSICAL_ROW] = executable.first_classical_row
    return new_group(status, numbers, job.seed, executable.width)
