"""Dense matrices of integers, floats or complex numbers."""

from typing import Any

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.complex_numbers import conjugate, weight
from libcqasm.compiler.runtime.intrinsics import Matrix, fail, inline, semantics, zeros

MOST_ENTRIES = 4e18  # about 2**62, so that counting them cannot overflow


def new_matrix(rows: int, cols: int, like: list[Any]) -> Matrix:
    if rows < 0 or cols < 0 or float(rows) * cols > MOST_ENTRIES:
        fail("a matrix cannot be %d by %d", rows, cols)
    return Matrix(rows, cols, zeros(rows * cols, like))


@inline
def check_entry(rows: int, cols: int, row: int, col: int) -> None:
    """Fail unless the row and column are inside a matrix of this shape."""
    if row < 0 or row >= rows or col < 0 or col >= cols:
        fail("entry (%d, %d) is outside a %d by %d matrix", row, col, rows, cols)


@inline
def check_product(a: Any, b: Any) -> None:
    """Fail unless the shapes allow the product of `a` and `b`."""
    if a.cols != b.rows:
        fail("cannot multiply a %d by %d matrix by a %d by %d one", a.rows, a.cols, b.rows, b.cols)


def matrix_sum(a: Any, b: Matrix, subtract: bool) -> Matrix:
    """The sum or the difference of two matrices of one shape."""
    if a.rows != b.rows or a.cols != b.cols:
        fail("the shapes differ: %d by %d, and %d by %d", a.rows, a.cols, b.rows, b.cols)
    total = a.entries
    for k in range(len(total)):
        total[k] = total[k] - b.entries[k] if subtract else total[k] + b.entries[k]
    return Matrix(b.rows, b.cols, total)


def matrix_scaled(m: Any, factor: Any) -> Any:
    """The matrix with each entry multiplied by a number."""
    for k in range(len(m.entries)):
        m.entries[k] *= factor
    return m


@semantics(Semantics.DENSE_PRODUCT)
def matrix_product(a: Any, b: Matrix) -> Matrix:
    """The product of two matrices, of which the first may be a tensor product."""
    check_product(a, b)
    return Matrix(a.rows, b.cols, apply_factor(a, b.entries, 1, b.cols))


def apply_factor(m: Any, source: list[Any], before: int, after: int) -> list[Any]:
    """The product of I(before) x m x I(after) and a column."""
    if float(before) * m.rows * after > MOST_ENTRIES:
        fail("out of memory for a product of matrices")
    result = zeros(before * m.rows * after, source)
    for row in range(m.rows):
        for col in range(m.cols):
            factor = m.entries[row * m.cols + col]
            if factor == 0:
                continue
            for block in range(before):
                first = (block * m.cols + col) * after
                shift = (block * m.rows + row) * after - first
                for k in range(first, first + after):
                    item = source[k]
                    if item != 0:
                        result[k + shift] += factor * item
    return result


@semantics(Semantics.DENSE_KRONECKER)
def kronecker(a: Any, b: Matrix) -> Matrix:
    """The Kronecker product, with `a` on the more significant bits."""
    product = new_matrix(a.rows * b.rows, a.cols * b.cols, b.entries)
    for at in range(len(a.entries)):
        factor = a.entries[at]
        if factor == 0:
            continue
        corner = at // a.cols * b.rows * product.cols + at % a.cols * b.cols
        for row in range(b.rows):
            for col in range(b.cols):
                place = corner + row * product.cols + col
                product.entries[place] = factor * b.entries[row * b.cols + col]
    return product


@semantics(Semantics.DENSE_TRANSPOSE)
def transposed(m: Any) -> Matrix:
    """The transpose."""
    entries = m.entries
    if m.rows > 1 and m.cols > 1:
        for row in range(m.rows):
            for col in range(m.cols):
                entries[col * m.rows + row] = m.entries[row * m.cols + col]
    return Matrix(m.cols, m.rows, entries)


@semantics(Semantics.DENSE_CONJUGATE)
def conjugated(m: Any) -> Any:
    """The matrix with each entry conjugated."""
    for k in range(len(m.entries)):
        m.entries[k] = conjugate(m.entries[k])
    return m


@inline
def adjoint(m: Matrix) -> Any:
    """The conjugate transpose."""
    return conjugated(transposed(m))


def identity(size: int) -> Matrix:
    """The complex identity matrix with `size` rows."""
    m = new_matrix(size, size, [0j])
    for k in range(size):
        m.entries[k * size + k] = 1 + 0j
    return m


def total_weight(m: Matrix) -> float:
    """The sum of the squared magnitudes of the entries."""
    total = 0.0
    for entry in m.entries:
        total += weight(entry)
    return total


def is_unitary(m: Matrix, tolerance: float) -> bool:
    """Whether each entry of adjoint(m) * m is within `tolerance` of the identity's."""
    if m.rows != m.cols:
        return False
    for error in matrix_sum(matrix_product(adjoint(m), m), identity(m.rows), True).entries:
        if not weight(error) <= tolerance * tolerance:
            return False
    return True


def determinant(m: Matrix) -> complex:
    """The determinant, by Gaussian elimination with partial pivoting."""
    size = m.rows
    entries = m.entries
    product = 1 + 0j
    for col in range(size):
        best = col
        for row in range(col + 1, size):
            if weight(entries[row * size + col]) > weight(entries[best * size + col]):
                best = row
        pivot = entries[best * size + col]
        if pivot == 0:
            return 0j
        product *= pivot if best == col else 0 - pivot
        for k in range(col, size):
            kept = entries[best * size + k]
            entries[best * size + k] = entries[col * size + k]
            entries[col * size + k] = kept
        for row in range(col + 1, size):
            ratio = entries[row * size + col] / pivot
            for k in range(col, size):
                entries[row * size + k] -= ratio * entries[col * size + k]
    return product
