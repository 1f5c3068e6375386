"""The processes of an MPI job, and how they stay in step even when one of them fails.

Ranks meet only in `gather`. A rank that fails brings its exception to the next one instead of a
value, and every rank raises it, so none is left waiting for a message that will never come.
"""

from __future__ import annotations

import math
import os
import pickle
import signal
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from qx.support.cores import all_cores
from qx.support.errors import RunAgain

if TYPE_CHECKING:
    from mpi4py.MPI import Intracomm, Request

T = TypeVar("T")

PATIENCE = 10.0  # seconds that a rank which failed waits for the others before it ends the job
CHUNK = 4 << 20  # bytes in one message of an exchange

_VALUE, _DONE, _FAILED = range(3)
_SLOT = 16  # words for each rank in the first message: its kind, its length, and a short value
_EAGER = 2e-3  # seconds of waiting, after which a rank sleeps between looks and frees its core

# Slurm's come last, since mpiexec may itself use srun to reach the nodes.
_RANK_VARIABLES = ("PMI_RANK", "PMIX_RANK", "OMPI_COMM_WORLD_RANK", "SLURM_PROCID")
_SIZE_VARIABLES = ("PMI_SIZE", "OMPI_COMM_WORLD_SIZE", "SLURM_STEP_NUM_TASKS")


class MissingMPI(ImportError):
    """MPI cannot be used; the message says what to install or how to launch."""

    def __init__(self, message: str, hint: str) -> None:
        super().__init__(f"{message}\nhelp: {hint}")


