"""Mean values, read off a state without changing it."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from itertools import accumulate, product
from numbers import Complex
from typing import NamedTuple

import numpy as np

from libcqasm.base.reporting import count
from libcqasm.linalg.matrices import PAULIS, TO_Z
from libcqasm.program import Matrix
from qx.kernels.bits import Reals
from qx.kernels.gate_batch import Gates
from qx.kernels.paulis import mean_of_sum, read_products
from qx.states.base import State
from qx.states.vector import VectorState
from qx.support.intrinsics import Amplitudes, Words
from qx.support.memory import shortfall

Axes = Mapping[int, str]  # a product of "x", "y" or "z" on each of some qubits
_Gate = tuple[tuple[int, ...], Matrix]  # any control, then the target; and the target's matrix

_Y_TO_X: Matrix = ((1, 0), (0, -1j))
_SMALL = 16  # qubits, whose vector takes less time to form than a few changes of basis
_COPIES = 3  # of the amplitudes, that exist for a moment while a plain vector is formed
_WORK_AT_ONCE = 1 << 28  # amplitudes times terms, between looks at Ctrl-C


class PauliSum(NamedTuple):
    """A weighted sum of products of Pauli operators."""

    words: Sequence[str]  # with a letter for each qubit, the highest first
    products: Words  # the same as the masks of `kernels.paulis`, if there are under 64 qubits
    weights: Reals

    @classmethod
    def read(cls, terms: Mapping[str, complex] | str, width: int) -> PauliSum:
        """Check a sum such as {"ZZI": 0.5}; raises ValueError or TypeError."""
        if isinstance(terms, str):
            terms = {terms: 1.0}
        if not isinstance(terms, Mapping):
            example = '{"ZZ": 0.5}'
            raise TypeError(f"an observable is a dictionary such as {example}, not {type(terms)}")
        words, weights = list(terms), list(terms.values())
        products = np.empty((len(words), 2), np.int64)
        # A loop in Python would take longer than a small circuit, so it only finds the mistakes.
        spelled = real = False
        with suppress(TypeError, ValueError, OverflowError):
            text = np.frombuffer(" ".join([*words, ""]).encode("ascii"), np.uint8)
            spelled = len(text) == len(words) * (width + 1) and read_products(text, width, products)
            real = isinstance(total := sum(weights), float | int) and math.isfinite(total)
        if not (spelled and real):
            weights = [_checked_weight(word, weight, width) for word, weight in terms.items()]
        return cls(words, products, np.frombuffer(struct.pack(f"{len(words)}d", *weights)).copy())

    def terms(self) -> Iterator[tuple[float, Axes]]:
        """Each weight, with the axes of its product."""
        return zip(self.weights.tolist(), map(_axes_of, self.words), strict=True)

    def mean(self, state: State) -> float:
        """The mean in a state, which stays as it is."""
        if len(self.words) > 1:
            state = plain_vector(state) or state
        if not isinstance(state, VectorState):
            return math.fsum(weight * pauli_mean(state, axes) for weight, axes in self.terms())
        amplitudes, _, scratch, _ = state.arrays
        step, mean = max(_WORK_AT_ONCE >> state.width, 1), 0.0
        for first in range(0, len(self.words), step):
            part = slice(first, first + step)
            mean += mean_of_sum(amplitudes, scratch, self.products[part], self.weights[part])
        return mean


def _checked_weight(word: object, weight: object, width: int) -> float:
    if not isinstance(word, str) or len(word) != width or word.strip("IXYZixyz"):
        letters = f"one of I, X, Y and Z for each of {count(width, 'qubit')}"
        raise ValueError(f"an observable has {letters}, unlike {word!r}")
    with suppress(OverflowError):
        if isinstance(weight, Complex) and not weight.imag and math.isfinite(weight.real):
            return float(weight.real)
    raise ValueError(f"the weight of {word!r} must be a real number, not {weight!r}")


def _axes_of(word: str) -> Axes:
    """The axes of a product such as "XZI", whose first letter is for the highest qubit."""
    return {qubit: axis for qubit, axis in enumerate(word.lower()[::-1]) if axis != "i"}


def plain_vector(state: State) -> VectorState | None:
    """The state as one plain vector, if that is a quick way to the means of many products."""
    if isinstance(state, VectorState):
        return state
    if state.backend != "dense" or (state.width > _SMALL and state.nbytes < 4 << state.width):
        return None  # It holds far fewer amplitudes than the vector would.
    if state.width > _SMALL and shortfall(_COPIES * 16 << state.width) is not None:
        return None
    return VectorState.of(state.vector())


def pauli_mean(state: State, axes: Axes) -> float:
    """The mean of the product of a Pauli operator, "x", "y" or "z", on each of some qubits."""
    # Turning each qubit of a sparse state to Z would fill it. Phases and CNOTs do not, and they
    # leave the whole product as an X on the first qubit.
    gates: list[_Gate] = []
    turned = {qubit: axis for qubit, axis in axes.items() if axis != "z"}
    read = dict(axes)
    for first, *others in state.sparse_groups(list(turned)):
        gates += [((qubit,), _Y_TO_X) for qubit in (first, *others) if turned[qubit] == "y"]
        gates += [((first, qubit), PAULIS["x"]) for qubit in others]
        turned[first] = "x"
        for qubit in others:
            del turned[qubit], read[qubit]
    gates += [((qubit,), TO_Z[axis]) for qubit, axis in turned.items()]
    _apply(state, gates, inverse=False)
    mean = 1 - 2 * state.probability(list(read)) if read else 1.0
    _apply(state, gates[::-1], inverse=True)
    return mean


def _apply(state: State, gates: Sequence[_Gate], *, inverse: bool) -> None:
    if not gates:
        return
    starts = accumulate((len(qubits) for qubits, _ in gates), initial=0)
    rows = [[1, len(qubits) - 1, next(starts), 4 * k] for k, (qubits, _) in enumerate(gates)]
    matrices = np.array([matrix for _, matrix in gates], np.complex128)
    matrices = matrices.conj().transpose(0, 2, 1) if inverse else matrices
    operands = np.array([qubit for qubits, _ in gates for qubit in qubits])
    state.apply(Gates(np.array(rows), operands, matrices.ravel()))


def density_matrix(state: State, qubits: Sequence[int], only_diagonal: bool) -> Amplitudes:
    """The reduced density matrix of a few qubits, the first most significant, or its diagonal."""
    matrices = {"i": np.eye(2), **{axis: np.array(rows) for axis, rows in PAULIS.items()}}
    density = np.zeros((1 << len(qubits),) * 2, np.complex128)
    for letters in product("iz" if only_diagonal else "ixyz", repeat=len(qubits)):
        axes = {qubit: axis for qubit, axis in zip(qubits, letters, strict=True) if axis != "i"}
        density += pauli_mean(state, axes) * reduce(np.kron, map(matrices.__getitem__, letters))
    return density / len(density)
