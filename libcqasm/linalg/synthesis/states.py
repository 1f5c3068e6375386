"""Circuits that prepare a state from all zeros, and that give each basis state a phase."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from libcqasm.linalg.decomposition.arrays import Array
from libcqasm.linalg.decomposition.controlled import multiplexed_rotation
from libcqasm.linalg.gate import Gate, gate_on
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.synthesis.boolean import (
    Product,
    chosen,
    for_each_product,
    sign_gates,
    truth_table,
    xor_gates,
)
from libcqasm.linalg.synthesis.circuits import cost, global_phase, phase_on

# An angle for each basis state of some qubits. It is NaN where any angle will do.
Angles = NDArray[np.float64]

_NO_AMPLITUDE = 1e-14  # one this small is rounding noise, and its phase means nothing


def prepare(state: Array, qubits: Sequence[int]) -> list[Gate]:
    """The gates that take all zeros to a normalised state, its phase included.

    Each qubit in turn is rotated to its share of the weight, given those before it.
    """
    gates, weights = [], np.abs(state) ** 2
    for k, qubit in enumerate(qubits):
        zero, one = np.sqrt(weights.reshape(1 << k, 2, -1).sum(axis=2)).T
        angles = np.where(zero + one > _NO_AMPLITUDE, 2 * np.arctan2(one, zero), np.nan)
        gates += _rotations(qubit, *_without_idle(angles, qubits[:k]))
    phases = np.where(np.abs(state) > _NO_AMPLITUDE, np.angle(state), np.nan)
    return gates + diagonal(phases, qubits)


def diagonal(phases: Angles, qubits: Sequence[int]) -> list[Gate]:
    """The gates that give each basis state its phase."""
    phases, needed = _without_idle(phases, qubits)
    if not needed:
        return global_phase(float(phases[0]), qubits[0])
    known, qubits = phases[~np.isnan(phases)], needed
    usual = float(known[0] if len(known) < 3 or not _differ(known[0], known[1]) else known[2])
    whole, filled = global_phase(usual, qubits[0]), np.nan_to_num(phases - usual)
    odd = _differ(filled, 0)
    if not _differ(filled[odd], math.pi).any():
        plain = sign_gates(truth_table(odd), qubits)
    else:
        everyone = len(phases) - 1
        turns = {Product(everyone, everyone ^ int(x)): filled[x] for x in np.flatnonzero(odd)}
        plain = for_each_product(turns, qubits, lambda p, on: [phase_on(on, float(turns[p]))])
    terms: list[Gate] = []
    for mask, angle in _terms(phases):
        on = chosen(qubits, mask)
        terms += [phase_on(on, angle)] if on else global_phase(angle, qubits[0])
    return _choose(min(terms, plain + whole, key=cost), [*_by_parities(filled, qubits), *whole])


def _rotations(target: int, angles: Angles, controls: Sequence[int]) -> list[Gate]:
    """Take a qubit from 0 to where a Y rotation by the angle that the controls choose would."""
    filled = np.nan_to_num(angles)
    turned = _differ(filled, 0)
    if not _differ(filled[turned], math.pi).any():
        return xor_gates({target: truth_table(turned)}, controls)
    if not controls and not _differ(filled[0], math.pi / 2):
        return [gate_on("h", target)]
    terms = [
        Gate("ry", (target,), tuple(chosen(controls, mask)), (angle,))
        for mask, angle in _terms(angles, period=4 * math.pi)
    ]
    by_parities = [
        gate if gate.controls else gate._replace(name="ry")
        for gate in multiplexed_rotation(target, controls, filled.tolist())
    ]
    return _choose(terms, by_parities)


def _choose(readable: list[Gate], by_parities: list[Gate]) -> list[Gate]:
    """A few gates with many controls say what is meant, so they may cost up to twice as much."""
    return readable if cost(readable) <= 2 * cost(by_parities) else by_parities


def _terms(angles: Angles, period: float = math.tau) -> Iterator[tuple[int, float]]:
    """Masks with angles, such that a state's angle is the sum over the masks within its bits."""
    rest, states = angles.copy(), np.arange(len(angles))
    for mask in np.flatnonzero(~np.isnan(angles)).tolist():
        if abs(angle := math.remainder(rest[mask], period)) > TOLERANCE:
            rest[states & mask == mask] -= angle
            yield mask, angle


def _by_parities(phases: Angles, qubits: Sequence[int]) -> Iterator[Gate]:
    """Any diagonal, in about two gates for each entry."""
    yield from global_phase(float(phases[0]), qubits[0])
    for last in reversed(range(len(qubits))):
        differences = (phases[1::2] - phases[::2]).tolist()
        yield from multiplexed_rotation(qubits[last], qubits[:last], differences)
        phases = (phases[1::2] + phases[::2]) / 2


def _without_idle(angles: Angles, qubits: Sequence[int]) -> tuple[Angles, list[int]]:
    """The same angles, on only the qubits that are needed to tell them apart."""
    needed: list[int] = []
    for qubit in qubits:
        zero, one = angles.reshape(1 << len(needed), 2, -1).transpose(1, 0, 2)
        if _differ(zero, one).any():
            needed.append(qubit)
        else:
            angles = np.where(np.isnan(zero), one, zero).ravel()
    return angles, needed


def _differ(a: Angles | float, b: Angles | float) -> NDArray[np.bool_]:
    """Where two angles are known to differ, other than by whole turns."""
    return np.asarray(np.abs(np.sin(np.subtract(a, b) / 2)) > TOLERANCE / 2)
