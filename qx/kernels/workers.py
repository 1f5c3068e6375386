"""Sharing the calls of a kernel among threads. The kernels release the GIL."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache


@cache
def _pool(helpers: int, process: int) -> ThreadPoolExecutor:
    """One pool a process, as a forked child has none of its parent's threads."""
    return ThreadPoolExecutor(helpers, "qx-kernel")


def share(task: Callable[[int, int], object], count: int, grain: int, threads: int) -> None:
    """Call `task(first, stop)` on pieces of `range(count)`, each at most `grain` long.

    The pieces do not depend on `threads`. The caller takes its share, so it soon sees Ctrl-C.
    """
    if count <= grain:
        task(0, count)
        return
    starts, tasks = iter(range(0, count, grain)), [task]

    def work() -> None:
        for first in starts:
            tasks[0](first, min(first + grain, count))

    helpers = min(threads - 1, (count - 1) // grain)
    futures = [_pool(threads - 1, os.getpid()).submit(work) for _ in range(helpers)]
    try:
        work()
    finally:
        deque(starts, maxlen=0)  # After an interruption, this leaves the helpers nothing to take.
        for future in futures:
            if not future.cancel():
                future.result()
        # The pool may hold on to `work` for a while, and a state cannot resize while it is in use.
        tasks.clear()
