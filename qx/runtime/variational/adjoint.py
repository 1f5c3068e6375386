"""The gradient of a mean by the adjoint method: one pass forwards through the gates, one back."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.encode.executable import Executable
from qx.kernels.bits import Reals
from qx.kernels.paulis import add_sum
from qx.machine import events
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime import faults
from qx.runtime.observables import PauliSum
from qx.runtime.settings import Settings
from qx.runtime.variational import tape as t
from qx.runtime.variational.circuit import WIDEST, Batch, Circuit, NotACircuit, pieces, suits
from qx.runtime.variational.passes import ROTATION_COLUMNS, undo_gates
from qx.states.vector import VectorState
from qx.support.intrinsics import Words
from qx.support.memory import shortfall

MAX_QUBITS = 28  # The two vectors then take 8 GiB.
MAX_GATES = 1 << 22  # They are all kept for the way back, in up to 1.5 GiB.
MAX_NODES = 1 << 24  # of the tape, which then takes 640 MiB
_SPARE_NODES = 256  # that a tape has at first; it grows fourfold when they run out

AVOID_CONVERSION = "keep it in a `double`, or name only the other inputs in `gradient=`"


class Slopes(NamedTuple):
    """A mean, and its derivative by each element of the inputs."""

    value: float
    slopes: Reals
    only_in_steps: NDArray[np.bool_]  # which elements were compared or rounded, and in no angle


class _Recorder:
    """Runs a machine with a tape, which grows as it needs to."""

    def __init__(self, executable: Executable, machine: Machine, cells: Words) -> None:
        self._executable, first = executable, cells.shape[1] + 1
        machine.registers[reg.STEPPING] = machine.registers[reg.QUIET] + 1  # even though quiet
        rotations = (len(machine.matrices) - len(executable.matrices)) // col.SMALL_MATRIX
        self.tape = t.Tape(
            status=np.array([first, 0]),
            nodes=np.zeros((first + _SPARE_NODES, t.NODE_COLUMNS), np.int64),
            cells=np.zeros(len(machine.cells), np.int64),
            stack=np.empty(len(machine.stack), np.int64),
            rotations=np.empty((rotations, ROTATION_COLUMNS), np.int64),
        )
        self.tape.cells[cells] = np.arange(1, first)

    def run(self, machine: Machine) -> int:
        event = t.record(machine, self.tape)
        if event == t.NO_DERIVATIVE:
            message = "there is no gradient, since an input is rounded here on its way to an angle"
            row = int(self.tape.status[t.CONVERSION_ROW])
            raise faults.error(self._executable, message, AVOID_CONVERSION, row)
        if event != t.TAPE_FULL:
            return event
        nodes = self.tape.nodes
        if len(nodes) >= MAX_NODES:
            message = f"a gradient can follow at most {MAX_NODES:,} operations on the inputs"
            raise faults.failure(self._executable, machine, message)
        larger = np.empty((min(4 * len(nodes), MAX_NODES), t.NODE_COLUMNS), np.int64)
        larger[: len(nodes)] = nodes
        self.tape = self.tape._replace(nodes=larger)
        return events.SLICE_OVER


def adjoint_slopes(
    executable: Executable, settings: Settings, observable: PauliSum, cells: Words
) -> Slopes:
    """Differentiate by the inputs in `cells`, which has a column for each, from `input_cells`.

    Raises NotACircuit if the program has noise, feedback or too many qubits.
    """
    width, fixed = executable.width, len(executable.matrices)
    fits = width <= WIDEST or (width <= MAX_QUBITS and shortfall(32 << width) is None)
    if not (fits and suits(executable, settings)):
        raise NotACircuit
    circuit = Circuit(executable, settings)
    recorder = _Recorder(executable, circuit.machine, cells)
    batches: list[tuple[Batch, Words]] = []
    gates = 0
    for queue, matrices in circuit.batches(recorder.run):
        if (gates := gates + len(queue)) > MAX_GATES:
            message = f"a gradient can follow at most {MAX_GATES:,} gates"
            raise faults.failure(executable, circuit.machine, message)
        rotations = recorder.tape.rotations[: (len(matrices) - fixed) // col.SMALL_MATRIX]
        batches.append((Batch(queue.copy(), matrices.copy()), rotations.copy()))

    _, products, weights = circuit.before_measurements(observable)
    ket, bra = circuit.state.arrays, VectorState(width).arrays
    bra.amplitudes[0] = 0
    for piece in pieces(len(weights), width):
        add_sum(bra.amplitudes, ket, products[piece], weights[piece])
    value = float(np.einsum("i,i", bra.reals, ket.reals))  # BLAS would wake its threads.

    nodes, operands = recorder.tape.nodes, executable.operands
    slopes = np.zeros(recorder.tape.status[t.LENGTH])
    for (queue, matrices), rotations in reversed(batches):
        inverse = np.empty_like(matrices)
        for piece in reversed(list(pieces(len(queue), width))):
            undo_gates(bra, ket, queue[piece], operands, matrices, inverse, rotations, slopes)
    t.propagate(nodes, slopes)
    inputs = slice(1, cells.shape[1] + 1)
    return Slopes(value, slopes[inputs], nodes[inputs, t.USES] == t.IN_STEP)
