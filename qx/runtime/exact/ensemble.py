"""The quantum state of a branch: the interface, and the kind that is one pure state."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS, Gates
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.exact.limits import MAX_OUTCOMES, STEP_WORK, Budget, TooLarge, too_many_outcomes
from qx.runtime.exact.roles import FINAL, ROLE, Flags
from qx.runtime.observables import pauli_mean
from qx.states.base import State
from qx.states.marginal import Marginal
from qx.support.intrinsics import Words

# An outcome that is less likely than this, given the state, is rounding noise.
IMPOSSIBLE = {"double": 1e-14, "single": 1e-6}
_BYTE_WORK = 0.02  # of a gate, for each byte of a pure state


class Child(NamedTuple):
    """What an entry leaves in one of its outcomes."""

    probability: float
    bit: int  # as it is recorded
    state: Ensemble


class Ensemble(ABC):
    """The state of the qubits, given all that a branch knows.

    The entries that it takes are rows of the queue with roles. Their matrices are the machine's.
    """

    can_merge: ClassVar[bool]

    def __init__(self, machine: Machine, budget: Budget, impossible: float) -> None:
        self.machine, self.budget, self.impossible = machine, budget, impossible

    @property
    @abstractmethod
    def nbytes(self) -> int:
        """The memory that it takes."""

    @abstractmethod
    def advance(self, entries: Words) -> int:
        """Carry out entries up to the first that needs `split`, and return how many."""

    @abstractmethod
    def split(self, entry: Words) -> list[Child]:
        """Carry out one entry, once for each of its outcomes. This state is used up."""

    @abstractmethod
    def load(self, terms: list[tuple[int, complex]]) -> None:
        """As `State.load`."""

    @abstractmethod
    def marginal(self, qubits: Sequence[int]) -> Marginal:
        """As `State.marginal`; raises TooLarge if the values are too many."""

    @abstractmethod
    def pauli_mean(self, axes: Mapping[int, str]) -> float:
        """The mean of the product of a Pauli operator, "x", "y" or "z", on each of some qubits."""

    def in_best_order(self, entries: Words) -> Words:
        """The entries in an order that has the same effect, and is cheapest for this kind."""
        return entries

    def add(self, kept: float, other: Ensemble, weight: float) -> None:
        """Become a mixture of this state and another, if this kind `can_merge`."""
        raise NotImplementedError

    def forget(self, qubits: Flags, unused: Flags) -> None:  # noqa: B027
        """The state of `qubits` does not matter; for `unused` ones, until the next such call."""

    def possible(self, probabilities: Sequence[float]) -> list[tuple[int, float]]:
        """The outcomes that are more than rounding noise, with probabilities that add up to 1."""
        kept = [
            (k, probability)
            for k, probability in enumerate(probabilities)
            if probability > self.impossible
        ]
        return [(k, probability / sum(other for _, other in kept)) for k, probability in kept]


def qubits_of(machine: Machine, entry: Words) -> list[int]:
    """An entry's controls, then its targets."""
    first = entry[QUBITS_AT]
    return list(machine.operands[first : first + entry[CONTROLS] + entry[TARGETS]].tolist())


def reading_probabilities(machine: Machine, entry: Words) -> list[list[float]]:
    """For each true outcome of an entry, the probabilities of recording a 0 and a 1."""
    if entry[col.KIND] != col.MEASURE:
        return [[1.0, 0.0], [1.0, 0.0]]
    at = entry[MATRIX_AT]
    up, down = (0.0, 0.0) if at == col.NO_MATRIX else machine.matrices[at : at + 2].real.tolist()
    return [[1 - up, up], [down, 1 - down]]


class Pure(Ensemble):
    """A state of any kind that shots use. Every collapse makes branches, which never merge."""

    can_merge = False

    def __init__(self, machine: Machine, budget: Budget, impossible: float, state: State) -> None:
        super().__init__(machine, budget, impossible)
        self.state = state

    @property
    def nbytes(self) -> int:
        return self.state.nbytes

    def advance(self, entries: Words) -> int:
        is_gate = entries[:, col.KIND] < col.GATE_KINDS
        stops = np.flatnonzero(~is_gate & (entries[:, ROLE] != FINAL))
        count = int(stops[0]) if len(stops) else len(entries)
        if len(rows := np.ascontiguousarray(entries[:count][is_gate[:count], : col.KIND])):
            self.budget.spend(STEP_WORK + _BYTE_WORK * len(rows) * self.nbytes)
            self.state.apply(Gates(rows, self.machine.operands, self.machine.matrices))
        return count

    def split(self, entry: Words) -> list[Child]:
        kind, qubits = entry[col.KIND], qubits_of(self.machine, entry)
        if kind == col.RESET_AVERAGES:
            return [Child(1.0, 0, self)]
        if kind not in (col.MEASURE, col.RESET, col.RESET_AND_CLEAR):
            raise TooLarge("noise leaves no pure state")
        one, readings = self.state.probability(qubits), reading_probabilities(self.machine, entry)
        cases = [
            (outcome, probability, bit, reading)
            for outcome, probability in self.possible([1 - one, one])
            for bit, reading in enumerate(readings[outcome])
            if reading > 0
        ]
        self.budget.spend(len(cases) * (STEP_WORK + _BYTE_WORK * self.nbytes))
        children = []
        for number, (outcome, probability, bit, reading) in enumerate(cases, 1):
            state = self.state if number == len(cases) else self.state.copy()
            state.collapse(qubits, outcome, probability)
            if kind != col.MEASURE and outcome:
                state.apply(Gates.one(self.machine.matrices[col.PAULI_X : col.PAULI_Y], qubits))
            child = Pure(self.machine, self.budget, self.impossible, state)
            children.append(Child(probability * reading, bit, child))
        return children

    def load(self, terms: list[tuple[int, complex]]) -> None:
        self.state.load(terms)

    def marginal(self, qubits: Sequence[int]) -> Marginal:
        if (marginal := self.state.marginal(qubits, MAX_OUTCOMES)) is None:
            raise too_many_outcomes()
        return marginal

    def pauli_mean(self, axes: Mapping[int, str]) -> float:
        self.budget.spend(STEP_WORK + _BYTE_WORK * self.nbytes)
        return pauli_mean(self.state, axes)
