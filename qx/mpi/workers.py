"""The processes that a run gets: the ranks of an MPI job if it asks for them, else this one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qx.encode.executable import Executable
from qx.mpi.ranks import world
from qx.runtime.settings import Settings
from qx.runtime.workers import Workers
from qx.support.cores import all_cores


def default_threads(mpi: bool) -> int:
    """A thread for each core, or for each of this rank's share of the cores."""
    return world().threads if mpi else all_cores()


def writes_files(mpi: bool) -> bool:
    """Whether this process is the one that writes a run's files."""
    return not (mpi and world().rank)


@contextmanager
def workers_for(executable: Executable, settings: Settings) -> Iterator[tuple[Workers, Settings]]:
    """The workers, and the settings that they agree on. An error on one is raised on all."""
    if not (settings.mpi and world().size > 1):
        yield Workers(), settings
        return
    from qx.mpi.scheduler import MpiScheduler

    with world().together():
        scheduler = MpiScheduler(world(), executable, settings)
        yield scheduler, scheduler.settings
