"""Applying a batch of gates to a product state, merging its factors as late as possible."""

from __future__ import annotations

from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Integers
from qx.kernels.gate_batch import Gates
from qx.states.base import StateError
from qx.states.product import partitioning, support
from qx.states.product.partitioning import LATER
from qx.states.product.policy import SMALL, SizeEstimate
from qx.states.product.table import FactorTable
from qx.support.memory import shortfall

# Before a factor of _LARGE wires or more is formed, the gates that can are run on factors 6 and
# then 3 wires narrower, where each costs 1/64 and 1/8 as much. On a smaller factor, planning the
# stages would outweigh the saving.
_STAGES = (6, 3)
_LARGE = 16
# A wide factor that may or may not be sparse is first grown by this many wires at a time, to see.
_TRIAL_STEP = 4
_TRIAL_BYTES = 1 << 28  # the most that such a trial may take, since it is only to inform a choice


class _Batch(NamedTuple):
    gates: Gates
    origins: Integers  # the caller's row for each


class _Plan(NamedTuple):
    owners: Integers  # for each gate the root of its factor, or LATER
    alike: bool  # whether there is just one owning factor
    merges: dict[int, list[int]]  # for each root of a new factor, the roots of its parts
    estimates: dict[int, SizeEstimate]  # likewise


def apply_gates(table: FactorTable, gates: Gates) -> None:
    """Apply `gates`. A StateError names the gate that makes a factor too large for the memory."""
    rows, origins = np.empty_like(gates.rows), np.empty(len(gates.rows), np.int64)
    wires = np.empty(partitioning.count_operands(gates.rows), np.int64)
    count = partitioning.apply_unentangled(
        *gates, table.wire_of, table.links, table.unentangled, rows, wires, origins
    )
    if not count:
        return
    batch = _Batch(Gates(rows[:count], wires, gates.matrices), origins[:count])
    plan = _plan(table, batch, table.width)
    if plan.merges:
        batch, plan = _resolve_doubts(table, batch, plan)
        widest = max((f.width for f in plan.estimates.values() if f.terms is None), default=0)
        if widest >= _LARGE:
            _check_memory(table, batch, plan)
            for shortage in _STAGES:
                batch = _run_early(table, batch, _plan(table, batch, widest - shortage))
            plan = _plan(table, batch, table.width)
    _run(table, batch, plan)


def _partition(table: FactorTable, gates: Gates, limit: int) -> _Plan:
    owners = np.empty(len(gates.rows), np.int64)
    pairs = np.empty((len(gates.qubits), 2), np.int64)
    count, alike = partitioning.partition(
        gates.rows, gates.qubits, table.links, limit, owners, pairs
    )
    merges: dict[int, list[int]] = {}
    for part, root in pairs[:count].tolist():
        merges.setdefault(root, [root]).append(part)
    return _Plan(owners, alike, merges, {})


def _plan(table: FactorTable, batch: _Batch, limit: int) -> _Plan:
    """Plan the merges for the gates that can run in factors of up to `limit` wires."""
    plan = _partition(table, batch.gates, limit)
    if plan.merges:
        totals = cache(partial(_branching_by_owner, batch.gates, plan.owners))
        for root, parts in plan.merges.items():
            plan.estimates[root] = table.estimate(parts, lambda k=root: totals()[k])
    return plan


def _resolve_doubts(table: FactorTable, batch: _Batch, plan: _Plan) -> tuple[_Batch, _Plan]:
    """Run gates on ever larger parts of the wide factors, to learn whether they are sparse."""
    limit = SMALL - _TRIAL_STEP
    while doubted := [root for root, f in plan.estimates.items() if f.in_doubt]:
        parts = (part for root in doubted for part in plan.merges[root])
        limit = max(limit, *map(table.width_of, parts)) + _TRIAL_STEP
        if limit >= max(plan.estimates[root].width for root in doubted):
            break
        for root in (k for k in doubted if plan.estimates[k].terms is not None):
            for part in table.factors.keys() & plan.merges[root]:
                table.factors[part] = table.policy.lighten(table.factors[part])
        trial = _plan(table, batch, limit)
        if sum(map(table.policy.bytes_for, trial.estimates.values())) > _TRIAL_BYTES:
            break
        batch = _run_early(table, batch, trial)
        plan = _plan(table, batch, table.width)
    return batch, plan


def _run_early(table: FactorTable, batch: _Batch, plan: _Plan) -> _Batch:
    """Run the gates that `plan` allows, and return those that have to wait."""
    _run(table, batch, plan)
    return _select(batch, plan.owners == LATER)


def _run(table: FactorTable, batch: _Batch, plan: _Plan) -> None:
    if plan.merges:
        _check_memory(table, batch, plan)
    for root, parts in plan.merges.items():
        table.merge(root, parts, plan.estimates[root])
    shares = [(plan.owners, batch)]
    if not plan.alike:
        order = np.argsort(plan.owners, kind="stable")
        cuts = np.flatnonzero(np.diff(plan.owners[order])) + 1
        shares = [(plan.owners[rows], _select(batch, rows)) for rows in np.split(order, cuts)]
    for owners, (gates, origins) in shares:
        if len(owners) and (root := owners.item(0)) != LATER:
            try:
                table.factors[root] = table.policy.apply(table.factors[root], gates)
            except StateError as error:
                error.gate = origins.item(error.gate or 0)
                raise


def _check_memory(table: FactorTable, batch: _Batch, plan: _Plan) -> None:
    """Refuse merges that will not fit, at the gate that makes a factor too large."""
    estimates = list(plan.estimates.values())
    held = sum(table.bytes_of(part) for parts in plan.merges.values() for part in parts)
    if error := table.policy.memory_error(estimates, held):
        largest = max(estimates, key=table.policy.bytes_for)
        fitting = largest.width - 1
        if largest.terms is None and (free := shortfall(table.policy.bytes_for(largest) - held)):
            fitting = min(fitting, ((free + held) // table.policy.dtype.itemsize).bit_length() - 1)
        waiting = _partition(table, batch.gates, fitting).owners == LATER
        error.gate = batch.origins.item(waiting.argmax())
        raise error


def _select(batch: _Batch, chosen: NDArray[Any]) -> _Batch:
    (rows, wires, matrices), origins = batch
    return _Batch(Gates(rows[chosen], wires, matrices), origins[chosen])


def _branching_by_owner(gates: Gates, owners: Integers) -> list[float]:
    runs = owners != LATER
    branching = support.branching(gates.rows[runs], gates.matrices)
    return list(np.bincount(owners[runs], branching).tolist())
