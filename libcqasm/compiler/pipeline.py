"""Compiles a source to cQASM 2.0: its front end, then the optimiser, then code generation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.options import Options
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source
from libcqasm.compiler.codegen.pipeline import generate
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Module
from libcqasm.compiler.optimiser.pipeline import optimise

# Lowers a source to the IR. It looks for imports in the folders, and lists each file that it reads.
FrontEnd = Callable[[Source, Sequence[Path], list[Source], Library, Reporter], Module]

_MOST_SLOTS = 63


def compile_source(
    source: Source, lower: FrontEnd, options: Options
) -> tuple[Source, tuple[Source, ...]]:
    """The cQASM text and the files that it came from. Raises `CqasmError` with every error."""
    slots = min(options.pool - 1, _MOST_SLOTS)
    library = Library(HEAP_SIZE=options.heap, POOL_SIZE=options.pool, POOL_SLOTS=slots)
    reporter, sources = Reporter(options.limits), list[Source]()
    folders = [Path(folder) for folder in options.include_dirs]
    with raised_interpreter_limits():
        try:
            module = lower(source, folders, sources, library, reporter)
        except CompileError as fault:
            reporter.error(fault)
            reporter.stop()
        module = optimise(module) if options.optimise else module
        text = generate(module, library, source.name, options.optimise)
    return Source(f"<compiled from {source.name}>", text), tuple(sources)
