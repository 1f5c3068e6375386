"""What each command does."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from libcqasm.diagnostics import CqasmError, Diagnostic
from libcqasm.driver import assemble_source, print_after
from libcqasm.frontends.compiler import Options, as_cqasm
from libcqasm.program import Program
from libcqasm.source import Location, Source
from qx.cli.files import read_input, write_output
from qx.run.settings import Settings


def assemble(arguments: Namespace) -> int:
    from libcqasm.export.cqasm2 import to_cqasm
    from libcqasm.export.json_format import to_json

    source = read_input(arguments.file)
    if arguments.stop_after:
        text = print_after(source, arguments.stop_after, **_assembly(arguments))
    else:
        text = {"cqasm": to_cqasm, "json": to_json}[arguments.format](_assemble(source, arguments))
    write_output(arguments.output, text, source)
    return 0


def compile_(arguments: Namespace) -> int:
    source = read_input(arguments.file)
    compiled, originals = as_cqasm(source, _options(arguments), arguments.include_dirs)
    if not originals:
        message = "`compile` takes Quark (.qk) or QLang (.ql)"
        hint = "name the language with --language; for cQASM, use `cqasm assemble`"
        raise CqasmError(Diagnostic(Location(source.name), message, hint))
    write_output(arguments.output, compiled.text, source)
    return 0


def simulate(arguments: Namespace) -> int:
    program = _assemble(read_input(arguments.file), arguments)
    from qx.report import summary
    from qx.simulation import run

    given: dict[str, Any] = vars(arguments) | {"error_models": tuple(arguments.error_models)}
    settings = Settings(
        **{f.name: given[f.name] for f in fields(Settings) if given[f.name] is not None}
    )
    if arguments.json:
        result = run(program, settings)
        sys.stdout.write(summary.to_json(result, arguments.state))
        return result.exit_status % 256

    out = _Output()
    result = run(program, settings, out.write)
    silent = not out.last and not program.originals
    out.section(summary.format_averages(result))
    if result.qubits and (result.shots > 1 or silent):
        unicode = (sys.stdout.encoding or "").lower().startswith("utf")
        out.section(summary.format_histogram(result, "█" if unicode else "#"))
    if arguments.state:
        out.section(summary.format_state(result))
    if arguments.timing:
        out.section(summary.format_timing(result))
    return result.exit_status % 256


def _options(arguments: Namespace) -> Options:
    return Options(arguments.language, arguments.level != "0", arguments.heap, arguments.pool)


def _assembly(arguments: Namespace) -> dict[str, Any]:
    given = {name: getattr(arguments, name) for name in ("gates", "include_dirs")}
    return given | {"options": _options(arguments)}


def _assemble(source: Source, arguments: Namespace) -> Program:
    program = assemble_source(source, **_assembly(arguments))
    for warning in program.warnings:
        print(warning, file=sys.stderr)
    return program


class _Output:
    """Standard output, with an empty line between the program's text and each section of ours."""

    last = ""

    def write(self, text: str) -> None:
        sys.stdout.write(text)
        self.last = text[-1:] or self.last

    def section(self, text: str) -> None:
        if text:
            self.write({"": "", "\n": "\n"}.get(self.last, "\n\n") + text)


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "assemble": assemble,
    "compile": compile_,
    "simulate": simulate,
}
