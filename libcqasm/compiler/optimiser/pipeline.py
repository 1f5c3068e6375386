"""The optimiser's passes, in order."""

from __future__ import annotations

from collections.abc import Collection

from libcqasm.base.source import Span
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import Module, simple
from libcqasm.compiler.ir.types import WIRE
from libcqasm.compiler.optimiser.binding_time import BindingTimes, is_quantum
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.known_circuits import CircuitSpecialiser
from libcqasm.compiler.optimiser.registers import assign_static_qubits


def optimise(module: Module) -> Module:
    """Turn as much quantum work as possible into plain gates on fixed qubits.

    Only trying shows which operations can become such gates. If some cannot, a second try leaves
    alone the loops and calls that serve only those.
    """
    graph = CallGraph(module)
    optimised, non_specialisable = _specialise_and_lower(graph, ())
    return _specialise_and_lower(graph, non_specialisable)[0] if non_specialisable else optimised


def _specialise_and_lower(
    graph: CallGraph, non_specialisable: Collection[Span | None]
) -> tuple[Module, set[Span | None]]:
    """One try. Also returns the places whose quantum operations were left to run time."""
    specialiser = CircuitSpecialiser(graph, BindingTimes(graph, non_specialisable))
    module = remove_dead_code(specialiser.specialise())
    module, on_wires = assign_static_qubits(module), set[Span | None]()
    if specialiser.operators:
        from libcqasm.compiler.optimiser.kets import lift_kets  # needs NumPy

        module, on_wires, _ = lift_kets(module, specialiser.operators)
    module, residual = remove_dead_code(module), set[Span | None]()
    for s in (s for function in module.functions() for s in simple(module.body(function))):
        if any(operand.type is WIRE for operand in (*s.args, *s.results)):
            on_wires.add(s.span)
        elif is_quantum(s):
            residual.add(s.span)
    return module, residual - on_wires - {None}
