"""Where the error models keep their parameters."""

# They are cells, so that a pragma is just a few moves. All are doubles but GAP.
(
    ANY_PAULI,  # px + py + pz
    X_SHARE,  # px / ANY_PAULI
    XY_SHARE,
    GAP,  # one more than the qubit-bundles to pass before the next error; 0 if not yet drawn
    PER_OPERATION,
    RELAXATION_RATE,
    DEPHASING_RATE,  # the part of 1/T2 that relaxation does not explain
    ZERO_AS_ONE,
    ONE_AS_ZERO,
    PARAMETERS,
) = range(10)
