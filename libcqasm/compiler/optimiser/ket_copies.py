"""Doing without copies of kets, which only a simulator can make."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import pairwise

from libcqasm.compiler.ir.flow import Liveness, variables
from libcqasm.compiler.ir.nodes import (
    Const,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    rewrite,
    simple,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.optimiser.ket_steps import Cuts, Step, width_of
from libcqasm.linalg.gate import Gate

_WIDEST_EARLY_READ = 20  # qubits; the program might never come to use the amplitudes
_MOST_REPEATED_GATES = 500  # so that a chain of copies cannot make the circuit quadratic


def needs_copy(s: Simple, sources: tuple[Operand, ...], at: int, live: Collection[Var]) -> bool:
    """Whether a source of a step is used again, so that its qubits cannot be handed on."""
    source = sources[at]
    if isinstance(source, Const):
        return False
    return source in sources[at + 1 :] or (source is not s.results[0] and source in live)


def only_read(
    body: list[Statement], steps: Mapping[Statement, Step], cuts: Mapping[Var, Cuts]
) -> set[Var]:
    """The tensor products and the copies that no gate acts on, so that amplitudes serve as well."""
    live, wasteful, needed = Liveness(body).after, set[Var](), set[Var]()
    assignments = [s for s in simple(body) if s.results and s.results[0] in cuts]
    for s in assignments:
        sources, gates, width = steps[s]
        if len(sources) > 1 or needs_copy(s, sources, 0, live[s]):
            wasteful.add(s.results[0])
        if width or gates:
            needed.add(s.results[0])
    size = -1
    while size != (size := len(needed)):
        for s in reversed(assignments):
            if s.results[0] in needed or s.results[0] not in wasteful:
                needed.update(variables(steps[s].sources))
    return wasteful - needed


def read_early(
    body: list[Statement], steps: Mapping[Statement, Step], cuts: Mapping[Var, Cuts]
) -> list[Statement]:
    """Read a ket's amplitudes as soon as it is made, if gates go on before they are used."""
    once, (copied, read) = _assigned_once(body), _copied_and_read(body, steps, cuts)
    early: dict[Operand, Var] = {
        ket: Var(ket.type, ket.name)
        for ket, places in cuts.items()
        if ket in copied and ket in read and ket in once
        if max(end - first for first, end in pairwise(sorted(places))) <= _WIDEST_EARLY_READ
    }

    def change(s: Simple) -> list[Statement]:
        if s.results and s.results[0] in early:
            return [s, Op(Opcode.COPY, s.results, (early[s.results[0]],), s.span)]
        if s.results and s.results[0] in cuts:
            return [s]
        args = tuple(early.get(arg, arg) if isinstance(arg, Var) else arg for arg in s.args)
        return [with_operands(s, args, s.results, s.span)]

    return rewrite(body, change)


def prepare_again(
    body: list[Statement], steps: dict[Statement, Step], cuts: Mapping[Var, Cuts]
) -> list[Statement]:
    """Repeat the gates that made a ket, where they are known, instead of copying it.

    The new statements are added to `steps`.
    """
    live, once = Liveness(body).after, _assigned_once(body)
    copied, read = _copied_and_read(body, steps, cuts)
    recipes: dict[Operand, Step] = {}  # whose sources are all constants

    def with_recipes(step: Step, chosen: list[bool]) -> Step:
        sources, gates, first = list[Operand](), list[Gate](), 0
        for source, is_chosen in zip(step.sources, chosen, strict=True):
            recipe = recipes.get(source) if is_chosen and isinstance(source, Var) else None
            sources += recipe.sources if recipe else [source]
            gates += (_shifted(gate, first) for gate in (recipe.gates if recipe else ()))
            first += width_of(source) if isinstance(source, Const) else max(cuts[source])
        return Step(tuple(sources), gates + step.gates, step.width)

    def change(s: Simple) -> list[Statement]:
        if not s.results or s.results[0] not in cuts:
            return [s]
        step = steps[s]
        whole = with_recipes(step, [True] * len(step.sources))
        is_known = s.results[0] in once and not variables(whole.sources)
        if is_known and len(whole.gates) <= _MOST_REPEATED_GATES:
            recipes[s.results[0]] = whole
        # If every use makes its own, the original goes, and the qubits stay in the ket's order.
        again = [
            needs_copy(s, step.sources, k, live[s])
            or (isinstance(source, Var) and source in copied and source not in read)
            for k, source in enumerate(step.sources)
        ]
        step = with_recipes(step, again)
        new = with_operands(s, step.sources, s.results, s.span)
        steps[new] = step
        return [new]

    return rewrite(body, change)


def _shifted(gate: Gate, by: int) -> Gate:
    targets, controls = (tuple(q + by for q in part) for part in (gate.targets, gate.controls))
    return gate._replace(targets=targets, controls=controls)


def _copied_and_read(
    body: list[Statement], steps: Mapping[Statement, Step], cuts: Mapping[Var, Cuts]
) -> tuple[set[Operand], set[Var]]:
    """The kets that a step would have to copy, and those whose amplitudes are used."""
    live, copied, read = Liveness(body).after, set[Operand](), set[Var]()
    for s in simple(body):
        if s.results and s.results[0] in cuts:
            sources = steps[s].sources
            copied.update(v for k, v in enumerate(sources) if needs_copy(s, sources, k, live[s]))
        else:
            read.update(variables(s.args))
    return copied, read


def _assigned_once(body: list[Statement]) -> set[Var]:
    counts = Counter(result for s in simple(body) for result in s.results)
    return {variable for variable, count in counts.items() if count == 1}
