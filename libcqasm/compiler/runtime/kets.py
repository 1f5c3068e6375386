"""Printing a ket of QLang whose entries are in the array `amplitudes`, as pairs of doubles."""

from libcqasm.compiler.runtime.intrinsics import (
    asm,
    asm_real,
    inline,
    measure_text,
    write,
    write_padded,
)
from libcqasm.compiler.runtime.printing import (
    SMALLEST_PART,
    show_coefficient,
    show_label,
    without_noise,
)


def clear_amplitudes(words: int) -> None:
    for at in range(words):
        asm("st 0.0 -> amplitudes[{}]", at)


@inline
def amplitude(index: int) -> complex:
    at = 2 * index
    real = asm_real("ld amplitudes[{}] -> {result}", at)
    return complex(real, asm_real("ld amplitudes[{}] -> {result}", at + 1))


def show_ket(width: int) -> None:
    """As `show_dirac`."""
    first = True
    for index in range(1 << width):
        z = without_noise(amplitude(index), SMALLEST_PART)
        if z == 0:
            continue
        if not first:
            write(" + ")
        first = False
        show_coefficient(z)
        write("|")
        show_label(index, width)
        write(">")
    write("\n")


def show_column(width: int) -> None:
    """As `show_table`."""
    for index in range(1 << width):
        z = amplitude(index)
        measure_text("(%g,%g)", z.real, z.imag)
    for index in range(1 << width):
        z = amplitude(index)
        write_padded("(%g,%g)", z.real, z.imag)
        write("\n")
