"""A matrix-product state behind the interface of all states."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels.gate_batch import Gates
from qx.states.base import Capability, State, StateError, Truncation, require_memory
from qx.states.mps import readout
from qx.states.mps.blocks import Gate, on_wires, schedule
from qx.states.mps.chain import EXACT_BOND, Chain
from qx.states.mps.linalg import Tensor, one_thread, weight
from qx.states.mps.ordering import Layout, lay_out
from qx.states.mps.routing import RoutedChain

_Z = np.diag([1, -1]).astype(np.complex128)
_PROJECTORS = (np.eye(2) + _Z) / 2, (np.eye(2) - _Z) / 2
_SITE_BYTES = 200  # of the lists and the array header that a site has, whatever its bonds
_SEARCHED_WIDTH = 24  # up to here, the whole vector is searched if a beam search is in doubt
_LISTED_WIDTH = 30  # up to here, amplitudes that are too many to find one by one come from it too
_TERM_BYTES = 200  # of a tuple, an integer and a complex number in a list


class MatrixProductState(State):
    """Costs memory and time by its entanglement across each cut of a line of qubits.

    It is in double precision. After a StateError from `apply`, the state is of no more use.
    """

    capabilities = Capability.ANY_GATE | Capability.ANY_CHANNEL

    def __init__(
        self, width: int, layout: Layout | None = None, truncation: Truncation | None = None
    ) -> None:
        """Without `truncation` it is exact to rounding, and refuses a bond over EXACT_BOND."""
        self.width, self.truncation = width, truncation
        chain = Chain(width, truncation.max_bond if truncation else EXACT_BOND, bool(truncation))
        self._line = RoutedChain(chain, layout or lay_out(width, ()))
        self._wire_of = list(range(width))

    @property
    def backend(self) -> str:
        return "mps"

    @property
    def chain(self) -> Chain:
        """The tensors, in the order that their qubits have at present."""
        return self._line.chain

    @one_thread
    def apply(self, gates: Gates) -> None:
        fused = on_wires(gates, self._wire_of)
        for gate in schedule(fused, self._line.layout.home_of) if len(gates.rows) > 1 else fused:
            try:
                self._apply(gate)
            except StateError as error:
                error.gate = gate.row
                raise
        self._note_fidelity()

    @one_thread
    def probability(self, qubits: Sequence[int]) -> float:
        if not (sites := set(self._sites(qubits))):
            return 0.0
        first, last, tensors = min(sites), max(sites), self.chain.tensors
        self.chain.focus(first, last)
        if first == last:
            return weight(tensors[first][:, 1]) / weight(tensors[first])
        overlap = np.eye(len(tensors[first]), dtype=np.complex128)
        for site, tensor in enumerate(tensors[first : last + 1], first):
            left, _, right = tensor.shape
            signed = _Z @ tensor if site in sites else tensor
            ket = (overlap @ signed.reshape(left, -1)).reshape(-1, right)
            overlap = tensor.reshape(-1, right).conj().T @ ket
        return min(max((1 - float(overlap.trace().real)) / 2, 0.0), 1.0)

    @one_thread
    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        if len(sites := self._sites(qubits)) == 1:
            self.chain.apply_one(_PROJECTORS[parity], sites[0])
        elif sites:
            first, *others = sites
            self.chain.add_product([(first, -_Z if parity else _Z), *((s, _Z) for s in others)])
            self._note_fidelity()

    @one_thread
    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        return readout.sample(*self._readable(qubits), shots, seed)

    @one_thread
    def vector(self) -> Tensor:
        amplitudes = readout.vector(self.chain.tensors, self._places(range(self.width)))
        amplitudes.flags.writeable = False
        return amplitudes

    @one_thread
    def amplitudes_at(self, indices: Sequence[int]) -> list[complex]:
        rows = np.ones((len(indices), 1, 1), np.complex128)
        for tensor, place in zip(self.chain.tensors, self._places(range(self.width)), strict=True):
            rows = rows @ tensor.transpose(1, 0, 2)[[index >> place & 1 for index in indices]]
        return list(rows.ravel().tolist())

    @one_thread
    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        is_whole = len(qubits) == self.width
        tensors, places = self._readable(qubits) if is_whole else self._part(qubits)
        try:
            found = sorted(readout.terms(tensors, places, cutoff).items())
        except readout.TooManyPrefixes:
            if len(qubits) > _LISTED_WIDTH:
                message = f"this state of {len(qubits)} qubits has too many amplitudes to list"
                raise StateError(message, "measure it, or ask for expectation values") from None
            amplitudes = readout.vector(tensors, places)
            indices = np.flatnonzero(abs(amplitudes) > cutoff)
            require_memory(_TERM_BYTES * len(indices), f"a list of {len(indices):,} amplitudes")
            found = list(zip(indices.tolist(), amplitudes[indices].tolist(), strict=True))
        if is_whole or not found:
            return found
        phase = found[0][1] / abs(found[0][1])  # A part of a chain has no phase of its own.
        return [(index, amplitude / phase) for index, amplitude in found]

    @one_thread
    def top_k(self, count: int) -> list[tuple[int, float]]:
        """Of a wide state, it may miss a basis state whose probability is below 1/4096."""
        found, is_sure = readout.likeliest(*self._readable(range(self.width)), max(count, 0))
        if is_sure or self.width > _SEARCHED_WIDTH:
            return found
        probabilities = abs(self.vector()) ** 2
        indices = np.flatnonzero(probabilities >= found[-1][1] * (1 - 1e-9))
        best = indices[np.argsort(-probabilities[indices], kind="stable")[:count]]
        return list(zip(best.tolist(), probabilities[best].tolist(), strict=True))

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._line, twin._wire_of = self._line.copy(), self._wire_of.copy()
        return twin

    @property
    def nbytes(self) -> int:
        return _SITE_BYTES * self.width + sum(tensor.nbytes for tensor in self.chain.tensors)

    def _apply(self, gate: Gate) -> None:
        self._line.apply(gate)

    def _note_fidelity(self) -> None:
        if self.truncation and self.chain.fidelity is not None:
            self.truncation.note(self.chain.fidelity)

    def _sites(self, qubits: Sequence[int]) -> list[int]:
        return [self._line.site_of[self._wire_of[qubit]] for qubit in qubits]

    def _places(self, qubits: Sequence[int]) -> list[int]:
        """For each site, the position of its qubit in `qubits`, or -1."""
        places = [-1] * self.width
        for place, site in enumerate(self._sites(qubits)):
            places[site] = place
        return places

    def _readable(self, qubits: Sequence[int]) -> tuple[list[Tensor], list[int]]:
        """Right isometries and their places. Reading must not change how later gates round."""
        chain = self.chain.copy()
        for site in reversed(range(self.width)):
            if len(chain.tensors[site]) == 1:
                chain.focus(site, site)
        return chain.tensors, self._places(qubits)

    def _part(self, qubits: Sequence[int]) -> tuple[list[Tensor], list[int]]:
        """As `_readable`, for only the sites of some qubits that are entangled with no others."""
        twin = self.copy()
        twin.chain.truncates, twin.chain.max_bond = False, max(self.chain.max_bond, EXACT_BOND)
        twin._line.bring_to_front([self._wire_of[qubit] for qubit in qubits])
        if twin.chain.trim(len(qubits)) > 1:
            message = "these qubits have no state of their own, as they are entangled with others"
            raise StateError(message, "include the other qubits, or measure them first")
        tensors, places = twin._readable(qubits)
        return tensors[: len(qubits)], places[: len(qubits)]
