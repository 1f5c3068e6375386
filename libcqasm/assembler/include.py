"""Replaces each `include` with the statements of the file that it names."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from libcqasm.assembler.annotate import annotate
from libcqasm.base.limits import INCLUDE_DEPTH, limit_hint
from libcqasm.base.reader import read_source
from libcqasm.base.reporting import CompileError, LimitError, Reporter
from libcqasm.base.source import Origin, Source, Span
from libcqasm.syntax import ast

Parse = Callable[[Source, Origin], Sequence[ast.Statement]]

_MAY_INCLUDE = frozenset({ast.Include, ast.Macro, ast.For, ast.If})


def include_files(
    statements: Sequence[ast.Statement],
    folders: Iterable[str | os.PathLike[str]],
    parse: Parse,
    reporter: Reporter,
) -> Sequence[ast.Statement]:
    """Afterwards there are no `include` statements. Stops the run if a file is missing."""
    includer = _Includer(IncludedFiles(folders, reporter), parse, reporter)
    included = includer.splice(statements, ())
    if includer.failed:
        reporter.stop()
    return included


class _Includer:
    def __init__(self, files: IncludedFiles, parse: Parse, reporter: Reporter) -> None:
        self._files, self._parse, self._reporter = files, parse, reporter
        self.failed = False

    def splice(
        self, statements: Sequence[ast.Statement], open_files: tuple[Path, ...]
    ) -> tuple[ast.Statement, ...]:
        if _MAY_INCLUDE.isdisjoint(map(type, statements)):
            return tuple(statements)
        spliced: list[ast.Statement] = []
        for statement in statements:
            if isinstance(statement, ast.Include):
                try:
                    spliced += annotate(self._read(statement, open_files), statement.annotations)
                except CompileError as fault:
                    self.failed = True
                    self._reporter.error(fault, statement.span)
                continue
            if isinstance(statement, ast.Macro | ast.For | ast.If):
                statement = replace(statement, body=self.splice(statement.body, open_files))
            if isinstance(statement, ast.If):
                statement = replace(
                    statement, otherwise=self.splice(statement.otherwise, open_files)
                )
            spliced.append(statement)
        return tuple(spliced)

    def _read(self, include: ast.Include, open_files: tuple[Path, ...]) -> Sequence[ast.Statement]:
        source, open_files = self._files.read(include.path, include.span, open_files)
        statements = self._parse(source, Origin("in the file included here", include.span))
        for statement in statements:
            if isinstance(statement, ast.Subcircuit):
                fault = CompileError("an included file cannot start a subcircuit")
                self._reporter.error(fault, statement.span)
        return self.splice(statements, open_files)


class IncludedFiles:
    """Finds and reads the files that a program includes, within the limits."""

    def __init__(self, folders: Iterable[str | os.PathLike[str]], reporter: Reporter) -> None:
        self._folders, self._reporter = [Path(folder) for folder in folders], reporter
        self._count = self._repeated_bytes = 0
        self._seen: set[Path] = set()

    def read(
        self, name: str, span: Span, open_files: tuple[Path, ...]
    ) -> tuple[Source, tuple[Path, ...]]:
        """The file that the include at `span` names, and the files that are open around it."""
        including = span.source.path
        path = self._find(name, including.parent if including else Path())
        if including:
            open_files = (*open_files, including.resolve())
        if path.resolve() in open_files:
            cycle = [*open_files[open_files.index(path.resolve()) :], path]
            raise CompileError(
                f"this include forms a cycle: {' -> '.join(file.name for file in cycle)}"
            )
        source = read_source(path, self._reporter.limits)
        self._check_limits(path.resolve(), len(source.text), len(open_files))
        return source, open_files

    def _find(self, name: str, beside: Path) -> Path:
        folders = [beside, *self._folders]
        for folder in folders:
            if os.path.isfile(path := folder / name):
                if not os.access(path, os.R_OK):
                    raise CompileError(f'cannot read "{path}": permission denied')
                return path
        looked = ", ".join(f'"{folder}"' for folder in dict.fromkeys(folders))
        raise CompileError(
            f'cannot find the file "{name}"', hint=f"looked in {looked}; `-I` adds a folder"
        )

    def _check_limits(self, path: Path, size: int, depth: int) -> None:
        limits = self._reporter.limits
        self._count += 1
        self._repeated_bytes += size if path in self._seen else 0
        self._seen.add(path)
        if depth > INCLUDE_DEPTH:
            raise LimitError(f"includes are nested more than {INCLUDE_DEPTH} deep")
        if self._count > limits.includes:
            raise LimitError(
                f"the program has more than {limits.includes:,} includes",
                hint=limit_hint("includes"),
            )
        if self._repeated_bytes > limits.reincluded_bytes:
            raise LimitError(
                f"files are included again for more than {limits.reincluded_bytes:,} bytes",
                hint=limit_hint("reincluded-bytes", "include a macro once"),
            )
