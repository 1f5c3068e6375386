"""How numbers, gates, text and names are spelled in cQASM."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Sequence

from libcqasm.program import Matrix
from libcqasm.syntax.hints import KEYWORDS

_CONTROLLED = {
    ("x", 1): "cnot",
    ("x", 2): "toffoli",
    ("z", 1): "cz",
    ("rz", 1): "cr",
    ("swap", 1): "fredkin",
}
# The names that the output's own resources have.
_TAKEN = (
    "q heap reals pool slot port selected taken picked qubits_taken last_qubit last_slot version"
)


def number(value: bool | int | float) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return "(int<64>)0x8000000000000000" if value == -(1 << 63) else str(value)
    if not math.isfinite(value):
        return "0.0 / 0.0" if math.isnan(value) else f"{math.copysign(1, value)} / 0.0"
    return repr(value)


def angle(value: float) -> str:
    """As a fraction of pi, where it is exactly that."""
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
    """The qubits beyond those that the gate needs are controls, and come first."""
    targets = len(matrix).bit_length() - 1 if matrix else 2 if name.endswith("swap") else 1
    controls = len(qubits) - targets
    if (name, controls) in _CONTROLLED:
        name, controls = _CONTROLLED[name, controls], 0
    operands = [*conditions, *(f"{q}.q" for q in qubits[:controls]), *qubits[controls:], *angles]
    if matrix:
        operands.append("[|" + "; ".join(", ".join(map(_entry, row)) for row in matrix) + "|]")
    return f"{'c-' * (len(conditions) + controls)}{name} {', '.join(operands)}"


def print_line(op: str, text: str, operands: Sequence[str]) -> str:
    """A plain `print` or `error` where that writes the same, else one with a format."""
    name = "error" if op == "fail" else "print"
    pieces = re.split(r"(?:^| )%d(?= |$)", text.removesuffix("\n"))
    plain = op == "write" and text.endswith("\n") and len(pieces) == len(operands) + 1
    if plain and all(piece.isprintable() and "%" not in piece for piece in pieces):
        items = [_quoted(pieces[0])] if pieces[0] or text.startswith(" ") else []
        for operand, piece in zip(operands, pieces[1:], strict=True):
            items += [operand, *([_quoted(piece[1:])] if piece else [])]
        return f"print {', '.join(items)}".rstrip()
    align = {"measure_text": {"align": "measure"}, "write_padded": {"align": "pad"}}.get(op, {})
    head = f"{name} {', '.join(operands)}".rstrip()
    return f"{head} @qx format {json.dumps({'text': text} | align)}"


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def comment(text: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in text.strip()[:200])
    return "# " + printable.rstrip("\\ ")


class Names:
    """Hands out names that differ from each other, whatever their case, and from the keywords."""

    def __init__(self) -> None:
        self._counts = dict.fromkeys((*KEYWORDS, *_TAKEN.split()), 1)

    def new(self, wish: str) -> str:
        name = wish = wish.lower()
        while name in self._counts:
            self._counts[wish] += 1
            name = f"{wish}_{self._counts[wish]}"
        self._counts[name] = 1
        return name