class Ranks:
    """The processes of an MPI job. Every method is collective: all call it, in the same order."""

    def __init__(self, communicator: Intracomm) -> None:
        from mpi4py import MPI

        self._all = communicator.Dup()  # so that no message of the caller's is taken for ours
        self.rank, self.size = self._all.Get_rank(), self._all.Get_size()
        self.stranded = False  # whether this rank failed, and gave up waiting for the others
        self.exchanges = self.bytes_sent = 0
        self._failure: BaseException | None = None  # one that all the ranks know of
        self._depth = 0
        self._busy = self._interrupted = False
        self._abandoned: list[object] = []  # buffers that MPI may still write to

        node: Any = self._all.Split_type(MPI.COMM_TYPE_SHARED)
        cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else {0}
        self.neighbours: int = node.Get_size()  # the ranks that share this memory, with this one
        rivals = sum(not cores.isdisjoint(theirs) for theirs in node.allgather(cores))
        self.threads = max(all_cores() // rivals, 1)
        node.Free()

    @cached_property
    def alone(self) -> Ranks:
        """This rank as a job of its own."""
        from mpi4py import MPI

        return Ranks(MPI.COMM_SELF)

    def gather(self, value: T) -> list[T]:
        """The value of each rank, in their order: a sum of them rounds alike everywhere."""
        return self._meet(_VALUE, value)

    def broadcast(self, value: T) -> T:
        """The value of rank 0."""
        return self._meet(_VALUE, None if self.rank else value)[0]  # type: ignore[no-any-return]

    def exchange(self, blocks: Iterable[tuple[int, NDArray[Any]]]) -> None:
        """Trade the contents of each block with the rank beside it, in place, a chunk at a time."""
        buffer = np.empty(CHUNK, np.uint8)
        self.gather(None)
        with self._undisturbed():
            for partner, block in blocks:
                data = block.view(np.uint8)
                for start in range(0, len(data), CHUNK):
                    ours = data[start : start + CHUNK]
                    theirs = buffer[: len(ours)]
                    _finish(self._all.Irecv(theirs, partner), self._all.Isend(ours, partner))
                    ours[:] = theirs
                self.bytes_sent += len(data)
        self.exchanges += 1

    def all_gather_blocks(self, blocks: Sequence[NDArray[Any]]) -> None:
        """Give every rank the contents that rank k has in `blocks[k]`."""
        self.gather(None)
        with self._undisturbed():
            for root, block in enumerate(blocks):
                data = block.view(np.uint8)
                for start in range(0, len(data), CHUNK):
                    _finish(self._all.Ibcast(data[start : start + CHUNK], root))

    @contextmanager
    def together(self) -> Iterator[None]:
        """Raise on every rank what the block raises on any: that of the lowest, if on several."""
        self._depth += 1
        outermost = self._depth == 1
        listens = outermost and threading.current_thread() is threading.main_thread()
        listens = listens and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if listens:
            signal.signal(signal.SIGINT, self._on_interrupt)
        try:
            yield
        except BaseException as failure:
            if self._failure is None:
                self._meet(_FAILED, failure)
            raise
        else:
            self._meet(_DONE, None)
        finally:
            self._depth -= 1
            if (outermost or isinstance(self._failure, RunAgain)) and not self.stranded:
                self._failure = None
            if listens:
                signal.signal(signal.SIGINT, signal.default_int_handler)

    def abort(self, status: int) -> None:
        """End the whole job from this rank alone."""
        self._all.Abort(status)

    def _meet(self, kind: int, value: Any) -> list[Any]:
        if self._failure is not None:
            raise self._failure
        data = np.frombuffer(_pickled(value) if kind == _FAILED else pickle.dumps(value), np.uint8)
        slots = np.zeros((self.size, _SLOT), np.int64)
        ours, room = np.zeros(_SLOT, np.int64), 8 * (_SLOT - 2)
        ours[:2] = kind, len(data)
        ours[2:].view(np.uint8)[: len(data)] = data[:room]
        is_fatal = kind == _FAILED and not isinstance(value, RunAgain)
        with self._undisturbed():
            if not self._await(self._all.Iallgather(ours, slots), is_fatal):
                self._abandoned += [ours, slots]
                raise self._strand(value if is_fatal else KeyboardInterrupt())
            kinds, lengths = slots[:, :2].T.tolist()
            parts = list(slots[:, 2:].view(np.uint8))
            if max(lengths) > room:
                whole = np.empty(sum(lengths), np.uint8)
                _finish(self._all.Iallgatherv(data, (whole, lengths)))
                parts = np.split(whole, np.cumsum(lengths[:-1]))
            if _FAILED in kinds:
                first = kinds.index(_FAILED)
                self._failure = value if first == self.rank else pickle.loads(parts[first].data)
            elif len(set(kinds)) > 1:
                self._failure = RuntimeError("the ranks are out of step")
            if self._failure is not None:
                raise self._failure
        return [pickle.loads(part.data) for part in parts]

    def _await(self, request: Request, failed: bool) -> bool:
        """Wait for the others, though not for ever once this rank has failed."""
        start, deadline = time.monotonic(), math.inf
        while not request.Test():
            now = time.monotonic()
            if failed or self._interrupted:
                # Of several that failed, the lowest gives up first, and is the one to say why.
                deadline = min(deadline, now + PATIENCE + math.log2(1 + self.rank))
            if now > deadline:
                return False
            if now - start < _EAGER:
                _yield()
            else:
                time.sleep(min((now - start) / 16, 2e-3))
        return True

    def _strand(self, failure: BaseException) -> BaseException:
        from mpi4py.run import set_abort_status

        self.stranded, self._failure = True, failure
        set_abort_status(1)  # Else this process would wait for the others as it exits.
        return failure

    @contextmanager
    def _undisturbed(self) -> Iterator[None]:
        """Hold Ctrl-C back, since the others count on a message that has been begun."""
        self._busy = True
        try:
            yield
        finally:
            interrupted, self._interrupted, self._busy = self._interrupted, False, False
        if interrupted:
            raise KeyboardInterrupt

    def _on_interrupt(self, *_: object) -> None:
        if not self._busy:
            raise KeyboardInterrupt
        self._interrupted = True


@cache
def world() -> Ranks:
    """All the ranks that `mpiexec` or `srun` started, or this process alone."""
    try:
        from mpi4py import MPI
    except (ImportError, RuntimeError, OSError) as failure:
        if isinstance(failure, ModuleNotFoundError) and failure.name == "mpi4py":
            hint = 'pip install "cqasm-toolchain[mpi]", and mpich too if there is no MPI library'
            raise MissingMPI("running on MPI needs the package mpi4py", hint) from None
        hint = "load this machine's MPI library, or get one with `pip install mpich`"
        raise MissingMPI("mpi4py cannot load an MPI library", hint) from failure
    if (started := _from_launcher(_SIZE_VARIABLES)) > 1 and MPI.COMM_WORLD.Get_size() == 1:
        if started == _from_launcher(["SLURM_STEP_NUM_TASKS"]):
            message = f"srun started {started} tasks, but they cannot see each other"
            hint = "use `srun --mpi=pmix` or `--mpi=pmi2`, as the MPI library needs, or mpiexec"
        else:
            message = f"mpiexec started {started} ranks, but they cannot see each other"
            hint = "use the mpiexec of the MPI library that mpi4py loads"
        raise MissingMPI(message, hint)
    return Ranks(MPI.COMM_WORLD)


def launched_rank() -> int:
    """The rank that the launcher gave this process, which is known even without MPI."""
    return _from_launcher(_RANK_VARIABLES)


def unused_tasks() -> int:
    """The tasks of the Slurm job, if it has several and no launcher started this process."""
    tasks = _from_launcher(["SLURM_NTASKS"])
    is_alone = world().size == 1 and not _from_launcher(_SIZE_VARIABLES)
    return tasks if tasks > 1 and is_alone else 0


def _from_launcher(variables: Sequence[str]) -> int:
    return next((int(text) for v in variables if (text := os.environ.get(v, "")).isdigit()), 0)


def _finish(*requests: Request) -> None:
    """Wait for messages that the other side is known to be ready for."""
    for request in requests:
        while not request.Test():
            _yield()


def _yield() -> None:
    # MPI's own waits spin, which starves the rank that is awaited if the two share a core.
    if hasattr(os, "sched_yield"):
        os.sched_yield()


def _pickled(failure: BaseException) -> bytes:
    try:
        pickle.loads(data := pickle.dumps(failure))
    except Exception:
        return pickle.dumps(RuntimeError(repr(failure)))
    return data
