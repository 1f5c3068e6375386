"""The back end's passes, in order, and the file that they end in."""

from __future__ import annotations

from collections.abc import Iterator

from libcqasm.compiler.codegen import syntax
from libcqasm.compiler.codegen.emit import Emitter
from libcqasm.compiler.codegen.flatten import Flattener
from libcqasm.compiler.codegen.listing import layout, side_by_side
from libcqasm.compiler.codegen.ownership import count_references
from libcqasm.compiler.codegen.peephole import tidy
from libcqasm.compiler.codegen.phases import lower_phases
from libcqasm.compiler.codegen.pool import PoolLowering, pool_declarations, uses_pool
from libcqasm.compiler.codegen.resources import Resources
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import (
    Call,
    Function,
    Module,
    Simple,
    Statement,
    constant,
    rewrite,
    simple,
)
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.facts import Facts
from libcqasm.compiler.optimiser.propagate import Propagator

_ROW = 12  # constants on a line


def generate(module: Module, library: Library, name: str, optimised: bool) -> str:
    module = lower_phases(module)
    pooled = any(uses_pool(s) for f in module.functions() for s in simple(module.body(f)))
    library.constants["POOL_USED"] = constant(pooled)
    flattener = Flattener(library)
    module = _clean(_to_scalars(module, library, flattener), optimised)

    resources = Resources(CallGraph(module))
    code: list[str] = []
    declarations, start = pool_declarations(library) if pooled else ([], [])
    for function, label in resources.entry_points.items():
        lines = list(layout(Emitter(resources, function).lines()))
        code += ["", f"{label}:", *side_by_side(resources.declared[function], "    "), *lines]
    declarations[:0] = [f"qubit q[{resources.qubits}]"] * (resources.qubits > 0)
    declarations += side_by_side(resources.declared[None], "")
    declarations += _heap(library, flattener, resources.heaps)
    heading = ["version 2.0", syntax.comment(f"Compiled from {name}"), *[""] * bool(declarations)]
    return "\n".join([*heading, *declarations, *start, *code, ""])


def _to_scalars(module: Module, library: Library, flattener: Flattener) -> Module:
    """Each step may call for more of the library, which then takes the same steps."""
    pool, flat, waiting = PoolLowering(library), dict[Function, Function](), []

    def twin(function: Function) -> Function:
        if function not in flat:
            parameters, results = map(flattener.variables, (function.parameters, function.results))
            flat[function] = Function(function.name, parameters, results, [], function.routine)
            waiting.append(function)
        return flat[function]

    def redirect(s: Simple) -> list[Statement]:
        return [
            Call(twin(s.function), s.args, s.results, s.span, s.safe) if isinstance(s, Call) else s
        ]

    entry = twin(module.entry)
    for function in waiting:
        body = count_references(
            function, rewrite(module.body(function), pool.change), module.globals
        )
        body = rewrite(body, flattener.change, lambda condition: flattener.operand(condition)[0])
        flat[function].body = rewrite(body, redirect)
    if module.main not in flat:  # it was inlined
        entry.name = module.main.name
    return Module(entry, entry, frozenset(flattener.variables(list(module.globals))))


def _clean(module: Module, optimised: bool) -> Module:
    """Splitting records leaves many copies behind. The library is always rid of them."""
    propagator = Propagator(CallGraph(module))
    chosen = [f for f in module.functions() if optimised or f.routine]
    bodies = {f: propagator.run(f.body, Facts()) for f in chosen}
    module = remove_dead_code(module.with_bodies(bodies))
    return module.with_bodies(
        {f: tidy(f, module.body(f), module.globals) for f in module.functions()}
    )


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
                row = ", ".join(map(syntax.number, words[k : k + _ROW]))
                yield f"set {heap}[{first + k}:{first + min(k + _ROW, len(words)) - 1}] = {{{row}}}"
