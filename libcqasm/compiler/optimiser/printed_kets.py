"""Finding the kets that are only printed, so that they need no copy on the heap."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from libcqasm.compiler.ir.flow import variables
from libcqasm.compiler.ir.nodes import Call, Op, Operand, Statement, Var, constant, rewrite, simple
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import OPERATOR, TENSOR
from libcqasm.compiler.optimiser.ket_steps import Cuts

ROUNDING_NOISE = 1e-14  # an amplitude this small is read back as 0
_WIDEST = 12  # qubits, since the array for the amplitudes is copied with every shot
_PRINTS = Semantics.SHOW_DIRAC, Semantics.SHOW_TABLE


def print_from_wires(
    body: list[Statement], cuts: Mapping[Var, Cuts], wires: Mapping[Var, list[Var]]
) -> list[Statement]:
    """Where a ket is expanded to a matrix only to be printed, write a SHOW_KET for both calls."""
    prints: dict[Statement, tuple[Var, Call]] = {}  # by the call that expands the ket
    for expand, show in pairwise(simple(body)):
        if not (isinstance(show, Call) and show.function.semantics in _PRINTS):
            continue
        if isinstance(expand, Call) and expand.function.signature() == ([TENSOR], [OPERATOR]):
            (ket,) = expand.args
            if isinstance(ket, Var) and ket in cuts and expand.results == show.args:
                prints[expand] = ket, show
    others = (s for s in simple(body) if s not in prints and cuts.keys().isdisjoint(s.results))
    needs_copy = {ket for s in others for ket in variables(s.args)}
    for ket, show in prints.values():
        # A table shows even the sign of a zero, which depends on how the factors are multiplied.
        in_factors = show.function.semantics is Semantics.SHOW_TABLE and len(cuts[ket]) > 2
        if in_factors or not 0 < len(wires[ket]) <= _WIDEST:
            needs_copy.add(ket)
    new: dict[Statement, list[Statement]] = {}
    for call, (ket, show) in prints.items():
        if ket not in needs_copy:
            as_table = constant(show.function.semantics is Semantics.SHOW_TABLE)
            args: tuple[Operand, ...] = as_table, constant(ROUNDING_NOISE), *wires[ket]
            new[call], new[show] = [], [Op(Opcode.SHOW_KET, args, (), show.span)]
    return rewrite(body, lambda s: new.get(s, [s]))
