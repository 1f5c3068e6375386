"""Sharding the large dense factors of a product state over the ranks of an MPI job.

Every rank makes the same calls on the state. Unentangled qubits, small factors and sparse factors
are on all of them alike, so a wide program that one process holds easily is held as easily here.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from qx.kernels.gate_batch import Gates
from qx.mpi.node_memory import room_on_each
from qx.mpi.ranks import Ranks
from qx.mpi.sharded_factor import FEWEST_LOCAL, ShardedFactor
from qx.states.base import StateError
from qx.states.product.factor import Factor
from qx.states.product.partitioning import VANISHING
from qx.states.product.policy import (
    SPARSE_MARGIN,
    Parts,
    RepresentationPolicy,
    SizeEstimate,
    log_support_of,
)
from qx.states.product.sparse import SparseFactor
from qx.support.memory import format_bytes

LARGE = 24  # qubits of a dense factor that is too large for each rank to have a copy

# Bytes on each rank, below which asking all ranks for their free memory costs more than it saves.
_UNCHECKED = 16 << 20


class ShardingPolicy(RepresentationPolicy):
    """The policy that shards a factor which would be dense and has `least` wires or more."""

    def __init__(self, policy: RepresentationPolicy, ranks: Ranks, least: int) -> None:
        super().__init__(policy._kind, policy.dtype, policy._engine)
        self.advice, self._ranks = policy.advice, ranks
        self.has_sharded = False
        self._least: int | None = max(least, ranks.size.bit_length() + FEWEST_LOCAL)
        if ranks.size.bit_count() > 1:  # They cannot shard, but need not until a factor is large.
            self._least = LARGE

    def __reduce__(self) -> tuple[Any, ...]:
        return RepresentationPolicy, (
            self._kind,
            self.dtype,
            self._engine,
        )  # A copy belongs to no MPI job.

    def stop_sharding(self) -> None:
        """Shard nothing from now on, so that this rank can run without the others."""
        self._least = None

    @property
    def name(self) -> str:
        if not self.has_sharded:
            return super().name
        return "sharded+sparse" if "sparse" in self._used else "sharded"

    def estimate(self, parts: Parts, branching: Callable[[], float]) -> SizeEstimate:
        """Estimating from amplitudes would gather a sharded part onto every rank.

        So a product with such a part stays dense, unless it is small and may be mostly zeros.
        """
        if widest := max((len(g.wires) for g in parts.factors if _is_sharded(g)), default=0):
            definite = int(np.count_nonzero(abs(parts.unentangled).min(axis=1) < VANISHING))
            if widest >= LARGE or definite + sum(map(_spare, parts.factors)) < SPARSE_MARGIN:
                return SizeEstimate(len(parts.wires) + sum(len(g.wires) for g in parts.factors))
        return super().estimate(parts, branching)

    def memory_error(self, estimates: Sequence[SizeEstimate], held: int) -> StateError | None:
        count = self._ranks.size
        widths = [f.width for f in estimates if f.terms is None and self._shards(f.width)]
        if widths and count.bit_count() > 1:
            return self._wrong_count(max(widths))
        whole = sum(self.dtype.itemsize << width for width in widths)
        needed = sum(map(self.bytes_for, estimates)) - whole + whole // count
        if self._least is None or needed <= _UNCHECKED:
            return super().memory_error(estimates, held)
        if needed <= (room := room_on_each(self._ranks) + held):
            return None
        message = (
            f"a state of {max(estimates, key=self.bytes_for).width} entangled qubits needs "
            f"{format_bytes(needed)} of memory on each of {count} ranks, "
            f"but only {format_bytes(room)} is available to each"
        )
        hint = "the ranks on a node share its memory, so this takes more nodes"
        if not widths:
            hint = "only dense states are sharded; fewer ranks on a node would each have more room"
        elif self.dtype == np.complex128 and needed <= 2 * room:
            hint = "single precision takes half as much, which would fit"
        return StateError(message, self.advice or hint)

    def merge(self, parts: Parts, estimate: SizeEstimate) -> Factor:
        if estimate.terms is not None or not self._shards(estimate.width):
            return super().merge(parts, estimate)
        factors = sorted(parts.factors, key=lambda factor: -len(factor.wires))
        factors += map(self.single, parts.wires.tolist(), parts.unentangled)
        if _is_sharded(factors[0]):
            factors[0].absorb([*map(self._gathered, factors[1:])])
            return factors[0]
        return self._shard([g.gathered() if isinstance(g, ShardedFactor) else g for g in factors])

    def dense(self, factor: Factor) -> Factor:
        if isinstance(factor, SparseFactor) and self._shards(len(factor.wires)):
            return self._shard([factor.copy(factor.wires)])  # Sharding uses its parts up.
        return self._gathered(factor)

    def apply(self, factor: Factor, gates: Gates) -> Factor:
        if isinstance(factor, ShardedFactor) and not factor.is_spread:
            factor = factor.gathered()
        return super().apply(factor, gates)

    def _shards(self, width: int) -> bool:
        return self._least is not None and width >= self._least

    def _shard(self, parts: Sequence[Factor]) -> Factor:
        if self._ranks.size.bit_count() > 1:
            raise self._wrong_count(sum(len(part.wires) for part in parts))
        self.has_sharded = True
        return ShardedFactor(parts, self.dtype, self._ranks, self._engine)

    def _gathered(self, factor: Factor) -> Factor:
        return factor.gathered() if isinstance(factor, ShardedFactor) else super().dense(factor)

    def _wrong_count(self, width: int) -> StateError:
        count = self._ranks.size
        lower = 1 << count.bit_length() - 1
        message = f"a state of {width} entangled qubits cannot be sharded over {count} ranks"
        return StateError(message, f"it takes a power of two, such as {lower} or {2 * lower}")

    def _fits_densely(self, width: int) -> bool:
        if not self._shards(width):
            return super()._fits_densely(width)
        share = (self.dtype.itemsize << width) // self._ranks.size
        return width < 64 and (share <= _UNCHECKED or share <= room_on_each(self._ranks))

    def _refuse_runaway(self, width: int, log_support: float, held: int) -> None:
        if not (self._shards(width) and self._fits_densely(width)):
            super()._refuse_runaway(width, log_support, held)


def _is_sharded(factor: Factor) -> bool:
    return isinstance(factor, ShardedFactor) and factor.is_spread


def _spare(factor: Factor) -> float:
    """By how much the width exceeds the log support."""
    return len(factor.wires) - (
        factor.log_support() if isinstance(factor, ShardedFactor) else log_support_of(factor)
    )
