"""Choosing the most readable cQASM for a gate, a `print` or an angle, and unique names.

Literals, strings and directives are spelled by `libcqasm.syntax`, as everywhere else.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.program import Literal, Matrix
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64, Numeric
from libcqasm.syntax.hints import KEYWORDS
from libcqasm.syntax.literals import write_string, write_value
from libcqasm.syntax.printer import print_directive

_CONTROLLED = {
    ("x", 1): "cnot",
    ("x", 2): "toffoli",
    ("z", 1): "cz",
    ("rz", 1): "cr",
    ("swap", 1): "fredkin",
}
_LITERAL_TYPES: dict[type, Numeric] = {bool: BOOLEAN, int: INT64, float: DOUBLE}
_LONGEST_COMMENT = 200  # characters; a generated source may be one very long line
_ALIGN = {Opcode.MEASURE_TEXT: "measure", Opcode.WRITE_PADDED: "pad"}
# The names that the output's own resources have.
_TAKEN = (
    "q heap reals amplitudes version "
    "pool slot port selected taken picked qubits_taken last_qubit last_slot"
)


def number(value: bool | int | float) -> str:
    """A constant as a cQASM literal."""
    return write_value(Literal(_LITERAL_TYPES[type(value)], value))


def angle(value: float) -> str:
    """An angle as a fraction of pi where it is exactly that, else as a number."""
    # Thirds and sixths, and the powers of two that a Fourier transform needs.
    for below in (1, 2, 3, 4, 6, *(8 << k for k in range(28))):
        above = round(value * below / math.pi) if abs(value) < 100 else 0
        if 0 < abs(above) < 16 and above * math.pi / below == value:
            top = {1: "pi", -1: "-pi"}.get(above, f"{above} * pi")
            return top if below == 1 else f"{top} / {below}"
    return number(value)


def _entry(z: complex) -> str:
    real, imag = (f"{part + 0.0!r}".removesuffix(".0") for part in (z.real, abs(z.imag)))
    if not z.imag:
        return real
    imaginary = "im" if imag == "1" else f"{imag} * im"
    sign = "-" if z.imag < 0 else "+"
    return f"{real} {sign} {imaginary}" if z.real else sign.strip("+") + imaginary


def gate_line(
    name: str,
    qubits: Sequence[str],
    angles: Sequence[str],
    matrix: Matrix | None = None,
    *,
    conditions: Sequence[str] = (),
) -> str:
    """The instruction for a gate. Qubits beyond those it needs are controls, and come first."""
    targets = len(matrix).bit_length() - 1 if matrix else 2 if name.endswith("swap") else 1
    controls = len(qubits) - targets
    if (name, controls) in _CONTROLLED:
        name, controls = _CONTROLLED[name, controls], 0
    operands = [*conditions, *(f"{q}.q" for q in qubits[:controls]), *qubits[controls:], *angles]
    if matrix:
        operands.append("[|" + "; ".join(", ".join(map(_entry, row)) for row in matrix) + "|]")
    return f"{'c-' * (len(conditions) + controls)}{name} {', '.join(operands)}"


def print_line(opcode: Opcode, text: str, operands: Sequence[str]) -> str:
    """A plain `print` or `error` where that writes the same, else one with a format."""
    name = "error" if opcode is Opcode.FAIL else "print"
    pieces = re.split(r"(?:^| )%d(?= |$)", text.removesuffix("\n"))
    plain = opcode is Opcode.WRITE and text.endswith("\n") and len(pieces) == len(operands) + 1
    if plain and all(piece.isprintable() and "%" not in piece for piece in pieces):
        items = [write_string(pieces[0])] if pieces[0] or text.startswith(" ") else []
        for operand, piece in zip(operands, pieces[1:], strict=True):
            items += [operand, *([write_string(piece[1:])] if piece else [])]
        return f"print {', '.join(items)}".rstrip()
    align = {"align": _ALIGN[opcode]} if opcode in _ALIGN else {}
    head = f"{name} {', '.join(operands)}".rstrip()
    return f"{head} @{print_directive('qx', 'format', {'text': text} | align)}"


def comment(text: str) -> str:
    """A comment of one line, whatever characters the text has."""
    printable = "".join(c if c.isprintable() else " " for c in text.strip()[:_LONGEST_COMMENT])
    return "# " + printable.rstrip("\\ ")


class Names:
    """Hands out names that differ from each other, whatever their case, and from the keywords."""

    def __init__(self) -> None:
        self._counts = dict.fromkeys((*KEYWORDS, *_TAKEN.split()), 1)

    def new(self, preferred: str) -> str:
        name = preferred = preferred.lower()
        while name in self._counts:
            self._counts[preferred] += 1
            name = f"{preferred}_{self._counts[preferred]}"
        self._counts[name] = 1
        return name
