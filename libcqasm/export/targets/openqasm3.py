"""Writes the part of OpenQASM 3 that Qiskit loads: no classical variables, and `if` on one bit."""

from __future__ import annotations

from functools import cached_property

from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.formats import Exported
from libcqasm.export.partial_evaluation.circuit import BeginBlock, Circuit, Delay, GuardedAction
from libcqasm.export.partial_evaluation.decisions import Guard, Outcome, as_outcome, negate, paths
from libcqasm.export.targets.common import INDENT, angle, branches, decimal, translate
from libcqasm.export.targets.registers import RegisterWriter
from libcqasm.linalg.gate import Z_ROTATION, Gate
from libcqasm.program import Program

# These have the matrix of 2.0 exactly, so they can take any number of controls.
_EXACT = {
    **{name: name for name in ("x", "y", "z", "h", "rx", "ry", "swap")},
    "rz": "p",
    Z_ROTATION: "rz",
}
# `U` is never under `ctrl`, because Qiskit and the specification disagree about its phase.
_NAMES = {
    0: _EXACT
    | {"i": "id", "s": "s", "sdag": "sdg", "t": "t", "tdag": "tdg", "x90": "sx", "r": "U"},
    1: {
        name: f"c{_EXACT[name]}"
        for name in ("x", "y", "z", "h", "rx", "ry", "rz", Z_ROTATION, "swap")
    }
    | {"r": "cu"},
    2: {"x": "ccx"},
}
_WORDS = """
    angle array barrier bit bool box break cal case complex const continue creg ctrl def default
    defcal defcalgrammar delay duration durationof else end extern false float for gate gphase if
    im in include input int inv let measure mutable negctrl nop opaque output pow pragma qreg qubit
    readonly reset return sizeof stretch switch true uint void while
    pi tau euler dt ns us ms arccos arcsin arctan ceiling cos exp floor imag log mod popcount real
    rotl rotr sin sqrt tan
    p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu phase cphase id
    u1 u2 u3
"""


def write(program: Program) -> Exported:
    """The program in OpenQASM 3."""

    def render(circuit: Circuit, diagnostics: ExportDiagnostics) -> str:
        return _Writer(circuit, diagnostics).text()

    return translate(program, "OpenQASM 3", render, flips=False, has_while=True)


def native(gate: Gate) -> bool:
    """Whether `stdgates.inc` has this gate, with `ctrl @` if need be."""
    return gate.name in _EXACT or gate.name in _NAMES.get(len(gate.controls), ())


def _enclosed(head: str, lines: list[str]) -> list[str]:
    return [f"{head} {{", *(INDENT + line for line in lines), "}"]


class _Writer(RegisterWriter):
    HEADER = ("OPENQASM 3.0;", 'include "stdgates.inc";')
    RESERVED = frozenset(_WORDS.split())
    END = ";"
    SCALAR_BITS = False  # Qiskit leaves a bit that is in no register out of the counts

    def __init__(self, circuit: Circuit, diagnostics: ExportDiagnostics) -> None:
        super().__init__(circuit, diagnostics, native)
        self._tries: dict[tuple[str, ...], int] = {}  # how often each block last stood in a row

    def gate(self, gate: Gate) -> str:
        controls = len(gate.controls)
        if (name := _NAMES.get(controls, {}).get(gate.name)) is None:
            name = f"ctrl{f'({controls})' * (controls > 1)} @ {_EXACT[gate.name]}"
        if gate.angles:
            name += f"({', '.join(map(angle, gate.angles))}{', 0' * (name == 'cu')})"
        return f"{name} {', '.join([self.qubits[qubit] for qubit in gate.qubits])};"

    def delay(self, delay: Delay) -> list[str]:
        cycle = self.circuit.program.platform.cycle_time_ns
        duration = f"{decimal(delay.cycles * cycle)}ns" if cycle else f"{delay.cycles}dt"
        keyword = f"delay[{duration}]" if delay.cycles else "barrier"
        return [f"{keyword} {', '.join([self.qubits[qubit] for qubit in delay.qubits])};"]

    def guarded(self, guard: Guard, lines: list[str], steps: list[GuardedAction]) -> list[str]:
        self.output.budget.check(len(lines) * (paths(guard) // 2))
        return branches(guard, lines, self._bit, negation=True)

    def repeated(self, repeats: int, lines: list[str]) -> list[str]:
        return _enclosed(f"for int {self._counter} in [1:{repeats}]", lines)

    def block(self, begin: BeginBlock, lines: list[str], start: int) -> None:
        body = lines[start:]
        if begin.condition is not None:
            lines[start:] = self.guarded(begin.entry, self._while(begin.condition, body), [])
            return
        # Equal tries in a row become one `for`.
        body = self.guarded(begin.entry, body, [])
        tries = self._tries.get(tuple(body), 0)
        earlier = self._tried(tries, body)
        if not tries or lines[max(0, start - len(earlier)) : start] != earlier:
            tries, earlier = 0, []
        self._tries[tuple(body)] = tries + 1
        lines[start - len(earlier) :] = self._tried(tries + 1, body)

    def _tried(self, tries: int, lines: list[str]) -> list[str]:
        return _enclosed(f"for int {self._retry} in [1:{tries}]", lines) if tries > 1 else lines

    def _while(self, condition: Guard, lines: list[str]) -> list[str]:
        """Qiskit reads no condition on several bits, nor `true`, so such a loop needs `break`."""
        if single := as_outcome(condition):
            bit, inverted = self._bit(single[0])
            return _enclosed(f"while ({'!' * (inverted != single[1])}{bit})", lines)
        assert self.slots.zero is not None
        leave = self.guarded(negate(condition), ["break;"], [])
        return _enclosed(f"while (!{self.bits[self.slots.zero]})", leave + lines)

    @cached_property
    def _retry(self) -> str:
        return self.names.claim("retry")

    @cached_property
    def _counter(self) -> str:
        return self.names.claim("i")

    def _bit(self, outcome: Outcome) -> tuple[str, bool]:
        slot = self.slots.sources[outcome]
        return self.bits[slot], self.slots.writes[outcome][slot]
