"""Helps a pass to build a changed copy of a program."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from libcqasm.program import Program, Statement, Subcircuit


def rewrite_subcircuits(
    program: Program, rewrite: Callable[[Subcircuit], Iterable[Statement]]
) -> Program:
    """A copy of `program` in which each subcircuit has the statements that `rewrite` gives for it.

    Subcircuits are visited in order, and keep their names, repeat counts and annotations.
    """
    rewritten = (replace(each, statements=tuple(rewrite(each))) for each in program.subcircuits)
    return replace(program, subcircuits=tuple(rewritten))
