"""Reads cQASM 2.0, whose syntax tree needs no translation."""

from __future__ import annotations

from dataclasses import replace

from libcqasm.assembler.context import Context
from libcqasm.base.diagnostics import error
from libcqasm.base.reporting import Reporter
from libcqasm.base.source import Origin, Source
from libcqasm.syntax import ast
from libcqasm.syntax.parser import parse
from libcqasm.syntax.versions import read_version


def read(source: Source, context: Context) -> list[ast.Statement]:
    """The statements of a main file. A `pragma ql platform` among them sets the instruction set."""
    _check_version(source, None, context.reporter)
    statements = parse(source, context.reporter)
    for node in statements:
        if isinstance(node, ast.Directive) and (node.target, node.name) == ("ql", "platform"):
            from libcqasm.languages.cqasm1.platform_pragma import use_flat_platform

            use_flat_platform(node, context)
            break
    return statements


def read_included(source: Source, origin: Origin, reporter: Reporter) -> list[ast.Statement]:
    """The statements of an included file, which needs no version line."""
    _check_version(source, origin, reporter)
    return parse(source, reporter, origin)


def _check_version(source: Source, origin: Origin | None, reporter: Reporter) -> None:
    if (version := read_version(source)) is None:
        return
    version = replace(version, span=version.span._replace(origin=origin))
    if version.major != 2:
        hint = "an included file is 2.0" if origin else "the versions are 1.0 to 1.2, 2.0 and 3.0"
        raise error(version.span, f"cannot read cQASM {version}", hint)
    version.warn_if_newer(0, reporter)
