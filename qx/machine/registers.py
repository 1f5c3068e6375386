"""The names of the words in `Machine.registers`."""

(
    PC,
    CLOCK,  # the cycle after the bundle that is running
    STACK_TOP,
    RANDOM,  # where the shot's random numbers start
    DRAWS,  # how many it has drawn
    # The same for each purpose. So when the queue is drained does not change who gets which.
    PROGRAM_DRAWS,
    NOISE_DRAWS,
    MEASUREMENT_DRAWS,
    RESET_DRAWS,
    OVERFLOWED,  # whether the latest arithmetic overflowed, until a MARK takes note
    FAULT_VALUE,  # the offending value, for the message
    MISSING_QWAIT,  # the cycles by which a `qwait` was too short to avoid a hazard
    # The quantum queue.
    STAGED,  # operations of the running bundle
    QWAIT,  # the running bundle's `qwait`, or 0
    QUEUED,
    DRAINED,
    MATRIX_TOP,
    MEASURED,  # whether any measurement has been queued
    # The timing model.
    QUANTUM_CLOCK,
    GATES_END,
    QWAIT_TAKEN,
    LAST_QWAIT,  # of the latest bundle that sent an entry, or 0
    SENT,  # entries sent so far, which indexes the ring `Machine.starts`
    STALL_CYCLES,
    UNDERRUN_CYCLES,
    HAZARD_CYCLES,
    # The error budget.
    CHARGED_UNTIL,  # the cycle up to which idle time has been charged to rows of the code
    CHARGED_ROW,  # the latest of those rows
    RUNNING_CLOCKS,  # how many qubits have had an operation
    DEVICE_IDLE_RATE,  # the errors a cycle that the device gives those qubits, as a real number
    # Settings.
    BUDGETING,  # keep the error budget, unless quiet
    QUIET,  # skip what only prints
    STEPPING,  # return after every row, unless quiet
    MAX_CYCLES,
    LATENCY,
    RESULT_LATENCY,
    HAZARDS_FAIL,
    FIXED_MATRICES,  # where the run-time part of `Machine.matrices` begins
    WHOLE_CHANNELS,  # queue each random channel whole, and draw no number for noise
    TWIRLS,  # the first of the channels that stand for twirled idle noise; 0 if it is not twirled
    NOISE_POSITIONS,  # a bit for each position of `channel_table` at which noise can act
    COUNT,
) = range(42)
