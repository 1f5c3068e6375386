"""Rows that make a shot keep what it prints, so that compiled code need not stop to format it.

The transcript is an array among the cells: its length, and then for each `print` that ran the
number of one of its rows and the words of its operands. To every way of running shots it is a
resource like any other. `measurement_log` can add the measurements to it.
"""

from __future__ import annotations

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.program import Bit, Cell, Directive, Instruction, Qubit
from qx.encode.code import Code
from qx.encode.memory import Memory
from qx.machine import opcodes as op
from qx.support.errors import RunError


def printed_cells(memory: Memory, instruction: Instruction) -> list[int]:
    """The addresses of the values that a `print` shows."""
    items = (item for o in instruction.operands for item in getattr(o, "items", (o,)))
    return memory.addresses(item for item in items if isinstance(item, Cell | Bit | Qubit))


def refuse_state_output(statement: Instruction | Directive) -> RunError:
    """The error for a statement whose text does not follow from the cells alone."""
    message = "this prints the quantum state, so the outputs of all shots cannot be collected"
    return RunError(Diagnostic.at(statement.span, message, "print measurement bits instead"))


def transcribe(code: Code, instruction: Instruction) -> None:
    """Append a `print` to the transcript."""
    append(code, [code.memory.constant(len(code)), *printed_cells(code.memory, instruction)])


def append(code: Code, words: list[int]) -> None:
    """Append the values of these cells. If they do not fit, only the length grows."""
    memory, (length, first) = code.memory, code.transcript[:2]
    room, fits = len(code.transcript) - 1, memory.reserve()
    last_start, at = memory.constant(room - len(words)), code.copy(length)
    code.emit(op.COMPARE, length, last_start, fits, point=op.ORDERS["le"], signed=1)
    code.emit(op.ADD, length, memory.constant(len(words)), length)
    with code.only_if([fits]):
        for word in words:
            code.emit(op.STORE, word, at, first, width=room)
            code.emit(op.ADD, at, memory.constant(1), at)
