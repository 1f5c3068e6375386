"""The arrays that make up a running machine, and what their columns mean.

Real numbers in a table of words are stored bit for bit, and read with `as_real`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.support.intrinsics import Amplitudes, Words

# Rows of `Machine.operations` and of `Machine.queue` begin with the four columns of `Gates.rows`,
# and then have one of these kinds.
KIND = 4
(
    GATE,
    UNDO_BASIS_CHANGE,  # the gate that turns a measured qubit back from the Z basis
    MEASURE,  # the parity of its qubits; matrix entry k, if any, is the probability to misread k
    RESET,
    RESET_AND_CLEAR,  # which also clears the measurement bit
    RELAX,  # amplitude damping; its first matrix entry is the probability that |1> decays
    KRAUS,  # a channel whose probabilities depend on the state; its matrix starts as its number
    RESET_AVERAGES,  # the measurement averages of its qubits
    DELAY,  # only takes time; never queued
    CHANNEL,  # the noise after an operation; MATRIX_AT is the cell with its number; never queued
    # Queued only while the register WHOLE_CHANNELS is set, in place of the errors drawn from them.
    # For the first three, MATRIX_AT is the row of `Machine.channels`.
    MIXTURE,  # on its qubits together
    MIXTURE_ON_EACH,  # on every one of its qubits, independently
    MIXTURE_ON_ONE,  # on one of its qubits, each being as likely; only this may be a Kraus channel
    DEPHASE,  # its first matrix entry is the probability of a Z
    TWIRL,  # a MIXTURE whose first two matrix entries are its chance and its channel
) = range(15)
GATE_KINDS = MEASURE  # The kinds below this number are gates, which have no outcome.
NO_MATRIX = -1

# The other columns of `Machine.operations`.
DURATION = 5  # in cycles, or STEP
NOISY = 6  # whether the error models count it as an operation
ROW = 7  # of the code, at which it is staged
OPERATION_COLUMNS = 8
STEP = -1  # the duration of a step of the operation before it, which has no timing of its own

# The other columns of `Machine.queue`.
OPERATION = 5  # the row of `Machine.operations`, or one of the two values below
START = 6  # the cycle
OUTCOME = 7  # what happened in bit 0, and what was recorded in bit 1
QUEUE_COLUMNS = 8
RANDOM_ERROR = -1  # noise that befalls only some shots
COHERENT_ERROR = -2  # noise that is the same unitary in every shot

# The columns of `Machine.qubits`.
(
    BUSY_UNTIL,  # the cycle in which its latest operation ends
    MEASURED_AT,  # the cycle from which the processor can read its latest measurement
    PENDING,  # how many queued entries will write its bit
    LAST_START,  # the cycle up to which it has decohered; -1 before its first operation
    ZEROS,  # how many of its measurements gave 0...
    MEASUREMENTS,  # ...out of how many
    BUSY_ROW,  # of the code, for the operation that ends at BUSY_UNTIL
    QUBIT_COLUMNS,
) = range(8)

# `Machine.matrices` begins with the Pauli matrices.
PAULI_X, PAULI_Y, PAULI_Z = 0, 4, 8
SMALL_MATRIX, LARGE_MATRIX = 4, 16  # entries, on one qubit and on two

# The columns of `Machine.lost`: three counts of cycles, and the expected errors of idle qubits.
STALL, UNDERRUN, HAZARD, IDLE_ERRORS_CAUSED, LOSS_COLUMNS = range(5)

# The columns of `Machine.budget`, which are real numbers.
GATE_ERRORS, READOUT_ERRORS, IDLE_ERRORS, BUDGET_COLUMNS = range(4)

# The words of `Machine.native`; see `native.code`.
(
    FUNCTION,  # the address of the machine code for the classical rows, or 0
    ROWS_TO_WAIT,  # that are yet to be run before the next translation
    LEVEL,  # of that translation
    NATIVE_WORDS,
) = range(4)

# Large enough that fusion sees whole circuits, small enough to stay in the cache.
FUSION_WINDOW = 1 << 14


class Machine(NamedTuple):
    """Everything that the compiled processor reads and writes."""

    # Fixed by the program.
    code: NDArray[np.int32]
    operations: Words
    operands: Words  # lists of qubits; entry q, for each qubit q, is q
    exclusive: Words  # pairs of addresses: writing the first invalidates the second
    channels: Words  # see `channel_table`, for this and the next four
    terms: Words
    rules: Words
    device: Words
    couplings: Words
    native: Words  # shared by all machines of the program
    # Changed by a run.
    registers: Words
    cells: Words  # the measurement bits, the resources, then constants and temporaries
    shadow: NDArray[np.uint8]
    stack: Words  # rows of (value, type)
    qubits: Words
    starts: Words  # when each of the latest entries leaves a bounded queue
    staged: Words  # the operations of the running bundle
    queue: Words
    matrices: Amplitudes
    lost: Words  # the cycles that each row of the code has lost
    budget: Words  # the errors to expect on each qubit


# The columns of `Machine.staged`: the row of `Machine.operations`, and where its matrix is.
STAGED_OPERATION, STAGED_MATRIX, STAGED_COLUMNS = range(3)

# The columns of `Machine.stack`.
STACK_VALUE, STACK_TYPE, STACK_COLUMNS = range(3)
