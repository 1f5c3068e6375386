"""Decomposes a gate into the native gates of a target language, and merges one-qubit runs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce

from libcqasm.linalg.decomposition.controlled import expand_controlled
from libcqasm.linalg.gate import Z_ROTATION, Gate, IsNative, gate_on, x_gate
from libcqasm.linalg.one_qubit import euler_angles, product, wrap_angle
from libcqasm.linalg.recognition import equivalents

_TO_Z_AND_BACK = {"x": ("h", "h"), "y": ("x90", "mx90")}


def decompose(gate: Gate, native: IsNative) -> Iterator[Gate]:
    """Native gates that equal this one up to a global phase. A native gate stays as it is.

    The target must have at least `h`, `ry`, `rz`, `swap`, `cnot` and `cr`.
    """
    if native(gate):
        yield gate
        return
    runs: dict[int, list[Gate]] = {}
    for part in _expand(gate, native):
        if len(part.qubits) == 1:
            runs.setdefault(part.targets[0], []).append(part)
            continue
        for qubit in part.qubits:
            yield from _merge(tuple(runs.pop(qubit, ())), native)
        yield part
    for run in runs.values():
        yield from _merge(tuple(run), native)


def _expand(gate: Gate, native: IsNative) -> Iterator[Gate]:
    if len(gate.qubits) == 1 or native(gate):
        yield gate
    else:
        for part in _parts(gate, native):
            yield from _expand(part, native)


def _parts(gate: Gate, native: IsNative) -> Iterable[Gate]:
    if len(gate.targets) == 1:
        return expand_controlled(gate, native)
    if gate.paulis:
        return _pauli_rotation(gate)
    if gate.name in ("swap", "sqswap"):
        return _swap(gate)
    from libcqasm.linalg.decomposition.unitary import expand_unitary  # it needs NumPy

    return expand_unitary(gate)


def _pauli_rotation(gate: Gate) -> list[Gate]:
    """Bring each axis to Z, gather the parity on the last target, and rotate that one about Z."""
    *others, last = gate.targets
    changes = [
        (q, _TO_Z_AND_BACK[a]) for q, a in zip(gate.targets, gate.paulis, strict=True) if a != "z"
    ]
    parity = [x_gate(last, other) for other in others]
    return [
        *(gate_on(to_z, qubit) for qubit, (to_z, _) in changes),
        *parity,
        Gate(Z_ROTATION, (last,), gate.controls, gate.angles),
        *parity,
        *(gate_on(back, qubit) for qubit, (_, back) in changes),
    ]


def _swap(gate: Gate) -> Sequence[Gate]:
    """Between two CNOTs, `swap` is a controlled X, and `sqswap` the square root of that."""
    first, second = gate.targets
    outer, controls = x_gate(first, second), (*gate.controls, first)
    if gate.name == "swap":
        return outer, x_gate(second, *controls), outer
    root = Gate("rz", (second,), controls, (math.pi / 2,))
    return outer, gate_on("h", second), root, gate_on("h", second), outer


@lru_cache(maxsize=4096)  # a long circuit repeats a few runs many times
def _merge(run: tuple[Gate, ...], native: IsNative) -> Sequence[Gate]:
    """The fewest native gates for a run on one qubit."""
    if not run:
        return run
    matrix, qubit = reduce(product, [gate.matrix for gate in reversed(run)]), run[0].targets[0]
    for gate, _ in equivalents(Gate("u", (qubit,), (), (), matrix)):
        if gate.name == "i":
            return []
        if native(gate):
            return [gate]
    theta, phi, lambda_ = euler_angles(matrix)
    options = (
        [("rz", lambda_), ("ry", theta), ("rz", phi)],
        [("rz", wrap_angle(lambda_ + math.pi)), ("ry", -theta), ("rz", wrap_angle(phi + math.pi))],
    )
    rotations = [
        [gate_on(name, qubit, angle) for name, angle in option if angle] for option in options
    ]
    return min([list(run), *rotations] if all(map(native, run)) else rotations, key=len)
