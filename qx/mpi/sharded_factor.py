"""A dense factor whose amplitudes are dealt out among the ranks of an MPI job."""

from __future__ import annotations

import copy
import math
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels import measurement
from qx.kernels.bits import Amplitudes, Integers
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.mpi import placement
from qx.mpi.node_memory import failing_together, require_on_each
from qx.mpi.ranks import Ranks
from qx.mpi.shard import Shard
from qx.states.base import StateError
from qx.states.product import support
from qx.states.product.dense import DenseFactor
from qx.states.product.factor import Factor

FEWEST_LOCAL = 6  # wires of a share; a factor that shrinks below this goes whole to every rank

_TERM_BYTES = 200  # of a term as Python objects


class ShardedFactor(Factor):
    """With 2^g ranks, g wires are global, and each rank has a shard. Every method is collective.

    `wires` is the order in which the factor is read out. It is the same on every rank, says nothing
    of where the amplitudes are, and costs nothing to change.
    """

    def __init__(
        self,
        parts: Sequence[Factor],
        dtype: np.dtype[np.complexfloating],
        ranks: Ranks,
        engine: Engine,
    ) -> None:
        """The product of `parts`. It is formed at first use, to suit the gates if there are any."""
        self.wires = np.sort(np.concatenate([part.wires for part in parts]))
        self._parts, self._dtype, self._ranks, self._engine = parts, dtype, ranks, engine
        self._formed: Shard | None = None

    @property
    def is_spread(self) -> bool:
        """False once it has shrunk so far that every rank has all of it."""
        return self._ranks.size > 1

    def gathered(self) -> DenseFactor:
        """A dense copy of the whole factor, on every rank."""
        return DenseFactor(self.wires.copy(), self.amplitudes(), self._engine)

    def log_support(self) -> float:
        """The log support of the whole factor, from that of each shard."""
        log_supports = self._ranks.gather(support.log_support(self._shard.local.amplitudes()))
        return math.log2(sum(2**log_support for log_support in log_supports))

    def apply(self, gates: Gates) -> None:
        """Run all the gates that the global wires allow, exchange, and so on."""
        demands = placement.demands_of(gates, self.wires)
        obstacles = placement.obstacles_of(demands)
        shard = self._formed or self._form(obstacles)
        while True:
            mask = self._mask(shard.slots)
            ready = obstacles & mask == 0
            involved = np.flatnonzero(demands[ready, placement.NAMED] & mask)
            stage = gates._replace(rows=gates.rows[ready])
            stage = placement.localise(stage, involved, shard.values, shard.local.wires.item(0))
            if len(stage.rows):
                shard.local.apply(stage)
            if ready.all():
                return
            gates, demands = gates._replace(rows=gates.rows[~ready]), demands[~ready]
            obstacles = placement.obstacles_of(demands)
            shard.make_global(self._choose_global(obstacles, mask))

    def absorb(self, others: Sequence[Factor]) -> None:
        local = self._shard.local
        factors = [DenseFactor(other.wires, other.amplitudes(), self._engine) for other in others]
        with failing_together(self._ranks):
            local.absorb(factors)
        self.wires = np.sort(np.concatenate([self.wires, *(other.wires for other in others)]))

    def probability(self, wires: Sequence[int]) -> float:
        local, (named, parity) = self._shard.local, self._shard.split(wires)
        mask = sum(1 << k for k, wire in enumerate(local.wires.tolist()) if wire in named)
        sums = measurement.weights(local.amplitudes(), mask, self._engine.threads).sum(axis=0)
        even, odd = np.sum(self._ranks.gather(np.roll(sums, parity).tolist()), axis=0).tolist()
        return float(odd / (even + odd))

    def probability_of(self, values: Mapping[int, int]) -> float:
        here = all(values.get(wire, ours) == ours for wire, ours in self._shard.values.items())
        return sum(self._ranks.gather(self._shard.local.probability_of(values) if here else 0.0))

    def project(self, wires: Sequence[int], parity: int, probability: float) -> None:
        named, known = self._shard.split(wires)
        self._shard.local.project(named, parity ^ known, probability)

    def remove(self, wire: int, value: int, probability: float) -> None:
        if self.is_spread and len(self._shard.local.wires) <= FEWEST_LOCAL:
            whole, self._ranks = self.gathered(), self._ranks.alone
            self._formed = Shard(self._ranks, whole, [], {})
        shard = self._shard
        if wire in shard.slots:  # Else half of the ranks would be left with nothing.
            successor = int(shard.local.wires.max())
            shard.make_global([successor if w == wire else w for w in shard.slots])
        shard.local.remove(wire, value, probability)
        self.wires = self.wires[self.wires != wire]

    def arrange(self, wires: Sequence[int]) -> None:
        self.wires = np.array(wires, np.int64)

    def amplitudes(self) -> Amplitudes:
        """A new array on every rank."""
        ranks, what = self._ranks, f"the state vector of {len(self.wires)} qubits"
        require_on_each(ranks, self.nbytes * ranks.size, what)
        places = self._shard.line_up(self.wires.tolist())
        whole = np.empty(1 << len(self.wires), self._dtype)
        stretches = whole.reshape(ranks.size, -1)
        stretches[places[ranks.rank]] = self._shard.local.amplitudes()
        ranks.all_gather_blocks([stretches[place] for place in places])
        return whole

    def draw(self, shots: int, random: np.random.Generator) -> Integers:
        """The very draws of `measurement.draw` on the whole vector, however many the ranks."""
        places, share = self._shard.line_up(self.wires.tolist()), self._shard.local.amplitudes()
        order, place = np.argsort(places).tolist(), places[self._ranks.rank]
        bounds = measurement.block_bounds(share, self._engine.threads)
        edges = np.concatenate([[0.0], np.cumsum(np.take(self._ranks.gather(bounds[-1]), order))])
        points = measurement.sorted_points(edges[-1], shots, random)
        ours = points[slice(*np.searchsorted(points, edges[place : place + 2]))] - edges[place]
        ours = np.minimum(ours, np.nextafter(bounds[-1], 0))
        found = measurement.locate(share, bounds, ours, self._engine.threads)
        parts = self._ranks.gather(found + place * len(share))
        return np.concatenate([parts[rank] for rank in order])

    def terms(self, cutoff: float) -> tuple[Integers, Amplitudes]:
        local = self._shard.local
        with failing_together(self._ranks):
            indices, values = local.terms(cutoff)
        count = sum(self._ranks.gather(len(indices)))
        require_on_each(self._ranks, count * _TERM_BYTES, f"a list of {count:,} amplitudes")
        return self._collect(indices, values)

    def top_k(self, count: int) -> tuple[Integers, NDArray[np.float64]]:
        # In this order, a tie goes to the lowest index, as it does in one process.
        self._shard.local.arrange(self._shard.split(self.wires.tolist())[0])
        indices, probabilities = self._collect(*self._shard.local.top_k(count))
        best = np.lexsort((indices, -probabilities))[:count]
        return indices[best], probabilities[best]

    def copy(self, wires: Integers) -> Self:
        require_on_each(self._ranks, self.nbytes, "a copy of the state")
        shard = self._shard.renamed(dict(zip(self.wires.tolist(), wires.tolist(), strict=True)))
        twin = copy.copy(self)
        twin.wires, twin._formed = wires.copy(), shard
        return twin

    @property
    def nbytes(self) -> int:
        """Of this rank's share."""
        return (self._dtype.itemsize << len(self.wires)) // self._ranks.size

    @property
    def _shard(self) -> Shard:
        return self._formed or self._form(np.empty(0, np.int64))

    def _form(self, obstacles: Integers) -> Shard:
        slots, parts, self._parts = self._choose_global(obstacles, 0), self._parts, ()
        self._formed = Shard.cut_from(parts, slots, self._dtype, self._ranks, self._engine)
        return self._formed

    def _choose_global(self, obstacles: Integers, current: int) -> list[int]:
        count = self._ranks.size.bit_length() - 1
        if len(obstacles) and len(self.wires) - int(obstacles[0]).bit_count() < count:
            raise StateError("a gate has more targets than a rank has qubits", "use fewer ranks")
        mask = placement.choose_global(obstacles, len(self.wires), count, current)
        return [wire for k, wire in enumerate(self.wires.tolist()) if mask >> k & 1]

    def _collect(self, indices: Integers, values: NDArray[Any]) -> tuple[Integers, NDArray[Any]]:
        """Every rank's indices into its share, as indices of the factor, and their values."""
        ones = [wire for wire, value in self._shard.values.items() if value]
        whole = np.full(len(indices), self._mask(ones))
        for bit, wire in enumerate(self._shard.local.wires.tolist()):
            whole |= (indices >> bit & 1) * self._mask([wire])
        found, numbers = zip(*self._ranks.gather((whole, values)), strict=True)
        return np.concatenate(found), np.concatenate(numbers)

    def _mask(self, wires: Sequence[int]) -> int:
        return sum(1 << k for k, wire in enumerate(self.wires.tolist()) if wire in wires)
