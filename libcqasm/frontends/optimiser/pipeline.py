"""The optimiser's passes, in order."""

from __future__ import annotations

from collections.abc import Collection

from libcqasm.frontends.ir.call_graph import CallGraph
from libcqasm.frontends.ir.nodes import Module, simple
from libcqasm.frontends.ir.types import WIRE
from libcqasm.frontends.optimiser.dead_code import remove_dead_code
from libcqasm.frontends.optimiser.demand import Demand, is_quantum
from libcqasm.frontends.optimiser.registers import fix_registers
from libcqasm.frontends.optimiser.specialise import Specialiser
from libcqasm.source import Span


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
        from libcqasm.frontends.optimiser.kets import lift_kets  # needs NumPy

        module, plain = lift_kets(module, specialiser.operators)
    module, left = remove_dead_code(module), set[Span | None]()
    for s in (s for function in module.functions() for s in simple(module.body(function))):
        if any(operand.type is WIRE for operand in (*s.args, *s.results)):
            plain.add(s.span)
        elif is_quantum(s):
            left.add(s.span)
    return module, left - plain - {None}
