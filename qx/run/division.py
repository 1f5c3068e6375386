"""Dividing shots among the ranks of an MPI job."""

from __future__ import annotations

import time
import zlib
from collections.abc import Iterator
from dataclasses import replace

from libcqasm.diagnostics import Diagnostic
from libcqasm.source import Location
from qx.encode.executable import Executable
from qx.errors import RunError
from qx.ranks import Ranks
from qx.run.settings import Settings

_SHORT_ROUND = 0.25  # seconds; after a round as short as this, the next is longer
_GROWTH = 4


def agree(ranks: Ranks, executable: Executable, settings: Settings) -> Settings:
    """Check that all the ranks were given the same work, and take the seed of the first."""
    digest = zlib.crc32(repr(replace(settings, seed=0, threads=1)).encode())
    for table in (executable.code, executable.operations, executable.operands):
        digest = zlib.crc32(table.tobytes(), digest)
    digests, seeds = zip(*ranks.gather((digest, settings.seed)), strict=True)
    if odd := [rank for rank, theirs in enumerate(digests) if theirs != digests[0]]:
        message = f"ranks 0 and {odd[0]} were given different programs or settings"
        hint = "every rank must read the same files and have the same flags"
        raise RunError(Diagnostic(Location(executable.program.name), message, hint))
    return replace(settings, seed=seeds[0])


def rounds(ranks: Ranks, numbers: range, grain: int) -> Iterator[tuple[range, int]]:
    """This rank's shots in each round, in whole grains, and the number at which the round ends.

    The ranks meet after every round, so a failure soon stops them all. A lower rank has the
    earlier shots, so the failure that is reported is the one that a single process would meet.
    """
    grains = 1
    while numbers:
        size = grain * min(grains, -(-len(numbers) // (grain * ranks.size)))
        taken, numbers = numbers[: size * ranks.size], numbers[size * ranks.size :]
        start = time.monotonic()
        yield taken[size * ranks.rank :][:size], taken.stop
        if max(ranks.gather(time.monotonic() - start)) < _SHORT_ROUND:
            grains *= _GROWTH
