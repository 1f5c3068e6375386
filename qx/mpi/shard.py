"""One rank's share of a sharded factor, and the exchange that changes which wires it has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from qx.kernels.engine import Engine
from qx.mpi.node_memory import failing_together
from qx.mpi.ranks import Ranks
from qx.states.product.dense import DenseFactor
from qx.states.product.factor import Factor
from qx.states.product.sparse import SparseFactor


@dataclass
class Shard:
    """The amplitudes where the global wires have this rank's values."""

    ranks: Ranks
    local: DenseFactor  # not normalised, and in an order that is this rank's own
    slots: list[int]  # the global wires; two ranks differ in wire k if they differ in bit k
    values: dict[int, int]

    @classmethod
    def cut_from(
        cls,
        parts: Sequence[Factor],
        slots: list[int],
        dtype: np.dtype[np.complexfloating],
        ranks: Ranks,
        engine: Engine,
    ) -> Self:
        """This rank's shard of the product of `parts`. It uses them up, and sends nothing."""
        values = {wire: ranks.rank >> k & 1 for k, wire in enumerate(slots)}

        def cut(part: Factor) -> DenseFactor:
            for wire in values.keys() & part.wires.tolist():
                part.remove(wire, values[wire], 1.0)
            if not isinstance(part, SparseFactor):
                return DenseFactor(part.wires, part.amplitudes(), engine)
            indices = part.keys[:, 0].view(np.int64)
            return DenseFactor.of_terms(part.wires, indices, part.values.astype(dtype), engine)

        with failing_together(ranks):
            local, *others = sorted(map(cut, parts), key=lambda part: -len(part.wires))
            local.absorb(others)
        return cls(ranks, local, slots, values)

    def split(self, wires: Sequence[int]) -> tuple[list[int], int]:
        """Those of `wires` that are local, and the parity of the global ones on this rank."""
        parity = sum(self.values.get(wire, 0) for wire in wires) & 1
        return [wire for wire in wires if wire not in self.values], parity

    def make_global(self, wires: Sequence[int]) -> None:
        """Trade k global wires for k local ones in one exchange, which moves 1 - 2^-k of a share.

        With the local ones as the highest bits, a share is 2^k blocks. Each goes to the rank that
        has the block's number as its values, and the block that has ours comes back in its place.
        """
        leaving = [wire for wire in wires if wire not in self.values]
        slots = [slot for slot, wire in enumerate(self.slots) if wire not in wires]
        if not slots:
            return
        order = self.ranks.broadcast(self.local.wires.tolist())
        for place, wire in enumerate(leaving, len(order) - len(leaving)):
            order[order.index(wire)], order[place] = order[place], wire
        self.local.arrange(order)

        blocks = self.local.amplitudes().reshape(1 << len(slots), -1)
        own = sum(self.values[self.slots[slot]] << k for k, slot in enumerate(slots))
        # At each step the ranks pair off, so that none waits for a third.
        steps = [sum((n >> k & 1) << s for k, s in enumerate(slots)) for n in range(len(blocks))]
        rank = self.ranks.rank
        self.ranks.exchange((rank ^ steps[n], blocks[own ^ n]) for n in range(1, len(blocks)))

        self.local.wires[-len(slots) :] = [self.slots[slot] for slot in slots]
        for slot, wire in zip(slots, leaving, strict=True):
            self.values[wire] = self.values.pop(self.slots[slot])
            self.slots[slot] = wire

    def line_up(self, wires: list[int]) -> list[int]:
        """Make each shard a contiguous part of the vector ordered by `wires`; list each rank's."""
        count = len(self.local.wires)
        self.make_global(wires[count:])
        self.local.arrange(wires[:count])
        return self.ranks.gather(sum(self.values[w] << k for k, w in enumerate(wires[count:])))

    def renamed(self, names: dict[int, int]) -> Self:
        """A copy on other wires."""
        with failing_together(self.ranks):
            local = self.local.copy(np.array([names[wire] for wire in self.local.wires.tolist()]))
        values = {names[wire]: value for wire, value in self.values.items()}
        return type(self)(self.ranks, local, [names[wire] for wire in self.slots], values)
