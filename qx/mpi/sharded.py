"""Sharding the large dense groups of a product state over the ranks of an MPI job.

Every rank makes the same calls on the state. Lone qubits, small groups and sparse groups are on
all of them alike, so a wide program that one process holds easily is held as easily here.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from qx.kernels.gate_batch import Gates
from qx.mpi.node_memory import room_on_each
from qx.mpi.ranks import Ranks
from qx.mpi.sharded_group import FEWEST_LOCAL, ShardedGroup
from qx.states.base import StateError
from qx.states.memory import format_bytes
from qx.states.product.group import Group
from qx.states.product.partitioning import VANISHING
from qx.states.product.policy import SPARSE_MARGIN, Forecast, Kinds, Parts, fill_of
from qx.states.product.sparse import SparseGroup

LARGE = 24  # qubits of a dense group that is too large for each rank to have a copy

_UNCHECKED = 16 << 20  # bytes on each rank that are not worth a meeting


class ShardedKinds(Kinds):
    """A third kind of group, which takes the place of a dense one from `least` wires on."""

    def __init__(self, plain: Kinds, ranks: Ranks, least: int) -> None:
        super().__init__(plain._kind, plain._dtype, plain._engine)
        self.advice, self._ranks = plain.advice, ranks
        self.has_sharded = False
        self._least: int | None = max(least, ranks.size.bit_length() + FEWEST_LOCAL)
        if ranks.size.bit_count() > 1:  # They cannot shard, but need not until a group is large.
            self._least = LARGE

    def __reduce__(self) -> tuple[Any, ...]:
        return Kinds, (self._kind, self._dtype, self._engine)  # A copy belongs to no MPI job.

    def go_alone(self) -> None:
        """Never meet the other ranks again, so that each may go its own way."""
        self._least = None

    @property
    def name(self) -> str:
        if not self.has_sharded:
            return super().name
        return "sharded+sparse" if "sparse" in self._used else "sharded"

    def forecast(self, parts: Parts, branching: Callable[[], float]) -> Forecast:
        """The usual forecast gathers a sharded part, so it is left the cases that are in doubt."""
        if widest := max((len(g.wires) for g in parts.groups if _is_sharded(g)), default=0):
            definite = int(np.count_nonzero(abs(parts.lone).min(axis=1) < VANISHING))
            if widest >= LARGE or definite + sum(map(_spare, parts.groups)) < SPARSE_MARGIN:
                return Forecast(len(parts.wires) + sum(len(g.wires) for g in parts.groups))
        return super().forecast(parts, branching)

    def refusal(self, forecasts: Sequence[Forecast], held: int) -> StateError | None:
        count = self._ranks.size
        widths = [f.width for f in forecasts if f.terms is None and self._shards(f.width)]
        if widths and count.bit_count() > 1:
            return self._wrong_count(max(widths))
        whole = sum(self._dtype.itemsize << width for width in widths)
        needed = sum(map(self.bytes_for, forecasts)) - whole + whole // count
        if self._least is None or needed <= _UNCHECKED:
            return super().refusal(forecasts, held)
        if needed <= (room := room_on_each(self._ranks) + held):
            return None
        message = (
            f"a state of {max(forecasts, key=self.bytes_for).width} entangled qubits needs "
            f"{format_bytes(needed)} of memory on each of {count} ranks, "
            f"but only {format_bytes(room)} is available to each"
        )
        hint = "the ranks on a node share its memory, so this takes more nodes"
        if not widths:
            hint = "only dense states are sharded; fewer ranks on a node would each have more room"
        elif self._dtype == np.complex128 and needed <= 2 * room:
            hint = "single precision takes half as much, which would fit"
        return StateError(message, self.advice or hint)

    def merge(self, parts: Parts, forecast: Forecast) -> Group:
        if forecast.terms is not None or not self._shards(forecast.width):
            return super().merge(parts, forecast)
        groups = sorted(parts.groups, key=lambda group: -len(group.wires))
        groups += map(self.single, parts.wires.tolist(), parts.lone)
        if _is_sharded(groups[0]):
            groups[0].absorb([*map(self._gathered, groups[1:])])
            return groups[0]
        return self._shard([g.gathered() if isinstance(g, ShardedGroup) else g for g in groups])

    def dense(self, group: Group) -> Group:
        if isinstance(group, SparseGroup) and self._shards(len(group.wires)):
            return self._shard([group])
        return self._gathered(group)

    def apply(self, group: Group, gates: Gates) -> Group:
        if isinstance(group, ShardedGroup) and not group.is_spread:
            group = group.gathered()
        return super().apply(group, gates)

    def _shards(self, width: int) -> bool:
        return self._least is not None and width >= self._least

    def _shard(self, parts: Sequence[Group]) -> Group:
        if self._ranks.size.bit_count() > 1:
            raise self._wrong_count(sum(len(part.wires) for part in parts))
        self.has_sharded = True
        return ShardedGroup(parts, self._dtype, self._ranks, self._engine)

    def _gathered(self, group: Group) -> Group:
        return group.gathered() if isinstance(group, ShardedGroup) else super().dense(group)

    def _wrong_count(self, width: int) -> StateError:
        count = self._ranks.size
        lower = 1 << count.bit_length() - 1
        message = f"a state of {width} entangled qubits cannot be sharded over {count} ranks"
        return StateError(message, f"it takes a power of two, such as {lower} or {2 * lower}")

    def _fits_densely(self, width: int) -> bool:
        if not self._shards(width):
            return super()._fits_densely(width)
        share = (self._dtype.itemsize << width) // self._ranks.size
        return width < 64 and (share <= _UNCHECKED or share <= room_on_each(self._ranks))

    def _refuse_runaway(self, width: int, fill: float, held: int) -> None:
        if not (self._shards(width) and self._fits_densely(width)):
            super()._refuse_runaway(width, fill, held)


def _is_sharded(group: Group) -> bool:
    return isinstance(group, ShardedGroup) and group.is_spread


def _spare(group: Group) -> float:
    """By how much the width exceeds the fill."""
    return len(group.wires) - (group.fill() if isinstance(group, ShardedGroup) else fill_of(group))
