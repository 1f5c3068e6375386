"""Recognises the circuits that textbooks write as one matrix."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import combinations, product

import numpy as np

from libcqasm.linalg.decomposition.arrays import Array, dagger, factor, vanishes
from libcqasm.linalg.decomposition.structure import Qubits, named_gates, with_leading
from libcqasm.linalg.gate import Gate, gate_on, x_gate
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.synthesis.circuits import (
    PHASE,
    controlled,
    cost,
    global_phase,
    inverse,
    phase_on,
)
from libcqasm.linalg.synthesis.permutations import permutation
from libcqasm.linalg.synthesis.states import diagonal, prepare

_WIDEST_DIAGONAL = 10  # qubits, controls included, for which all the phases are listed


def synthesise(matrix: Array, targets: Sequence[int], controls: Sequence[int] = ()) -> list[Gate]:
    """A unitary as named gates, its phase included, and as a `u` where no structure is found."""
    gates = []
    for gate in named_gates(matrix, targets, controls):
        found = None
        if gate.entries and (len(gate.targets) > 1 or (gate.controls and not gate.entries[0][1])):
            rest = np.array(gate.entries, np.complex128)
            forms = (form(rest, gate.targets, gate.controls) for form in _FORMS)
            found = next((circuit for circuit in forms if circuit is not None), None)
        gates += [gate] if found is None else found
    return gates


def _monomial(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """A matrix with one entry in each column: phases, and then a permutation."""
    if _count_entries(matrix) != len(matrix):
        return None
    images = np.abs(matrix).argmax(axis=0)
    if (moves := permutation(images, targets)) is None:
        return None
    phases = np.angle(matrix[images, np.arange(len(matrix))])
    if len(controls) + len(targets) > _WIDEST_DIAGONAL:
        return controlled(diagonal(phases, targets) + moves, controls)
    phases = np.concatenate([np.zeros((len(matrix) << len(controls)) - len(matrix)), phases])
    return diagonal(phases, controls + targets) + controlled(moves, controls)


def _fourier(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """The Fourier transform or its inverse, with the qubits in either order on either side."""
    side, width = len(matrix), len(targets)
    if not vanishes(np.abs(matrix) - side**-0.5):
        return None
    plain = np.arange(side)
    backwards = plain.reshape([2] * width).T.ravel()
    for sign, rows, columns in product((1, -1), (plain, backwards), (plain, backwards)):
        turns = np.outer(rows, columns) % side / side
        if vanishes(matrix - matrix[0, 0] * np.exp(sign * math.tau * 1j * turns)):
            qubits, gates = targets if columns is plain else targets[::-1], []
            for k, target in enumerate(qubits):
                gates.append(gate_on("h", target))
                for distance, control in enumerate(qubits[k + 1 :], 1):
                    gates.append(phase_on((control, target), sign * math.pi / 2**distance))
            if rows is columns:
                gates += [Gate("swap", (qubits[k], qubits[~k])) for k in range(width // 2)]
            return controlled(gates + global_phase(cmath.phase(matrix[0, 0]), qubits[0]), controls)
    return None


def _reflection(
    matrix: Array, targets: Qubits, controls: Qubits, slack: int = 1
) -> list[Gate] | None:
    """A matrix that turns one state against all that are orthogonal to it, as Grover's does."""
    # All eigenvalues but one are the same, so two of any 3 by 3 corner's are that one too.
    pairs = combinations(np.linalg.eigvals(matrix[:3, :3]), 2)
    usual = complex(min(pairs, key=lambda pair: abs(pair[0] - pair[1]))[0])
    rest = matrix - usual * np.eye(len(matrix))
    column = int(np.abs(rest.diagonal()).argmax())
    if abs(rest[column, column]) < TOLERANCE:
        return None
    state, change = rest[:, column] / np.linalg.norm(rest[:, column]), complex(rest.trace())
    if not vanishes(rest - change * np.outer(state, state.conj())):
        return None
    state[np.abs(state) < TOLERANCE] = 0
    from_ones = [*map(x_gate, targets), *(g for g in prepare(state, targets) if g.name != PHASE)]
    turn = phase_on(targets, cmath.phase(1 + change / usual))
    middle = controlled([turn, *global_phase(cmath.phase(usual), targets[0])], controls)
    return _if_cheaper([*inverse(from_ones), *middle, *from_ones], targets, controls, slack)


