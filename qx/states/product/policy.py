"""Choosing for each factor the representation that suits it, dense or sparse.

The choice follows its *log support*, the logarithm to base 2 of its number of non-zero amplitudes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from qx.kernels.bits import Integers, Matrices
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.states.base import StateError, require_memory
from qx.states.product import sparse, support
from qx.states.product.dense import DenseFactor
from qx.states.product.factor import Factor
from qx.states.product.partitioning import VANISHING
from qx.states.product.sparse import SparseFactor
from qx.support.memory import describe_shortfall, shortfall

Representation = Literal["auto", "dense", "sparse"]

SMALL = 16  # wires up to which a new factor is dense whatever it holds, as it takes at most 1 MiB
_AFFORDABLE = 22  # wires up to which it is dense when in doubt: a wrong guess costs at most 64 MiB
# By how much the width must exceed the log support for a factor to be sparse. A term costs about as
# much as 2**6 dense amplitudes.
SPARSE_MARGIN = 6
# The same for a factor that is dense already. It is larger, since converting takes a scan, and so
# that a factor near the margin does not change back and forth.
_WORTH_CONVERTING = 8
_THIN = 3  # a part with this much to spare shows that the circuit keeps amplitudes at zero
_FEW = 12  # a log support that costs next to nothing
# From this log support on, a factor that has grown by this much in one batch is expected to go on
# growing. Below two million terms it is cheap to wait and see; above, each doubling takes long.
_RUNAWAY_LOG_SUPPORT, _RUNAWAY_GROWTH = 21, 3
# A factor this large bears out a forecast of further growth, and takes a second or so to reach.
_RUNAWAY_BYTES = 1 << 26


class Parts(NamedTuple):
    """The factors and unentangled wires that are to merge into one factor."""

    factors: Sequence[Factor]
    wires: Integers  # the wires that are in no factor...
    unentangled: Matrices  # ...and their two amplitudes each


class SizeEstimate(NamedTuple):
    """The expected size and representation of a factor that is yet to be formed."""

    width: int
    terms: int | None = None  # its non-zero amplitudes, if it is to be sparse
    in_doubt: bool = False  # whether it is worth finding out more, by running the first gates


class RepresentationPolicy:
    """Makes factors dense or sparse, and converts them. A state and its copies share one."""

    advice: str | None = None  # a better hint for a memory error than those given here
    # Estimates the largest log support of the whole program, of which a batch may show only a step.
    peak_log_support: Callable[[], int] | None = None

    def __init__(
        self, kind: Representation, dtype: np.dtype[np.complexfloating], engine: Engine
    ) -> None:
        self._kind, self.dtype, self._engine = kind, dtype, engine
        self._used: set[str] = set()

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"peak_log_support": None}  # A pickled state has no program.

    @property
    def name(self) -> str:
        """The representations used so far, such as "dense+sparse", not counting small factors."""
        return ("+".join(sorted(self._used)) or "dense") if self._kind == "auto" else self._kind

    def is_dense(self, width: int) -> bool:
        """Whether a new factor is dense, whatever it holds."""
        return self._kind == "dense" or (self._kind == "auto" and width <= SMALL)

    def estimate(self, parts: Parts, branching: Callable[[], float]) -> SizeEstimate:
        """Decide how the product of `parts` is to be held.

        `branching` gives the most that the waiting gates can add to its log support.
        """
        log_supports = [log_support_of(factor) for factor in parts.factors]
        width = len(parts.wires) + sum(len(factor.wires) for factor in parts.factors)
        log_support = sum(log_supports) + int(
            np.count_nonzero(abs(parts.unentangled).min(axis=1) >= VANISHING)
        )
        has_room, is_wide = log_support <= width - SPARSE_MARGIN, width > _AFFORDABLE
        if self._kind == "auto" and not has_room and not is_wide:
            return SizeEstimate(width)

        growth = branching()
        is_thin = any(
            len(g.wires) - f >= _THIN for g, f in zip(parts.factors, log_supports, strict=True)
        )
        is_sparse = self._kind == "sparse" or (
            has_room
            and (
                log_support + growth <= width - SPARSE_MARGIN
                or any(isinstance(factor, SparseFactor) for factor in parts.factors)
                or (is_wide and (is_thin or not self._fits_densely(width)))
            )
        )
        # Gates that branch may as well cancel, as those around the CZ of a CNOT do.
        is_clear = not growth or log_support + (0 if is_thin else growth) <= _FEW
        in_doubt = is_wide and not is_clear and max(log_supports, default=0) <= SMALL
        return SizeEstimate(width, _count(log_support) if is_sparse else None, in_doubt)

    def bytes_for(self, estimate: SizeEstimate) -> int:
        """The memory that such a factor will take."""
        if estimate.terms is None:
            return self.dtype.itemsize << estimate.width
        return sparse.bytes_for(estimate.terms, estimate.width)

    def memory_error(self, estimates: Sequence[SizeEstimate], held: int) -> StateError | None:
        """The error, if these factors will not fit once `held` bytes of their parts are freed."""
        sizes = [self.bytes_for(estimate) for estimate in estimates]
        needed = sum(sizes)
        if (free := shortfall(needed - held)) is None:
            return None
        width, terms, _ = estimates[sizes.index(max(sizes))]
        what = f"a state of {width} entangled qubits"
        hint = "each entangled qubit doubles the memory; measuring a qubit frees its share"
        if terms is not None:
            what = sparse.describe(terms, width)
            hint = "each qubit in superposition doubles the memory; measuring it frees its share"
        elif self.dtype == np.complex128 and needed // 2 <= free + held:
            hint = "single precision takes half as much, which would fit"
        if (large := sum(16 * size > max(sizes) for size in sizes)) > 1:
            what = f"a state of {large} groups of up to {width} entangled qubits"
        return StateError(describe_shortfall(what, needed, free + held), self.advice or hint)

    def merge(self, parts: Parts, estimate: SizeEstimate) -> Factor:
        """The product of `parts`, whose factors it uses up."""
        factors, wires, unentangled = parts
        pieces: list[Factor]
        if estimate.terms is None:
            pieces = sorted(map(self.dense, factors), key=lambda factor: -len(factor.wires))
            pieces += map(self.single, wires.tolist(), unentangled)
        else:
            is_definite = abs(unentangled).min(axis=1) < VANISHING
            definite = unentangled[is_definite]
            ones = abs(definite[:, 1]) > abs(definite[:, 0])
            phase = np.where(ones, definite[:, 1], definite[:, 0]).prod(keepdims=True)
            pieces = [*map(self._sparse, factors)]
            for k in np.flatnonzero(~is_definite).tolist():
                pieces.append(SparseFactor.of_terms(wires[k : k + 1], np.arange(2), unentangled[k]))
            if len(definite):
                pieces.append(SparseFactor.of_bits(wires[is_definite], ones[None], phase))
        pieces[0].absorb(pieces[1:])
        return self._noted(pieces[0])

    def of_terms(self, wires: list[int], terms: list[tuple[int, complex]], held: int) -> Factor:
        """A factor with these terms, in whose indices each wire has the bit of its own number."""
        width, values = len(wires), np.array([amplitude for _, amplitude in terms], np.complex128)
        is_full = self._kind == "auto" and math.log2(len(terms)) > width - SPARSE_MARGIN
        is_dense = self.is_dense(width) or is_full
        if error := self.memory_error(
            [SizeEstimate(width, None if is_dense else len(terms))], held
        ):
            raise error
        bits = np.array([[index >> wire & 1 for wire in wires] for index, _ in terms], np.uint8)
        factor = SparseFactor.of_bits(np.array(wires), bits, values)
        return self._noted(self.dense(factor) if is_dense else factor)

    def single(self, wire: int, amplitudes: Matrices) -> DenseFactor:
        """A dense factor of one wire."""
        return DenseFactor(np.array([wire]), amplitudes.astype(self.dtype), self._engine)

    def dense(self, factor: Factor) -> Factor:
        """The factor itself, or a dense copy if it is sparse."""
        if not isinstance(factor, SparseFactor):
            return factor
        indices, values = factor.keys[:, 0].view(np.int64), factor.values.astype(self.dtype)
        return DenseFactor.of_terms(factor.wires.copy(), indices, values, self._engine)

    def lighten(self, factor: Factor) -> Factor:
        """Convert a dense factor that is mostly zeros, before it merges into a sparse one."""
        if isinstance(factor, DenseFactor) and len(factor.wires) - log_support_of(factor) >= _THIN:
            return self._sparse(factor)
        return factor

    def apply(self, factor: Factor, gates: Gates) -> Factor:
        """Apply gates, and return the factor, which is a new one if it had to be converted."""
        if self.peak_log_support and factor.nbytes >= _RUNAWAY_BYTES:
            peak = self.peak_log_support()
            self._refuse_runaway(peak, peak, factor.nbytes)
            self.peak_log_support = None  # Only now, so that every copy of the state is refused.
        if isinstance(factor, DenseFactor) and self._has_thinned(factor, gates):
            factor = self._noted(self._sparse(factor))
        done = 0
        if isinstance(factor, SparseFactor):
            done = self._apply_while_sparse(factor, gates)
            if done == len(gates.rows):
                return factor
            factor = self._noted(self.dense(factor))
        factor.apply(gates._replace(rows=gates.rows[done:]) if done else gates)
        return factor

    def _apply_while_sparse(self, factor: SparseFactor, gates: Gates) -> int:
        """Returns the row from which on the factor had better be dense."""
        width, start = len(factor.wires), math.log2(factor.count)
        done, needed = 0, factor.count
        try:
            while needed:
                expected = math.log2(needed)
                if self._kind == "auto":
                    if expected >= max(_RUNAWAY_LOG_SUPPORT, start + _RUNAWAY_GROWTH):
                        expected += support.growth_ahead(gates, done, expected - start)
                        self._refuse_runaway(width, min(expected, width), factor.nbytes)
                    if expected > width - SPARSE_MARGIN and self._fits_densely(width):
                        break
                if needed > factor.count:
                    factor.reserve(needed)
                done, needed = factor.advance(gates, done)
        except StateError as error:
            raise StateError(str(error), self.advice or error.hint, done) from None
        return done

    def _refuse_runaway(self, width: int, log_support: float, held: int) -> None:
        """Refuse now what would take minutes to fill the memory."""
        needed = min(sparse.bytes_for(_count(log_support), width), self.dtype.itemsize << width)
        if (free := shortfall(needed - held)) is not None:
            what = f"at the rate at which it fills, a state of {width} entangled qubits"
            hint = "if later gates cancel these amplitudes, `--backend sparse` goes on regardless"
            raise StateError(describe_shortfall(what, needed, free + held), hint)

    def _has_thinned(self, factor: DenseFactor, gates: Gates) -> bool:
        """Whether the factor is sparse, and sure to be so after the gates. Cheap tests go first."""
        if (
            self.is_dense(len(factor.wires))
            or support.probed_log_support(factor.amplitudes()) is not None
        ):
            return False
        growth = support.branching(gates.rows, gates.matrices).sum()
        most = len(factor.wires) - _WORTH_CONVERTING - float(growth)
        return most >= 0 and log_support_of(factor) <= most

    def _sparse(self, factor: Factor) -> Factor:
        if isinstance(factor, SparseFactor):
            return factor
        terms, width = _count(log_support_of(factor)), len(factor.wires)
        require_memory(sparse.bytes_for(terms, width), sparse.describe(terms, width))
        indices = support.support(factor.amplitudes())
        return SparseFactor.of_terms(factor.wires, indices, factor.amplitudes()[indices])

    def _fits_densely(self, width: int) -> bool:
        return width < 64 and shortfall(self.dtype.itemsize << width) is None

    def _noted(self, factor: Factor) -> Factor:
        if isinstance(factor, SparseFactor):
            self._used.add("sparse")
        elif len(factor.wires) > SMALL:
            self._used.add("dense")
        return factor


def log_support_of(factor: Factor) -> float:
    """The logarithm to base 2 of the number of non-zero amplitudes of a factor."""
    if isinstance(factor, SparseFactor):
        return math.log2(factor.count)
    return support.log_support(factor.amplitudes())


def _count(log_support: float) -> int:
    return round(2**log_support) if log_support < 64 else 1 << round(log_support)
