"""Choosing, for each stretch of gates, between sweeps and applying them directly."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Amplitudes, Integers, Reals
from qx.kernels.direct import apply_directly, estimate_costs
from qx.kernels.gate_batch import TARGETS, Gates
from qx.kernels.sweeps import apply_in_sweeps, most_targets
from qx.kernels.tiling import Tiling

# Costs are in complex products of a gate that is applied directly.
_SWEEP_COST = 1.0  # for each amplitude, of a sweep with hardly any steps
_SLIGHT_COST = 1 / 32  # for each amplitude, of a gate that gains nothing from a sweep
_LONG_STRETCH = 24  # of such gates, for which it pays to end a sweep early

_GATES_AT_ONCE = 1 << 14  # bounds the memory of fusion, and the time spent on one tile


class Engine(NamedTuple):
    """Applies gates to a state vector, with a number of threads, a tile shape and a cost model."""

    threads: int
    tiling: Tiling
    # Planning sweeps takes many NumPy calls however small the state, so a batch that costs less
    # than that is applied directly. These are rough costs of planning, in the unit above.
    batch_overhead: float = 20_000
    gate_overhead: float = 100

    def apply(self, state: Amplitudes, wires: Integers, gates: Gates) -> Integers:
        """Apply `gates`, and return the new order of `wires`, the qubits of the index's bits."""
        count = len(gates.rows)
        costs = np.empty(count)
        total, widest = estimate_costs(gates.rows, gates.matrices, costs)
        planning = self.batch_overhead + self.gate_overhead * count
        is_cheap = (total - _SWEEP_COST) * len(state) < planning
        if is_cheap or not (limit := most_targets(state, self.tiling)):
            apply_directly(state, wires, gates, self.threads)
            return wires

        is_direct = _in_slight_stretch(costs)
        if widest > limit:
            is_direct |= gates.rows[:, TARGETS] > limit
        changes = np.flatnonzero(is_direct[1:] != is_direct[:-1]) + 1
        for start, stop in pairwise(
            sorted({*range(0, count, _GATES_AT_ONCE), *changes.tolist(), count})
        ):
            part = Gates(gates.rows[start:stop], gates.qubits, gates.matrices)
            if is_direct[start]:
                apply_directly(state, wires, part, self.threads)
            else:
                wires = apply_in_sweeps(state, wires, part, self.tiling, self.threads)
        return wires


def _in_slight_stretch(costs: Reals) -> NDArray[np.bool_]:
    """Which gates are part of a long stretch of many-controlled gates and X gates."""
    is_slight = costs <= _SLIGHT_COST
    if np.count_nonzero(is_slight) < _LONG_STRETCH:
        return np.zeros(len(costs), np.bool_)
    stretch = np.cumsum(~is_slight)
    is_long = np.bincount(stretch, is_slight & (costs > 0)) >= _LONG_STRETCH
    return is_slight & is_long[stretch]
