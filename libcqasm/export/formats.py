"""The forms in which a program can be written. Each writer is imported only when it is used."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from libcqasm.base.diagnostics import CqasmError, Diagnostic
from libcqasm.program.obstacles import obstacle_warnings

if TYPE_CHECKING:
    from libcqasm.program import Program

FORMATS = ("cqasm", "json", "cqasm1", "cqasm3", "openqasm3")


class Exported(NamedTuple):
    """The text of an export, and its warnings."""

    text: str
    """The program in the format that was asked for."""
    warnings: tuple[Diagnostic, ...] = ()
    """What the export left out or changed. The assembler's warnings stay with the program."""


def export(program: Program, format: str) -> Exported:
    """Write a program as text, in a format of ours or in the language of another tool.

    Args:
        program: What `libcqasm.assemble` or `libcqasm.assemble_file` returned.
        format: `"openqasm3"`, `"cqasm3"` or `"cqasm1"` for other tools. `"cqasm"` and `"json"` give
            the two forms of the assembled program itself.

    Raises:
        CqasmError: The format cannot express the program. The error lists each such place.
    """
    if format not in FORMATS:
        raise ValueError(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    if format == "cqasm":
        from libcqasm.export.cqasm2 import to_cqasm

        return Exported(to_cqasm(program))
    if format == "json":
        from libcqasm.export.json_format import to_json

        return Exported(to_json(program))
    warnings = obstacle_warnings(program, "the export has no gates for it") + _input_warnings(
        program
    )
    try:
        exported: Exported = import_module(f"libcqasm.export.targets.{format}").write(program)
    except CqasmError as refusal:  # as of a program without qubits, which these explain
        raise CqasmError(*refusal.diagnostics, *warnings) from None
    return Exported(exported.text, (*warnings, *exported.warnings))


def _input_warnings(program: Program) -> list[Diagnostic]:
    """An export runs the classical work itself, and so has no inputs left to set."""
    hint = "to export another value, declare it `const`"
    return [
        Diagnostic.at(
            resource.span,
            f"the input `{note.data.get('name', resource.name)}` is 0 in the export",
            hint,
            "warning",
        )
        for resource in program.resources
        for note in resource.annotations
        if (note.target, note.name) == ("qx", "variable") and note.data and note.data.get("input")
    ]
