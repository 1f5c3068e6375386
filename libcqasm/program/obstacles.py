"""What kept a compiled program's kets off qubits, as its `pragma qlang off_qubits` lines say.

That matters only to an export or a noisy run, which would otherwise leave the work out in silence.
"""

from __future__ import annotations

from typing import NamedTuple

from libcqasm.base import limits
from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location, Span
from libcqasm.program import Directive, Program

PRAGMA = "qlang", "off_qubits"


class Obstacle(NamedTuple):
    """What keeps a ket off qubits, as a clause in which "it" is the ket."""

    span: Span | None
    reason: str

    def data(self) -> dict[str, object]:
        """The keys and values of its pragma."""
        if not self.span:
            return {"reason": self.reason}
        at = self.span.location
        return {"reason": self.reason, "file": at.file, "line_nr": at.line, "column": at.column}


def obstacle_warnings(program: Program, consequence: str) -> list[Diagnostic]:
    """A warning for each obstacle, or one for a compiled program that has no qubits at all."""
    statements = (s for subcircuit in program.subcircuits for s in subcircuit.statements)
    pragmas = (s for s in statements if isinstance(s, Directive) and (s.target, s.name) == PRAGMA)
    hint = (
        "a ket gets qubits if it starts as a normalised constant, and only constant unitaries "
        "act on it"
    )
    found = []
    for data in (pragma.data or {} for pragma in pragmas):
        message = f"a ket is kept off qubits, so {consequence}: {data.get('reason')}"
        place = _place(program, data.get("file"), data.get("line_nr"), data.get("column"))
        found.append(Diagnostic(place, message, hint, severity="warning"))
    if not found and program.conventions.prints_own_results and not program.qubits:
        message = f"this program has no circuit, so {consequence}: it uses no qubits"
        hint = (
            "Quark needs a qreg; in QLang, a ket gets qubits when a constant unitary is applied to "
            "it and the result is used, but never under -O0"
        )
        found.append(Diagnostic(Location(program.name), message, hint, severity="warning"))
    return found[: limits.DIAGNOSTICS]


def _place(program: Program, file: object, line: object, column: object) -> Location:
    if not (isinstance(file, str) and isinstance(line, int) and isinstance(column, int)):
        return Location(program.name)
    texts = (source.text.split("\n") for source in program.originals if source.name == file)
    quoted = "".join(next(texts, [])[line - 1 : line])
    return Location(file, line, column, text=quoted)
