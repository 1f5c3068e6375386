"""A state that is a product of separable factors, each dense or sparse."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Amplitudes
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.kernels.tiling import tiling_for
from qx.states.base import Capability, State, StateError, require_memory
from qx.states.marginal import Marginal
from qx.states.product import readout
from qx.states.product.batches import apply_gates
from qx.states.product.dense import DenseFactor
from qx.states.product.factor import Factor
from qx.states.product.marginal import marginal
from qx.states.product.partitioning import ROOT, UNENTANGLED, VANISHING
from qx.states.product.policy import Representation, RepresentationPolicy
from qx.states.product.sparse import SparseFactor
from qx.states.product.table import FactorTable
from qx.support.cores import all_cores

Precision = Literal["double", "single"]

_DTYPES: dict[Precision, np.dtype[np.complexfloating]] = {
    "double": np.dtype(np.complex128),
    "single": np.dtype(np.complex64),
}

_WIRE_BYTES = 128  # of a wire in the table, with room for the arrays that reading it out takes


class ProductState(State):
    """A qubit costs two amplitudes until it is entangled, and again once it is measured.

    Each factor and each unentangled qubit carries its own phase, and a reset moves a qubit's phase
    into one scalar. The global phase is the product of them all.

    After a StateError from `apply`, the state is of no more use.
    """

    capabilities = Capability.ANY_GATE | Capability.ANY_CHANNEL | Capability.AMPLITUDES

    def __init__(
        self,
        width: int,
        precision: Precision = "double",
        threads: int | None = None,
        engine: Engine | None = None,
        kind: Representation = "auto",
    ) -> None:
        """`threads` defaults to one a core. `engine` overrides it and the tuning of the kernels."""
        self.width = width
        self._dtype = _DTYPES[precision]
        self._engine = engine or Engine(threads or all_cores(), tiling_for(self._dtype.itemsize))
        require_memory(_WIRE_BYTES * width, f"a state of {width:,} qubits")
        self._table = FactorTable(width, RepresentationPolicy(kind, self._dtype, self._engine))
        self._reset_phase = 1 + 0j  # the product of the phases that qubits had when they were reset

    @property
    def policy(self) -> RepresentationPolicy:
        """What decides whether each factor is dense or sparse."""
        return self._table.policy

    @policy.setter
    def policy(self, policy: RepresentationPolicy) -> None:
        self._table.policy = policy

    @property
    def backend(self) -> str:
        return self.policy.name

    def apply(self, gates: Gates) -> None:
        apply_gates(self._table, gates)

    def probability(self, qubits: Sequence[int]) -> float:
        odd = 0.0
        for root, wires in self._table.by_root(qubits).items():
            if root in self._table.factors:
                probability = self._table.factors[root].probability(wires)
            else:
                zero, one = (abs(z) ** 2 for z in self._table.unentangled[root].tolist())
                probability = one / (zero + one)
            odd = odd * (1 - probability) + probability * (1 - odd)
        return odd

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        parts, parity = self._table.by_root(qubits), int(parity)
        for root in [root for root in parts if root not in self._table.factors]:
            zero, one = self._table.unentangled[root].tolist()
            if len(parts) > 1 and min(abs(zero), abs(one)) < VANISHING:
                parity ^= abs(one) > abs(zero)
                del parts[root]
        wires = [wire for part in parts.values() for wire in part]
        if len(wires) == 1:
            self._table.collapse_wire(wires[0], parity, probability)
        elif wires:
            roots = list(parts)
            if len(roots) > 1:
                estimate = self._table.estimate(roots, lambda: 0)
                held = sum(map(self._table.bytes_of, roots))
                if error := self.policy.memory_error([estimate], held):
                    raise error
                self._table.merge(roots[0], roots, estimate)
            self._table.factors[roots[0]].project(wires, parity, probability)

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        return readout.sample(self._product(qubits, in_order=True), shots, seed)

    def marginal(self, qubits: Sequence[int], most: int) -> Marginal | None:
        return marginal(self._product(qubits, in_order=True), most)

    def vector(self) -> Amplitudes:
        factors = sorted(self._table.factors.values(), key=lambda factor: -len(factor.wires))
        is_in_place = bool(factors) and len(factors[0].wires) == self.width
        is_in_place = is_in_place and isinstance(factors[0], DenseFactor)
        if is_in_place:
            whole: Factor = factors[0]
        else:
            require_memory(
                self._dtype.itemsize << self.width, f"the state vector of {self.width} qubits"
            )
            unentangled = np.flatnonzero(self._table.links[:, ROOT] == UNENTANGLED).tolist()
            whole = DenseFactor(np.empty(0, np.int64), np.ones(1, self._dtype), self._engine)
            if factors and not isinstance(factors[0], DenseFactor):
                whole = self.policy.dense(factors.pop(0))
            if factors or unentangled:
                whole.absorb(
                    [*map(self.policy.dense, factors), *map(self._table.factor_of, unentangled)]
                )
        whole.arrange(self._table.wire_of.tolist())
        view = whole.amplitudes().view()
        if self._reset_phase != 1:
            view *= self._reset_phase
            if is_in_place:  # There may be no room for a copy, so the factor keeps the phase.
                self._reset_phase = 1 + 0j
        view.flags.writeable = False
        return view

    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        indices, amplitudes = self.term_arrays(qubits, cutoff)
        if len(qubits) == self.width and self._reset_phase != 1:
            amplitudes = amplitudes * self._reset_phase
        return list(zip(indices.tolist(), amplitudes.tolist(), strict=True))

    def term_arrays(
        self, qubits: Sequence[int], cutoff: float
    ) -> tuple[NDArray[Any], NDArray[np.complex128]]:
        self._require_whole(qubits)
        return readout.terms(self._product(qubits, in_order=False), cutoff)

    def probability_of(self, qubits: Sequence[int], value: int) -> float:
        wanted = {self._table.wire_of.item(qubit): value >> k & 1 for k, qubit in enumerate(qubits)}
        parts = self._table.by_root(qubits).items()
        return math.prod(
            self._table.factor_of(g).probability_of({w: wanted[w] for w in wires})
            for g, wires in parts
        )

    def note_reset(self, qubit: int) -> None:
        wire = self._table.wire_of.item(qubit)
        if (amplitude := self._table.unentangled.item(wire, 0)) != 1:
            phase = self._reset_phase * amplitude
            self._reset_phase = phase / abs(phase)  # or rounding would add up over many resets
            self._table.unentangled[wire, 0] = 1

    def sparse_groups(self, qubits: Sequence[int]) -> list[list[int]]:
        groups: dict[int, list[int]] = {}
        for qubit in qubits:
            root = self._table.links.item(self._table.wire_of.item(qubit), ROOT)
            if isinstance(self._table.factors.get(root), SparseFactor):
                groups.setdefault(root, []).append(qubit)
        return list(groups.values())

    def top_k(self, count: int) -> list[tuple[int, float]]:
        return readout.top_k(self._product(range(self.width), in_order=True), count)

    def copy(self) -> Self:
        require_memory(self.nbytes, "a copy of the state")
        twin = copy.copy(self)
        twin._table = self._table.copy()
        return twin

    @property
    def nbytes(self) -> int:
        return self._table.nbytes

    def clone(self, sources: Sequence[int], targets: Sequence[int]) -> None:
        """The copy has the phase of `sources` too."""
        self._require_whole(sources)
        old, new = self._table.wire_of[list(sources)], self._table.wire_of[list(targets)]
        is_used = (self._table.links[new, ROOT] != UNENTANGLED) | (
            abs(self._table.unentangled[new, 1]) >= VANISHING
        )
        if is_used.any() or set(sources) & set(targets):
            raise StateError("a state can be cloned only onto other qubits that are in |0>")
        roots = [root for root in self._table.by_root(sources) if root in self._table.factors]
        require_memory(sum(map(self._table.bytes_of, roots)), "the clone")
        self._table.unentangled[new] = self._table.unentangled[old]
        twin_of = dict(zip(old.tolist(), new.tolist(), strict=True))
        for factor in (self._table.factors[root] for root in roots):
            self._table.insert(
                factor.copy(np.array([twin_of[wire] for wire in factor.wires.tolist()]))
            )

    def load(self, terms: list[tuple[int, complex]]) -> None:
        terms = [(index, amplitude) for index, amplitude in terms if amplitude]
        if not terms or any(index < 0 or index >> self.width for index, _ in terms):
            raise StateError(f"these amplitudes are not a state of {self.width} qubits")
        (first, phase), varying = terms[0], 0
        for index, _ in terms:
            varying |= index ^ first
        wires = _set_bits(varying)
        held = sum(map(self._table.bytes_of, self._table.factors))
        self._table.clear()
        self._reset_phase = 1 + 0j
        self._table.unentangled[_set_bits(first)] = 0, 1
        if wires:
            self._table.insert(self.policy.of_terms(wires, terms, held))
        else:
            self._table.unentangled[:1] *= phase

    def _require_whole(self, qubits: Sequence[int]) -> None:
        if any(
            len(wires) < self._table.width_of(root)
            for root, wires in self._table.by_root(qubits).items()
        ):
            raise StateError(
                "these qubits have no state of their own, as they may be entangled with others",
                "include the other qubits, or measure them first",
            )

    def _product(self, qubits: Sequence[int], in_order: bool) -> readout.Product:
        """The factors of `qubits`, which are distinct.

        With `in_order`, each factor is first arranged by qubit number. Draws and ties then do not
        depend on the order in which the sweeps, which vary with the CPU, have left it.
        """
        wires = self._table.wire_of[np.asarray(qubits, np.int64)]
        roots, unentangled = self._table.links[wires, ROOT], self._table.unentangled[wires]
        is_definite = (roots == UNENTANGLED) & (abs(unentangled).min(axis=1) < VANISHING)
        is_one = is_definite & (abs(unentangled[:, 1]) > abs(unentangled[:, 0]))
        index = int.from_bytes(np.packbits(is_one, bitorder="little").tobytes(), "little")
        phase = complex(np.where(is_one, unentangled[:, 1], unentangled[:, 0])[is_definite].prod())

        place_of, qubit_of = np.full((2, self.width), -1)
        place_of[wires] = np.arange(len(wires))
        qubit_of[self._table.wire_of] = np.arange(self.width)
        factors = []
        others = np.where(roots == UNENTANGLED, wires, roots)[~is_definite]
        for factor in map(self._table.factor_of, dict.fromkeys(others.tolist())):
            if in_order:
                factor.arrange(sorted(factor.wires.tolist(), key=qubit_of.item))
            factors.append(readout.PlacedFactor(factor, place_of[factor.wires].tolist()))
        return readout.Product(len(wires), index, phase, factors)


def _set_bits(number: int) -> list[int]:
    return [bit for bit, digit in enumerate(reversed(f"{number:b}")) if digit == "1"]
