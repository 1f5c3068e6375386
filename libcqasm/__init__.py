"""An assembler for cQASM: text in, flat `Program` out."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence

from libcqasm.base.diagnostics import CqasmError, Diagnostic
from libcqasm.base.limits import DEFAULT_LIMITS, Limits
from libcqasm.base.options import Gates, Options
from libcqasm.program import Program

__all__ = ["CqasmError", "Diagnostic", "Limits", "Program", "assemble", "assemble_file"]

_Path = str | os.PathLike[str]


def assemble(
    text: str,
    *,
    name: str = "<string>",
    gates: Gates | None = None,
    layout: Sequence[int] | None = None,
    include_dirs: _Path | Iterable[_Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    schedule: str | None = None,
) -> Program:
    """Assemble a program, or raise `CqasmError`. Warnings are in `Program.warnings`.

    `name` is what diagnostics call the text. `gates` is a gate definition file, as a path, the name
    of a shipped platform or a dictionary, or a list of them to lay over one another. `layout` has
    the chip's number for each qubit. Includes are looked for in the working directory, then in
    `include_dirs`, which is one folder or several. A program beyond `limits` is refused.
    `schedule` is "asap" or "alap", to pack the operations into timed bundles.
    """
    from libcqasm import driver
    from libcqasm.base import reader  # not before, so that using a Program needs no parser

    source = reader.text_source(text, name, limits=limits)
    options = Options(
        gates=gates,
        layout=layout,
        include_dirs=_folders(include_dirs),
        limits=limits,
        schedule=schedule,
    )
    return driver.assemble_source(source, options)


def assemble_file(
    path: _Path,
    *,
    gates: Gates | None = None,
    layout: Sequence[int] | None = None,
    include_dirs: _Path | Iterable[_Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    schedule: str | None = None,
) -> Program:
    """As `assemble`, for a program's text or its JSON form. Includes are looked for beside it."""
    from libcqasm import driver
    from libcqasm.base import reader

    source = reader.read_source(path, limits)
    options = Options(
        gates=gates,
        layout=layout,
        include_dirs=_folders(include_dirs),
        limits=limits,
        schedule=schedule,
    )
    return driver.assemble_source(source, options)


def _folders(given: _Path | Iterable[_Path]) -> list[_Path]:
    return [given] if isinstance(given, str | os.PathLike) else list(given)
