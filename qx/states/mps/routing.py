"""Applying gates to wires that may be far apart on the chain."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import Self

import numpy as np

from qx.states.mps.blocks import FUSED_WIDTH, Gate
from qx.states.mps.chain import ROUNDING, Chain
from qx.states.mps.linalg import Tensor
from qx.states.mps.ordering import Layout

_IF_ONE = np.diag([0, 1]).astype(np.complex128)


class RoutedChain:
    """A chain whose sites hold wires, which move along it to meet.

    A wire that has left its home stays away until a gate without it needs others to move. A control
    that visits many targets in turn thus passes along the chain only once.
    """

    def __init__(self, chain: Chain, layout: Layout) -> None:
        self.chain, self.layout = chain, layout
        self.site_of = list(layout.home_of)
        self.wire_at = sorted(range(len(self.site_of)), key=self.site_of.__getitem__)
        self._away: set[int] = set()
        self._latest = 0  # the first site of the latest gate, which shows where the next may be

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.chain, twin._away = self.chain.copy(), self._away.copy()
        twin.site_of, twin.wire_at = self.site_of.copy(), self.wire_at.copy()
        return twin

    def apply(self, gate: Gate) -> None:
        """Apply a gate on any wires, with any number of controls."""
        controls, targets = gate.wires[: gate.controls], gate.wires[gate.controls :]
        if len(gate.wires) <= FUSED_WIDTH or not controls:
            self._apply_matrix(gate.whole_matrix(), gate.wires)
            return
        values = [self.chain.value_at(self.site_of[wire]) for wire in controls]
        if 0 in values:
            return
        if 1 in values:
            left = [wire for wire, value in zip(controls, values, strict=True) if value is None]
            self.apply(gate._replace(wires=left + targets, controls=len(left)))
            return
        self._gather(targets)
        order = sorted(range(len(targets)), key=lambda k: self.site_of[targets[k]])
        change = (gate.matrix - np.eye(len(gate.matrix))).reshape((2,) * 2 * len(targets))
        change = change.transpose(order + [len(order) + k for k in order])
        operators = [(self.site_of[wire], _IF_ONE) for wire in controls]
        first = self.site_of[targets[order[0]]]
        self.chain.add_product([*operators, (first, change.reshape(gate.matrix.shape))])

    def _gather(self, wires: Sequence[int]) -> None:
        """Bring wires side by side, around the one that is least likely to be needed elsewhere."""
        if self._span(wires) == len(wires):
            return
        for wire in sorted(self._away.difference(wires)):
            self._send_home(wire)
        ordered = sorted(wires, key=self.site_of.__getitem__)
        partners, middle = self.layout.partners, len(ordered) // 2
        anchor = min(
            range(len(ordered)),
            key=lambda k: (ordered[k] in self._away, partners[ordered[k]], abs(k - middle)),
        )
        first = self.site_of[ordered[anchor]] - anchor
        for k in (*range(anchor - 1, -1, -1), *range(anchor + 1, len(ordered))):
            if self.site_of[ordered[k]] != first + k:
                self._away.add(ordered[k])
                self._move(ordered[k], first + k)

    def bring_to_front(self, wires: Sequence[int]) -> None:
        """Move wires to the first sites, where one bond divides them from all the others."""
        for site, wire in enumerate(sorted(wires, key=self.site_of.__getitem__)):
            self._away.add(wire)
            self._move(wire, site)

    def _apply_matrix(self, matrix: Tensor, wires: list[int]) -> None:
        if 1 < len(wires) < self._span(wires):
            matrix, wires = self._without_certain(matrix, wires)
        if len(wires) == 1:
            self.chain.apply_one(matrix, self.site_of[wires[0]])
            return
        if self._span(wires) > len(wires) + 1:  # One site between costs no more than moving it.
            self._gather(wires)
        sites = [self.site_of[wire] for wire in wires]
        self.chain.apply(matrix, sites, leftwards=min(sites) < self._latest)
        self._latest = min(sites)

    def _without_certain(self, matrix: Tensor, wires: list[int]) -> tuple[Tensor, list[int]]:
        """The gate without the wires whose values are certain and stay so, which need not move."""
        for k, wire in enumerate(wires):
            if len(wires) > 1 and (value := self.chain.value_at(self.site_of[wire])) is not None:
                shape = 1 << k, 2, len(matrix) >> k + 1
                columns = matrix.reshape(shape + shape)[..., value, :]
                if abs(columns[:, 1 - value]).max() < ROUNDING / 10:
                    rest = columns[:, value].reshape(len(matrix) // 2, -1)
                    return self._without_certain(rest, wires[:k] + wires[k + 1 :])
        return matrix, wires

    def _span(self, wires: Sequence[int]) -> int:
        sites = [self.site_of[wire] for wire in wires]
        return max(sites) - min(sites) + 1

    def _send_home(self, wire: int) -> None:
        """Move a wire back into the order of those that are at home."""
        home_of, target = self.layout.home_of, self.site_of[wire]
        for step, end in ((-1, -1), (1, len(home_of))):
            for site in range(self.site_of[wire] + step, end, step):
                if (other := self.wire_at[site]) not in self._away:
                    if (home_of[wire] - home_of[other]) * step < 0:
                        break
                    target = site
        self._away.remove(wire)
        self._move(wire, target)

    def _move(self, wire: int, target: int) -> None:
        while (site := self.site_of[wire]) != target:
            following = site + (1 if site < target else -1)
            self.chain.exchange(min(site, following), leftwards=following < site)
            other = self.wire_at[following]
            self.wire_at[site], self.wire_at[following] = other, wire
            self.site_of[other], self.site_of[wire] = site, following
