"""Writes cQASM 3.0, in the gates that every release of its readers has."""

from __future__ import annotations

import cmath
import math
import re
from itertools import groupby

from libcqasm.base.source import Span
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.formats import Exported
from libcqasm.export.partial_evaluation.circuit import Circuit, Delay, GuardedAction
from libcqasm.export.partial_evaluation.decisions import Guard
from libcqasm.export.targets.common import angle, decimal, is_crk, ranges, translate
from libcqasm.export.targets.registers import RegisterWriter
from libcqasm.linalg.gate import Z_ROTATION, Gate
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.one_qubit import wrap_angle
from libcqasm.program import Directive, Matrix, Program

# These have the matrix of 2.0 exactly, so they can take `ctrl`.
_EXACT = {
    **{name: name.title() for name in ("i", "x", "y", "z", "h", "s", "sdag", "t", "tdag")},
    "rx": "Rx",
    "ry": "Ry",
    Z_ROTATION: "Rz",
    "r": "Rn",  # libqasm 1.2, which OpenSquirrel reads with, has no `U`
}
_NAMES = {
    0: _EXACT | {"rz": "Rz", "x90": "X90", "mx90": "mX90", "y90": "Y90", "my90": "mY90"},
    1: {name: f"ctrl.{gate}" for name, gate in _EXACT.items()},
}
_NAMES[0]["swap"] = "SWAP"
_NAMES[1] |= {"x": "CNOT", "z": "CZ", "rz": "CR"}
_LOWEST_ANGLE = 1e-7 - math.pi  # OpenSquirrel takes anything nearer to -pi for pi
_KEYWORDS = frozenset(
    {"asm", "barrier", "bit", "ctrl", "eu", "false", "init", "inv", "measure", "pi", "pow"}
    | {"qubit", "reset", "tau", "true", "version", "wait"}
)


def write(program: Program) -> Exported:
    """The program in cQASM 3.0."""
    return translate(
        program, "cQASM 3.0", lambda *evaluated: _Writer(*evaluated).text(), flips=False
    )


def native(gate: Gate) -> bool:
    """Whether every reader of cQASM 3.0 has this gate."""
    return gate.name in _NAMES.get(len(gate.controls), ()) or is_crk(gate)


def _with_wrapped_angle(gate: Gate) -> Gate:
    """OpenSquirrel wraps angles into (-pi, pi] and loses the sign, which shows under a control."""
    if len(gate.angles) != 1 or _LOWEST_ANGLE < gate.angles[0] <= math.pi:
        return gate
    if gate.name != "rz":
        return gate._replace(name="r", entries=gate.matrix)
    phase = cmath.phase(gate.matrix[1][1])
    return gate._replace(angles=(phase if phase > _LOWEST_ANGLE else phase + math.tau,))


def _axis_form(matrix: Matrix) -> list[str]:
    """The operands of the `Rn` with this matrix: a unit axis, an angle up to pi, and a phase."""
    (a, b), (c, d) = matrix
    phase = cmath.phase(a * d - b * c) / 2
    if (a * cmath.rect(1, -phase)).real < 0:
        phase += math.pi
    a, c = a * cmath.rect(1, -phase), c * cmath.rect(1, -phase)
    parts = [part if abs(part) > TOLERANCE / 1000 else 0.0 for part in (-c.imag, c.real, -a.imag)]
    sine = math.hypot(*parts)
    axis = [part / sine for part in parts] if sine else [0.0, 0.0, 1.0]
    return [*map(decimal, axis), angle(2 * math.atan2(sine, a.real)), angle(wrap_angle(phase))]


class _Writer(RegisterWriter):
    HEADER = ("version 3.0",)
    RESERVED = _KEYWORDS
    END = ""
    SCALAR_BITS = True

    def __init__(self, circuit: Circuit, diagnostics: ExportDiagnostics) -> None:
        super().__init__(circuit, diagnostics, native)
        self._touched: set[int] = set()

    def gate(self, gate: Gate) -> str:
        if gate.name == "rzk":
            name = f"CRk({gate.angles[0] + 1})"
        else:
            gate = _with_wrapped_angle(gate) if gate.controls else gate
            name = _NAMES[len(gate.controls)][gate.name]
            numbers = _axis_form(gate.matrix) if gate.name == "r" else [*map(angle, gate.angles)]
            name += f"({', '.join(numbers)})" if numbers else ""
        self._touched.update(gate.qubits)
        return f"{name} {', '.join([self.qubits[qubit] for qubit in gate.qubits])}"

    def measure(self, qubit: int, slot: int) -> str:
        self._touched.add(qubit)
        return super().measure(qubit, slot)

    def reset(self, qubit: int) -> str:
        first = qubit not in self._touched and not self.looping
        self._touched.add(qubit)
        return f"{'init' if first else 'reset'} {self.qubits[qubit]}"

    def delay(self, delay: Delay) -> list[str]:
        """One line for each register, since an operand cannot span two."""
        keyword, lines = f"wait({delay.cycles})" if delay.cycles else "barrier", []
        elements = (self.qubits[qubit].rstrip("]").partition("[") for qubit in sorted(delay.qubits))
        for name, group in groupby(elements, lambda element: element[0]):
            indices = ranges(int(index) for _, _, index in group if index)
            lines.append(f"{keyword} {name}" + f"[{indices}]" * bool(indices))
        return lines

    def guarded(self, guard: Guard, lines: list[str], steps: list[GuardedAction]) -> list[str]:
        hint = "control it by the qubit itself, with `.q`, or export to `cqasm1` or `openqasm3`"
        for step in steps:
            message = "this depends on a measurement, and cQASM 3.0 has no conditions"
            self.diagnostics.refuse(step.span, message, hint)
        return lines

    def repeated(self, repeats: int, lines: list[str]) -> list[str]:
        self.output.budget.spend((repeats - 1) * len(lines))
        return lines * repeats

    def pragma(self, pragma: Directive, span: Span) -> list[str]:
        backend, text = ((pragma.data or {}).get(key) for key in ("backend", "text"))
        if pragma.target == "asm" and isinstance(backend, str) and isinstance(text, str):
            named = re.fullmatch(r"[A-Za-z_]\w*", backend, re.ASCII) and backend not in _KEYWORDS
            enclosed = "'''" not in f"{text}''" and "".join(text.split()).isprintable()
            if named and enclosed:
                return [f"asm({backend}) '''{text}'''"]
        return super().pragma(pragma, span)
