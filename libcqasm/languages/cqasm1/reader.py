"""Reads a cQASM 1.x file: parses it, finds its platform, and translates it to the 2.0 tree."""

from __future__ import annotations

from functools import partial

from libcqasm.assembler.context import Context
from libcqasm.base.source import Source
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.parser import parse
from libcqasm.languages.cqasm1.translator import translate_program
from libcqasm.syntax import ast
from libcqasm.syntax.versions import read_any_version

_NEWEST_MINOR = 2


def read(source: Source, context: Context) -> list[ast.Statement]:
    """The same program in cQASM 2.0. Raises `CqasmError` with every error found."""
    version = read_any_version(source)
    assert version is not None
    version.warn_if_newer(_NEWEST_MINOR, context.reporter)
    program = parse(source, context.reporter)
    translate = partial(translate_program, program, version, context.layout or ())
    if pragmas := _platform_pragmas(program):
        # Late, because platform files need jsonschema, which is slow to import.
        from libcqasm.languages.cqasm1.platform_pragma import on_platform

        statements = on_platform(pragmas, context, translate)
    else:
        statements = translate(context.instructions, context.reporter)
    context.reporter.check()
    return statements


def _platform_pragmas(program: v1.Block) -> list[v1.Annotation]:
    return [
        mark
        for statement in program
        if isinstance(statement, v1.Bundle)
        for node in statement.operations
        if node.name == "pragma"
        for mark in node.annotations
        if (mark.interface, mark.operation) == ("ql", "platform")
    ]
