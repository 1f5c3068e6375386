"""What each command does."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from dataclasses import fields
from functools import partial
from typing import TYPE_CHECKING, Any

from libcqasm.base.diagnostics import CqasmError, Diagnostic
from libcqasm.base.options import Options
from libcqasm.base.source import Location, Source
from libcqasm.driver import assemble_source, print_after
from libcqasm.export.formats import export
from libcqasm.languages.registry import as_cqasm
from libcqasm.program import Program
from qx.cli import terminal
from qx.cli.arguments import REPORT_WINDOW, TRACE_WINDOW
from qx.cli.files import read_input
from qx.cli.outputs import Outputs, check_writable, write_output
from qx.runtime.settings import Settings

if TYPE_CHECKING:
    from qx.runtime.recording import Recording
    from qx.runtime.result import Result


def assemble(arguments: Namespace) -> int:
    source = read_input(arguments.file, arguments.limits)
    if arguments.stop_after:
        text = print_after(source, arguments.stop_after, _options(arguments))
    else:
        text, warnings = export(_assemble(source, arguments), arguments.format)
        terminal.show_diagnostics(warnings)
    write_output(arguments.output, text)
    return 0


def compile_(arguments: Namespace) -> int:
    source = read_input(arguments.file, arguments.limits)
    compiled, originals = as_cqasm(source, _options(arguments))
    if not originals:
        message = "`compile` takes Quark (.qk) or QLang (.ql)"
        hint = "name the language with --language; for cQASM, use `cqasm assemble`"
        raise CqasmError(Diagnostic(Location(source.name), message, hint))
    write_output(arguments.output, compiled.text)
    return 0


def simulate(arguments: Namespace) -> int:
    source = read_input(arguments.file, arguments.limits)
    program = _assemble(source, arguments)
    for name in filter(None, (arguments.report, arguments.trace)):
        check_writable(name)
    from qx.runtime.recording import Recording
    from qx.simulation import run

    given: dict[str, Any] = vars(arguments) | {
        "error_models": tuple(arguments.error_models),
        "keeps_budget": arguments.timing or bool(arguments.report),
    }
    settings = Settings(
        **{f.name: given[f.name] for f in fields(Settings) if given[f.name] is not None}
    )
    window = arguments.window or (TRACE_WINDOW if arguments.trace else REPORT_WINDOW)
    recording = Recording(window) if arguments.trace or arguments.report else None
    with terminal.Output(settings.shots, keep=bool(arguments.report)) as out:
        write, inputs = None if arguments.json else out.write, dict(arguments.inputs)
        result = run(program, settings, write, out.count, inputs=inputs, recording=recording)
    with Outputs() as outputs:
        if recording:
            printed = result.output or out.kept.getvalue()
            outputs.write(_views(arguments, result, recording, printed))
        _summarise(arguments, program, result, out)
    return result.exit_status % 256


def _summarise(
    arguments: Namespace, program: Program, result: Result, out: terminal.Output
) -> None:
    from qx.report import summary

    if arguments.json:
        out.write(summary.to_json(result, arguments.state, arguments.values))
        return

    silent = not out.last and not program.originals
    for wanted, format_section in (
        (summary.has_averages(result), summary.format_averages),
        (
            result.qubits and (result.shots > 1 or silent),
            partial(summary.format_histogram, draw_bar=terminal.draw_bar),
        ),
        (arguments.state, summary.format_state),
        (arguments.values, summary.format_values),
        (arguments.timing, summary.format_timing),
    ):
        if wanted:
            out.section(format_section(result))


def _views(
    arguments: Namespace, result: Result, recording: Recording, output: str
) -> dict[str, str]:
    """The trace and the report by their file names, if this process is the one to write them."""
    from qx.mpi.workers import writes_files
    from qx.report.page.document import to_html
    from qx.report.trace import to_vcd

    texts = {arguments.trace: to_vcd(result)} if arguments.trace else {}
    if arguments.report:
        window = arguments.window or REPORT_WINDOW
        texts[arguments.report] = to_html(result, output, window)
    if arguments.trace and recording.cut:
        shown = f"only the first {recording.window:,} bundles; --window keeps more"
        terminal.complain(f"{arguments.trace}: warning: this has {shown}")
    return texts if writes_files(arguments.mpi) else {}


def _options(arguments: Namespace) -> Options:
    given: dict[str, Any] = vars(arguments) | {"optimise": arguments.level != "0"}
    return Options(**{f.name: given[f.name] for f in fields(Options) if f.name in given})


def _assemble(source: Source, arguments: Namespace) -> Program:
    program = assemble_source(source, _options(arguments))
    terminal.show_diagnostics(program.warnings)
    return program


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "assemble": assemble,
    "compile": compile_,
    "simulate": simulate,
}
