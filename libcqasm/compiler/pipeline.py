"""Compiles a source to cQASM 2.0: its front end, then the optimiser, then code generation.

Each function raises `CqasmError` with every error found.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.options import Options
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source
from libcqasm.compiler.codegen.pipeline import generate
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Module
from libcqasm.compiler.ir.printer import print_module
from libcqasm.compiler.optimiser.pipeline import optimise
from libcqasm.compiler.optimiser.rounded_gates import has_rounded_gates
from libcqasm.compiler.tree import Node, print_tree
from libcqasm.program.obstacles import PRAGMA, Obstacle
from libcqasm.syntax.printer import print_directive

# Lowers a source to the IR. It looks for imports in the folders, and lists each file that it reads.
FrontEnd = Callable[[Source, Sequence[Path], list[Source], Library, Reporter], Module]

_MOST_SLOTS = 63  # controls of a gate on the pool; with the target, a bit each of a 64-bit index


class Lowered(NamedTuple):
    """A program's IR, the library that it calls, and the files that it was read from."""

    module: Module
    library: Library
    sources: tuple[Source, ...]
    obstacles: list[Obstacle]  # what kept kets off qubits


def compile_source(
    source: Source, lower: FrontEnd, options: Options
) -> tuple[Source, tuple[Source, ...]]:
    """The cQASM text and the files that it came from."""
    with raised_interpreter_limits():
        module, library, sources, obstacles = lower_source(source, lower, options)
        text = generate(module, library, source.name, options.optimise)
    text += "".join(f"pragma {print_directive(*PRAGMA, o.data())}\n" for o in obstacles)
    return Source(f"<compiled from {source.name}>", text), sources


def lower_source(source: Source, lower: FrontEnd, options: Options) -> Lowered:
    """The IR that code generation would get: optimised, unless the options say otherwise."""
    slots = min(options.pool - 1, _MOST_SLOTS)
    library = Library(HEAP_SIZE=options.heap, POOL_SIZE=options.pool, POOL_SLOTS=slots)
    folders, sources = [Path(folder) for folder in options.include_dirs], list[Source]()
    with _reporting(options) as reporter:
        module = lower(source, folders, sources, library, reporter)
    is_optimised = options.optimise or has_rounded_gates(module)
    module, obstacles = optimise(module) if is_optimised else (module, [])
    return Lowered(module, library, tuple(sources), obstacles)


def tree_text(source: Source, parse: Callable[[Source], Node], options: Options) -> str:
    """The printed syntax tree of a source."""
    with raised_interpreter_limits(), _reporting(options):
        return print_tree(parse(source))


def ir_text(source: Source, lower: FrontEnd, options: Options) -> str:
    """The printed IR of a source."""
    with raised_interpreter_limits():
        return print_module(lower_source(source, lower, options).module)


@contextmanager
def _reporting(options: Options) -> Iterator[Reporter]:
    """An error that ends the front end is raised together with those reported before it."""
    reporter = Reporter(options.limits)
    try:
        yield reporter
    except CompileError as error:
        reporter.error(error)
        reporter.stop()
