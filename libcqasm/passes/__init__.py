"""Passes from `Program` to `Program`, which the driver runs after synthesis.

A pass is a function in a module of this package, with a row in `PASSES`. It returns a new program
and leaves the one that it was given as it was. What it cannot do with a program, it tells the user
through the reporter, or by raising `CompileError`.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.program import Program
from libcqasm.program.verifier import InvalidProgramError, verify

Pass = Callable[[Program, Reporter], Program]


def _schedule(program: Program, _: Reporter, *, late: bool) -> Program:
    from libcqasm.passes.scheduling import schedule  # Most runs never need it.

    return schedule(program, late=late)


# By name, in the order in which they run. None runs unless it is asked for.
PASSES: dict[str, Pass] = {
    "asap": partial(_schedule, late=False),
    "alap": partial(_schedule, late=True),
}


def run_passes(program: Program, names: Collection[str], reporter: Reporter) -> Program:
    """Run the named passes in the order of `PASSES`, and verify what each of them returns.

    `reporter` is the one that assembled the program, and all its warnings go into the result.
    Raises `CqasmError` if a pass reports an error.
    """
    if unknown := [name for name in names if name not in PASSES]:
        raise ValueError(f"unknown pass {unknown[0]!r}; the passes are {list(PASSES)}")
    for name in (name for name in PASSES if name in names):
        try:
            program = PASSES[name](program, reporter)
        except CompileError as refusal:
            reporter.error(refusal)
        reporter.check()
        try:
            verify(program)
        except InvalidProgramError as problem:
            raise InvalidProgramError(f"after the pass {name!r}: {problem}") from None
        program = replace(program, warnings=reporter.warnings)
    return program
