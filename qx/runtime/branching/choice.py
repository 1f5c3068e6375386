"""Whether branching is worth it. This needs no kernel, and asks nothing of the machine it runs on.

Shots that share nothing cost about as much as they do one by one, so it takes a reason not to.
"""

from __future__ import annotations

import numpy as np

from qx.kernels.gate_batch import MATRIX_AT
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.runtime.shot import Shot

# The first and the last shot run by themselves. With fewer than this, the rest cannot save half.
_FEWEST_SHOTS = 5
# Shots part for good at about their second error. With this many, sharing saves less than
# splitting costs from Python. In compiled code, splitting is cheaper than starting a shot.
_MANY_ERRORS = 8


def why_not_branch(first: Shot, shots: int, is_compiled: bool) -> str | None:
    """The reason to run these shots one by one instead, if there is any."""
    if shots < _FEWEST_SHOTS:
        return "so few shots have little to share"
    if not is_compiled and first.is_over and (errors := expected_errors(first)) > _MANY_ERRORS:
        return f"with about {errors:,.0f} errors each, the shots have next to nothing in common"
    return None


def expected_errors(shot: Shot) -> float:
    """Roughly how many errors the gates and bundles of a finished shot could expect."""
    machine, operations = shot.machine, shot.executable.operations
    errors = machine.channels.view(np.float64)[:, table.ERROR]
    after = operations[operations[:, col.KIND] == col.CHANNEL, MATRIX_AT]
    total, noisy = errors[machine.cells[after]].sum(), operations[:, col.NOISY].sum()
    bundles = np.count_nonzero(machine.code[:, op.OP] == op.ISSUE)
    probabilities = {
        table.BEFORE_BUNDLE: bundles * len(machine.qubits),
        table.BEFORE_OPERATION: noisy,
    }
    for position, cell in machine.rules[:, [table.POSITION, table.CHANNEL_CELL]].tolist():
        total += probabilities.get(position, 0) * errors[machine.cells[cell]]
    # Loops and conditions are taken to repeat or skip all operations alike.
    return float(total * machine.registers[reg.SENT] / max(noisy, 1))