def _long_reflection(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """Its gates say what is meant, so they may cost twice as much as the `u` that is left."""
    return _reflection(matrix, targets, controls, slack=2)


def _product(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """A gate on one qubit, beside a matrix on the others."""
    for at in range(len(targets)):
        moved, (first, *others) = with_leading(matrix, targets, at)
        own, rest, distance = factor(moved)
        if distance < TOLERANCE:
            # The factors share a phase at will. A real first entry is the likeliest to have a name.
            phase = np.exp(1j * np.angle(own[0, int(abs(own[0, 0]) < TOLERANCE)]))
            own_gates = synthesise(own / phase, [first], controls)
            return own_gates + synthesise(rest * phase, others, controls)
    return None


def _multiplexer(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """One qubit chooses between two matrices on the others, as it does among powers of a gate."""
    half = len(matrix) // 2
    for at in range(len(targets)):
        moved, (first, *others) = with_leading(matrix, targets, at)
        if vanishes(moved[:half, half:]):
            zero, one = moved[:half, :half], moved[half:, half:]
            gates = synthesise(zero, others, controls)
            gates += synthesise(one @ dagger(zero), others, (*controls, first))
            return _if_cheaper(gates, targets, controls)
    return None


def _grover_iterate(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """Phases, and then a reflection: a diagonal plus a matrix of rank one."""
    off = matrix - np.diag(matrix.diagonal())
    k, j = _largest(off)
    if not off[k, j]:
        return None
    # In a matrix of rank one, an entry follows from any other three corners of a rectangle.
    of_rank_one = off[:, j] * off[k] / off[k, j]
    for i in (j, k):
        others = np.arange(len(matrix)) != i
        row, column = _largest(off * np.outer(others, others))
        if not off[row, column] or i in (row, column):
            return None
        of_rank_one[i] = off[i, column] * off[row, i] / off[row, column]
    phases = matrix.diagonal() - of_rank_one
    if not vanishes(np.abs(phases) - 1):
        return None
    if (reflection := _reflection(matrix / phases, targets, controls)) is None:
        return None
    return controlled(diagonal(np.angle(phases), targets), controls) + reflection


def _largest(matrix: Array) -> tuple[int, int]:
    return divmod(int(np.abs(matrix).argmax()), len(matrix))


def _beside_hadamard(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """A Hadamard gate before or after a matrix with half as many entries, as in a Bell circuit."""
    half, entries = len(matrix) // 2, _count_entries(matrix)
    for at, is_last in product(range(len(targets)), (False, True)):
        moved, order = with_leading(matrix, targets, at)
        top, bottom = (moved if is_last else moved.T).reshape(2, half, -1)
        rest = np.concatenate([top + bottom, top - bottom]) * math.sqrt(0.5)
        if 2 * _count_entries(rest) <= entries:
            hadamard = [Gate("h", order[:1], controls)]
            others = synthesise(rest if is_last else rest.T, order, controls)
            return _if_cheaper(others + hadamard if is_last else hadamard + others, order, controls)
    return None


def _count_entries(matrix: Array) -> int:
    return int(np.count_nonzero(np.abs(matrix) > TOLERANCE))


def _if_cheaper(
    gates: list[Gate], targets: Qubits, controls: Qubits, slack: int = 1
) -> list[Gate] | None:
    """The gates, if they are all named or on one qubit, and cost no more than `slack` of a `u`."""
    if any(gate.entries and len(gate.targets) > 1 for gate in gates):
        return None
    return gates if cost(gates) <= slack * cost([Gate("u", targets, controls)]) else None


_FORMS = (
    _monomial,
    _fourier,
    _reflection,
    _product,
    _grover_iterate,
    _beside_hadamard,
    _multiplexer,
    _long_reflection,
)
