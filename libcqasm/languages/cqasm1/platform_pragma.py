"""Finds the platform that OpenQL's `pragma @ql.platform` holds or names.

The pragma is meant for another tool, so one that cannot be used is a warning, never an error.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from libcqasm.assembler.context import Context
from libcqasm.base.diagnostics import CqasmError, did_you_mean
from libcqasm.base.limits import Limits
from libcqasm.base.reader import read_source
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import NOWHERE, Source, Span
from libcqasm.isa.table import InstructionSet, builtin
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.decomposition import ParsedDecomposition
from libcqasm.platforms.gate_file import read_gate_files
from libcqasm.platforms.openql_platforms import PLATFORMS, named_platform
from libcqasm.syntax import ast

Translate = Callable[[InstructionSet, Reporter], list[ast.Statement]]

_INSTEAD = "every gate takes one cycle; `--gates` gives a platform file"


class _Trial(Reporter):
    """Holds back the warnings of work whose result may be thrown away."""

    def __init__(self, limits: Limits) -> None:
        super().__init__(limits)
        self._held: list[tuple[CompileError, Span]] = []

    def warn(self, fault: CompileError, statement: Span = NOWHERE) -> None:
        self._held.append((fault, statement))

    def accept(self, reporter: Reporter) -> None:
        self.check()
        for warning in self._held:
            reporter.warn(*warning)


def on_platform(
    pragmas: Sequence[v1.Annotation], context: Context, translate: Translate
) -> list[ast.Statement]:
    """Translate a 1.x program for the platform of its first pragma, unless `context` has one."""
    reporter, (first, *others) = context.reporter, pragmas
    if context.instructions is not builtin():
        return translate(context.instructions, reporter)
    for other in others:
        reporter.warn(CompileError("only the first `@ql.platform` is used", other.span))
    operands = [node.value if isinstance(node, ast.String) else None for node in first.operands]
    platform = _load(operands, first.span, reporter)
    if platform is None or reporter.failed:
        return translate(platform or builtin(), reporter)
    try:
        statements = translate(platform, trial := _Trial(reporter.limits))
        trial.accept(reporter)
    except CqasmError as misfit:
        try:
            statements = translate(builtin(), trial := _Trial(reporter.limits))
            trial.accept(reporter)
        except CqasmError:
            return translate(platform, reporter)
        reporter.warn(_ignored(_first_error(misfit), first.span))
        return [node for node in statements if not _is_platform(node)]
    context.instructions = platform
    return statements


def use_flat_platform(pragma: ast.Directive, context: Context) -> None:
    """Give `context` the platform of a 2.0 `pragma ql platform`, unless it has one already."""
    data = pragma.data or {"operands": []}
    if context.instructions is builtin() and isinstance(operands := data.get("operands"), list):
        context.instructions = _load(operands, pragma.span, context.reporter) or builtin()


def _is_platform(node: ast.Statement) -> bool:
    return isinstance(node, ast.Directive) and (node.target, node.name) == ("ql", "platform")


def _load(operands: Sequence[object], span: Span, reporter: Reporter) -> InstructionSet | None:
    try:
        source = _source(operands, span, reporter.limits)
        platform = read_gate_files([source], trial := _Trial(reporter.limits), ParsedDecomposition)
    except CompileError as fault:
        reporter.warn(_ignored(fault.message, span, fault.hint))
        return None
    except CqasmError as rejected:
        reporter.warn(_ignored(_first_error(rejected), span))
        return None
    trial.accept(reporter)
    return platform


def _source(operands: Sequence[object], span: Span, limits: Limits) -> Source:
    """OpenQL takes a label, a platform and a compiler's file. A lone operand is the platform."""
    given = operands[:2][-1] if operands else "none"
    if not isinstance(given, str):
        raise CompileError("it must be a string or `{| JSON |}`")
    if given.startswith("{"):
        return _inline(given, span)
    if platform := named_platform(given):
        return Source(given, json.dumps(platform))
    program = span.source.path
    for path in [program.parent / given, Path(given)] if program else [Path(given)]:
        if os.path.isfile(path):
            return read_source(path, limits)
    message = f'"{given}" is neither a file nor one of OpenQL\'s own platforms'
    raise CompileError(message, hint=did_you_mean(given, PLATFORMS))


def _inline(text: str, span: Span) -> Source:
    """Padded, so that messages give the lines and columns that it has in the program."""
    source = span.source
    bar = source.text.find("{|", span.start, span.end) + 1
    padding = re.sub(".", " ", source.text[: bar or span.start])
    return Source(source.name, f"{padding}{text}\n", source.path)


def _first_error(rejected: CqasmError) -> str:
    first = rejected.diagnostics[0]
    return f"{first.location}: {first.message}"


def _ignored(reason: str, span: Span, hint: str | None = None) -> CompileError:
    return CompileError(f"this platform is ignored: {reason}", span, hint or _INSTEAD)
