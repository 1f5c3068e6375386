"""The table of fused operations that fusion writes, scheduling reorders and sweeps carry out.

An operation is a row of integers, and owns a row of a second table, of complex `numbers`.
"""

# The columns of an operation. The masks have one bit a qubit.
KIND = 0
TARGETS = 1  # mask of the qubits that it mixes, which have to be in the tile
ORDER = 2  # the targets in fields of FIELD bits; the lowest is the lowest bit of a matrix index
CONTROLS = 3  # mask of the qubits that have to have...
VALUES = 4  # ...these values
READS = 5  # mask of the qubits on which it is diagonal, which may be anywhere
DATA = 6  # its row of `numbers`; for WIDE, the start of its matrix among those of the gates
COLUMNS = 7

FIELD = 6  # bits, which can number 64 qubits
FIELD_MASK = (1 << FIELD) - 1

# The kinds of operation.
DONE = 0
SINGLE = 1  # a 2x2 matrix where the controls are met
SELECT = 2  # one 2x2 matrix where the one control is met, and a second where it is not
PAIR = 3  # a 4x4 matrix, without controls
WIDE = 4  # a matrix on two to MOST_TARGETS qubits, where the controls are met
# Where the controls are met: numbers[0], times numbers[1 + q] for each other read q at 1.
PHASES = 5
EXCHANGE = 6  # swap the lane bit in the lowest field of ORDER with the bit TARGETS

MOST_TARGETS = 6
