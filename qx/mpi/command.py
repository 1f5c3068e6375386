"""Running a command on every rank of an MPI job, so that it looks like one process."""

from __future__ import annotations

import io
import os
import sys
import time
from argparse import Namespace
from collections.abc import Callable
from contextlib import ExitStack, redirect_stderr, redirect_stdout

from libcqasm.base.reader import read_bounded
from qx.mpi.ranks import MissingMPI, launched_rank, unused_tasks, world

_UNAVAILABLE, _INTERRUPTED = 1, 130
_STANDARD_INPUT = ("-", "/dev/stdin")


def with_one_voice(main: Callable[[], int]) -> int:
    """Run `main`, which reports its own errors, with every rank but the first kept quiet."""
    try:
        ranks = world()
    except MissingMPI as missing:
        if launched_rank():
            time.sleep(1)  # A launcher may end rank 0 as soon as any other has failed.
        else:
            print(f"cqasm: error: {missing}", file=sys.stderr)
        return _UNAVAILABLE
    except KeyboardInterrupt:
        return _INTERRUPTED
    if tasks := unused_tasks():
        alone = f"this Slurm job has {tasks} tasks, but the command runs as one rank"
        print(f"cqasm: warning: {alone}\nhelp: start it with mpiexec or srun", file=sys.stderr)
    with ExitStack() as quiet:
        if ranks.rank:
            nowhere = quiet.enter_context(open(os.devnull, "w", encoding="utf-8"))
            quiet.enter_context(redirect_stdout(nowhere))
            quiet.enter_context(redirect_stderr(_Muted()))
        status = main()
    if ranks.stranded:
        sys.stderr.flush()
        time.sleep(0.2)  # for the launcher to pass the message on
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # The library would add one of its own.
        ranks.abort(status)
    return status


def run_together(command: Callable[[Namespace], int], arguments: Namespace) -> int:
    """Run a command so that all the ranks have the same input, and meet the same end."""
    ranks = world()
    with ranks.together():
        arguments.threads = arguments.threads or ranks.threads
        if arguments.file in _STANDARD_INPUT:
            given = b"" if ranks.rank else read_bounded(sys.stdin.buffer, arguments.limits)
            text = ranks.broadcast(given)
            arguments.file, sys.stdin = "-", io.TextIOWrapper(io.BytesIO(text))
        status = command(arguments)
        sys.stdout.flush()
    return status


class _Muted(io.StringIO):
    """Standard error for a rank that speaks only if it cannot get the first to do so."""

    def __init__(self) -> None:
        super().__init__()
        self._stream = sys.stderr

    def write(self, text: str) -> int:
        return self._stream.write(text) if world().stranded else len(text)
