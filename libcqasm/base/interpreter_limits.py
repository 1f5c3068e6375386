"""Raises Python's recursion limit and pauses its garbage collector while a program is assembled."""

from __future__ import annotations

import gc
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from libcqasm.base import limits

# Python frames: ten for each level of the deepest macro call and expression that are allowed.
_FRAMES = 10 * (limits.MACRO_DEPTH + limits.EXPRESSION_DEPTH)
# So many new objects skip the young generations, since scanning them would only find them alive.
_MANY_NEW_OBJECTS = 100_000
# A full collection follows once so many have skipped, which bounds the garbage among them.
_MOST_AGED = 1_000_000

_aged = 0  # objects moved to the oldest generation, which the collector has not counted

# All threads share one recursion limit, so the last to leave puts it back.
_lock = threading.Lock()
_limits: list[int] = []  # the recursion limit at each entry; the first is the one to restore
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
    if collecting:  # If it is off, leave it to the thread that paused it.
        gc.disable()
    try:
        yield
    finally:
        with _lock:
            frames = _limits.pop()
            if frames < _FRAMES and not _limits:
                sys.setrecursionlimit(frames)
        if collecting:
            if (young := gc.get_count()[0]) > _MANY_NEW_OBJECTS and not gc.get_freeze_count():
                gc.freeze()  # This pair ages the new objects without scanning them.
                gc.unfreeze()
                _aged += young
            gc.enable()
