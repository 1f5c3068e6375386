"""Expands a gate until a target has every part, and joins the one-qubit gates among them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce

from libcqasm.linalg.decomposition.controlled import expand_controlled
from libcqasm.linalg.decomposition.gates import (
    Gate,
    Native,
    euler_angles,
    flip,
    on,
    product,
    spellings,
    wrap,
)


def decompose(gate: Gate, native: Native) -> Iterator[Gate]:
    """A target must have `h`, `ry`, `rz`, `swap`, `cnot` and `cr`. What it has stays as it is."""
    if native(gate):
        yield gate
        return
    runs: dict[int, list[Gate]] = {}
    for part in _expand(gate, native):
        if len(part.qubits) == 1:
            runs.setdefault(part.targets[0], []).append(part)
            continue
        for qubit in part.qubits:
            yield from _join(tuple(runs.pop(qubit, ())), native)
        yield part
    for run in runs.values():
        yield from _join(tuple(run), native)


def _expand(gate: Gate, native: Native) -> Iterator[Gate]:
    if len(gate.qubits) == 1 or native(gate):
        yield gate
    else:
        for part in _parts(gate, native):
            yield from _expand(part, native)


def _parts(gate: Gate, native: Native) -> Iterable[Gate]:
    if len(gate.targets) == 1:
        return expand_controlled(gate, native)
    if gate.name == "u":
        from libcqasm.linalg.decomposition.unitary import expand_unitary  # it needs NumPy

        return expand_unitary(gate)
    # Between two CNOTs, a swap is a controlled X, and its root the root of that.
    first, second = gate.targets
    outer, controls = flip(first, second), (*gate.controls, first)
    if gate.name == "swap":
        return outer, flip(second, *controls), outer
    root = Gate("rz", (second,), controls, (math.pi / 2,))
    return outer, on("h", second), root, on("h", second), outer


@lru_cache(maxsize=4096)
def _join(run: tuple[Gate, ...], native: Native) -> Sequence[Gate]:
    """The fewest native gates for a run on one qubit."""
    if not run:
        return run
    matrix, qubit = reduce(product, [gate.matrix for gate in reversed(run)]), run[0].targets[0]
    for gate, _ in spellings(Gate("u", (qubit,), (), (), matrix)):
        if gate.name == "i":
            return []
        if native(gate):
            return [gate]
    theta, phi, lambda_ = euler_angles(matrix)
    options = (
        [("rz", lambda_), ("ry", theta), ("rz", phi)],
        [("rz", wrap(lambda_ + math.pi)), ("ry", -theta), ("rz", wrap(phi + math.pi))],
    )
    turns = [[on(name, qubit, angle) for name, angle in option if angle] for option in options]
    return min([list(run), *turns] if all(map(native, run)) else turns, key=len)
