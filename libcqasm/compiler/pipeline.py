"""Takes Quark or QLang through its front end, the optimiser and the back end."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path, PurePath

from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.limits import ARRAY_SIZE, DEFAULT_LIMITS, Limits
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source
from libcqasm.base.text_hints import refuse_openqasm

LANGUAGES = {".qk": "quark", ".ql": "qlang"}
HEAP_RANGE = 1 << 10, ARRAY_SIZE
POOL_RANGE = 3, 1 << 12
_MOST_SLOTS = 63


@dataclass(frozen=True)
class Options:
    language: str | None = None  # by default, as the name's suffix says
    optimise: bool = True
    heap: int = 80_000_000  # words; only those that are used take memory
    pool: int = 128  # qubits


DEFAULTS = Options()


def language_of(source: Source, options: Options) -> str:
    return options.language or LANGUAGES.get(PurePath(source.name).suffix.lower(), "cqasm")


def as_cqasm(
    source: Source,
    options: Options = DEFAULTS,
    folders: Iterable[str | os.PathLike[str]] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Source, tuple[Source, ...]]:
    """The source, compiled if it is not cQASM already, and the files that it was compiled from.

    Raises `CqasmError` with every error found.
    """
    if (language := language_of(source, options)) == "cqasm":
        return source, ()
    refuse_openqasm(source)
    # Late, so that a cQASM program does not wait for the compilers to load.
    from libcqasm.compiler.codegen.pipeline import generate
    from libcqasm.compiler.ir.library import Library
    from libcqasm.compiler.optimiser.pipeline import optimise

    lower = import_module(f"libcqasm.languages.{language}.statements").lower
    slots = min(options.pool - 1, _MOST_SLOTS)
    library = Library(HEAP_SIZE=options.heap, POOL_SIZE=options.pool, POOL_SLOTS=slots)
    reporter, sources = Reporter(limits), list[Source]()
    with raised_interpreter_limits():
        try:
            module = lower(source, list(map(Path, folders)), sources, library, reporter)
        except CompileError as fault:
            reporter.error(fault)
            reporter.stop()
        module = optimise(module) if options.optimise else module
        text = generate(module, library, source.name, options.optimise)
    return Source(f"<compiled from {source.name}>", text), tuple(sources)
