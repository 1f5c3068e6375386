"""How the ranks of an MPI job share a run.

They begin together, on the same shots, and shard any dense factor that grows large. If none does
in the first shots, each rank runs its own share of the remaining shots.
"""

from __future__ import annotations

import time
import zlib
from collections.abc import Iterator
from dataclasses import replace

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from qx.encode.executable import Executable
from qx.mpi.node_memory import room_on_each
from qx.mpi.ranks import Ranks
from qx.mpi.sharded import LARGE, ShardingPolicy
from qx.runtime.counts import Counts
from qx.runtime.settings import Settings
from qx.runtime.workers import T, Workers
from qx.states.base import State
from qx.states.product.state import ProductState
from qx.support import jit
from qx.support.errors import RunError

# Qubits of the smallest factor to shard. A single shot leaves the ranks nothing else to share.
SHARDED_FOR_ONE_SHOT, SHARDED_FOR_MANY = 12, LARGE

_SHORT_ROUND = 0.25  # seconds; after a round as short as this, the next is longer
_GROWTH = 4  # how many times longer; few rounds then reach that length


class MpiScheduler(Workers):
    """The ranks of an MPI job. They shard the state if it grows large, else divide the shots."""

    def __init__(self, ranks: Ranks, executable: Executable, settings: Settings) -> None:
        self.ranks, self.settings = ranks, _agree(ranks, executable, settings)
        self.divided = False  # whether each rank has shots of its own
        self._least = SHARDED_FOR_ONE_SHOT if settings.shots == 1 else SHARDED_FOR_MANY
        self._wide = executable.width >= self._least
        self._policy: ShardingPolicy | None = None
        jit.notice.shown |= ranks.rank > 0

    def equip(self, state: State) -> State:
        """Let a new state shard its large factors, if it is of a kind that has any."""
        if self._wide and not self.divided and isinstance(state, ProductState):
            self._policy = state.policy = self._policy or ShardingPolicy(
                state.policy, self.ranks, self._least
            )
        return state

    @property
    def needs_whole_shot(self) -> bool:
        """Whether the state has not been sharded, but may yet be."""
        return self._policy is not None and not self._policy.has_sharded and not self.divided

    def _decide(self) -> None:
        """Divide the shots from now on, unless a state has been sharded."""
        if self.needs_whole_shot and self._policy:
            self._policy.stop_sharding()
        self.divided = not self.distributes_state

    @property
    def divides_shots(self) -> bool:
        return self.divided

    @property
    def distributes_state(self) -> bool:
        return self._policy is not None and self._policy.has_sharded

    def place(self) -> tuple[int, int]:
        self._decide()
        return (self.ranks.rank, self.ranks.size) if self.divided else (0, 1)

    def gather(self, value: T) -> list[T]:
        return self.ranks.gather(value)

    def available_memory(self) -> int:
        return room_on_each(self.ranks)

    def rounds(self, numbers: range, grain: int) -> Iterator[tuple[range, int]]:
        """This rank's shots in each round, in whole grains, and the number at which the round ends.

        The ranks meet after every round, so a failure soon stops them all. A lower rank has the
        earlier shots, so the failure that is reported is the one that a single process would meet.
        """
        self._decide()
        if not self.divided:
            yield numbers, numbers.stop
            return
        ranks, grains = self.ranks, 1
        while numbers:
            size = grain * min(grains, -(-len(numbers) // (grain * ranks.size)))
            taken, numbers = numbers[: size * ranks.size], numbers[size * ranks.size :]
            start = time.monotonic()
            yield taken[size * ranks.rank :][:size], taken.stop
            if max(ranks.gather(time.monotonic() - start)) < _SHORT_ROUND:
                grains *= _GROWTH

    def finish(self, counts: Counts) -> None:
        if self.divided:
            counts.settle()
            for rank, theirs in enumerate(self.ranks.gather(counts)):
                if rank != self.ranks.rank:
                    counts.absorb(theirs)
        self._decide()  # so that a state which is not sharded can be read by one rank


def _agree(ranks: Ranks, executable: Executable, settings: Settings) -> Settings:
    """Check that all the ranks were given the same work, and take the seed of the first."""
    digest = zlib.crc32(repr(replace(settings, seed=0, threads=1)).encode())
    tables = executable.code, executable.operations, executable.operands, executable.matrices
    noise = executable.channels, executable.terms, executable.device, executable.couplings
    for table in (*tables, *noise):
        digest = zlib.crc32(table.tobytes(), digest)
    digests, seeds = zip(*ranks.gather((digest, settings.seed)), strict=True)
    if odd := [rank for rank, theirs in enumerate(digests) if theirs != digests[0]]:
        message = f"ranks 0 and {odd[0]} were given different programs or settings"
        hint = "every rank must read the same files and have the same flags"
        raise RunError(Diagnostic(Location(executable.program.name), message, hint))
    return replace(settings, seed=seeds[0])
