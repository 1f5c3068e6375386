"""Takes a source, or a syntax tree, through the passes that make it a flat `Program`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from libcqasm.assembler.context import Context
from libcqasm.assembler.expand import expand_macros
from libcqasm.assembler.include import include_files
from libcqasm.assembler.resolve import resolve_names
from libcqasm.assembler.synthesize import synthesize
from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.base.options import DEFAULTS, Gates, Options
from libcqasm.base.reporting import Reporter
from libcqasm.base.source import Source
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.isa.table import InstructionSet, builtin
from libcqasm.languages import registry
from libcqasm.passes import run_passes
from libcqasm.passes.placement import place_on_device
from libcqasm.platforms.shipped import read_gates
from libcqasm.program import Program
from libcqasm.syntax import ast
from libcqasm.syntax.printer import print_statements

# The assembler's passes, after any of which `print_after` can stop.
PASSES = ("parse", "include", "resolve", "expand", "synthesize")

_Tree = Sequence[ast.Statement]


def assemble_source(source: Source, options: Options = DEFAULTS) -> Program:
    """Assemble a source in any language. Raises `CqasmError` with every error found."""
    cqasm, originals = registry.as_cqasm(source, options)

    def attempt(reporter: Reporter) -> Program:
        with raised_interpreter_limits():
            context = _context(options, reporter)
            tree = registry.read(cqasm, context)
            program = _assemble(tree, source.name, options, context, originals)
            return replace(program, conventions=registry.conventions_of(source, options))

    try:
        return attempt(reporter := Reporter(options.limits))
    except CqasmError as rejection:
        if not reporter.spans_elided:
            raise
        known_errors = [diagnostic.location for diagnostic in rejection.diagnostics]
    # Long files are read without the positions of operands, so find those that are to blame.
    return attempt(Reporter(options.limits, known_errors))


def assemble_tree(
    statements: _Tree,
    name: str = "<tree>",
    options: Options = DEFAULTS,
    instructions: InstructionSet | None = None,
) -> Program:
    """Assemble nodes of `libcqasm.syntax.ast` that were built without any text.

    Nodes may be shared, and need no spans. `instructions` takes the place of `options.gates`, for a
    caller that has read those already. Raises `CqasmError` with every error found.
    """
    with raised_interpreter_limits():
        reporter = Reporter(options.limits)
        context = Context(instructions or read_instructions(options.gates, reporter), reporter)
        return _assemble(statements, name, options, context)


def print_after(source: Source, pass_name: str, options: Options = DEFAULTS) -> str:
    """The program as cQASM 2.0 after one of `PASSES`, or one of the compiler's stages as text."""
    if pass_name in registry.COMPILER_STAGES:
        return registry.print_compiler_stage(source, pass_name, options)
    if pass_name not in PASSES:
        raise ValueError(f"unknown pass {pass_name!r}; the passes are {', '.join(PASSES)}")
    if pass_name == "synthesize":
        return to_cqasm(assemble_source(source, options))
    cqasm, _ = registry.as_cqasm(source, options)
    with raised_interpreter_limits():
        context = _context(options, Reporter(options.limits))
        tree = _run_tree_passes(registry.read(cqasm, context), pass_name, options, context)
        context.reporter.check()
        return print_statements(tree)


def _assemble(
    tree: _Tree, name: str, options: Options, context: Context, originals: tuple[Source, ...] = ()
) -> Program:
    tree = _run_tree_passes(tree, "expand", options, context)
    program = replace(synthesize(tree, name, context), originals=originals)
    program = place_on_device(program, options.layout, context.reporter)
    passes = [*options.passes, options.schedule] if options.schedule else options.passes
    return run_passes(program, passes, context.reporter)


def _run_tree_passes(tree: _Tree, last: str, options: Options, context: Context) -> _Tree:
    """The syntax tree after the pass `last`."""
    read, folders = partial(registry.read_included, context=context), options.include_dirs
    passes: dict[str, Callable[[_Tree], _Tree]] = {
        "include": partial(include_files, folders=folders, parse=read, reporter=context.reporter),
        "resolve": partial(resolve_names, context=context),
        "expand": partial(expand_macros, context=context),
    }
    for name in PASSES[1 : PASSES.index(last) + 1]:
        tree = passes[name](tree)
    return tree


def read_instructions(gates: Gates | None, reporter: Reporter) -> InstructionSet:
    """The instructions under these gate definition files; their `platform` has the device."""
    sources = [] if gates is None else read_gates(gates, reporter.limits)
    if not sources:
        return builtin()
    from libcqasm.platforms.gate_file import read_gate_files  # jsonschema is slow to import

    return read_gate_files(sources, reporter, registry.read_decomposition)


def _context(options: Options, reporter: Reporter) -> Context:
    instructions = read_instructions(options.gates, reporter)
    return Context(
        instructions,
        reporter,
        include_dirs=options.include_dirs,
        layout=options.layout,
        is_scheduled=options.schedule is not None,
    )
