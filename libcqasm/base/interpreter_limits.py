"""Setting Python up for a deep or large program, and putting it back."""

from __future__ import annotations

import gc
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from libcqasm.base import limits

_FRAMES = 10 * (limits.MACRO_DEPTH + limits.EXPRESSION_DEPTH)
_WORTH_AGEING = 100_000  # objects
_MOST_AGED = 1_000_000

_aged = 0  # objects put in the collector's oldest generation behind its back

# All threads share one recursion limit, so the last to leave puts it back.
_lock = threading.Lock()
_limits: list[int] = []  # as each entry found it, so the first is the caller's own
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


@contextmanager
def raised_interpreter_limits() -> Iterator[None]:
    """Let Python recurse as deep as the limits allow, and pause its cycle collector.

    The collector would otherwise rescan millions of live nodes, none of which is in a cycle.
    """
    global _aged
    collecting = gc.isenabled()
    if collecting and _aged > _MOST_AGED:
        gc.collect()  # It has not counted them, so it would never come back for the dead ones.
        _aged = 0
    with _lock:
        _limits.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(_limits[-1], _FRAMES))
    if collecting:  # Else the thread that paused it may just have resumed it.
        gc.disable()
    try:
        yield
    finally:
        with _lock:
            frames = _limits.pop()
            if frames < _FRAMES and not _limits:
                sys.setrecursionlimit(frames)
        if collecting:
            if (young := gc.get_count()[0]) > _WORTH_AGEING and not gc.get_freeze_count():
                gc.freeze()  # This pair ages the new objects without scanning them.
                gc.unfreeze()
                _aged += young
            gc.enable()
