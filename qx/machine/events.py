"""Why the processor returned. Each fault concerns the row before the program counter."""

(
    NONE,
    FINISHED,
    SLICE_OVER,  # lets Python see Ctrl-C
    DRAIN,
    ACTION,
    OVERFLOW,  # never returned: arithmetic's own word for it
    # Faults.
    DIVISION_BY_ZERO,
    NEGATIVE_SHIFT,
    NOT_FINITE,
    BAD_INDEX,
    DOUBLE_WRITE,
    STACK_FULL,
    STACK_EMPTY,
    STACK_TYPE,
    STACK_LEFT,
    BAD_ANGLE,
    BAD_WAIT,
    TOO_MANY_CYCLES,
    HAZARD,
    BAD_READ,
) = range(20)
