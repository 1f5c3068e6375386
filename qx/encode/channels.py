"""Encoding noise records as the tables that `machine.channel_table` describes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import accumulate, product
from typing import assert_never

import numpy as np

from libcqasm.linalg.matrices import PAULIS
from libcqasm.program import Matrix
from libcqasm.program.noise import (
    Channel,
    Decoherence,
    Depolarizing,
    KrausChannel,
    PauliChannel,
    ReadoutError,
)
from qx.encode.memory import to_word
from qx.machine import channel_table as table
from qx.support.intrinsics import Words

_WRITTEN = 2e-6  # People write a unitary with six digits or more.
_ROUNDING = 1e-12
_TINY = _ROUNDING**2  # a probability whose amplitude is rounding noise

Terms = Sequence[tuple[float, int]]  # the weight and the operator of each


class ChannelTable:
    """Numbers the channels of a program, each of them once."""

    def __init__(self, place: Callable[[Matrix], int]) -> None:
        """`place` stores a matrix, and returns where."""
        self._place = place
        self._numbers: dict[Channel, int] = {}
        self.channels: list[tuple[int, ...]] = []
        self.terms: list[tuple[int, int]] = []
        self._add(table.PAULI, 0.0, [(0.0, 0), (0.0, 0)], 0.0)  # NO_CHANNEL, with two zero weights

    def number(self, channel: Channel) -> int:
        """The channel's row, which is NO_CHANNEL if it never does anything."""
        if channel not in self._numbers:
            self._numbers[channel] = self._encode(channel)
        return self._numbers[channel]

    def is_pauli(self, number: int) -> bool:
        """Whether a channel does nothing to the qubits but apply Pauli gates at random."""
        kind, first = self.channels[number][table.KIND], self.channels[number][table.FIRST_TERM]
        if kind == table.DECOHERENCE:
            return not self.terms[first][table.WEIGHT]  # It only dephases.
        return kind in (table.DEPOLARIZING, table.PAULI, table.READOUT)

    def _encode(self, channel: Channel) -> int:
        match channel:
            case Depolarizing(probability):
                if not probability:
                    return table.NO_CHANNEL
                return self._add(table.DEPOLARIZING, probability, [], probability)
            case PauliChannel(probabilities):
                products = [(p, _pauli_code(letters)) for letters, p in probabilities]
                return self._mixture(table.PAULI, [term for term in products if term[1]])
            case KrausChannel(operators):
                return self._kraus(operators)
            case Decoherence():
                return self._pair(
                    table.DECOHERENCE, channel.relaxation_rate, channel.dephasing_rate
                )
            case ReadoutError(zero_as_one, one_as_zero):
                return self._pair(table.READOUT, zero_as_one, one_as_zero)
        assert_never(channel)

    def _kraus(self, operators: Sequence[Matrix]) -> int:
        """A channel that is no mixture of Paulis is followed in the table by its Pauli twirl."""
        # The heaviest comes first: the search is then short, and any other counts as an error.
        matrices = sorted(np.array(operators, np.complex128), key=lambda k: -np.linalg.norm(k))
        codes, shares = _pauli_shares(matrices)
        weighted = zip(shares.sum(axis=0).tolist(), codes, strict=True)
        twirl = [
            (probability, code) for probability, code in weighted if code and probability > _TINY
        ]
        if (np.count_nonzero(shares > _TINY, axis=1) <= 1).all():
            return self._mixture(table.PAULI, twirl)
        if number := self._beyond_paulis(matrices):
            self._mixture(table.PAULI, twirl)
        return number

    def _beyond_paulis(self, matrices: Sequence[np.ndarray]) -> int:
        effects = np.array([k.conj().T @ k for k in matrices])
        identity = np.eye(len(effects[0]))
        error = max(1 - sum(abs(k.trace() / len(k)) ** 2 for k in matrices), 0.0)
        weights = np.trace(effects, axis1=1, axis2=2).real / len(identity)
        scaled = weights[:, None, None]
        if (abs(effects - scaled * identity) > _WRITTEN * scaled).any():
            is_diagonal = abs(effects * (1 - identity)).max() <= _ROUNDING
            terms = [(0.0, self._stored(k)) for k in matrices]
            return self._add(
                table.DIAGONAL_KRAUS if is_diagonal else table.KRAUS, 1.0, terms, error
            )
        left, _, right = np.linalg.svd(matrices)  # Their product is the nearest unitary.
        unitaries = zip((weights / weights.sum()).tolist(), left @ right, strict=True)
        errors = [(p, u) for p, u in unitaries if abs(u - u[0, 0] * identity).max() > _ROUNDING]
        return self._mixture(
            table.UNITARY_MIXTURE, [(p, self._stored(u)) for p, u in errors], error
        )

    def _stored(self, matrix: np.ndarray) -> int:
        return self._place(tuple(map(tuple, matrix.tolist())))

    def _mixture(self, kind: int, errors: Terms, error: float | None = None) -> int:
        if not (errors := [term for term in errors if term[0] > 0]):
            return table.NO_CHANNEL
        sums = list(accumulate(probability for probability, _ in errors))
        terms = [(up_to / sums[-1], term[1]) for up_to, term in zip(sums, errors, strict=True)]
        return self._add(kind, min(sums[-1], 1.0), terms, sums[-1] if error is None else error)

    def _pair(self, kind: int, first: float, second: float) -> int:
        if first == second == 0:
            return table.NO_CHANNEL
        # Half of either rate shows as Pauli errors, and a bit is as likely 0 as 1.
        return self._add(kind, 0.0, [(first, 0), (second, 0)], (first + second) / 2)

    def _add(self, kind: int, probability: float, terms: Terms, error: float) -> int:
        first, count = len(self.terms), len(terms)
        self.channels.append(
            (kind, to_word(float(probability)), first, count, to_word(float(error)))
        )
        self.terms += ((to_word(float(weight)), operator) for weight, operator in terms)
        return len(self.channels) - 1


def idle_twirls() -> tuple[Words, Words]:
    """The channels of TWIRLED_ERRORS, and the terms that they refer to."""
    twirls = ChannelTable(len)  # Pauli channels store no matrix.
    for errors in table.TWIRLED_ERRORS:
        twirls.number(PauliChannel(tuple((letters, 1 / len(errors)) for letters in errors)))
    return np.array(twirls.channels[1:], np.int64), np.array(twirls.terms, np.int64)


def _pauli_shares(operators: Sequence[np.ndarray]) -> tuple[list[int], np.ndarray]:
    """The code of each Pauli product, and its squared coefficient in each of the operators."""
    side = len(operators[0])
    singles = {"I": np.eye(2), **{axis.upper(): np.array(m) for axis, m in PAULIS.items()}}
    names = ["".join(letters) for letters in product(singles, repeat=side.bit_length() - 1)]
    paulis = [reduce(np.kron, (singles[letter] for letter in name)) for name in names]
    coefficients = np.einsum("pij,kji->kp", paulis, operators) / side
    return list(map(_pauli_code, names)), abs(coefficients) ** 2


def _pauli_code(letters: str) -> int:
    return sum("IXYZ".index(letter) << 2 * k for k, letter in enumerate(letters))
