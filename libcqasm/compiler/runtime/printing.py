"""Printing values, in Quark's formats and in QLang's."""

from typing import Any

from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.runtime.complex_numbers import weight
from libcqasm.compiler.runtime.intrinsics import (
    Fraction,
    Matrix,
    Register,
    inline,
    measure_text,
    pragma_int,
    semantics,
    size,
    write,
    write_padded,
    zeros,
)

SMALLEST_AMPLITUDE = 0.00044721359549995795  # of a register that is printed: sqrt(2e-7)
SMALLEST_PART = 1e-9  # of a coefficient of a ket; anything smaller is printed as rounding noise, 0


@inline
def show(value: Any) -> None:
    if isinstance(value, bool):
        show_bool(value)
    elif isinstance(value, int):
        write("%d", value)
    elif isinstance(value, float):
        write("%g", value)
    elif isinstance(value, complex):
        write("(%g,%g)", value.real, value.imag)
    elif isinstance(value, Fraction):
        show_fraction(value)
    elif isinstance(value, str):
        show_string(value)
    elif isinstance(value, Matrix):
        show_rows(value)
    elif isinstance(value, Register):
        show_register(value)
    else:
        show_items(value)


@inline
def show_bool(value: bool) -> None:
    if value:
        write("true")
    else:
        write("false")


def show_fraction(value: Fraction) -> None:
    write("%d", value.numerator)
    if value.denominator != 1:
        write("/%d", value.denominator)


def show_string(text: str) -> None:
    for character in text:
        write("%c", character)


def show_items(items: list[Any]) -> None:
    write("[")
    for k in range(len(items)):
        if k > 0:
            write(", ")
        show(items[k])
    write("]")


def show_rows(m: Any) -> None:
    write("[|")
    for k in range(len(m.entries)):
        if k % m.cols > 0:
            write(", ")
        elif k > 0:
            write(";\n  ")
        show(m.entries[k])
    write("|]")


def show_label(index: int, digits: int) -> None:
    """Print a basis state's index as so many bits, the highest first."""
    for place in range(digits - 1, -1, -1):
        write("%d", index >> place & 1)


@inline
def show_register(q: Register) -> None:
    width = size(q)
    count = pragma_int(q, "amplitudes", 0, width, "above", SMALLEST_AMPLITUDE)
    indices = zeros(count, [0])
    values = zeros(count, [0j])
    pragma_int(
        q, "amplitudes", 0, width, "above", SMALLEST_AMPLITUDE, "indices", indices, "values", values
    )
    show_terms(width, indices, values)


def show_terms(width: int, indices: list[int], values: list[complex]) -> None:
    write("Qureg[")
    for k in range(len(indices)):
        if k > 0:
            write(", ")
        if k > 0 and k % 4 == 0:
            write("\n")
        write("|")
        show_label(indices[k], width)
        z = without_noise(values[k], 1e-14)
        write("> %.3g+%.3gi (%.3g)", z.real, z.imag, weight(z))
    write("]")


@inline
def without_noise(z: complex, smallest: float) -> complex:
    """The number, with each part that is smaller than `smallest` set to 0."""
    real = 0.0 if abs(z.real) < smallest else z.real
    return complex(real, 0.0 if abs(z.imag) < smallest else z.imag)


@semantics(Semantics.SHOW_TABLE)
def show_table(m: Matrix) -> None:
    for entry in m.entries:
        measure_text("(%g,%g)", entry.real, entry.imag)
    for k in range(len(m.entries)):
        if k % m.cols > 0:
            write(" ")
        elif k > 0:
            write("\n")
        write_padded("(%g,%g)", m.entries[k].real, m.entries[k].imag)
    write("\n")


@semantics(Semantics.SHOW_DIRAC)
def show_dirac(m: Matrix) -> None:
    if m.rows != 1 and m.cols != 1:
        show_table(m)
        write("\n")
        return
    digits = 1
    while 1 << digits < len(m.entries):
        digits += 1
    first = True
    for index in range(len(m.entries)):
        z = without_noise(m.entries[index], SMALLEST_PART)
        if z == 0:
            continue
        if not first:
            write(" + ")
        first = False
        show_coefficient(z)
        if m.rows == 1:
            write("<")
            show_label(index, digits)
            write("|")
        else:
            write("|")
            show_label(index, digits)
            write(">")
    write("\n")


def show_coefficient(z: complex) -> None:
    """Print the amplitude before a ket, leaving out a factor of 1."""
    if z.real != 0 and z.imag != 0:
        write("(%g+%gi)", z.real, z.imag)
    elif 0.9999995 <= z.real + z.imag < 1.000005:  # it would be written as 1
        if z.real == 0:
            write("i")
    elif z.real == 0:
        write("(%gi)", z.imag)
    else:
        write("(%g)", z.real)
