"""The arrays that make up a running machine, and what their columns mean."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.words import Amplitudes, Words

# Rows of `operations` and `queue` begin with the four columns of `Gates.rows`.
KIND = 4
DURATION, NOISY, ROW = 5, 6, 7  # of `operations`; ROW is the STAGE row of the code
OPERATION, START, OUTCOME = 5, 6, 7  # of `queue`; OPERATION is -1 for noise
# OUTCOME has what happened in bit 0, and what was recorded in bit 1.
COLUMNS = 8

STEP = -1  # the duration of a step of the operation before it, which has no timing of its own

(
    GATE,
    RESTORE,  # the gate that turns a measured qubit back from the Z basis
    MEASURE,  # the parity of its qubits; its matrix entry holds the two readout error rates
    RESET,
    RESET_AND_CLEAR,
    RELAX,  # its first matrix entry is the chance that |1> decays
    FORGET,  # the measurement averages of its qubits
    OCCUPY,  # only takes time; never queued
) = range(8)

# The columns of `Machine.qubits`.
BUSY_UNTIL, MEASURED_AT, PENDING, LAST_START, ZEROS, MEASUREMENTS = range(6)

# `Machine.matrices` begins with these three.
PAULI_X, PAULI_Y, PAULI_Z = 0, 4, 8

# Large enough that fusion sees whole circuits, small enough to stay in the cache.
FUSION_WINDOW = 1 << 14


class Machine(NamedTuple):
    """Everything that the compiled processor reads and writes."""

    # Fixed by the program.
    code: NDArray[np.int32]
    operations: Words
    operands: Words  # lists of qubits; entry q, for each qubit q, is q
    exclusive: Words  # pairs of addresses: writing the first invalidates the second
    # Changed by a run.
    registers: Words
    cells: Words  # the measurement bits, the resources, then constants and temporaries
    marks: NDArray[np.uint8]
    stack: Words  # rows of (value, type)
    qubits: Words
    starts: Words  # when each of the latest entries leaves a bounded queue
    staged: Words  # rows of (operation, place of its matrix)
    queue: Words
    matrices: Amplitudes
    lost: Words  # for each row of the code, its stall, underrun and hazard cycles
