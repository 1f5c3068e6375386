"""The passes of code generation, in order, and the layout of the file that they write."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from libcqasm.compiler.codegen import spelling
from libcqasm.compiler.codegen.appending import append_items, empty_dead_globals
from libcqasm.compiler.codegen.conditions import split_conditions
from libcqasm.compiler.codegen.emit import Emitter
from libcqasm.compiler.codegen.flatten import Flattener
from libcqasm.compiler.codegen.listing import layout, pack_declarations
from libcqasm.compiler.codegen.ownership import count_references
from libcqasm.compiler.codegen.peephole import merge_neighbours
from libcqasm.compiler.codegen.phases import lower_phases
from libcqasm.compiler.codegen.pool import PoolLowering, uses_pool
from libcqasm.compiler.codegen.ranges import decide_comparisons
from libcqasm.compiler.codegen.redundancy import Numbering
from libcqasm.compiler.codegen.register_names import SHOW_OUTPUTS, name_pool_registers
from libcqasm.compiler.codegen.resources import Resources
from libcqasm.compiler.codegen.shown_kets import lower_shown_kets
from libcqasm.compiler.codegen.uniqueness import unshared_levels
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import (
    Call,
    Function,
    Loop,
    Module,
    Simple,
    Statement,
    constant,
    rewrite,
    simple,
)
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.environment import Environment
from libcqasm.compiler.optimiser.propagate import Propagator
from libcqasm.syntax.printer import HEADER, INDENT

_CONSTANTS_AHEAD = 6  # lines that fill the heap; more go behind the program, in a routine
_ROW = 12  # heap constants on a line, which keeps a line of small integers readable


def generate(module: Module, library: Library, name: str, optimised: bool) -> str:
    """The whole cQASM 2.0 file for a module. `name` is that of its source."""
    module, arrays = lower_shown_kets(module, library)
    module = lower_phases(module)
    pooled = any(uses_pool(s) for f in module.functions() for s in simple(module.body(f)))
    library.constants["POOL_USED"] = constant(pooled)
    module = name_pool_registers(module) if pooled else module
    pool, flattener = PoolLowering(library), Flattener(library)
    module = _simplify(_to_scalars(module, pool, flattener, optimised), optimised)
    module = _speed_up(module) if optimised else module
    module = module.with_bodies(
        {f: merge_neighbours(f, module.body(f), module.globals) for f in module.functions()}
    )

    resources = Resources(CallGraph(module))
    declarations, start = pool.declarations() if pooled else ([], [])
    shared, program = _functions(resources, in_library=False)
    private, routines = _functions(resources, in_library=True)
    declarations[:0] = [f"qubit q[{resources.qubits}]"] * (resources.qubits > 0) + arrays
    declarations += shared
    heap = list(_heap(library, flattener, resources.heaps))
    constants = [line for line in heap if line.startswith("set ")]
    if len(constants) > _CONSTANTS_AHEAD:
        label = resources.labels.new("load_constants")
        routines += ["", f"{label}:", *(INDENT + line for line in (*constants, "ret"))]
        heap = [*(line for line in heap if not line.startswith("set ")), f"call {label}"]
    sections = [
        [HEADER, spelling.comment(f"Compiled from {name}")],
        [*declarations, *heap, *start],
        program[1:],
        [SHOW_OUTPUTS, *resources.wire_names.pragmas()],
        [spelling.comment("The run-time library"), *private, *routines] if routines else [],
    ]
    return "\n\n".join("\n".join(section) for section in sections if section) + "\n"


def _functions(resources: Resources, in_library: bool) -> tuple[list[str], list[str]]:
    """The program's functions or the library's, and the declarations that must precede them."""
    code: list[str] = []
    for function, label in resources.entry_points.items():
        if function.in_library == in_library:
            lines = list(layout(Emitter(resources, function).lines()))
            own = pack_declarations(resources.declared[function], INDENT)
            code += ["", f"{label}:", *own, *lines]
    return pack_declarations(resources.declared.pop(None, []), ""), code


def _to_scalars(
    module: Module, pool: PoolLowering, flattener: Flattener, optimised: bool
) -> Module:
    """Lower pool registers, count references and flatten records, in each function.

    Each step may call more of the library, which then takes the same steps.
    """
    flat, waiting = dict[Function, Function](), []

    def flattened(function: Function) -> Function:
        if function not in flat:
            parameters, results = map(flattener.variables, (function.parameters, function.results))
            flat[function] = replace(function, parameters=parameters, results=results, body=[])
            waiting.append(function)
        return flat[function]

    def redirect(s: Simple) -> list[Statement]:
        return [
            Call(flattened(s.function), s.args, s.results, s.span, s.safe)
            if isinstance(s, Call)
            else s
        ]

    def on_words(function: Function) -> list[Statement]:
        body, is_own = module.body(function), not function.in_library
        body = empty_dead_globals(body, graph) if is_own else body
        body = append_items(body, module.globals) if is_own and optimised else body
        body = count_references(function, rewrite(body, pool.change), module.globals)
        levels = unshared_levels(body, module.globals) if optimised else {}
        return rewrite(
            body,
            lambda s: flattener.change(s, levels.get(s, 0)),
            lambda condition: flattener.operand(condition)[0],
        )

    graph, entry = CallGraph(module), flattened(module.entry)
    for function in waiting:
        flat[function].body = rewrite(on_words(function), redirect)
    if module.main not in flat:  # it was inlined
        entry.name = module.main.name
    return Module(entry, entry, frozenset(flattener.variables(list(module.globals))))


def _simplify(module: Module, optimised: bool) -> Module:
    """Remove the copies that flattening leaves. The library gets this even under -O0."""
    propagator = Propagator(CallGraph(module))
    chosen = [f for f in module.functions() if optimised or f.in_library]
    bodies = {f: propagator.run(f.body, Environment()) for f in chosen}
    return remove_dead_code(module.with_bodies(bodies))


def _speed_up(module: Module) -> Module:
    """Spend fewer instructions on conditions, addresses and checks, wherever they may repeat."""
    graph = CallGraph(module)
    looping = graph.containing(lambda s: isinstance(s, Loop))
    if not looping and not any(f in reached for f, reached in graph.reachable.items()):
        return module
    bodies = {f: split_conditions(module.body(f), f is not module.entry) for f in graph.callees}
    module = remove_dead_code(module.with_bodies(bodies))
    module = _numbered(module, module.functions())
    graph = CallGraph(module)
    bodies = {f: new for f in graph.callees if (new := decide_comparisons(module.body(f), graph))}
    return _numbered(module.with_bodies(bodies), list(bodies)) if bodies else module


def _numbered(module: Module, functions: list[Function]) -> Module:
    numbering = Numbering(CallGraph(module))
    return remove_dead_code(module.with_bodies({f: numbering.rewritten(f) for f in functions}))


def _heap(library: Library, flattener: Flattener, used: set[str]) -> Iterator[str]:
    size, top, start = (library.constants[name].value for name in ("HEAP_SIZE", "TOP", "CONSTANTS"))
    size = max(size, flattener.top)
    if used:
        yield f"int<64> heap[{size}]"
        yield f"set heap[0:{start - 1}] = 0"
        yield f"set heap[{top}] = {flattener.top}"
    if "reals" in used:
        yield f"double reals[{size}]"
    for heap, blocks in (("heap", flattener.integers), ("reals", flattener.reals)):
        for first, words in blocks.items() if used and heap in {*used, "heap"} else ():
            for k in range(0, len(words), _ROW):
                row = ", ".join(map(spelling.number, words[k : k + _ROW]))
                yield f"set {heap}[{first + k}:{first + min(k + _ROW, len(words)) - 1}] = {{{row}}}"
