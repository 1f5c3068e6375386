"""Moving QLang's kets onto qubits.

Any use of such a ket but a step of its circuit reads its amplitudes back, once for each new value.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.base.union_find import UnionFind
from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.flow import Liveness, variables
from libcqasm.compiler.ir.nodes import (
    Const,
    Module,
    Op,
    Simple,
    Statement,
    Var,
    constant,
    rewrite,
    simple,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, COMPLEX, INT, OPERATOR, TENSOR, WIRE, Array, zero
from libcqasm.compiler.optimiser.constant_kets import preparation
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.gates import gate_arguments
from libcqasm.compiler.optimiser.ket_copies import needs_copy, only_read, prepare_again, read_early
from libcqasm.compiler.optimiser.ket_steps import Cuts, KetSteps, Step, width_of
from libcqasm.compiler.optimiser.operators import Operator
from libcqasm.compiler.optimiser.printed_kets import ROUNDING_NOISE, print_from_wires
from libcqasm.compiler.optimiser.staleness import Staleness
from libcqasm.linalg.gate import Gate
from libcqasm.program.obstacles import Obstacle


class Lifted(NamedTuple):
    """A module with kets on wires, the places that became gates, and why others did not."""

    module: Module
    on_wires: set[Span | None]
    obstacles: list[Obstacle]


def lift_kets(module: Module, operators: Mapping[Statement, Operator]) -> Lifted:
    """Put the entry function's kets on wires, and turn their products into gates.

    `operators` has the left side of each product where that is known.
    """
    found = KetSteps(module, operators)
    steps = found.steps

    def without_dead_code(body: list[Statement]) -> list[Statement]:
        return remove_dead_code(module.with_bodies({module.entry: body})).body(module.entry)

    def without_operator(s: Simple) -> list[Statement]:
        if s not in steps or not steps[s].width or s.results[0] not in found.cuts:
            return [s]
        new = with_operands(s, steps[s].sources, s.results, s.span)
        steps[new] = steps[s]
        return [new]

    # A ket that only served to build an operator goes with it, and so needs no qubits.
    on_wires = {s.span for s in simple(found.body) if s in steps and s.results[0] in found.cuts}
    body = without_dead_code(rewrite(found.body, without_operator))
    obstacles, cuts = found.obstacles(body), _worth_qubits(body, steps, found.cuts)
    for ket in only_read(body, steps, cuts):
        del cuts[ket]
    body = without_dead_code(prepare_again(read_early(body, steps, cuts), steps, cuts))
    wires = {ket: [Var(WIRE, "q", ket.name, k) for k in range(max(cuts[ket]))] for ket in cuts}
    lifter = _Lifter(body, steps, cuts, wires)
    body = rewrite(print_from_wires(body, cuts, wires), lifter.change)
    return Lifted(module.with_bodies({module.entry: body}), on_wires, obstacles)


def _worth_qubits(
    body: list[Statement], steps: Mapping[Statement, Step], cuts: Mapping[Var, Cuts]
) -> dict[Var, Cuts]:
    """The kets that have to do with some gate."""
    assignments = [(s.results[0], steps[s]) for s in simple(body) if s in steps]
    assignments = [(ket, step) for ket, step in assignments if ket in cuts]
    families = UnionFind[Var]()
    for ket, step in assignments:
        for source in variables(step.sources):
            families.join(ket, source)
    useful = {families.find(ket) for ket, step in assignments if step.width}
    return {ket: places for ket, places in cuts.items() if families.find(ket) in useful}


def _apply(code: Builder, gates: Sequence[Gate], wires: Sequence[Var]) -> None:
    for gate in gates:
        code.emit(Opcode.GATE, *gate_arguments(gate, wires))


class _Lifter:
    def __init__(
        self,
        body: list[Statement],
        steps: Mapping[Statement, Step],
        cuts: Mapping[Var, Cuts],
        wires: Mapping[Var, list[Var]],
    ) -> None:
        self._steps, self._cuts, self._live = steps, cuts, Liveness(body).after
        self._wires = wires
        self._copies = {ket: Var(TENSOR, ket.name or "ket") for ket in cuts}
        self._stale: dict[Var, Var] = defaultdict(lambda: Var(BOOL, "unread"))
        self._staleness = Staleness(body, cuts)

    def change(self, s: Simple) -> list[Statement]:
        code = Builder(span=s.span)
        if s.results and s.results[0] in self._cuts:
            self._assign(code, s)
        else:
            kets = dict.fromkeys(arg for arg in variables(s.args) if arg in self._cuts)
            for ket in kets:
                self._refresh(code, s, ket)
            args = tuple(self._copies.get(a, a) if isinstance(a, Var) else a for a in s.args)
            code.add(with_operands(s, args, s.results, s.span))
        return code.statements

    def _assign(self, code: Builder, s: Simple) -> None:
        ket, step = s.results[0], self._steps[s]
        if self._staleness.is_flagged(s, ket):
            code.assign(self._copies[ket], Const(TENSOR, zero(TENSOR)))
            code.assign(self._stale[ket], constant(True))
        if step.sources == (ket,) and not step.gates:
            return
        rest = self._wires[ket]
        for k, source in enumerate(step.sources):
            width = width_of(source) if isinstance(source, Const) else len(self._wires[source])
            mine, rest = rest[:width], rest[width:]
            resets = (Op(Opcode.RESET, (), (wire,), s.span) for wire in mine)
            if isinstance(source, Const):
                gates = preparation(source)
                assert not isinstance(gates, str)
                code.add(*resets)
                _apply(code, gates, mine)
            elif needs_copy(s, step.sources, k, self._live[s]):
                code.add(*resets)
                code.emit(Opcode.PRAGMA, "clone", *self._wires[source], *mine)
            else:
                pairs = zip(self._wires[source], mine, strict=True)
                code.add(*(Op(Opcode.MOVE, (theirs,), (wire,), s.span) for theirs, wire in pairs))
        _apply(code, step.gates, self._wires[ket])

    def _refresh(self, code: Builder, s: Simple, ket: Var) -> None:
        """Bring the ket's copy on the heap up to date."""
        stale = self._staleness.is_stale(s, ket)
        with code.when(self._stale[ket] if stale is None else constant(stale)):
            self._read_amplitudes(code, ket)
        if self._staleness.is_flagged(s, ket):
            code.assign(self._stale[ket], constant(False))

    def _read_amplitudes(self, code: Builder, ket: Var) -> None:
        wires, factors = self._wires[ket], []
        for first, end in pairwise(sorted(self._cuts[ket])):
            side = 1 << end - first
            values = code.emit(Opcode.ZEROS, side, result=Array(COMPLEX))
            data = "above", ROUNDING_NOISE, "values", values
            code.emit(Opcode.PRAGMA, "amplitudes", *wires[first:end], *data, result=INT)
            factors.append(code.emit(Opcode.PACK, side, 1, values, result=OPERATOR))
        packed = code.emit(Opcode.PACK, *factors, result=Array(OPERATOR))
        code.assign(
            self._copies[ket], code.emit(Opcode.PACK, 1 << len(wires), 1, packed, result=TENSOR)
        )
