"""A gate as a sequence of cQASM instructions, and what controls and inversion make of one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm.terms import Term
from libcqasm.linalg import one_qubit
from libcqasm.program import Matrix

PHASE, BARRIER = "global phase", "barrier"  # the two steps that are no instructions

ROTATIONS = ("rx", "ry", "rz", PHASE)  # their angles add up
_OWN_INVERSES = ("i", "x", "y", "z", "h", "swap", BARRIER)
_PAIRS = {"s": "sdag", "t": "tdag", "x90": "mx90", "y90": "my90"}
_INVERSES = {name: name for name in _OWN_INVERSES} | _PAIRS | {b: a for a, b in _PAIRS.items()}


class Step(NamedTuple):
    """An instruction on some of a gate's qubits, which are counted from 0."""

    name: str
    targets: tuple[int, ...] = ()
    angles: tuple[Term, ...] = ()
    controls: tuple[int, ...] = ()
    matrix: Matrix | None = None  # of `u`


Steps = tuple[Step, ...]


def phase(angle: Term) -> Step:
    """The step that multiplies the state by e^(i angle)."""
    return Step(PHASE, (), (angle,))


def moved(steps: Iterable[Step], qubits: Sequence[int]) -> Steps:
    """The same steps, with `qubits[k]` in the place of each qubit k."""
    at = qubits.__getitem__
    return tuple(
        Step(s.name, tuple(map(at, s.targets)), s.angles, tuple(map(at, s.controls)), s.matrix)
        for s in steps
    )


def merged_phases(steps: Sequence[Step]) -> Steps:
    """The same gate with at most one constant global phase, which comes last."""
    kept, total = [], 0.0
    for step in steps:
        if step.name == PHASE and not step.controls and isinstance(step.angles[0], float):
            total += math.remainder(step.angles[0], math.tau)
        else:
            kept.append(step)
    return (*kept, phase(total)) if one_qubit.wrap_angle(total) else tuple(kept)


def controlled(steps: Sequence[Step], controls: int, qubits: int, *, on: bool = True) -> Steps:
    """A gate on so many `qubits` under new first qubits, which must all be 1, or else all 0."""
    added = tuple(range(controls))
    inner = moved(merged_phases(steps), range(controls, controls + qubits))
    flips = () if on else tuple(Step("x", (control,)) for control in added)
    guarded = (s if s.name == BARRIER else s._replace(controls=added + s.controls) for s in inner)
    return (*flips, *guarded, *flips)


def inverse(steps: Sequence[Step]) -> Steps:
    """The gate that undoes this one."""
    return tuple(map(_inverse, reversed(steps)))


def _inverse(step: Step) -> Step:
    if step.name in _INVERSES:
        return step._replace(name=_INVERSES[step.name])
    if step.matrix:
        return step._replace(matrix=one_qubit.inverse(step.matrix))
    if step.name not in (*ROTATIONS, "r"):
        raise CompileError(f"the platform's `{step.name}` has no known inverse")
    angles = tuple(map(terms.minus, step.angles))
    return step._replace(angles=(angles[0], *angles[:0:-1]))  # `r` swaps its last two
