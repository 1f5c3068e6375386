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
    """Check the text of a program, and return it in the form that `qx.simulate` runs.

    Args:
        text: A program in any version of cQASM, or in OpenQASM, Quark or QLang.
        name: What error messages call the text. Quark needs a name that ends in `.qk`, and QLang
            one that ends in `.ql`.
        gates: The machine to run on: the name of an included platform such as `"transmon"`, the
            path of a gate definition or calibration file, or a dictionary with such a file's
            contents. In a list of these, each changes the ones before it.
        layout: The chip's number for each of the program's qubits. The default is 0, 1, 2, ...
        include_dirs: One folder or several, which are searched for included files after the
            working directory.
        limits: How large the program may be.
        schedule: `"asap"` or `"alap"`, to start each operation as soon or as late as possible.
            By default, operations start in the order in which they are written.

    Raises:
        CqasmError: The program or a gate definition file has errors. Warnings are not raised,
            but kept in `Program.warnings`.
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
    """Read a program from a file, and assemble it. The keywords are those of `assemble`.

    The file may also hold what `cqasm assemble --format json` wrote. Included files are looked for
    beside it, and then in `include_dirs`.
    """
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
