"""Evaluates the matrix of a custom gate, the one place where numbers are complex."""

from __future__ import annotations

import cmath
import operator
from collections.abc import Callable, Sequence

from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.operators import Warn
from libcqasm.base.limits import Limits, limit_hint
from libcqasm.base.reporting import CompileError, count
from libcqasm.linalg.gram_schmidt import orthonormalize
from libcqasm.program import Matrix, arithmetic
from libcqasm.program.types import DOUBLE
from libcqasm.syntax import ast

# Columns that overlap by more than this earn a warning. Entries rounded to four digits do not.
_SIGNIFICANT = 1e-3
_SHOWN_ROWS = 4  # in a message: all of a two-qubit gate

_COMPLEX: dict[tuple[str, int], Callable[..., complex]] = {
    ("+", 1): operator.pos,
    ("-", 1): operator.neg,
    ("+", 2): operator.add,
    ("-", 2): operator.sub,
    ("*", 2): operator.mul,
    ("/", 2): operator.truediv,
    ("exp", 1): cmath.exp,
}


def evaluate_matrix(node: ast.Expression, qubits: int, evaluator: Evaluator) -> Matrix:
    """The unitary that `node` gives for a gate on so many qubits."""
    try:
        if not isinstance(node, ast.Matrix):
            raise CompileError("expected a matrix", hint="write one like `[| 0, 1; 1, 0 |]`")
        check_shape(node.rows, qubits, evaluator.limits)
        rows = evaluate_entries(node, evaluator)
        return make_unitary(rows, lambda fault: evaluator.warn(fault.at(node.span)))
    except CompileError as fault:
        raise fault.at(node.span) from None


def check_shape(rows: Sequence[Sequence[object]], qubits: int, limits: Limits) -> None:
    """Refuse a matrix whose size is not that of a gate on so many qubits."""
    if qubits > limits.matrix_qubits:
        raise CompileError(
            f"a matrix may act on at most {limits.matrix_qubits} qubits, not {qubits}",
            hint=limit_hint("matrix-qubits"),
        )
    size, lengths = 1 << qubits, {len(row) for row in rows}
    if len(lengths) > 1:
        raise CompileError("the rows of this matrix differ in length")
    if len(rows) != size or lengths != {size}:
        found = f"{len(rows)} by {max(lengths, default=0)}"
        raise CompileError(
            f"a gate on {count(qubits, 'qubit')} needs a {size} by {size} matrix, not {found}"
        )


def evaluate_entries(node: ast.Matrix, evaluator: Evaluator) -> list[list[complex]]:
    """The complex value of each entry, by row. Every entry must be static."""

    def real(node: ast.Expression) -> float:
        if isinstance(node, ast.Number) and node.literal.type is DOUBLE:
            return node.literal.value
        literal = evaluator.literal(node, "an entry of a matrix")
        evaluator.use([literal], node.span)
        return arithmetic.cast(literal, DOUBLE).value

    def imaginary(node: ast.Expression) -> complex | None:
        """The value of an expression with `im` in it; None for one that follows the usual rules."""
        match node:
            case ast.Imaginary():
                return 1j
            case ast.Operator(name, operands) | ast.Call(name, operands):
                function = _COMPLEX.get((name, len(operands)))
                found = [imaginary(operand) for operand in operands] if function else []
                if function and any(z is not None for z in found):
                    pairs = zip(operands, found, strict=True)
                    try:
                        return function(*[real(part) if z is None else z for part, z in pairs])
                    except (ArithmeticError, ValueError):
                        raise CompileError(
                            "the entries of a matrix must be finite", node.span
                        ) from None
        return None

    def entry(node: ast.Expression) -> complex:
        match node:  # as programs print them, by the thousand
            case ast.Number():
                return complex(real(node))
            case ast.Operator("+", (ast.Number() as a, ast.Operator("*", (ast.Imaginary(), b)))):
                if isinstance(b, ast.Number):
                    return complex(real(a), real(b))
        value = imaginary(node)
        return complex(real(node)) if value is None else value

    return [[entry(item) for item in row] for row in node.rows]


def make_unitary(rows: Sequence[Sequence[complex]], warn: Warn) -> Matrix:
    """The rows made exactly unitary by Gram-Schmidt, with a warning if that changes much."""
    matrix, overlap = orthonormalize(rows)
    if overlap > _SIGNIFICANT:
        message = "the columns of this matrix are not orthogonal, so Gram-Schmidt changed it"
        warn(CompileError(f"{message} to {describe(matrix)}"))
    return matrix


def describe(matrix: Matrix) -> str:
    """A matrix with few digits, for people to read."""

    def entry(z: complex) -> str:
        real, imaginary = round(z.real, 4) + 0.0, round(z.imag, 4) + 0.0
        if not imaginary:
            return f"{real:g}"
        text = f"{imaginary:+g}*im".replace("+1*", "+").replace("-1*", "-")
        return f"{real:g}{text}" if real else text.removeprefix("+")

    rows = [", ".join(map(entry, row)) for row in matrix[:_SHOWN_ROWS]]
    return f"[| {'; '.join(rows + ['...'] * (len(matrix) > _SHOWN_ROWS))} |]"
