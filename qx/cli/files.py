"""The command line's input."""

from __future__ import annotations

import sys

from libcqasm.base.reader import decode_source, read_bounded, read_source
from libcqasm.base.source import Source


def read_input(name: str) -> Source:
    """Read the program that the command line names; `-` is standard input."""
    return (
        decode_source(read_bounded(sys.stdin.buffer), "<stdin>")
        if name == "-"
        else read_source(name)
    )
