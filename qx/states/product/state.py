"""A state that is a product of independent groups of qubits."""

from __future__ import annotations

import copy
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from qx.kernels.bits import Amplitudes, Integers
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import Gates
from qx.kernels.tiling import tiling_for
from qx.states.base import Capability, State, StateError
from qx.states.memory import require, shortfall
from qx.states.product import partitioning as routing
from qx.states.product import readout
from qx.states.product import support as filling
from qx.states.product.dense import DenseGroup
from qx.states.product.group import Group
from qx.states.product.partitioning import LATER, LEADER, LONE, SIZE, VANISHING
from qx.states.product.policy import SMALL, Forecast, Kind, Kinds, Parts
from qx.support.cores import all_cores

Precision = Literal["double", "single"]

_DTYPES: dict[Precision, np.dtype[np.complexfloating]] = {
    "double": np.dtype(np.complex128),
    "single": np.dtype(np.complex64),
}

# Before a large group is formed, the gates that can are run on groups this many qubits smaller.
_STAGES = (6, 3)
_LARGE = 16
# A wide group of doubtful kind is first grown by so many wires at a time, while that is cheap.
_TRIAL_STEP = 4
_TRIAL_BYTES = 1 << 28


class _Batch(NamedTuple):
    gates: Gates
    origins: Integers  # the caller's row for each


class _Plan(NamedTuple):
    homes: Integers  # for each gate the leader of its group, or LATER
    alike: bool  # whether there is just one home
    merges: dict[int, list[int]]  # for each leader of a new group, the leaders of its parts
    forecasts: dict[int, Forecast]  # likewise


