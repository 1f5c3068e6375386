"""What each command does."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from libcqasm.base.diagnostics import CqasmError, Diagnostic
from libcqasm.base.options import Options
from libcqasm.base.source import Location, Source
from libcqasm.driver import assemble_source, print_after
from libcqasm.export.formats import export
from libcqasm.languages.registry import as_cqasm, compiled_language
from libcqasm.program import Program
from qx.cli import terminal
from qx.cli.files import read_input
from qx.cli.outputs import check_writable, write_output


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
    options = _options(arguments)
    if compiled_language(source, options) is None:
        message = "`compile` takes Quark (.qk) or QLang (.ql)"
        hint = "name the language with --language; for cQASM, use `cqasm assemble`"
        raise CqasmError(Diagnostic(Location(source.name), message, hint))
    if arguments.stop_after:
        text = print_after(source, arguments.stop_after, options)
    else:
        text = as_cqasm(source, options)[0].text
    write_output(arguments.output, text)
    return 0


def simulate(arguments: Namespace) -> int:
    """Run a program, and return its exit status."""
    program = _assemble(read_input(arguments.file, arguments.limits), arguments)
    for name in filter(None, (arguments.report, arguments.trace)):
        check_writable(name)
    if arguments.exact:
        from qx.cli.exact_runs import run_exact

        return run_exact(arguments, program)
    from qx.cli.runs import run_once, run_sweep  # They load Numba, which is slow.

    return (run_sweep if arguments.sweep else run_once)(arguments, program)


def warm_up(arguments: Namespace) -> int:
    """Compile all that the simulator can need."""
    from qx.cli.warm_up import compile_everything  # It loads Numba, which is slow.

    return compile_everything(arguments.jobs)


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
    "warm-up": warm_up,
}
