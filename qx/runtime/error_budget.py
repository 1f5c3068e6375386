"""Where a run's fidelity went, read off the processor that ran its first shot."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from libcqasm.base.source import Location
from qx.encode.executable import Executable
from qx.machine import layout as col
from qx.machine.channel_table import DETUNING
from qx.machine.layout import Machine
from qx.runtime.lines import line_of

_ROUNDING = 1e-9  # of the total: what is left of a charge that was taken back


class ExpectedErrors(NamedTuple):
    """The mean number of errors in a shot, by their cause."""

    gates: float
    readout: float
    idle: float


class ErrorBudget(NamedTuple):
    """The errors to expect along the first shot's path. Both tables have the worst row first."""

    total: ExpectedErrors
    by_qubit: dict[str, ExpectedErrors]  # only the qubits that have any
    idle_by_line: dict[Location, float]  # by the source line that made the qubits wait
    not_counted: tuple[str, ...]  # the kinds of noise in this run that no figure includes


def error_budget(executable: Executable, machine: Machine) -> ErrorBudget:
    """The budget that a processor has kept."""
    columns = [col.GATE_ERRORS, col.READOUT_ERRORS, col.IDLE_ERRORS]
    errors, names = machine.budget.view(np.float64)[:, columns], executable.program.qubits
    sums = errors.sum(axis=1)
    worst = np.argsort(-sums, kind="stable")[: np.count_nonzero(sums)].tolist()
    total = ExpectedErrors(*errors.sum(axis=0).tolist())

    caused = machine.lost.view(np.float64)[:, col.IDLE_ERRORS_CAUSED]
    by_line: dict[Location, float] = defaultdict(float)
    for row in np.flatnonzero(caused).tolist():
        by_line[line_of(executable, executable.sites[row])] += caused.item(row)
    lines = sorted(by_line.items(), key=lambda item: -item[1])
    return ErrorBudget(
        total,
        {names[qubit]: ExpectedErrors(*errors[qubit].tolist()) for qubit in worst},
        {line: amount for line, amount in lines if amount > _ROUNDING * total.idle},
        _coherent_noise(executable),
    )


def _coherent_noise(executable: Executable) -> tuple[str, ...]:
    """Its cost depends on the state and on echoes, and does not add up cycle by cycle."""
    present = {"detuning": executable.device[:, DETUNING].any(), "ZZ": len(executable.couplings)}
    return tuple(name for name, is_present in present.items() if is_present)
