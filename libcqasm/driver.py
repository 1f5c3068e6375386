"""Takes a source through its front end and the passes."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

from libcqasm.assembler.context import Context
from libcqasm.assembler.expand import expand_macros
from libcqasm.assembler.include import include_files
from libcqasm.assembler.resolve import resolve_names
from libcqasm.assembler.synthesize import synthesize
from libcqasm.base import json_text
from libcqasm.base.diagnostics import CqasmError, error
from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.limits import DEFAULT_LIMITS, Limits
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Origin, Source, Span
from libcqasm.base.text_hints import refuse_openqasm
from libcqasm.compiler.pipeline import DEFAULTS, Options, as_cqasm
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.isa.table import builtin
from libcqasm.languages import dialects
from libcqasm.passes import run_passes
from libcqasm.platforms.shipped import read_gates
from libcqasm.program import Program
from libcqasm.syntax import ast
from libcqasm.syntax.parser import parse, read_version
from libcqasm.syntax.printer import print_statements

PASSES = ("parse", "include", "resolve", "expand", "synthesize")

PathName = str | os.PathLike[str]


def assemble_source(
    source: Source,
    *,
    gates: PathName | None = None,
    include_dirs: Iterable[PathName] = (),
    options: Options = DEFAULTS,
    limits: Limits = DEFAULT_LIMITS,
    passes: Collection[str] = (),
) -> Program:
    """Raises `CqasmError` with every error found. `passes` names rows of `passes.PASSES`."""
    include_dirs = tuple(include_dirs)
    cqasm, originals = as_cqasm(source, options, include_dirs, limits)

    def attempt(reporter: Reporter) -> Program:
        with raised_interpreter_limits():
            context = _context(gates, reporter)
            statements = _run(cqasm, "expand", include_dirs, context)
            program = replace(synthesize(statements, source.name, context), originals=originals)
            return run_passes(program, passes, reporter)

    try:
        return attempt(reporter := Reporter(limits))
    except CqasmError as rejection:
        if not reporter.spans_elided:
            raise
        suspects = [diagnostic.location for diagnostic in rejection.diagnostics]
    # Long files are read without the positions of operands, so find those that are to blame.
    return attempt(Reporter(limits, suspects))


def print_after(
    source: Source,
    pass_name: str,
    *,
    gates: PathName | None = None,
    include_dirs: Iterable[PathName] = (),
    options: Options = DEFAULTS,
    limits: Limits = DEFAULT_LIMITS,
) -> str:
    """The program as cQASM 2.0, as it is after one of `PASSES`."""
    if pass_name not in PASSES:
        raise ValueError(f"unknown pass {pass_name!r}; the passes are {', '.join(PASSES)}")
    source, _ = as_cqasm(source, options, include_dirs, limits)
    if pass_name == "synthesize":
        return to_cqasm(
            assemble_source(source, gates=gates, include_dirs=include_dirs, limits=limits)
        )
    with raised_interpreter_limits():
        context = _context(gates, Reporter(limits))
        statements = _run(source, pass_name, include_dirs, context)
        context.reporter.check()
        return print_statements(statements)


def _run(
    source: Source, last: str, include_dirs: Iterable[PathName], context: Context
) -> Sequence[ast.Statement]:
    """The syntax tree after the pass `last`."""
    read = partial(_front_end, context=context)
    passes: dict[str, Callable[[Sequence[ast.Statement]], Sequence[ast.Statement]]] = {
        "include": partial(
            include_files, folders=include_dirs, parse=read, reporter=context.reporter
        ),
        "resolve": partial(resolve_names, context=context),
        "expand": partial(expand_macros, context=context),
    }
    statements = read(source, None)
    for name in PASSES[1 : PASSES.index(last) + 1]:
        statements = passes[name](statements)
    return statements


def _front_end(source: Source, origin: Origin | None, context: Context) -> Sequence[ast.Statement]:
    """The one place where a source's language is decided. `origin` is set for an included file."""
    if origin is None and (dialect := dialects.find_dialect(source)):
        return dialects.translate(source, dialect, context)
    version = read_version(source)
    if version is None and origin is None:
        if re.match(r'\s*\{\s*"', source.text):
            return _read_json(source, context)
        refuse_openqasm(source)
        raise error(Span(source, 0, 1), "the version line is missing", "start with `version 2.0`")
    if version:
        span, number = version.span._replace(origin=origin), f"{version.major}.{version.minor}"
        if version.major != 2:
            hint = (
                "an included file is 2.0" if origin else "the versions are 1.0 to 1.2, 2.0 and 3.0"
            )
            raise error(span, f"cannot read cQASM {number}", hint)
        if version.minor > 0:
            context.reporter.warn(CompileError(f"reading this cQASM {number} file as 2.0", span))
    statements = parse(source, context.reporter, origin)
    for node in statements if origin is None else ():
        if isinstance(node, ast.Directive) and (node.target, node.name) == ("ql", "platform"):
            from libcqasm.platforms.openql_pragma import use_flat_platform

            use_flat_platform(node, context)
            break
    return statements


def _read_json(source: Source, context: Context) -> Sequence[ast.Statement]:
    from libcqasm.languages.assembled_json import read_program

    document = json_text.decode_file(source)
    if "platform" in document and context.instructions is builtin():
        from libcqasm.platforms.gate_file import read_embedded

        context.instructions = read_embedded(source, document, "platform", context.reporter)
    return read_program(source, document, context.reporter)


def _context(gates: PathName | None, reporter: Reporter) -> Context:
    if gates is None:
        return Context(builtin(), reporter)
    from libcqasm.platforms.gate_file import read_gate_file  # jsonschema is slow to import

    return Context(read_gate_file(read_gates(gates, reporter.limits), reporter), reporter)
