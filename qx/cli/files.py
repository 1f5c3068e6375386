"""The command line's input."""

from __future__ import annotations

import sys

from libcqasm.base.limits import DEFAULT_LIMITS, Limits
from libcqasm.base.reader import decode_source, read_bounded, read_source
from libcqasm.base.source import Source


def read_input(name: str, limits: Limits = DEFAULT_LIMITS) -> Source:
    """Read the program that the command line names; `-` is standard input."""
    return (
        decode_source(read_bounded(sys.stdin.buffer, limits), "<stdin>", limits=limits)
        if name == "-"
        else read_source(name, limits)
    )
