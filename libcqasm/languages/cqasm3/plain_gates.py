"""A shortcut for the lines that most of a cQASM 3.0 file consists of, such as `Rx(0.5) q[3]`.

A *plain gate* has a line to itself, no modifier, at most one parameter, which is a real number,
and one or two single qubits. It goes from its text straight to the 2.0 tree. The shortcut reports
nothing: whatever it is not sure of is left to the grammar and the translator.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from libcqasm.languages.cqasm3.gates import Form, Gate, Gates
from libcqasm.languages.cqasm3.parser import FLAGS, KEYWORDS, LINE, REAL
from libcqasm.languages.dialects.values import Kind, Place, Places, Value, Whole
from libcqasm.program import Literal
from libcqasm.program.types import DOUBLE
from libcqasm.syntax import ast

_NAME = r"[a-zA-Z_]\w*+"
_QUBIT = rf"{_NAME} (?:\[\d{{1,18}}\])?+"
# Its groups are a plain gate, its name, its angle and its two qubits; or else any other line.
PLAIN_OR_LINE = re.compile(
    rf"""[ \t]*+ ( ({_NAME}) (?:\( (-?{REAL}) \))? [ \t]*+ ({_QUBIT}) (?:,[ \t]*+ ({_QUBIT}))? )
         [ \t]*+ (?://[^\n]*+)? (?:\n|\Z)
       | {LINE.pattern} \n?""",
    FLAGS,
)


class Use(NamedTuple):
    """What a gate's name stands for, with or without an angle."""

    gate: Gate
    form: Form  # for an angle of 0, if it takes one


class PlainGates:
    """Looks up each name and each qubit of a file's plain gates once."""

    def __init__(self, gates: Gates, names: Mapping[str, Value | None], touched: set[Place]):
        """`names` has the registers so far, and `touched` is told of the qubits that are used."""
        self._gates, self._names, self._touched = gates, names, touched
        self._uses: dict[str, Use | None] = {}
        self._qubits: dict[str, ast.Expression] = {}

    def translate(
        self, name: str, angle: str | None, first: str, second: str | None
    ) -> tuple[str, tuple[ast.Expression, ...], float] | None:
        """The instruction, its operands and the phase that it leaves out; None if in doubt."""
        if (use := self._uses.get(name) or self._learn_gate(name)) is None:
            return None
        (gate, form), qubits = use, self._qubits
        if gate.qubits != (2 if second else 1) or bool(gate.parameters) != bool(angle):
            return None
        if (a := qubits.get(first) or self._learn_qubit(first)) is None:
            return None
        operands: tuple[ast.Expression, ...] = (a,)
        if second:
            if (b := qubits.get(second) or self._learn_qubit(second)) is None or b is a:
                return None
            operands = a, b
        if not angle:
            return form.entry.name, operands + form.operands, form.phase
        if not math.isfinite(value := float(angle)):
            return None
        operands += (ast.Number(Literal(DOUBLE, value)),)
        return form.entry.name, operands, gate.phase(value) if gate.phase else 0.0

    def _learn_gate(self, name: str) -> Use | None:
        if name in KEYWORDS or name == "version":
            return None
        gate = self._gates.find(name)
        if gate.parameters and not (gate.instruction and gate.parameters == (Kind.REAL,)):
            return None
        use = self._uses[name] = Use(gate, self._gates.form(gate, [0.0] * len(gate.parameters), ()))
        return use

    def _learn_qubit(self, text: str) -> ast.Expression | None:
        name, _, index = text.removesuffix("]").partition("[")
        match self._names.get(name):
            case Whole(Kind.QUBIT, register) if index and int(index) < register.size:
                place = register[int(index)]
            case Places(Kind.QUBIT, (place,)) if not index:
                pass
            case _:
                return None
        self._touched.add(place)
        self._qubits[text] = place.node
        return place.node
