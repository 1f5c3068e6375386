"""The mean of an observable after a run that leaves nothing to chance, on one plain vector."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.paulis import FLIPS
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.observables import PauliSum
from qx.runtime.settings import Settings
from qx.runtime.variational.passes import NOT_UNITARY, apply_gates, survey
from qx.states.vector import VectorState
from qx.support.intrinsics import Amplitudes, Words

WIDEST = 16  # Beyond it the vector leaves the cache, and fusing gates into sweeps is quicker.
_WORK_AT_ONCE = 1 << 26  # amplitudes times gates or terms, between looks at Ctrl-C


class NotACircuit(Exception):
    """The run needs more than gates on a vector. It may also have failed."""


class Batch(NamedTuple):
    """A queue of gates, and the matrices that they refer to."""

    queue: Words
    matrices: Amplitudes


def suits(executable: Executable, settings: Settings) -> bool:
    """Whether a run is free of noise, and may be held in a vector."""
    is_dense = settings.backend in ("auto", "dense") and settings.strategy == "auto"
    return is_dense and not executable.is_noisy


def pieces(count: int, width: int) -> Iterator[slice]:
    """Divide so many passes over a vector into calls that each return soon."""
    step = max(_WORK_AT_ONCE >> width, 1)
    return (slice(first, first + step) for first in range(0, count, step))


class Circuit:
    """A quiet run whose gates go to a vector, and whose final measurements are only noted."""

    def __init__(self, executable: Executable, settings: Settings) -> None:
        self.machine = executable.machine(settings.max_cycles, settings.max_stack)
        self.machine.registers[reg.QUIET] = 1
        self.state = VectorState(executable.width)
        self._measured = 0

    def batches(self, run: Callable[[Machine], int] = processor.run) -> Iterator[Batch]:
        """Run to the end, and yield each batch once it is applied. The next one overwrites it."""
        machine, registers, width = self.machine, self.machine.registers, self.state.width
        held, used, event = np.empty(col.SMALL_MATRIX * width, np.complex128), 0, events.NONE
        while event != events.FINISHED:
            if (event := run(machine)) == events.SLICE_OVER:
                continue
            queue = machine.queue[: registers[reg.QUEUED]]
            used, self._measured = survey(queue, machine.operands, used, self._measured)
            goes_on = event == events.FINISHED or (event == events.DRAIN and not self._measured)
            if used == NOT_UNITARY or registers[reg.DRAWS] or not goes_on:
                raise NotACircuit
            for piece in pieces(len(queue), width):
                apply_gates(
                    self.state.arrays, queue[piece], machine.operands, machine.matrices, held
                )
            yield Batch(queue, machine.matrices[: registers[reg.MATRIX_TOP]])
            registers[reg.DRAINED] = len(queue)

    def before_measurements(self, observable: PauliSum) -> PauliSum:
        """The observable that has the same mean in the vector as this one has at the very end."""
        if not self._measured:
            return observable
        is_kept = observable.products[:, FLIPS] & self._measured == 0  # X and Y average to 0.
        return observable._replace(weights=observable.weights * is_kept)


def circuit_mean(executable: Executable, settings: Settings, observable: PauliSum) -> float:
    """Raises NotACircuit if the program has noise, feedback or too many qubits."""
    if executable.width > WIDEST or not suits(executable, settings):
        raise NotACircuit
    circuit = Circuit(executable, settings)
    for _ in circuit.batches():
        pass
    return circuit.before_measurements(observable).mean(circuit.state)
