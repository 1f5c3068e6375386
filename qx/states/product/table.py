"""The record of which wires of a product state are in which factor."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Self

import numpy as np

from qx.states.product import partitioning
from qx.states.product.factor import Factor
from qx.states.product.partitioning import ROOT, SIZE, UNENTANGLED
from qx.states.product.policy import Parts, RepresentationPolicy, SizeEstimate


class FactorTable:
    """The separable factors of a state by their roots, and two amplitudes for each other wire.

    A wire that is in no factor counts as its own root. `links` is described in `partitioning`.
    """

    def __init__(self, width: int, policy: RepresentationPolicy) -> None:
        self.width, self.policy = width, policy
        self.clear()

    def copy(self) -> Self:
        """An independent table, with copies of the factors."""
        twin = copy.copy(self)
        twin.wire_of, twin.links = self.wire_of.copy(), self.links.copy()
        twin.unentangled = self.unentangled.copy()
        twin.factors = {root: factor.copy(factor.wires) for root, factor in self.factors.items()}
        return twin

    @property
    def nbytes(self) -> int:
        """The memory that a copy would take."""
        tables = self.wire_of.nbytes + self.links.nbytes + self.unentangled.nbytes
        return tables + sum(factor.nbytes for factor in self.factors.values())

    def clear(self) -> None:
        """Put every qubit in |0>."""
        self.wire_of = np.arange(self.width)
        self.links = np.zeros((self.width, partitioning.COLUMNS), np.int64)
        self.links[:, ROOT] = UNENTANGLED
        self.unentangled = np.zeros((self.width, 2), np.complex128)
        self.unentangled[:, 0] = 1
        self.factors: dict[int, Factor] = {}

    def by_root(self, qubits: Sequence[int]) -> dict[int, list[int]]:
        """The wires of `qubits` by the root of their factor, or by themselves if unentangled."""
        parts = defaultdict(list)
        for qubit in qubits:
            wire = self.wire_of.item(qubit)
            root = self.links.item(wire, ROOT)
            parts[wire if root == UNENTANGLED else root].append(wire)
        return parts

    def width_of(self, root: int) -> int:
        """The number of wires under a root."""
        return len(self.factors[root].wires) if root in self.factors else 1

    def bytes_of(self, root: int) -> int:
        """The memory of the factor under a root, if there is one."""
        return self.factors[root].nbytes if root in self.factors else 0

    def factor_of(self, root: int) -> Factor:
        """The factor of a root, or a new one with a copy of an unentangled wire."""
        if root in self.factors:
            return self.factors[root]
        return self.policy.single(root, self.unentangled[root])

    def parts(self, roots: list[int]) -> Parts:
        """What lies under these roots, ready to be merged."""
        wires = np.array([root for root in roots if root not in self.factors], np.int64)
        factors = [self.factors[root] for root in roots if root in self.factors]
        return Parts(factors, wires, self.unentangled[wires])

    def estimate(self, roots: list[int], branching: Callable[..., float]) -> SizeEstimate:
        """The expected size of the factor that merging these roots would make."""
        if self.policy.is_dense(width := sum(map(self.width_of, roots))):
            return SizeEstimate(width)
        return self.policy.estimate(self.parts(roots), branching)

    def merge(self, root: int, roots: list[int], estimate: SizeEstimate) -> None:
        """Replace what lies under `roots` by one factor, under `root`."""
        factor = self.policy.merge(self.parts(roots), estimate)
        for part in roots:
            self.factors.pop(part, None)
        self.insert(factor, root)

    def insert(self, factor: Factor, root: int | None = None) -> None:
        """Record a new or changed factor; one of a single wire becomes that unentangled wire."""
        root = factor.wires.item(0) if root is None else root
        if len(factor.wires) == 1:
            self.links[root, ROOT] = UNENTANGLED
            self.unentangled[root] = factor.amplitudes()
        else:
            self.links[factor.wires, ROOT] = root
            self.links[root, SIZE] = len(factor.wires)
            self.factors[root] = factor

    def collapse_wire(self, wire: int, value: int, probability: float) -> None:
        """Collapse one wire. The phase stays with its factor, or with the wire if it has none."""
        root, phase = self.links.item(wire, ROOT), 1 + 0j
        if root == UNENTANGLED:
            amplitude = self.unentangled.item(wire, value)
            phase = amplitude / abs(amplitude) if amplitude else phase
        else:
            self.factors[root].remove(wire, value, probability)
            self.insert(self.factors.pop(root))
            self.links[wire, ROOT] = UNENTANGLED
        self.unentangled[wire, value], self.unentangled[wire, 1 - value] = phase, 0
