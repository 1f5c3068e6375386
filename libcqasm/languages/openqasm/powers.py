"""The matrices of gates, and their powers for the modifier `pow`.

A power multiplies the phase of each eigenvalue, which is taken above -pi and up to pi.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from libcqasm.assembler.context import Context
from libcqasm.base.limits import limit_hint
from libcqasm.base.reporting import CompileError
from libcqasm.languages.openqasm import steps as st
from libcqasm.languages.openqasm.steps import Step, Steps
from libcqasm.languages.openqasm.terms import Term, apply, is_constant
from libcqasm.linalg import one_qubit
from libcqasm.linalg.matrices import TOLERANCE, fixed_matrices, rotation_matrix
from libcqasm.linalg.recognition import exact_names
from libcqasm.program import Matrix

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_MOST_REPEATS = 64  # beyond this, one matrix is cheaper than the gate repeated
_BRANCH_CUT = 1e-9  # an eigenvalue this close to -1 has the phase +pi


def power(steps: Steps, qubits: int, exponent: Term, context: Context) -> Steps:
    """The gate raised to a real power, which may depend on the run."""
    is_fixed = all(is_constant(angle) for step in steps for angle in step.angles)
    has_matrix = is_fixed and qubits <= context.reporter.limits.matrix_qubits
    if isinstance(exponent, float) and exponent.is_integer():
        if _commute(steps):
            return tuple(s._replace(angles=(apply("*", s.angles[0], exponent),)) for s in steps)
        if abs(exponent) <= _MOST_REPEATS or not has_matrix:
            context.expansion.spend(len(steps) * int(abs(exponent)))
            return (steps if exponent > 0 else st.inverse(steps)) * int(abs(exponent))
    if not is_fixed:
        message = "`pow` is not supported where both the gate's angles depend on the run"
        raise CompileError(f"{message} and the exponent is no constant integer")
    if not has_matrix:
        message = f"this power needs the matrix of a gate on {qubits} qubits"
        raise CompileError(message, hint=limit_hint("matrix-qubits"))
    context.expansion.spend(len(steps) * (1 + 4**qubits // 256))  # in the work of a statement
    return _by_eigenvectors(steps, qubits, exponent)


def _commute(steps: Steps) -> bool:
    """Whether they are phases, and at most one rotation of a qubit that controls none of them."""
    targets = [target for step in steps for target in step.targets]
    is_apart = len(targets) <= 1 and not any(k in s.controls for s in steps for k in targets)
    return is_apart and all(step.name in st.ROTATIONS for step in steps)


def unitary(steps: Sequence[Step], qubits: int) -> NDArray[np.complex128]:
    """The matrix of steps with constant angles. The first qubit is the most significant."""
    import numpy as np  # slow to import, and few programs get here

    size = 1 << qubits
    columns = np.eye(size, dtype=complex).reshape((2,) * qubits + (size,))
    for step in (each for each in steps if each.name != st.BARRIER):
        named = step.controls + step.targets
        part = np.moveaxis(columns, named, range(len(named)))[(1,) * len(step.controls)]
        matrix = np.array(_matrix(step))
        part[...] = (matrix @ part.reshape(len(matrix), -1)).reshape(part.shape)
    return columns.reshape(size, size)


def phase_between(steps: Sequence[Step], other: Sequence[Step], qubits: int) -> float | None:
    """The global phase by which one gate is ahead of another, or None if they differ by more."""
    first, second = unitary(steps, qubits), unitary(other, qubits)
    angle = cmath.phase((first * second.conj()).sum())
    return angle if abs(first - cmath.rect(1, angle) * second).max() < TOLERANCE else None


def _matrix(step: Step) -> Matrix:
    angles = [float(angle) for angle in step.angles if is_constant(angle)]
    if step.name == st.PHASE:
        return ((cmath.rect(1, angles[0]),),)
    if step.name in (*st.ROTATIONS, "r"):
        return rotation_matrix(step.name, angles)
    if matrix := step.matrix or fixed_matrices().get(step.name):
        return matrix
    raise CompileError(f"the platform's `{step.name}` has no known matrix")


def _by_eigenvectors(steps: Steps, qubits: int, exponent: Term) -> Steps:
    import numpy as np

    # A power leaves alone what the gate's controls leave alone, so they stay controls.
    shared = set.intersection(*[set(step.controls) for step in steps]) if steps else set()
    controls, targets = tuple(sorted(shared)), [k for k in range(qubits) if k not in shared]
    bare = [s._replace(controls=tuple(k for k in s.controls if k not in shared)) for s in steps]
    places = [targets.index(k) if k in targets else 0 for k in range(qubits)]
    matrix = unitary(st.moved(bare, places), len(targets))
    basis = np.linalg.qr(np.linalg.eig(matrix)[1])[0]  # orthonormal where eigenvalues repeat, too
    phases = np.angle(np.diag(basis.conj().T @ matrix @ basis))
    phases[phases < _BRANCH_CUT - math.pi] += math.tau
    if is_constant(exponent):
        turns = [apply("*", float(angle), exponent) for angle in phases]
        made = _spelled(basis * np.exp(1j * np.array(turns)) @ basis.conj().T)
    else:
        change = _spelled(basis)
        made = (*st.inverse(change), *_diagonal(phases.tolist(), len(targets), exponent), *change)
    return tuple(s._replace(controls=controls + s.controls) for s in st.moved(made, targets))


def _diagonal(phases: Sequence[float], qubits: int, factor: Term) -> list[Step]:
    steps = []
    for state, angle in enumerate(phases):
        if abs(angle) > TOLERANCE:
            flips = [Step("x", (k,)) for k in range(qubits) if not state >> (qubits - 1 - k) & 1]
            turn = Step(st.PHASE, (), (apply("*", factor, angle),), tuple(range(qubits)))
            steps += [*flips, turn, *flips]
    return steps


def _spelled(array: NDArray[np.complex128]) -> Steps:
    """A matrix as a named gate or a rotation where it is one, and otherwise as `u`."""
    matrix: Matrix = tuple(map(tuple, array.tolist()))
    targets = tuple(range(len(matrix).bit_length() - 1))
    if not targets:
        return (st.phase(cmath.phase(matrix[0][0])),)
    if len(targets) == 1:
        for plain, angle in ((matrix, 0.0), one_qubit.without_phase(matrix)):
            for name, angles in exact_names(plain):
                return st.merged_phases([Step(name, targets, angles), st.phase(angle)])
    return (Step("u", targets, matrix=matrix),)
