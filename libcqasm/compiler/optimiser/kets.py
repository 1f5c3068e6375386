"""Moving QLang's kets onto qubits.

A ket can live on qubits if it is only ever a basis state, a known unitary times such a ket, a
tensor product of two, or a copy. Any other use reads its amplitudes back, once for each new value.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping
from itertools import pairwise
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.base.union_find import UnionFind
from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.flow import Liveness, variables
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Module,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
    is_op,
    rewrite,
    simple,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import BOOL, COMPLEX, INT, OPERATOR, TENSOR, WIRE, Array, zero
from libcqasm.compiler.optimiser.gates import Gate, phase_gates
from libcqasm.compiler.optimiser.operators import Operator, basis_digits
from libcqasm.compiler.optimiser.staleness import Staleness
from libcqasm.compiler.optimiser.webs import Webs

# Where a ket is sure to split into factors: a set of places between qubits, with both its ends.
Cuts = frozenset[int]
_WIDEST = 61  # qubits; a longer ket has too many rows for an int, which the library reports
_ROUNDING_NOISE = 1e-14  # an amplitude this small is read back as 0


class _Step(NamedTuple):
    """An assignment of `gates` times the tensor product of `sources`."""

    sources: tuple[Operand, ...]
    gates: list[Gate]
    width: int | None  # that the gates need


def lift_kets(
    module: Module, operators: Mapping[Statement, Operator]
) -> tuple[Module, set[Span | None]]:
    """Put the entry function's kets on wires, and turn their products into gates.

    `operators` has the left side of each product where that is known. The second result has the
    places of the products that became gates.
    """
    body = module.body(module.entry)
    webs = Webs(body, lambda v: v.type == TENSOR and v not in module.globals)
    steps: dict[Statement, _Step] = {}

    def split(s: Simple) -> list[Statement]:
        args = tuple(webs.read(s, arg) if isinstance(arg, Var) else arg for arg in s.args)
        new = with_operands(s, args, tuple(webs.written(s, v) for v in s.results), s.span)
        operator = operators.get(s)
        if operator and operator.gates is not None:
            steps[new] = _Step(args[1:], operator.gates, operator.shape[0].bit_length() - 1)
        elif (is_op(s, Opcode.COPY) and args[0].type == TENSOR) or _calls(s, Semantics.KRONECKER):
            steps[new] = _Step(args, [], None)
        elif _calls(s, Semantics.SCALE) and isinstance(args[1], Const):
            gates = phase_gates(complex(*args[1].value))
            if gates is not None:
                steps[new] = _Step(args[:1], gates, None)
        return [new]

    body = rewrite(body, split)
    cuts = _liftable(body, steps, module)
    lifter = _Lifter(body, steps, cuts)
    lifted = {s.span for s in simple(body) if s in steps and s.results[0] in cuts}
    return module.with_bodies({module.entry: rewrite(body, lifter.change)}), lifted


def _calls(s: Simple, semantics: Semantics) -> bool:
    return isinstance(s, Call) and s.function.semantics is semantics


def _liftable(
    body: list[Statement], steps: Mapping[Statement, _Step], module: Module
) -> dict[Var, Cuts]:
    assignments = [(s.results[0], steps.get(s)) for s in simple(body) if s.results]
    refused = {ket for ket, step in assignments if step is None} | module.globals
    cuts: dict[Var, Cuts] = {}
    changed = True
    while changed:
        changed = False
        for ket, step in assignments:
            if step is None or ket in refused:
                continue
            found = _cuts_after(step, cuts, refused)
            old = cuts.get(ket, found)
            if found is None or old is None:
                continue
            if not found or max(found) != max(old):
                refused.add(ket)
                cuts.pop(ket, None)
                changed = True
            elif cuts.get(ket) != old & found:
                cuts[ket], changed = old & found, True
    # Qubits are worth having only for the kets that have to do with some gate.
    families = UnionFind[Var]()
    for ket, step in assignments:
        for source in step.sources if step and ket in cuts else ():
            if isinstance(source, Var):
                families.join(ket, source)
    useful = {
        families.find(ket) for ket, step in assignments if step and step.width and ket in cuts
    }
    return {ket: places for ket, places in cuts.items() if families.find(ket) in useful}


def _cuts_after(step: _Step, cuts: Mapping[Var, Cuts], refused: set[Var]) -> Cuts | None:
    """Empty if the result cannot be on qubits, and None if that is not yet known."""
    places = {0}
    for source in step.sources:
        if isinstance(source, Const):
            own: Collection[int] = range(len(basis_digits(source) or "") + 1)
        elif source in refused or source in cuts:
            own = cuts.get(source, ())
        else:
            return None
        if len(own) < 2 or max(places) + max(own) > _WIDEST:
            return frozenset()
        places |= {max(places) + place for place in own}
    if step.width not in (None, max(places)):
        return frozenset()
    crossed = (range(min(gate.qubits) + 1, max(gate.qubits) + 1) for gate in step.gates)
    return frozenset(places).difference(*crossed)


class _Lifter:
    def __init__(
        self, body: list[Statement], steps: Mapping[Statement, _Step], cuts: Mapping[Var, Cuts]
    ) -> None:
        self._steps, self._cuts, self._live = steps, cuts, Liveness(body).after
        self._wires = {ket: [Var(WIRE, "q") for _ in range(max(cuts[ket]))] for ket in cuts}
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
        wires, rest = self._wires[ket], self._wires[ket]
        for k, source in enumerate(step.sources):
            if isinstance(source, Const):
                digits = basis_digits(source) or ""
                mine = rest[: len(digits)]
                code.add(*(Op(Opcode.RESET, (), (wire,), s.span) for wire in mine))
                for wire in (w for w, digit in zip(mine, digits, strict=True) if digit == "1"):
                    code.emit(Opcode.GATE, "x", wire)
            else:
                theirs = self._wires[source]
                mine = rest[: len(theirs)]
                if source is not ket and (
                    source in self._live[s] or source in step.sources[k + 1 :]
                ):
                    code.add(*(Op(Opcode.RESET, (), (wire,), s.span) for wire in mine))
                    code.emit(Opcode.PRAGMA, "clone", *theirs, *mine)
                else:
                    code.add(
                        *(
                            Op(Opcode.MOVE, (a,), (b,), s.span)
                            for a, b in zip(theirs, mine, strict=True)
                        )
                    )
            rest = rest[len(mine) :]
        for name, qubits, parameters in step.gates:
            code.emit(Opcode.GATE, name, *(wires[qubit] for qubit in qubits), *parameters)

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
            data = "above", _ROUNDING_NOISE, "values", values
            code.emit(Opcode.PRAGMA, "amplitudes", *wires[first:end], *data, result=INT)
            factors.append(code.emit(Opcode.PACK, side, 1, values, result=OPERATOR))
        packed = code.emit(Opcode.PACK, *factors, result=Array(OPERATOR))
        code.assign(
            self._copies[ket], code.emit(Opcode.PACK, 1 << len(wires), 1, packed, result=TENSOR)
        )
