"""Reads an OpenQASM file of either version, with the files that it includes."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from libcqasm.assembler.context import Context
from libcqasm.assembler.include import IncludedFiles
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Origin, Source
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.parser import parse
from libcqasm.languages.openqasm.standard_gates import LIBRARIES
from libcqasm.languages.openqasm.translator import translate
from libcqasm.syntax import ast
from libcqasm.syntax.openqasm_versions import openqasm_version


def read(source: Source, context: Context) -> list[ast.Statement]:
    """The same program in cQASM 2.0. Raises `CqasmError` with every error found."""
    version, reporter = openqasm_version(source) or 3, context.reporter
    files = IncludedFiles(context.include_dirs, reporter)

    def spliced(
        statements: Sequence[qasm.Statement], open_files: tuple[Path, ...]
    ) -> Sequence[qasm.Statement]:
        whole: list[qasm.Statement] = []
        for node in statements:
            if type(node) is not qasm.Include or node.path in LIBRARIES:
                whole.append(node)
                continue
            try:
                included, now_open = files.read(node.path, node.span, open_files)
            except CompileError as fault:
                reporter.error(fault, node.span)
                reporter.stop()
            origin = Origin("in the file included here", node.span)
            whole += spliced(parse(included, version, reporter, origin), now_open)
        return whole

    return translate(spliced(parse(source, version, reporter), ()), context, version)
