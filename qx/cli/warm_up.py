"""The command `cqasm warm-up`."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import closing

from numba.core import config

from qx.cli.terminal import complain, is_decorated
from qx.support.cores import all_cores
from qx.support.jit_cache import writable_folder
from qx.warm_up.exercises import of_use
from qx.warm_up.pool import ExerciseError, run_all

_FAILED = 3


def compile_everything(jobs: int | None) -> int:
    """Fill the cache with so many processes at a time, and return the exit status."""
    if config.DISABLE_JIT:
        return _fail("the simulator needs Numba's compiler", "unset NUMBA_DISABLE_JIT")
    if not (folder := writable_folder()):
        return _fail("the cache cannot be written", "set CQASM_CACHE_DIR to a writable folder")
    after, started = {name: each.after for name, each in of_use().items()}, time.monotonic()
    try:
        with closing(run_all(after, jobs or all_cores())) as finished:
            _show_progress(finished, len(after))
    except ExerciseError as failure:
        return _fail(str(failure), "what was compiled is kept; if memory ran out, try --jobs 1")
    print(f"All kernels are in {folder}, after {time.monotonic() - started:.0f} s.")
    return 0


def _show_progress(finished: Iterator[str], total: int) -> None:
    """A bar on a terminal, and a line for each step in a log."""
    if not is_decorated(sys.stderr):
        for count, name in enumerate(finished, 1):
            print(f"[{count}/{total}] {name}", file=sys.stderr, flush=True)
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = "Compiling", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=total)
        for _ in finished:
            bar.advance(task)


def _fail(message: str, hint: str) -> int:
    complain(f"cqasm: error: {message}")
    print(f"help: {hint}", file=sys.stderr)
    return _FAILED
