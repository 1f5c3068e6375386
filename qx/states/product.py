"""A state that is a product of independent groups of qubits."""

from __future__ import annotations

import copy
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from qx.cores import all_cores
from qx.gates import Gates
from qx.kernels.bits import Amplitudes, Integers
from qx.kernels.engine import Engine
from qx.kernels.tiling import tiling_for
from qx.states import readout, routing
from qx.states.base import State, StateError
from qx.states.dense import DenseGroup
from qx.states.group import Group
from qx.states.memory import describe_shortfall, require, shortfall
from qx.states.routing import LATER, LEADER, LONE, SIZE, VANISHING

Precision = Literal["double", "single"]

_DTYPES: dict[Precision, np.dtype[np.complexfloating]] = {
    "double": np.dtype(np.complex128),
    "single": np.dtype(np.complex64),
}

# Before a large group is formed, the gates that can are run on groups this many qubits smaller.
_STAGES = (6, 3)
_LARGE = 16


class _Plan(NamedTuple):
    homes: Integers  # for each gate the leader of its group, or LATER
    alike: bool  # whether there is just one home
    merges: dict[int, list[int]]  # for each leader of a new group, the leaders of its parts


class ProductState(State):
    """A qubit costs two amplitudes until it is entangled, and again once it is measured.

    Each group and each lone qubit carries its own phase; the global phase is their product.
    After a StateError from `apply`, the state is of no more use.
    """

    resets_phases = False  # whether a qubit that is reset loses its share of the global phase

    def __init__(
        self,
        width: int,
        precision: Precision = "double",
        threads: int | None = None,
        engine: Engine | None = None,
    ) -> None:
        """`threads` defaults to one a core. `engine` overrides it and the tuning of the kernels."""
        self.width = width
        self._dtype = _DTYPES[precision]
        self._engine = engine or Engine(threads or all_cores(), tiling_for(self._dtype.itemsize))
        require(128 * width, f"a state of {width:,} qubits")
        self._reset()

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
        gates = Gates(rows[:count], wires, gates.matrices)
        plan = self._plan(gates, self.width)
        if plan.merges:
            widest = self._check_memory(gates, plan, origins)
            if widest >= _LARGE:
                for shortage in _STAGES:
                    early = self._plan(gates, widest - shortage)
                    self._run(gates, early)
                    gates = gates._replace(rows=gates.rows[early.homes == LATER])
                plan = self._plan(gates, self.width)
        self._run(gates, plan)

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
                self._require_group(sum(map(self._size, leaders)), sum(map(self._bytes, leaders)))
                self._merge(leaders[0], leaders)
            self._groups[leaders[0]].project(wires, parity, probability)

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        return readout.sample(self._product(qubits, in_order=True), shots, seed)

    def vector(self) -> Amplitudes:
        groups = sorted(self._groups.values(), key=lambda group: -len(group.wires))
        if groups and len(groups[0].wires) == self.width:
            whole = groups[0]
        else:
            require(self._dtype.itemsize << self.width, f"the state vector of {self.width} qubits")
            lone = np.flatnonzero(self._links[:, LEADER] == LONE).tolist()
            whole = DenseGroup(np.empty(0, np.int64), np.ones(1, self._dtype), self._engine)
            whole.absorb([*groups, *map(self._part, lone)])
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
        self._require_group(len(wires), sum(map(self._bytes, self._groups)))
        self._reset()
        self._lone[_set_bits(first)] = 0, 1
        if not wires:
            self._lone[:1] *= phase
            return
        indices = [sum((i >> wire & 1) << k for k, wire in enumerate(wires)) for i, _ in terms]
        values = np.array([amplitude for _, amplitude in terms], self._dtype)
        self._enrol(DenseGroup.of_terms(np.array(wires), np.array(indices), values, self._engine))

    def _plan(self, gates: Gates, limit: int) -> _Plan:
        homes = np.empty(len(gates.rows), np.int64)
        pairs = np.empty((len(gates.qubits), 2), np.int64)
        count, alike = routing.partition(gates.rows, gates.qubits, self._links, limit, homes, pairs)
        merges: dict[int, list[int]] = {}
        for part, leader in pairs[:count].tolist():
            merges.setdefault(leader, [leader]).append(part)
        return _Plan(homes, alike, merges)

    def _run(self, gates: Gates, plan: _Plan) -> None:
        for leader, parts in plan.merges.items():
            self._merge(leader, parts)
        if plan.alike:
            batches = [(plan.homes[:1], gates.rows)]
        else:
            order = np.argsort(plan.homes, kind="stable")
            homes = plan.homes[order]
            cuts = np.flatnonzero(np.diff(homes)) + 1
            batches = [*zip(np.split(homes, cuts), np.split(gates.rows[order], cuts), strict=True)]
        for homes, rows in batches:
            if len(rows) and (leader := homes.item(0)) != LATER:
                self._groups[leader].apply(Gates(rows, gates.qubits, gates.matrices))

    def _check_memory(self, gates: Gates, plan: _Plan, origins: Integers) -> int:
        """Refuse merges that will not fit, and return the size of the widest new group."""
        sizes = [sum(map(self._size, parts)) for parts in plan.merges.values()]
        needed = sum(self._dtype.itemsize << size for size in sizes)
        held = sum(self._bytes(part) for parts in plan.merges.values() for part in parts)
        widest = max(sizes)
        if (free := shortfall(needed - held)) is None:
            return widest
        fitting = ((free + held) // self._dtype.itemsize).bit_length() - 1
        waiting = self._plan(gates, min(fitting, widest - 1)).homes == LATER
        large = [size for size in sizes if size > widest - 4]
        what = f"a state of {widest} entangled qubits"
        if len(large) > 1:
            what = f"a state of {len(large)} groups of up to {widest} entangled qubits"
        message = describe_shortfall(what, needed, free + held)
        raise StateError(message, self._hint(needed, free + held), int(origins[waiting.argmax()]))

    def _require_group(self, size: int, held: int) -> None:
        needed = self._dtype.itemsize << size
        if (free := shortfall(needed - held)) is not None:
            message = describe_shortfall(f"a state of {size} entangled qubits", needed, free + held)
            raise StateError(message, self._hint(needed, free + held))

    def _hint(self, needed: int, available: int) -> str:
        if self._dtype == np.complex128 and needed // 2 <= available:
            return "single precision takes half as much, which would fit"
        return "each entangled qubit doubles the memory; measuring a qubit frees its share"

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
        return DenseGroup(np.array([leader]), self._lone[leader].astype(self._dtype), self._engine)

    def _merge(self, leader: int, leaders: list[int]) -> None:
        largest, *others = map(self._part, sorted(leaders, key=self._size, reverse=True))
        largest.absorb(others)
        for part in leaders:
            self._groups.pop(part, None)
        self._enrol(largest, leader)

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


def _set_bits(number: int) -> list[int]:
    return [bit for bit, digit in enumerate(reversed(f"{number:b}")) if digit == "1"]
