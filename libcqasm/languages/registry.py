"""The languages that are read, and the only place where a source's language is decided.

If a source's suffix or `Options.language` names one of `COMPILED`, it is first compiled to cQASM
text. The text then goes to the first of `LANGUAGES` that recognises it, which gives the syntax tree
of cQASM 2.0. Generated parsers are slow to import, so a row names the module of its language, and
that module is imported only when a source needs it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import PurePath

from libcqasm.assembler.context import Context
from libcqasm.base.diagnostics import CqasmError, Diagnostic, error
from libcqasm.base.options import DEFAULTS, Options
from libcqasm.base.source import Location, Origin, Source, Span
from libcqasm.platforms.decompositions import Decomposition
from libcqasm.program import Conventions
from libcqasm.syntax import ast
from libcqasm.syntax.openqasm_versions import openqasm_version
from libcqasm.syntax.versions import read_any_version, read_version

# A compiler makes up the names of its scalars, and its programs have their own output.
_WHOLE_PROGRAM = Conventions(takes_inputs=False, prints_own_results=True)


@dataclass(frozen=True)
class Language:
    """A language that is recognised by its text and translated straight to the syntax tree.

    Its module, within `libcqasm.languages`, has a function `read(source, context)`. That returns
    the statements, and may set `context.instructions` if the source brings its own platform.
    """

    module: str
    detect: Callable[[Source], bool]


@dataclass(frozen=True)
class CompiledLanguage:
    """A language that is recognised by its suffix and goes through the compiler.

    Its module has a function `lower`, which is a `libcqasm.compiler.pipeline.FrontEnd`, and a
    function `parse_file(source)`, which returns the syntax tree.
    """

    module: str
    suffix: str
    conventions: Conventions = _WHOLE_PROGRAM


def _has_major_version(*majors: int) -> Callable[[Source], bool]:
    return lambda source: (found := read_any_version(source)) is not None and found.major in majors


LANGUAGES = (
    Language("cqasm1.reader", _has_major_version(0, 1)),  # 0: it has no version line
    Language("cqasm3.translator", _has_major_version(3)),
    # It also refuses the versions that no language has.
    Language("cqasm2", lambda source: read_version(source) is not None),
    Language("assembled_json", lambda source: bool(re.match(r'\s*\{\s*"', source.text))),
    # Last, because its version line is optional.
    Language("openqasm.reader", lambda source: openqasm_version(source) is not None),
)

# By the name that `Options.language` and `--language` give.
COMPILED = {
    "quark": CompiledLanguage("quark.statements", ".qk"),
    "qlang": CompiledLanguage("qlang.statements", ".ql"),
}
NOT_COMPILED = "cqasm"  # the name that has a source read by its text, whatever its suffix
COMPILER_STAGES = ("tree", "ir", "optimised-ir")  # what `print_compiler_stage` can show


def compiled_language(source: Source, options: Options = DEFAULTS) -> CompiledLanguage | None:
    """The language to compile the source from, or None if it is read as it is."""
    if options.language:
        return None if options.language == NOT_COMPILED else COMPILED[options.language]
    suffix = PurePath(source.name).suffix.lower()
    return next((language for language in COMPILED.values() if language.suffix == suffix), None)


def as_cqasm(source: Source, options: Options = DEFAULTS) -> tuple[Source, tuple[Source, ...]]:
    """The source, compiled if its language needs that, and the files that it was compiled from.

    Raises `CqasmError` with every error found.
    """
    if (language := compiled_language(source, options)) is None:
        return source, ()
    from libcqasm.compiler.pipeline import compile_source

    return compile_source(source, import_module(f"{__package__}.{language.module}").lower, options)


def conventions_of(source: Source, options: Options = DEFAULTS) -> Conventions:
    """How the programs of a source's language expect to be run."""
    language = compiled_language(source, options)
    return language.conventions if language else Conventions()


def print_compiler_stage(source: Source, stage: str, options: Options = DEFAULTS) -> str:
    """One of `COMPILER_STAGES` as text. Raises `CqasmError` with every error found up to there."""
    if (language := compiled_language(source, options)) is None:
        message = f"only a compiled language has the stage `{stage}`"
        hint = f"name one with --language: {' or '.join(COMPILED)}; for cQASM, stop after `parse`"
        raise CqasmError(Diagnostic(Location(source.name), message, hint))
    from libcqasm.compiler.pipeline import ir_text, tree_text

    front_end = import_module(f"{__package__}.{language.module}")
    if stage == "tree":
        return tree_text(source, front_end.parse_file, options)
    options = replace(options, optimise=False) if stage == "ir" else options
    return ir_text(source, front_end.lower, options)


def read(source: Source, context: Context) -> Sequence[ast.Statement]:
    """The syntax tree of a source in any of `LANGUAGES`. Raises `CqasmError` if it is in none."""
    for language in LANGUAGES:
        if language.detect(source):
            reader = import_module(f"{__package__}.{language.module}")
            statements: Sequence[ast.Statement] = reader.read(source, context)
            return statements
    raise error(Span(source, 0, 1), "the version line is missing", "start with `version 2.0`")


def read_included(source: Source, origin: Origin, context: Context) -> Sequence[ast.Statement]:
    """The syntax tree of an included file, which is always cQASM 2.0."""
    from libcqasm.languages import cqasm2

    return cqasm2.read_included(source, origin, context.reporter)


def read_decomposition(code: str) -> Decomposition:
    """Parse what an OpenQL platform decomposes a gate into, which is always cQASM 1.2."""
    from libcqasm.languages.cqasm1.decomposition import ParsedDecomposition

    return ParsedDecomposition(code)
