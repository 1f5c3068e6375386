"""Which of QLang's kets can live on qubits, and what keeps the others off them.

A ket can if it is only ever a normalised constant, a known unitary times such a ket, a tensor
product of two, or a copy.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Module,
    Operand,
    Simple,
    Statement,
    Var,
    is_op,
    rewrite,
    simple,
    with_operands,
)
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import TENSOR
from libcqasm.compiler.optimiser.constant_kets import MOST_AMPLITUDES, preparation
from libcqasm.compiler.optimiser.gates import WIDEST_GATE, is_unitary, phase_gates
from libcqasm.compiler.optimiser.operators import Operator
from libcqasm.compiler.optimiser.webs import Webs
from libcqasm.linalg.gate import Gate
from libcqasm.program.obstacles import Obstacle

# Where a ket is sure to split into factors: a set of places between qubits, with both its ends.
Cuts = frozenset[int]
_WIDEST = 61  # qubits; a longer ket has too many rows for an int, which the library reports


class Step(NamedTuple):
    """An assignment of `gates` times the tensor product of `sources`."""

    sources: tuple[Operand, ...]
    gates: list[Gate]
    width: int | None  # that the gates need


def width_of(ket: Const) -> int:
    """The qubits of a constant ket."""
    return int(ket.value[0]).bit_length() - 1


class KetSteps:
    """The entry function's `body` with a variable for each web of kets, and their `steps`.

    `cuts` has the kets that can be on qubits. `operators` has the left side of each product on a
    ket, where that is known.
    """

    def __init__(self, module: Module, operators: Mapping[Statement, Operator]) -> None:
        body = module.body(module.entry)
        webs = Webs(body, lambda v: v.type == TENSOR and v not in module.globals)
        self.steps: dict[Statement, Step] = {}
        self.cuts: dict[Var, Cuts] = {}
        self._operators: dict[Statement, Operator] = {}
        self._refused: dict[Var, Obstacle] = {}
        self._globals = module.globals

        def split(s: Simple) -> list[Statement]:
            args = tuple(webs.read(s, arg) if isinstance(arg, Var) else arg for arg in s.args)
            new = with_operands(s, args, tuple(webs.written(s, v) for v in s.results), s.span)
            if s in operators:
                self._operators[new] = operators[s]
            if step := _step(new, operators.get(s)):
                self.steps[new] = step
            return [new]

        self.body = rewrite(body, split)
        self._find_cuts([s for s in simple(self.body) if s.results and s.results[0].type == TENSOR])

    def obstacles(self, body: list[Statement]) -> list[Obstacle]:
        """The first cause for each product in `body` that looks like a gate, but is not one."""
        found = []
        for s in simple(body):
            if _semantics(s) is Semantics.PRODUCT and s.results[0] in self._refused:
                operator, ket = self._operators.get(s), s.args[-1]
                if operator:
                    is_gate = operator.shape[0] == operator.shape[1] > 1
                else:
                    is_gate = ket.value[1] == 1 if isinstance(ket, Const) else ket in self.cuts
                found += [self._refused[s.results[0]]] * is_gate
        return list(dict.fromkeys(found))

    def _find_cuts(self, assignments: list[Simple]) -> None:
        cuts, refused = self.cuts, self._refused
        for s in assignments:
            if s.results[0] in self._globals:
                reason = "it is a global of a function that stays a call"
                refused.setdefault(s.results[0], Obstacle(s.span, reason))
            elif s not in self.steps:
                obstacle = Obstacle(s.span, _why_no_step(s, self._operators.get(s)))
                if _semantics(s) is Semantics.SCALE and isinstance(s.args[0], Var):
                    obstacle = refused.get(s.args[0], obstacle)  # which it may only make up for
                refused.setdefault(s.results[0], obstacle)
        changed = True
        while changed:
            changed = False
            for s in assignments:
                ket = s.results[0]
                if ket in refused or (found := self._cuts_after(s)) is None:
                    continue
                if not isinstance(found, Obstacle) and max(found) != max(cuts.get(ket, found)):
                    found = Obstacle(s.span, "its number of qubits is known only at run time")
                if isinstance(found, Obstacle):
                    refused[ket], changed = found, True
                    cuts.pop(ket, None)
                elif cuts.get(ket) != cuts.get(ket, found) & found:
                    cuts[ket], changed = cuts.get(ket, found) & found, True

    def _cuts_after(self, s: Simple) -> Cuts | Obstacle | None:
        """None if it is not yet known whether the result can be on qubits."""
        step, places = self.steps[s], {0}
        for source in step.sources:
            if isinstance(source, Const):
                if isinstance(gates := preparation(source), str):
                    return Obstacle(s.span, gates)
                own = _uncrossed(range(width_of(source) + 1), gates)
            elif source in self.cuts:
                own = self.cuts[source]
            else:
                return self._refused.get(source)
            places |= {max(places) + place for place in own}
        if max(places) > _WIDEST:
            return Obstacle(s.span, f"it has over {_WIDEST} qubits")
        if step.width not in (None, max(places)):
            return Obstacle(s.span, "this matrix does not fit it")
        return _uncrossed(places, step.gates)


def _uncrossed(places: Iterable[int], gates: list[Gate]) -> Cuts:
    crossed = (range(min(gate.qubits) + 1, max(gate.qubits) + 1) for gate in gates)
    return frozenset(places).difference(*crossed)


def _semantics(s: Simple) -> Semantics | None:
    return s.function.semantics if isinstance(s, Call) else None


def _step(s: Simple, operator: Operator | None) -> Step | None:
    if operator and operator.gates is not None:
        return Step(s.args[1:], operator.gates, operator.shape[0].bit_length() - 1)
    if (is_op(s, Opcode.COPY) and s.args[0].type == TENSOR) or _semantics(s) is Semantics.KRONECKER:
        return Step(s.args, [], None)
    if _semantics(s) is Semantics.SCALE and isinstance(s.args[1], Const):
        gates = phase_gates(complex(*s.args[1].value))
        return None if gates is None else Step(s.args[:1], gates, None)
    return None


def _why_no_step(s: Simple, operator: Operator | None) -> str:
    match _semantics(s):
        case Semantics.PRODUCT if operator is None:
            return "this matrix is known only at run time"
        case Semantics.PRODUCT if operator:
            rows, cols = operator.shape
            if rows != cols or rows.bit_count() != 1:
                return f"a {rows} by {cols} matrix is not a gate on qubits"
            if operator.entries is None and operator.circuit is None:
                return "this matrix is not a product of unitaries that are small enough to examine"
            if operator.entries is not None and is_unitary(operator.entries):
                return f"this matrix has no known circuit, and acts on over {WIDEST_GATE} qubits"
            return "this matrix is not unitary"
        case Semantics.SUM:
            return (
                "it is a sum, whose terms must be constants or kets such as `H * |0>`, "
                f"with at most {MOST_AMPLITUDES:,} entries"
            )
        case Semantics.SCALE:
            return "it is scaled by other than a constant of magnitude 1"
        case Semantics.TRANSPOSE | Semantics.CONJUGATE:
            return "it is transposed or conjugated, which no gate can do"
    return "its entries are known only at run time"
