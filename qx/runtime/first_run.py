"""Sparing a short, plain circuit the seconds that it takes to compile the processor.

Until the processor is in the cache, Python interprets its source for such a circuit. That involves
only cycles, addresses and the matrices of rotations, and a test holds the results equal.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import processor
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.jit import is_compiled
from qx.support.uncompiled import uncompiled

# Without jumps each row runs at most once, and without arithmetic nothing can overflow.
_PLAIN = (op.STAGE, op.ROTATE, op.ISSUE, op.AWAIT, op.QWAIT, op.MOVE, op.YIELD, op.FINISH)
_MOST_CELLS = 1 << 16  # few enough to look through at once

# The rows that this process may yet interpret: about a tenth of a second's worth.
_rows_left = 5_000


def processor_for(executable: Executable, machine: Machine) -> Callable[[Machine], int]:
    """`processor.run`, or its interpreted twin if that will be done sooner."""
    global _rows_left
    rows = len(executable.code)
    if is_compiled(processor.run, machine) or rows > _rows_left:
        return processor.run
    if machine.native[col.FUNCTION] or not _is_plain(executable, machine):
        return processor.run
    _rows_left -= rows
    return uncompiled(processor.run)


def _is_plain(executable: Executable, machine: Machine) -> bool:
    """Whether a run only sends gates and measurements, moves values and prints."""
    if executable.is_noisy or machine.registers[reg.BUDGETING] or len(machine.cells) > _MOST_CELLS:
        return False
    if np.isinf(machine.cells.view(np.float64)).any():  # Python's cosine would raise an error.
        return False
    return bool(np.isin(executable.code[:, op.OP], (*_PLAIN, op.NOTHING)).all())
