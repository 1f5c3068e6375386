"""Finds the unitary or the normalised state that numbers of a few digits were rounded from."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

import numpy as np

from libcqasm.linalg.decomposition.arrays import Array, dagger, vanishes

_FEWEST_DIGITS, _MOST_DIGITS = 3, 12  # with fewer a number is taken to be exact, as 0.6 is
_COARSEST = 1e-3  # the last place of three digits, in a number below 1
_WITHIN_A_PLACE = 0.95  # of the last digit: 0.353 may be 0.35355 cut short, but 0.999 is not 1
_STEPS = 3 << 7  # of pi in an angle, and of 1 in a probability, that are taken to be round
_MOST_DISTINCT = 1024  # numbers in a matrix that was typed; one with more was computed


def unrounded(matrix: Array) -> Array:
    """The gate or state that rounds to a matrix, or else the matrix itself.

    One that is not unitary on purpose, such as diag(1, 0.999), is further off than its digits
    can explain, and so it stays.
    """
    rows, columns = matrix.shape
    if rows < columns:
        return unrounded(matrix.T).T
    if rows < 2 or columns not in (1, rows) or not np.abs(matrix).max() < 2:
        return matrix
    # A cheap test first, which most matrices fail.
    if np.abs(np.linalg.norm(matrix, axis=0) - 1).max() > 2 * _COARSEST * math.sqrt(rows):
        return matrix
    if _is_isometry(matrix):
        return matrix
    parts = np.unique(np.abs([matrix.real, matrix.imag]))
    if columns > 2 and vanishes(np.abs(matrix) - rows**-0.5):
        error = _COARSEST  # only phases are off: a Fourier transform with a rounded pi
    else:
        error = _rounding_error(parts.tolist()) if len(parts) <= _MOST_DISTINCT else 0
    if not error:
        return matrix
    exact = nearest_unitary(matrix, error)
    return exact if _distance(exact, matrix) < error else matrix


def unrounded_scale(scale: complex, factor: complex) -> complex:
    """`scale` times `factor`, made of magnitude 1 if it is that but for the factor's rounding."""
    whole = scale * factor
    size = math.hypot(whole.real, whole.imag)
    error = _rounding_error([abs(factor.real), abs(factor.imag)])
    is_rounded = 0.5 < size < 2 and abs(factor / size - factor) < error
    return whole / size if is_rounded else whole


def nearest_unitary(matrix: Array, error: float = _WITHIN_A_PLACE * _COARSEST) -> Array:
    """The nearest matrix with orthonormal columns, or one of round angles within `error`."""
    left, _, right = np.linalg.svd(matrix, full_matrices=False)
    nearest: Array = left @ right
    candidates = (m for m in _with_round_angles(nearest) if _distance(m, matrix) < error)
    return next(filter(_is_isometry, candidates), nearest)


def _with_round_angles(matrix: Array) -> Iterator[Array]:
    """The compilers' `runtime/rounded_matrices.py` tries the same three ways."""
    step, sizes = math.pi / _STEPS, np.minimum(np.abs(matrix), 1)
    phases = np.exp(1j * step * np.round(np.angle(matrix) / step))
    yield phases * np.sqrt(np.round(sizes**2 * _STEPS) / _STEPS)
    yield phases * np.sin(step * np.round(np.arcsin(sizes) / step))
    yield phases * sizes


def _rounding_error(numbers: Iterable[float]) -> float:
    """How far rounding may have moved the least exact of these; 0 if none looks rounded."""
    places = [
        _last_place(x) if _is_short(x) else _last_place(1 / x) * x * x  # as in `H / 1.414`
        for x in numbers
        if _COARSEST**2 < x < 2
    ]
    return _WITHIN_A_PLACE * min(max(places, default=0.0), _COARSEST)


def _last_place(number: float) -> float:
    """The value of the last digit of a positive number that looks rounded; else 0."""
    mantissa, exponent = f"{number:.{_MOST_DIGITS - 1}e}".split("e")
    digits = len(mantissa.rstrip("0")) - 1
    if digits < _FEWEST_DIGITS or not _is_short(number):
        return 0.0
    return 10.0 ** (int(exponent) + 1 - digits)


def _is_short(number: float) -> bool:
    return abs(float(f"{number:.{_MOST_DIGITS}g}") - number) <= 2 * math.ulp(number)


def _is_isometry(matrix: Array) -> bool:
    return vanishes(dagger(matrix) @ matrix - np.eye(matrix.shape[1]))


def _distance(a: Array, b: Array) -> float:
    return float(np.abs([(a - b).real, (a - b).imag]).max())
