"""Keeping each group in the kind that suits it, dense or sparse.

A group's *fill* is the logarithm to base 2 of its number of non-zero amplitudes; see `filling`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from qx.kernels.bits import Integers, Matrices
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.states.base import StateError
from qx.states.memory import describe_shortfall, require, shortfall
from qx.states.product import sparse
from qx.states.product import support as filling
from qx.states.product.dense import DenseGroup
from qx.states.product.group import Group
from qx.states.product.partitioning import VANISHING
from qx.states.product.sparse import SparseGroup

Kind = Literal["auto", "dense", "sparse"]

SMALL = 16  # wires up to which a new group is dense, whatever it holds
_AFFORDABLE = 22  # wires up to which it is dense when in doubt
# By how much the width must exceed the fill. A term costs about as much as 2**6 dense amplitudes.
SPARSE_MARGIN = 6
_WORTH_CONVERTING = 8
_THIN = 3  # a part with this much to spare shows that the circuit keeps amplitudes at zero
_FEW = 12  # a fill that costs next to nothing
# From this fill on, a group that has grown by this much in one batch is expected to go on growing.
_RUNAWAY_FILL, _RUNAWAY_GROWTH = 21, 3


class Parts(NamedTuple):
    """What is to become one group."""

    groups: Sequence[Group]
    wires: Integers  # the lone ones...
    lone: Matrices  # ...and their two amplitudes each


class Forecast(NamedTuple):
    """What a group that is yet to be formed will be like."""

    width: int
    terms: int | None = None  # if it is to be sparse
    in_doubt: bool = False  # whether it is worth finding out more, by running the first gates


class Kinds:
    """One object serves a state and all its copies."""

    advice: str | None = None  # a better hint for a refusal than those given here

    def __init__(self, kind: Kind, dtype: np.dtype[np.complexfloating], engine: Engine) -> None:
        self._kind, self._dtype, self._engine = kind, dtype, engine
        self._used: set[str] = set()

    @property
    def name(self) -> str:
        """Of the kinds in use so far. Small groups, which are always dense, do not count."""
        return ("+".join(sorted(self._used)) or "dense") if self._kind == "auto" else self._kind

    def is_dense(self, width: int) -> bool:
        """Whether a new group is dense, whatever it holds."""
        return self._kind == "dense" or (self._kind == "auto" and width <= SMALL)

    def forecast(self, parts: Parts, branching: Callable[[], float]) -> Forecast:
        """`branching` gives the most that the gates which await the group can add to its fill."""
        fills = [fill_of(group) for group in parts.groups]
        width = len(parts.wires) + sum(len(group.wires) for group in parts.groups)
        fill = sum(fills) + int(np.count_nonzero(abs(parts.lone).min(axis=1) >= VANISHING))
        has_room, is_wide = fill <= width - SPARSE_MARGIN, width > _AFFORDABLE
        if self._kind == "auto" and not has_room and not is_wide:
            return Forecast(width)

        growth = branching()
        is_thin = any(len(g.wires) - f >= _THIN for g, f in zip(parts.groups, fills, strict=True))
        is_sparse = self._kind == "sparse" or (
            has_room
            and (
                fill + growth <= width - SPARSE_MARGIN
                or any(isinstance(group, SparseGroup) for group in parts.groups)
                or (is_wide and (is_thin or not self._fits_densely(width)))
            )
        )
        # Gates that branch may as well cancel, as those around the CZ of a CNOT do.
        is_clear = not growth or fill + (0 if is_thin else growth) <= _FEW
        in_doubt = is_wide and not is_clear and max(fills, default=0) <= SMALL
        return Forecast(width, _count(fill) if is_sparse else None, in_doubt)

    def bytes_for(self, forecast: Forecast) -> int:
        if forecast.terms is None:
            return self._dtype.itemsize << forecast.width
        return sparse.bytes_for(forecast.terms, forecast.width)

    def refusal(self, forecasts: Sequence[Forecast], held: int) -> StateError | None:
        """The error, if these groups will not fit once `held` bytes of their parts are freed."""
        sizes = [self.bytes_for(forecast) for forecast in forecasts]
        needed = sum(sizes)
        if (free := shortfall(needed - held)) is None:
            return None
        width, terms, _ = forecasts[sizes.index(max(sizes))]
        what = f"a state of {width} entangled qubits"
        hint = "each entangled qubit doubles the memory; measuring a qubit frees its share"
        if terms is not None:
            what = sparse.describe(terms, width)
            hint = "each qubit in superposition doubles the memory; measuring it frees its share"
        elif self._dtype == np.complex128 and needed // 2 <= free + held:
            hint = "single precision takes half as much, which would fit"
        if (large := sum(16 * size > max(sizes) for size in sizes)) > 1:
            what = f"a state of {large} groups of up to {width} entangled qubits"
        return StateError(describe_shortfall(what, needed, free + held), self.advice or hint)

    def merge(self, parts: Parts, forecast: Forecast) -> Group:
        """The product of `parts`, whose groups it uses up."""
        groups, wires, lone = parts
        factors: list[Group]
        if forecast.terms is None:
            factors = sorted(map(self.dense, groups), key=lambda group: -len(group.wires))
            factors += map(self.single, wires.tolist(), lone)
        else:
            is_definite = abs(lone).min(axis=1) < VANISHING
            definite = lone[is_definite]
            ones = abs(definite[:, 1]) > abs(definite[:, 0])
            phase = np.where(ones, definite[:, 1], definite[:, 0]).prod(keepdims=True)
            factors = [*map(self._sparse, groups)]
            for k in np.flatnonzero(~is_definite).tolist():
                factors.append(SparseGroup.of_terms(wires[k : k + 1], np.arange(2), lone[k]))
            if len(definite):
                factors.append(SparseGroup.of_bits(wires[is_definite], ones[None], phase))
        factors[0].absorb(factors[1:])
        return self._noted(factors[0])

    def of_terms(self, wires: list[int], terms: list[tuple[int, complex]], held: int) -> Group:
        """A group with these terms, in whose indices each wire has the bit of its own number."""
        width, values = len(wires), np.array([amplitude for _, amplitude in terms], np.complex128)
        is_full = self._kind == "auto" and math.log2(len(terms)) > width - SPARSE_MARGIN
        is_dense = self.is_dense(width) or is_full
        if refusal := self.refusal([Forecast(width, None if is_dense else len(terms))], held):
            raise refusal
        bits = np.array([[index >> wire & 1 for wire in wires] for index, _ in terms], np.uint8)
        group = SparseGroup.of_bits(np.array(wires), bits, values)
        return self._noted(self.dense(group) if is_dense else group)

    def single(self, wire: int, amplitudes: Matrices) -> DenseGroup:
        return DenseGroup(np.array([wire]), amplitudes.astype(self._dtype), self._engine)

    def dense(self, group: Group) -> Group:
        if not isinstance(group, SparseGroup):
            return group
        indices, values = group.keys[:, 0].view(np.int64), group.values.astype(self._dtype)
        return DenseGroup.of_terms(group.wires.copy(), indices, values, self._engine)

    def lighten(self, group: Group) -> Group:
        """Make a thin part of a sparse group to come sparse now, so that it grows as one."""
        if isinstance(group, DenseGroup) and len(group.wires) - fill_of(group) >= _THIN:
            return self._sparse(group)
        return group

    def apply(self, group: Group, gates: Gates) -> Group:
        """Apply gates, and return the group or its successor of the other kind."""
        if isinstance(group, DenseGroup) and self._has_thinned(group, gates):
            group = self._noted(self._sparse(group))
        done = 0
        if isinstance(group, SparseGroup):
            done = self._apply_while_sparse(group, gates)
            if done == len(gates.rows):
                return group
            group = self._noted(self.dense(group))
        group.apply(gates._replace(rows=gates.rows[done:]) if done else gates)
        return group

    def _apply_while_sparse(self, group: SparseGroup, gates: Gates) -> int:
        """Returns the row from which on the group had better be dense."""
        width, start = len(group.wires), math.log2(group.count)
        done, needed = 0, group.count
        try:
            while needed:
                expected = math.log2(needed)
                if self._kind == "auto":
                    if expected >= max(_RUNAWAY_FILL, start + _RUNAWAY_GROWTH):
                        expected += filling.growth_ahead(gates, done, expected - start)
                        self._refuse_runaway(width, min(expected, width), group.nbytes)
                    if expected > width - SPARSE_MARGIN and self._fits_densely(width):
                        break
                if needed > group.count:
                    group.reserve(needed)
                done, needed = group.advance(gates, done)
        except StateError as refusal:
            raise StateError(str(refusal), self.advice or refusal.hint, done) from None
        return done

    def _refuse_runaway(self, width: int, fill: float, held: int) -> None:
        """Refuse now what would take minutes to fill the memory."""
        needed = min(sparse.bytes_for(_count(fill), width), self._dtype.itemsize << width)
        if (free := shortfall(needed - held)) is not None:
            what = f"at the rate at which it fills, a state of {width} entangled qubits"
            hint = "if later gates cancel these amplitudes, `--backend sparse` goes on regardless"
            raise StateError(describe_shortfall(what, needed, free + held), hint)

    def _has_thinned(self, group: DenseGroup, gates: Gates) -> bool:
        """Whether the group is sparse, and sure to be so after the gates. Cheap tests go first."""
        if self.is_dense(len(group.wires)) or filling.probed_fill(group.amplitudes()) is not None:
            return False
        growth = filling.branching(gates.rows, gates.matrices).sum()
        most = len(group.wires) - _WORTH_CONVERTING - float(growth)
        return most >= 0 and fill_of(group) <= most

    def _sparse(self, group: Group) -> Group:
        if isinstance(group, SparseGroup):
            return group
        terms, width = _count(fill_of(group)), len(group.wires)
        require(sparse.bytes_for(terms, width), sparse.describe(terms, width))
        indices = filling.support(group.amplitudes())
        return SparseGroup.of_terms(group.wires, indices, group.amplitudes()[indices])

    def _fits_densely(self, width: int) -> bool:
        return width < 64 and shortfall(self._dtype.itemsize << width) is None

    def _noted(self, group: Group) -> Group:
        if isinstance(group, SparseGroup):
            self._used.add("sparse")
        elif len(group.wires) > SMALL:
            self._used.add("dense")
        return group


def fill_of(group: Group) -> float:
    if isinstance(group, SparseGroup):
        return math.log2(group.count)
    return filling.fill(group.amplitudes())


def _count(fill: float) -> int:
    return round(2**fill) if fill < 64 else 1 << round(fill)
