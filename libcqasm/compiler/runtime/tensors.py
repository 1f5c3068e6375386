"""QLang's matrices: Kronecker products that stay in factors until their entries are needed."""

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.complex_numbers import magnitude
from libcqasm.compiler.runtime.intrinsics import (
    Matrix,
    Tensor,
    fail,
    inline,
    semantics,
    sqrt,
    zeros,
)
from libcqasm.compiler.runtime.matrices import (
    MOST_ENTRIES,
    apply_factor,
    check_entry,
    check_product,
    conjugated,
    determinant,
    identity,
    is_unitary,
    kronecker,
    matrix_scaled,
    matrix_sum,
    total_weight,
    transposed,
)


@inline
def tensor_of(m: Matrix) -> Tensor:
    return Tensor(m.rows, m.cols, [m])


def expand(t: Tensor) -> Matrix:
    if t.rows == 0:
        return identity(0)
    return expand_factors(t.factors, 0, len(t.factors))


def expand_factors(factors: list[Matrix], first: int, end: int) -> Matrix:
    if first == end:
        return identity(1)
    m = factors[end - 1]
    for k in range(end - 2, first - 1, -1):
        m = kronecker(factors[k], m)
    return m


@semantics(Semantics.KRONECKER)
def tensor_kronecker(a: Tensor, b: Tensor) -> Tensor:
    if a.rows == 0 or b.rows == 0:
        return a if a.rows == 0 else b
    if max(float(a.rows) * b.rows, float(a.cols) * b.cols) > MOST_ENTRIES:
        fail("this tensor product has more than 2^61 rows or columns")
    factors = a.factors
    factors += b.factors
    return Tensor(a.rows * b.rows, a.cols * b.cols, factors)


@semantics(Semantics.PRODUCT)
def tensor_product(a: Tensor, b: Tensor) -> Tensor:
    """(A x B)(C x D) is AC x BD: each shortest run of factors that fit is multiplied alone."""
    check_product(a, b)
    factors = zeros(0, a.factors)
    left = 0
    right = 0
    while left < len(a.factors) or right < len(b.factors):
        left_end = left
        right_end = right
        cols = 1
        rows = 1
        while cols != rows or (left_end == left and right_end == right):
            if cols <= rows and left_end < len(a.factors):
                cols *= a.factors[left_end].cols
                left_end += 1
            else:
                rows *= b.factors[right_end].rows
                right_end += 1
        factors += [multiply_runs(run_of(a, left, left_end), run_of(b, right, right_end))]
        left = left_end
        right = right_end
    return Tensor(a.rows, b.cols, factors)


def run_of(t: Tensor, first: int, end: int) -> Tensor:
    run = Tensor(1, 1, zeros(0, t.factors))
    for k in range(first, end):
        run = tensor_kronecker(run, tensor_of(t.factors[k]))
    return run


def multiply_runs(a: Tensor, b: Tensor) -> Matrix:
    """Only the smaller of the two is expanded."""
    if a.rows < b.cols:
        return transposed(apply_tensor(tensor_transposed(b), expand(tensor_transposed(a))))
    return apply_tensor(a, expand(b))


def apply_tensor(t: Tensor, m: Matrix) -> Matrix:
    cols = m.cols
    entries = m.entries
    before = 1
    after = len(entries)
    for factor in t.factors:
        after //= factor.cols
        if not is_identity(factor):
            entries = apply_factor(factor, entries, before, after)
        before *= factor.rows
    return Matrix(t.rows, cols, entries)


def is_identity(m: Matrix) -> bool:
    if m.rows != m.cols:
        return False
    for k in range(len(m.entries)):
        if m.entries[k] != int(k % (m.cols + 1) == 0):
            return False
    return True


@semantics(Semantics.SUM)
def tensor_sum(a: Tensor, b: Tensor, subtract: bool) -> Tensor:
    if a.rows != b.rows or a.cols != b.cols:
        fail("the shapes differ: %d by %d, and %d by %d", a.rows, a.cols, b.rows, b.cols)
    return a if a.rows == 0 else tensor_of(matrix_sum(expand(a), expand(b), subtract))


@semantics(Semantics.SCALE)
def tensor_scaled(t: Tensor, factor: complex) -> Tensor:
    if t.rows > 0:
        t.factors[0] = matrix_scaled(t.factors[0], factor)
    return t


@semantics(Semantics.TRANSPOSE)
def tensor_transposed(t: Tensor) -> Tensor:
    factors = t.factors
    for k in range(len(factors)):
        factors[k] = transposed(factors[k])
    return Tensor(t.cols, t.rows, factors)


@semantics(Semantics.CONJUGATE)
def tensor_conjugated(t: Tensor) -> Tensor:
    for k in range(len(t.factors)):
        t.factors[k] = conjugated(t.factors[k])
    return t


def tensor_norm(t: Tensor) -> float:
    norm = float(t.rows > 0)
    for factor in t.factors:
        norm *= sqrt(total_weight(factor))
    return norm


def tensor_entry(t: Tensor, row: int, col: int) -> complex:
    check_entry(t.rows, t.cols, row, col)
    entry = 1 + 0j
    for k in range(len(t.factors) - 1, -1, -1):
        m = t.factors[k]
        entry *= m.entries[row % m.rows * m.cols + col % m.cols]
        row //= m.rows
        col //= m.cols
    return entry


def tensor_determinant(t: Tensor) -> complex:
    if t.rows != t.cols:
        fail("a %d by %d matrix has no determinant", t.rows, t.cols)
    product = 1 + 0j
    for factor in t.factors:
        if factor.rows != factor.cols:
            return 0j  # the rank is then too low
        base = determinant(factor)
        power = t.rows // factor.rows
        while power > 0:
            if power & 1 == 1:
                product *= base
            base *= base
            power >>= 1
    return product


def tensor_is_unitary(t: Tensor) -> bool:
    """Each factor must be unitary but for its scale, and the scales must cancel."""
    scales = 1.0
    for factor in t.factors:
        scale = sqrt(total_weight(factor) / factor.rows)
        if not is_unitary(matrix_scaled(factor, 1 / scale), 1e-5):
            return False
        scales *= scale
    return abs(scales * scales - 1) <= 1e-5


def tensors_equal(a: Tensor, b: Tensor) -> bool:
    if a.rows != b.rows or a.cols != b.cols:
        return False
    return tensor_norm(tensor_sum(a, b, True)) <= 1e-5 * min(tensor_norm(a), tensor_norm(b))


def labelled_ket(label: int) -> Tensor:
    """The basis ket whose label is the decimal digits of a number."""
    ket = Tensor(1, 1, zeros(0, [identity(0)]))
    rest = label
    while rest != 0 or ket.rows == 1:
        digit = rest % 10
        if digit > 1 or label < 0:
            fail("the label of a bra or a ket has only the digits 0 and 1, not %d", label)
        column = Matrix(2, 1, [complex(1 - digit, 0), complex(digit, 0)])
        ket = tensor_kronecker(tensor_of(column), ket)
        rest //= 10
    return ket


@inline
def nonzero_divisor(divisor: complex) -> None:
    if divisor == 0:
        fail("division by zero")


@inline
def complex_rest(a: complex, b: complex) -> complex:
    return complex(magnitude(a) % magnitude(b), 0)
