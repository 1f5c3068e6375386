"""The encoded instruction set. These are plain integers so that Numba sees constants.

A row of `Machine.code` has the columns below. A, B and D are addresses of cells unless said
otherwise, and constants have cells too. TICKS is the bundle's duration on its first row, else 0.
"""

OP, A, B, D, WIDTH, POINT, SIGNED, TICKS = range(8)

(
    # D = A op B on whole words or doubles, the common cases.
    MOVE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    AND,
    OR,
    XOR,
    REAL_ADD,
    REAL_SUBTRACT,
    REAL_MULTIPLY,
    # Whether A and B are in one of the ORDERS in POINT: written to D, or deciding a jump to row D.
    COMPARE,
    REAL_COMPARE,
    JUMP_IF,
    REAL_JUMP_IF,
    SELECT,  # D = A if the cell WIDTH is set, else B
    # With the index in B, for the array of WIDTH cells at A (for STORE, at D).
    LOAD,
    STORE,
    ADDRESS,
    JUMP,
    REPEAT,  # count A down, and jump to row D until it is 0
    CALL,
    RETURN,
    PUSH,  # B is the number of the type, as for POP
    POP,
    RANDOM,
    COMMIT,  # write the B pairs of (address, value) at A; a negative address writes nothing
    # The quantum queue. A bundle lasts POINT cycles.
    AWAIT,  # the measurement of qubit number A; if B is 1, only its time and not its outcome
    STAGE,  # row A of `Machine.operations`
    ROTATE,  # give the staged gate the matrix of the rotation POINT, by the angles A, B and D
    QWAIT,
    ISSUE,
    WAIT,
    READ_CLOCK,  # D = the cycle in which the next bundle is due
    DECOHERE,  # every qubit, up to when an operation sent now would start
    START_CLOCKS,  # from then on every qubit decoheres, as if it had had an operation
    FINISH,  # the end of the program; the stack must be empty if A is 1
    YIELD,  # return the event A to the host, unless B is 1 and the shot is quiet
    # --strict, on the cell whose address is in A.
    CHECK,  # B is 1 if an overflowed value will do
    MARK,
    NOTHING,
    # The base numbers of the families in `fixed_point` and `floating_point`.
    FIXED,
) = range(41)
REAL = FIXED + 32
FIRST_SYSTEM = RANDOM  # From here up to FIXED, a row needs more than the cells and the stack.
TO_ROW_D = (JUMP, JUMP_IF, REAL_JUMP_IF, REPEAT, CALL)  # the opcodes that may go to row D
FOR_OUTCOMES = 2  # B of a YIELD that every shot takes, but that needs no state on the host

LESS, EQUAL, GREATER, UNORDERED = 1, 2, 4, 8
ORDERS = {
    "eq": EQUAL,
    "ne": LESS | GREATER | UNORDERED,
    "lt": LESS,
    "le": LESS | EQUAL,
    "gt": GREATER,
    "ge": GREATER | EQUAL,
}

# The one-qubit rotations. `rotations.rotation_number` also numbers those about Pauli products.
ROTATIONS = ("rx", "ry", "rz", "rzk", "r")
RX, RY, RZ, RZK, R = range(5)

RETURN_ADDRESS = -1  # the type of what CALL pushes in the first subcircuit; -2 in the next

# What --strict knows of a cell, and the flag with which COMMIT finds a second write.
UNWRITTEN, WRITTEN, OVERFLOWED, INVALIDATED = range(4)
CLAIMED = 4
