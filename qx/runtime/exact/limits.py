"""How far an exact computation may go, and the count of its work."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from libcqasm.program import Directive
from qx.encode.executable import Executable
from qx.machine import opcodes as op
from qx.machine.layout import Machine
from qx.runtime.faults import NO_ROW
from qx.runtime.requirements import Unsupported
from qx.states.base import StateError
from qx.support.memory import format_bytes

USE_SHOTS = "run shots instead"
REMAINDER = 1e-12  # the most probability that an answer may leave out

MAX_QUBITS = 14  # entangled at once in a density matrix, which then takes 4 GiB
MAX_BRANCHES = 1 << 13  # at once; getting that far takes a second or two
MAX_BYTES = 4 << 30  # of all the branches together, if there are several
MAX_STEPS = 100_000  # of all branches, each up to the next bit that is read; under a minute
MAX_OUTCOMES = 1 << 22  # A dictionary of them takes half a gigabyte.
MAX_WORDS = 1 << 26  # in the table of the outcomes, with what is recorded of each

# Work is counted in nanoseconds of a typical core, so that it does not depend on the machine.
STEP_WORK = 170_000  # of the Python code that takes a branch through one step
ROW_WORK = 3  # of a row of the processor's code, or of copying a cell


class TooLarge(StateError):
    """The computation would pass a limit. The message is a clause that says which."""

    def __init__(self, message: str) -> None:
        super().__init__(message, USE_SHOTS)


class Inexact(StateError):
    """There is no exact answer. The message is a clause that says why."""

    def __init__(self, message: str, hint: str | None, row: int = NO_ROW) -> None:
        super().__init__(message, hint)
        self.row = row  # of the code at fault


@dataclass
class Budget:
    """The limits of one computation, and the work that it has done."""

    qubits: int = MAX_QUBITS
    branches: int = MAX_BRANCHES
    nbytes: int = MAX_BYTES
    work: float = 0.0

    def spend(self, work: float) -> None:
        """Count work that is about to be done. A subclass may raise TooLarge."""
        self.work += work

    def foresee(self, work: float) -> None:
        """Be told that about so much more work is coming. A subclass may raise TooLarge."""

    def note(self, machine: Machine, weight: float, histories: float) -> None:
        """Be told that a branch of about so many histories has filled the machine's queue."""

    def require_qubits(self, qubits: int) -> None:
        """Raise TooLarge unless a density matrix may hold so many qubits."""
        if qubits > self.qubits:
            raise TooLarge(
                f"a density matrix would have to hold {qubits:,} qubits, "
                f"and the limit is {self.qubits}"
            )

    def require_branches(self, branches: int, nbytes: int) -> None:
        """Raise TooLarge unless there may be so many branches, which take so much memory."""
        if branches > self.branches:
            raise TooLarge(f"the measurements make more than {self.branches:,} branches at once")
        if branches > 1 and nbytes > self.nbytes:
            limit = format_bytes(self.nbytes)
            raise TooLarge(f"the measurements make branches that take more than {limit}")


def too_many_outcomes() -> TooLarge:
    """The refusal of a distribution that is too long to list."""
    return TooLarge(f"the program has more than {MAX_OUTCOMES:,} outcomes")


def first_inexact(executable: Executable) -> Unsupported | None:
    """The first thing in a program that makes sense only within one shot, with a clause on why."""
    for row in np.flatnonzero(executable.code[:, op.OP] == op.RANDOM).tolist():
        return Unsupported("a random number has too many values to follow", USE_SHOTS, row)
    for row in np.flatnonzero(executable.acts_on_state).tolist():
        statement = executable.sites[row].statement
        if not isinstance(statement, Directive):
            return Unsupported("`error` shows the state of a single shot", USE_SHOTS, row)
        if statement.name != "load_state":
            message = f"`qx {statement.name}` reads the state of a single shot"
            return Unsupported(message, USE_SHOTS, row)
    return None
