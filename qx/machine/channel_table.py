"""The columns of the tables that describe a program's noise.

`Machine.channels` has a row for each channel, and each of those has some rows of `Machine.terms`.
`Machine.rules` has a row for each error model. It names a cell that holds the number of the model's
channel, so that a pragma changes the model with one move. `Machine.device` has a row for each
qubit, and each of those has some rows of `Machine.couplings`.
"""

NO_CHANNEL = 0  # The first channel does nothing.

# The columns of `Machine.channels`.
(
    KIND,
    PROBABILITY,  # that it does anything, as a real number
    FIRST_TERM,
    TERMS,
    ERROR,  # one minus its process fidelity, as a real number; see `budget`
    CHANNEL_COLUMNS,
) = range(6)

# The kinds of channel. The first three do not depend on the state, so the processor samples them.
# The row after a UNITARY_MIXTURE or a Kraus channel is its Pauli twirl.
(
    DEPOLARIZING,  # has no terms
    PAULI,  # an OPERATOR has two bits for each qubit, the first lowest: 0 to 3 for I, X, Y and Z
    UNITARY_MIXTURE,  # an OPERATOR is the place of a unitary matrix
    DIAGONAL_KRAUS,  # as the next, but each K†K is diagonal, so the state's coherences do not count
    KRAUS,  # an OPERATOR is the place of a Kraus operator
    DECOHERENCE,  # the WEIGHT of its two terms is the rate of relaxation, and of pure dephasing
    READOUT,  # the WEIGHT of its two terms is the probability to misread 0, and 1
) = range(7)

# Twirled idle noise is made of three Pauli channels, which follow each other in the table. Their
# chances depend on the time, and their errors are equally likely.
TWIRLED_ERRORS = (("Z",), ("X", "Y"), ("ZI", "IZ", "ZZ"))
PHASE_FLIP, BIT_FLIP, PAIR_PHASE_FLIP = range(3)

# The columns of `Machine.terms`.
(
    WEIGHT,  # the probability of this term or an earlier one, given that the channel does anything
    OPERATOR,
    TERM_COLUMNS,
) = range(3)

# The columns of `Machine.rules`.
(
    POSITION,
    CHANNEL_CELL,
    GAP_CELL,  # holds one more than the trials without an error before the next; 0 if not drawn
    RULE_COLUMNS,
) = range(4)

# As in `libcqasm.program.noise.Position`. What acts after an operation is in `Machine.operations`.
BEFORE_BUNDLE, BEFORE_OPERATION, AFTER_OPERATION, IDLE, AT_READOUT = range(5)

# The columns of `Machine.device`.
(
    IDLE_CHANNEL,
    READOUT_CHANNEL,
    DETUNING,  # in radians a cycle, as a real number
    FIRST_COUPLING,
    COUPLINGS,
    DEVICE_COLUMNS,
) = range(6)

# The columns of `Machine.couplings`. Each ZZ coupling has a row under both of its qubits.
(
    PARTNER,  # the other qubit
    ZZ_RATE,  # in radians a cycle, as a real number
    PAIR_AT,  # where `Machine.operands` lists the two qubits
    CLOCK_CELL,  # holds the cycle up to which the coupling has acted
    COUPLING_COLUMNS,
) = range(5)
