"""Setting Python up for a deep or large program, and putting it back."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from libcqasm import limits

_FRAMES = 10 * (limits.MACRO_DEPTH + limits.EXPRESSION_DEPTH)
_WORTH_AGEING = 100_000  # objects
_MOST_AGED = 1_000_000

_aged = 0  # objects put in the collector's oldest generation behind its back


@contextmanager
def headroom() -> Iterator[None]:
    """Let Python recurse as deep as the limits allow, and pause its cycle collector.

    The collector would otherwise rescan millions of live nodes, none of which is in a cycle.
    """
    global _aged
    frames, collecting = sys.getrecursionlimit(), gc.isenabled()
    if collecting and _aged > _MOST_AGED:
        gc.collect()  # It has not counted them, so it would never come back for the dead ones.
        _aged = 0
    sys.setrecursionlimit(max(frames, _FRAMES))
    gc.disable()
    try:
        yield
    finally:
        if frames < _FRAMES:
            sys.setrecursionlimit(frames)
        if collecting:
            if (young := gc.get_count()[0]) > _WORTH_AGEING and not gc.get_freeze_count():
                gc.freeze()  # This pair ages the new objects without scanning them.
                gc.unfreeze()
                _aged += young
            gc.enable()
