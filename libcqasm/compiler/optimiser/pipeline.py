"""The optimiser's passes, in order."""

from __future__ import annotations

from collections.abc import Collection

from libcqasm.base.source import Span
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import Module, simple
from libcqasm.compiler.ir.types import WIRE
from libcqasm.compiler.optimiser.binding_time import Demand, is_quantum
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.registers import fix_registers
from libcqasm.compiler.optimiser.specialise import Specialiser


def optimise(module: Module) -> Module:
    """Only trying shows which operations can become plain gates.

    If some cannot, a second try leaves alone the loops and calls that serve only those.
    """
    graph = CallGraph(module)
    optimised, hopeless = _try(graph, ())
    return _try(graph, hopeless)[0] if hopeless else optimised


def _try(graph: CallGraph, hopeless: Collection[Span | None]) -> tuple[Module, set[Span | None]]:
    specialiser = Specialiser(graph, Demand(graph, hopeless))
    module = remove_dead_code(specialiser.specialise())
    module, plain = fix_registers(module), set[Span | None]()
    if specialiser.operators:
        from libcqasm.compiler.optimiser.kets import lift_kets  # needs NumPy

        module, plain = lift_kets(module, specialiser.operators)
    module, left = remove_dead_code(module), set[Span | None]()
    for s in (s for function in module.functions() for s in simple(module.body(function))):
        if any(operand.type is WIRE for operand in (*s.args, *s.results)):
            plain.add(s.span)
        elif is_quantum(s):
            left.add(s.span)
    return module, left - plain - {None}
