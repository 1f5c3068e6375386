"""The optimiser's passes, in order."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import Call, Module, simple
from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.ir.types import WIRE
from libcqasm.compiler.optimiser.binding_time import BindingTimes, is_quantum
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.dispatch import dispatch_indices
from libcqasm.compiler.optimiser.known_circuits import CircuitSpecialiser
from libcqasm.compiler.optimiser.registers import assign_static_qubits
from libcqasm.program.obstacles import Obstacle


class _Try(NamedTuple):
    module: Module
    residual: set[Span | None]  # the places whose quantum operations all go without fixed qubits
    dispatched: set[Span | None]  # those that choose among fixed qubits at run time
    obstacles: list[Obstacle]


def optimise(module: Module) -> tuple[Module, list[Obstacle]]:
    """Turn as much quantum work as possible into plain gates on fixed qubits.

    Only trying shows which operations can become such gates. If some cannot, a second try leaves
    alone the loops and calls that serve only those. Also returns what kept kets off qubits.
    """
    graph = CallGraph(module)
    first = _specialise_and_lower(graph, ())
    if not first.residual and not first.dispatched:
        return first.module, first.obstacles
    second = _specialise_and_lower(graph, first.residual | first.dispatched)
    loses_qubits = first.dispatched and not second.residual <= first.residual
    return (first if loses_qubits else second).module, first.obstacles


def _specialise_and_lower(graph: CallGraph, non_specialisable: Collection[Span | None]) -> _Try:
    specialiser = CircuitSpecialiser(graph, BindingTimes(graph, non_specialisable))
    module, dispatched = dispatch_indices(remove_dead_code(specialiser.specialise()))
    module, on_wires, obstacles = assign_static_qubits(module), set[Span | None](), list[Obstacle]()
    calls = (s for s in simple(module.body(module.entry)) if isinstance(s, Call))
    if any(call.function.semantics is Semantics.PRODUCT for call in calls):
        from libcqasm.compiler.optimiser.kets import lift_kets  # needs NumPy

        module, on_wires, obstacles = lift_kets(module, specialiser.operators)
    module, residual = remove_dead_code(module), set[Span | None]()
    for s in (s for function in module.functions() for s in simple(module.body(function))):
        if any(operand.type is WIRE for operand in (*s.args, *s.results)):
            on_wires.add(s.span)
        elif is_quantum(s):
            residual.add(s.span)
    return _Try(module, residual - on_wires - {None}, dispatched - {None}, obstacles)
