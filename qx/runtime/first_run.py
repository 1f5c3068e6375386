"""Sparing a short, plain circuit the seconds that it takes to compile the processor.

Until the processor is in the cache, Python interprets its source for such a circuit. That involves
only cycles and addresses, so the result is the same to the last bit.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from qx.encode.executable import Executable
from qx.machine import opcodes as op
from qx.machine import processor
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.jit import is_compiled
from qx.support.uncompiled import uncompiled

# Without jumps each row runs at most once, and without arithmetic nothing can overflow.
_PLAIN = (op.STAGE, op.ISSUE, op.AWAIT, op.QWAIT, op.MOVE, op.YIELD, op.FINISH, op.NOTHING)

# The rows that this process may yet interpret: about a tenth of a second's worth.
_rows_left = 5_000


def processor_for(executable: Executable, machine: Machine) -> Callable[[Machine], int]:
    """`processor.run`, or its interpreted twin if that will be done sooner."""
    global _rows_left
    rows = len(executable.code)
    if is_compiled(processor.run, machine) or rows > _rows_left:
        return processor.run
    if machine.registers[reg.BUDGETING] or not is_plain(executable):
        return processor.run
    _rows_left -= rows
    return uncompiled(processor.run)


def is_plain(executable: Executable) -> bool:
    """Whether a program only sends gates and measurements, moves values and prints."""
    return not executable.is_noisy and bool(np.isin(executable.code[:, op.OP], _PLAIN).all())
