"""Noise as plain records: channels, and the rules that say where they act."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

Operator = tuple[tuple[complex, ...], ...]  # a matrix, row by row


@dataclass(frozen=True)
class Depolarizing:
    """With this probability, any Pauli product on the qubits but the identity, each as likely."""

    probability: float


@dataclass(frozen=True)
class PauliChannel:
    """Each product, such as "XI", with its probability. The first letter is the first qubit's."""

    probabilities: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class KrausChannel:
    """Takes rho to the sum of K rho K† over the operators, which act on one or two qubits."""

    operators: tuple[Operator, ...]


@dataclass(frozen=True)
class Decoherence:
    """Relaxation and dephasing of an idle qubit. The times are in cycles, and may be infinite."""

    t1: float
    t2: float

    @property
    def relaxation_rate(self) -> float:
        return 1 / self.t1

    @property
    def dephasing_rate(self) -> float:
        """The part of 1 / T2 that relaxation does not explain."""
        return max(1 / self.t2 - 1 / (2 * self.t1), 0.0)


@dataclass(frozen=True)
class ReadoutError:
    """The probabilities that a measurement records the wrong bit."""

    zero_as_one: float
    one_as_zero: float


QuantumChannel = Depolarizing | PauliChannel | KrausChannel
Channel = QuantumChannel | Decoherence | ReadoutError


class Position(Enum):
    """When a one-qubit channel acts, and on which qubits."""

    BEFORE_BUNDLE = auto()  # on every qubit, before each bundle that has an operation
    BEFORE_OPERATION = auto()  # on one qubit, chosen uniformly from all
    AFTER_OPERATION = auto()  # on each qubit of the operation
    IDLE = auto()  # for `Decoherence`: from the start of each operation on a qubit to the next
    READOUT = auto()  # for `ReadoutError`: on the bit that each measurement records


class Rule(NamedTuple):
    """A channel, and where it acts."""

    position: Position
    channel: Channel


class OperationNoise(NamedTuple):
    """A channel that follows an operation."""

    channel: QuantumChannel
    operands: tuple[int, ...]  # positions among the operation's qubits, its controls coming first


class QubitNoise(NamedTuple):
    """What a device does to one qubit while it idles, and when it is read."""

    decoherence: Decoherence | None = None
    detuning: float = 0.0  # radians a cycle that |1> gains
    readout: ReadoutError | None = None


class ZZCoupling(NamedTuple):
    """Two qubits, by their numbers in the program, that disturb one another at all times."""

    first: int
    second: int
    rate: float  # radians a cycle that |11> gains
