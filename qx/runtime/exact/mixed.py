"""The quantum state of a branch, as a density matrix."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Self

import numpy as np

from libcqasm.linalg.matrices import PAULIS
from qx.encode.executable import Executable
from qx.kernels.bits import Matrices
from qx.kernels.engine import Engine
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, TARGETS, Gates
from qx.kernels.tiling import tiling_for
from qx.machine import channel_table as table
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.exact.ensemble import IMPOSSIBLE, Child, Ensemble, qubits_of, reading_probabilities
from qx.runtime.exact.limits import MAX_OUTCOMES, STEP_WORK, Budget, too_many_outcomes
from qx.runtime.exact.roles import ROLE, WRITE, Flags
from qx.runtime.exact.superoperators import write_superoperator
from qx.runtime.exact.translation import ROWS, Batch, translate
from qx.runtime.representations import VECTOR_WIDTH
from qx.runtime.settings import Settings
from qx.states.density.matrix import DensityMatrix
from qx.states.marginal import Marginal, joint_marginal
from qx.support.intrinsics import Words

_PAULIS = np.array([np.eye(2), *(PAULIS[axis] for axis in "xyz")], np.complex128)
_CONJUGATIONS = [np.kron(pauli, pauli.conj()) for pauli in _PAULIS]
_FORGET = np.mean(_CONJUGATIONS, axis=0)  # leaves a qubit fully mixed
_Z = 3  # among the conjugations

_SMALL = 4  # qubits; taking one out of a matrix this small costs more than it saves
_LARGE = 10  # qubits; from here on, a smaller matrix saves more than the extra steps cost
# The work for each entry of the density matrix: of one product in a gate, and of a plain loop.
_PRODUCT_WORK, _LOOP_WORK = 0.22, 6.0
_ENTRY_WORK = 100  # of translating a queue entry


class Mixed(Ensemble):
    """Channels act whole, so only a bit that matters makes branches."""

    can_merge = True

    def __init__(
        self, executable: Executable, settings: Settings, machine: Machine, budget: Budget
    ) -> None:
        # As for a state vector, single precision has nothing to offer on a few qubits.
        precision = settings.precision if executable.width > VECTOR_WIDTH else "double"
        super().__init__(machine, budget, IMPOSSIBLE[precision])
        dtype = np.dtype(np.complex64 if precision == "single" else np.complex128)
        engine = Engine(settings.threads, tiling_for(dtype.itemsize))
        self.density = DensityMatrix(executable.width, dtype, engine)
        self._frozen = np.zeros(executable.width, np.bool_)  # which noise passes over
        self._batch = Batch.of(executable)

    @property
    def nbytes(self) -> int:
        return self.density.nbytes

    def in_best_order(self, entries: Words) -> Words:
        """Put each entry off until a measurement or a preparation needs it.

        The checks of a code then enter the matrix one or two at a time, and not all together.
        """
        if len(self._frozen) < _LARGE:
            return entries
        is_reset = np.isin(entries[:, col.KIND], (col.RESET, col.RESET_AND_CLEAR))
        frees_qubit = (is_reset | (entries[:, ROLE] == WRITE)).tolist()
        if not any(frees_qubit):
            return entries
        end, joined = len(entries), self.density.held.copy()
        needed_by, next_need = [end] * end, dict[int, int]()  # for each entry, and each qubit
        for k in reversed(range(end)):
            qubits = qubits_of(self.machine, entries[k])
            later = (next_need.get(qubit, end) for qubit in qubits)
            needed_by[k] = k if frees_qubit[k] else min(later, default=end)
            next_need.update(dict.fromkeys(qubits, needed_by[k]))
            if len(qubits) > 1:
                joined[qubits] = True
        is_large = np.count_nonzero(joined) >= _LARGE
        return entries[np.argsort(needed_by, kind="stable")] if is_large else entries

    def advance(self, entries: Words) -> int:
        done, density, batch = 0, self.density, self._batch
        if scattered := np.count_nonzero(entries[:, col.KIND] == col.MIXTURE_ON_ONE):
            active = min(int(np.count_nonzero(~self._frozen)), self.budget.qubits)
            self.budget.foresee(scattered * (STEP_WORK + _LOOP_WORK * active * 4**active))
        while done < len(entries) and entries[done, ROLE] != WRITE:
            held, is_large = density.held.copy(), len(density.wires) > 2 * _SMALL
            taken = translate(
                self.machine, entries[done:], batch, density.pending, held, self._frozen, is_large
            )
            if not taken:
                self._apply_singly(entries[done : done + 1])
            elif len(rows := batch.rows[: batch.used[ROWS]]):
                products = (2.0 ** (rows[:, TARGETS] - rows[:, CONTROLS])).sum()
                self._prepare(np.flatnonzero(held).tolist(), _PRODUCT_WORK * products)
                density.apply(Gates(rows, batch.wires, batch.numbers))
            self.budget.spend(_ENTRY_WORK * taken)
            done += max(taken, 1)
        return done

    def split(self, entry: Words) -> list[Child]:
        kind, qubits = entry[col.KIND], qubits_of(self.machine, entry)
        if kind != col.MEASURE:
            if kind != col.RESET_AVERAGES:
                self._apply_singly(entry[None])
            return [Child(1.0, 0, self)]
        self._prepare(qubits if len(qubits) > 1 else [], _LOOP_WORK)
        if len(qubits) == 1:
            even, odd = self.density.probabilities(qubits[0]).tolist()
        else:
            parities = np.bitwise_count(np.arange(1 << len(qubits))) & 1
            even, odd = np.bincount(parities, self.density.diagonal(qubits)).tolist()
        outcomes, readings = self.possible([even, odd]), reading_probabilities(self.machine, entry)
        children = []
        for bit in (0, 1):  # The record may be wrong, and is then a mixture of both outcomes.
            parts = [(k, p, p * readings[k][bit]) for k, p in outcomes if readings[k][bit] > 0]
            if total := sum(weight for _, _, weight in parts):
                states = [self._with(self.density.collapsed(qubits, k, p)) for k, p, _ in parts]
                if len(states) > 1:
                    states[0].add(parts[0][2] / total, states[1], parts[1][2] / total)
                children.append(Child(total, bit, states[0]))
        return children

    def add(self, kept: float, other: Ensemble, weight: float) -> None:
        assert isinstance(other, Mixed)
        self._prepare(self.density.differences(other.density), _LOOP_WORK)
        self.density.add(kept, other.density, weight)

    def forget(self, qubits: Flags, unused: Flags) -> None:
        if (qubits & self.density.held).any():
            self._prepare([], _LOOP_WORK / 2)
        self.density.reset(qubits)
        self._frozen = unused

    def load(self, terms: list[tuple[int, complex]]) -> None:
        first, width = terms[0][0], len(self._frozen)
        varying = reduce(int.__or__, (index ^ first for index, _ in terms))
        qubits = [qubit for qubit in range(width) if varying >> qubit & 1]
        self.budget.require_qubits(len(qubits))
        self.budget.spend(_LOOP_WORK * 4 ** len(qubits))
        amplitudes = np.zeros(1 << len(qubits), self.density.vector.dtype)
        for index, amplitude in terms:
            amplitudes[sum((index >> q & 1) << k for k, q in enumerate(qubits))] = amplitude
        ones = [qubit for qubit in range(width) if (first & ~varying) >> qubit & 1]
        self.density.load(qubits, amplitudes, ones)

    def marginal(self, qubits: Sequence[int]) -> Marginal:
        density = self.density
        self._prepare([], 4 * _PRODUCT_WORK * len(density.wires) / 2)
        inside = [k for k, qubit in enumerate(qubits) if density.held[qubit]]
        parts = [(inside, density.diagonal([qubits[k] for k in inside]))]
        parts += [
            ([k], density.probabilities(q)) for k, q in enumerate(qubits) if not density.held[q]
        ]
        possible = ((at, np.flatnonzero(p > self.impossible), p) for at, p in parts)
        marginals = ((at, Marginal(values, p[values])) for at, values, p in possible)
        if (joint := joint_marginal(len(qubits), marginals, MAX_OUTCOMES)) is None:
            raise too_many_outcomes()
        return joint

    def pauli_mean(self, axes: Mapping[int, str]) -> float:
        return self.density.pauli_mean(axes)

    def _with(self, density: DensityMatrix) -> Self:
        twin = copy.copy(self)
        twin.density, twin._frozen = density, self._frozen.copy()
        return twin

    def _prepare(self, qubits: Sequence[int], work: float) -> None:
        """Hold these qubits too, if the budget allows that and so much work on each entry."""
        held = self.density.held
        count = int(np.count_nonzero(held)) + sum(not held[qubit] for qubit in qubits)
        self.budget.require_qubits(count)
        self.budget.spend(STEP_WORK + work * 4**count)
        self.density.hold(qubits)

    def _apply_singly(self, entries: Words) -> None:
        """Carry out the one entry, of a kind that `translate` stops at."""
        (entry,), machine = entries, self.machine
        kind, qubits = entry[col.KIND], qubits_of(machine, entry)
        if kind in (col.RESET, col.RESET_AND_CLEAR):
            self._prepare([], _LOOP_WORK / 2)
            self.density.reset(np.arange(len(self._frozen)) == qubits[0])
        elif kind == col.MIXTURE_ON_ONE:
            active = [qubit for qubit in qubits if not self._frozen[qubit]]
            self._prepare(active, _LOOP_WORK * len(active))
            write_superoperator(machine, entries, 0, 1, self._batch.step, self._batch.scratch)
            self.density.apply_to_one(active, self._batch.step[:16], len(qubits))
        elif kind == col.MEASURE:  # of a parity, whose bit does not matter
            self._mix(qubits, [(0.5, [_CONJUGATIONS[_Z]] * len(qubits))])
        else:
            self._mix(qubits, self._errors(int(entry[MATRIX_AT]), len(qubits)))

    def _errors(self, channel: int, count: int) -> list[tuple[float, list[Matrices]]]:
        """The terms of a Pauli channel on many qubits: a weight, and a map for each qubit."""
        row = self.machine.channels[channel]
        probability = float(row.view(np.float64)[table.PROBABILITY])
        if row[table.KIND] == table.DEPOLARIZING:
            return [(probability / (1 - 0.25**count), [_FORGET] * count)]
        terms = self.machine.terms[row[table.FIRST_TERM] :][: row[table.TERMS]]
        weights = probability * np.diff(terms.view(np.float64)[:, table.WEIGHT], prepend=0)
        return [
            (weight, [_CONJUGATIONS[operator >> 2 * k & 3] for k in range(count)])
            for weight, operator in zip(weights.tolist(), terms[:, table.OPERATOR], strict=True)
        ]

    def _mix(self, qubits: list[int], terms: list[tuple[float, list[Matrices]]]) -> None:
        """With each weight, apply that term's maps; and with what is left, nothing."""
        self._prepare(qubits, 2 * _LOOP_WORK * len(terms))
        self.density.settle(qubits)
        before, kept = self.density.copy(), 1 - sum(weight for weight, _ in terms)
        for weight, superoperators in terms:
            struck = before.copy()
            for qubit, superoperator in zip(qubits, superoperators, strict=True):
                struck.follow(qubit, superoperator)
            self.density.add(kept, struck, weight)
            kept = 1.0
