"""The operations of the IR, and the meanings that library routines declare to the optimiser."""

from __future__ import annotations

from enum import Enum, StrEnum, auto


class Opcode(StrEnum):
    """What an `Op` does. Its value is its name in lower case; the comments give its arguments."""

    # Arithmetic has the name and the meaning of the cQASM instruction. MOV converts a type.
    MOV = auto()
    SLCT = auto()
    ADD = auto()
    SUB = auto()
    MUL = auto()
    DIV = auto()
    IDIV = auto()
    MOD = auto()
    NEG = auto()
    ABS = auto()
    MIN = auto()
    MAX = auto()
    AND = auto()
    OR = auto()
    XOR = auto()
    INV = auto()
    ASHR = auto()
    SBIT = auto()
    FLOOR = auto()
    CEIL = auto()
    ROUND = auto()
    SQRT = auto()
    POW = auto()
    EXP = auto()
    LN = auto()
    SIN = auto()
    COS = auto()
    TAN = auto()
    ATAN = auto()
    CEQ = auto()
    CNE = auto()
    CLT = auto()
    CLE = auto()
    CGT = auto()
    CGE = auto()
    NOT = auto()
    LAND = auto()
    LOR = auto()
    LXOR = auto()
    RAND = auto()

    # Values. A step of a path is an array's index, or the STATIC number of a record's field.
    COPY = auto()  # value
    PACK = auto()  # parts; makes a record or an array
    ZEROS = auto()  # length; makes an array
    LOAD = auto()  # value, path
    LENGTH = auto()  # value, path
    STORE = auto()  # variable, path, value; the result is the same variable
    EXTEND = auto()  # variable, path, array to append; the result is the same variable

    # Output. All but STATUS take a format and values, as printf does.
    WRITE = auto()
    MEASURE_TEXT = auto()  # writes nothing, and notes the width for WRITE_PADDED
    WRITE_PADDED = auto()
    FAIL = auto()  # stops the program with an error
    STATUS = auto()  # value; sets the exit status

    # Quantum registers. Once a register's qubits are WIREs, GATE, BIT and PRAGMA name those.
    REGISTER = auto()  # makes an empty register
    RENEW = auto()  # register, size; gives it that many qubits in |0>
    SIZE = auto()  # register
    REPLACE = auto()  # register, other, its size; takes the qubits of one that is not used again
    CLONE = auto()  # register, other, size; copies the other's state into qubits in |0>
    GATE = auto()  # register, name, qubits with the controls first, angles or a STATIC matrix
    CONTROLLED = auto()  # register, name, array of controls, target, angles
    BIT = auto()  # register, qubit; gives its latest measurement
    PRAGMA = auto()  # register, name, first qubit, count, keys and values; a `qx` pragma

    # Wires.
    RESET = auto()  # makes a wire in |0>
    MOVE = auto()  # wire; hands its state on to the result
    SHOW_KET = auto()  # whether as a table, the largest amplitude that counts as 0, wires
    KEEP = auto()  # wires or a register; does nothing, but keeps their qubits from being reused

    # The machine level, for the run-time library and code generation.
    RETAIN = auto()  # value; adds a reference to its block on the heap
    RELEASE = auto()  # value; drops one
    ADDRESS = auto()  # array; gives the address of its block
    PEEK = auto()  # address; reads a word of the heap
    POKE = auto()  # address, value; writes one
    CONTENTS = auto()  # register; gives the array of its qubits in the pool
    SET_CONTENTS = auto()  # register, array
    ASM = auto()  # a line of cQASM with a `{}` for each further argument


class Semantics(Enum):
    """What a library routine computes, as its `@semantics` decorator declares."""

    # Linear algebra on TENSORs, which the optimiser can do at compile time.
    PRODUCT = auto()  # left, right
    KRONECKER = auto()  # left, right
    SUM = auto()  # left, right, whether to subtract
    SCALE = auto()  # matrix, complex factor
    CONJUGATE = auto()  # matrix
    TRANSPOSE = auto()  # matrix

    # The same on dense matrices.
    DENSE_PRODUCT = auto()  # left, right
    DENSE_KRONECKER = auto()  # left, right
    DENSE_CONJUGATE = auto()  # matrix
    DENSE_TRANSPOSE = auto()  # matrix
    FOURIER_MATRIX = auto()  # number of qubits

    SHOW_DIRAC = auto()  # dense matrix; prints it as `printq` does
    SHOW_TABLE = auto()  # dense matrix; prints it as `print` does

    APPLY_MATRIX = auto()  # register, unitary, controls, targets
    APPLY_TO_VALID_QUBITS = auto()  # the same, once the qubits have been checked
    ORACLE_STEP = auto()  # register, inputs, flipped, x, f(x); an oracle's gates for one input
    RELEASE = auto()  # address; drops a reference to a block on the heap