class ProductState(State):
    """A qubit costs two amplitudes until it is entangled, and again once it is measured.

    Each group and each lone qubit carries its own phase; the global phase is their product.
    After a StateError from `apply`, the state is of no more use.
    """

    capabilities = Capability.ANY_GATE | Capability.ANY_CHANNEL | Capability.AMPLITUDES
    resets_phases = False  # whether a qubit that is reset loses its share of the global phase

    def __init__(
        self,
        width: int,
        precision: Precision = "double",
        threads: int | None = None,
        engine: Engine | None = None,
        kind: Kind = "auto",
    ) -> None:
        """`threads` defaults to one a core. `engine` overrides it and the tuning of the kernels."""
        self.width = width
        self._dtype = _DTYPES[precision]
        self._engine = engine or Engine(threads or all_cores(), tiling_for(self._dtype.itemsize))
        self.kinds = Kinds(kind, self._dtype, self._engine)
        require(128 * width, f"a state of {width:,} qubits")
        self._reset()

    @property
    def backend(self) -> str:
        return self.kinds.name

    def _reset(self) -> None:
        self._wire_of = np.arange(self.width)
        self._links = np.zeros((self.width, routing.COLUMNS), np.int64)
        self._links[:, LEADER] = LONE
        self._lone = np.zeros((self.width, 2), np.complex128)
        self._lone[:, 0] = 1
        self._groups: dict[int, Group] = {}

    def apply(self, gates: Gates) -> None:
        rows, origins = np.empty_like(gates.rows), np.empty(len(gates.rows), np.int64)
        wires = np.empty(routing.count_operands(gates.rows), np.int64)
        count = routing.route(*gates, self._wire_of, self._links, self._lone, rows, wires, origins)
        if not count:
            return
        batch = _Batch(Gates(rows[:count], wires, gates.matrices), origins[:count])
        plan = self._plan(batch, self.width)
        if plan.merges:
            batch, plan = self._resolve_doubts(batch, plan)
            widest = max((f.width for f in plan.forecasts.values() if f.terms is None), default=0)
            if widest >= _LARGE:
                self._check_memory(batch, plan)
                for shortage in _STAGES:
                    batch = self._run_early(batch, self._plan(batch, widest - shortage))
                plan = self._plan(batch, self.width)
        self._run(batch, plan)

    def probability(self, qubits: Sequence[int]) -> float:
        odd = 0.0
        for leader, wires in self._by_leader(qubits).items():
            if leader in self._groups:
                chance = self._groups[leader].probability(wires)
            else:
                zero, one = (abs(z) ** 2 for z in self._lone[leader].tolist())
                chance = one / (zero + one)
            odd = odd * (1 - chance) + chance * (1 - odd)
        return odd

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        parts, parity = self._by_leader(qubits), int(parity)
        for leader in [leader for leader in parts if leader not in self._groups]:
            zero, one = self._lone[leader].tolist()
            if len(parts) > 1 and min(abs(zero), abs(one)) < VANISHING:
                parity ^= abs(one) > abs(zero)
                del parts[leader]
        wires = [wire for part in parts.values() for wire in part]
        if len(wires) == 1:
            self._fix(wires[0], parity, probability)
        elif wires:
            leaders = list(parts)
            if len(leaders) > 1:
                forecast = self._forecast(leaders, lambda: 0)
                if refusal := self.kinds.refusal([forecast], sum(map(self._bytes, leaders))):
                    raise refusal
                self._merge(leaders[0], leaders, forecast)
            self._groups[leaders[0]].project(wires, parity, probability)

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        return readout.sample(self._product(qubits, in_order=True), shots, seed)

    def vector(self) -> Amplitudes:
        groups = sorted(self._groups.values(), key=lambda group: -len(group.wires))
        if groups and len(groups[0].wires) == self.width and isinstance(groups[0], DenseGroup):
            whole: Group = groups[0]
        else:
            require(self._dtype.itemsize << self.width, f"the state vector of {self.width} qubits")
            lone = np.flatnonzero(self._links[:, LEADER] == LONE).tolist()
            whole = DenseGroup(np.empty(0, np.int64), np.ones(1, self._dtype), self._engine)
            if groups and not isinstance(groups[0], DenseGroup):
                whole = self.kinds.dense(groups.pop(0))
            if groups or lone:
                whole.absorb([*map(self.kinds.dense, groups), *map(self._part, lone)])
        whole.arrange(self._wire_of.tolist())
        view = whole.amplitudes().view()
        view.flags.writeable = False
        return view

    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        """The phase is that of the groups of `qubits`, so the global one if they are all."""
        indices, amplitudes = self.term_arrays(qubits, cutoff)
        return list(zip(indices.tolist(), amplitudes.tolist(), strict=True))

    def term_arrays(
        self, qubits: Sequence[int], cutoff: float
    ) -> tuple[NDArray[Any], NDArray[np.complex128]]:
        self._require_whole(qubits)
        return readout.terms(self._product(qubits, in_order=False), cutoff)

    def chance(self, qubits: Sequence[int], value: int) -> float:
        """That `qubits` would read `value`, the first of them being its least significant bit."""
        wanted = {self._wire_of.item(qubit): value >> k & 1 for k, qubit in enumerate(qubits)}
        parts = self._by_leader(qubits).items()
        return math.prod(self._part(g).chance({w: wanted[w] for w in wires}) for g, wires in parts)

    def note_reset(self, qubit: int) -> None:
        if self.resets_phases:
            self._lone[self._wire_of[qubit]] = 1, 0

    def likeliest(self, count: int) -> list[tuple[int, float]]:
        return readout.likeliest(self._product(range(self.width), in_order=True), count)

    def copy(self) -> Self:
        require(self.nbytes, "a copy of the state")
        twin = copy.copy(self)
        twin._wire_of, twin._links = self._wire_of.copy(), self._links.copy()
        twin._lone = self._lone.copy()
        twin._groups = {leader: group.copy(group.wires) for leader, group in self._groups.items()}
        return twin

    @property
    def nbytes(self) -> int:
        tables = self._wire_of.nbytes + self._links.nbytes + self._lone.nbytes
        return tables + sum(group.nbytes for group in self._groups.values())

    def clone(self, sources: Sequence[int], targets: Sequence[int]) -> None:
        """Give `targets`, lone qubits in |0>, a copy of the state and the phase of `sources`."""
        self._require_whole(sources)
        old, new = self._wire_of[list(sources)], self._wire_of[list(targets)]
        is_used = (self._links[new, LEADER] != LONE) | (abs(self._lone[new, 1]) >= VANISHING)
        if is_used.any() or set(sources) & set(targets):
            raise StateError("a state can be cloned only onto other qubits that are in |0>")
        leaders = [leader for leader in self._by_leader(sources) if leader in self._groups]
        require(sum(map(self._bytes, leaders)), "the clone")
        self._lone[new] = self._lone[old]
        twin_of = dict(zip(old.tolist(), new.tolist(), strict=True))
        for group in (self._groups[leader] for leader in leaders):
            self._enrol(group.copy(np.array([twin_of[wire] for wire in group.wires.tolist()])))

    def load(self, terms: list[tuple[int, complex]]) -> None:
        """Replace the state by these amplitudes, which are normalised and have distinct indices."""
        terms = [(index, amplitude) for index, amplitude in terms if amplitude]
        if not terms or any(index < 0 or index >> self.width for index, _ in terms):
            raise StateError(f"these amplitudes are not a state of {self.width} qubits")
        (first, phase), varying = terms[0], 0
        for index, _ in terms:
            varying |= index ^ first
        wires = _set_bits(varying)
        held = sum(map(self._bytes, self._groups))
        self._reset()
        self._lone[_set_bits(first)] = 0, 1
        if wires:
            self._enrol(self.kinds.of_terms(wires, terms, held))
        else:
            self._lone[:1] *= phase

    def _partition(self, gates: Gates, limit: int) -> _Plan:
        homes = np.empty(len(gates.rows), np.int64)
        pairs = np.empty((len(gates.qubits), 2), np.int64)
        count, alike = routing.partition(gates.rows, gates.qubits, self._links, limit, homes, pairs)
        merges: dict[int, list[int]] = {}
        for part, leader in pairs[:count].tolist():
            merges.setdefault(leader, [leader]).append(part)
        return _Plan(homes, alike, merges, {})

    def _plan(self, batch: _Batch, limit: int) -> _Plan:
        """For the gates that can run in groups of up to `limit` wires."""
        plan = self._partition(batch.gates, limit)
        if plan.merges:
            totals = cache(partial(_branching_by_home, batch.gates, plan.homes))
            for leader, parts in plan.merges.items():
                plan.forecasts[leader] = self._forecast(parts, lambda k=leader: totals()[k])
        return plan

    def _forecast(self, leaders: list[int], branching: Callable[..., float]) -> Forecast:
        if self.kinds.is_dense(width := sum(map(self._size, leaders))):
            return Forecast(width)
        return self.kinds.forecast(self._parts(leaders), branching)

    def _resolve_doubts(self, batch: _Batch, plan: _Plan) -> tuple[_Batch, _Plan]:
        """Run gates on ever larger parts of the wide groups, until it shows how these fill."""
        limit = SMALL - _TRIAL_STEP
        while doubted := [leader for leader, f in plan.forecasts.items() if f.in_doubt]:
            parts = (part for leader in doubted for part in plan.merges[leader])
            limit = max(limit, *map(self._size, parts)) + _TRIAL_STEP
            if limit >= max(plan.forecasts[leader].width for leader in doubted):
                break
            for leader in (k for k in doubted if plan.forecasts[k].terms is not None):
                for part in self._groups.keys() & plan.merges[leader]:
                    self._groups[part] = self.kinds.lighten(self._groups[part])
            trial = self._plan(batch, limit)
            if sum(map(self.kinds.bytes_for, trial.forecasts.values())) > _TRIAL_BYTES:
                break
            batch = self._run_early(batch, trial)
            plan = self._plan(batch, self.width)
        return batch, plan

    def _run_early(self, batch: _Batch, plan: _Plan) -> _Batch:
        """Returns the gates that have to wait."""
        self._run(batch, plan)
        return _select(batch, plan.homes == LATER)

    def _run(self, batch: _Batch, plan: _Plan) -> None:
        if plan.merges:
            self._check_memory(batch, plan)
        for leader, parts in plan.merges.items():
            self._merge(leader, parts, plan.forecasts[leader])
        shares = [(plan.homes, batch)]
        if not plan.alike:
            order = np.argsort(plan.homes, kind="stable")
            cuts = np.flatnonzero(np.diff(plan.homes[order])) + 1
            shares = [(plan.homes[rows], _select(batch, rows)) for rows in np.split(order, cuts)]
        for homes, (gates, origins) in shares:
            if len(homes) and (leader := homes.item(0)) != LATER:
                try:
                    self._groups[leader] = self.kinds.apply(self._groups[leader], gates)
                except StateError as refusal:
                    refusal.gate = origins.item(refusal.gate or 0)
                    raise

    def _check_memory(self, batch: _Batch, plan: _Plan) -> None:
        """Refuse merges that will not fit, at the gate that makes a group too large."""
        forecasts = list(plan.forecasts.values())
        held = sum(self._bytes(part) for parts in plan.merges.values() for part in parts)
        if refusal := self.kinds.refusal(forecasts, held):
            largest = max(forecasts, key=self.kinds.bytes_for)
            fitting = largest.width - 1
            if largest.terms is None and (free := shortfall(self.kinds.bytes_for(largest) - held)):
                fitting = min(fitting, ((free + held) // self._dtype.itemsize).bit_length() - 1)
            waiting = self._partition(batch.gates, fitting).homes == LATER
            refusal.gate = batch.origins.item(waiting.argmax())
            raise refusal

    def _require_whole(self, qubits: Sequence[int]) -> None:
        if any(
            len(wires) < self._size(leader) for leader, wires in self._by_leader(qubits).items()
        ):
            raise StateError(
                "these qubits have no state of their own, as they may be entangled with others",
                "include the other qubits, or measure them first",
            )

    def _by_leader(self, qubits: Sequence[int]) -> dict[int, list[int]]:
        """The wires of `qubits` by the leader of their group; a lone wire stands for itself."""
        parts = defaultdict(list)
        for qubit in qubits:
            wire = self._wire_of.item(qubit)
            leader = self._links.item(wire, LEADER)
            parts[wire if leader == LONE else leader].append(wire)
        return parts

    def _size(self, leader: int) -> int:
        return len(self._groups[leader].wires) if leader in self._groups else 1

    def _bytes(self, leader: int) -> int:
        return self._groups[leader].nbytes if leader in self._groups else 0

    def _part(self, leader: int) -> Group:
        """The group of a leader, or a new one with a copy of a lone wire."""
        if leader in self._groups:
            return self._groups[leader]
        return self.kinds.single(leader, self._lone[leader])

    def _parts(self, leaders: list[int]) -> Parts:
        wires = np.array([leader for leader in leaders if leader not in self._groups], np.int64)
        groups = [self._groups[leader] for leader in leaders if leader in self._groups]
        return Parts(groups, wires, self._lone[wires])

    def _merge(self, leader: int, leaders: list[int], forecast: Forecast) -> None:
        group = self.kinds.merge(self._parts(leaders), forecast)
        for part in leaders:
            self._groups.pop(part, None)
        self._enrol(group, leader)

    def _enrol(self, group: Group, leader: int | None = None) -> None:
        """Record a new or changed group; one of a single wire becomes that lone wire."""
        leader = group.wires.item(0) if leader is None else leader
        if len(group.wires) == 1:
            self._links[leader, LEADER] = LONE
            self._lone[leader] = group.amplitudes()
        else:
            self._links[group.wires, LEADER] = leader
            self._links[leader, SIZE] = len(group.wires)
            self._groups[leader] = group

    def _fix(self, wire: int, value: int, probability: float) -> None:
        """Collapse one wire. The phase stays with its group, or with the wire if that is lone."""
        leader, phase = self._links.item(wire, LEADER), 1 + 0j
        if leader == LONE:
            amplitude = self._lone.item(wire, value)
            phase = amplitude / abs(amplitude) if amplitude else phase
        else:
            self._groups[leader].remove(wire, value, probability)
            self._enrol(self._groups.pop(leader))
            self._links[wire, LEADER] = LONE
        self._lone[wire, value], self._lone[wire, 1 - value] = phase, 0

    def _product(self, qubits: Sequence[int], in_order: bool) -> readout.Product:
        """The groups of `qubits`, which are distinct.

        With `in_order`, each group is first arranged by qubit number. Draws and ties then do not
        depend on the order in which the sweeps, which vary with the CPU, have left it.
        """
        wires = self._wire_of[np.asarray(qubits, np.int64)]
        leaders, lone = self._links[wires, LEADER], self._lone[wires]
        is_definite = (leaders == LONE) & (abs(lone).min(axis=1) < VANISHING)
        is_one = is_definite & (abs(lone[:, 1]) > abs(lone[:, 0]))
        index = int.from_bytes(np.packbits(is_one, bitorder="little").tobytes(), "little")
        phase = complex(np.where(is_one, lone[:, 1], lone[:, 0])[is_definite].prod())

        place_of, qubit_of = np.full((2, self.width), -1)
        place_of[wires] = np.arange(len(wires))
        qubit_of[self._wire_of] = np.arange(self.width)
        factors = []
        others = np.where(leaders == LONE, wires, leaders)[~is_definite]
        for group in map(self._part, dict.fromkeys(others.tolist())):
            if in_order:
                group.arrange(sorted(group.wires.tolist(), key=qubit_of.item))
            factors.append(readout.Factor(group, place_of[group.wires].tolist()))
        return readout.Product(len(wires), index, phase, factors)


def _select(batch: _Batch, chosen: NDArray[Any]) -> _Batch:
    (rows, wires, matrices), origins = batch
    return _Batch(Gates(rows[chosen], wires, matrices), origins[chosen])


def _branching_by_home(gates: Gates, homes: Integers) -> list[float]:
    runs = homes != LATER
    branching = filling.branching(gates.rows[runs], gates.matrices)
    return list(np.bincount(homes[runs], branching).tolist())


def _set_bits(number: int) -> list[int]:
    return [bit for bit, digit in enumerate(reversed(f"{number:b}")) if digit == "1"]
